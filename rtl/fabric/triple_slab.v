// The 8-bit nodes of all triples a < b < c with one middle variable b. They form a rectangle of
// BELOW x ABOVE nodes, written here a row at a time: each vector has one bit for each c.
//
// A node stores only the assignments that its clauses forbid. Its byte is those, together with what
// its three pairs have dropped (the scatter). It tells each pair which of the pair's assignments it
// has no support for (the gather). All of that is combinational.
//
// A set bit means "dropped". pairs_i and unsupported_o have the layout of pair_nodes, with each
// variable's row padded to PAIR_ROW bits.
`default_nettype none
`include "satfab_checks.vh"

module triple_slab #(
    parameter VARIABLES = 20,
    parameter MIDDLE    = 1,
    parameter PAIR_ROW  = 4 * VARIABLES
) (
    input wire clk_i,
    input wire clear_i,

    // One-hot selection of a node, whose clauses become clauses_i on write_i.
    input  wire [          MIDDLE-1:0] select_a_i,
    input  wire                        select_b_i,
    input  wire [VARIABLES-MIDDLE-2:0] select_c_i,
    input  wire                        write_i,
    input  wire [                 7:0] clauses_i,
    output reg  [                 7:0] selected_o,

    input  wire [VARIABLES*PAIR_ROW-1:0] pairs_i,
    output reg  [VARIABLES*PAIR_ROW-1:0] unsupported_o
);
  localparam N = VARIABLES;
  localparam B = MIDDLE;
  localparam BELOW = MIDDLE;
  localparam ABOVE = VARIABLES - MIDDLE - 1;
  localparam [ABOVE-1:0] NONE = 0, ALL = ~NONE;

  // In the pairs, a variable has a row of four planes: those of its assignments with higher ones.
  localparam PLANE00 = 0, PLANE10 = N, PLANE01 = 2 * N, PLANE11 = 3 * N;
  localparam FIRST_C = B + 1;

  // Here each a has a row of eight planes, and plane x + 2y + 4z is for a = x, b = y and c = z.
  localparam ROW = 8 * ABOVE;
  reg [BELOW*ROW-1:0] clauses_q;

  integer row, column, plane;
  always @(posedge clk_i) begin
    if (clear_i) clauses_q <= 0;
    else if (write_i && select_b_i) begin
      for (row = 0; row < BELOW; row = row + 1) begin
        for (column = 0; column < ABOVE; column = column + 1) begin
          if (select_a_i[row] && select_c_i[column]) begin
            for (plane = 0; plane < 8; plane = plane + 1) begin
              clauses_q[row*ROW+plane*ABOVE+column] <= clauses_i[plane];
            end
          end
        end
      end
    end
  end

  // The digits of a name are the values of its variables: ac01 is a = 0 with c = 1. Each plane has
  // a variable of its own, which a simulator keeps in a machine word.
  wire [ABOVE-1:0] bc00 = pairs_i[B*PAIR_ROW+PLANE00+FIRST_C+:ABOVE];
  wire [ABOVE-1:0] bc10 = pairs_i[B*PAIR_ROW+PLANE10+FIRST_C+:ABOVE];
  wire [ABOVE-1:0] bc01 = pairs_i[B*PAIR_ROW+PLANE01+FIRST_C+:ABOVE];
  wire [ABOVE-1:0] bc11 = pairs_i[B*PAIR_ROW+PLANE11+FIRST_C+:ABOVE];
  reg [PAIR_ROW-1:0] pairs_of_a, from_a;
  reg [ROW-1:0] clauses_of_a;
  reg ab00, ab10, ab01, ab11;
  reg [ABOVE-1:0] ac00, ac10, ac01, ac11;
  reg [ABOVE-1:0] abc000, abc100, abc010, abc110, abc001, abc101, abc011, abc111;

  // Whole words for each row's term, again for the simulator. The padding is constant.
  localparam TERM = (4 * ABOVE + 31) / 32 * 32;
  reg [BELOW*TERM-1:0] from_bc;
  reg [TERM-1:0] term;
  reg [BELOW*PAIR_ROW-1:0] from_below;

  reg [31:0] a;
  always @* begin
    from_a = 0;
    term = 0;
    selected_o = 8'd0;
    `SATFAB_NEEDED_IF(node_array.run_i || select_b_i)
    for (a = 0; a < BELOW; a = a + 1) begin
      pairs_of_a   = pairs_i[a*PAIR_ROW+:PAIR_ROW];
      clauses_of_a = clauses_q[a*ROW+:ROW];
      {ac00, ab00} = pairs_of_a[PLANE00+B+:1+ABOVE];
      {ac10, ab10} = pairs_of_a[PLANE10+B+:1+ABOVE];
      {ac01, ab01} = pairs_of_a[PLANE01+B+:1+ABOVE];
      {ac11, ab11} = pairs_of_a[PLANE11+B+:1+ABOVE];

      abc000 = clauses_of_a[0*ABOVE+:ABOVE] | (ab00 ? ALL : NONE) | ac00 | bc00;
      abc100 = clauses_of_a[1*ABOVE+:ABOVE] | (ab10 ? ALL : NONE) | ac10 | bc00;
      abc010 = clauses_of_a[2*ABOVE+:ABOVE] | (ab01 ? ALL : NONE) | ac00 | bc10;
      abc110 = clauses_of_a[3*ABOVE+:ABOVE] | (ab11 ? ALL : NONE) | ac10 | bc10;
      abc001 = clauses_of_a[4*ABOVE+:ABOVE] | (ab00 ? ALL : NONE) | ac01 | bc01;
      abc101 = clauses_of_a[5*ABOVE+:ABOVE] | (ab10 ? ALL : NONE) | ac11 | bc01;
      abc011 = clauses_of_a[6*ABOVE+:ABOVE] | (ab01 ? ALL : NONE) | ac01 | bc11;
      abc111 = clauses_of_a[7*ABOVE+:ABOVE] | (ab11 ? ALL : NONE) | ac11 | bc11;

      // A pair's assignment has no support if it is dropped with both values of the third.
      from_a[PLANE00+B+:1+ABOVE] = {abc000 & abc010, |(abc000 & abc001)};
      from_a[PLANE10+B+:1+ABOVE] = {abc100 & abc110, |(abc100 & abc101)};
      from_a[PLANE01+B+:1+ABOVE] = {abc001 & abc011, |(abc010 & abc011)};
      from_a[PLANE11+B+:1+ABOVE] = {abc101 & abc111, |(abc110 & abc111)};
      from_below[a*PAIR_ROW+:PAIR_ROW] = from_a;
      term[4*ABOVE-1:0] = {abc011 & abc111, abc001 & abc101, abc010 & abc110, abc000 & abc100};
      from_bc[a*TERM+:TERM] = term;

      if (select_a_i[a] && select_b_i) begin
        selected_o = selected_o | {
          |(abc111 & select_c_i), |(abc011 & select_c_i),
          |(abc101 & select_c_i), |(abc001 & select_c_i),
          |(abc110 & select_c_i), |(abc010 & select_c_i),
          |(abc100 & select_c_i), |(abc000 & select_c_i)
        };
      end
    end
  end

  // The rows' terms are joined as in satfab_or_tree, but here, where a simulator can skip it.
  reg [BELOW*TERM-1:0] any_bc;
  wire unused_padding = ^{any_bc, pairs_of_a};
  reg [31:0] span, left;
  always @* `SATFAB_NEEDED_IF(node_array.run_i) begin
    any_bc = from_bc;
    for (span = 1; span < BELOW; span = span * 2) begin
      for (left = 0; left + span < BELOW; left = left + 2 * span) begin
        any_bc[left*TERM+:TERM] = any_bc[left*TERM+:TERM] | any_bc[(left+span)*TERM+:TERM];
      end
    end
    unsupported_o = 0;
    unsupported_o[BELOW*PAIR_ROW-1:0] = from_below;
    unsupported_o[B*PAIR_ROW+PLANE00+FIRST_C+:ABOVE] = any_bc[0*ABOVE+:ABOVE];
    unsupported_o[B*PAIR_ROW+PLANE10+FIRST_C+:ABOVE] = any_bc[1*ABOVE+:ABOVE];
    unsupported_o[B*PAIR_ROW+PLANE01+FIRST_C+:ABOVE] = any_bc[2*ABOVE+:ABOVE];
    unsupported_o[B*PAIR_ROW+PLANE11+FIRST_C+:ABOVE] = any_bc[3*ABOVE+:ABOVE];
  end
endmodule

`default_nettype wire
