"""Puts any satfab core on a LiteX SoC's bus.

    soc.solver = SatfabCore(soc.platform, "folded50")
    soc.solver.attach(soc)

Register N of docs/registers/ is then at byte 4 * N of the region "satfab". Use whole words only.
"""

from pathlib import Path
from typing import Any

import yaml
from litex.gen import LiteXModule
from litex.soc.integration.soc import SoCRegion
from litex.soc.interconnect import wishbone
from migen import ClockSignal, Instance, ResetSignal, Signal

DATA = Path(__file__).resolve().parents[2]
ADDRESS_BITS = 16
REGION_BYTES = 4 << ADDRESS_BITS
# LiteX takes all from 0x8000_0000 for uncached, but VexRiscv's linux variants leave only 0xB, 0xE
# and 0xF out of their cache. Some CPUs have LiteX's own registers at the start of 0xE.
UNCACHED = range(0xE800_0000, 0xF000_0000, REGION_BYTES)


def read_yaml(path: Path) -> dict[str, Any]:
    with path.open("rb") as file:
        content = yaml.safe_load(file)
    if not isinstance(content, dict):
        raise ValueError(f"{path}: expected keys and values")
    if content.pop("format", 1) != 1:
        raise ValueError(f"{path}: its format is newer than this release")
    return content


def read_config(config: str) -> tuple[dict[str, Any], dict[str, int]]:
    """The description of a configuration's core, and a value for each of its parameters."""
    named = {path.stem: path for path in (DATA / "hw/configs").glob("*.yaml")}
    path = named.get(config, Path(config))
    if not path.is_file():
        raise ValueError(f"'{config}' is neither a file nor one of {', '.join(sorted(named))}")
    chosen = read_yaml(path)
    cores = {core.stem: core for core in (DATA / "hw/cores").glob("*.yaml")}
    engine = chosen.pop("engine", "fabric")
    if engine not in cores:
        raise ValueError(f"{path}: the engine is one of {', '.join(sorted(cores))}")
    core = read_yaml(cores[engine])
    values = {key: entry["default"] for key, entry in core["parameters"].items()}
    for key, value in chosen.items():
        if key not in values or not isinstance(value, int):
            raise ValueError(f"{path}: '{key}' is no whole-number parameter of {engine}")
        values[key] = int(value)
    return core, values


def uncached_origin(bus: Any) -> int | None:
    """The first free place in UNCACHED, if the CPU's I/O regions have one."""
    for origin in UNCACHED:
        region = SoCRegion(origin=origin, size=REGION_BYTES, cached=False)
        taken = any(
            other.origin < origin + REGION_BYTES and origin < other.origin + other.size_pow2
            for other in bus.regions.values()
        )
        if bus.check_region_is_io(region) and not taken:
            return origin
    return None


class SatfabCore(LiteXModule):  # type: ignore[misc]  # LiteX has no type annotations
    """A core of hw/configs, or of a YAML file. Its top refuses values that are out of range."""

    def __init__(self, platform: Any, config: str) -> None:
        core, values = read_config(config)
        self.bus = wishbone.Interface(data_width=32, addressing="word")
        self.busy = Signal()  # its falling edge can serve as an interrupt
        self.claim = Signal(2)  # unchecked: 1 is satisfiable and 2 unsatisfiable
        self.specials += Instance(
            core["top"],
            # A plain constant would be only as wide as its value.
            *(
                Instance.Parameter(key.upper(), Instance.PreformattedParam(str(value)))
                for key, value in values.items()
            ),
            i_clk_i=ClockSignal(),
            i_rst_i=ResetSignal(),
            i_wb_cyc_i=self.bus.cyc,
            i_wb_stb_i=self.bus.stb,
            i_wb_we_i=self.bus.we,
            i_wb_adr_i=self.bus.adr[:ADDRESS_BITS],
            i_wb_dat_i=self.bus.dat_w,
            o_wb_dat_o=self.bus.dat_r,
            o_wb_ack_o=self.bus.ack,
            o_busy_o=self.busy,
            o_claim_o=self.claim,
        )
        platform.add_verilog_include_path(str(DATA / "rtl/include"))
        for source in core["sources"]:
            platform.add_source(str(DATA / source))

    def attach(self, soc: Any, name: str = "satfab", origin: int | None = None) -> None:
        """With no origin, it is in UNCACHED, or failing that where LiteX finds room for I/O."""
        if origin is None:
            origin = uncached_origin(soc.bus)
        region = SoCRegion(origin=origin, size=REGION_BYTES, cached=False)
        soc.bus.add_slave(name=name, slave=self.bus, region=region)
