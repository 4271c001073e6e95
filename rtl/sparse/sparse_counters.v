// Counters of 48 bits, read as two words each. They lag their events by a clock.
`default_nettype none

module sparse_counters #(
    parameter COUNT = 13
) (
    input  wire             clk_i,
    input  wire             clear_i,    // back to the state after reset
    input  wire [COUNT-1:0] events_i,   // bit c adds one to counter c
    input  wire [      4:0] address_i,  // twice a counter, plus 1 for its upper word
    output reg  [     31:0] data_o      // that word, a clock later
);
  reg [COUNT-1:0] events_q;
  wire [47:0] counts[0:15];

  genvar c;
  generate
    for (c = 0; c < 16; c = c + 1) begin : g_counter
      if (c < COUNT) begin : g_used
        reg [47:0] count_q;
        always @(posedge clk_i) begin
          if (clear_i) count_q <= 48'd0;
          else if (events_q[c]) count_q <= count_q + 48'd1;
        end
        assign counts[c] = count_q;
      end else begin : g_unused
        assign counts[c] = 48'd0;
      end
    end
  endgenerate

  wire [47:0] count = counts[address_i[4:1]];
  always @(posedge clk_i) begin
    events_q <= events_i;
    data_o   <= address_i[0] ? {16'd0, count[47:32]} : count[31:0];
  end
endmodule

`default_nettype wire
