"""What cocotb runs against soac_top, in the folder that test_axi.py compiled."""

import itertools
import json
import random
import re
from pathlib import Path

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, FallingEdge
from cocotbext.axi import AxiLiteBus, AxiLiteMaster, AxiResp

HEADER = Path("soac_regs.h").read_text()
MANIFEST = json.loads(Path("manifest.json").read_text())
EXPECTED = json.loads(Path("fixed.json").read_text())
REG = {
    name: int(value, 0)
    for name, value in re.findall(r"#define SOAC_(\w+)(?:\(\w+\))? +\(?(0x[0-9a-f]+|\d+)", HEADER)
}
LOAD = [(int(at, 0), int(word, 0)) for at, word in re.findall(r"\{(0x\w+), (0x\w+)\}", HEADER)]
STEP = REG["CYCLES_PER_STEP"]


class Machine:
    """Drives the bus with stalls on all five channels, by the generated header alone."""

    def __init__(self, dut):
        self.dut = dut
        self.bus = AxiLiteMaster(AxiLiteBus.from_prefix(dut, "s_axi"), dut.clk, dut.reset)
        chance = random.Random(1)
        writer, reader = self.bus.write_if, self.bus.read_if
        channels = (writer.aw_channel, writer.w_channel, writer.b_channel)
        for channel in (*channels, reader.ar_channel, reader.r_channel):
            channel.set_pause_generator(itertools.cycle([chance.random() < 0.4 for _ in range(37)]))

    async def load(self):
        cocotb.start_soon(Clock(self.dut.clk, 2, "step").start())
        self.dut.reset.value = 1
        await ClockCycles(self.dut.clk, 2)
        self.dut.reset.value = 0
        for offset, word in LOAD:
            await self.write(offset, word)
        return self

    async def write(self, offset, word, response=AxiResp.OKAY):
        done = await self.bus.write(offset, (word % 2**32).to_bytes(4, "little"))
        assert done.resp == response

    async def read(self, offset):
        done = await self.bus.read(offset, 4)
        assert done.resp == AxiResp.OKAY
        return int.from_bytes(done.data, "little", signed=True)

    async def run(self, command, deadline):
        await self.write(REG["DEADLINE"], deadline)
        await self.write(REG["COMMAND"], REG[command])
        await FallingEdge(self.dut.busy)
        assert await self.read(REG["CYCLES"]) <= deadline

    async def best(self, costs):
        """The best cost, having checked it against the solution's bits."""
        word = await self.read(REG["SOLUTION"])
        cost = await self.read(REG["BEST"]) >> REG["COST_SHIFT"]
        assert cost == sum(own for node, own in enumerate(costs) if word >> node & 1)
        return cost


COSTS = [node["cost"] for node in MANIFEST["nodes"]]


@cocotb.test(timeout_time=10**6, timeout_unit="step")
async def the_map_is_as_the_header_says_and_the_rest_is_refused(dut):
    machine = await Machine(dut).load()
    assert await machine.read(REG["ID"]) == REG["ID_VALUE"]
    assert await machine.read(REG["STEP_CYCLES"]) == MANIFEST["verilog"]["cycles_per_step"]
    assert await machine.read(REG["FINGERPRINT"]) % 2**32 == REG["FINGERPRINT_VALUE"]
    assert await machine.read(REG["STATUS"]) == 0
    for offset in (REG["ID"], REG["SOLUTION"], REG["COST"] + 4 * 4096, 15 << 22):
        await machine.write(offset, 1, AxiResp.SLVERR)
    assert (await machine.bus.write(REG["SEED"], b"\1")).resp == AxiResp.SLVERR
    assert (await machine.bus.read(REG["COST"], 4)).resp == AxiResp.SLVERR


@cocotb.test(timeout_time=10**6, timeout_unit="step")
async def it_stops_at_a_target_and_can_be_read_while_it_runs(dut):
    machine = await Machine(dut).load()
    objective = MANIFEST["objective"]
    target = round((EXPECTED["objective"] - objective["offset"]) / objective["scale"])
    await machine.write(REG["COMMAND"], REG["COLD"])
    await machine.write(REG["COST"], 0, AxiResp.SLVERR)
    while not await machine.read(REG["STATUS"]) & REG["FOUND"]:
        pass
    reads = [cocotb.start_soon(machine.read(REG["STATUS"])) for _ in range(4)]
    await machine.write(REG["COMMAND"], REG["STOP"])
    for read in reads:
        assert await read & REG["FOUND"]
    await ClockCycles(dut.clk, STEP + 8)
    assert await machine.read(REG["STATUS"]) == REG["FOUND"]

    await machine.write(REG["TARGET"], target << REG["COST_SHIFT"])
    await machine.run("COLD", 1000 * STEP)
    assert await machine.read(REG["STATUS"]) == REG["FOUND"] | REG["REACHED"]
    assert await machine.best(COSTS) == target


@cocotb.test(timeout_time=10**6, timeout_unit="step")
async def new_data_take_effect_and_every_deadline_is_kept(dut):
    machine = await Machine(dut).load()
    for deadline in (*range(5, 12), *range(2 * STEP, 2 * STEP + 7)):
        await machine.run("COLD", deadline)
    await machine.run("COLD", 40 * STEP)
    assert await machine.read(REG["CYCLES"]) > 39 * STEP - 8

    costs = COSTS[::-1]
    for node, cost in enumerate(costs):
        await machine.write(REG["COST"] + 4 * node, cost << REG["COST_SHIFT"])
    await machine.write(REG["THRESHOLD"], 3 << MANIFEST["gates"][0]["shift"])
    await machine.run("WARM", 60 * STEP)
    assert await machine.read(REG["STATUS"]) == REG["FOUND"]
    await machine.best(costs)
    assert await machine.read(REG["SOLUTION"]) & 0b1101 == 0b1101  # all three of the first row
