"""The installed wheel and its tools. scripts/test_wheel.sh puts the example beside this folder."""

import os
import re
import shutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest

import quatrot

PACKAGE = Path(quatrot.__file__).parent
COMMAND = Path(sys.executable).with_name("quatrot")
EXAMPLE = Path(__file__).parents[1] / "example/test_axis.py"


def run(*command: str | Path, **environment: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, env=environment or None, capture_output=True, text=True)


def output_of(*command: str | Path, **environment: str) -> str:
    finished = run(*command, **environment)
    assert finished.returncode == 0, finished.stdout + finished.stderr
    return finished.stdout


def other_libraries(binary: str | Path) -> list[str]:
    names = re.findall(r"(\S+)\.so\S* =>", output_of("ldd", binary))
    assert "libc" in names
    return sorted(set(names) - {"libc", "libm", "libstdc++", "libgcc_s"})


@pytest.fixture(scope="module")
def no_system_tools(tmp_path_factory: pytest.TempPathFactory) -> dict[str, str]:
    """An environment with a compiler and Perl, but no make, Verilator or Yosys."""
    folder = tmp_path_factory.mktemp("programs")
    for name in ["c++", "as", "ld", "perl"]:
        (folder / name).symlink_to(shutil.which(name) or name)
    return {"PATH": str(folder), "QUATROT_CACHE": str(folder / "cache"), "VERILATOR_ROOT": "/gone"}


def test_it_needs_only_the_libraries_of_c_and_cpp() -> None:
    assert other_libraries(PACKAGE / "bin/quatrot") == []
    assert other_libraries(quatrot._core.__file__) == []
    assert "libgmp" in other_libraries(output_of("g++", "-print-prog-name=cc1plus").strip())


@pytest.mark.skipif(not Path("/etc/debian_version").exists(), reason="the notices are Debian's")
def test_it_carries_the_notices_of_what_it_links() -> None:
    notices = {path.name: path.read_text() for path in (PACKAGE / "licences").iterdir()}
    assert {"libcli11-dev", "libfast-float-dev", "libfmt-dev", "nlohmann-json3-dev"} <= set(notices)
    assert "Lind-Nielsen" in notices["libbdd-dev"]


def test_it_carries_the_notices_of_nanobind_and_of_what_that_bundles() -> None:
    nanobind = (PACKAGE / "licences/nanobind").read_text()
    assert "Wenzel Jakob" in nanobind and "Redistributions in binary form" in nanobind
    robin_map = (PACKAGE / "licences/robin-map").read_text()
    assert "Goetghebuer-Planchon" in robin_map and robin_map.endswith("SOFTWARE.\n */\n")


def test_it_is_typed_and_has_one_version() -> None:
    assert (PACKAGE / "py.typed").exists() and (PACKAGE / "_core.pyi").exists()
    assert output_of(COMMAND, "--version") == f"quatrot {version('quatrot')}\n"
    assert quatrot.__version__ == version("quatrot")


def test_it_needs_no_other_package_and_no_program(tmp_path: Path) -> None:
    (tmp_path / "quatrot").symlink_to(PACKAGE)
    alone = {"PATH": str(tmp_path), "PYTHONPATH": str(tmp_path)}
    python = [sys.executable, "-S"]
    script = "import quatrot; print(quatrot.Model()((16384, 0, 0, 0)).r[0])"
    assert output_of(*python, "-c", script, **alone) == "16384\n"
    assert output_of(*python, "-m", "quatrot", "generate", **alone) == quatrot.generate()
    finished = run(*python, "-m", "quatrot", "verify", **alone)
    assert finished.returncode == 2 and "verilator is not on PATH" in finished.stderr
    assert "[tools]" in finished.stderr


def test_a_closed_pipe_ends_the_command_as_it_ends_the_program() -> None:
    def ending(program: Path) -> tuple[int, bytes]:
        reading, writing = os.pipe()
        os.close(reading)
        finished = subprocess.run([program, "generate"], stdout=writing, stderr=subprocess.PIPE)
        os.close(writing)
        return finished.returncode, finished.stderr

    assert ending(COMMAND) == ending(PACKAGE / "bin/quatrot")


@pytest.mark.parametrize("check", [["verify", "--vectors", "1000"], ["prove"]])
def test_the_extra_brings_the_tools(
    check: list[str], no_system_tools: dict[str, str], tmp_path: Path
) -> None:
    unit = tmp_path / "unit.v"
    for rounding, status in [("nearest", 0), ("floor", 1)]:
        unit.write_text(quatrot.generate(width=6, round=rounding))
        finished = run(COMMAND, *check, "--width", "6", "--verilog", unit, **no_system_tools)
        assert finished.returncode == status, finished.stdout + finished.stderr


@pytest.mark.parametrize(
    "arguments",
    [
        [COMMAND],
        "--width 9 --round faithful --transpose --order xyzw --reset async-low --name dcm".split(),
        "--op rotate --width 8 --vector-width 11 --vector-out-width 17".split(),
        "--op rotate --translate --width 8 --vector-out-width 11".split(),
        ["--serial"],
        "--serial --op rotate --width 6 --input normalize".split(),
    ],
)
def test_the_cocotb_example_passes(arguments: list[str | Path]) -> None:
    assert "PASS=1 FAIL=0" in output_of(sys.executable, EXAMPLE, *arguments)


def test_the_cocotb_example_finds_a_unit_that_rounds_otherwise(tmp_path: Path) -> None:
    wrong = quatrot.generate(interface="axis", round="floor").replace(" --round floor", "")
    program = tmp_path / "quatrot"
    program.write_text(f"#!{sys.executable}\nimport sys\nopen(sys.argv[-1], 'w').write({wrong!r})")
    program.chmod(0o700)
    finished = run(sys.executable, EXAMPLE, program)
    assert finished.returncode == 1 and "PASS=0 FAIL=1" in finished.stdout
