format: 1
top: sparse_top
sources:
  - rtl/common/satfab_ram.v
  - rtl/common/core_control.v
  - rtl/sparse/sparse_live_ram.v
  - rtl/sparse/sparse_feed.v
  - rtl/sparse/sparse_lane.v
  - rtl/sparse/sparse_nodes.v
  - rtl/sparse/sparse_watch_lists.v
  - rtl/sparse/sparse_bank.v
  - rtl/sparse/sparse_writer.v
  - rtl/sparse/sparse_cleaner.v
  - rtl/sparse/sparse_banks.v
  - rtl/sparse/sparse_commit.v
  - rtl/sparse/sparse_trail.v
  - rtl/sparse/sparse_order.v
  - rtl/sparse/sparse_walker.v
  - rtl/sparse/sparse_reader.v
  - rtl/sparse/sparse_levels.v
  - rtl/sparse/sparse_frames.v
  - rtl/sparse/sparse_minimiser.v
  - rtl/sparse/sparse_learner.v
  - rtl/sparse/sparse_analysis.v
  - rtl/sparse/sparse_schedule.v
  - rtl/sparse/sparse_search.v
  - rtl/sparse/sparse_loader.v
  - rtl/sparse/sparse_core.v
  - rtl/sparse/sparse_stream.v
  - rtl/sparse/sparse_counters.v
  - rtl/sparse/sparse_top.v
verilator:
  flags: [--unroll-count, "32"]
  max_variables: 65536
parameters:
  variables: {default: 2048, min: 4, max: 4194304, help: Capacity in variables.}
  nodes: {default: 65536, min: 16, max: 33554432, power_of_two: true, help: "Half nodes: up to three for a clause of three literals, and one for a clause of two. Short clauses that do not fit take rows."}
  lanes: {default: 4, min: 1, max: 8, power_of_two: true, help: Half nodes that one clock looks at.}
  banks: {default: 2, min: 1, max: 8, help: Banks of long and learned clauses.}
  rows: {default: 32768, min: 4, max: 16777216, power_of_two: true, help: Rows in each bank. A clause takes whole rows.}
  row_literals: {default: 8, min: 2, max: 16, help: Literals in a row.}
  activity_bits: {default: 16, min: 12, max: 24, help: Width of an activity.}
  ring_words: {default: 4096, min: 16, max: 32768, power_of_two: true, help: Words in the proof ring.}
