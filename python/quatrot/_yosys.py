"""The part of Yosys's command line that quatrot uses, over PyPI's pyosys, which has no program."""

import argparse
import subprocess
import sys

from pyosys import libyosys


def run_quietly() -> int:
    """pyosys cannot be told to keep to its warnings, and it ends the process at an error."""
    words = [word for word in sys.argv if word != "-q"]
    run = subprocess.run([sys.executable, *words], stdout=subprocess.PIPE, check=False)
    for line in run.stdout.splitlines(keepends=True):
        if b"Warning: " in line and not line.startswith(b"ABC: "):
            sys.stderr.buffer.write(line)
    return run.returncode


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-V", dest="version", action="store_true")
    parser.add_argument("-q", dest="quiet", action="store_true")
    parser.add_argument("-s", dest="script")
    parser.add_argument("-p", dest="commands", action="append", default=[])
    parser.add_argument("files", nargs="*")
    arguments = parser.parse_args()
    if arguments.version:
        print(libyosys.Globals.yosys_version_str)
    if arguments.quiet:
        sys.exit(run_quietly())

    design = libyosys.Design()
    for file in arguments.files:
        libyosys.run_pass(f'read_verilog "{file}"', design)
    if arguments.script:
        libyosys.run_pass(f"script {arguments.script}", design)
    for command in arguments.commands:
        libyosys.run_pass(command, design)


if __name__ == "__main__":
    main()
