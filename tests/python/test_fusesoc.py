"""quatrot's cores under FuseSoC. scripts/test_wheel.sh copies them beside this folder."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

CORES = Path(__file__).parents[1] / "cores"
EXAMPLE = Path(__file__).parents[1] / "fusesoc/attitude.core"
BIN = Path(sys.executable).parent
TARGETS = yaml.safe_load((CORES / "quatrot.core").read_text())["targets"]


def run(folder: Path, *command: str | Path, **changes: str) -> tuple[int, str]:
    environment = {
        "PATH": os.pathsep.join([str(BIN), *os.get_exec_path()]),
        "HOME": str(folder),
        **changes,
    }
    finished = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    return finished.returncode, finished.stdout + finished.stderr


def fusesoc(folder: Path, *arguments: str) -> tuple[int, str]:
    return run(folder, "fusesoc", "--cores-root", CORES, "--cores-root", ".", "run", *arguments)


def generator(
    folder: Path, parameters: object, cores: Path = CORES, **changes: str
) -> tuple[int, str]:
    """Starts the generator as FuseSoC does, which is much quicker without FuseSoC."""
    request = {"vlnv": "::a-unit:0", "files_root": str(folder / "core"), "parameters": parameters}
    (folder / "core").mkdir(exist_ok=True)
    (folder / "input.yml").write_text(yaml.safe_dump(request))
    script = cores / "scripts/fusesoc/generate.py"
    return run(folder, sys.executable, script, "input.yml", **changes)


@pytest.mark.parametrize("target", sorted(set(TARGETS) - {"default"}))
def test_each_target_lints_its_unit(target: str, tmp_path: Path) -> None:
    status, said = fusesoc(tmp_path, "--target", target, "::quatrot")
    assert status == 0, said


def test_a_target_passes_its_parameters_to_the_linter(tmp_path: Path) -> None:
    status, said = fusesoc(tmp_path, "--target", "lint_rotate", "::quatrot", "--VECTOR_WIDTH", "3")
    assert status != 0 and "needs_VECTOR_WIDTH_from_4" in said


@pytest.mark.parametrize(("target", "sign"), [("lint", "verilator"), ("sim", "PASS")])
def test_a_core_gets_the_unit_that_it_asks_for(target: str, sign: str, tmp_path: Path) -> None:
    shutil.copy(EXAMPLE, tmp_path)
    status, said = fusesoc(tmp_path, "--target", target, "quatrot_example")
    assert status == 0 and sign in said, said
    options = "--name attitude --width 12 --out-width 14 --round faithful --transpose".split()
    _, expected = run(tmp_path, BIN / "quatrot", "generate", *options)
    assert {file.read_text() for file in tmp_path.rglob("attitude.v")} == {expected}
    assert not list(tmp_path.rglob("quatrot.v"))


def test_a_core_may_ask_for_a_translation(tmp_path: Path) -> None:
    status, said = generator(tmp_path, {"op": "rotate", "translate": True})
    assert status == 0, said
    assert "+ tI" in next(tmp_path.rglob("quatrot.v")).read_text()


def test_a_bad_parameter_stops_fusesoc(tmp_path: Path) -> None:
    (tmp_path / "bad.core").write_text(EXAMPLE.read_text().replace("width: 12", "width: 99"))
    status, said = fusesoc(tmp_path, "--target", "lint", "quatrot_example")
    assert status != 0 and "--width takes a whole number from 4 to 64, not '99'" in said


@pytest.mark.parametrize(
    ("parameters", "cause"),
    [
        ({"widht": 8}, "'widht' is not a unit option; did you mean 'width'?"),
        ({"output": "other.v"}, "'output' is not a unit option"),
        ({"transpose": "no"}, "'transpose' takes true or false, not 'no'"),
        ({"testbench": "tb.v"}, "'testbench' takes true or false"),
        ({"width": True}, "'width' takes a number or text, not True"),
        ({"width": None}, "'width' takes a number or text, not None"),
        ({"width": []}, "'width' takes a number or text, not []"),
        ({"width": "8 --transpose"}, "not '8 --transpose'"),
        ({"name": "a; b"}, "'a; b' is not an identifier"),
        ({"serial": True, "stages": 2}, "--stages"),
        ({"serial": True, "clocks_per_result": 100}, "--clocks-per-result 100"),
    ],
)
def test_a_bad_parameter_is_named(parameters: object, cause: str, tmp_path: Path) -> None:
    status, said = generator(tmp_path, parameters)
    assert status == 1 and cause in said and "Traceback" not in said
    assert not list(tmp_path.rglob("*.v")) and not list(tmp_path.rglob("*.core"))


@pytest.mark.parametrize(
    ("text", "cause"), [("#!/bin/sh\nexit 3\n", "status 3"), ("no program", "cannot run")]
)
def test_a_failing_program_is_named(text: str, cause: str, tmp_path: Path) -> None:
    program = tmp_path / "broken"
    program.write_text(text)
    program.chmod(0o700)
    status, said = generator(tmp_path, {}, QUATROT=str(program))
    assert status == 1 and cause in said and "Traceback" not in said


def test_a_back_end_that_knows_one_type_of_verilog_gets_the_unit(tmp_path: Path) -> None:
    (tmp_path / "board.core").write_text(
        """CAPI=2:
