// The assigned literals in order, each with its reason. Everything else names a literal of the
// trail by its position. The present decision level starts at base_o, and a decision's `second` is
// the base of the level below.
//
// The entry shown is the top one, unless seek_i chose another a clock ago. stepping_i says that the
// top will probably be popped, and fetches the one below; if it is not, wait a clock.
`default_nettype none
`include "satfab_checks.vh"
`include "sparse_regs.vh"

module sparse_trail #(
    parameter VAR_BITS   = 11,
    parameter WHERE_BITS = 19
) (
    input wire clk_i,
    input wire clear_i,  // back to the state after reset

    input wire                  commits_i,   // a clock before its append_i
    input wire                  append_i,    // write the entry below
    input wire [  VAR_BITS-1:0] position_i,  // its place
    input wire [    VAR_BITS:0] literal_i,   // its literal
    input wire [           1:0] kind_i,      // its reason's kind: a KIND constant
    input wire [WHERE_BITS-1:0] where_i,     // that reason's address
    input wire [  VAR_BITS-1:0] first_i,     // a node's antecedents, as positions
    input wire [  VAR_BITS-1:0] second_i,    // the other one

    input  wire                seek_i,           // show the entry at seek_position_i next
    input  wire [VAR_BITS-1:0] seek_position_i,  // which
    input  wire                hold_i,           // go on showing the same entry
    input  wire                stepping_i,       // see above
    input  wire                pop_i,            // take the top entry off
    input  wire                unwinding_i,      // with each pop that may be of a decision
    output wire [VAR_BITS-1:0] near_top_o,       // the position fetched, unless seek_i

    // The entry shown.
    output wire [  VAR_BITS-1:0] position_o,  // its place
    output wire [    VAR_BITS:0] literal_o,   // its literal
    output wire [           1:0] kind_o,      // its reason's kind
    output wire [WHERE_BITS-1:0] where_o,     // that reason's address
    output wire [  VAR_BITS-1:0] first_o,     // a node's antecedents
    output wire [  VAR_BITS-1:0] second_o,    // the other one, or a decision's base
    output wire [           5:0] level_o,     // its decision level, modulo 64
    output wire                  lowest_o,    // it is the first above the root

    output wire [  VAR_BITS:0] size_o,       // literals on the trail
    output wire [VAR_BITS-1:0] base_o,       // the position of the last decision
    output wire [  VAR_BITS:0] root_size_o,  // literals below the first decision
    output wire                at_root_o     // there is no decision
);
  localparam [VAR_BITS-1:0] ONE = 1, TWO = 2;

  reg [VAR_BITS:0] size_q, root_size_q;
  reg [VAR_BITS-1:0] position_q, base_q;
  reg [5:0] level_q;
  reg at_root_q;

  wire decides = kind_i == `SATFAB_SPARSE_KIND_DECISION;
  wire [5:0] level = level_q + {5'd0, decides};
  wire shows_decision = kind_o == `SATFAB_SPARSE_KIND_DECISION;
  wire [VAR_BITS-1:0] fetched = seek_i ? seek_position_i : near_top_o;
  assign near_top_o = stepping_i ? size_q[VAR_BITS-1:0] - TWO : size_q[VAR_BITS-1:0] - ONE;

  satfab_ram #(
      .WIDTH(3 * VAR_BITS + 9 + WHERE_BITS),
      .DEPTH(1 << VAR_BITS)
  ) u_entries (
      .clk_i          (clk_i),
      .write_i        (append_i),
      .write_address_i(position_i),
      .write_data_i   ({level, literal_i, kind_i, where_i, first_i, decides ? base_q : second_i}),
      .read_i         (!hold_i),
      .read_address_i (fetched),
      .read_data_o    ({level_o, literal_o, kind_o, where_o, first_o, second_o})
  );

  always @(posedge clk_i) begin
    if (clear_i) begin
      size_q      <= 0;
      root_size_q <= 0;
      base_q      <= 0;
      level_q     <= 6'd0;
      at_root_q   <= 1'b1;
    end else begin
      if (commits_i) size_q <= size_q + 1'b1;
      else if (pop_i) size_q <= size_q - 1'b1;
      if (append_i && decides) {base_q, at_root_q} <= {position_i, 1'b0};
      if (append_i && !decides && at_root_q) root_size_q <= root_size_q + 1'b1;
      if (unwinding_i && shows_decision) {base_q, at_root_q} <= {second_o, lowest_o};
      if (append_i) level_q <= level;
      else if (unwinding_i && shows_decision) level_q <= level_q - 6'd1;
    end
    if (!hold_i) position_q <= fetched;
  end

  assign {size_o, base_o, root_size_o, at_root_o} = {size_q, base_q, root_size_q, at_root_q};
  assign position_o = position_q;
  assign lowest_o = position_q == root_size_q[VAR_BITS-1:0];

  `SATFAB_ASSERT(pops_the_top, clear_i || !pop_i || {1'b0, position_q} + 1'b1 == size_q)
  `SATFAB_ASSERT(decisions_are_unwound, clear_i || !pop_i || !shows_decision || unwinding_i)
  `SATFAB_ASSERT(never_pops_the_root, clear_i || !pop_i || !at_root_q)
endmodule

`default_nettype wire
