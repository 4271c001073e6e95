# Without the wires that read each triple back, which an FPGA has no room for.
format: 1
engine: fabric
variables: 22
triple_readback: 0
