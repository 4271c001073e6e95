# For hard formulas. It takes all the block RAM that an ECP5-85F has beside its Ethernet link, and
# most of that holds clauses.
format: 1
engine: sparse
variables: 2048
nodes: 8192
lanes: 2
banks: 3
rows: 4096
activity_bits: 15
ring_words: 2048
