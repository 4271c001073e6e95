"""Writes LiteEth's PHY, MAC, ARP, ICMP, IP and UDP as the Verilog module ethernet_stack.

The addresses are ports, so one module serves every bitstream. rtl/boards/ethernet_system.v says
what the other ports mean. Usage: ethernet.py OUTPUT.v
"""

import sys
from pathlib import Path
from types import SimpleNamespace
from typing import Any
from unittest.mock import patch

from liteeth.common import eth_phy_description, eth_udp_user_description
from liteeth.core import LiteEthUDPIPCore, arp, icmp, ip
from liteeth.phy.ecp5rgmii import LiteEthPHYRGMII
from litex.build.lattice import LatticePlatform
from litex.gen import LiteXModule
from litex.gen.genlib.misc import WaitTimer
from litex.soc.interconnect.stream import ClockDomainCrossing, Endpoint, PipeReady, PipeValid
from migen import Cat, ClockDomain, If, Signal
from migen.genlib.resetsync import AsyncResetSynchronizer

STACK_HZ = 50_000_000
WORD_BITS = 32
# The ECPIX-5's PHY delays its receive clock itself, and leaves the transmit clock to the MAC.
RX_DELAY_SECONDS = 0
TX_DELAY_SECONDS = 2e-9
#: The end of a preamble, and the delimiter that starts a frame.
FRAME_START = (0x55, 0x55, 0x55, 0xD5)


class Ports:
    """The module's ports, made as they are named."""

    def __init__(self) -> None:
        self.signals: set[Any] = set()

    def __call__(self, name: str, bits: int = 1) -> Any:
        signal = Signal(bits, name_override=name)
        self.signals.add(signal)
        return signal


def add_clocks(top: Any, port: Ports) -> None:
    reset = port("rst_i")
    top.cd_sys = ClockDomain("sys")
    top.cd_link = ClockDomain("link")
    top.comb += [top.cd_sys.clk.eq(port("stack_clk_i")), top.cd_link.clk.eq(port("clk_i"))]
    top.comb += top.cd_link.rst.eq(reset)
    top.specials += AsyncResetSynchronizer(top.cd_sys, reset)


def with_aligned_start(top: Any, line: Any) -> Any:
    """The line's frames, each with FRAME_START in the place of whatever preamble it came with.

    The MAC finds a frame only by that whole word, and switches shorten preambles. The bytes pass
    through four registers, into which the delimiter loads FRAME_START. The gap between two frames
    is long enough to empty them. Like the line, the result cannot pause.
    """
    stages = [Endpoint(eth_phy_description(8)) for _ in FRAME_START]
    in_frame = Signal()
    fill = [
        [stage.valid.eq(1), stage.data.eq(byte), stage.last.eq(0)]
        for stage, byte in zip(stages, FRAME_START, strict=True)
    ]
    top.sync.eth_rx += [
        *(
            [stage.valid.eq(before.valid), stage.data.eq(before.data), stage.last.eq(before.last)]
            for stage, before in zip(stages, [*stages[1:], line], strict=True)
        ),
        If(~in_frame, stages[-1].valid.eq(0), stages[-1].last.eq(0)),
        If(~line.valid | line.last, in_frame.eq(0)).Elif(
            ~in_frame & (line.data == FRAME_START[-1]), in_frame.eq(1), *fill
        ),
    ]
    return stages[0]


def one_entry_arp_cache(clk_freq: int, **_: Any) -> Any:
    """LiteEth's ARP cache, for one peer and in registers.

    The original reads a RAM and compares its word in one clock, one of the stack's longest paths.
    Like the original, this one forgets once a second.
    """
    cache = LiteXModule()
    update = cache.update = Endpoint([("ip_address", 32), ("mac_address", 48)])
    request = cache.request = Endpoint([("ip_address", 32)])
    response = cache.response = Endpoint([("mac_address", 48), ("error", 1)])
    timer = cache.timer = WaitTimer(clk_freq)
    known, address = Signal(), Signal(32)
    cache.comb += [update.ready.eq(1), request.ready.eq(response.valid), timer.wait.eq(~timer.done)]
    cache.sync += [
        response.valid.eq(request.valid & ~response.valid),
        response.error.eq(~known | (address != request.ip_address)),
        If(timer.done, known.eq(0)),
        If(
            update.valid,
            known.eq(1),
            address.eq(update.ip_address),
            response.mac_address.eq(update.mac_address),
        ),
    ]
    return cache


