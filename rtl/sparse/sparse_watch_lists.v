// A bank's watches, as a linked list for each literal. Watch 2r + s is side s of the clause that
// starts in row r. One operation a clock: push a watch on a list, or detach a whole list, whose
// first watch then shows a clock later. A detached list's links stay until its watches are pushed.
`default_nettype none

module sparse_watch_lists #(
    parameter VAR_BITS = 11,
    parameter ROW_BITS = 11
) (
    input wire clk_i,
    input wire clear_i,  // back to the state after reset

    input  wire                push_i,     // put watch_i at the front of a list
    input  wire                detach_i,   // empty a list
    input  wire [  VAR_BITS:0] literal_i,  // whose list
    input  wire [  ROW_BITS:0] watch_i,    // the watch to push
    output wire                busy_o,     // one of the two came a clock ago
    output wire [  VAR_BITS:0] literal_o,  // literal_i, a clock later
    output wire [  ROW_BITS:0] watch_o,    // watch_i, a clock later
    output wire [ROW_BITS+1:0] first_o,    // what that list began with: {there is one, watch}

    input  wire [  ROW_BITS:0] follow_i,  // a watch,
    output wire [ROW_BITS+1:0] next_o     // and a clock later the one behind it, like first_o
);
  reg busy_q, push_q, wrote_q;
  reg [VAR_BITS:0] literal_q, wrote_literal_q;
  reg [ROW_BITS:0] watch_q;
  reg [ROW_BITS+1:0] wrote_first_q;
  wire [ROW_BITS+1:0] stored;

  always @(posedge clk_i) begin
    if (clear_i) {busy_q, push_q} <= 2'b00;
    else {busy_q, push_q} <= {push_i || detach_i, push_i};
    literal_q       <= literal_i;
    watch_q         <= watch_i;
    wrote_q         <= busy_q;
    wrote_literal_q <= literal_q;
    wrote_first_q   <= {push_q, watch_q};
  end

  satfab_ram #(
      .WIDTH(ROW_BITS + 2),
      .DEPTH(2 << VAR_BITS)
  ) u_firsts (
      .clk_i          (clk_i),
      .write_i        (busy_q),
      .write_address_i(literal_q),
      .write_data_i   ({push_q, watch_q}),
      .read_i         (1'b1),
      .read_address_i (literal_i),
      .read_data_o    (stored)
  );

  satfab_ram #(
      .WIDTH(ROW_BITS + 2),
      .DEPTH(2 << ROW_BITS)
  ) u_links (
      .clk_i          (clk_i),
      .write_i        (push_q),
      .write_address_i(watch_q),
      .write_data_i   (first_o),
      .read_i         (1'b1),
      .read_address_i (follow_i),
      .read_data_o    (next_o)
  );

  assign busy_o    = busy_q;
  assign literal_o = literal_q;
  assign watch_o   = watch_q;
  assign first_o   = wrote_q && wrote_literal_q == literal_q ? wrote_first_q : stored;
endmodule

`default_nettype wire
