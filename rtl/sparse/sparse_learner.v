// Stores each learned clause in the next bank in turn, and ends its step of the proof. The clause's
// address is known as soon as the walk ends. So the search can use it as a reason at once, provided
// that the clause is sure to fit. A clause that does not fit is cancelled.
`default_nettype none
`include "sparse_regs.vh"

module sparse_learner #(
    parameter VAR_BITS     = 11,
    parameter BANKS        = 2,
    parameter ROW_BITS     = 11,
    parameter ROW_LITERALS = 8,
    parameter WHERE_BITS   = 19
) (
    input wire clk_i,
    input wire clear_i,  // back to the state after reset
    input wire room_i,   // the ring has room

    input  wire                walking_i,        // the walk may end in this clock,
    input  wire [  VAR_BITS:0] top_literal_i,    // on this literal
    input  wire [VAR_BITS-1:0] listed_i,         // with so many members, and up to 3 on their way
    output wire [  VAR_BITS:0] asserting_o,      // after the walk: what the clause implies
    output wire [ROW_BITS+2:0] address_o,        // {its first row, its bank}
    output wire                sure_o,           // it fits, however little is dropped from it
    output wire                cancelled_o,      // it has turned out not to fit

    // See sparse_minimiser.
    input  wire                  begin_i,     // keep_i is about to come
    input  wire [    VAR_BITS:0] kept_i,      // the clause's size
    input  wire                  hint_i,      // the entry's reason belongs in the proof
    input  wire                  keep_i,      // the entry's negation belongs in the clause
    input  wire [  VAR_BITS-1:0] position_i,  // the entry's place
    input  wire [    VAR_BITS:0] literal_i,   // its literal
    input  wire [           1:0] kind_i,      // its reason's kind
    input  wire [WHERE_BITS-1:0] where_i,     // that reason's address
    input  wire                  close_i,     // the last keep_i has come
    output wire                  closed_o,    // the clause is stored or cancelled

    // See sparse_writer.
    output wire [           2:0] bank_o,         // the bank to write in
    input  wire [    ROW_BITS:0] fill_i,         // its rows in use
    output wire                  put_o,          // the next literal of the clause
    output wire                  first_o,        // it begins the clause
    output wire [           4:0] weight_o,       // the clause's weight
    output wire [    VAR_BITS:0] put_literal_o,  // the literal
    input  wire                  overflow_i,     // the clause runs past the bank's end
    input  wire                  ready_i,        // store_o is allowed
    output wire                  store_o,        // the clause is whole
    output wire [2*VAR_BITS+1:0] watches_o,      // the two literals to watch

    output wire                  emit_o,  // a word for the ring
    output reg  [WHERE_BITS+2:0] word_o   // {tag, data}
);
  localparam LAST_BANK = BANKS - 1;
  localparam [ROW_BITS:0] ROWS = {1'b1, {ROW_BITS{1'b0}}};
  localparam ROW_SHIFT = $clog2(ROW_LITERALS + 1) - 1;  // a row holds 2^this literals or more

  reg sure_q, cancelled_q, put_q, first_q;
  reg [2:0] bank_q;
  reg [4:0] weight_q;
  reg [ROW_BITS:0] free_q;
  reg [ROW_BITS+2:0] address_q;
  reg [VAR_BITS:0] asserting_q, put_literal_q, second_watch_q;
  reg [VAR_BITS-1:0] highest_q;

  wire [VAR_BITS:0] negated = {literal_i[VAR_BITS:1], !literal_i[0]};
  wire [31:0] places = {{(31 - ROW_BITS) {1'b0}}, free_q} << ROW_SHIFT;
  wire [31:0] needed = {{(32 - VAR_BITS) {1'b0}}, listed_i} + 32'd4;

  // The size's highest bit and the two below it make 4 log2(size), up to 31.
  wire [31:0] size = {{(31 - VAR_BITS) {1'b0}}, kept_i} << 2;
  reg [4:0] weight;
  integer octave;
  always @* begin
    weight = 5'd0;
    for (octave = 1; octave < 8; octave = octave + 1) begin
      if (size[octave+2]) weight = {octave[2:0], size[octave+:2]};
    end
    if (size >> 10 != 0) weight = 5'd31;
  end

  always @(posedge clk_i) begin
    if (clear_i) begin
      {bank_q, put_q} <= 4'd0;
    end else begin
      if (closed_o) bank_q <= bank_q == LAST_BANK[2:0] ? 3'd0 : bank_q + 3'd1;
      put_q <= begin_i || keep_i;
    end
    free_q <= ROWS - fill_i;
    if (walking_i) begin
      asserting_q <= {top_literal_i[VAR_BITS:1], !top_literal_i[0]};
      address_q <= {fill_i[ROW_BITS-1:0], bank_q};
      {sure_q, cancelled_q} <= {needed <= places, 1'b0};
    end
    if (closed_o) cancelled_q <= overflow_i;
    {first_q, weight_q, put_literal_q} <= {begin_i, weight, begin_i ? asserting_q : negated};
    if (begin_i) highest_q <= 0;
    if (keep_i && position_i >= highest_q) {highest_q, second_watch_q} <= {position_i, negated};
  end

  always @* begin
    word_o = 0;
    if (hint_i) begin
      word_o = {1'b0, kind_i, where_i};
    end else if (!close_i) begin
      word_o[WHERE_BITS+:3] = `SATFAB_SPARSE_WORD_LITERAL;
      word_o[VAR_BITS:0] = negated;
    end else if (overflow_i) begin
      word_o[WHERE_BITS+:3] = `SATFAB_SPARSE_WORD_END;
      word_o[1:0] = `SATFAB_SPARSE_END_CANCEL;
    end else begin
      word_o[WHERE_BITS+:3] = `SATFAB_SPARSE_WORD_LEARN;
      word_o[ROW_BITS+2:0] = address_q;
    end
  end

  assign {asserting_o, address_o} = {asserting_q, address_q};
  assign {sure_o, cancelled_o} = {sure_q, cancelled_q};
  assign closed_o = close_i && room_i && ready_i;
  assign {bank_o, put_o, first_o, weight_o} = {bank_q, put_q, first_q, weight_q};
  assign {put_literal_o, watches_o} = {put_literal_q, second_watch_q, asserting_q};
  assign store_o = closed_o && !overflow_i;
  assign emit_o = hint_i || keep_i || closed_o;
endmodule

`default_nettype wire
