// The ring of proof words. The host reads words by address and then raises the tail, so a read that
// is repeated loses nothing. room_o falls while 8 places are still free, which covers every word
// that is already on its way through a pipeline.
`default_nettype none
`include "satfab_checks.vh"
`include "sparse_regs.vh"

module sparse_stream #(
    parameter WORDS     = 4096,
    parameter DATA_BITS = 19     // the others of a word's data are 0, and are not stored
) (
    input wire clk_i,
    input wire clear_i,  // back to the state after reset

    input  wire                 emit_i,     // append a word
    input  wire [DATA_BITS+2:0] word_i,     // {tag, data}
    output wire                 room_o,     // more words may be begun
    output wire                 writing_o,  // a word is not yet counted in head_o

    input  wire [$clog2(WORDS)-1:0] read_address_i,  // a place in the ring,
    output reg  [             31:0] read_word_o,     // and a clock later its word, as in RING
    input  wire                     release_i,       // the host has read words
    input  wire [             15:0] release_to_i,    // the new tail
    output wire [             15:0] head_o,          // words written, modulo 2^16
    output wire [             15:0] tail_o           // words read, modulo 2^16
);
  localparam LIMIT = WORDS - 8;

  reg emit_q, room_q;
  reg [DATA_BITS+2:0] word_q;
  wire [DATA_BITS+2:0] stored;
  reg [15:0] head_q, tail_q;
  wire [15:0] used = head_q - tail_q;

  always @(posedge clk_i) begin
    if (clear_i) begin
      {emit_q, room_q} <= 2'b01;
      {head_q, tail_q} <= 32'd0;
    end else begin
      emit_q <= emit_i;
      room_q <= used < LIMIT[15:0];
      if (emit_q) head_q <= head_q + 16'd1;
      if (release_i) tail_q <= release_to_i;
    end
    word_q <= word_i;
  end

  satfab_ram #(
      .WIDTH(DATA_BITS + 3),
      .DEPTH(WORDS)
  ) u_ram (
      .clk_i          (clk_i),
      .write_i        (emit_q),
      .write_address_i(head_q[$clog2(WORDS)-1:0]),
      .write_data_i   (word_q),
      .read_i         (1'b1),
      .read_address_i (read_address_i),
      .read_data_o    (stored)
  );

  always @* begin
    read_word_o = 32'd0;
    {read_word_o[`SATFAB_SPARSE_RING_TAG], read_word_o[DATA_BITS-1:0]} = stored;
  end

  assign {room_o, writing_o, head_o, tail_o} = {room_q, emit_q, head_q, tail_q};

  `SATFAB_ASSERT(loses_no_word, clear_i || !emit_q || {1'b0, used} < WORDS[16:0])
endmodule

`default_nettype wire
