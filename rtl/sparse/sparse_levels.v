// The decision levels of the clause being learned, each with its lowest position in the clause.
// Every implied literal has an antecedent of its own level. So a literal cannot follow from the
// clause unless that has an earlier one of the same level, and the minimiser need not try.
//
// Levels count modulo 64. Two that meet in one place only make the minimiser try more.
`default_nettype none

module sparse_levels #(
    parameter VAR_BITS = 11
) (
    input wire clk_i,
    input wire forget_i,  // begin a new clause

    input  wire                advance_i,   // take level_i
    input  wire [         5:0] level_i,     // a literal's level
    input  wire [VAR_BITS-1:0] position_i,  // a clock later: its position
    input  wire                note_i,      // with that: it is in the clause
    output wire                hopeless_o,  // with that: the clause cannot imply it

    output wire [6:0] glue_o   // how many levels have been noted
);
  reg [63:0] present_q;
  reg [6:0] glue_q;
  reg [5:0] level_q, write_level_q;
  reg write_q;
  reg [VAR_BITS-1:0] write_position_q;
  wire [VAR_BITS-1:0] lowest;

  sparse_live_ram #(
      .WIDTH       (VAR_BITS),
      .ADDRESS_BITS(6)
  ) u_lowest (
      .clk_i          (clk_i),
      .write_i        (write_q),
      .write_address_i(write_level_q),
      .write_data_i   (write_position_q),
      .read_i         (advance_i),
      .read_address_i (level_i),
      .read_data_o    (lowest)
  );

  wire present = present_q[level_q];

  always @(posedge clk_i) begin
    if (forget_i) begin
      {present_q, glue_q} <= 71'd0;
    end else if (note_i) begin
      present_q <= present_q | 64'd1 << level_q;
      if (!present) glue_q <= glue_q + 7'd1;
    end
    if (advance_i) level_q <= level_i;
    {write_q, write_level_q, write_position_q} <= {note_i && hopeless_o, level_q, position_i};
  end

  assign hopeless_o = !present || position_i <= lowest;
  assign glue_o = glue_q;
endmodule

`default_nettype wire
