#!/usr/bin/env python3
"""Writes a small LiteX SoC with a satfab core as the module satfab_soc, and prints its sources.

In the place of a CPU, its bus master is a Wishbone port that reaches the core's region.
"""

import argparse
import sys
from pathlib import Path
from typing import Any

from litex.build.generic_platform import GenericPlatform, Pins
from litex.soc.integration.soc_core import SoCMini
from litex.soc.interconnect import wishbone
from migen import ClockDomain

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "hw/litex"))
from satfab_litex import SatfabCore

PORT_BITS = {
    **dict.fromkeys(["clk_i", "rst_i", "wb_cyc_i", "wb_stb_i", "wb_we_i", "wb_ack_o", "busy_o"], 1),
    **{"wb_adr_i": 16, "wb_dat_i": 32, "wb_dat_o": 32, "claim_o": 2},
}


def make_soc(platform: Any, config: str) -> Any:
    soc = SoCMini(platform, clk_freq=50_000_000)
    soc.solver = SatfabCore(platform, config)
    soc.solver.attach(soc)

    port = {name: platform.request(name) for name in PORT_BITS}
    master = wishbone.Interface(data_width=32, addressing="word")
    soc.bus.add_master(name="port", master=master)
    soc.cd_sys = ClockDomain("sys")
    soc.comb += [
        soc.cd_sys.clk.eq(port["clk_i"]),
        soc.cd_sys.rst.eq(port["rst_i"]),
        master.cyc.eq(port["wb_cyc_i"]),
        master.stb.eq(port["wb_stb_i"]),
        master.we.eq(port["wb_we_i"]),
        master.sel.eq(0b1111),
        master.adr.eq(soc.bus.regions["satfab"].origin // 4 | port["wb_adr_i"]),
        master.dat_w.eq(port["wb_dat_i"]),
        port["wb_dat_o"].eq(master.dat_r),
        port["wb_ack_o"].eq(master.ack),
        port["busy_o"].eq(soc.solver.busy),
        port["claim_o"].eq(soc.solver.claim),
    ]
    return soc


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("config", help="a name in hw/configs, or a YAML file")
    parser.add_argument("output", type=Path, help="the Verilog file to write")
    arguments = parser.parse_args()
    ports = [(name, 0, Pins(bits)) for name, bits in PORT_BITS.items()]
    platform = GenericPlatform("", ports, name="example")
    try:
        soc = make_soc(platform, arguments.config)
    except ValueError as error:
        parser.error(str(error))
    verilog = platform.get_verilog(soc.get_fragment(), name="satfab_soc").main_source
    # Comments hold the time of day, which would make every copy differ.
    lines = [line for line in verilog.splitlines() if not line.startswith("//")]
    arguments.output.write_text("\n".join(lines) + "\n")
    for source in platform.sources:
        print(source[0])


if __name__ == "__main__":
    main()
