"""slang is stricter than the simulators, and PyPI is the only place to get it."""

from pathlib import Path
from typing import Any

import pytest
from pyslang.driver import Driver

import quatrot


def is_silent(verilog: str, folder: Path) -> bool:
    file = folder / "unit.v"
    file.write_text(verilog)
    driver = Driver()
    driver.addStandardArgs()
    assert driver.parseCommandLine(f'slang -Werror --top quatrot "{file}"')
    assert driver.processOptions()
    return bool(driver.parseAllSources() and driver.runFullCompilation(quiet=True))


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"interface": "axis"},
        {"input": "unit"},
        {"input": "unit", "frac": 5},
        {"input": "unit", "squarers": 1, "round": "faithful"},
        {"input": "normalize", "target": "asic", "width": 8},
        {"op": "rotate", "round": "faithful"},
        {"op": "rotate", "squarers": 1},
        {"op": "rotate", "translate": True},
        {"op": "rotate", "translate": True, "clocks_per_result": 60},
        {"serial": True},
        {"serial": True, "op": "rotate", "input": "normalize"},
        {"target": "ecp5", "interface": "axis", "width": 12},
    ],
)
def test_a_unit_draws_no_warning(options: dict[str, Any], tmp_path: Path) -> None:
    assert is_silent(quatrot.generate(**options), tmp_path)


def test_a_planted_warning_is_seen(tmp_path: Path) -> None:
    assert not is_silent(quatrot.generate().replace("q1 + q2", "q1 + (q2 << 40)"), tmp_path)
