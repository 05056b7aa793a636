"""Writes a LiteX system around a compiled machine: a VexRiscv, its memories and a port to print on.

Usage: soc.py CHIP FOLDER

FOLDER gets soc.v, sources.txt, which lists all of the Verilog, and the C headers of the system.
"""

import runpy
import sys
from pathlib import Path

from litex.build.generic_platform import GenericPlatform, Pins
from litex.gen import LiteXModule
from litex.soc.integration import export
from litex.soc.integration.soc_core import SoCCore
from litex.soc.interconnect.csr import CSRStorage
from migen import ClockDomain

ROM_BYTES, RAM_BYTES = 1 << 22, 1 << 17
PINS = {"clock": 1, "reset": 1, "printed": 32, "prints": 1}


class Printer(LiteXModule):
    def __init__(self, platform: GenericPlatform) -> None:
        self.word = CSRStorage(32, name="word")
        self.comb += platform.request("printed").eq(self.word.storage)
        self.comb += platform.request("prints").eq(self.word.re)


class Clock(LiteXModule):
    def __init__(self, platform: GenericPlatform) -> None:
        self.cd_sys = ClockDomain("sys")
        self.comb += self.cd_sys.clk.eq(platform.request("clock"))
        self.comb += self.cd_sys.rst.eq(platform.request("reset"))


def main() -> None:
    chip, folder = map(Path, sys.argv[1:])
    platform = GenericPlatform("none", [(name, 0, Pins(bits)) for name, bits in PINS.items()])
    soc = SoCCore(
        platform,
        clk_freq=50_000_000,
        cpu_type="vexriscv",
        cpu_variant="minimal",
        integrated_rom_size=ROM_BYTES,
        integrated_sram_size=RAM_BYTES,
        with_uart=False,
        with_timer=False,
        with_ctrl=False,
    )
    soc.crg = Clock(platform)
    soc.printer = Printer(platform)
    runpy.run_path(str(chip / "system/soac_litex.py"))["add_to"](soc)
    soc.finalize()
    verilog = platform.get_verilog(soc.get_fragment(), name="soc")
    for name, text in {"soc.v": verilog.main_source, **verilog.data_files}.items():
        (folder / name).write_text(text)
    (folder / "sources.txt").write_text("".join(f"{path}\n" for path, *_ in platform.sources))
    (folder / "mem.h").write_text(export.get_mem_header(soc.mem_regions))
    (folder / "soc.h").write_text(export.get_soc_header(soc.constants, with_access_functions=False))
    (folder / "printer.h").write_text(f"#define PRINTER {soc.csr_regions['printer'].origin:#x}\n")
    (folder / "regions.ld").write_text(export.get_linker_regions(soc.mem_regions))


if __name__ == "__main__":
    main()
