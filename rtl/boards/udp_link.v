// A Wishbone B4 classic master behind one UDP port: the far end of `--port udp://HOST`. Datagrams
// come and go as 32-bit words with the first byte lowest. A peer is {IP address, port}. A reply
// comes at a word a clock, and its peer and length hold from its first word to its last.
// The link needs a reset of at least three clocks, and 96 kbit of RAM.
`default_nettype none
`include "satfab_checks.vh"

module udp_link (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        request_valid_i,
    output wire        request_ready_o,
    input  wire [31:0] request_data_i,
    input  wire        request_last_i,
    input  wire [47:0] request_peer_i,
    output wire        reply_valid_o,
    input  wire        reply_ready_i,
    output wire [31:0] reply_data_o,
    output wire        reply_last_o,
    output wire [47:0] reply_peer_o,
    output wire [ 8:0] reply_words_o,
    output wire        wb_stb_o,         // also serves as cyc
    output wire        wb_we_o,
    output wire [15:0] wb_adr_o,
    output wire [31:0] wb_dat_o,
    input  wire [31:0] wb_dat_i,
    input  wire        wb_ack_i
);
  wire good, valid, ready, last, room, put, put_last, setting, pushing;
  wire [31:0] data, put_data;
  wire [47:0] peer;
  wire unused_room, unused_ready;
  wire [8:0] unused_words;

  reg [47:0] listener_q;  // the peer that has asked for pushes
  always @(posedge clk_i) if (setting) listener_q <= peer;

  udp_crc u_crc (
      .clk_i (clk_i),
      .rst_i (rst_i),
      .put_i (request_valid_i && request_ready_o),
      .data_i(request_data_i),
      .last_i(request_last_i),
      .good_o(good)
  );

  udp_queue #(
      .DEPTH(2048)
  ) u_requests (
      .clk_i      (clk_i),
      .rst_i      (rst_i),
      .in_valid_i (request_valid_i),
      .in_ready_o (request_ready_o),
      .in_data_i  (request_data_i),
      .in_last_i  (request_last_i),
      .in_peer_i  (request_peer_i),
      .in_good_i  (good),
      .room_o     (unused_room),
      .out_valid_o(valid),
      .out_ready_i(ready),
      .out_data_o (data),
      .out_last_o (last),
      .out_peer_o (peer),
      .out_words_o(unused_words)
  );

  udp_bridge u_bridge (
      .clk_i          (clk_i),
      .rst_i          (rst_i),
      .request_valid_i(valid),
      .request_ready_o(ready),
      .request_data_i (data),
      .request_last_i (last),
      .reply_room_i   (room),
      .reply_valid_o  (put),
      .reply_data_o   (put_data),
      .reply_last_o   (put_last),
      .wb_stb_o       (wb_stb_o),
      .wb_we_o        (wb_we_o),
      .wb_adr_o       (wb_adr_o),
      .wb_dat_o       (wb_dat_o),
      .wb_dat_i       (wb_dat_i),
      .wb_ack_i       (wb_ack_i),
      .setting_o      (setting),
      .pushing_o      (pushing)
  );

  udp_queue #(
      .DEPTH(1024)
  ) u_replies (
      .clk_i      (clk_i),
      .rst_i      (rst_i),
      .in_valid_i (put),
      .in_ready_o (unused_ready),
      .in_data_i  (put_data),
      .in_last_i  (put_last),
      .in_peer_i  (pushing ? listener_q : peer),
      .in_good_i  (1'b1),
      .room_o     (room),
      .out_valid_o(reply_valid_o),
      .out_ready_i(reply_ready_i),
      .out_data_o (reply_data_o),
      .out_last_o (reply_last_o),
      .out_peer_o (reply_peer_o),
      .out_words_o(reply_words_o)
  );

  `SATFAB_ASSERT(a_request_outlasts_the_queues_pause, !put || unused_ready)
endmodule

`default_nettype wire
