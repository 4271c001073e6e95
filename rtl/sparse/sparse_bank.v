// Propagates long and learned clauses through two watched literals. A clause lies in consecutive
// rows that never change. Beside its first row is the XOR of its two watched literals, so a watch
// finds the other from its own.
//
// When a literal becomes false its list is detached, and its watches enter a ring of three stages,
// one a clock:
//
//   read: a row of the clause     look: its literals' values     judge
//
// Judge pushes the watch on the list of an open literal, or back on its own. Otherwise it sends it
// round again: for the next row, because the offer register is taken, or because the clause's other
// watch has just moved. So nothing stalls, and the watches' order does not matter. While halted,
// every watch goes back on its own list, and the rows can be read from outside. At other times
// ask_i borrows the first clock in which no watch goes round again.
`default_nettype none
`include "satfab_checks.vh"

module sparse_bank #(
    parameter VAR_BITS     = 11,
    parameter ROW_BITS     = 11,
    parameter ROW_LITERALS = 8,
    parameter LINE_BITS    = 105  // {weight, more rows, last place in use, literals}
) (
    input wire clk_i,
    input wire clear_i,   // back to the state after reset
    input wire halt_i,    // propagation stands still
    input wire skip_i,    // it will go on from the trail's end,
    input wire rewind_i,  // or from its start

    input wire [  VAR_BITS:0] size_i,             // literals on the trail
    input wire                append_i,           // set_literal_i joins the trail,
    input wire [VAR_BITS-1:0] append_position_i,  // at this position
    input wire                set_i,              // a variable gets a value, or loses it
    input wire [  VAR_BITS:0] set_literal_i,      // the variable, and the value if it gets one
    input wire [         1:0] set_value_i,        // bit x: it is now x

    output wire                offer_o,    // a clause implies a literal
    output wire [  VAR_BITS:0] literal_o,  // which
    output wire [ROW_BITS-1:0] row_o,      // the clause's first row
    input  wire                taken_i,    // the offer is taken
    output wire                drained_o,  // every watch is on a list
    output wire                quiet_o,    // nothing is left to do, if sparse_commit is quiet too

    input wire                 store_i,           // write a row
    input wire [ ROW_BITS-1:0] store_row_i,       // which
    input wire [LINE_BITS-1:0] store_line_i,      // its content
    input wire [          3:0] store_age_i,       // its age: see sparse_cleaner
    input wire                 attach_i,          // push a new watch; only when drained
    input wire                 empty_i,           // empty attach_literal_i's list; likewise
    input wire [   ROW_BITS:0] attach_watch_i,    // the watch
    input wire [   VAR_BITS:0] attach_literal_i,  // the literal that it watches
    input wire [   VAR_BITS:0] attach_other_i,    // the clause's other watched literal

    input  wire [ ROW_BITS-1:0] peek_row_i,  // the row to read from outside
    input  wire                 ask_i,       // read it even if not halted
    input  wire                 use_i,       // set its age to 0
    output wire                 lent_o,      // it was asked for and read a clock ago
    output wire [LINE_BITS-1:0] line_o,      // the row that was read a clock ago
    output wire [          3:0] age_o        // the age of the row peeked a clock ago
);
  localparam LITERAL_BITS = VAR_BITS + 1;
  localparam LITERALS_BITS = ROW_LITERALS * LITERAL_BITS;

  reg read_q, fresh_q, look_q, judge_q, paused_q, detached_q, moved_q, offer_q, lent_q;
  reg look_more_q, judge_more_q, look_stale_q, judge_stale_q, found_q, satisfied_q;
  reg [1:0] queued_q;
  reg [ROW_BITS:0] read_watch_q, look_watch_q, judge_watch_q, paused_watch_q;
  reg [ROW_BITS:0] front_watch_q, back_watch_q;
  reg [VAR_BITS:0] read_own_q, look_own_q, judge_own_q, paused_own_q, front_own_q, back_own_q;
  reg [ROW_BITS-1:0] read_row_q, look_row_q, judge_row_q, offer_row_q;
  reg [VAR_BITS:0] look_other_q, judge_other_q, offer_literal_q;
  reg [LITERALS_BITS-1:0] look_literals_q, judge_literals_q;
  reg [ROW_LITERALS-1:0] open_q, true_q;

  // Judge.
  wire waiting, left, lists_busy;
  wire [VAR_BITS:0] waiting_literal, detached_literal;
  wire [ROW_BITS:0] pushed_watch;
  wire [ROW_BITS+1:0] first, next;
  wire [ROW_BITS:0] outdated_watch = {pushed_watch[ROW_BITS:1], !pushed_watch[0]};
  wire [ROW_BITS:0] partner = {judge_watch_q[ROW_BITS:1], !judge_watch_q[0]};
  wire judging = judge_q && !halt_i;
  wire undecided = !satisfied_q && !found_q;
  wire again = judging && (judge_stale_q || (undecided && (judge_more_q || offer_q)));
  wire moves = judging && !judge_stale_q && !satisfied_q && found_q;
  wire is_unit = judging && !again && undecided;
  wire push = (judge_q && !again) || attach_i;
  wire detach = waiting && !halt_i && !push && !queued_q[1] && !(queued_q[0] && detached_q);

  // A true literal is the better watch: it will stay so for longer.
  wire [ROW_LITERALS-1:0] choices = |true_q ? true_q : open_q;
  reg [VAR_BITS:0] found;
  integer place;
  always @* begin
    found = judge_literals_q[LITERALS_BITS-1-:LITERAL_BITS];
    for (place = ROW_LITERALS - 2; place >= 0; place = place - 1) begin
      if (choices[place]) found = judge_literals_q[LITERAL_BITS*place+:LITERAL_BITS];
    end
  end

  wire [ROW_BITS:0] watch = attach_i ? attach_watch_i : judge_watch_q;
  wire [VAR_BITS:0] unmoved = attach_i || empty_i ? attach_literal_i :
      push ? judge_own_q : {waiting_literal[VAR_BITS:1], !waiting_literal[0]};
  wire [VAR_BITS:0] unused_position;
  assign unused_position[VAR_BITS] = 1'b0;

  sparse_feed #(
      .VAR_BITS(VAR_BITS)
  ) u_feed (
      .clk_i            (clk_i),
      .skip_i           (skip_i),
      .rewind_i         (rewind_i),
      .size_i           (size_i),
      .append_i         (append_i),
      .append_position_i(append_position_i),
      .append_literal_i (set_literal_i),
      .waiting_o        (waiting),
      .left_o           (left),
      .position_o       (unused_position[VAR_BITS-1:0]),
      .literal_o        (waiting_literal),
      .take_i           (detach)
  );

  // What enters the ring, by priority: a watch that goes round again, the rest of the list at
  // hand, a list that has had to queue, and one that was just detached.
  wire follows = read_q && fresh_q;
  wire borrowed = ask_i && !lent_q;
  wire held = again || (borrowed && !halt_i);
  wire from_queue = !held && !follows && !paused_q && queued_q[0];
  wire from_lists = !held && !follows && !paused_q && !queued_q[0];
  wire arrives = detached_q && first[ROW_BITS+1];
  wire queues = arrives && !from_lists;
  wire [ROW_BITS:0] held_watch = paused_q ? paused_watch_q : front_watch_q;
  wire [ROW_BITS:0] fresh_watch = follows ? next[ROW_BITS:0] :
      paused_q || queued_q[0] ? held_watch : first[ROW_BITS:0];
  wire [ROW_BITS-1:0] again_row = judge_stale_q || !judge_more_q ? judge_row_q : judge_row_q + 1'b1;
  wire [ROW_BITS:0] entering = again ? judge_watch_q : fresh_watch;
  // The late signals meet the last multiplexer only. A halted ring reads no row of its own.
  wire diverts = halt_i || borrowed || again;
  wire [ROW_BITS-1:0] diverted_row = again ? again_row : peek_row_i;
  wire [ROW_BITS-1:0] entering_row = diverts ? diverted_row : fresh_watch[ROW_BITS:1];

  sparse_watch_lists #(
      .VAR_BITS(VAR_BITS),
      .ROW_BITS(ROW_BITS)
  ) u_lists (
      .clk_i    (clk_i),
      .clear_i  (clear_i),
      .push_i   (push),
      .detach_i (detach || empty_i),
      .literal_i(moves ? found : unmoved),
      .watch_i  (watch),
      .busy_o   (lists_busy),
      .literal_o(detached_literal),
      .watch_o  (pushed_watch),
      .first_o  (first),
      .follow_i (fresh_watch),
      .next_o   (next)
  );

  satfab_ram #(
      .WIDTH(LINE_BITS),
      .DEPTH(1 << ROW_BITS)
  ) u_rows (
      .clk_i          (clk_i),
      .write_i        (store_i),
      .write_address_i(store_row_i),
      .write_data_i   (store_line_i),
      .read_i         (1'b1),
      .read_address_i (entering_row),
      .read_data_o    (line_o)
  );

  wire [VAR_BITS:0] pair;
  satfab_ram #(
      .WIDTH(LITERAL_BITS),
      .DEPTH(1 << ROW_BITS)
  ) u_pairs (
      .clk_i          (clk_i),
      .write_i        (moves || attach_i),
      .write_address_i(watch[ROW_BITS:1]),
      .write_data_i   (attach_i ? attach_literal_i ^ attach_other_i : found ^ judge_other_q),
      .read_i         (1'b1),
      .read_address_i (entering[ROW_BITS:1]),
      .read_data_o    (pair)
  );

  satfab_ram #(
      .WIDTH(4),
      .DEPTH(1 << ROW_BITS)
  ) u_ages (
      .clk_i          (clk_i),
      .write_i        (store_i || use_i),
      .write_address_i(store_i ? store_row_i : peek_row_i),
      .write_data_i   (store_i ? store_age_i : 4'd0),
      .read_i         (1'b1),
      .read_address_i (peek_row_i),
      .read_data_o    (age_o)
  );

  // Look. The last of these is the other watch.
  wire [LITERALS_BITS+VAR_BITS:0] read_literals = {pair ^ read_own_q, line_o[LITERALS_BITS-1:0]};
  wire [LITERALS_BITS+VAR_BITS:0] look_literals = {look_other_q, look_literals_q};
  wire [ROW_LITERALS:0] is_true, is_open;
  genvar g;
  generate
    for (g = 0; g <= ROW_LITERALS; g = g + 1) begin : g_value
      wire [VAR_BITS:0] literal = look_literals[LITERAL_BITS*g+:LITERAL_BITS];
      wire unused_sign = read_literals[LITERAL_BITS*g];
      wire [1:0] value;
      sparse_live_ram #(
          .ADDRESS_BITS(VAR_BITS)
      ) u_values (
          .clk_i          (clk_i),
          .write_i        (set_i),
          .write_address_i(set_literal_i[VAR_BITS:1]),
          .write_data_i   (set_value_i),
          .read_i         (1'b1),
          .read_address_i (read_literals[LITERAL_BITS*g+1+:VAR_BITS]),
          .read_data_o    (value)
      );
      assign is_true[g] = value[literal[0]];
      assign is_open[g] = !value[!literal[0]] && literal != look_other_q;
    end
  endgenerate

  always @(posedge clk_i) begin
    if (clear_i) begin
      {read_q, look_q, judge_q, paused_q, detached_q, moved_q, lent_q} <= 7'd0;
      queued_q <= 2'b00;
    end else begin
      read_q     <= held ? again : follows ? next[ROW_BITS+1] : paused_q || queued_q[0] || arrives;
      look_q     <= read_q;
      judge_q    <= look_q;
      paused_q   <= held && (paused_q || (follows && next[ROW_BITS+1]));
      detached_q <= detach;
      moved_q    <= moves;
      lent_q     <= borrowed && !again;
      if (queues && !from_queue) queued_q <= {queued_q[0], 1'b1};
      if (from_queue && !queues) queued_q <= {1'b0, queued_q[1]};
    end
    if (halt_i || clear_i) offer_q <= 1'b0;
    else offer_q <= is_unit || (offer_q && !taken_i);
  end

  always @(posedge clk_i) begin
    if (follows) {paused_watch_q, paused_own_q} <= {next[ROW_BITS:0], read_own_q};
    if (!queued_q[1]) {back_watch_q, back_own_q} <= {first[ROW_BITS:0], detached_literal};
    if (from_queue || !queued_q[0]) begin
      {front_watch_q, front_own_q} <= queued_q[1] ? {back_watch_q, back_own_q} :
          {first[ROW_BITS:0], detached_literal};
    end

    fresh_q <= !again;
    read_watch_q <= entering;
    read_row_q <= entering_row;
    read_own_q <= again ? judge_own_q : follows ? read_own_q :
        paused_q ? paused_own_q : queued_q[0] ? front_own_q : detached_literal;

    {look_watch_q, look_row_q, look_own_q} <= {read_watch_q, read_row_q, read_own_q};
    {look_other_q, look_literals_q} <= read_literals;
    look_more_q <= line_o[LINE_BITS-6];
    look_stale_q <= (moved_q && read_watch_q == outdated_watch) ||
        (moves && read_watch_q == partner);

    {judge_watch_q, judge_row_q, judge_own_q} <= {look_watch_q, look_row_q, look_own_q};
    {judge_other_q, judge_literals_q, judge_more_q} <= {look_literals, look_more_q};
    judge_stale_q <= look_stale_q || (moves && look_watch_q == partner);
    open_q <= is_open[ROW_LITERALS-1:0];
    true_q <= is_true[ROW_LITERALS-1:0];
    found_q <= |is_open;
    satisfied_q <= is_true[ROW_LITERALS];

    if (!offer_q) {offer_literal_q, offer_row_q} <= {judge_other_q, judge_watch_q[ROW_BITS:1]};
  end

  assign {offer_o, lent_o} = {offer_q, lent_q};
  assign literal_o = offer_literal_q;
  assign row_o = offer_row_q;
  assign drained_o = ~|{read_q, look_q, judge_q, paused_q, queued_q[0], detached_q};
  assign quiet_o = drained_o && ~|{offer_q, lists_busy, left};

  `SATFAB_ASSERT(attaches_only_when_drained, clear_i || !(attach_i || empty_i) || !judge_q)
  `SATFAB_ASSERT(a_paused_list_is_the_only_one, clear_i || !(paused_q && follows))
  `SATFAB_ASSERT(the_queue_has_room, clear_i || !(arrives && queued_q[1]))
endmodule

`default_nettype wire
