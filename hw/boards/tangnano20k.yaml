format: 1
title: Tang Nano 20K
part: GW2AR-LV18QN88C8/I7
family: gw2a
device: [--device, GW2AR-LV18QN88C8/I7, --vopt, family=GW2A-18C]
packer: [-d, GW2A-18C]
top: rtl/boards/tangnano20k_top.v
constraints: constraints/tangnano20k.cst
oscillator_mhz: 27
# Debian 12's openFPGALoader does not know the board's name, which only stands for this cable.
loader: [-c, ft2232]
notes:
  - The USB bridge's firmware 2024122312 cannot load from Linux. Change to another version.
resources: {luts: 20736, flip_flops: 15552, block_rams: 46}
# Above these a core cannot fit, whatever its other parameters are.
ceilings:
  fabric: {variables: 18}
  folded: {variables: 80}
  nanosat: {states: 32768}
# Known to route and meet the clock, with only the cells that nextpnr times.
# An engine's largest is its default.
routes:
  - {config: folded32-ram, clock_mhz: 81, router: router2}
  - {config: sparse1k, clock_mhz: 54, router: router2}
