// Puts one literal a clock on the trail, in three stages:
//
//   select: an offer of the nodes, else of a bank, else of the search
//   check:  its variable's value. If that is the same the offer is dropped, and if not, a conflict
//   set:    registers that write every copy of the values, the trail and the order
//
// A conflict stays in the set stage's registers until dismiss_i. A guess is a decision that is
// dropped if its variable has any value. Undoing and bumping use the set stage too.
`default_nettype none
`include "satfab_checks.vh"
`include "sparse_regs.vh"

module sparse_commit #(
    parameter VAR_BITS   = 11,
    parameter NODE_BITS  = 15,
    parameter BANKS      = 2,
    parameter ROW_BITS   = 11,
    parameter WHERE_BITS = 19
) (
    input wire clk_i,
    input wire clear_i,  // back to the state after reset
    input wire halt_i,   // the nodes' and banks' offers are ignored

    input wire                 node_offer_i,    // the nodes imply a literal
    input wire [   VAR_BITS:0] node_literal_i,  // which
    input wire [NODE_BITS+3:0] node_hint_i,     // by which half node
    input wire [ VAR_BITS-1:0] node_trigger_i,  // the position of one antecedent
    input wire [ VAR_BITS-1:0] node_other_i,    // the variable of the other

    input  wire [             BANKS-1:0] bank_offer_i,    // each bank that implies a literal
    input  wire [BANKS*(VAR_BITS+1)-1:0] bank_literal_i,  // which
    input  wire [    BANKS*ROW_BITS-1:0] bank_row_i,      // by which clause
    output reg  [             BANKS-1:0] bank_taken_o,    // the bank whose offer is taken

    input wire                  offer_i,    // the search has a literal
    input wire                  guess_i,    // it is a guess
    input wire [    VAR_BITS:0] literal_i,  // which
    input wire [           1:0] kind_i,     // its reason's kind: a KIND constant
    input wire [WHERE_BITS-1:0] where_i,    // and that reason's address

    input  wire              touch_i,          // pass a variable through the set stage
    input  wire              free_i,           // and take its value away
    input  wire [VAR_BITS:0] touch_literal_i,  // the variable, with its present value
    output wire              checking_o,       // no touch_i is allowed in this clock

    input  wire [VAR_BITS:0] size_i,             // literals on the trail
    output wire [VAR_BITS:0] checked_literal_o,  // in the check stage
    output wire              commits_o,          // it passes

    // The set stage.
    output wire              touched_o,      // it holds a variable
    output wire              set_o,          // whose value changes
    output wire [VAR_BITS:0] set_literal_o,  // the variable, with its new or last value
    output wire [       1:0] set_value_o,    // bit x: it is now x

    output wire                  append_o,    // the entry below joins the trail
    output wire                  conflict_o,  // or its literal is false
    input  wire                  dismiss_i,   // the conflict has been taken up
    output wire [  VAR_BITS-1:0] position_o,  // the entry's place
    output wire [    VAR_BITS:0] literal_o,   // its literal
    output wire [           1:0] kind_o,      // its reason's kind
    output wire [WHERE_BITS-1:0] where_o,     // and address
    output wire [  VAR_BITS-1:0] first_o,     // a node's antecedents, as positions
    output wire [  VAR_BITS-1:0] second_o,    // the same as first_o if there is only one
    output wire                  quiet_o      // no value is about to change
);
  reg check_q, guess_q, touched_q, set_q, append_q, conflict_q;
  reg [VAR_BITS:0] check_literal_q, set_literal_q, literal_q;
  reg [1:0] check_kind_q, kind_q, set_value_q;
  reg [WHERE_BITS-1:0] check_where_q, where_q;
  reg [VAR_BITS-1:0] check_trigger_q, position_q, first_q, second_q;

  reg [VAR_BITS:0] literal;
  reg [1:0] kind;
  reg [WHERE_BITS-1:0] where;
  integer bank;
  always @* begin
    {literal, kind, where} = {literal_i, kind_i, where_i};
    bank_taken_o = 0;
    for (bank = BANKS - 1; bank >= 0; bank = bank - 1) begin
      if (bank_offer_i[bank]) begin
        literal = bank_literal_i[(VAR_BITS+1)*bank+:VAR_BITS+1];
        kind = `SATFAB_SPARSE_KIND_ROW;
        where = 0;
        where[ROW_BITS+2:0] = {bank_row_i[ROW_BITS*bank+:ROW_BITS], bank[2:0]};
        bank_taken_o = 0;
        bank_taken_o[bank] = !node_offer_i;
      end
    end
    if (node_offer_i) begin
      literal = node_literal_i;
      kind = `SATFAB_SPARSE_KIND_NODE;
      where = 0;
      where[NODE_BITS+3:0] = node_hint_i;
    end
  end

  wire [1:0] value;
  sparse_live_ram #(
      .ADDRESS_BITS(VAR_BITS)
  ) u_values (
      .clk_i          (clk_i),
      .write_i        (set_q),
      .write_address_i(set_literal_q[VAR_BITS:1]),
      .write_data_i   (set_value_q),
      .read_i         (1'b1),
      .read_address_i (literal[VAR_BITS:1]),
      .read_data_o    (value)
  );

  wire [VAR_BITS-1:0] other_position;
  satfab_ram #(
      .WIDTH(VAR_BITS),
      .DEPTH(1 << VAR_BITS)
  ) u_positions (
      .clk_i          (clk_i),
      .write_i        (append_q),
      .write_address_i(set_literal_q[VAR_BITS:1]),
      .write_data_i   (position_q),
      .read_i         (1'b1),
      .read_address_i (node_other_i),
      .read_data_o    (other_position)
  );

  wire checks = check_q && !conflict_q;
  wire commits = checks && value == 2'b00;
  wire clashes = checks && !guess_q && value[!check_literal_q[0]];
  // A node that forbids both values of its other variable does not rest on that one.
  wire needs_other = ^check_where_q[3:0];
  wire unused_full = size_i[VAR_BITS];

  always @(posedge clk_i) begin
    if (clear_i) begin
      {check_q, touched_q, set_q, append_q, conflict_q} <= 5'd0;
    end else begin
      check_q    <= offer_i || (!halt_i && (node_offer_i || |bank_offer_i));
      touched_q  <= commits || touch_i;
      set_q      <= commits || (touch_i && free_i);
      append_q   <= commits;
      conflict_q <= clashes || (conflict_q && !dismiss_i);
    end
  end

  always @(posedge clk_i) begin
    {check_literal_q, check_kind_q, check_where_q} <= {literal, kind, where};
    check_trigger_q <= node_trigger_i;
    guess_q <= offer_i && guess_i;
    set_literal_q <= checks ? check_literal_q : touch_literal_i;
    set_value_q <= checks ? {check_literal_q[0], !check_literal_q[0]} : 2'b00;
    if (checks) begin
      {literal_q, kind_q, where_q} <= {check_literal_q, check_kind_q, check_where_q};
      position_q <= size_i[VAR_BITS-1:0];
      first_q <= check_trigger_q;
      second_q <= needs_other ? other_position : check_trigger_q;
    end
  end

  assign checked_literal_o = check_literal_q;
  assign {checking_o, commits_o} = {check_q, commits};
  assign {touched_o, set_o, set_literal_o, set_value_o} = {
    touched_q, set_q, set_literal_q, set_value_q
  };
  assign {append_o, conflict_o, position_o} = {append_q, conflict_q, position_q};
  assign {literal_o, kind_o, where_o, first_o, second_o} = {
    literal_q, kind_q, where_q, first_q, second_q
  };
  assign quiet_o = !check_q && !set_q;

  `SATFAB_ASSERT(the_search_offers_alone, clear_i || !offer_i || !(node_offer_i || |bank_offer_i))
  `SATFAB_ASSERT(the_set_stage_has_one_user, clear_i || !(checks && touch_i))
endmodule

`default_nettype wire
