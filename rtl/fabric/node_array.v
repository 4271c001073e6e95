// Sauerbier's network: a node for every one, two and three variables, one round a clock. The ports
// are the array side of search_unit.
//
// In a round the pairs gather from the triples, the singles gather from those pairs, and the pairs
// drop what the singles have dropped. The triples follow their pairs without a register. Rounds go
// on until a single is empty or one changes nothing; the choice is ready two clocks after that.
`default_nettype none
`include "satfab_checks.vh"

module node_array #(
    parameter VARIABLES = 20,
    parameter BIASED    = 0    // biases_i is in use
) (
    input wire clk_i,
    input wire clear_i,

    input  wire [$clog2(VARIABLES+1)-1:0] variables_i,
    input  wire                           clause_i,
    input  wire [    $clog2(VARIABLES):0] literal_a_i,
    input  wire [    $clog2(VARIABLES):0] literal_b_i,
    input  wire [    $clog2(VARIABLES):0] literal_c_i,
    output wire [        2*VARIABLES-1:0] singles_o,
    output wire [                    3:0] node_pair_o,
    output wire [                    7:0] node_triple_o,

    input  wire                       run_i,
    input  wire                       decide_i,
    input  wire                       restore_i,
    input  wire                       snapshot_i,
    input  wire [    2*VARIABLES-1:0] forced_i,
    output wire                       step_o,
    output wire                       conflict_o,
    output wire                       settled_o,
    output wire                       solved_o,
    output wire [$clog2(VARIABLES):0] choice_o,
    input  wire [    4*VARIABLES-1:0] biases_i
);
  localparam N = VARIABLES;
  localparam TOP = $clog2(N);

  wire [4*N*N-1:0] pairs, unsupported_pairs;
  wire [2*N-1:0] next_singles, unsupported_singles;
  wire [N-1:0] pairs_changing, singles_changing, free;

  // Whether the last round changed anything is kept for each variable, and reduced a clock later,
  // so that the reduction is not part of a round's path.
  reg [N-1:0] changed_q;
  reg fresh_q;  // no round since loading, a decision or a restore
  reg settled_q;
  reg solved_q;
  wire moving = fresh_q || changed_q != 0;
  wire disturbed = clear_i || decide_i || restore_i;

  assign step_o    = run_i && moving && !conflict_o;
  assign settled_o = settled_q;
  assign solved_o  = solved_q;

  always @(posedge clk_i) begin
    if (clear_i) changed_q <= 0;
    else if (step_o) changed_q <= pairs_changing | singles_changing;
    fresh_q   <= disturbed || (fresh_q && !step_o);
    settled_q <= !disturbed && !moving;
    solved_q  <= free == 0;
  end

  wire unit = literal_a_i == literal_b_i;
  wire narrow = literal_b_i == literal_c_i;

  triple_nodes #(
      .VARIABLES(N)
  ) u_triples (
      .clk_i        (clk_i),
      .clear_i      (clear_i),
      .address_i    ({literal_c_i[TOP:1], literal_b_i[TOP:1], literal_a_i[TOP:1]}),
      .write_i      (clause_i && !narrow),
      .assignment_i ({literal_c_i[0], literal_b_i[0], literal_a_i[0]}),
      .selected_o   (node_triple_o),
      .pairs_i      (pairs),
      .unsupported_o(unsupported_pairs)
  );

  pair_nodes #(
      .VARIABLES(N)
  ) u_pairs (
      .clk_i         (clk_i),
      .clear_i       (clear_i),
      .step_i        (step_o),
      .snapshot_i    (snapshot_i),
      .restore_i     (restore_i),
      .write_i       (clause_i && narrow),
      .literal_a_i   (literal_a_i),
      .literal_b_i   (literal_b_i),
      .selected_o    (node_pair_o),
      .unsupported_i (unsupported_pairs),
      .next_singles_i(next_singles),
      .pairs_o       (pairs),
      .unsupported_o (unsupported_singles),
      .changing_o    (pairs_changing)
  );

  single_nodes #(
      .VARIABLES(N)
  ) u_singles (
      .clk_i         (clk_i),
      .clear_i       (clear_i),
      .step_i        (step_o),
      .snapshot_i    (snapshot_i),
      .restore_i     (restore_i),
      .write_i       (clause_i && narrow && unit),
      .literal_i     (literal_a_i),
      .variables_i   (variables_i),
      .forced_i      (forced_i),
      .unsupported_i (unsupported_singles),
      .singles_o     (singles_o),
      .next_singles_o(next_singles),
      .changing_o    (singles_changing),
      .free_o        (free),
      .empty_o       (conflict_o)
  );

  chooser #(
      .VARIABLES(N),
      .BIASED   (BIASED)
  ) u_chooser (
      .clk_i   (clk_i),
      .enable_i(run_i),
      .pairs_i (pairs),
      .free_i  (free),
      .choice_o(choice_o),
      .biases_i(biases_i)
  );

  `SATFAB_ASSERT(no_move_during_a_round, !(step_o && (decide_i || restore_i)))
  `SATFAB_ASSERT(gathers_only_in_a_run, run_i || !(step_o || snapshot_i))  // see SATFAB_NEEDED_IF
  `SATFAB_ASSERT(loads_only_when_stopped, !(clause_i && step_o))
  `SATFAB_ASSERT(decides_a_free_variable, !decide_i || free[choice_o[TOP:1]])
  `SATFAB_ASSERT(settled_is_a_fixpoint,
                 !(run_i && settled_o) || (pairs_changing | singles_changing) == 0)
endmodule

`default_nettype wire
