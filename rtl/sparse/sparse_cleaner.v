// Drops learned clauses, at the root. It empties every watch list, then passes over each bank at
// two clocks a row, and has sparse_writer copy down and attach what stays. The first two literals
// of each clause are then watched, whatever their values, so the root is propagated again.
//
// A clause's weight is 4 log2 of its size, or 0 if it was given. Its age counts the clean-ups since
// it was last resolved on. It is dropped once 3 weight + 4 log2(2 age + 1) reaches a limit: that
// is, by its size cubed times its idle time. Nothing is sorted. The limit instead moves a step
// after each clean-up, towards the value that drops a quarter of the learned rows.
//
// A purge drops every learned clause and reports nothing.
`default_nettype none

module sparse_cleaner #(
    parameter VAR_BITS = 11,
    parameter BANKS    = 2,
    parameter ROW_BITS = 11
) (
    input wire clk_i,
    input wire clear_i,  // back to the state after reset
    input wire room_i,   // the ring has room

    input  wire                start_i,          // begin a clean-up
    input  wire                purge_i,          // with start_i: make it a purge
    input  wire [VAR_BITS-1:0] last_variable_i,  // the highest that is declared
    output wire                busy_o,           // from the clock after start_i to done_o
    output wire                done_o,           // the last clock

    output wire [         2:0] bank_o,      // the bank at hand
    output wire [ROW_BITS-1:0] peek_row_o,  // the row to read
    input  wire [         4:0] weight_i,    // a clock later: its clause's weight,
    input  wire                more_i,      // whether the clause has another row,
    input  wire [         3:0] age_i,       // and its age

    // See sparse_writer.
    output wire              empty_o,          // empty a literal's lists
    output wire [VAR_BITS:0] empty_literal_o,  // whose
    input  wire [ROW_BITS:0] fill_i,           // the bank's rows in use
    output wire              restart_o,        // write the bank again from row 0
    output wire              copy_o,           // take the row shown
    output wire              keep_o,           // write the row that was taken last
    output wire              keep_first_o,     // it begins a clause

    output wire                drop_o,     // a clause is dropped
    output wire [ROW_BITS+2:0] dropped_o   // {its first row, its bank}
);
  localparam [2:0] IDLE = 0,  // waits for start_i
      EMPTY = 1,  // empties one literal's lists a clock
      OPEN = 2,  // begins a bank
      ASK = 3,  // reads a row, and judges the one before
      WEIGH = 4,  // takes that row in, and keeps or drops the one before
      SHUT = 5,  // keeps or drops the bank's last row
      ADJUST = 6;  // moves the limit
  localparam LAST_BANK = BANKS - 1;
  localparam [6:0] FIRST_LIMIT = 52;
  localparam [ROW_BITS+5:0] FOR_A_DROPPED_ROW = 3, FOR_A_KEPT_ROW = {(ROW_BITS + 6) {1'b1}};

  reg [2:0] state_q, bank_q;
  reg busy_q, purge_q, weighed_q, more_q, inside_q, keeps_q, keep_q, first_q, drop_q, counts_q;
  reg [3:0] age_q;
  reg [4:0] weight_q;
  reg [6:0] limit_q;
  reg [VAR_BITS:0] literal_q;
  reg [ROW_BITS:0] row_q, end_q;
  reg [ROW_BITS-1:0] weighed_row_q;
  reg [ROW_BITS+5:0] balance_q;  // negative if under a quarter of the learned rows were dropped

  reg [5:0] idleness;
  always @* begin
    case (age_q)
      4'd0: idleness = 6'd0;
      4'd1: idleness = 6'd6;
      4'd2: idleness = 6'd9;
      4'd3: idleness = 6'd11;
      4'd4: idleness = 6'd13;
      4'd5: idleness = 6'd14;
      4'd6: idleness = 6'd15;
      4'd7, 4'd8: idleness = 6'd16;
      4'd9: idleness = 6'd17;
      4'd10, 4'd11: idleness = 6'd18;
      4'd15: idleness = 6'd20;
      default: idleness = 6'd19;
    endcase
  end

  wire learned = weight_q != 5'd0;
  wire [6:0] score = {1'b0, weight_q, 1'b0} + {2'b00, weight_q} + {1'b0, idleness};
  wire keeps = inside_q ? keeps_q : !learned || (!purge_q && score < limit_q);
  wire goes_on = state_q == ASK && (room_i || purge_q);
  wire judges = goes_on && weighed_q;
  wire too_few = balance_q[ROW_BITS+5];

  always @(posedge clk_i) begin
    if (clear_i) begin
      state_q <= IDLE;
      limit_q <= FIRST_LIMIT;
      {busy_q, keep_q, drop_q, counts_q} <= 4'd0;
    end else begin
      busy_q   <= start_i || (busy_q && !done_o);
      keep_q   <= judges && keeps;
      drop_q   <= judges && !keeps && !inside_q && !purge_q;
      counts_q <= judges && learned;
      case (state_q)
        IDLE: begin
          if (start_i) state_q <= EMPTY;
          {purge_q, bank_q} <= {purge_i, 3'd0};
          literal_q <= {last_variable_i, 1'b1};
        end
        EMPTY: begin
          if (literal_q == 0) state_q <= OPEN;
          literal_q <= literal_q - 1'b1;
        end
        OPEN: begin
          state_q <= ASK;
          row_q <= 0;
          end_q <= fill_i;
          {weighed_q, inside_q} <= 2'b00;
        end
        ASK: begin
          if (goes_on) state_q <= row_q == end_q ? SHUT : WEIGH;
          if (judges) {keeps_q, first_q, inside_q} <= {keeps, !inside_q, more_q};
        end
        WEIGH: begin
          state_q <= ASK;
          row_q <= row_q + 1'b1;
          weighed_row_q <= row_q[ROW_BITS-1:0];
          {weighed_q, weight_q, more_q, age_q} <= {1'b1, weight_i, more_i, age_i};
        end
        SHUT: begin
          state_q <= bank_q == LAST_BANK[2:0] ? ADJUST : OPEN;
          bank_q  <= bank_q + 1'b1;
        end
        default: begin
          state_q <= IDLE;
          if (!purge_q && too_few && limit_q != 7'd0) limit_q <= limit_q - 1'b1;
          if (!purge_q && !too_few && limit_q != 7'd127) limit_q <= limit_q + 1'b1;
        end
      endcase
    end
    if (!busy_q) balance_q <= 0;
    else if (counts_q) balance_q <= balance_q + (keep_q ? FOR_A_KEPT_ROW : FOR_A_DROPPED_ROW);
  end

  assign {busy_o, done_o} = {busy_q, state_q == ADJUST};
  assign {bank_o, peek_row_o} = {bank_q, row_q[ROW_BITS-1:0]};
  assign {empty_o, empty_literal_o} = {state_q == EMPTY, literal_q};
  assign {restart_o, copy_o} = {state_q == OPEN, state_q == WEIGH};
  assign {keep_o, keep_first_o} = {keep_q, first_q};
  assign drop_o = drop_q;
  assign dropped_o = {weighed_row_q, bank_q};
endmodule

`default_nettype wire
