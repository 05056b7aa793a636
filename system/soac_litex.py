"""Written by soac. The peripheral beside this file, as a core of a LiteX system.

Call add_to(soc), which maps its window and wires its interrupt. Firmware then finds them as
<NAME>_BASE in generated/mem.h and <NAME>_INTERRUPT in generated/soc.h.
"""

import json
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from litex.gen import LiteXModule
from litex.soc.integration.soc import SoCRegion
from litex.soc.interconnect import axi, stream
from migen import ClockSignal, Instance, ResetSignal, Signal

HERE = Path(__file__).resolve().parent
LAYOUT = json.loads((HERE / "layout.json").read_text())


class Peripheral(LiteXModule):
    """`bus` is the window, `sink` takes problems as packets and `source` gives their answers."""

    def __init__(self, platform: Any, with_fallback: bool = True) -> None:
        self.bus = bus = axi.AXILiteInterface(data_width=32, address_width=32)
        self.sink = stream.Endpoint([("data", 32)])
        self.source = stream.Endpoint([("data", 32)])
        self.ev = SimpleNamespace(irq=Signal())  # where LiteX looks for an interrupt
        bits = LAYOUT["address_bits"]
        self.specials += Instance(
            LAYOUT["top"],
            p_FALLBACK=Instance.PreformattedParam(str(int(with_fallback))),
            i_aclk=ClockSignal(),
            i_aresetn=~ResetSignal(),
            i_s_axi_awaddr=bus.aw.addr[:bits],
            i_s_axi_awprot=bus.aw.prot,
            i_s_axi_awvalid=bus.aw.valid,
            o_s_axi_awready=bus.aw.ready,
            i_s_axi_wdata=bus.w.data,
            i_s_axi_wstrb=bus.w.strb,
            i_s_axi_wvalid=bus.w.valid,
            o_s_axi_wready=bus.w.ready,
            o_s_axi_bresp=bus.b.resp,
            o_s_axi_bvalid=bus.b.valid,
            i_s_axi_bready=bus.b.ready,
            i_s_axi_araddr=bus.ar.addr[:bits],
            i_s_axi_arprot=bus.ar.prot,
            i_s_axi_arvalid=bus.ar.valid,
            o_s_axi_arready=bus.ar.ready,
            o_s_axi_rdata=bus.r.data,
            o_s_axi_rresp=bus.r.resp,
            o_s_axi_rvalid=bus.r.valid,
            i_s_axi_rready=bus.r.ready,
            i_s_axis_tdata=self.sink.data,
            i_s_axis_tlast=self.sink.last,
            i_s_axis_tvalid=self.sink.valid,
            o_s_axis_tready=self.sink.ready,
            o_m_axis_tdata=self.source.data,
            o_m_axis_tlast=self.source.last,
            o_m_axis_tvalid=self.source.valid,
            i_m_axis_tready=self.source.ready,
            o_irq=self.ev.irq,
        )
        for name in LAYOUT["sources"]:
            platform.add_source(str(HERE.parent / name))


def add_to(soc: Any, name: str = LAYOUT["name"], with_fallback: bool = True) -> Peripheral:
    core = Peripheral(soc.platform, with_fallback)
    soc.add_module(name=name, module=core)
    region = SoCRegion(size=1 << LAYOUT["address_bits"], cached=False)
    soc.bus.add_slave(name=name, slave=core.bus, region=region)
    if soc.irq.enabled:
        soc.irq.add(name, use_loc_if_exists=True)
    return core
