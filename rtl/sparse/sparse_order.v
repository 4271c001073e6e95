// The variables' activities, and a tournament tree that knows the most active free one.
//
// An activity is the logarithm of a VSIDS score, so the increment is a clock, and a bump adds two
// scores in their logarithms. When the clock has run through three quarters of its range, the
// search passes every variable with age_i, and half the range is taken off.
//
// One update enters every clock and climbs a level a clock, as far as the declared variables need.
// So best_o is a little old: it may have been assigned since, but while settled_o it has missed no
// variable that became free. Two updates of one variable are two clocks apart, unless they declare.
`default_nettype none

module sparse_order #(
    parameter VAR_BITS      = 11,
    parameter ACTIVITY_BITS = 16
) (
    input wire clk_i,
    input wire clear_i,  // back to the state after reset

    input wire [VAR_BITS-1:0] last_variable_i,  // the highest that is declared

    // These come a clock before the update that they qualify.
    input wire                     bump_i,      // raise the activity
    input wire                     age_i,       // take half the range off it
    input wire                     declare_i,   // set it to activity_i
    input wire [ACTIVITY_BITS-1:0] activity_i,  // a new variable's

    input wire              update_i,   // a variable passes
    input wire              free_i,     // it has no value now
    input wire [VAR_BITS:0] literal_i,  // the variable, and the phase to save

    input  wire tick_i,  // a conflict: the clock moves on
    input  wire aged_i,  // every variable has been aged
    output wire old_o,   // the clock needs that

    output reg  [VAR_BITS:0] best_o,     // the most active free variable, in its saved phase
    output wire              settled_o   // see above
);
  localparam KEY_BITS = ACTIVITY_BITS + 1;  // {free, activity}
  localparam [ACTIVITY_BITS-1:0] FIRST_TIME = 1024, TIME_STEP = 4;

  reg [ACTIVITY_BITS-1:0] now_q, given_q, fetch_given_q, activity_q;
  reg bump_q, age_q, declare_q, fetch_bump_q, fetch_age_q, fetch_declare_q, add_bump_q;
  reg fetch_q, fetch_free_q, add_q, add_free_q, add_phase_q;
  reg [VAR_BITS:0] fetch_literal_q;
  reg [VAR_BITS-1:0] add_variable_q;
  reg [VAR_BITS+2:0] unsettled_q;

  // Element k is level k's stage: an update of this variable has left this winner there.
  wire [VAR_BITS:0] valid;
  wire [VAR_BITS-1:0] variable[0:VAR_BITS];
  wire [KEY_BITS-1:0] key[0:VAR_BITS];
  wire [VAR_BITS:0] winner[0:VAR_BITS];

  wire stored_free, stored_phase;
  wire [ACTIVITY_BITS-1:0] stored;
  sparse_live_ram #(
      .WIDTH       (KEY_BITS + 1),
      .ADDRESS_BITS(VAR_BITS)
  ) u_activities (
      .clk_i          (clk_i),
      .write_i        (valid[0]),
      .write_address_i(variable[0]),
      .write_data_i   ({winner[0][0], key[0]}),
      .read_i         (1'b1),
      .read_address_i (literal_i[VAR_BITS:1]),
      .read_data_o    ({stored_phase, stored_free, stored})
  );

  // A bump makes max(a, now) + 64 log2(1 + 2^(-gap / 64)) of activity a, where gap is |a - now|.
  // The table has that bonus for the middle of each 8 gaps, beginning with the smallest. A straight
  // line in its place costs hard formulas a third more conflicts.
  localparam [64*6-1:0] BONUSES = {
    6'd62, 6'd58, 6'd55, 6'd51, 6'd48, 6'd45, 6'd42, 6'd39,
    6'd36, 6'd34, 6'd31, 6'd29, 6'd27, 6'd25, 6'd23, 6'd21,
    6'd20, 6'd18, 6'd17, 6'd16, 6'd14, 6'd13, 6'd12, 6'd11,
    6'd10, 6'd10, 6'd9, 6'd8, 6'd8, 6'd7, 6'd6, 6'd6,
    6'd5, 6'd5, 6'd5, 6'd4, 6'd4, 6'd4, 6'd3, 6'd3,
    6'd3, 6'd2, 6'd2, 6'd2, 6'd2, 6'd2, 6'd2, 6'd1,
    6'd1, 6'd1, 6'd1, 6'd1, 6'd1, 6'd1, 6'd1, 6'd1,
    6'd1, 6'd1, 6'd1, 6'd1, 6'd0, 6'd0, 6'd0, 6'd0
  };
  wire [5:0] bonuses[0:63];
  genvar step;
  generate
    for (step = 0; step < 64; step = step + 1) begin : g_bonus
      assign bonuses[step] = BONUSES[6*(63-step)+:6];
    end
  endgenerate

  wire [ACTIVITY_BITS:0] above = {1'b0, activity_q} - {1'b0, now_q};
  wire behind = above[ACTIVITY_BITS];
  wire [ACTIVITY_BITS-1:0] gap = above[ACTIVITY_BITS-1:0] ^ {ACTIVITY_BITS{behind}};
  wire [5:0] bonus = add_bump_q && gap >> 9 == 0 ? bonuses[gap[8:3]] : 6'd0;
  wire [ACTIVITY_BITS-1:0] higher = add_bump_q && behind ? now_q : activity_q;

  reg leaf_q;
  reg [KEY_BITS-1:0] leaf_key_q;
  reg [VAR_BITS:0] leaf_literal_q;
  wire [VAR_BITS-1:0] needed;  // bit k: level k has two nodes or more

  always @(posedge clk_i) begin
    if (clear_i) begin
      now_q <= FIRST_TIME;
      {fetch_q, add_q, leaf_q} <= 3'd0;
      unsettled_q <= 0;
    end else begin
      if (aged_i) now_q[ACTIVITY_BITS-1] <= 1'b0;
      else if (tick_i && !old_o) now_q <= now_q + TIME_STEP;
      {fetch_q, add_q, leaf_q} <= {update_i, fetch_q, add_q};
      unsettled_q <= update_i && (free_i || age_q) ? {needed, 3'b111} : unsettled_q >> 1;
    end
    {bump_q, age_q, declare_q, given_q} <= {bump_i, age_i, declare_i, activity_i};

    {fetch_bump_q, fetch_age_q, fetch_declare_q} <= {bump_q, age_q, declare_q};
    {fetch_free_q, fetch_literal_q, fetch_given_q} <= {free_i, literal_i, given_q};

    add_bump_q <= fetch_bump_q;
    add_variable_q <= fetch_literal_q[VAR_BITS:1];
    if (fetch_age_q) begin
      {add_free_q, add_phase_q} <= {stored_free, stored_phase};
      activity_q <= stored[ACTIVITY_BITS-1] ? {1'b0, stored[ACTIVITY_BITS-2:0]} : 0;
    end else begin
      {add_free_q, add_phase_q} <= {fetch_free_q, fetch_literal_q[0]};
      activity_q <= fetch_declare_q ? fetch_given_q : stored;
    end

    leaf_key_q <= {add_free_q, higher + {{(ACTIVITY_BITS - 6) {1'b0}}, bonus}};
    leaf_literal_q <= {add_variable_q, add_phase_q};
  end

  assign {valid[0], key[0], winner[0]} = {leaf_q, leaf_key_q, leaf_literal_q};
  assign variable[0] = leaf_literal_q[VAR_BITS:1];

  genvar k;
  generate
    for (k = 0; k < VAR_BITS; k = k + 1) begin : g_level
      // A node's sibling is fetched two stages ahead, so that the match starts from registers.
      wire [VAR_BITS-1:0] coming, next;
      if (k == 0) assign {coming, next} = {fetch_literal_q[VAR_BITS:1], add_variable_q};
      else if (k == 1) assign {coming, next} = {add_variable_q, variable[0]};
      else assign {coming, next} = {variable[k-2], variable[k-1]};
      localparam [VAR_BITS-k-1:0] SIBLING = 1;

      wire [KEY_BITS-1:0] fetched_key;
      wire [k:0] fetched_winner;
      wire unused_places = &{1'b0, coming, next};
      sparse_live_ram #(
          .WIDTH       (KEY_BITS + k + 1),
          .ADDRESS_BITS(VAR_BITS - k)
      ) u_nodes (
          .clk_i          (clk_i),
          .write_i        (valid[k]),
          .write_address_i(variable[k][VAR_BITS-1:k]),
          .write_data_i   ({key[k], winner[k][k:0]}),
          .read_i         (1'b1),
          .read_address_i (coming[VAR_BITS-1:k] ^ SIBLING),
          .read_data_o    ({fetched_key, fetched_winner})
      );

      reg valid_q, alone_q;
      reg [KEY_BITS-1:0] rival_key_q, key_q;
      reg [k:0] rival_q;
      reg [VAR_BITS-1:0] variable_q;
      reg [VAR_BITS:0] winner_q;
      // Of equals, the lower variable wins.
      wire loses = !alone_q && {rival_key_q, variable[k][k]} > {key[k], 1'b0};

      assign needed[k] = k == 0 || last_variable_i >> k != 0;
      always @(posedge clk_i) begin
        if (clear_i) valid_q <= 1'b0;
        else valid_q <= valid[k] && needed[k];
        // Nodes past the last variable have never been written.
        alone_q <= !next[k] && next[VAR_BITS-1:k] == last_variable_i[VAR_BITS-1:k];
        {rival_key_q, rival_q} <= {fetched_key, fetched_winner};
        variable_q <= variable[k];
        if (valid[k]) begin
          key_q <= loses ? rival_key_q : key[k];
          winner_q <= winner[k];
          if (loses) winner_q[k+1:0] <= {!variable[k][k], rival_q};
        end
      end
      assign {valid[k+1], variable[k+1], key[k+1], winner[k+1]} = {
        valid_q, variable_q, key_q, winner_q
      };
    end
  endgenerate

  reg [VAR_BITS-1:0] highest_q;
  always @(posedge clk_i) highest_q <= needed & ~(needed >> 1);
  wire unused_root = valid[VAR_BITS];
  reg [VAR_BITS:0] best;
  integer level;
  always @(posedge clk_i) best_o <= best;
  always @* begin
    best = 0;
    for (level = 0; level < VAR_BITS; level = level + 1) begin
      best = best | winner[level+1] & {(VAR_BITS + 1) {highest_q[level]}};
    end
  end

  assign old_o     = &now_q[ACTIVITY_BITS-1-:2];
  assign settled_o = !unsettled_q[0];
endmodule

`default_nettype wire
