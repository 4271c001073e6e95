# The most variables that an HX8K's block RAM holds. That leaves 8 clauses for each literal.
format: 1
engine: folded
variables: 40
lanes: 1
words: 8
pair_ram: 1
