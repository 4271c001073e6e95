// A node for every three variables, as one triple_slab for each middle variable.
//
// unsupported_o has the pair assignments that some triple does not support. write_i adds the
// forbidden assignment assignment_i to the selected node. A node is written as a whole byte, which
// lets an FPGA use its flip-flops' enables and no logic; so the clauses of one node must arrive
// one after another, and are collected here.
`default_nettype none
`include "satfab_checks.vh"

module triple_nodes #(
    parameter VARIABLES = 20
) (
    input wire clk_i,
    input wire clear_i,

    input  wire [3*$clog2(VARIABLES)-1:0] address_i,     // variables {c, b, a}
    input  wire                           write_i,
    input  wire [                    2:0] assignment_i,
    output reg  [                    7:0] selected_o,

    input  wire [4*VARIABLES*VARIABLES-1:0] pairs_i,
    output reg  [4*VARIABLES*VARIABLES-1:0] unsupported_o
);
  localparam N = VARIABLES;
  localparam INDEX_BITS = $clog2(N);
  localparam LEAVES = 1 << INDEX_BITS;

  reg [3*INDEX_BITS-1:0] last_address_q;
  reg [7:0] last_clauses_q;
  wire [7:0] clauses = (address_i == last_address_q ? last_clauses_q : 8'd0) | 8'd1 << assignment_i;

  always @(posedge clk_i) begin
    if (clear_i) begin
      last_address_q <= 0;
      last_clauses_q <= 8'd0;
    end else if (write_i) begin
      last_address_q <= address_i;
      last_clauses_q <= clauses;
    end
  end

  // The slabs get each row of pairs in whole 32-bit words. That is only wiring, and spares a
  // simulator a shift for each row of each slab.
  localparam PAIR_ROW = (4 * N + 31) / 32 * 32;
  reg [N*PAIR_ROW-1:0] padded_pairs;
  always @* begin : pad
    integer v;
    padded_pairs = 0;
    for (v = 0; v < N; v = v + 1) padded_pairs[v*PAIR_ROW+:4*N] = pairs_i[v*4*N+:4*N];
  end

  wire [N-3:0] select_a;
  wire [N-2:1] select_b;
  wire [N-1:2] select_c;
  wire [7:0] slab_selected[1:N-2];
  wire [N*PAIR_ROW-1:0] slab_unsupported[1:N-2];

  genvar b, n;
  generate
    for (b = 1; b < N - 1; b = b + 1) begin : g_slab
      assign select_a[b-1] = address_i[0+:INDEX_BITS] == b - 1;
      assign select_b[b]   = address_i[INDEX_BITS+:INDEX_BITS] == b;
      assign select_c[b+1] = address_i[2*INDEX_BITS+:INDEX_BITS] == b + 1;

      triple_slab #(
          .VARIABLES(N),
          .MIDDLE   (b),
          .PAIR_ROW (PAIR_ROW)
      ) u_slab (
          .clk_i        (clk_i),
          .clear_i      (clear_i),
          .select_a_i   (select_a[b-1:0]),
          .select_b_i   (select_b[b]),
          .select_c_i   (select_c[N-1:b+1]),
          .write_i      (write_i),
          .clauses_i    (clauses),
          .selected_o   (slab_selected[b]),
          .pairs_i      (padded_pairs),
          .unsupported_o(slab_unsupported[b])
      );
    end

    // A satfab_or_tree, whose terms would here be too wide for one vector.
    for (n = 2 * LEAVES - 1; n > 0; n = n - 1) begin : g_tree
      wire [N*PAIR_ROW-1:0] bits;
      if (n < LEAVES) begin : g_join
        assign bits = g_tree[2*n].bits | g_tree[2*n+1].bits;
      end else if (n > LEAVES && n < LEAVES + N - 1) begin : g_leaf
        assign bits = slab_unsupported[n-LEAVES];
      end else begin : g_empty
        assign bits = 0;
      end
    end
  endgenerate

  // Read inside the loop, the tree would be evaluated by Verilator once for each turn.
  reg [N*PAIR_ROW-1:0] padded_unsupported;
  always @* `SATFAB_NEEDED_IF(node_array.run_i) begin : unpad
    integer v;
    padded_unsupported = g_tree[1].bits;
    for (v = 0; v < N; v = v + 1) unsupported_o[v*4*N+:4*N] = padded_unsupported[v*PAIR_ROW+:4*N];
  end

  integer slab;
  always @* begin
    selected_o = 8'd0;
    for (slab = 1; slab < N - 1; slab = slab + 1) selected_o = selected_o | slab_selected[slab];
  end
endmodule

`default_nettype wire