name: ::board:0
filesets:
  rtl: {depend: ["::quatrot_generator"]}
generate:
  unit: {generator: quatrot, parameters: {name: dcm, width: 4}}
targets:
  default:
    filesets: [rtl]
    generate: [unit]
    toplevel: dcm
    default_tool: symbiflow
    tools: {symbiflow: {part: xc7a50t, package: csg324-1, vendor: xilinx, pnr: vtr}}
"""
    )
    status, said = fusesoc(tmp_path, "--setup", "board")
    assert status == 0, said
    assert any("dcm.v" in file.read_text() for file in tmp_path.rglob("Makefile"))


def test_a_library_is_found_beside_the_core(tmp_path: Path) -> None:
    (tmp_path / "core").mkdir()
    shutil.copy("/usr/share/qflow/tech/osu018/osu018_stdcells.lib", tmp_path / "core/my cells.lib")
    unit = {"width": 4, "target": "asic", "frequency": 62.5, "transpose": False}
    status, said = generator(tmp_path, unit | {"liberty": ["my cells.lib"]})
    assert status == 0, said
    verilog = (tmp_path / "quatrot.v").read_text()
    assert "--frequency 62.5" in verilog and "--transpose" not in verilog


def test_the_program_is_the_named_one_or_the_checkouts_or_the_wheels_or_on_path(
    tmp_path: Path,
) -> None:
    def add_program(path: Path) -> None:
        path.parent.mkdir(parents=True)
        path.write_text(f"#!/bin/sh\necho 'ran from {path.parent.name}' >&2\n")
        path.chmod(0o700)

    checkout = tmp_path / "checkout"
    shutil.copytree(CORES / "scripts", checkout / "scripts")
    # A module of this name hides the wheel.
    (tmp_path / "quatrot.py").touch()
    no_wheel = {"PYTHONPATH": str(tmp_path), "PATH": str(tmp_path / "path")}
    assert "cannot find quatrot" in generator(tmp_path, {}, checkout, **no_wheel)[1]
    add_program(tmp_path / "path/quatrot")
    assert "ran from path" in generator(tmp_path, {}, checkout, **no_wheel)[1]
    assert generator(tmp_path, {}, checkout, PATH=no_wheel["PATH"]) == (0, "")
    add_program(checkout / "build/quatrot")
    assert "ran from build" in generator(tmp_path, {}, checkout)[1]
    named = str(tmp_path / "path/quatrot")
    assert "ran from path" in generator(tmp_path, {}, checkout, QUATROT=named)[1]
    assert "QUATROT is 'gone'" in generator(tmp_path, {}, checkout, QUATROT="gone")[1]
