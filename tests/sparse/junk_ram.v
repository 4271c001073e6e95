// satfab_ram at its worst: it starts with random words, and a read that meets a write gives another.
`default_nettype none

/* verilator lint_off DECLFILENAME */
module satfab_ram #(
    parameter WIDTH = 8,
    parameter DEPTH = 256
) (
    input  wire                     clk_i,
    input  wire                     write_i,
    input  wire [$clog2(DEPTH)-1:0] write_address_i,
    input  wire [        WIDTH-1:0] write_data_i,
    input  wire                     read_i,
    input  wire [$clog2(DEPTH)-1:0] read_address_i,
    output reg  [        WIDTH-1:0] read_data_o
);
  reg [WIDTH-1:0] words_q[0:DEPTH-1];

  // Each call moves a seeded generator on, so a run can be repeated.
  reg [31:0] seed = 32'd1 + WIDTH * DEPTH;
  function [WIDTH-1:0] junk(input unused);
    integer place;
    for (place = 0; place < WIDTH; place = place + 1) begin
      /* verilator lint_off BLKSEQ */
      seed = seed * 32'd1664525 + 32'd1013904223;
      junk[place] = seed[31];
    end
  endfunction

  integer address;
  initial begin
    for (address = 0; address < DEPTH; address = address + 1) words_q[address] = junk(1'b0);
    read_data_o = junk(1'b0);
  end

  always @(posedge clk_i) begin
    if (write_i) words_q[write_address_i] <= write_data_i;
    if (read_i && write_i && write_address_i == read_address_i) read_data_o <= junk(1'b0);
    else if (read_i) read_data_o <= words_q[read_address_i];
  end
endmodule

`default_nettype wire
