// Says when a restart or a clean-up is due, and when the memory counts as full.
//
// A clause's glue is the number of decision levels in it. A restart is due when the mean glue of
// about the last 32 clauses is an eighth above that of the last 4,096, and no sooner than
// RESTART_GAP clauses after the last restart. Until there have been 4,096 clauses the long mean
// says little, so restarts follow the Luby sequence, in units of 32 clauses.
//
// Clean-ups come at growing gaps, and never so often that their pass over the variables and rows
// costs more than about 16 clocks a conflict. A crowded bank forces one at once.
//
// The memory counts as full once the clean-ups that made room for under 64 conflicts lead the
// others by 511, or once PATIENCE clean-ups have been forced with no new literal at the root. The
// root can only grow so far, so no search goes on for ever.
`default_nettype none

module sparse_schedule #(
    parameter VAR_BITS = 11,
    parameter BANKS    = 2,
    parameter ROW_BITS = 11
) (
    input wire clk_i,
    input wire clear_i,  // back to the state after reset
    input wire idle_i,   // between two solves

    input wire [VAR_BITS:0] variables_i,  // how many are declared
    input wire [ROW_BITS:0] fill_i,       // the rows in use of any one bank
    input wire              conflict_i,   // a conflict is taken up
    input wire              surveyed_i,   // its clause's glue is known
    input wire [       6:0] glue_i,       // that glue, less the conflict's own level
    input wire              learned_i,    // the clause is finished, 5 clocks or more later
    input wire              crowded_i,    // with that: its bank is nearly full
    input wire              headway_i,    // the root has a new literal
    input wire              restart_i,    // a restart begins
    input wire              clean_i,      // a clean-up begins

    output wire restart_due_o,  // until restart_i
    output wire clean_due_o,    // until clean_i
    output wire starved_o       // the memory counts as full
);
  localparam [12:0] RESTART_GAP = 50;
  localparam [14:0] FIRST_GAP = 320, GROWTH = 32;
  localparam PATIENCE = BANKS << ROW_BITS > 4096 ? BANKS << ROW_BITS : 4096;
  localparam STUCK_BITS = $clog2(PATIENCE + 1);

  // The next fixpoint is at least two clocks after either of these, so they may act one late.
  reg restart_q, clean_q;
  always @(posedge clk_i) {restart_q, clean_q} <= clear_i ? 2'b00 : {restart_i, clean_i};

  // The two means, with 16 bits after the point. Each moves by a share of its distance from the new
  // glue. That share halves whenever the number of clauses has doubled, down to 1/32 or 1/4096.
  reg signed [23:0] recent_q, usual_q, high_q;
  reg signed [23:0] recent_gap_q, usual_gap_q, recent_step_q, usual_step_q;
  reg [12:0] clauses_q;
  reg [3:0] shift_q;
  reg [1:0] updating_q;
  reg worse_q;
  wire signed [23:0] glue = {1'b0, glue_i + 7'd1, 16'd0};
  wire [12:0] clauses = clauses_q + 13'd1;

  always @(posedge clk_i) begin
    if (clear_i) begin
      {recent_q, usual_q, clauses_q, shift_q, updating_q} <= 67'd0;
    end else begin
      updating_q <= {updating_q[0], surveyed_i};
      if (surveyed_i && !clauses_q[12]) begin
        clauses_q <= clauses;
        if (clauses_q != 0 && (clauses_q & clauses) == 0) shift_q <= shift_q + 4'd1;
      end
      if (updating_q[1]) {recent_q, usual_q} <= {recent_q + recent_step_q, usual_q + usual_step_q};
    end
    recent_gap_q <= glue - recent_q;
    usual_gap_q <= glue - usual_q;
    recent_step_q <= recent_gap_q >>> (shift_q < 4'd5 ? shift_q : 4'd5);
    usual_step_q <= usual_gap_q >>> shift_q;
    high_q <= usual_q + (usual_q >>> 3);
    worse_q <= recent_q > high_q;
  end

  reg [12:0] since_restart_q;
  reg [7:0] luby_index_q, luby_q;
  reg long_enough_q, restart_due_q;
  wire settled = clauses_q[12];

  always @(posedge clk_i) begin
    if (clear_i || idle_i || restart_q) begin
      {since_restart_q, restart_due_q} <= 14'd0;
    end else begin
      if (surveyed_i && !since_restart_q[12]) since_restart_q <= since_restart_q + 13'd1;
      if (learned_i && long_enough_q && (worse_q || !settled)) restart_due_q <= 1'b1;
    end
    long_enough_q <= since_restart_q >= (settled ? RESTART_GAP : {luby_q, 5'd0});

    if (clear_i || idle_i) {luby_index_q, luby_q} <= {8'd1, 8'd1};
    else if (restart_q && (luby_index_q & luby_q) == 8'd0) luby_q <= luby_q << 1;
    else if (restart_q) {luby_index_q, luby_q} <= {luby_index_q + 8'd1, 8'd1};
  end

  reg [27:0] since_clean_q;
  reg [30:0] work_q;
  reg [14:0] gap_q;
  reg [8:0] starved_q;
  reg [STUCK_BITS-1:0] stuck_q;
  reg clean_due_q, forced_q, full_q;
  wire [30:0] variables = {{(30 - VAR_BITS) {1'b0}}, variables_i};
  wire [30:0] fill = {{(30 - ROW_BITS) {1'b0}}, fill_i};

  always @(posedge clk_i) begin
    if (clear_i) begin
      {since_clean_q, gap_q, clean_due_q, forced_q} <= {28'd0, FIRST_GAP, 2'b00};
    end else if (clean_q) begin
      {since_clean_q, clean_due_q, forced_q} <= 30'd0;
      if (!gap_q[14]) gap_q <= gap_q + GROWTH;
    end else begin
      if (conflict_i) since_clean_q <= since_clean_q + 28'd1;
      if (since_clean_q >= {13'd0, gap_q} && {since_clean_q, 3'd0} >= work_q) clean_due_q <= 1'b1;
      if (learned_i && crowded_i) {clean_due_q, forced_q} <= 2'b11;
    end
    if (clear_i) work_q <= 31'd0;
    else if (conflict_i) work_q <= variables + fill * BANKS[30:0];

    if (clear_i || idle_i) starved_q <= 9'd0;
    else if (clean_q && since_clean_q[27:6] == 22'd0) starved_q <= starved_q + 9'd1;
    else if (clean_q && starved_q != 9'd0) starved_q <= starved_q - 9'd1;
    if (clear_i || idle_i || headway_i) stuck_q <= 0;
    else if (clean_q && forced_q) stuck_q <= stuck_q + 1'b1;
    full_q <= !idle_i && (&starved_q || stuck_q == PATIENCE[STUCK_BITS-1:0]);
  end

  assign {restart_due_o, clean_due_o, starved_o} = {restart_due_q, clean_due_q, full_q};
endmodule

`default_nettype wire
