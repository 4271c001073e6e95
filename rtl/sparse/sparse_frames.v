// The stack of the minimiser's depth-first search, and the record of the literals that it has
// finished. No literal is in both, so they share one RAM: the record grows from its start, and the
// stack from its end. The top frame is in registers. The record is read back last first. The
// RAM has a word for every other variable, and no clause may use more frames than that.
`default_nettype none
`include "satfab_checks.vh"

module sparse_frames #(
    parameter VAR_BITS = 11
) (
    input wire clk_i,
    input wire clear_i,  // back to the state after reset

    input  wire                push_i,      // a new top frame
    input  wire [VAR_BITS-1:0] position_i,  // its literal's position
    input  wire                member_i,    // that literal is in the clause
    input  wire                pop_i,       // drop the top frame, two clocks or more after a push
    input  wire                record_i,    // with pop_i: add it to the record
    output wire                spent_o,     // no more may be pushed until forget_i
    input  wire                forget_i,    // a new clause begins
    output wire                empty_o,     // there is no frame
    output wire                single_o,    // there is one
    output wire [VAR_BITS-1:0] position_o,  // the top frame's
    output wire                member_o,    // likewise

    output wire                recorded_o,  // the record is not empty
    input  wire                take_i,      // drop its last entry
    output wire [VAR_BITS-1:0] next_o       // the frame below the top, or else that last entry
);
  localparam BITS = VAR_BITS - 1;
  localparam [BITS-1:0] ONE = 1;

  reg empty_q, member_q;
  reg [VAR_BITS-1:0] position_q;
  reg [BITS-1:0] below_q;  // the address of the frame below the top: 1 less the depth
  reg [BITS:0] last_q;  // that of the record's last entry, or -1
  reg [BITS:0] pushes_q;
  wire next_member;

  wire [BITS-1:0] pushed = below_q - 1'b1;
  wire [BITS-1:0] popped = below_q + 1'b1;
  wire [BITS:0] longer = last_q + 1'b1, shorter = last_q - 1'b1;
  wire [BITS-1:0] last = take_i ? shorter[BITS-1:0] : last_q[BITS-1:0];

  satfab_ram #(
      .WIDTH(VAR_BITS + 1),
      .DEPTH(1 << BITS)
  ) u_ram (
      .clk_i          (clk_i),
      .write_i        (push_i ? !empty_q : pop_i && record_i),
      .write_address_i(push_i ? pushed : longer[BITS-1:0]),
      .write_data_i   ({member_q, position_q}),
      .read_i         (1'b1),
      .read_address_i (empty_q ? last : pop_i ? popped : below_q),
      .read_data_o    ({next_member, next_o})
  );

  always @(posedge clk_i) begin
    if (clear_i) begin
      {empty_q, below_q} <= {1'b1, ONE};
      last_q <= {(BITS + 1) {1'b1}};
    end else begin
      if (push_i) {empty_q, below_q} <= {1'b0, pushed};
      if (pop_i) {empty_q, below_q} <= {single_o, popped};
      if (pop_i && record_i) last_q <= longer;
      if (take_i) last_q <= shorter;
    end
    if (forget_i) pushes_q <= 0;
    else if (push_i) pushes_q <= pushes_q + 1'b1;
    if (push_i) {member_q, position_q} <= {member_i, position_i};
    if (pop_i) {member_q, position_q} <= {next_member, next_o};
  end

  assign {spent_o, empty_o, single_o} = {pushes_q[BITS], empty_q, below_q == 0};
  assign {position_o, member_o, recorded_o} = {position_q, member_q, !last_q[BITS]};

  `SATFAB_ASSERT(pops_only_a_frame, clear_i || !pop_i || !empty_q)
  `SATFAB_ASSERT(takes_only_an_entry, clear_i || !take_i || (empty_q && recorded_o))
endmodule

`default_nettype wire
