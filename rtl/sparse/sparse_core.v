// The sparse fabric without its bus: it takes the words of LOAD, and gives those of the proof.
// docs/sparse.md has a diagram of these blocks, and follows one conflict through them.
`default_nettype none
`include "satfab_checks.vh"
`include "sparse_regs.vh"

module sparse_core #(
    parameter VARIABLES     = 2048,
    parameter NODES         = 32768,
    parameter LANES         = 4,
    parameter BANKS         = 2,
    parameter ROWS          = 2048,
    parameter ROW_LITERALS  = 8,
    parameter ACTIVITY_BITS = 16
) (
    input wire clk_i,
    input wire clear_i,  // back to the state after reset

    input  wire        load_i,       // a word is written to LOAD
    input  wire [31:0] load_word_i,  // the word
    output wire        loading_o,    // the next word must wait

    input  wire       idle_i,     // no START since CLEAR or RESUME
    input  wire       busy_i,     // a solve runs, and has not been stopped
    output wire       resting_o,  // the core may be loaded
    output wire       finish_o,   // the solve ends
    output wire [1:0] claim_o,    // with this claim
    output wire       full_o,     // the formula or the learned clauses did not fit
    output wire [4:0] events_o,   // what to count in this clock, by the COUNT constants
    output wire [2:0] phase_o,    // what this clock counts as: a PHASE constant

    input  wire        room_i,  // the ring has room for 8 words
    output wire        emit_o,  // a word for the ring
    output reg  [31:0] word_o   // the word, as in RING
);
  localparam VAR_BITS = $clog2(VARIABLES);
  localparam NODE_BITS = $clog2(NODES);
  localparam WORD_BITS = NODE_BITS - $clog2(LANES);
  localparam ROW_BITS = $clog2(ROWS);
  localparam LINE_BITS = ROW_LITERALS * (VAR_BITS + 1) + $clog2(ROW_LITERALS) + 6;
  // A reason's `where` holds a half node and its bits, a row and its bank, or a literal.
  localparam CLAUSE_BITS = NODE_BITS + 4 > ROW_BITS + 3 ? NODE_BITS + 4 : ROW_BITS + 3;
  localparam WHERE_BITS = CLAUSE_BITS > VAR_BITS ? CLAUSE_BITS : VAR_BITS + 1;

  // The wires, by the block that drives them.
  wire declare, unit, assume_literal, purge, keep, mute;
  wire load_put, load_first, load_close, load_full, store, list, list_any;
  wire [27:0] data;
  wire [VAR_BITS:0] declared, variables, list_literal;
  wire [VAR_BITS-1:0] last_variable;
  wire [2*VAR_BITS+1:0] load_watches;
  wire [NODE_BITS-1:0] store_address;
  wire [2*VAR_BITS+3:0] store_node;
  wire [WORD_BITS-1:0] list_first, list_last;

  wire node_offer, nodes_quiet;
  wire [VAR_BITS:0] node_literal;
  wire [NODE_BITS+3:0] node_hint;
  wire [VAR_BITS-1:0] node_trigger, node_other;

  wire drained, banks_quiet, overflow, crowded, ready, lent, cleaning, cleaned, row_drop;
  wire [BANKS-1:0] bank_offer, bank_taken;
  wire [BANKS*(VAR_BITS+1)-1:0] bank_literal;
  wire [BANKS*ROW_BITS-1:0] bank_row;
  wire [ROW_BITS:0] fill;
  wire [ROW_BITS+2:0] dropped_row;
  wire [LINE_BITS-1:0] line;

  wire checking, commits, touched, set, append, conflict, commit_quiet;
  wire [VAR_BITS:0] checked_literal, set_literal, new_literal;
  wire [1:0] set_value, new_kind;
  wire [WHERE_BITS-1:0] new_where;
  wire [VAR_BITS-1:0] new_position, new_first, new_second;

  wire at_root, lowest;
  wire [VAR_BITS:0] size, root_size, literal;
  wire [1:0] kind;
  wire [5:0] level;
  wire [WHERE_BITS-1:0] where;
  wire [VAR_BITS-1:0] near_top, position, first, second, base;

  wire bump, seek, hold, stepping, walker_pop, unwinding, ask, use_row, put, put_first, learns;
  wire marked, found, failed, minimising, any_lower, sure, cancelled, surveyed, closed;
  wire analysis_emit;
  wire [VAR_BITS:0] bump_literal, put_literal, asserting;
  wire [VAR_BITS-1:0] seek_position, highest;
  wire [ROW_BITS+2:0] peek, address;
  wire [2*VAR_BITS+1:0] watches;
  wire [2:0] learn_bank;
  wire [4:0] weight;
  wire [6:0] glue;
  wire [WHERE_BITS+2:0] analysis_word;

  wire old, settled, restart_due, clean_due, starved;
  wire [VAR_BITS:0] best;

  wire halt, skip, rewind, search_full, muted, offer, guess, search_seek, undo, undo_bump, walk;
  wire trail_free, age, aged, conflicts, headway, restart, clean, search_emit;
  wire [VAR_BITS:0] offer_literal;
  wire [1:0] offer_kind;
  wire [WHERE_BITS-1:0] offer_where;
  wire [VAR_BITS-1:0] search_position, age_variable;
  wire [WHERE_BITS+2:0] search_word;

  wire unused_bits = &{1'b0, data, root_size[VAR_BITS], line[LINE_BITS-1-:5]};
  wire pop = walker_pop || undo;
  wire [VAR_BITS:0] touch_literal = resting_o ? declared : age ? {age_variable, 1'b0} :
      seek ? bump_literal : literal;

  sparse_loader #(
      .VARIABLES(VARIABLES),
      .VAR_BITS (VAR_BITS),
      .LANES    (LANES),
      .NODE_BITS(NODE_BITS)
  ) u_loader (
      .clk_i          (clk_i),
      .clear_i        (clear_i),
      .write_i        (load_i),
      .word_i         (load_word_i),
      .preparing_o    (loading_o),
      .full_o         (load_full),
      .data_o         (data),
      .declare_o      (declare),
      .declared_o     (declared),
      .variables_o    (variables),
      .last_variable_o(last_variable),
      .unit_o         (unit),
      .assume_o       (assume_literal),
      .purge_o        (purge),
      .keep_o         (keep),
      .mute_o         (mute),
      .put_o          (load_put),
      .first_o        (load_first),
      .overflow_i     (overflow),
      .close_o        (load_close),
      .watches_o      (load_watches),
      .store_o        (store),
      .store_address_o(store_address),
      .store_node_o   (store_node),
      .list_o         (list),
      .list_literal_o (list_literal),
      .list_any_o     (list_any),
      .list_first_o   (list_first),
      .list_last_o    (list_last)
  );

  sparse_nodes #(
      .VAR_BITS (VAR_BITS),
      .LANES    (LANES),
      .NODE_BITS(NODE_BITS)
  ) u_nodes (
      .clk_i            (clk_i),
      .halt_i           (halt || clear_i),
      .skip_i           (skip),
      .rewind_i         (rewind),
      .store_i          (store),
      .store_address_i  (store_address),
      .store_node_i     (store_node),
      .list_i           (list),
      .list_literal_i   (list_literal),
      .list_any_i       (list_any),
      .list_first_i     (list_first),
      .list_last_i      (list_last),
      .checked_literal_i(checked_literal),
      .commits_i        (commits),
      .size_i           (size),
      .append_i         (append),
      .append_position_i(new_position),
      .set_i            (set),
      .set_literal_i    (set_literal),
      .set_value_i      (set_value),
      .offer_o          (node_offer),
      .literal_o        (node_literal),
      .hint_o           (node_hint),
      .trigger_o        (node_trigger),
      .other_o          (node_other),
      .quiet_o          (nodes_quiet)
  );

  sparse_banks #(
      .VAR_BITS    (VAR_BITS),
      .BANKS       (BANKS),
      .ROW_BITS    (ROW_BITS),
      .ROW_LITERALS(ROW_LITERALS),
      .LINE_BITS   (LINE_BITS)
  ) u_banks (
      .clk_i            (clk_i),
      .clear_i          (clear_i),
      .halt_i           (halt),
      .skip_i           (skip),
      .rewind_i         (rewind),
      .room_i           (room_i),
      .size_i           (size),
      .append_i         (append),
      .append_position_i(new_position),
      .set_i            (set),
      .set_literal_i    (set_literal),
      .set_value_i      (set_value),
      .offer_o          (bank_offer),
      .literal_o        (bank_literal),
      .row_o            (bank_row),
      .taken_i          (bank_taken),
      .drained_o        (drained),
      .quiet_o          (banks_quiet),
      .bank_i           (resting_o ? data[2:0] : learn_bank),
      .fill_o           (fill),
      .put_i            (load_put || put),
      .first_i          (resting_o ? load_first : put_first),
      .weight_i         (resting_o ? 5'd0 : weight),
      .put_literal_i    (resting_o ? data[3+:VAR_BITS+1] : put_literal),
      .overflow_o       (overflow),
      .crowded_o        (crowded),
      .ready_o          (ready),
      .close_i          (load_close || learns),
      .watches_i        (resting_o ? load_watches : watches),
      .declare_i        (declare),
      .declared_i       (declared),
      .peek_i           (peek),
      .ask_i            (ask),
      .use_i            (use_row),
      .lent_o           (lent),
      .line_o           (line),
      .clean_i          (clean),
      .purge_i          (purge),
      .last_variable_i  (last_variable),
      .cleaning_o       (cleaning),
      .cleaned_o        (cleaned),
      .drop_o           (row_drop),
      .dropped_o        (dropped_row)
  );

  sparse_commit #(
      .VAR_BITS  (VAR_BITS),
      .NODE_BITS (NODE_BITS),
      .BANKS     (BANKS),
      .ROW_BITS  (ROW_BITS),
      .WHERE_BITS(WHERE_BITS)
  ) u_commit (
      .clk_i            (clk_i),
      .clear_i          (clear_i),
      .halt_i           (halt),
      .node_offer_i     (node_offer),
      .node_literal_i   (node_literal),
      .node_hint_i      (node_hint),
      .node_trigger_i   (node_trigger),
      .node_other_i     (node_other),
      .bank_offer_i     (bank_offer),
      .bank_literal_i   (bank_literal),
      .bank_row_i       (bank_row),
      .bank_taken_o     (bank_taken),
      .offer_i          (offer),
      .guess_i          (guess),
      .literal_i        (offer_literal),
      .kind_i           (offer_kind),
      .where_i          (offer_where),
      .touch_i          (pop || bump || declare || age),
      .free_i           (!seek && !age),
      .touch_literal_i  (touch_literal),
      .checking_o       (checking),
      .size_i           (size),
      .checked_literal_o(checked_literal),
      .commits_o        (commits),
      .touched_o        (touched),
      .set_o            (set),
      .set_literal_o    (set_literal),
      .set_value_o      (set_value),
      .append_o         (append),
      .conflict_o       (conflict),
      .dismiss_i        (walk),
      .position_o       (new_position),
      .literal_o        (new_literal),
      .kind_o           (new_kind),
      .where_o          (new_where),
      .first_o          (new_first),
      .second_o         (new_second),
      .quiet_o          (commit_quiet)
  );

  sparse_trail #(
      .VAR_BITS  (VAR_BITS),
      .WHERE_BITS(WHERE_BITS)
  ) u_trail (
      .clk_i          (clk_i),
      .clear_i        (clear_i),
      .commits_i      (commits),
      .append_i       (append),
      .position_i     (new_position),
      .literal_i      (new_literal),
      .kind_i         (new_kind),
      .where_i        (new_where),
      .first_i        (new_first),
      .second_i       (new_second),
      .seek_i         (seek || search_seek),
      .seek_position_i(seek ? seek_position : search_position),
      .hold_i         (hold),
      .stepping_i     (stepping || undo),
      .pop_i          (pop),
      .unwinding_i    (unwinding || undo),
      .near_top_o     (near_top),
      .position_o     (position),
      .literal_o      (literal),
      .kind_o         (kind),
      .where_o        (where),
      .first_o        (first),
      .second_o       (second),
      .level_o        (level),
      .lowest_o       (lowest),
      .size_o         (size),
      .base_o         (base),
      .root_size_o    (root_size),
      .at_root_o      (at_root)
  );

  sparse_order #(
      .VAR_BITS     (VAR_BITS),
      .ACTIVITY_BITS(ACTIVITY_BITS)
  ) u_order (
      .clk_i          (clk_i),
      .clear_i        (clear_i),
      .last_variable_i(last_variable),
      .bump_i         (marked || undo_bump || bump),
      .age_i          (age),
      .declare_i      (declare),
      .activity_i     (data[ACTIVITY_BITS:1]),
      .update_i       (touched),
      .free_i         (set && !append),
      .literal_i      (set_literal),
      .tick_i         (walk),
      .aged_i         (aged),
      .old_o          (old),
      .best_o         (best),
      .settled_o      (settled)
  );

  sparse_analysis #(
      .VAR_BITS    (VAR_BITS),
      .BANKS       (BANKS),
      .ROW_BITS    (ROW_BITS),
      .ROW_LITERALS(ROW_LITERALS),
      .LINE_BITS   (LINE_BITS),
      .WHERE_BITS  (WHERE_BITS)
  ) u_analysis (
      .clk_i          (clk_i),
      .clear_i        (clear_i),
      .room_i         (room_i),
      .declare_i      (declare),
      .declared_i     (declared[VAR_BITS:1]),
      .append_i       (append),
      .conflict_i     (conflict),
      .new_position_i (new_position),
      .new_variable_i (new_literal[VAR_BITS:1]),
      .new_kind_i     (new_kind),
      .new_clause_i   (new_where[ROW_BITS+2:0]),
      .new_first_i    (new_first),
      .new_second_i   (new_second),
      .checking_i     (checking),
      .bump_o         (bump),
      .bump_literal_o (bump_literal),
      .seek_o         (seek),
      .seek_position_o(seek_position),
      .hold_o         (hold),
      .stepping_o     (stepping),
      .pop_o          (walker_pop),
      .unwinding_o    (unwinding),
      .near_top_i     (near_top),
      .position_i     (position),
      .literal_i      (literal),
      .kind_i         (kind),
      .where_i        (where),
      .first_i        (first),
      .second_i       (second),
      .level_i        (level),
      .lowest_i       (lowest),
      .base_i         (base),
      .root_size_i    (root_size[VAR_BITS-1:0]),
      .at_root_i      (at_root),
      .peek_o         (peek),
      .ask_o          (ask),
      .use_o          (use_row),
      .lent_i         (lent),
      .line_i         (line[LINE_BITS-6:0]),
      .bank_o         (learn_bank),
      .fill_i         (fill),
      .put_o          (put),
      .put_first_o    (put_first),
      .weight_o       (weight),
      .put_literal_o  (put_literal),
      .overflow_i     (overflow),
      .ready_i        (ready),
      .store_o        (learns),
      .watches_o      (watches),
      .walk_i         (walk),
      .marked_o       (marked),
      .found_o        (found),
      .failed_o       (failed),
      .trail_free_i   (trail_free),
      .minimising_o   (minimising),
      .any_lower_o    (any_lower),
      .highest_o      (highest),
      .asserting_o    (asserting),
      .address_o      (address),
      .sure_o         (sure),
      .cancelled_o    (cancelled),
      .surveyed_o     (surveyed),
      .glue_o         (glue),
      .closed_o       (closed),
      .emit_o         (analysis_emit),
      .word_o         (analysis_word)
  );

  sparse_schedule #(
      .VAR_BITS(VAR_BITS),
      .BANKS   (BANKS),
      .ROW_BITS(ROW_BITS)
  ) u_schedule (
      .clk_i        (clk_i),
      .clear_i      (clear_i),
      .idle_i       (resting_o),
      .variables_i  (variables),
      .fill_i       (fill),
      .conflict_i   (conflicts),
      .surveyed_i   (surveyed),
      .glue_i       (glue),
      .learned_i    (closed),
      .crowded_i    (crowded),
      .headway_i    (headway),
      .restart_i    (restart),
      .clean_i      (clean),
      .restart_due_o(restart_due),
      .clean_due_o  (clean_due),
      .starved_o    (starved)
  );

  sparse_search #(
      .VAR_BITS  (VAR_BITS),
      .ROW_BITS  (ROW_BITS),
      .WHERE_BITS(WHERE_BITS)
  ) u_search (
      .clk_i             (clk_i),
      .clear_i           (clear_i),
      .idle_i            (idle_i),
      .busy_i            (busy_i),
      .room_i            (room_i),
      .resting_o         (resting_o),
      .halt_o            (halt),
      .skip_o            (skip),
      .rewind_o          (rewind),
      .finish_o          (finish_o),
      .claim_o           (claim_o),
      .full_o            (search_full),
      .phase_o           (phase_o),
      .muted_o           (muted),
      .variables_i       (variables),
      .assume_i          (assume_literal),
      .unit_i            (unit),
      .loaded_literal_i  (data[VAR_BITS:0]),
      .purge_i           (purge),
      .keep_i            (keep),
      .mute_i            (mute),
      .quiet_i           (nodes_quiet && banks_quiet && commit_quiet),
      .drained_i         (drained),
      .conflict_i        (conflict),
      .conflict_literal_i(new_literal),
      .conflict_kind_i   (new_kind),
      .conflict_where_i  (new_where),
      .offer_o           (offer),
      .guess_o           (guess),
      .offer_literal_o   (offer_literal),
      .offer_kind_o      (offer_kind),
      .offer_where_o     (offer_where),
      .size_i            (size),
      .at_root_i         (at_root),
      .lowest_i          (lowest),
      .literal_i         (literal),
      .kind_i            (kind),
      .where_i           (where),
      .second_i          (second),
      .seek_o            (search_seek),
      .seek_position_o   (search_position),
      .undo_o            (undo),
      .undo_bump_o       (undo_bump),
      .walk_o            (walk),
      .unwinding_i       (unwinding),
      .marked_i          (marked),
      .found_i           (found),
      .failed_i          (failed),
      .trail_free_o      (trail_free),
      .minimising_i      (minimising),
      .any_lower_i       (any_lower),
      .highest_i         (highest),
      .asserting_i       (asserting),
      .address_i         (address),
      .sure_i            (sure),
      .cancelled_i       (cancelled),
      .best_i            (best),
      .settled_i         (settled),
      .old_i             (old),
      .age_o             (age),
      .age_variable_o    (age_variable),
      .aged_o            (aged),
      .restart_due_i     (restart_due),
      .clean_due_i       (clean_due),
      .starved_i         (starved),
      .conflicts_o       (conflicts),
      .headway_o         (headway),
      .restart_o         (restart),
      .clean_o           (clean),
      .cleaned_i         (cleaned),
      .emit_o            (search_emit),
      .word_o            (search_word)
  );

  always @* begin
    word_o = 32'd0;
    if (cleaning && !cleaned) begin
      word_o[`SATFAB_SPARSE_RING_TAG] = `SATFAB_SPARSE_WORD_DROP;
      word_o[ROW_BITS+2:0] = dropped_row;
    end else begin
      {word_o[`SATFAB_SPARSE_RING_TAG], word_o[WHERE_BITS-1:0]} =
          analysis_emit ? analysis_word : search_word;
    end
  end

  assign emit_o = (search_emit || analysis_emit || row_drop) && !muted;
  assign full_o = load_full || search_full;
  assign events_o = {
    clean, restart, append && new_kind == `SATFAB_SPARSE_KIND_DECISION, conflicts, append
  };

  `SATFAB_ASSERT(one_word_a_clock, clear_i || !(search_emit && analysis_emit))
endmodule

`default_nettype wire
