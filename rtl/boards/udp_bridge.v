// Carries out the UDP link's requests as a Wishbone B4 classic master (docs/udp-link.md).
// A request changes something only if it names the bridge's position, and then moves it on. So
// requests may be repeated, lost or reordered, and each write still happens once and in order.
// Between requests the bridge can watch a sparse core's proof ring, and push its words unasked.
`default_nettype none
`include "satfab_checks.vh"
`include "sparse_regs.vh"

module udp_bridge (
    input  wire        clk_i,
    input  wire        rst_i,
    // A whole datagram. Its last word, the CRC, is taken when the reply is complete.
    input  wire        request_valid_i,
    output wire        request_ready_o,
    input  wire [31:0] request_data_i,
    input  wire        request_last_i,
    input  wire        reply_room_i,
    output wire        reply_valid_o,
    output wire [31:0] reply_data_o,
    output wire        reply_last_o,
    output wire        wb_stb_o,         // also serves as cyc
    output wire        wb_we_o,
    output wire [15:0] wb_adr_o,
    output wire [31:0] wb_dat_o,
    input  wire [31:0] wb_dat_i,
    input  wire        wb_ack_i,
    output wire        setting_o,        // this request's peer is the one to push to
    output wire        pushing_o         // this reply is a push
);
  localparam [15:0] REQUEST_MAGIC = 16'h7173, REPLY_MAGIC = 16'h7273;  // "sq" and "sr"
  localparam [15:0] PUSH_MAGIC = 16'h7073;  // "sp"
  localparam [7:0] VERSION = 8'd1;
  localparam [7:0] ASK = 8'd0, WRITE = 8'd1, CLAIM = 8'd2, RELEASE = 8'd3, BEAT = 8'd4;
  localparam [8:0] MOST_READS = 9'd363;  // with five more words, they fill a frame
  localparam [1:0] SET_CURSOR = 2'd0, SET_LIMIT = 2'd1, SET_MODE = 2'd2;
  // One bit of state_q each.
  localparam KIND = 0, SESSION = 1, POSITION = 2, DECIDE = 3, TAG = 4, COMMAND = 5, WRITING = 6;
  localparam READING = 7, TRAILER = 8, BEATS = 9, FLAGS = 10, DISCARD = 11;
  // A push: read the ring's head, count the new words, see whether they are enough, and send the
  // first two words. READING to FLAGS send the rest, and FREE raises the ring's tail.
  localparam POLL = 12, POLLING = 13, MEASURE = 14, WEIGH = 15, OFFER = 16, FIRST = 17, FREE = 18;
  localparam FREEING = 19, STATES = 20;

  reg [STATES-1:0] state_q;
  reg [31:0] owner_q, position_q, session_q;
  reg [15:0] beats_q;
  reg owned_q;
  // About this request.
  reg ours_q, known_q, mine_q, in_step_q, writes_q;
  reg [7:0] kind_q;
  reg [8:0] count_q, reads_left_q;
  reg stb_q, we_q, put_q, put_last_q;
  reg [15:0] address_q;
  reg [31:0] word_q, reply_q;
  reg setting_q, set_q;  // this command is for the bridge itself; word_q is one of its words
  // The stream of pushes. The cursor is the number of the next word.
  reg [31:0] cursor_q;
  reg [15:0] limit_q, waiting_q;
  reg [8:0] batch_q;
  reg streaming_q, frees_q;
  // About this push.
  reg pushing_q, at_rest_q, whole_q, allowed_q, due_q;

  wire more = request_valid_i && !request_last_i;
  wire ends = request_valid_i && request_last_i;
  wire claims = known_q && in_step_q && kind_q == CLAIM;
  wire releases = mine_q && in_step_q && kind_q == RELEASE;
  wire writes = mine_q && in_step_q && kind_q == WRITE;
  wire reads_on = count_q != 9'd0 && reads_left_q != 9'd0;
  wire writes_on = count_q != 9'd0 && more;
  wire [15:0] next_address = address_q + 16'd1;
  wire past_limit = $signed(limit_q - cursor_q[15:0]) < 16'sd0;
  wire whole = waiting_q >= {7'd0, batch_q};
  wire last_push = pushing_q && !whole_q;

  // It touches only these two bits, so that a state's logic depends on its neighbours alone.
  task go(input [4:0] from, input [4:0] to);
    begin
      state_q[from] <= 1'b0;
      state_q[to]   <= 1'b1;
    end
  endtask

  always @(posedge clk_i) begin
    put_q      <= 1'b0;
    put_last_q <= state_q[FLAGS];
    set_q      <= 1'b0;
    if (wb_ack_i) stb_q <= 1'b0;

    if (state_q[KIND]) begin
      ours_q    <= request_data_i[15:0] == REQUEST_MAGIC;
      known_q   <= request_data_i[23:16] == VERSION;
      kind_q    <= request_data_i[31:24];
      pushing_q <= 1'b0;
      if (more) go(KIND, SESSION);
      else if (streaming_q) go(KIND, POLL);
    end
    if (state_q[SESSION]) begin
      session_q <= request_data_i;
      if (ends) go(SESSION, KIND);
      if (more) go(SESSION, POSITION);
    end
    if (state_q[POSITION]) begin
      mine_q    <= known_q && owned_q && session_q == owner_q;
      in_step_q <= request_data_i == position_q;
      if (ends) go(POSITION, KIND);
      if (more && ours_q) go(POSITION, DECIDE);
      if (more && !ours_q) go(POSITION, DISCARD);
    end
    if (state_q[DECIDE]) begin
      reply_q      <= {8'd0, VERSION, REPLY_MAGIC};
      reads_left_q <= MOST_READS;
      writes_q     <= writes;
      if (ends || (more && kind_q == BEAT)) go(DECIDE, DISCARD);
      else if (more && reply_room_i) begin
        put_q <= 1'b1;
        go(DECIDE, TAG);
      end
    end
    if (state_q[TAG]) begin
      reply_q <= request_data_i;
      put_q   <= 1'b1;
      if (claims || releases || writes_q) position_q <= position_q + 32'd1;
      if (claims) owner_q <= session_q;
      if (claims || releases) owned_q <= claims;
      if (claims || releases) streaming_q <= 1'b0;
      mine_q <= claims || (mine_q && !releases);
      go(TAG, COMMAND);
    end
    // The words of a request that is not the owner's all pass as commands that do nothing.
    if (state_q[COMMAND]) begin
      we_q      <= request_data_i[31];
      setting_q <= request_data_i[30];
      count_q   <= request_data_i[24:16];
      address_q <= request_data_i[15:0];
      if (ends) go(COMMAND, TRAILER);
      else if (more && mine_q && (kind_q == ASK || kind_q == WRITE)) begin
        if (request_data_i[31]) go(COMMAND, WRITING);
        else go(COMMAND, READING);
      end
    end
    // A clock passes between two writes, which keeps ACK out of the queue's timing.
    if (state_q[WRITING] && !stb_q) begin
      word_q <= request_data_i;
      stb_q  <= writes_on && writes_q && !setting_q;
      set_q  <= writes_on && writes_q && setting_q;
      if (writes_on) count_q <= count_q - 9'd1;
      else if (request_valid_i) go(WRITING, COMMAND);
    end
    if (state_q[READING]) begin
      reply_q <= wb_dat_i;
      put_q   <= stb_q && wb_ack_i;
      if (stb_q && wb_ack_i) address_q <= {next_address[15] || pushing_q, next_address[14:0]};
      if (!stb_q || wb_ack_i) begin
        stb_q   <= reads_on;
        count_q <= count_q - 9'd1;
        if (reads_on) reads_left_q <= reads_left_q - 9'd1;
        else if (pushing_q) go(READING, TRAILER);
        else go(READING, COMMAND);
      end
    end
    if (state_q[TRAILER]) begin
      reply_q <= position_q;
      put_q   <= 1'b1;
      go(TRAILER, BEATS);
    end
    // With a word less, the shortest frame would have 58 bytes. LiteEth 2024.12 pads such a frame,
    // but then fails to pad the next.
    if (state_q[BEATS]) begin
      reply_q <= {16'd0, beats_q};
      put_q   <= 1'b1;
      go(BEATS, FLAGS);
    end
    if (state_q[FLAGS]) begin
      reply_q <= {28'd0, last_push, 1'b1, owned_q, mine_q};
      put_q   <= 1'b1;
      if (pushing_q) go(FLAGS, FREE);
      else go(FLAGS, DISCARD);
    end
    if (state_q[DISCARD] && ends) begin
      if (ours_q && mine_q) beats_q <= beats_q + 16'd1;
      go(DISCARD, KIND);
    end

    if (set_q && address_q[1:0] == SET_CURSOR) cursor_q <= word_q;
    if (set_q && address_q[1:0] == SET_LIMIT) limit_q <= word_q[15:0];
    if (set_q && address_q[1:0] == SET_MODE) begin
      {frees_q, streaming_q, batch_q} <= {word_q[17:16], word_q[8:0]};
    end
    if (state_q[POLL]) begin
      pushing_q <= 1'b1;
      mine_q    <= 1'b1;  // a claim or a release ends the stream
      stb_q     <= 1'b1;
      we_q      <= 1'b0;
      address_q <= `SATFAB_SPARSE_RING_HEAD;
      go(POLL, POLLING);
    end
    if (state_q[POLLING]) begin
      reply_q <= wb_dat_i;
      if (wb_ack_i) go(POLLING, MEASURE);
    end
    if (state_q[MEASURE]) begin
      waiting_q <= reply_q[`SATFAB_SPARSE_RING_HEAD_COUNT] - cursor_q[15:0];
      at_rest_q <= reply_q[`SATFAB_SPARSE_RING_HEAD_AT_REST];
      allowed_q <= !frees_q || !past_limit;
      go(MEASURE, WEIGH);
    end
    if (state_q[WEIGH]) begin
      whole_q <= whole;
      due_q   <= (whole || at_rest_q) && allowed_q && reply_room_i;
      go(WEIGH, OFFER);
    end
    if (state_q[OFFER]) begin
      reply_q      <= {8'd0, VERSION, PUSH_MAGIC};
      put_q        <= due_q;
      count_q      <= whole_q ? batch_q : waiting_q[8:0];
      reads_left_q <= MOST_READS;
      if (due_q) go(OFFER, FIRST);
      else go(OFFER, KIND);
    end
    // The ring repeats through all of its addresses.
    if (state_q[FIRST]) begin
      reply_q     <= cursor_q;
      put_q       <= 1'b1;
      address_q   <= `SATFAB_SPARSE_RING | {1'b0, cursor_q[14:0]};
      cursor_q    <= cursor_q + {23'd0, count_q};
      streaming_q <= whole_q;
      go(FIRST, READING);
    end
    if (state_q[FREE]) begin
      stb_q     <= frees_q;
      we_q      <= 1'b1;
      address_q <= `SATFAB_SPARSE_RING_TAIL;
      word_q    <= {16'd0, cursor_q[15:0]};
      go(FREE, FREEING);
    end
    if (state_q[FREEING] && !stb_q) go(FREEING, KIND);

    if (rst_i) begin
      state_q     <= {{STATES - 1{1'b0}}, 1'b1} << KIND;
      owned_q     <= 1'b0;
      position_q  <= 32'd0;
      beats_q     <= 16'd0;
      stb_q       <= 1'b0;
      put_q       <= 1'b0;
      set_q       <= 1'b0;
      streaming_q <= 1'b0;
    end
  end

  assign request_ready_o = |state_q[POSITION:KIND] || state_q[TAG] || state_q[DISCARD] ||
      (!request_last_i && (state_q[COMMAND] || (state_q[WRITING] && !stb_q && count_q != 9'd0)));
  assign reply_valid_o = put_q;
  assign reply_data_o = reply_q;
  assign reply_last_o = put_last_q;
  assign wb_stb_o = stb_q;
  assign wb_we_o = we_q;
  assign wb_adr_o = address_q;
  assign wb_dat_o = word_q;
  assign setting_o = set_q;
  assign pushing_o = pushing_q;

  `SATFAB_ASSERT(only_the_owner_uses_the_bus, !stb_q || mine_q)
  `SATFAB_ASSERT(one_state_at_a_time, rst_i || `SATFAB_AT_MOST_ONE(state_q))
  `SATFAB_ASSERT(a_stream_has_an_owner, !streaming_q || owned_q)
  `SATFAB_ASSERT_NEXT(a_transfer_waits_for_its_ack, stb_q && !wb_ack_i && !rst_i, stb_q)
endmodule

`default_nettype wire
