// Reads a clause from its bank, and gives the trail position of each of its literals, one a clock.
// The first comes four clocks after start_i, or later if the bank is too busy to lend a clock.
`default_nettype none

module sparse_reader #(
    parameter VAR_BITS     = 11,
    parameter ROW_BITS     = 11,
    parameter ROW_LITERALS = 8,
    parameter LINE_BITS    = 105
) (
    input wire clk_i,
    input wire clear_i,  // back to the state after reset

    input wire                append_i,           // a variable joins the trail
    input wire [VAR_BITS-1:0] append_variable_i,  // which
    input wire [VAR_BITS-1:0] append_position_i,  // where

    input wire                start_i,     // read a clause, while idle or with stop_i
    input wire [ROW_BITS+2:0] clause_i,    // {its first row, its bank}
    input wire                stop_i,      // drop what is under way
    input wire                locate_i,    // while idle: look up one variable
    input wire [VAR_BITS-1:0] variable_i,  // which

    output wire [ ROW_BITS+2:0] peek_o,  // {row, bank} to read
    output wire                 ask_o,   // it is needed now
    input  wire                 lent_i,  // line_i is what was asked for
    input  wire [LINE_BITS-6:0] line_i,  // the row, without its weight

    output wire                ending_o,    // the clause's last literal is being looked up
    output wire                valid_o,     // a position is shown
    output wire                last_o,      // it is the clause's last
    output wire [VAR_BITS-1:0] position_o   // the position
);
  localparam LITERAL_BITS = VAR_BITS + 1;
  localparam LITERALS_BITS = ROW_LITERALS * LITERAL_BITS;
  localparam PLACE_BITS = $clog2(ROW_LITERALS);

  reg wanted_q;  // a row of the clause is still to come
  reg fresh_q;  // a row that comes now was asked for an earlier clause
  reg valid_q, last_q;
  reg [ROW_BITS+2:0] peek_q;
  reg [ROW_LITERALS:0] left_q;  // bit k: more than k literals of the row are left
  reg [LITERALS_BITS-1:0] literals_q;

  wire arrives = wanted_q && !fresh_q && lent_i;
  wire more = line_i[LINE_BITS-6];
  wire [PLACE_BITS-1:0] last_place = line_i[LITERALS_BITS+:PLACE_BITS];

  satfab_ram #(
      .WIDTH(VAR_BITS),
      .DEPTH(1 << VAR_BITS)
  ) u_positions (
      .clk_i          (clk_i),
      .write_i        (append_i),
      .write_address_i(append_variable_i),
      .write_data_i   (append_position_i),
      .read_i         (1'b1),
      .read_address_i (left_q[0] ? literals_q[VAR_BITS:1] : variable_i),
      .read_data_o    (position_o)
  );

  always @(posedge clk_i) begin
    wanted_q <= !clear_i && (start_i || (!stop_i && (arrives ? more : wanted_q)));
    if (clear_i || stop_i) begin
      valid_q <= 1'b0;
      left_q  <= 0;
    end else begin
      valid_q <= left_q[0] || locate_i;
      left_q  <= arrives ? ~({{ROW_LITERALS{1'b1}}, 1'b0} << last_place) : left_q >> 1;
    end
    {fresh_q, last_q} <= {start_i, ending_o};
    if (!wanted_q || stop_i) peek_q <= clause_i;  // start_i is known too late for this
    else if (arrives) peek_q[ROW_BITS+2:3] <= peek_q[ROW_BITS+2:3] + 1'b1;
    literals_q <= left_q[1] ? literals_q >> LITERAL_BITS : line_i[LITERALS_BITS-1:0];
  end

  // The next row is asked for in time to follow this one with no gap.
  assign {peek_o, ask_o} = {peek_q, wanted_q && !left_q[2]};
  assign ending_o = left_q[0] && !left_q[1] && !wanted_q;
  assign {valid_o, last_o} = {valid_q, last_q};
endmodule

`default_nettype wire
