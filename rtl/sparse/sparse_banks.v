// The banks of long and learned clauses, with the writer and the cleaner that they share.
`default_nettype none

module sparse_banks #(
    parameter VAR_BITS     = 11,
    parameter BANKS        = 2,
    parameter ROW_BITS     = 11,
    parameter ROW_LITERALS = 8,
    parameter LINE_BITS    = 105
) (
    input wire clk_i,
    input wire clear_i,   // back to the state after reset
    input wire halt_i,    // propagation stands still
    input wire skip_i,    // it will go on from the trail's end,
    input wire rewind_i,  // or from its start
    input wire room_i,    // the ring has room

    input wire [  VAR_BITS:0] size_i,             // literals on the trail
    input wire                append_i,           // set_literal_i joins the trail,
    input wire [VAR_BITS-1:0] append_position_i,  // at this position
    input wire                set_i,              // a variable gets a value, or loses it
    input wire [  VAR_BITS:0] set_literal_i,      // the variable, and the value if it gets one
    input wire [         1:0] set_value_i,        // bit x: it is now x

    output wire [             BANKS-1:0] offer_o,    // each bank that implies a literal
    output wire [BANKS*(VAR_BITS+1)-1:0] literal_o,  // which
    output wire [    BANKS*ROW_BITS-1:0] row_o,      // by which clause
    input  wire [             BANKS-1:0] taken_i,    // the bank whose offer is taken
    output wire                          drained_o,  // every watch is on a list
    output wire                          quiet_o,    // no bank has work left

    // See sparse_writer.
    input  wire [           2:0] bank_i,         // the bank to write in
    output wire [    ROW_BITS:0] fill_o,         // its rows in use
    input  wire                  put_i,          // the next literal of a clause
    input  wire                  first_i,        // it begins the clause
    input  wire [           4:0] weight_i,       // the clause's weight
    input  wire [    VAR_BITS:0] put_literal_i,  // the literal
    output wire                  overflow_o,     // the clause runs past the bank's end
    output wire                  crowded_o,      // it comes close to that
    output wire                  ready_o,        // close_i is allowed
    input  wire                  close_i,        // the clause is whole
    input  wire [2*VAR_BITS+1:0] watches_i,      // the two literals to watch
    input  wire                  declare_i,      // empty a new literal's lists
    input  wire [    VAR_BITS:0] declared_i,     // that literal

    input  wire [ ROW_BITS+2:0] peek_i,  // {row, bank} to read
    input  wire                 ask_i,   // read it even if not halted
    input  wire                 use_i,   // its clause has been resolved on
    output wire                 lent_o,  // line_o is what was asked for
    output reg  [LINE_BITS-1:0] line_o,  // the row, a clock later

    // See sparse_cleaner.
    input  wire                clean_i,          // begin a clean-up
    input  wire                purge_i,          // or a purge
    input  wire [VAR_BITS-1:0] last_variable_i,  // the highest that is declared
    output wire                cleaning_o,       // either is under way
    output wire                cleaned_o,        // its last clock
    output wire                drop_o,           // a clause is dropped
    output wire [ROW_BITS+2:0] dropped_o         // {its first row, its bank}
);
  wire cleaning, cleaner_empty, restart, copy, keep, keep_first, empty, writer_quiet;
  wire [2:0] cleaner_bank;
  wire [3:0] store_age;
  wire [ROW_BITS:0] attach_watch;
  wire [VAR_BITS:0] cleaner_literal, attach_literal, attach_other;
  wire [ROW_BITS-1:0] cleaner_row, store_row;
  wire [LINE_BITS-1:0] store_line;
  wire [BANKS-1:0] store, attach, drained, quiet, lent;
  wire [BANKS*LINE_BITS-1:0] lines;
  wire [BANKS*4-1:0] ages;

  reg [2:0] peek_bank_q;
  always @(posedge clk_i) peek_bank_q <= cleaning ? cleaner_bank : peek_i[2:0];
  reg [3:0] age;
  integer b;
  always @* begin
    {line_o, age} = {lines[LINE_BITS-1:0], ages[3:0]};
    for (b = 1; b < BANKS; b = b + 1) begin
      if (peek_bank_q == b[2:0]) {line_o, age} = {lines[LINE_BITS*b+:LINE_BITS], ages[4*b+:4]};
    end
  end

  genvar g;
  generate
    for (g = 0; g < BANKS; g = g + 1) begin : g_bank
      localparam [2:0] NUMBER = g;
      sparse_bank #(
          .VAR_BITS    (VAR_BITS),
          .ROW_BITS    (ROW_BITS),
          .ROW_LITERALS(ROW_LITERALS),
          .LINE_BITS   (LINE_BITS)
      ) u_bank (
          .clk_i            (clk_i),
          .clear_i          (clear_i),
          .halt_i           (halt_i),
          .skip_i           (skip_i),
          .rewind_i         (rewind_i),
          .size_i           (size_i),
          .append_i         (append_i),
          .append_position_i(append_position_i),
          .set_i            (set_i),
          .set_literal_i    (set_literal_i),
          .set_value_i      (set_value_i),
          .offer_o          (offer_o[g]),
          .literal_o        (literal_o[(VAR_BITS+1)*g+:VAR_BITS+1]),
          .row_o            (row_o[ROW_BITS*g+:ROW_BITS]),
          .taken_i          (taken_i[g]),
          .drained_o        (drained[g]),
          .quiet_o          (quiet[g]),
          .store_i          (store[g]),
          .store_row_i      (store_row),
          .store_line_i     (store_line),
          .store_age_i      (store_age),
          .attach_i         (attach[g]),
          .empty_i          (empty),
          .attach_watch_i   (attach_watch),
          .attach_literal_i (attach_literal),
          .attach_other_i   (attach_other),
          .peek_row_i       (cleaning ? cleaner_row : peek_i[ROW_BITS+2:3]),
          .ask_i            (ask_i && peek_i[2:0] == NUMBER),
          .use_i            (use_i && peek_i[2:0] == NUMBER),
          .lent_o           (lent[g]),
          .line_o           (lines[LINE_BITS*g+:LINE_BITS]),
          .age_o            (ages[4*g+:4])
      );
    end
  endgenerate

  sparse_writer #(
      .VAR_BITS    (VAR_BITS),
      .BANKS       (BANKS),
      .ROW_BITS    (ROW_BITS),
      .ROW_LITERALS(ROW_LITERALS),
      .LINE_BITS   (LINE_BITS)
  ) u_writer (
      .clk_i           (clk_i),
      .clear_i         (clear_i),
      .still_i         (halt_i && drained_o),
      .bank_i          (cleaning ? cleaner_bank : bank_i),
      .fill_o          (fill_o),
      .restart_i       (restart),
      .put_i           (put_i),
      .first_i         (first_i),
      .weight_i        (weight_i),
      .literal_i       (put_literal_i),
      .overflow_o      (overflow_o),
      .crowded_o       (crowded_o),
      .ready_o         (ready_o),
      .close_i         (close_i),
      .watches_i       (watches_i),
      .copy_i          (copy),
      .copy_line_i     (line_o),
      .copy_age_i      (age),
      .keep_i          (keep),
      .keep_first_i    (keep_first),
      .empty_i         (cleaner_empty || declare_i),
      .empty_literal_i (cleaning ? cleaner_literal : declared_i),
      .store_o         (store),
      .store_row_o     (store_row),
      .store_line_o    (store_line),
      .store_age_o     (store_age),
      .attach_o        (attach),
      .empty_o         (empty),
      .attach_watch_o  (attach_watch),
      .attach_literal_o(attach_literal),
      .attach_other_o  (attach_other),
      .quiet_o         (writer_quiet)
  );

  sparse_cleaner #(
      .VAR_BITS(VAR_BITS),
      .BANKS   (BANKS),
      .ROW_BITS(ROW_BITS)
  ) u_cleaner (
      .clk_i          (clk_i),
      .clear_i        (clear_i),
      .room_i         (room_i),
      .start_i        (clean_i || purge_i),
      .purge_i        (purge_i),
      .last_variable_i(last_variable_i),
      .busy_o         (cleaning),
      .done_o         (cleaned_o),
      .bank_o         (cleaner_bank),
      .peek_row_o     (cleaner_row),
      .weight_i       (line_o[LINE_BITS-1-:5]),
      .more_i         (line_o[LINE_BITS-6]),
      .age_i          (age),
      .empty_o        (cleaner_empty),
      .empty_literal_o(cleaner_literal),
      .fill_i         (fill_o),
      .restart_o      (restart),
      .copy_o         (copy),
      .keep_o         (keep),
      .keep_first_o   (keep_first),
      .drop_o         (drop_o),
      .dropped_o      (dropped_o)
  );

  assign cleaning_o = cleaning;
  assign lent_o     = |lent;
  assign drained_o  = &drained;
  assign quiet_o    = &quiet && writer_quiet;
endmodule

`default_nettype wire
