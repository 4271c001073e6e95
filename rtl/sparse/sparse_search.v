// The search's state machine: the main loop of CDCL. At a fixpoint it reports new literals of the
// root, restarts, cleans up, assumes or decides. On a conflict it runs the walker, backjumps, and
// asserts the learned clause. The minimiser is still at work on that clause then. Until it is done,
// the search only propagates and decides.
//
// However a solve ends, the search goes back to the root before it rests, so what it has learned
// serves the next one. After a model, that way down streams the literals.
`default_nettype none
`include "core_regs.vh"
`include "satfab_checks.vh"
`include "sparse_regs.vh"

module sparse_search #(
    parameter VAR_BITS   = 11,
    parameter ROW_BITS   = 11,
    parameter WHERE_BITS = 19
) (
    input  wire       clk_i,
    input  wire       clear_i,    // back to the state after reset
    input  wire       idle_i,     // no START since CLEAR or RESUME
    input  wire       busy_i,     // a solve runs, and has not been stopped
    input  wire       room_i,     // the ring has room
    output wire       resting_o,  // the core may be loaded
    output wire       halt_o,     // propagation stands still
    output wire       skip_o,     // it will go on from the trail's end,
    output wire       rewind_o,   // or from its start
    output wire       finish_o,   // the solve ends
    output wire [1:0] claim_o,    // with this claim
    output wire       full_o,     // it ended for lack of room
    output reg  [2:0] phase_o,    // what this clock counts as: a PHASE constant
    output wire       muted_o,    // the word at hand stays out of the ring

    // See sparse_loader.
    input wire [VAR_BITS:0] variables_i,       // how many are declared
    input wire              assume_i,          // assume loaded_literal_i in the next solve
    input wire              unit_i,            // loaded_literal_i holds
    input wire [VAR_BITS:0] loaded_literal_i,  // the literal
    input wire              purge_i,           // a purge begins
    input wire              keep_i,            // LOAD_KEEP
    input wire              mute_i,            // LOAD_MUTE

    // See sparse_commit.
    input  wire                  quiet_i,             // nothing is left to propagate
    input  wire                  drained_i,           // every watch is on a list
    input  wire                  conflict_i,          // an implied literal is false
    input  wire [    VAR_BITS:0] conflict_literal_i,  // which
    input  wire [           1:0] conflict_kind_i,     // its reason's kind
    input  wire [WHERE_BITS-1:0] conflict_where_i,    // and address
    output wire                  offer_o,             // a literal for the trail
    output wire                  guess_o,             // drop it if its variable has a value
    output reg  [    VAR_BITS:0] offer_literal_o,     // which
    output reg  [           1:0] offer_kind_o,        // its reason's kind
    output reg  [WHERE_BITS-1:0] offer_where_o,       // and address

    // See sparse_trail.
    input  wire [    VAR_BITS:0] size_i,           // literals on the trail
    input  wire                  at_root_i,        // there is no decision
    input  wire                  lowest_i,         // the entry shown is the first above the root
    input  wire [    VAR_BITS:0] literal_i,        // its literal
    input  wire [           1:0] kind_i,           // its reason's kind
    input  wire [WHERE_BITS-1:0] where_i,          // and address
    input  wire [  VAR_BITS-1:0] second_i,         // a decision's: the base of the level below
    output wire                  seek_o,           // show the entry at seek_position_o next
    output wire [  VAR_BITS-1:0] seek_position_o,  // which
    output wire                  undo_o,           // pop the top entry
    output wire                  undo_bump_o,      // and bump its variable

    // See sparse_analysis.
    output wire                walk_o,        // take up the conflict
    input  wire                unwinding_i,   // the walker pops what may be a decision
    input  wire                marked_i,      // the entry shown belongs in the proof
    input  wire                found_i,       // it is the unique implication point
    input  wire                failed_i,      // the failed assumptions have all been named
    output wire                trail_free_o,  // the backjump is over
    input  wire                minimising_i,  // the last clause is not finished
    input  wire                any_lower_i,   // it is no unit
    input  wire [VAR_BITS-1:0] highest_i,     // the highest position of its other literals
    input  wire [  VAR_BITS:0] asserting_i,   // the literal that it implies
    input  wire [ROW_BITS+2:0] address_i,     // {its first row, its bank}
    input  wire                sure_i,        // it fits, however little is dropped from it
    input  wire                cancelled_i,   // it has turned out not to fit

    // See sparse_order and sparse_schedule.
    input  wire [  VAR_BITS:0] best_i,          // the literal to decide
    input  wire                settled_i,       // best_i may be used
    input  wire                old_i,           // the activities need ageing
    output wire                age_o,           // age one variable
    output wire [VAR_BITS-1:0] age_variable_o,  // which
    output wire                aged_o,          // all have been aged
    input  wire                restart_due_i,   // a restart is due
    input  wire                clean_due_i,     // a clean-up is due
    input  wire                starved_i,       // the memory counts as full
    output wire                conflicts_o,     // count a conflict
    output wire                headway_o,       // the root has a new literal
    output wire                restart_o,       // a restart begins
    output wire                clean_o,         // a clean-up begins
    input  wire                cleaned_i,       // it, or a purge, ends

    output reg                   emit_o,  // a word for the ring
    output reg  [WHERE_BITS+2:0] word_o   // {tag, data}
);
  localparam [3:0] IDLE = 0,  // at rest, between solves
      PROPAGATE = 1,  // the nodes and banks run, until a conflict or a fixpoint
      UNIT_READ = 2,  // fetches the first literal of the root that the host does not know
      UNIT_HINT = 3,  // names its reason
      UNIT_END = 4,  // names the literal
      REFUTE = 5,  // names the reason of a conflict at the root
      CONCLUDE = 6,  // ends the last step of a refutation
      WALK = 7,  // the walker resolves a conflict
      FOUND = 8,  // fetches the trail's top again, which the walker has left
      BACKJUMP = 9,  // undoes the trail, an entry a clock, and then goes to after_q
      ASSERT = 10,  // offers the literal that the learned clause implies
      REST = 11,  // one clock at the root, after a restart
      CLEAN = 12,  // the cleaner drops clauses
      PURGE = 13,  // the cleaner drops all learned clauses, for the host
      AGE = 14,  // lowers the activities, a variable a clock
      DONE = 15;  // the solve has ended; waits for the banks to drain

  reg [3:0] state_q, after_q;
  reg resting_q, propagating_q, rewinding_q, finish_q, full_q, model_q, bump_q;
  reg solved_q, keep_q, mute_q;
  reg [1:0] claim_q;
  reg [VAR_BITS:0] reported_q, assumptions_q, assumed_q, age_q;

  wire [VAR_BITS:0] assumption;
  satfab_ram #(
      .WIDTH(VAR_BITS + 1),
      .DEPTH(1 << VAR_BITS)
  ) u_assumptions (
      .clk_i          (clk_i),
      .write_i        (assume_i),
      .write_address_i(assumptions_q[VAR_BITS-1:0]),
      .write_data_i   (loaded_literal_i),
      .read_i         (1'b1),
      .read_address_i (assumed_q[VAR_BITS-1:0]),
      .read_data_o    (assumption)
  );

  // What a fixpoint leads to, by priority.
  wire unreported = at_root_i && reported_q != size_i;
  wire assuming = assumed_q != assumptions_q;
  wire complete = size_i == variables_i;
  wire stops = !busy_i || starved_i;
  wire chores = !complete && (restart_due_i || clean_due_i || old_i);
  wire waits = minimising_i && (unreported || stops || chores || complete);
  wire fixpoint = propagating_q && !conflict_i && quiet_i && !waits;
  wire goes_on = !unreported && !stops;
  wire false_assumption = conflict_kind_i == `SATFAB_SPARSE_KIND_DECISION;
  wire refutes = at_root_i && !false_assumption;

  wire undoes = state_q == BACKJUMP && room_i;
  wire undoes_decision = (undoes || unwinding_i) && kind_i == `SATFAB_SPARSE_KIND_DECISION;
  wire lands = lowest_i || (after_q == ASSERT && any_lower_i && second_i <= highest_i);
  wire unsure = any_lower_i && minimising_i && !sure_i;
  wire asserts = state_q == ASSERT && room_i && drained_i && !unsure;

  // Unless the backjump ends, which is known late.
  reg [3:0] state_d;
  always @* begin
    state_d = state_q;
    case (state_q)
      IDLE: state_d = busy_i ? PROPAGATE : purge_i ? PURGE : IDLE;
      PROPAGATE: begin
        if (conflict_i) begin
          if (refutes && !minimising_i) state_d = unreported ? UNIT_READ : REFUTE;
          else if (walk_o) state_d = WALK;
        end else if (fixpoint) begin
          if (unreported) state_d = UNIT_READ;
          else if (stops || (complete && !assuming)) state_d = at_root_i ? DONE : BACKJUMP;
          else if (chores && !at_root_i) state_d = BACKJUMP;
          else if (chores) state_d = clean_due_i ? CLEAN : old_i ? AGE : REST;
        end
      end
      UNIT_READ: state_d = UNIT_HINT;
      UNIT_HINT: if (room_i) state_d = UNIT_END;
      UNIT_END: state_d = unreported ? UNIT_HINT : PROPAGATE;
      REFUTE: if (room_i) state_d = CONCLUDE;
      CONCLUDE: state_d = DONE;
      WALK: state_d = found_i ? FOUND : failed_i ? CONCLUDE : WALK;
      FOUND: state_d = BACKJUMP;
      BACKJUMP: ;
      ASSERT: if (asserts) state_d = PROPAGATE;
      REST: state_d = PROPAGATE;
      CLEAN: if (cleaned_i) state_d = PROPAGATE;
      PURGE: if (cleaned_i) state_d = IDLE;
      AGE: if (aged_o) state_d = PROPAGATE;
      default: if (!busy_i && drained_i) state_d = IDLE;
    endcase
  end

  wire solves = fixpoint && goes_on && complete && !assuming;
  wire gives_up = fixpoint && !unreported && starved_i;

  always @(posedge clk_i) begin
    if (clear_i) begin
      state_q <= IDLE;
      {resting_q, propagating_q, rewinding_q, finish_q, full_q, solved_q} <= 6'b100000;
      reported_q <= 0;
    end else begin
      state_q <= undoes && undoes_decision && lands ? after_q : state_d;
      resting_q <= state_d == IDLE;
      propagating_q <= state_d == PROPAGATE;
      finish_q <= solves || gives_up || state_q == CONCLUDE;
      full_q <= gives_up || (full_q && !idle_i);
      rewinding_q <= clean_o || purge_i || (rewinding_q && !cleaned_i);
      if (state_q == DONE) solved_q <= 1'b1;
      if (state_q == UNIT_HINT && room_i) reported_q <= reported_q + 1'b1;
    end

    if (clear_i || state_q == DONE) begin
      assumptions_q <= 0;
      assumed_q <= 0;
      {keep_q, mute_q} <= 2'b00;
    end else begin
      if (keep_i) keep_q <= solved_q;
      if (mute_i) mute_q <= 1'b1;
      if (assume_i) assumptions_q <= assumptions_q + 1'b1;
      // A decision's `where` is the number of assumptions that held before it.
      if (undoes_decision) assumed_q <= where_i[VAR_BITS:0];
      else if (offer_o && propagating_q && assuming) assumed_q <= assumed_q + 1'b1;
    end

    claim_q <= !propagating_q ? `SATFAB_CORE_CLAIM_UNSAT :
        starved_i ? `SATFAB_CORE_CLAIM_NONE : `SATFAB_CORE_CLAIM_SAT;
    if (propagating_q) begin
      after_q <= conflict_i ? ASSERT : stops || complete ? DONE : REST;
      model_q <= !conflict_i && !stops && complete;
    end
    if (state_q != BACKJUMP || room_i) bump_q <= state_q == FOUND;
    age_q <= age_o ? age_q + 1'b1 : 0;
  end

  always @* begin
    offer_where_o = 0;
    if (propagating_q) begin
      offer_literal_o = assuming ? assumption : best_i;
      offer_kind_o = `SATFAB_SPARSE_KIND_DECISION;
      offer_where_o[VAR_BITS:0] = assumed_q;
    end else if (state_q == ASSERT && any_lower_i) begin
      offer_literal_o = asserting_i;
      offer_kind_o = `SATFAB_SPARSE_KIND_ROW;
      offer_where_o[ROW_BITS+2:0] = address_i;
    end else begin
      offer_literal_o = state_q == ASSERT ? asserting_i : loaded_literal_i;
      offer_kind_o = `SATFAB_SPARSE_KIND_FACT;
      offer_where_o[VAR_BITS:0] = offer_literal_o;
    end
  end

  // A reason's kind is the tag of its hint. A decision's stands for the literal that negates it.
  wire of_conflict = propagating_q || state_q == REFUTE;
  wire reports = state_q == BACKJUMP || state_q == UNIT_END;  // a model needs these words
  wire [1:0] kind = of_conflict ? conflict_kind_i : kind_i;
  wire [VAR_BITS:0] literal = of_conflict ? conflict_literal_i : literal_i;
  always @* begin
    word_o = {1'b0, kind, of_conflict ? conflict_where_i : where_i};
    if (kind == `SATFAB_SPARSE_KIND_DECISION || found_i || reports) begin
      word_o = 0;
      word_o[WHERE_BITS+:3] = state_q == UNIT_END ? `SATFAB_SPARSE_WORD_UNIT :
          `SATFAB_SPARSE_WORD_LITERAL;
      word_o[VAR_BITS:0] = {literal[VAR_BITS:1], literal[0] ^ (of_conflict || state_q == WALK)};
    end
    if (state_q == ASSERT || state_q == CONCLUDE || state_q == CLEAN) begin
      word_o = 0;
      word_o[WHERE_BITS+:3] = `SATFAB_SPARSE_WORD_END;
      word_o[1:0] = state_q == CONCLUDE ? `SATFAB_SPARSE_END_CONCLUDE :
          state_q == CLEAN ? `SATFAB_SPARSE_END_CLEANED : `SATFAB_SPARSE_END_STEP;
    end

    case (state_q)
      PROPAGATE: emit_o = walk_o;
      UNIT_HINT, REFUTE: emit_o = room_i;
      UNIT_END, CONCLUDE: emit_o = 1'b1;
      WALK: emit_o = marked_i;
      BACKJUMP: emit_o = room_i && model_q;
      ASSERT: emit_o = asserts && !any_lower_i;
      CLEAN: emit_o = cleaned_i;
      default: emit_o = 1'b0;
    endcase

    case (state_q)
      PROPAGATE: begin
        if (conflict_i ? minimising_i : quiet_i && waits) phase_o = `SATFAB_SPARSE_PHASE_MINIMISE;
        else if (conflict_i) phase_o = `SATFAB_SPARSE_PHASE_ANALYSE;
        else phase_o = quiet_i ? `SATFAB_SPARSE_PHASE_DECIDE : `SATFAB_SPARSE_PHASE_PROPAGATE;
      end
      WALK, FOUND: phase_o = `SATFAB_SPARSE_PHASE_ANALYSE;
      ASSERT: phase_o = unsure ? `SATFAB_SPARSE_PHASE_MINIMISE : `SATFAB_SPARSE_PHASE_BACKJUMP;
      BACKJUMP, REST: phase_o = `SATFAB_SPARSE_PHASE_BACKJUMP;
      CLEAN, AGE: phase_o = `SATFAB_SPARSE_PHASE_CLEAN;
      default: phase_o = `SATFAB_SPARSE_PHASE_REPORT;
    endcase
    if (!room_i && halt_o) phase_o = `SATFAB_SPARSE_PHASE_STALL;
  end

  assign resting_o = resting_q;
  assign halt_o = conflict_i || !propagating_q;
  assign skip_o = halt_o && !resting_q;
  assign rewind_o = rewinding_q || (resting_q && busy_i && !keep_q);
  assign muted_o = mute_q && !reports;
  assign {finish_o, claim_o, full_o} = {finish_q, claim_q, full_q};
  assign offer_o = unit_i || (asserts && !cancelled_i) ||
      (fixpoint && goes_on && !chores && (assuming || (!complete && settled_i)));
  assign guess_o = propagating_q && !assuming;
  assign seek_o = state_q == UNIT_READ || state_q == UNIT_HINT || state_q == UNIT_END;
  assign seek_position_o = reported_q[VAR_BITS-1:0];
  assign {undo_o, undo_bump_o} = {undoes, undoes && bump_q};
  assign walk_o = propagating_q && conflict_i && !refutes && room_i && !minimising_i;
  assign trail_free_o = state_q != FOUND && state_q != BACKJUMP;
  assign headway_o = state_q == UNIT_END;
  assign aged_o = state_q == AGE && age_q == variables_i;
  assign {age_o, age_variable_o} = {state_q == AGE && !aged_o, age_q[VAR_BITS-1:0]};
  assign conflicts_o = (walk_o && !false_assumption) || (state_q == REFUTE && room_i);
  assign restart_o = fixpoint && goes_on && !complete && restart_due_i;
  assign clean_o = fixpoint && goes_on && !complete && at_root_i && clean_due_i;

  `SATFAB_ASSERT(rests_at_the_root, clear_i || state_q != DONE || at_root_i)
  `SATFAB_ASSERT(loads_only_at_rest, clear_i || !(assume_i || unit_i || purge_i) || resting_o)
endmodule

`default_nettype wire
