"""Reruns the flows that fill hw/results."""

import shutil
import sys

from .boards import board_flags
from .placers import trials, try_placer
from .product import Product
from .records import records


def synthesize_again(product: Product) -> None:
    for record in records():
        report = record.report
        print(f"synthesizing {record.path.name}", file=sys.stderr)
        out = product.scratch / record.path.stem
        flags = ["--asic"] if record.is_asic else [*board_flags(record), "--seed", report["seed"]]
        if record.is_layout:
            flags += ["--layout", "--density", report["density"], "--seed", report["seed"]]
            flags += ["--flop-ram", report["flop_ram_bits"]]
        config = record.config_file(product.scratch)
        product.run("satfab", "synth", *flags, "--config", config, "--out", out)
        shutil.copyfile(out / "report.json", record.path)
    for trial in trials():
        print(f"placing {trial['config']} with {trial['placer']}", file=sys.stderr)
        try_placer(product, trial["config"], trial["placer"], trial["clock_mhz"], trial["timeout"])
