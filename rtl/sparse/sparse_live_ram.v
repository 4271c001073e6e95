// A RAM whose output is never stale. It shows the word at the address that was last read, with
// every write since then, even the one that is on its inputs now. So drive the write port from
// registers: it then behaves like an array that changed when they were loaded.
`default_nettype none

module sparse_live_ram #(
    parameter WIDTH        = 2,
    parameter ADDRESS_BITS = 11
) (
    input  wire                    clk_i,
    input  wire                    write_i,          // write on this edge
    input  wire [ADDRESS_BITS-1:0] write_address_i,  // where
    input  wire [       WIDTH-1:0] write_data_i,     // what
    input  wire                    read_i,           // take read_address_i on this edge
    input  wire [ADDRESS_BITS-1:0] read_address_i,   // where
    output wire [       WIDTH-1:0] read_data_o       // the word there, from the next clock on
);
  reg wrote_q, held_q;
  reg [ADDRESS_BITS-1:0] address_q, wrote_address_q;
  reg [WIDTH-1:0] wrote_data_q, shown_q;
  wire [WIDTH-1:0] stored;

  satfab_ram #(
      .WIDTH(WIDTH),
      .DEPTH(1 << ADDRESS_BITS)
  ) u_ram (
      .clk_i          (clk_i),
      .write_i        (write_i),
      .write_address_i(write_address_i),
      .write_data_i   (write_data_i),
      .read_i         (1'b1),
      .read_address_i (read_address_i),
      .read_data_o    (stored)
  );

  always @(posedge clk_i) begin
    if (read_i) address_q <= read_address_i;
    held_q          <= !read_i;
    shown_q         <= read_data_o;
    wrote_q         <= write_i;
    wrote_address_q <= write_address_i;
    wrote_data_q    <= write_data_i;
  end

  // All but `stored` is known early, so the RAM's slow output meets only one multiplexer.
  wire hit_now = write_i && write_address_i == address_q;
  wire hit_before = wrote_q && wrote_address_q == address_q;
  wire [WIDTH-1:0] newer = hit_now ? write_data_i : held_q ? shown_q : wrote_data_q;
  assign read_data_o = hit_now || held_q || hit_before ? newer : stored;
endmodule

`default_nettype wire
