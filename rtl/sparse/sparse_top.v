// The sparse fabric behind a Wishbone B4 port: a CDCL solver that streams its own proof. One build
// takes any formula that fits its memories. hw/cores/sparse.yaml explains the parameters, and
// docs/sparse.md how to drive it.
`default_nettype none
`include "core_regs.vh"
`include "satfab_checks.vh"
`include "sparse_regs.vh"

module sparse_top #(
    parameter VARIABLES     = 2048,
    parameter NODES         = 32768,
    parameter LANES         = 4,
    parameter BANKS         = 2,
    parameter ROWS          = 2048,
    parameter ROW_LITERALS  = 8,
    parameter ACTIVITY_BITS = 16,
    parameter RING_WORDS    = 4096
) (
    input  wire        clk_i,     // the only clock
    input  wire        rst_i,     // synchronous reset
    input  wire        wb_cyc_i,  // a bus cycle is under way
    input  wire        wb_stb_i,  // with wb_cyc_i: a request
    input  wire        wb_we_i,   // it is a write
    input  wire [15:0] wb_adr_i,  // the register, counted in words
    input  wire [31:0] wb_dat_i,  // what is written
    output wire [31:0] wb_dat_o,  // what is read, with wb_ack_o
    output wire        wb_ack_o,  // the request is done
    output wire        busy_o,    // a solve runs
    output wire [ 1:0] claim_o    // as STATUS.CLAIM
);
  `SATFAB_REQUIRE(VARIABLES_must_be_4_to_4194304, `SATFAB_WITHIN(VARIABLES, 4, 4194304))
  `SATFAB_REQUIRE(NODES_must_be_a_power_of_two_from_16_to_33554432,
                  `SATFAB_POWER_OF_TWO(NODES) && `SATFAB_WITHIN(NODES, 16, 33554432))
  `SATFAB_REQUIRE(LANES_must_be_a_power_of_two_from_1_to_8,
                  `SATFAB_POWER_OF_TWO(LANES) && `SATFAB_WITHIN(LANES, 1, 8))
  `SATFAB_REQUIRE(BANKS_must_be_1_to_8, `SATFAB_WITHIN(BANKS, 1, 8))
  `SATFAB_REQUIRE(ROWS_must_be_a_power_of_two_from_4_to_16777216,
                  `SATFAB_POWER_OF_TWO(ROWS) && `SATFAB_WITHIN(ROWS, 4, 16777216))
  `SATFAB_REQUIRE(ROW_LITERALS_must_be_2_to_16, `SATFAB_WITHIN(ROW_LITERALS, 2, 16))
  `SATFAB_REQUIRE(ACTIVITY_BITS_must_be_12_to_24, `SATFAB_WITHIN(ACTIVITY_BITS, 12, 24))
  `SATFAB_REQUIRE(RING_WORDS_must_be_a_power_of_two_from_16_to_32768,
                  `SATFAB_POWER_OF_TWO(RING_WORDS) && `SATFAB_WITHIN(RING_WORDS, 16, 32768))

  localparam [31:0] SHAPE = $clog2(NODES) << `SATFAB_SPARSE_SHAPE_NODES_LOG2_LSB |
      LANES << `SATFAB_SPARSE_SHAPE_LANES_LSB | BANKS << `SATFAB_SPARSE_SHAPE_BANKS_LSB |
      $clog2(ROWS) << `SATFAB_SPARSE_SHAPE_ROWS_LOG2_LSB |
      ROW_LITERALS << `SATFAB_SPARSE_SHAPE_ROW_LITERALS_LSB |
      ACTIVITY_BITS << `SATFAB_SPARSE_SHAPE_ACTIVITY_BITS_LSB |
      $clog2(RING_WORDS) << `SATFAB_SPARSE_SHAPE_RING_LOG2_LSB;
  // A word of the proof names a half node and its bits, a row and its bank, or a literal.
  localparam NODE_DATA_BITS = $clog2(NODES) + 4, ROW_DATA_BITS = $clog2(ROWS) + 3;
  localparam CLAUSE_BITS = NODE_DATA_BITS > ROW_DATA_BITS ? NODE_DATA_BITS : ROW_DATA_BITS;
  localparam DATA_BITS = CLAUSE_BITS > $clog2(VARIABLES) ? CLAUSE_BITS : $clog2(VARIABLES) + 1;

  wire write, clear, idle, loading, resting, finish, full, room, emit, writing;
  wire [1:0] finish_claim;
  wire [2:0] phase;
  wire [4:0] events;
  wire [15:0] head, tail;
  wire [31:0] word, ring_word, count;
  wire [$clog2(VARIABLES+1)-1:0] unused_variables;
  wire unused_word = &{1'b0, word};

  reg [31:0] read_data;
  always @* begin
    read_data = 32'd0;
    if (wb_adr_i >= `SATFAB_SPARSE_RING) read_data = ring_word;
    if (wb_adr_i >> 5 == `SATFAB_SPARSE_COUNTERS >> 5) read_data = count;
    case (wb_adr_i)
      `SATFAB_SPARSE_CAPACITY: read_data = VARIABLES;
      `SATFAB_SPARSE_SHAPE: read_data = SHAPE;
      `SATFAB_SPARSE_RING_HEAD: begin
        read_data[`SATFAB_SPARSE_RING_HEAD_COUNT]   = head;
        read_data[`SATFAB_SPARSE_RING_HEAD_AT_REST] = resting && !busy_o && !writing;
      end
      `SATFAB_SPARSE_RING_TAIL: read_data[15:0] = tail;
      `SATFAB_SPARSE_FEATURES: begin
        read_data[`SATFAB_SPARSE_FEATURES_KEEP] = 1'b1;
        read_data[`SATFAB_SPARSE_FEATURES_MUTE] = 1'b1;
      end
      default: ;
    endcase
  end

  core_control #(
      .KIND          (`SATFAB_CORE_KIND_SPARSE),
      .CAPACITY      (VARIABLES),
      .RESUMABLE     (1),
      .STREAM_ADDRESS(`SATFAB_SPARSE_LOAD)
  ) u_control (
      .clk_i         (clk_i),
      .rst_i         (rst_i),
      .wb_cyc_i      (wb_cyc_i),
      .wb_stb_i      (wb_stb_i),
      .wb_we_i       (wb_we_i),
      .wb_adr_i      (wb_adr_i),
      .wb_dat_i      (wb_dat_i),
      .wb_dat_o      (wb_dat_o),
      .wb_ack_o      (wb_ack_o),
      .write_o       (write),
      .read_data_i   (read_data),
      .clear_o       (clear),
      .idle_o        (idle),
      .busy_o        (busy_o),
      .claim_o       (claim_o),
      .variables_o   (unused_variables),
      .preparing_i   (loading || (idle && !resting)),
      .full_i        (full),
      .finish_i      (finish),
      .finish_claim_i(finish_claim)
  );

  sparse_core #(
      .VARIABLES    (VARIABLES),
      .NODES        (NODES),
      .LANES        (LANES),
      .BANKS        (BANKS),
      .ROWS         (ROWS),
      .ROW_LITERALS (ROW_LITERALS),
      .ACTIVITY_BITS(ACTIVITY_BITS)
  ) u_core (
      .clk_i      (clk_i),
      .clear_i    (clear),
      .load_i     (write && idle && wb_adr_i == `SATFAB_SPARSE_LOAD),
      .load_word_i(wb_dat_i),
      .loading_o  (loading),
      .idle_i     (idle),
      .busy_i     (busy_o),
      .resting_o  (resting),
      .finish_o   (finish),
      .claim_o    (finish_claim),
      .full_o     (full),
      .events_o   (events),
      .phase_o    (phase),
      .room_i     (room),
      .emit_o     (emit),
      .word_o     (word)
  );

  sparse_stream #(
      .WORDS    (RING_WORDS),
      .DATA_BITS(DATA_BITS)
  ) u_stream (
      .clk_i         (clk_i),
      .clear_i       (clear),
      .emit_i        (emit),
      .word_i        ({word[`SATFAB_SPARSE_RING_TAG], word[DATA_BITS-1:0]}),
      .room_o        (room),
      .writing_o     (writing),
      .read_address_i(wb_adr_i[$clog2(RING_WORDS)-1:0]),
      .read_word_o   (ring_word),
      .release_i     (write && wb_adr_i == `SATFAB_SPARSE_RING_TAIL),
      .release_to_i  (wb_dat_i[15:0]),
      .head_o        (head),
      .tail_o        (tail)
  );

  sparse_counters #(
      .COUNT(`SATFAB_SPARSE_COUNTS)
  ) u_counters (
      .clk_i    (clk_i),
      .clear_i  (idle),
      .events_i (busy_o ? {8'd1 << phase, events} : 13'd0),
      .address_i(wb_adr_i[4:0]),
      .data_o   (count)
  );
endmodule

`default_nettype wire
