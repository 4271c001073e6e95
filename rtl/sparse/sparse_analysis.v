// From a conflict to a stored clause. The walker resolves the conflict while propagation is halted.
// The minimiser and the learner then finish the clause while propagation goes on. The walker and
// the minimiser never work at once, so they share the reader.
`default_nettype none

module sparse_analysis #(
    parameter VAR_BITS     = 11,
    parameter BANKS        = 2,
    parameter ROW_BITS     = 11,
    parameter ROW_LITERALS = 8,
    parameter LINE_BITS    = 105,
    parameter WHERE_BITS   = 19
) (
    input wire                clk_i,
    input wire                clear_i,     // back to the state after reset
    input wire                room_i,      // the ring has room
    input wire                declare_i,   // a new variable
    input wire [VAR_BITS-1:0] declared_i,  // which

    // sparse_commit's set stage.
    input  wire                append_i,        // its entry joins the trail
    input  wire                conflict_i,      // or is a conflict
    input  wire [VAR_BITS-1:0] new_position_i,  // the entry's place
    input  wire [VAR_BITS-1:0] new_variable_i,  // its variable
    input  wire [         1:0] new_kind_i,      // its reason's kind
    input  wire [ROW_BITS+2:0] new_clause_i,    // a long reason's address
    input  wire [VAR_BITS-1:0] new_first_i,     // a node's antecedents
    input  wire [VAR_BITS-1:0] new_second_i,    // the other one
    input  wire                checking_i,      // the stage cannot take a bump
    output wire                bump_o,          // bump a variable that stays assigned
    output wire [  VAR_BITS:0] bump_literal_o,  // its literal

    // See sparse_trail.
    output wire                  seek_o,           // show the entry at seek_position_o next
    output wire [  VAR_BITS-1:0] seek_position_o,  // which
    output wire                  hold_o,           // go on showing the same entry
    output wire                  stepping_o,       // the top entry will probably be popped
    output wire                  pop_o,            // it is
    output wire                  unwinding_o,      // a pop that may be of a decision
    input  wire [  VAR_BITS-1:0] near_top_i,       // the position being fetched
    input  wire [  VAR_BITS-1:0] position_i,       // of the entry shown
    input  wire [    VAR_BITS:0] literal_i,        // its literal
    input  wire [           1:0] kind_i,           // its reason's kind
    input  wire [WHERE_BITS-1:0] where_i,          // that reason's address
    input  wire [  VAR_BITS-1:0] first_i,          // a node's antecedents
    input  wire [  VAR_BITS-1:0] second_i,         // the other one
    input  wire [           5:0] level_i,          // its decision level
    input  wire                  lowest_i,         // it is the first above the root
    input  wire [  VAR_BITS-1:0] base_i,           // the position of the last decision
    input  wire [  VAR_BITS-1:0] root_size_i,      // literals below the first decision
    input  wire                  at_root_i,        // there is no decision

    // See sparse_banks.
    output wire [  ROW_BITS+2:0] peek_o,         // {row, bank} to read
    output wire                  ask_o,          // read it even if not halted
    output wire                  use_o,          // its clause has been resolved on
    input  wire                  lent_i,         // line_i is what was asked for
    input  wire [ LINE_BITS-6:0] line_i,         // the row, without its weight
    output wire [           2:0] bank_o,         // the bank to write in
    input  wire [    ROW_BITS:0] fill_i,         // its rows in use
    output wire                  put_o,          // the next literal of the learned clause
    output wire                  put_first_o,    // it begins the clause
    output wire [           4:0] weight_o,       // the clause's weight
    output wire [    VAR_BITS:0] put_literal_o,  // the literal
    input  wire                  overflow_i,     // the clause runs past the bank's end
    input  wire                  ready_i,        // store_o is allowed
    output wire                  store_o,        // the clause is whole
    output wire [2*VAR_BITS+1:0] watches_o,      // the two literals to watch

    // See sparse_search and sparse_schedule.
    input  wire                walk_i,        // take up the conflict
    output wire                marked_o,      // the entry shown belongs in the proof
    output wire                found_o,       // it is the unique implication point
    output wire                failed_o,      // the failed assumptions have all been named
    input  wire                trail_free_i,  // the backjump is over
    output wire                minimising_o,  // from found_o to closed_o
    output wire                any_lower_o,   // the clause is no unit
    output wire [VAR_BITS-1:0] highest_o,     // the highest position of its other literals
    output wire [  VAR_BITS:0] asserting_o,   // the literal that it implies
    output wire [ROW_BITS+2:0] address_o,     // {its first row, its bank}
    output wire                sure_o,        // it fits, however little is dropped from it
    output wire                cancelled_o,   // it has turned out not to fit
    output wire                surveyed_o,    // glue_o is ready
    output wire [         6:0] glue_o,        // the levels of those other literals
    output wire                closed_o,      // the clause is stored or cancelled

    output wire                  emit_o,  // a word for the ring
    output wire [WHERE_BITS+2:0] word_o   // {tag, data}
);
  wire walker_read, locate, lower, read, stop, ending, located, located_last;
  wire hint, keep, begins, close;
  wire [ROW_BITS+2:0] clause;
  wire [VAR_BITS-1:0] lower_position, located_position, listed, judged_position;
  wire [VAR_BITS:0] kept;
  wire [1:0] judged_kind;
  wire [WHERE_BITS-1:0] judged_where;

  sparse_reader #(
      .VAR_BITS    (VAR_BITS),
      .ROW_BITS    (ROW_BITS),
      .ROW_LITERALS(ROW_LITERALS),
      .LINE_BITS   (LINE_BITS)
  ) u_reader (
      .clk_i            (clk_i),
      .clear_i          (clear_i),
      .append_i         (append_i),
      .append_variable_i(new_variable_i),
      .append_position_i(new_position_i),
      .start_i          (walker_read || read),
      .clause_i         (minimising_o ? clause : conflict_i ? new_clause_i : where_i[ROW_BITS+2:0]),
      .stop_i           (stop),
      .locate_i         (locate),
      .variable_i       (new_variable_i),
      .peek_o           (peek_o),
      .ask_o            (ask_o),
      .lent_i           (lent_i),
      .line_i           (line_i),
      .ending_o         (ending),
      .valid_o          (located),
      .last_o           (located_last),
      .position_o       (located_position)
  );

  sparse_walker #(
      .VAR_BITS(VAR_BITS)
  ) u_walker (
      .clk_i             (clk_i),
      .clear_i           (clear_i),
      .room_i            (room_i),
      .append_i          (append_i),
      .append_position_i (new_position_i),
      .start_i           (walk_i),
      .conflict_kind_i   (new_kind_i),
      .conflict_first_i  (new_first_i),
      .conflict_second_i (new_second_i),
      .near_top_i        (near_top_i),
      .position_i        (position_i),
      .kind_i            (kind_i),
      .first_i           (first_i),
      .second_i          (second_i),
      .base_i            (base_i),
      .root_size_i       (root_size_i),
      .at_root_i         (at_root_i),
      .lowest_i          (lowest_i),
      .stepping_o        (stepping_o),
      .pop_o             (pop_o),
      .unwinding_o       (unwinding_o),
      .marked_o          (marked_o),
      .read_o            (walker_read),
      .locate_o          (locate),
      .use_o             (use_o),
      .ending_i          (ending),
      .located_i         (located),
      .located_position_i(located_position),
      .lower_o           (lower),
      .lower_position_o  (lower_position),
      .found_o           (found_o),
      .failed_o          (failed_o)
  );

  sparse_minimiser #(
      .VAR_BITS  (VAR_BITS),
      .ROW_BITS  (ROW_BITS),
      .WHERE_BITS(WHERE_BITS)
  ) u_minimiser (
      .clk_i             (clk_i),
      .clear_i           (clear_i),
      .room_i            (room_i),
      .declare_i         (declare_i),
      .declared_i        (declared_i),
      .walk_i            (walk_i),
      .lower_i           (lower),
      .lower_position_i  (lower_position),
      .found_i           (found_o),
      .trail_free_i      (trail_free_i),
      .hurry_i           (conflict_i),
      .busy_o            (minimising_o),
      .any_o             (any_lower_o),
      .highest_o         (highest_o),
      .listed_o          (listed),
      .seek_o            (seek_o),
      .seek_position_o   (seek_position_o),
      .hold_o            (hold_o),
      .position_i        (position_i),
      .literal_i         (literal_i),
      .kind_i            (kind_i),
      .where_i           (where_i),
      .first_i           (first_i),
      .second_i          (second_i),
      .level_i           (level_i),
      .root_size_i       (root_size_i),
      .read_o            (read),
      .clause_o          (clause),
      .stop_o            (stop),
      .located_i         (located),
      .located_last_i    (located_last),
      .located_position_i(located_position),
      .position_o        (judged_position),
      .literal_o         (bump_literal_o),
      .kind_o            (judged_kind),
      .where_o           (judged_where),
      .checking_i        (checking_i),
      .bump_o            (bump_o),
      .hint_o            (hint),
      .keep_o            (keep),
      .surveyed_o        (surveyed_o),
      .glue_o            (glue_o),
      .begin_o           (begins),
      .kept_o            (kept),
      .close_o           (close),
      .closed_i          (closed_o)
  );

  sparse_learner #(
      .VAR_BITS    (VAR_BITS),
      .BANKS       (BANKS),
      .ROW_BITS    (ROW_BITS),
      .ROW_LITERALS(ROW_LITERALS),
      .WHERE_BITS  (WHERE_BITS)
  ) u_learner (
      .clk_i          (clk_i),
      .clear_i        (clear_i),
      .room_i         (room_i),
      .walking_i      (stepping_o),
      .top_literal_i  (literal_i),
      .listed_i       (listed),
      .asserting_o    (asserting_o),
      .address_o      (address_o),
      .sure_o         (sure_o),
      .cancelled_o    (cancelled_o),
      .begin_i        (begins),
      .kept_i         (kept),
      .hint_i         (hint),
      .keep_i         (keep),
      .position_i     (judged_position),
      .literal_i      (bump_literal_o),
      .kind_i         (judged_kind),
      .where_i        (judged_where),
      .close_i        (close),
      .closed_o       (closed_o),
      .bank_o         (bank_o),
      .fill_i         (fill_i),
      .put_o          (put_o),
      .first_o        (put_first_o),
      .weight_o       (weight_o),
      .put_literal_o  (put_literal_o),
      .overflow_i     (overflow_i),
      .ready_i        (ready_i),
      .store_o        (store_o),
      .watches_o      (watches_o),
      .emit_o         (emit_o),
      .word_o         (word_o)
  );
endmodule

`default_nettype wire
