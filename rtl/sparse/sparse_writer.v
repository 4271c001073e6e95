// Writes clauses at the end of a bank, and attaches their watches. A clause comes as one literal a
// clock and then close_i, or from sparse_cleaner as whole rows. One that runs past the bank's end
// raises overflow_o, and must not be closed. Spare places of a row repeat its last literal.
//
// The watches wait until the banks are still. A learned clause loses nothing by that: it is
// satisfied until the next backjump, and no backjump ends before the banks have been still.
`default_nettype none
`include "satfab_checks.vh"

module sparse_writer #(
    parameter VAR_BITS     = 11,
    parameter BANKS        = 2,
    parameter ROW_BITS     = 11,
    parameter ROW_LITERALS = 8,
    parameter LINE_BITS    = 105
) (
    input wire clk_i,
    input wire clear_i,  // back to the state after reset
    input wire still_i,  // the banks are halted and drained

    input  wire [       2:0] bank_i,     // the same from a clause's first literal to its close
    output reg  [ROW_BITS:0] fill_o,     // that bank's rows in use
    input  wire              restart_i,  // it is written again from row 0

    input  wire                  put_i,       // the next literal of a clause
    input  wire                  first_i,     // it begins the clause
    input  wire [           4:0] weight_i,    // the clause's: see sparse_cleaner
    input  wire [    VAR_BITS:0] literal_i,   // the literal
    output wire                  overflow_o,  // the clause runs past the bank's end
    output wire                  crowded_o,   // it comes close to that
    output wire                  ready_o,     // close_i is allowed
    input  wire                  close_i,     // the clause is whole
    input  wire [2*VAR_BITS+1:0] watches_i,   // the two literals to watch

    input wire                 copy_i,           // take a row that may be kept
    input wire [LINE_BITS-1:0] copy_line_i,      // its content
    input wire [          3:0] copy_age_i,       // its age
    input wire                 keep_i,           // write the row that was taken last
    input wire                 keep_first_i,     // it begins a clause: watch its first two
    input wire                 empty_i,          // empty a literal's list in every bank
    input wire [   VAR_BITS:0] empty_literal_i,  // whose

    // See sparse_bank.
    output reg  [    BANKS-1:0] store_o,           // each bank's store_i
    output wire [ ROW_BITS-1:0] store_row_o,       // the row to write
    output wire [LINE_BITS-1:0] store_line_o,      // its content
    output wire [          3:0] store_age_o,       // its age
    output reg  [    BANKS-1:0] attach_o,          // each bank's attach_i
    output wire                 empty_o,           // every bank's empty_i
    output wire [   ROW_BITS:0] attach_watch_o,    // the watch to push
    output wire [   VAR_BITS:0] attach_literal_o,  // the literal that it watches
    output wire [   VAR_BITS:0] attach_other_o,    // the clause's other one
    output wire                 quiet_o            // no watch is being pushed
);
  localparam LITERAL_BITS = VAR_BITS + 1;
  localparam PLACE_BITS = $clog2(ROW_LITERALS);
  localparam LAST_PLACE = ROW_LITERALS - 1;
  localparam CROWDED = (1 << ROW_BITS) - (ROW_BITS > 10 ? 64 : (1 << ROW_BITS) / 16);

  reg [BANKS*(ROW_BITS+1)-1:0] fills_q;
  reg store_q, more_q, empty_q, pending_q;
  reg [1:0] attach_q;
  reg [2:0] store_bank_q, attach_bank_q;
  reg [3:0] age_q;
  reg [4:0] weight_q;
  reg [ROW_BITS:0] row_q;
  reg [ROW_BITS-1:0] attach_row_q;
  reg [PLACE_BITS-1:0] place_q;
  reg [ROW_LITERALS*LITERAL_BITS-1:0] literals_q;
  reg [VAR_BITS:0] attach_literal_q, other_q;

  wire new_row = first_i || place_q == LAST_PLACE[PLACE_BITS-1:0];
  wire attaches = close_i || (keep_i && keep_first_i);
  wire [ROW_BITS:0] next_row = restart_i ? 0 : row_q + 1'b1;

  integer b;
  always @* begin
    fill_o = 0;
    for (b = 0; b < BANKS; b = b + 1) begin
      if (bank_i == b[2:0]) fill_o = fills_q[(ROW_BITS+1)*b+:ROW_BITS+1];
      store_o[b]  = (keep_i || (store_q && !overflow_o)) && store_bank_q == b[2:0];
      attach_o[b] = |attach_q && attach_bank_q == b[2:0];
    end
  end

  integer bank, place;
  always @(posedge clk_i) begin
    if (clear_i) begin
      fills_q <= 0;
      {store_q, empty_q, pending_q, attach_q} <= 5'd0;
    end else begin
      for (bank = 0; bank < BANKS; bank = bank + 1) begin
        if (bank_i == bank[2:0] && (restart_i || close_i || keep_i)) begin
          fills_q[(ROW_BITS+1)*bank+:ROW_BITS+1] <= next_row;
        end
      end
      store_q   <= put_i || close_i;
      empty_q   <= empty_i;
      pending_q <= (attaches || pending_q) && !still_i;
      attach_q  <= {attach_q[0], (attaches || pending_q) && still_i};
    end

    store_bank_q <= bank_i;
    if (put_i && first_i) row_q <= fill_o;
    else if (restart_i || keep_i || (put_i && new_row && !overflow_o)) row_q <= next_row;

    if (copy_i) begin
      {weight_q, more_q, place_q, literals_q} <= copy_line_i;
      age_q <= &copy_age_i ? copy_age_i : copy_age_i + 4'd1;
    end else if (put_i) begin
      {weight_q, more_q, age_q} <= {weight_i, 1'b1, 4'd0};
      place_q <= new_row ? 0 : place_q + 1'b1;
      for (place = 0; place < ROW_LITERALS; place = place + 1) begin
        if (new_row || place[PLACE_BITS:0] > {1'b0, place_q}) begin
          literals_q[LITERAL_BITS*place+:LITERAL_BITS] <= literal_i;
        end
      end
    end else if (close_i) begin
      more_q <= 1'b0;
    end

    if (attach_q[0]) begin
      {other_q, attach_literal_q} <= {attach_literal_q, other_q};
    end else if (!pending_q) begin
      {attach_bank_q, attach_row_q} <= {bank_i, fill_o[ROW_BITS-1:0]};
      {other_q, attach_literal_q} <= keep_i ? literals_q[2*LITERAL_BITS-1:0] : watches_i;
      if (empty_i) attach_literal_q <= empty_literal_i;
    end
  end

  assign overflow_o = row_q[ROW_BITS];
  assign crowded_o = row_q >= CROWDED[ROW_BITS:0];
  assign ready_o = !pending_q && !attach_q[0];
  assign {store_row_o, store_age_o} = {row_q[ROW_BITS-1:0], age_q};
  assign store_line_o = {weight_q, more_q, place_q, literals_q};
  assign empty_o = empty_q;
  assign attach_watch_o = {attach_row_q, attach_q[1]};
  assign {attach_literal_o, attach_other_o} = {attach_literal_q, other_q};
  assign quiet_o = attach_q == 2'b00;

  `SATFAB_ASSERT(closes_only_what_fits, clear_i || !close_i || !overflow_o)
  `SATFAB_ASSERT(attaches_one_clause_at_a_time, clear_i || ready_o || !(attaches || empty_i))
endmodule

`default_nettype wire
