// Shortens the learned clause while the search goes on. During the walk it lists the clause's
// literals of lower levels, each once; those are the members. They stay on the trail through the
// backjump, so the rest of the work needs nothing that propagation changes:
//
//   1. Survey:   bump each member, and note its level.
//   2. Search:   drop each member that the others imply, through any chain of reasons. The search
//                is depth first. It ends early once the next conflict is waiting, or once it has
//                entered half as many reasons as the core has variables.
//   3. Hints:    name the reasons that the search has used, in the order of resolution.
//   4. Literals: hand the members that are left to sparse_learner.
//
// Each pass sends positions down one pipeline, one a clock:
//
//   issue: a position     show: its trail entry and its mark     judge
`default_nettype none
`include "satfab_checks.vh"
`include "sparse_regs.vh"

module sparse_minimiser #(
    parameter VAR_BITS   = 11,
    parameter ROW_BITS   = 11,
    parameter WHERE_BITS = 19
) (
    input wire clk_i,
    input wire clear_i,  // back to the state after reset
    input wire room_i,   // the ring has room

    input  wire                declare_i,         // wipe the mark of a new position
    input  wire [VAR_BITS-1:0] declared_i,        // which
    input  wire                walk_i,            // a walk begins
    input  wire                lower_i,           // it meets a literal of a lower level
    input  wire [VAR_BITS-1:0] lower_position_i,  // that literal's position
    input  wire                found_i,           // it ends, with a clause to learn
    input  wire                trail_free_i,      // the backjump is over
    input  wire                hurry_i,           // the next conflict is waiting
    output wire                busy_o,            // from found_i until the clause is stored
    output wire                any_o,             // the clause has a member, until the next walk
    output wire [VAR_BITS-1:0] highest_o,         // the highest position of one
    output wire [VAR_BITS-1:0] listed_o,          // members listed so far

    // See sparse_trail.
    output wire                  seek_o,           // show the entry at seek_position_o next
    output wire [  VAR_BITS-1:0] seek_position_o,  // which
    output wire                  hold_o,           // go on showing the same entry
    input  wire [  VAR_BITS-1:0] position_i,       // of the entry shown
    input  wire [    VAR_BITS:0] literal_i,        // its literal
    input  wire [           1:0] kind_i,           // its reason's kind
    input  wire [WHERE_BITS-1:0] where_i,          // that reason's address
    input  wire [  VAR_BITS-1:0] first_i,          // a node's antecedents
    input  wire [  VAR_BITS-1:0] second_i,         // the other one
    input  wire [           5:0] level_i,          // its decision level
    input  wire [  VAR_BITS-1:0] root_size_i,      // literals below the first decision

    // See sparse_reader.
    output wire                read_o,              // read a reason
    output wire [ROW_BITS+2:0] clause_o,            // which
    output wire                stop_o,              // read no more of it
    input  wire                located_i,           // a position is shown
    input  wire                located_last_i,      // it is the reason's last
    input  wire [VAR_BITS-1:0] located_position_i,  // the position

    // The entry being judged.
    output wire [  VAR_BITS-1:0] position_o,  // its place
    output wire [    VAR_BITS:0] literal_o,   // its literal
    output wire [           1:0] kind_o,      // its reason's kind
    output wire [WHERE_BITS-1:0] where_o,     // that reason's address
    input  wire                  checking_i,  // sparse_commit cannot take a bump
    output wire                  bump_o,      // its variable's activity is to rise
    output wire                  hint_o,      // its reason belongs in the proof
    output wire                  keep_o,      // its negation belongs in the clause

    output wire              surveyed_o,  // the survey ends
    output wire [       6:0] glue_o,      // from then on: the members' levels
    output wire              begin_o,     // keep_o is about to come
    output wire [VAR_BITS:0] kept_o,      // the clause's size, from a clock before that
    output wire              close_o,     // the last keep_o has come
    input  wire              closed_i     // and the clause is stored
);
  localparam [3:0] IDLE = 0,  // lists the members, if a walk is under way
      WAIT = 1,  // waits for the backjump
      SURVEY = 2,  // pass 1
      SCAN = 3,  // judges the top frame's antecedents; with no frame, the members
      ENTER = 4,  // begins on the reason of the literal that was judged last
      FINISH = 5,  // marks the top frame's literal, and pops it
      RESUME = 6,  // fetches the entry of the frame below, to scan its reason again
      HINTS = 7,  // pass 3
      LITERALS = 8,  // pass 4
      CLOSE = 9;  // waits until the clause is stored
  localparam [1:0] NONE = 0,  // the marks: a literal that has not been met
      MEMBER = 1,  // a member that has not been tried
      KNOWN = 2,  // a member that has, or a literal that the members imply
      FAILED = 3;  // a literal that they do not imply

  reg [3:0] state_q;
  reg seek_q, any_q, probe_q, write_q, implied_q, resumed_q;
  reg [1:0] write_mark_q;
  reg [VAR_BITS-1:0] size_q, highest_q, probe_position_q, write_position_q;
  reg [VAR_BITS:0] kept_q;
  // The list is read backwards, which puts most antecedents before what they imply.
  reg [VAR_BITS:0] index_q;  // of the next member to issue, or -1
  reg [VAR_BITS:0] unjudged_q;  // likewise, of the next to be judged

  reg issue_q, issue_last_q, show_q, show_last_q, judge_q, last_q, given_q;
  reg [VAR_BITS-1:0] issue_position_q, position_q, first_q, second_q;
  reg [VAR_BITS:0] literal_q;
  reg [1:0] mark_q, kind_q;
  reg [WHERE_BITS-1:0] where_q;

  // What was judged a clock ago, for ENTER.
  reg entered_member_q, entered_node_q, entered_alone_q;
  reg [VAR_BITS-1:0] entered_position_q, entered_first_q, entered_second_q;
  reg [ROW_BITS+2:0] entered_clause_q;

  wire enters = state_q == ENTER, finishes = state_q == FINISH;
  wire stalls = state_q == SURVEY && judge_q && checking_i;
  wire starts = trail_free_i && !probe_q && !write_q;
  wire drained = !issue_q && !show_q && !judge_q;
  wire any_left = !index_q[VAR_BITS];
  wire passed = !any_left && drained;

  wire no_frame, one_frame, frame_member, recorded, spent, level_hopeless;
  wire [VAR_BITS-1:0] frame_position, framed;
  wire hurries = hurry_i || spent;
  wire scans_list = state_q == SCAN && no_frame;
  wire search_ends = scans_list && (passed || hurries);
  wire takes_record = state_q == HINTS && recorded && room_i;
  wire takes_member = any_left && ((state_q == SURVEY && !stalls) || scans_list ||
                                   (finishes && one_frame) || (state_q == LITERALS && room_i));
  // A member that is not implied stays in the clause, which is as good for the frame below.
  wire holds = implied_q || frame_member;
  wire resumes = finishes && !one_frame && holds;

  sparse_frames #(
      .VAR_BITS(VAR_BITS)
  ) u_frames (
      .clk_i     (clk_i),
      .clear_i   (clear_i),
      .push_i    (enters && !resumed_q),
      .position_i(entered_position_q),
      .member_i  (entered_member_q),
      .pop_i     (finishes),
      .record_i  (implied_q || !frame_member),
      .spent_o   (spent),
      .forget_i  (state_q == WAIT),
      .empty_o   (no_frame),
      .single_o  (one_frame),
      .position_o(frame_position),
      .member_o  (frame_member),
      .recorded_o(recorded),
      .take_i    (takes_record),
      .next_o    (framed)
  );

  sparse_levels #(
      .VAR_BITS(VAR_BITS)
  ) u_levels (
      .clk_i     (clk_i),
      .forget_i  (state_q == WAIT),
      .advance_i (!stalls),
      .level_i   (level_i),
      .position_i(position_q),
      .note_i    (bump_o),
      .hopeless_o(level_hopeless),
      .glue_o    (glue_o)
  );

  wire appends = write_q && write_mark_q == MEMBER;
  wire rewinds = state_q == WAIT || state_q == HINTS || surveyed_o;
  wire [VAR_BITS:0] last_index = {1'b0, size_q} - 1'b1;
  wire [VAR_BITS:0] index_d = takes_member ? index_q - 1'b1 :
      rewinds ? last_index : enters ? unjudged_q : index_q;
  wire [VAR_BITS-1:0] listed;
  satfab_ram #(
      .WIDTH(VAR_BITS),
      .DEPTH(1 << VAR_BITS)
  ) u_list (
      .clk_i          (clk_i),
      .write_i        (appends),
      .write_address_i(size_q),
      .write_data_i   (write_position_q),
      .read_i         (1'b1),
      .read_address_i (index_d[VAR_BITS-1:0]),
      .read_data_o    (listed)
  );

  wire [1:0] mark;
  sparse_live_ram #(
      .WIDTH       (2),
      .ADDRESS_BITS(VAR_BITS)
  ) u_marks (
      .clk_i          (clk_i),
      .write_i        (write_q),
      .write_address_i(write_position_q),
      .write_data_i   (write_mark_q),
      .read_i         (1'b1),
      .read_address_i (seek_q ? seek_position_o : lower_position_i),
      .read_data_o    (mark)
  );

  wire hopeless = level_hopeless || kind_q == `SATFAB_SPARSE_KIND_DECISION;
  wire member = mark_q == MEMBER;
  wire known = given_q || mark_q == KNOWN;
  wire judges = state_q == SCAN && judge_q && !search_ends;
  wire [3:0] after_known = last_q ? FINISH : SCAN;
  // A hopeless member stays in the clause, so a reason may rest on it.
  wire [3:0] after_hopeless = no_frame ? SCAN : known || member ? after_known : FINISH;
  wire wipes = judge_q && (state_q == HINTS || state_q == LITERALS);

  // Unless the literal being judged is hopeless, which is known late.
  reg [3:0] state_d;
  always @* begin
    state_d = state_q;
    case (state_q)
      IDLE: if (found_i) state_d = WAIT;
      WAIT: if (starts) state_d = any_q ? SURVEY : IDLE;
      SURVEY: if (passed) state_d = SCAN;
      SCAN: begin
        if (search_ends) state_d = HINTS;
        else if (judge_q && no_frame) state_d = member ? ENTER : SCAN;
        else if (judge_q && known) state_d = after_known;
        else if (judge_q) state_d = mark_q == FAILED || hurries ? FINISH : ENTER;
      end
      ENTER: state_d = SCAN;
      FINISH: state_d = one_frame ? SCAN : holds ? RESUME : FINISH;
      RESUME: if (judge_q) state_d = ENTER;
      HINTS: if (begin_o) state_d = LITERALS;
      LITERALS: if (passed) state_d = CLOSE;
      default: if (closed_i) state_d = IDLE;
    endcase
  end

  always @(posedge clk_i) begin
    if (clear_i) begin
      state_q <= IDLE;
      {seek_q, probe_q, write_q, issue_q, show_q, judge_q} <= 6'd0;
      size_q <= 0;
    end else begin
      state_q <= hopeless && judges ? after_hopeless : state_d;
      if (state_q == WAIT) seek_q <= starts && any_q;
      if (state_q == LITERALS) seek_q <= !passed;
      probe_q <= lower_i;
      write_q <= (probe_q && mark == NONE) || finishes || wipes || declare_i;
      if (appends) size_q <= size_q + 1'b1;
      else if (close_o) size_q <= 0;

      if (enters) begin
        {issue_q, show_q, judge_q} <= {entered_node_q && !entered_alone_q, entered_node_q, 1'b0};
      end else if (finishes || search_ends) begin
        {issue_q, show_q, judge_q} <= {finishes && (takes_member || resumes), 2'b00};
      end else if (!stalls) begin
        issue_q <= takes_member || takes_record || (state_q == SCAN && !no_frame && located_i);
        {show_q, judge_q} <= {issue_q, show_q};
      end
    end
  end

  always @(posedge clk_i) begin
    if (walk_i) any_q <= 1'b0;
    if (lower_i && (!any_q || lower_position_i > highest_q)) begin
      {any_q, highest_q} <= {1'b1, lower_position_i};
    end
    probe_position_q <= lower_position_i;
    write_mark_q <= probe_q ? MEMBER : !finishes ? NONE : holds ? KNOWN : FAILED;
    write_position_q <= probe_q ? probe_position_q : finishes ? frame_position :
        wipes ? position_q : declared_i;

    index_q <= index_d;
    if (state_q == SURVEY) {unjudged_q, kept_q} <= {last_index, {1'b0, size_q} + 1'b1};
    if (scans_list && judge_q) unjudged_q <= unjudged_q - 1'b1;
    if (finishes && implied_q && frame_member) kept_q <= kept_q - 1'b1;
    if (!finishes) implied_q <= known || (member && hopeless);
    resumed_q <= state_q == RESUME;

    if (!stalls) begin
      issue_position_q <= enters ? entered_second_q : takes_member ? listed :
          state_q == SCAN ? located_position_i : framed;
      issue_last_q <= enters || located_last_i;
      show_last_q <= enters ? entered_alone_q : issue_last_q;
      {position_q, literal_q, kind_q, where_q} <= {position_i, literal_i, kind_i, where_i};
      {first_q, second_q, mark_q, last_q} <= {first_i, second_i, mark, show_last_q};
      // A long reason names its own literal too.
      given_q <= position_i < root_size_i || position_i == frame_position;
    end
    {entered_position_q, entered_first_q, entered_second_q} <= {position_q, first_q, second_q};
    {entered_member_q, entered_alone_q} <= {member, first_q == second_q};
    entered_node_q <= kind_q == `SATFAB_SPARSE_KIND_NODE;
    entered_clause_q <= where_q[ROW_BITS+2:0];
  end

  assign {busy_o, any_o, highest_o, listed_o} = {state_q != IDLE, any_q, highest_q, size_q};
  assign {seek_o, hold_o} = {seek_q, stalls};
  assign seek_position_o = enters ? entered_first_q : issue_position_q;
  assign {read_o, clause_o} = {enters && !entered_node_q, entered_clause_q};
  assign stop_o = enters || finishes;
  assign {position_o, literal_o, kind_o, where_o} = {position_q, literal_q, kind_q, where_q};
  assign bump_o = state_q == SURVEY && judge_q && !checking_i;
  assign hint_o = state_q == HINTS && judge_q && mark_q == KNOWN;
  assign keep_o = state_q == LITERALS && judge_q && mark_q != NONE;
  assign surveyed_o = state_q == SURVEY && passed;
  assign begin_o = state_q == HINTS && !recorded && drained;
  assign {kept_o, close_o} = {kept_q, state_q == CLOSE};

  `SATFAB_ASSERT(has_the_trail_alone, clear_i || !seek_q || trail_free_i)
  `SATFAB_ASSERT(one_clause_at_a_time, clear_i || !walk_i || !busy_o)
endmodule

`default_nettype wire
