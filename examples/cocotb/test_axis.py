"""Streams rotations through an AXI-Stream unit with cocotbext-axi, on Icarus Verilog.

pip install -r requirements.txt
python test_axis.py PATH/TO/quatrot
"""

import math
import random
import struct
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner
from cocotbext.axi import AxiStreamBus, AxiStreamFrame, AxiStreamSink, AxiStreamSource

FRAC = 14
USER_WIDTH = 8
FRAMES = 200


def random_rotation(dice: random.Random) -> list[int]:
    """The Q2.14 codes of a unit quaternion."""
    q = [dice.gauss(0, 1) for _ in range(4)]
    return [round(part / math.hypot(*q) * 2**FRAC) for part in q]


def matrix_of(w: int, x: int, y: int, z: int) -> list[int]:
    """The Q2.14 codes of r00 to r22, rounded to nearest."""
    rows = [
        [w * w + x * x - y * y - z * z, 2 * (x * y - w * z), 2 * (x * z + w * y)],
        [2 * (x * y + w * z), w * w - x * x + y * y - z * z, 2 * (y * z - w * x)],
        [2 * (x * z - w * y), 2 * (y * z + w * x), w * w - x * x - y * y + z * z],
    ]
    return [(entry + (1 << (FRAC - 1))) >> FRAC for row in rows for entry in row]


def pauses(dice: random.Random) -> Iterator[bool]:
    while True:
        yield dice.random() < 0.3


@cocotb.test(timeout_time=1, timeout_unit="ms")
async def frames_survive_gaps_and_back_pressure(dut: Any) -> None:
    dice = random.Random(1)
    dut.rst.value = 1
    Clock(dut.clk, 10, unit="ns").start()
    await ClockCycles(dut.clk, 2)
    source = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_axis"), dut.clk, dut.rst)
    sink = AxiStreamSink(AxiStreamBus.from_prefix(dut, "m_axis"), dut.clk, dut.rst)
    for end in (source, sink):
        end.log.setLevel("WARNING")
        end.set_pause_generator(pauses(dice))
    dut.rst.value = 0

    frames = [[random_rotation(dice) for _ in range(dice.randint(1, 8))] for _ in range(FRAMES)]
    for number, frame in enumerate(frames):
        lanes = b"".join(struct.pack("<4h", *q) for q in frame)
        await source.send(AxiStreamFrame(lanes, tuser=number))

    for number, frame in enumerate(frames):
        received = await sink.recv()
        assert received.tdata == b"".join(struct.pack("<9h", *matrix_of(*q)) for q in frame)
        assert received.tuser == number
    await ClockCycles(dut.clk, 50)
    assert sink.empty()


def main(quatrot: str = "quatrot", *options: str) -> int:
    with tempfile.TemporaryDirectory() as folder:
        unit = Path(folder) / "quatrot.v"
        subprocess.run(
            [quatrot, "generate", "--interface", "axis", *options, "-o", unit], check=True
        )
        runner = get_runner("icarus")
        runner.build(
            sources=[unit],
            hdl_toplevel="quatrot",
            parameters={"USER_WIDTH": USER_WIDTH},
            timescale=("1ns", "1ps"),
            build_dir=folder,
        )
        results = runner.test(test_module=Path(__file__).stem, hdl_toplevel="quatrot")
        ran, failed = get_results(results)
    return 0 if ran > 0 and failed == 0 else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
