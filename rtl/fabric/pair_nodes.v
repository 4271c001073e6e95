// A 4-bit node for every two variables a < b, with a copy to backtrack to.
//
// Assignment (x, y) of node (a, b) is bit (4a + x + 2y) * VARIABLES + b, set if it is dropped. Bits
// with b <= a are constant zero. On each edge a node drops what its singles drop on that edge, and:
//   step_i      what the triples do not support;
//   restore_i   it starts again from the copy that snapshot_i took;
//   write_i     the assignment of the two literals, which a binary clause forbids.
`default_nettype none
`include "satfab_checks.vh"

module pair_nodes #(
    parameter VARIABLES = 20
) (
    input wire clk_i,
    input wire clear_i,
    input wire step_i,
    input wire snapshot_i,
    input wire restore_i,

    input  wire                       write_i,
    input  wire [$clog2(VARIABLES):0] literal_a_i,
    input  wire [$clog2(VARIABLES):0] literal_b_i,
    output reg  [                3:0] selected_o,

    input  wire [4*VARIABLES*VARIABLES-1:0] unsupported_i,
    input  wire [          2*VARIABLES-1:0] next_singles_i,
    output wire [4*VARIABLES*VARIABLES-1:0] pairs_o,
    output reg  [          2*VARIABLES-1:0] unsupported_o,   // values that a pair does not support
    output reg  [            VARIABLES-1:0] changing_o       // a step changes some pair (a, b)
);
  localparam N = VARIABLES;
  localparam INDEX_BITS = $clog2(N);
  localparam [N-1:0] ONE = 1;

  reg [4*N*N-1:0] pairs_q, pairs_d, root_q;
  wire [4*N*N-1:0] gathered = pairs_q | unsupported_i;
  wire [4*N*N-1:0] gained = unsupported_i & ~pairs_q;
  wire [N-1:0] select_a = ONE << literal_a_i[INDEX_BITS:1];
  wire [N-1:0] select_b = ONE << literal_b_i[INDEX_BITS:1];
  wire [3:0] written = {3'd0, write_i} << {literal_b_i[0], literal_a_i[0]};

  // The variables above a.
  function [N-1:0] above(input integer a);
    above = {N{1'b1}} << (a + 1);
  endfunction

  // Value x of a variable is unsupported if it is dropped with both values of another.
  reg  [2*N*N-1:0] as_second;
  reg  [  2*N-1:0] as_first;
  wire [  2*N-1:0] any_as_second;
  always @* `SATFAB_NEEDED_IF(node_array.run_i) begin : gather
    integer a, x;
    for (a = 0; a < N; a = a + 1) begin
      for (x = 0; x < 2; x = x + 1) begin
        as_second[(2*a+x)*N+:N] = gathered[(4*a+2*x)*N+:N] & gathered[(4*a+2*x+1)*N+:N];
        as_first[2*a+x] = |(gathered[(4*a+x)*N+:N] & gathered[(4*a+x+2)*N+:N]);
      end
      changing_o[a] = |(gained[4*a*N+:N] | gained[(4*a+1)*N+:N] |
          (gained[(4*a+2)*N+:N] | gained[(4*a+3)*N+:N]));
    end
  end

  satfab_or_tree #(
      .COUNT(N),
      .WIDTH(2 * N)
  ) u_as_second (
      .terms_i(as_second),
      .any_o  (any_as_second)
  );

  always @* begin : interleave
    integer a;
    for (a = 0; a < N; a = a + 1) begin
      unsupported_o[2*a+:2] = as_first[2*a+:2] | {any_as_second[N+a], any_as_second[a]};
    end
  end

  reg [2*N-1:0] by_value;
  reg [  N-1:0] plane;
  always @* begin : scatter
    integer a, k;
    for (a = 0; a < N; a = a + 1) begin
      by_value[a]   = next_singles_i[2*a];
      by_value[N+a] = next_singles_i[2*a+1];
    end
    for (a = 0; a < N; a = a + 1) begin
      for (k = 0; k < 4; k = k + 1) begin
        plane = step_i ? gathered[(4*a+k)*N+:N] :
            restore_i ? root_q[(4*a+k)*N+:N] : pairs_q[(4*a+k)*N+:N];
        pairs_d[(4*a+k)*N+:N] = above(a) & (plane | {N{next_singles_i[2*a+k%2]}} |
            by_value[k/2*N+:N] | ({N{select_a[a] && written[k]}} & select_b));
      end
    end
  end

  reg [4*N-1:0] selected_rows;
  always @* begin : read_back
    integer a, k;
    for (k = 0; k < 4; k = k + 1) begin
      for (a = 0; a < N; a = a + 1) begin
        selected_rows[k*N+a] = select_a[a] && |(pairs_q[(4*a+k)*N+:N] & select_b);
      end
      selected_o[k] = |selected_rows[k*N+:N];
    end
  end

  always @(posedge clk_i) begin
    if (clear_i) pairs_q <= 0;
    else pairs_q <= pairs_d;
    if (snapshot_i) root_q <= pairs_q;
  end

  assign pairs_o = pairs_q;

  `SATFAB_ASSERT(the_snapshot_is_a_fixpoint, !snapshot_i || changing_o == 0)
endmodule

`default_nettype wire
