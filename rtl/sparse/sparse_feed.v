// One consumer's place on the trail, with its own copy of the trail's literals. It shows the next
// literal that this consumer has not propagated.
`default_nettype none
`include "satfab_checks.vh"

module sparse_feed #(
    parameter VAR_BITS = 11
) (
    input wire clk_i,
    input wire skip_i,    // go to the trail's end
    input wire rewind_i,  // go to its start; this wins over skip_i

    input wire [  VAR_BITS:0] size_i,             // literals on the trail
    input wire                append_i,           // a literal joins the trail
    input wire [VAR_BITS-1:0] append_position_i,  // where
    input wire [  VAR_BITS:0] append_literal_i,   // which

    output wire                waiting_o,   // a literal is shown
    output reg                 left_o,      // what waited a clock ago was not taken
    output wire [VAR_BITS-1:0] position_o,  // the place of the literal shown
    output wire [  VAR_BITS:0] literal_o,   // the literal shown
    input  wire                take_i       // show the next
);
  reg  [VAR_BITS:0] next_q;
  wire [VAR_BITS:0] staying = rewind_i ? 0 : skip_i ? size_i : next_q;
  wire [VAR_BITS:0] next_d = take_i ? next_q + 1'b1 : staying;
  always @(posedge clk_i) begin
    next_q <= next_d;
    left_o <= rewind_i ? size_i != 0 : waiting_o && !skip_i && !take_i;
  end

  sparse_live_ram #(
      .WIDTH       (VAR_BITS + 1),
      .ADDRESS_BITS(VAR_BITS)
  ) u_literals (
      .clk_i          (clk_i),
      .write_i        (append_i),
      .write_address_i(append_position_i),
      .write_data_i   (append_literal_i),
      .read_i         (1'b1),
      .read_address_i (next_d[VAR_BITS-1:0]),
      .read_data_o    (literal_o)
  );

  assign waiting_o  = next_q != size_i;
  assign position_o = next_q[VAR_BITS-1:0];

  `SATFAB_ASSERT(takes_only_what_waits, !take_i || (waiting_o && !skip_i))
endmodule

`default_nettype wire
