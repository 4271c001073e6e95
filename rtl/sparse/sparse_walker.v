// Walks down the trail from a conflict, one entry a clock, undoing each and resolving on those that
// are marked. It stops on the first unique implication point, which is a marked entry with no mark
// of its level below it, and leaves that on the trail. Antecedents of lower levels go to
// sparse_minimiser. A long reason costs a clock for each literal, and three more.
//
// After a false assumption it walks down to the root instead, and names the marked decisions.
`default_nettype none
`include "satfab_checks.vh"
`include "sparse_regs.vh"

module sparse_walker #(
    parameter VAR_BITS = 11
) (
    input wire clk_i,
    input wire clear_i,  // back to the state after reset
    input wire room_i,   // the ring has room

    input wire                append_i,           // a literal joins the trail,
    input wire [VAR_BITS-1:0] append_position_i,  // at this position

    input wire                start_i,            // take up a conflict
    input wire [         1:0] conflict_kind_i,    // its reason's kind: a KIND constant
    input wire [VAR_BITS-1:0] conflict_first_i,   // a node's antecedents, as positions
    input wire [VAR_BITS-1:0] conflict_second_i,  // the other one

    // See sparse_trail.
    input  wire [VAR_BITS-1:0] near_top_i,   // the position being fetched
    input  wire [VAR_BITS-1:0] position_i,   // of the entry shown
    input  wire [         1:0] kind_i,       // its reason's kind
    input  wire [VAR_BITS-1:0] first_i,      // a node's antecedents
    input  wire [VAR_BITS-1:0] second_i,     // the other one
    input  wire [VAR_BITS-1:0] base_i,       // the position of the last decision
    input  wire [VAR_BITS-1:0] root_size_i,  // literals below the first decision
    input  wire                at_root_i,    // there is no decision
    input  wire                lowest_i,     // the entry shown is the first above the root
    output wire                stepping_o,   // it will probably be popped
    output wire                pop_o,        // it is
    output wire                unwinding_o,  // a pop that may be of a decision
    output wire                marked_o,     // it belongs in the proof

    // See sparse_reader.
    output wire                read_o,              // read the conflict's clause, or that entry's
    output wire                locate_o,            // look up the conflict's variable
    output wire                use_o,               // a clock after read_o
    input  wire                ending_i,            // the clause's last literal is being looked up
    input  wire                located_i,           // a position is shown
    input  wire [VAR_BITS-1:0] located_position_i,  // the position

    output wire                lower_o,           // an antecedent is of a lower level
    output wire [VAR_BITS-1:0] lower_position_o,  // its position
    output wire                found_o,           // the entry shown is the unique implication point
    output wire                failed_o           // the failed assumptions have all been named
);
  localparam [1:0] IDLE = 0,  // waits for a conflict
      SETTLE = 1,  // the last marks are on their way
      WALK = 2,  // looks at the trail's top entry
      SCAN = 3;  // marks the literals of a long reason

  reg [1:0] state_q;
  reg assuming_q, mark_first_q, mark_second_q, use_q;
  reg [VAR_BITS-1:0] floor_q, lowest_mark_q, first_q, second_q;

  // A node's first antecedent is always of the node's own level. With a RAM for each of the two, a
  // clock can mark both. A position loses its marks when it is assigned.
  wire second_here = mark_second_q && second_q >= floor_q;
  wire [1:0] marks;
  sparse_live_ram #(
      .WIDTH       (1),
      .ADDRESS_BITS(VAR_BITS)
  ) u_first_marks (
      .clk_i          (clk_i),
      .write_i        (append_i || mark_first_q),
      .write_address_i(append_i ? append_position_i : first_q),
      .write_data_i   (!append_i),
      .read_i         (1'b1),
      .read_address_i (near_top_i),
      .read_data_o    (marks[0])
  );
  sparse_live_ram #(
      .WIDTH       (1),
      .ADDRESS_BITS(VAR_BITS)
  ) u_second_marks (
      .clk_i          (clk_i),
      .write_i        (append_i || second_here),
      .write_address_i(append_i ? append_position_i : second_q),
      .write_data_i   (!append_i),
      .read_i         (1'b1),
      .read_address_i (near_top_i),
      .read_data_o    (marks[1])
  );

  wire first_lowers = mark_first_q && first_q < lowest_mark_q;
  wire second_lowers = second_here && second_q < lowest_mark_q &&
      !(mark_first_q && first_q < second_q);
  wire marks_below = lowest_mark_q < position_i || (mark_first_q && first_q < position_i) ||
      (second_here && second_q < position_i);

  wire walks = state_q == WALK && room_i;
  wire resolves = walks && |marks && (assuming_q || marks_below);
  wire assumption = conflict_kind_i == `SATFAB_SPARSE_KIND_DECISION;
  wire node_conflict = start_i && conflict_kind_i == `SATFAB_SPARSE_KIND_NODE;
  wire long_conflict = conflict_kind_i == `SATFAB_SPARSE_KIND_ROW;
  wire by_node = resolves && kind_i == `SATFAB_SPARSE_KIND_NODE;
  wire by_row = resolves && kind_i == `SATFAB_SPARSE_KIND_ROW;

  always @(posedge clk_i) begin
    if (clear_i) begin
      state_q <= IDLE;
      {mark_first_q, mark_second_q, use_q} <= 3'd0;
    end else begin
      case (state_q)
        IDLE: if (start_i) state_q <= long_conflict ? SCAN : SETTLE;
        SETTLE: state_q <= at_root_i ? IDLE : WALK;
        WALK: begin
          if (found_o || failed_o) state_q <= IDLE;
          else if (by_row) state_q <= SCAN;
        end
        default: if (ending_i) state_q <= SETTLE;
      endcase
      mark_first_q  <= node_conflict || by_node;
      mark_second_q <= node_conflict || by_node || (located_i && state_q != IDLE);
      use_q         <= read_o;
    end
  end

  always @(posedge clk_i) begin
    if (state_q == IDLE) begin
      assuming_q <= assumption;
      lowest_mark_q <= {VAR_BITS{1'b1}};
      {first_q, second_q} <= {conflict_first_i, conflict_second_i};
      if (start_i) floor_q <= assumption ? root_size_i : base_i;
    end else begin
      if (second_lowers) lowest_mark_q <= second_q;
      else if (first_lowers) lowest_mark_q <= first_q;
      first_q  <= first_i;
      second_q <= located_i ? located_position_i : second_i;
    end
  end

  assign stepping_o = walks;
  assign marked_o = walks && |marks;
  assign unwinding_o = walks && assuming_q;
  assign found_o = |marks && (walks && !assuming_q && !marks_below);
  assign pop_o = walks && !found_o;
  assign failed_o = (state_q == SETTLE && at_root_i) || (walks && assuming_q && lowest_i);
  assign read_o = (start_i && long_conflict) || by_row;
  assign {locate_o, use_o} = {start_i && !long_conflict, use_q};
  assign lower_o = mark_second_q && second_q < floor_q && second_q >= root_size_i;
  assign lower_position_o = second_q;

  `SATFAB_ASSERT(stays_in_its_level, clear_i || !pop_o || assuming_q || position_i > floor_q)
  `SATFAB_ASSERT(starts_when_idle, clear_i || !start_i || state_q == IDLE)
endmodule

`default_nettype wire
