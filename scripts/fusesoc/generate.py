"""The FuseSoC generator: runs `quatrot generate`, and writes a core that holds its files.

FuseSoC starts it in an empty folder, with the path of a YAML file that holds the parameters.
"""

import os
import re
import shutil
import subprocess
import sys
from difflib import get_close_matches
from importlib.util import find_spec
from pathlib import Path
from typing import NoReturn

try:
    import yaml
except ImportError:
    sys.exit(f"quatrot generator: {sys.executable} lacks PyYAML; activate FuseSoC's environment")


def fail(message: str) -> NoReturn:
    sys.exit(f"quatrot generator: {message}")


def find_program() -> Path:
    """The one that QUATROT names, or else the checkout's, the wheel's or the one on PATH."""
    if named := os.environ.get("QUATROT"):
        return Path(shutil.which(named) or fail(f"QUATROT is '{named}', which is not a program"))
    places = [Path(__file__).resolve().parents[2] / "build/quatrot"]
    if (wheel := find_spec("quatrot")) and wheel.origin:
        places.append(Path(wheel.origin).parent / "bin/quatrot")
    for place in [*map(str, places), "quatrot"]:
        if program := shutil.which(place):
            return Path(program)
    fail("cannot find quatrot; run `make build` in its checkout, install its wheel, or set QUATROT")


def unit_options(program: Path) -> dict[str, bool]:
    """Whether each option takes a value. The program's own help is the one list of them."""
    try:
        usage = subprocess.check_output([program, "generate", "--help"], errors="replace")
    except subprocess.CalledProcessError as fault:
        fail(f"{program} ended with status {fault.returncode} when asked for its options")
    except OSError as fault:
        fail(f"cannot run {program}: {fault.strerror}")
    listed = usage.partition("Unit options:")[2].partition("Further files:")[0]
    lines = re.findall(r"^  --([a-z-]+) ?(\S*)", listed, re.MULTILINE)
    return {name: bool(placeholder) for name, placeholder in lines}


def arguments_for(key: str, value: object, options: dict[str, bool]) -> list[str]:
    option = key.replace("_", "-")
    if option not in options:
        close = get_close_matches(option, [*options, "testbench"], n=1)
        hint = f"did you mean '{close[0]}'?" if close else "see `quatrot generate --help`"
        fail(f"the parameter '{key}' is not a unit option; {hint}")
    if not options[option]:
        return [f"--{option}"] if is_on(key, value) else []
    arguments = []
    for item in value if isinstance(value, list) and value else [value]:
        if type(item) not in (str, int, float):
            fail(f"the parameter '{key}' takes a number or text, not {item!r}")
        arguments += [f"--{option}", str(item)]
    return arguments


def is_on(key: str, value: object) -> bool:
    if not isinstance(value, bool):
        fail(f"the parameter '{key}' takes true or false, not {value!r}")
    return value


def main() -> None:
    request = yaml.safe_load(Path(sys.argv[1]).read_text(encoding="utf-8"))
    parameters = dict(request.get("parameters") or {})
    name = parameters.get("name", "quatrot")
    files = {"--output": f"{name}.v"}
    if is_on("testbench", parameters.pop("testbench", False)):
        files["--testbench"] = f"{name}_tb.v"

    program = find_program()
    options = unit_options(program)
    command = [str(program), "generate"]
    for key, value in parameters.items():
        command += arguments_for(str(key), value, options)
    for option, file in files.items():
        command += [option, os.path.abspath(file)]
    # The paths of cell libraries are relative to the core that asks.
    if subprocess.run(command, cwd=request["files_root"]).returncode != 0:
        fail("quatrot wrote no unit, for the reason above")

    # Some back ends of Edalize pass over a file whose type names a version of Verilog.
    core = {
        "name": request["vlnv"],
        "filesets": {"rtl": {"files": list(files.values()), "file_type": "verilogSource"}},
        "targets": {"default": {"filesets": ["rtl"]}},
    }
    Path("unit.core").write_text("CAPI=2:\n" + yaml.safe_dump(core), encoding="utf-8")


if __name__ == "__main__":
    main()
