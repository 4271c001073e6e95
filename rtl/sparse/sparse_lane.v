// Evaluates one half node a clock: 4 bits that forbid assignments of the variables v and w, where
// bit x + 2y forbids v = x with w = y. Slot 0 is what follows for v, and slot 1 for w. A slot whose
// variable already has the other value is a conflict, which sparse_commit finds.
`default_nettype none

module sparse_lane #(
    parameter VAR_BITS  = 11,
    parameter WORD_BITS = 13
) (
    input wire clk_i,

    input wire                  store_i,       // write a half node
    input wire [ WORD_BITS-1:0] store_word_i,  // where
    input wire [2*VAR_BITS+3:0] store_node_i,  // {forbidden, w, v}

    input wire                set_i,           // a variable gets a value, or loses it
    input wire [VAR_BITS-1:0] set_variable_i,  // which
    input wire [         1:0] set_value_i,     // bit x: it is now x

    input  wire                 advance_i,  // the pipeline moves on
    input  wire [WORD_BITS-1:0] word_i,     // the half node to evaluate
    output wire [          1:0] implies_o,  // two advances later: which slots offer a literal

    // After one more advance, for each slot:
    output wire [2*VAR_BITS+1:0] literals_o,  // its literal
    output wire [2*VAR_BITS-1:0] others_o,    // the node's other variable
    output wire [           7:0] used_o       // the forbidden assignments that imply it
);
  wire [2*VAR_BITS+3:0] node;
  reg [2*VAR_BITS+3:0] node_q;
  wire [3:0] values;

  satfab_ram #(
      .WIDTH(2 * VAR_BITS + 4),
      .DEPTH(1 << WORD_BITS)
  ) u_nodes (
      .clk_i          (clk_i),
      .write_i        (store_i),
      .write_address_i(store_word_i),
      .write_data_i   (store_node_i),
      .read_i         (advance_i),
      .read_address_i (word_i),
      .read_data_o    (node)
  );

  genvar slot;
  generate
    for (slot = 0; slot < 2; slot = slot + 1) begin : g_value
      sparse_live_ram #(
          .ADDRESS_BITS(VAR_BITS)
      ) u_values (
          .clk_i          (clk_i),
          .write_i        (set_i),
          .write_address_i(set_variable_i),
          .write_data_i   (set_value_i),
          .read_i         (advance_i),
          .read_address_i (node[VAR_BITS*slot+:VAR_BITS]),
          .read_data_o    (values[2*slot+:2])
      );
    end
  endgenerate

  // Bit x of a value says that the variable is x.
  wire [1:0] v_is = values[1:0], w_is = values[3:2];
  wire [3:0] forbidden = node_q[2*VAR_BITS+:4];
  wire [1:0] v_excluded = (forbidden[1:0] | {2{w_is[1]}}) & (forbidden[3:2] | {2{w_is[0]}});
  wire [1:0] w_excluded = ({forbidden[2], forbidden[0]} | {2{v_is[1]}}) &
      ({forbidden[3], forbidden[1]} | {2{v_is[0]}});
  wire [1:0] v_must = {v_excluded[0], v_excluded[1]} & ~v_is;
  wire [1:0] w_must = {w_excluded[0], w_excluded[1]} & ~w_is;
  assign implies_o = {|w_must, |v_must};

  reg [VAR_BITS-1:0] v_q, w_q;
  reg [3:0] forbidden_q;
  reg v_value_q, w_value_q;
  always @(posedge clk_i) begin
    if (advance_i) begin
      node_q                  <= node;
      {forbidden_q, w_q, v_q} <= node_q;
      v_value_q               <= v_must[1];
      w_value_q               <= w_must[1];
    end
  end

  assign literals_o = {w_q, w_value_q, v_q, v_value_q};
  assign others_o   = {v_q, w_q};
  assign used_o     = {2{forbidden_q}} &
      {w_value_q ? 4'b0011 : 4'b1100, v_value_q ? 4'b0101 : 4'b1010};
endmodule

`default_nettype wire