def registered(receiver_class: Any) -> Any:
    """Makes a layer's receiver, with registers in both directions of its output.

    Without them the longest path leads from a packet's length, through ICMP's READY, and back
    through every layer to the PHY's queue.
    """

    def make(*arguments: Any, **keywords: Any) -> Any:
        receiver = receiver_class(*arguments, **keywords)
        ready = receiver.ready_stage = PipeReady(receiver.source.description)
        valid = receiver.valid_stage = PipeValid(receiver.source.description)
        receiver.comb += [receiver.source.connect(ready.sink), ready.source.connect(valid.sink)]
        receiver.source = valid.source
        return receiver

    return make


def add_stack(top: Any, port: Ports) -> None:
    top.phy = LiteEthPHYRGMII(
        clock_pads=SimpleNamespace(rx=port("rx_clk_i"), tx=port("tx_clk_o")),
        pads=SimpleNamespace(
            rx_ctl=port("rx_ctl_i"),
            rx_data=port("rx_data_i", 4),
            tx_ctl=port("tx_ctl_o"),
            tx_data=port("tx_data_o", 4),
        ),
        rx_delay=RX_DELAY_SECONDS,
        tx_delay=TX_DELAY_SECONDS,
        with_inband_status=False,
    )
    top.phy.source = with_aligned_start(top, top.phy.source)
    # With the data path in the slow domain, only the width converters must meet 125 MHz.
    top.core = LiteEthUDPIPCore(
        top.phy,
        mac_address=port("mac_address_i", 48),
        ip_address=port("ip_address_i", 32),
        clk_freq=STACK_HZ,
        dw=WORD_BITS,
        with_sys_datapath=True,
        with_ip_broadcast=False,
    )


def add_udp_port(top: Any, port: Ports) -> None:
    number = port("udp_port_i", 16)
    udp = top.core.udp.crossbar.get_port(number, dw=WORD_BITS)
    # The crossbar's own crossing is too shallow for the line's rate, and a frame cannot pause.
    layout = eth_udp_user_description(WORD_BITS)
    top.inward = ClockDomainCrossing(layout, "sys", "link", depth=16, buffered=True)
    top.outward = ClockDomainCrossing(layout, "link", "sys", depth=16, buffered=True)
    request, reply = top.inward.source, top.outward.sink
    top.comb += [
        udp.source.connect(top.inward.sink),
        top.outward.source.connect(udp.sink, omit={"src_port"}),
        udp.sink.src_port.eq(number),
        port("request_valid_o").eq(request.valid),
        request.ready.eq(port("request_ready_i")),
        port("request_data_o", WORD_BITS).eq(request.data),
        port("request_last_o").eq(request.last),
        port("request_peer_o", 48).eq(Cat(request.src_port, request.ip_address)),
        reply.valid.eq(port("reply_valid_i")),
        port("reply_ready_o").eq(reply.ready),
        reply.data.eq(port("reply_data_i", WORD_BITS)),
        reply.last.eq(port("reply_last_i")),
        reply.last_be.eq(Cat(0, 0, 0, reply.last)),
        Cat(reply.dst_port, reply.ip_address).eq(port("reply_peer_i", 48)),
        reply.length.eq(Cat(0, 0, port("reply_words_i", 9))),
    ]


def main() -> None:
    top, port = LiteXModule(), Ports()
    add_clocks(top, port)
    with (
        patch.object(arp, "LiteEthARPCache", one_entry_arp_cache),
        patch.object(ip, "LiteEthIPRX", registered(ip.LiteEthIPRX)),
        patch.object(icmp, "LiteEthICMPRX", registered(icmp.LiteEthICMPRX)),
    ):
        add_stack(top, port)
    add_udp_port(top, port)
    platform = LatticePlatform("LFE5UM5G-85F-8BG554I", io=[], toolchain="trellis")
    verilog = platform.get_verilog(top.get_fragment(), ios=port.signals, name="ethernet_stack")
    # Comments hold the time of day, which would make every copy differ.
    lines = [line for line in verilog.main_source.splitlines() if not line.startswith("//")]
    Path(sys.argv[1]).write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
