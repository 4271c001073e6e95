format: 1
title: ECPIX-5 85F
part: LFE5UM5G-85F
family: ecp5
device: [--um5g-85k, --package, CABGA554, --speed, "8"]
top: rtl/boards/ecpix5_top.v
constraints: constraints/ecpix5.lpf
oscillator_mhz: 100
usual_mhz: 50
usual_config: folded50
link: ethernet
other_clocks: {clk_i: 100, stack_clk: 50, eth_rx_clk_i: 125}
loader: [-b, ecpix5]
notes:
  - The link has no authentication. Put the board on a private cable, to a gigabit port.
  - A board of revision 3 needs -c ft4232 in the place of -b ecpix5.
resources: {luts: 83640, flip_flops: 83640, block_rams: 208}
logic_grid:
  columns: [2, 124]
  rows: [2, 93]
  other_rows: [10, 22, 34, 46, 58, 70, 82]
  ram_rows: [22, 46, 70, 82]
  ram_columns: [4, 13, 22, 31, 40, 49, 58, 69, 78, 87, 96, 105, 114]
# Above these a core cannot fit, whatever its other parameters are.
ceilings:
  fabric: {variables: 32}
  folded: {variables: 128}
  nanosat: {states: 131072}
# Known to route and meet every clock. An engine's largest is its default.
routes:
  - {config: sparse2k, clock_mhz: 80, placer: satfab, router: router2, density: 0.75}
  - {config: sparse2k-deep, clock_mhz: 80, placer: satfab, router: router2, density: 0.75}
