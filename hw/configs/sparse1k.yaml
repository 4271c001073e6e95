# Takes all 46 block RAMs of the Tang Nano 20K.
format: 1
engine: sparse
variables: 1024
nodes: 4096
lanes: 1
banks: 1
rows: 1024
row_literals: 7
ring_words: 512
