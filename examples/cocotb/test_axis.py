"""Streams rotations through an AXI-Stream unit with cocotbext-axi, on Icarus Verilog.

pip install PATH/TO/quatrot-*.whl -r requirements.txt
python test_axis.py [PATH/TO/quatrot] [unit options]
"""

import math
import os
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner
from cocotbext.axi import AxiStreamBus, AxiStreamFrame, AxiStreamSink, AxiStreamSource

import quatrot

USER_WIDTH = 8
FRAMES = 200
SLOW_FRAMES = 8  # A loop may take hundreds of clocks for each sample.


def model_for(verilog: str) -> quatrot.Model:
    """The model of a generated file, whose header has the command that gives it."""
    command = re.findall(r"^// +quatrot generate(.*)", verilog, re.MULTILINE)[0]
    options = re.findall(r" --(\S+)(?: (?!--)(\S+))?", command)
    return quatrot.Model(**{name.replace("-", "_"): value or True for name, value in options})


def random_rotation(dice: random.Random, width: int, frac: int) -> list[int]:
    """The codes of a unit quaternion, as far as the format holds it."""
    q = [dice.gauss(0, 1) for _ in range(4)]
    return [min(round(part / math.hypot(*q) * 2**frac), 2 ** (width - 1) - 1) for part in q]


def random_vector(dice: random.Random, width: int) -> list[int]:
    return [dice.randrange(-(2 ** (width - 1)), 2 ** (width - 1)) for _ in range(3)]


def lanes(codes: Sequence[int], width: int) -> bytes:
    return b"".join(code.to_bytes((width + 7) // 8, "little", signed=True) for code in codes)


def random_sample(dice: random.Random, model: quatrot.Model) -> tuple[bytes, bytes]:
    """The s_axis_tdata of a sample, and the m_axis_tdata that it must give."""
    unit = model.options
    q = random_rotation(dice, unit["width"], unit["frac"])
    sent = lanes([q["wxyz".index(part)] for part in unit["order"]], unit["width"])
    if unit["op"] == "matrix":
        return sent, lanes(model(q).r, unit["out_width"])
    v, t = random_vector(dice, unit["vector_width"]), None
    sent += lanes(v, unit["vector_width"])
    if unit["translate"]:
        t = random_vector(dice, unit["vector_out_width"])
        sent += lanes(t, unit["vector_out_width"])
    return sent, lanes(model(q, v, t).y, unit["vector_out_width"])


def pauses(dice: random.Random) -> Iterator[bool]:
    while True:
        yield dice.random() < 0.3


@cocotb.test(timeout_time=10, timeout_unit="ms")
async def frames_survive_gaps_and_back_pressure(dut: Any) -> None:
    model = model_for(Path(os.environ["UNIT"]).read_text())
    unit = model.options
    dice = random.Random(1)
    reset, active = (dut.rst, True) if unit["reset"] == "sync" else (dut.rst_n, False)
    reset.value = active
    Clock(dut.clk, 10, unit="ns").start()
    await ClockCycles(dut.clk, 2)
    source = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_axis"), dut.clk, reset, active)
    sink = AxiStreamSink(AxiStreamBus.from_prefix(dut, "m_axis"), dut.clk, reset, active)
    for end in (source, sink):
        end.log.setLevel("WARNING")
        end.set_pause_generator(pauses(dice))
    reset.value = not active

    frames = [
        [random_sample(dice, model) for _ in range(dice.randint(1, 8))]
        for _ in range(SLOW_FRAMES if unit["stages"] > 64 else FRAMES)
    ]
    for number, frame in enumerate(frames):
        await source.send(AxiStreamFrame(b"".join(sent for sent, _ in frame), tuser=number))

    for number, frame in enumerate(frames):
        received = await sink.recv()
        assert received.tdata == b"".join(due for _, due in frame)
        assert received.tuser == number
    await ClockCycles(dut.clk, 50)
    assert sink.empty()


def main(arguments: list[str]) -> int:
    names_program = bool(arguments) and not arguments[0].startswith("-")
    program = [arguments.pop(0)] if names_program else [sys.executable, "-m", "quatrot"]
    with tempfile.TemporaryDirectory() as folder:
        unit = Path(folder) / "quatrot.v"
        subprocess.run(
            [*program, "generate", "--interface", "axis", *arguments, "-o", unit], check=True
        )
        top = model_for(unit.read_text()).options["name"]
        runner = get_runner("icarus")
        runner.build(
            sources=[unit],
            hdl_toplevel=top,
            parameters={"USER_WIDTH": USER_WIDTH},
            timescale=("1ns", "1ps"),
            build_dir=folder,
        )
        results = runner.test(
            test_module=Path(__file__).stem, hdl_toplevel=top, extra_env={"UNIT": str(unit)}
        )
        ran, failed = get_results(results)
    return 0 if ran > 0 and failed == 0 else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
