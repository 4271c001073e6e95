format: 1
title: ULX3S 85F
part: LFE5U-85F
family: ecp5
device: [--85k, --package, CABGA381, --speed, "6"]
top: rtl/boards/ulx3s_top.v
constraints: constraints/ulx3s.lpf
oscillator_mhz: 25
loader: [-b, ulx3s]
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
  # More states fit only with so few variables that they could never be used.
  nanosat: {states: 131072}
# Known to route and meet the clock. An engine's largest is its default; of equals, the last.
routes:
  - {config: nanosat50, clock_mhz: 41.7, placer: satfab, router: router2}
  - {config: fabric10-lean, clock_mhz: 50, placer: satfab, router: router2}
  - {config: fabric20-lean, clock_mhz: 33.4, placer: satfab, router: router2}
  - {config: fabric22-lean, clock_mhz: 27, placer: satfab, router: router2, density: 0.5, empty_rows: 12}
  - {config: folded50, clock_mhz: 66.7, placer: satfab, router: router2}
  # Scripts that name no core expect the fold.
  - {config: sparse2k, clock_mhz: 60, placer: satfab, router: router2, density: 0.75, default: false}
  - {config: sparse2k-deep, clock_mhz: 54, placer: satfab, router: router2, density: 0.75, default: false}
  - {config: sparse4k, clock_mhz: 50, placer: satfab, router: router2, density: 0.75, default: false}
