// Decodes the words written to LOAD. A variable, a unit and a clause's last literal take two
// clocks, and raise preparing_o in the first. hw/registers/sparse.yaml has the words.
`default_nettype none
`include "sparse_regs.vh"

module sparse_loader #(
    parameter VARIABLES = 2048,
    parameter VAR_BITS  = 11,
    parameter LANES     = 4,
    parameter NODE_BITS = 15
) (
    input  wire        clk_i,
    input  wire        clear_i,      // back to the state after reset
    input  wire        write_i,      // a word is written to LOAD
    input  wire [31:0] word_i,       // the word
    output wire        preparing_o,  // the next word must wait
    output wire        full_o,       // a variable or a clause has not fitted
    output wire [27:0] data_o,       // the data of the word being carried out

    output wire                declare_o,        // for each literal of a new variable
    output wire [  VAR_BITS:0] declared_o,       // that literal
    output wire [  VAR_BITS:0] variables_o,      // how many are declared
    output wire [VAR_BITS-1:0] last_variable_o,  // the highest of them
    output wire                unit_o,           // data_o is a literal that holds
    output wire                assume_o,         // data_o is a literal to assume
    output wire                purge_o,          // drop every learned clause
    output wire                keep_o,           // LOAD_KEEP
    output wire                mute_o,           // LOAD_MUTE

    output wire                  put_o,       // data_o has a literal for the banks
    output wire                  first_o,     // it begins a clause
    input  wire                  overflow_i,  // the clause does not fit
    output wire                  close_o,     // the clause is whole
    output wire [2*VAR_BITS+1:0] watches_o,   // its first two literals

    output wire                               store_o,          // write a half node
    output wire [              NODE_BITS-1:0] store_address_o,  // where
    output wire [             2*VAR_BITS+3:0] store_node_o,     // see sparse_lane
    output wire                               list_o,           // set a literal's list
    output wire [                 VAR_BITS:0] list_literal_o,   // whose
    output wire                               list_any_o,       // it is not empty
    output wire [NODE_BITS-$clog2(LANES)-1:0] list_first_o,     // its first word
    output wire [NODE_BITS-$clog2(LANES)-1:0] list_last_o       // its last word
);
  localparam WORD_BITS = NODE_BITS - $clog2(LANES);

  reg valid_q, again_q, long_q, full_q, any_q;
  reg [3:0] tag_q;
  reg [27:0] data_q, upper_q;
  reg [1:0] seen_q;
  reg [VAR_BITS:0] variables_q, first_watch_q, second_watch_q;
  reg [VAR_BITS-1:0] last_variable_q;
  reg [NODE_BITS-1:0] address_q;
  reg [WORD_BITS-1:0] first_word_q, last_word_q;

  wire [3:0] tag = word_i[`SATFAB_SPARSE_LOAD_TAG];
  wire declares = tag_q == `SATFAB_SPARSE_LOAD_DECLARE;
  wire closes = again_q && tag_q == `SATFAB_SPARSE_LOAD_LAST;
  wire seeks = valid_q && tag_q == `SATFAB_SPARSE_LOAD_SEEK;
  wire lists = valid_q && tag_q == `SATFAB_SPARSE_LOAD_LIST;
  wire has_room = variables_q != VARIABLES[VAR_BITS:0];
  wire [WORD_BITS-1:0] next_word = seeks ? data_q[WORD_BITS-1:0] : last_word_q + 1'b1;
  wire [51:0] pair = {upper_q, data_q[23:0]};
  wire unused_pair = &{1'b0, pair};

  always @(posedge clk_i) begin
    if (clear_i) begin
      {valid_q, again_q, long_q, full_q, any_q, seen_q} <= 7'd0;
      variables_q <= 0;
      last_variable_q <= 0;
      address_q <= 0;
      first_word_q <= 0;
    end else begin
      valid_q <= write_i;
      again_q <= long_q;
      long_q <= write_i && (tag == `SATFAB_SPARSE_LOAD_DECLARE || tag == `SATFAB_SPARSE_LOAD_UNIT ||
                            tag == `SATFAB_SPARSE_LOAD_LAST || tag == `SATFAB_SPARSE_LOAD_PURGE);
      if ((closes && overflow_i) || (again_q && declares && !has_room)) full_q <= 1'b1;
      if (declare_o) last_variable_q <= variables_q[VAR_BITS-1:0];
      if (declare_o && again_q) variables_q <= variables_q + 1'b1;
      if (closes) seen_q <= 2'b00;
      else if (put_o) seen_q <= {seen_q[0], 1'b1};
      if (store_o) begin
        {any_q, address_q} <= {1'b1, address_q + 1'b1};
      end else if (seeks || (lists && any_q)) begin
        {any_q, first_word_q} <= {1'b0, next_word};
        address_q <= 0;
        address_q[NODE_BITS-1-:WORD_BITS] <= next_word;
      end
    end
    if (write_i) {tag_q, data_q} <= word_i;
    if (valid_q && tag_q == `SATFAB_SPARSE_LOAD_UPPER) upper_q <= data_q;
    if (put_o && !seen_q[0]) first_watch_q <= data_q[3+:VAR_BITS+1];
    if (put_o && !seen_q[1]) second_watch_q <= data_q[3+:VAR_BITS+1];
    if (store_o) last_word_q <= address_q[NODE_BITS-1-:WORD_BITS];
  end

  assign {preparing_o, full_o, data_o} = {long_q, full_q, data_q};
  // The literal that comes second is the variable's first phase.
  assign declare_o = (valid_q || again_q) && declares && has_room;
  assign declared_o = {variables_q[VAR_BITS-1:0], data_q[0] == again_q};
  assign {variables_o, last_variable_o} = {variables_q, last_variable_q};
  assign unit_o = valid_q && tag_q == `SATFAB_SPARSE_LOAD_UNIT;
  assign assume_o = valid_q && tag_q == `SATFAB_SPARSE_LOAD_ASSUME;
  assign purge_o = valid_q && tag_q == `SATFAB_SPARSE_LOAD_PURGE && variables_q != 0;
  assign keep_o = valid_q && tag_q == `SATFAB_SPARSE_LOAD_KEEP;
  assign mute_o = valid_q && tag_q == `SATFAB_SPARSE_LOAD_MUTE;
  assign put_o = valid_q &&
      (tag_q == `SATFAB_SPARSE_LOAD_LITERAL || tag_q == `SATFAB_SPARSE_LOAD_LAST);
  assign first_o = !seen_q[0];
  assign close_o = closes && !overflow_i;
  assign watches_o = {second_watch_q, first_watch_q};
  assign store_o = valid_q && tag_q == `SATFAB_SPARSE_LOAD_NODE;
  assign store_address_o = address_q;
  assign store_node_o = {data_q[27:24], pair[2*VAR_BITS-1:0]};
  assign list_o = lists || declare_o;
  assign list_literal_o = lists ? data_q[VAR_BITS:0] : declared_o;
  assign {list_any_o, list_first_o, list_last_o} = {lists && any_q, first_word_q, last_word_q};
endmodule

`default_nettype wire
