# From Verilog to an ECP5 bitstream. docs/porting.md explains the keys.
format: 1
# Wide LUTs are built from many small ones, which costs these cores more wire than it saves delay.
synthesize: synth_ecp5 -nowidelut
# The upper levels of the sparse core's tournament would each take a block RAM for a few words.
ram_mapping: setattr -set ram_style "distributed" c:*u_order.g_level* r:SIZE<=512 %i
route: [nextpnr-ecp5, --lpf, pins, --textcfg, routed.config]
route_flags: [--json, netlist.json, --report, routed.json, --timing-allow-fail,
              --freq, "{mhz}", --seed, "{seed}", --router, "{router}"]
pack: [ecppack, --compress, routed.config, satfab.bit]
bitstream: satfab.bit
# How the names of Yosys's cells begin, and how many of the resource each one takes.
cells:
  luts: {LUT4: 1, CCU2C: 2, TRELLIS_DPR16X4: 6}
  flip_flops: {TRELLIS_FF: 1}
  block_rams: {DP16KD: 1, PDPW16KD: 1}
# nextpnr's name for the places that LUTs take.
logic_cell: TRELLIS_COMB
# For satfab's placer, in place of the synthesis script's step map_luts. That step regroups the
# inputs of a wide OR at random, which makes every wire of an array long. This one keeps the order.
# The Ethernet link is no array, and only rebalancing makes its chains of handshakes short enough.
ordered_mapping: |-
  abc -lut 4 a:src=*ethernet_stack.v* a:src=*udp_*.v* %u %ci1 %cie*
  abc -lut 4 -script +strash;if;mfs2
timed_flags: [--tmg-ripup]
timed_constraint: FREQUENCY NET "clk" {mhz} MHZ;
log:
  logic_cells: 'TRELLIS_COMB: +(\d+)/ *(\d+) '
  slow_arcs: 'iter=(\d+).*tmgfail=(\d+)'
  progress:
    - {match: 'iter=.*overused=(\d+)', say: "routing, $1 wires overused"}
    # router1's rows: iterations | ripped up, not | the same of late | arcs left | seconds |
    - {match: '^(?:[^|]*\|){3} *([1-9]\d*)\|[^|]*\|$', say: "routing, $1 arcs left"}
pll:
  source: rtl/boards/ecp5_pll.v
  detector_mhz: [10, 400]
  vco_mhz: [400, 800]
  output_mhz: [3.125, 400]
  divide_out: [1, 128]
