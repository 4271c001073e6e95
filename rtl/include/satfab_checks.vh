// Checks on parameters and on behaviour, and a hint to simulators. None is left in a netlist.
`ifndef SATFAB_CHECKS_VH
`define SATFAB_CHECKS_VH

// Stops elaboration unless a constant condition holds. Verilog-2005 has no $error for that, so this
// asks for a module that does not exist, and every tool prints its name: make it the message.
`define SATFAB_REQUIRE(message, condition) \
  generate \
    if (!(condition)) begin : message \
      message u_refused (); \
    end \
  endgenerate

`define SATFAB_WITHIN(value, low, high) ((value) >= (low) && (value) <= (high))
`define SATFAB_AT_MOST_ONE(bits) (((bits) & ((bits) - 1'b1)) == 0)
`define SATFAB_POWER_OF_TWO(value) (((value) & ((value) - 1)) == 0)

// Assertions, sampled on the rising edge of clk_i if SATFAB_ASSERTIONS is defined. An unknown value
// passes. Nothing turns them off during reset: where that matters, the condition says so.
`ifdef SATFAB_ASSERTIONS
`ifdef SATFAB_ASSERTIONS_THROW  // for a Verilated model inside a program that must live on
`define SATFAB_FAIL $c("throw std::logic_error(", $sformatf("%m"), ");")
`else
`define SATFAB_FAIL $fatal(1, "the assertion %m failed")
`endif
`define SATFAB_ASSERT(name, condition) \
  always @(posedge clk_i) begin : name \
    if (!(condition)) `SATFAB_FAIL; \
  end
// If `cause` holds on one edge, `effect` holds on the next.
`define SATFAB_ASSERT_NEXT(name, cause, effect) \
  always @(posedge clk_i) begin : name \
    reg caused_q; \
    caused_q <= (cause); \
    if (caused_q && !(effect)) `SATFAB_FAIL; \
  end
`else
`define SATFAB_ASSERT(name, condition)
`define SATFAB_ASSERT_NEXT(name, cause, effect)
`endif

// Stands before a combinational statement whose results nothing reads unless the condition holds.
// If SATFAB_FAST_SIMULATION is defined, they keep their old values in the other clocks; the condition
// may then name a signal of a module above. Never define it for synthesis, where it makes latches.
`ifdef SATFAB_FAST_SIMULATION
`define SATFAB_NEEDED_IF(condition) if (condition)
`else
`define SATFAB_NEEDED_IF(condition)
`endif

`endif
