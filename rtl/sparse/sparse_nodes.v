// Propagates the given clauses of two and three literals. Each literal has a list of half nodes, in
// words of LANES. A new word enters every clock, of the same literal or the next:
//
//   head: the list's place    fetch: its word    look: the variables' values    offer
//
// The offer stage hands on one implication a clock, and the pipeline waits while it has more. A
// literal that is still being checked enters at once if nothing waits before it.
`default_nettype none
`include "satfab_checks.vh"

module sparse_nodes #(
    parameter VAR_BITS  = 11,
    parameter LANES     = 4,
    parameter NODE_BITS = 15
) (
    input wire clk_i,
    input wire halt_i,    // propagation stands still
    input wire skip_i,    // it will go on from the trail's end,
    input wire rewind_i,  // or from its start

    input wire                               store_i,          // write a half node
    input wire [              NODE_BITS-1:0] store_address_i,  // where
    input wire [             2*VAR_BITS+3:0] store_node_i,     // see sparse_lane
    input wire                               list_i,           // set a literal's list
    input wire [                 VAR_BITS:0] list_literal_i,   // whose
    input wire                               list_any_i,       // it is not empty
    input wire [NODE_BITS-$clog2(LANES)-1:0] list_first_i,     // its first word
    input wire [NODE_BITS-$clog2(LANES)-1:0] list_last_i,      // its last word

    input wire [  VAR_BITS:0] checked_literal_i,  // in sparse_commit's check stage
    input wire                commits_i,          // it passes, and will be on the trail
    input wire [  VAR_BITS:0] size_i,             // literals on the trail
    input wire                append_i,           // set_literal_i joins the trail,
    input wire [VAR_BITS-1:0] append_position_i,  // at this position
    input wire                set_i,              // a variable gets a value, or loses it
    input wire [  VAR_BITS:0] set_literal_i,      // the variable, and the value if it gets one
    input wire [         1:0] set_value_i,        // bit x: it is now x

    output wire                 offer_o,    // an implication, which is always taken
    output reg  [   VAR_BITS:0] literal_o,  // what is implied
    output wire [NODE_BITS+3:0] hint_o,     // {the half node, the bits that were used}
    output wire [ VAR_BITS-1:0] trigger_o,  // the position of the list's literal
    output reg  [ VAR_BITS-1:0] other_o,    // the node's other variable
    output wire                 quiet_o     // nothing is left to do, if sparse_commit is quiet too
);
  localparam WORD_BITS = NODE_BITS - $clog2(LANES);
  localparam SLOTS = 2 * LANES;
  localparam [NODE_BITS-1:0] LANE_MASK = LANES[NODE_BITS-1:0] - 1'b1;

  reg bypassed_q, head_q, running_q, fetch_q, look_q;
  reg [VAR_BITS-1:0] head_trigger_q, running_trigger_q, fetch_trigger_q, look_trigger_q, trigger_q;
  reg [WORD_BITS-1:0] running_word_q, running_last_q, fetch_word_q, look_word_q, word_q;
  reg [SLOTS-1:0] slots_q;

  reg [SLOTS-1:0] behind;  // an earlier slot offers
  integer s;
  always @* for (s = 0; s < SLOTS; s = s + 1) behind[s] = |(slots_q & ~({SLOTS{1'b1}} << s));
  wire [SLOTS-1:0] first_slot = slots_q & ~behind;
  wire advance = ~|(slots_q & behind);

  // The feed learns a clock late that its literal has bypassed it, and then drops that one.
  wire waiting, left, any;
  wire [VAR_BITS-1:0] waiting_position;
  wire [VAR_BITS:0] waiting_literal;
  wire [WORD_BITS-1:0] first_word, last_word;
  wire bypass = bypassed_q || !waiting;
  wire enter = !head_q || (advance && !running_q);
  wire must_take = !halt_i && (bypassed_q || (waiting && !head_q));
  wire may_take = !halt_i && waiting && !running_q;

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
      .position_o       (waiting_position),
      .literal_o        (waiting_literal),
      .take_i           (must_take || (may_take && advance))
  );

  satfab_ram #(
      .WIDTH(2 * WORD_BITS + 1),
      .DEPTH(2 << VAR_BITS)
  ) u_lists (
      .clk_i          (clk_i),
      .write_i        (list_i),
      .write_address_i(list_literal_i),
      .write_data_i   ({list_any_i, list_last_i, list_first_i}),
      .read_i         (enter),
      .read_address_i (bypass ? checked_literal_i : waiting_literal),
      .read_data_o    ({any, last_word, first_word})
  );

  wire [WORD_BITS-1:0] word = running_q ? running_word_q : first_word;
  wire [SLOTS-1:0] implied;
  wire [SLOTS*(VAR_BITS+1)-1:0] literals;
  wire [SLOTS*VAR_BITS-1:0] others;
  wire [SLOTS*4-1:0] used;

  genvar lane;
  generate
    for (lane = 0; lane < LANES; lane = lane + 1) begin : g_lane
      localparam [NODE_BITS-1:0] LANE = lane;
      // A store empties the rest of its word, so a list needs no padding.
      wire [NODE_BITS-1:0] store_lane = store_address_i & LANE_MASK;
      wire mine = store_lane == LANE;
      sparse_lane #(
          .VAR_BITS (VAR_BITS),
          .WORD_BITS(WORD_BITS)
      ) u_lane (
          .clk_i         (clk_i),
          .store_i       (store_i && (mine || store_lane == 0)),
          .store_word_i  (store_address_i[NODE_BITS-1-:WORD_BITS]),
          .store_node_i  ({store_node_i[2*VAR_BITS+:4] & {4{mine}}, store_node_i[2*VAR_BITS-1:0]}),
          .set_i         (set_i),
          .set_variable_i(set_literal_i[VAR_BITS:1]),
          .set_value_i   (set_value_i),
          .advance_i     (advance),
          .word_i        (word),
          .implies_o     (implied[2*lane+:2]),
          .literals_o    (literals[2*(VAR_BITS+1)*lane+:2*(VAR_BITS+1)]),
          .others_o      (others[2*VAR_BITS*lane+:2*VAR_BITS]),
          .used_o        (used[8*lane+:8])
      );
    end
  endgenerate

  always @(posedge clk_i) begin
    if (halt_i) begin
      bypassed_q <= 1'b0;
      head_q     <= 1'b0;
      running_q  <= 1'b0;
      fetch_q    <= 1'b0;
      look_q     <= 1'b0;
      slots_q    <= 0;
    end else begin
      bypassed_q <= enter && bypass && commits_i;
      if (enter) head_q <= !bypass || commits_i;
      if (advance) begin
        running_q <= running_q ? running_word_q != running_last_q :
            head_q && any && first_word != last_word;
        fetch_q <= running_q || (head_q && any);
        look_q <= fetch_q;
      end
      slots_q <= advance ? implied & {SLOTS{look_q}} : slots_q & ~first_slot;
    end
  end

  always @(posedge clk_i) begin
    if (enter) head_trigger_q <= bypass ? size_i[VAR_BITS-1:0] : waiting_position;
    if (advance) begin
      if (!running_q) {running_last_q, running_trigger_q} <= {last_word, head_trigger_q};
      running_word_q  <= word + 1'b1;
      fetch_word_q    <= word;
      fetch_trigger_q <= running_q ? running_trigger_q : head_trigger_q;
      look_word_q     <= fetch_word_q;
      look_trigger_q  <= fetch_trigger_q;
      word_q          <= look_word_q;
      trigger_q       <= look_trigger_q;
    end
  end

  reg [3:0] chosen_bits;
  reg [NODE_BITS-1:0] address;
  integer t;
  always @* begin
    literal_o = 0;
    other_o = 0;
    chosen_bits = 4'd0;
    address = 0;
    address[NODE_BITS-1-:WORD_BITS] = word_q;
    for (t = 0; t < SLOTS; t = t + 1) begin
      literal_o = literal_o |
          literals[(VAR_BITS+1)*t+:VAR_BITS+1] & {(VAR_BITS + 1) {first_slot[t]}};
      other_o = other_o | others[VAR_BITS*t+:VAR_BITS] & {VAR_BITS{first_slot[t]}};
      chosen_bits = chosen_bits | used[4*t+:4] & {4{first_slot[t]}};
      address = address | t[NODE_BITS:1] & {NODE_BITS{first_slot[t]}};
    end
  end

  assign offer_o   = |slots_q;
  assign hint_o    = {address, chosen_bits};
  assign trigger_o = trigger_q;
  assign quiet_o   = ~|{left, head_q, running_q, fetch_q, look_q, slots_q};

  `SATFAB_ASSERT(an_offer_has_a_reason, !offer_o || chosen_bits != 4'd0)
endmodule

`default_nettype wire
