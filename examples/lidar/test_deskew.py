"""Sends a synthetic LiDAR sweep through deskew.v on Icarus Verilog, and compares it with scipy.

python test_deskew.py [PATH/TO/THE/UNIT.v]
"""

import random
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import cocotb
import numpy as np
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner
from cocotbext.axi import AxiStreamBus, AxiStreamSink, AxiStreamSource
from numpy.typing import NDArray
from scipy.spatial.transform import Rotation

COLUMNS = 33
BEAMS = 16
FARTHEST_MM = 200_000
TOLERANCE_MM = 9
Q_ONE = 2**16
LANE_BYTES = 3

Reals = NDArray[np.float64]


def poses() -> tuple[Reals, Reals]:
    """The codes of each column's quaternion and translation, interpolated linearly.

    The sensor turns by 4.6 degrees, so the quaternion in the middle has |q|^2 = 0.9996.
    """
    axis = np.array([0.2, -0.3, 1]) / np.linalg.norm([0.2, -0.3, 1])
    ends = Rotation.from_rotvec(np.outer([2.7, 7.3], axis), degrees=True)
    first, last = ends.as_quat(scalar_first=True)
    path = np.linspace([1500, -200, 40], [4500, 300, 90], COLUMNS)
    return np.round(np.linspace(first, last, COLUMNS) * Q_ONE), np.round(path)


def points(column: int, dice: random.Random) -> Reals:
    """One column of points in whole millimetres. Every second beam returns from 200 m."""
    azimuth = 2 * np.pi * column / COLUMNS
    elevation = np.radians(np.linspace(-22.5, 22.5, BEAMS))
    level = np.cos(elevation)
    directions = np.stack([level * np.cos(azimuth), level * np.sin(azimuth), np.sin(elevation)], 1)
    ranges = [dice.uniform(500, FARTHEST_MM) if beam % 2 else FARTHEST_MM for beam in range(BEAMS)]
    millimetres: Reals = directions * np.array(ranges)[:, None]
    return np.round(millimetres)


def packed(numbers: Reals) -> bytes:
    return b"".join(round(n).to_bytes(LANE_BYTES, "little", signed=True) for n in numbers.flat)


def unpacked(data: bytes) -> Reals:
    lanes = [data[i : i + LANE_BYTES] for i in range(0, len(data), LANE_BYTES)]
    return np.array([int.from_bytes(lane, "little", signed=True) for lane in lanes], float)


def stalls(dice: random.Random) -> Iterator[bool]:
    """Most stalls are short, and some outlast the work on a point."""
    while True:
        yield from [True] * dice.choice([0, 1, 2, 5, 60])
        yield from [False] * dice.randint(1, 80)


@cocotb.test(timeout_time=5, timeout_unit="ms")
async def a_sweep_is_deskewed(dut: Any) -> None:
    dice = random.Random(1)
    dut.rst.value = 1
    Clock(dut.clk, 10, unit="ns").start()
    await ClockCycles(dut.clk, 2)
    pose_source = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_pose"), dut.clk, dut.rst)
    point_source = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_point"), dut.clk, dut.rst)
    sink = AxiStreamSink(AxiStreamBus.from_prefix(dut, "m_point"), dut.clk, dut.rst)
    for end in (pose_source, point_source, sink):
        end.log.setLevel("WARNING")
        end.set_pause_generator(stalls(dice))
    dut.rst.value = 0

    due = []
    for column, (q, t) in enumerate(zip(*poses(), strict=True)):
        seen = points(column, dice)
        await pose_source.send(packed(q) + packed(t))
        await point_source.send(packed(seen))
        # scipy normalises the quaternion, which the unit does not.
        due.append(Rotation.from_quat(q, scalar_first=True).apply(seen) + t)

    largest = 0.0
    for column, expected in enumerate(due):
        moved = unpacked((await sink.recv()).tdata).reshape(-1, 3)
        assert len(moved) == BEAMS, f"column {column} has {len(moved)} points"
        error = np.abs(moved - expected).max()
        assert error <= TOLERANCE_MM, f"a coordinate in column {column} is {error:.1f} mm off"
        largest = max(largest, error)
    await ClockCycles(dut.clk, 200)
    assert sink.empty() and pose_source.idle()
    cocotb.log.info(f"{COLUMNS * BEAMS} points, and no coordinate is over {largest:.1f} mm off")


def main(arguments: list[str]) -> int:
    here = Path(__file__).resolve().parent
    unit = Path(arguments[0]).resolve() if arguments else here / "quatrot.v"
    with tempfile.TemporaryDirectory() as folder:
        runner = get_runner("icarus")
        runner.build(
            sources=[here / "deskew.v", unit],
            hdl_toplevel="deskew",
            timescale=("1ns", "1ps"),
            build_dir=folder,
        )
        ran, failed = get_results(runner.test(Path(__file__).stem, hdl_toplevel="deskew"))
    return 0 if ran > 0 and failed == 0 else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
