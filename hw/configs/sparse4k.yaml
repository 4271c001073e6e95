# Twice the variables of sparse2k in an ECP5-85F, at the price of one bank for its two.
format: 1
engine: sparse
variables: 4096
nodes: 32768
banks: 1
rows: 4096
