"""Keywords mean what the command line's options mean."""

import re
import subprocess
import sys
from typing import Any

import pytest

import quatrot


def output_of(arguments: str) -> str:
    return subprocess.check_output([sys.executable, "-m", "quatrot", *arguments.split()], text=True)


@pytest.mark.parametrize(
    ("options", "arguments"),
    [
        ({}, ""),
        ({"width": 12, "round": "even", "frac": None}, "--width 12 --round even"),
        ({"out_width": 9, "transpose": True}, "--out-width 9 --transpose"),
        ({"reset": "async-low", "transpose": False}, "--reset async-low"),
        ({"width": 6, "squarers": 5}, "--width 6 --squarers 5"),
        (
            {"op": "rotate", "clocks_per_result": 3, "clocks_per_q": 50},
            "--op rotate --clocks-per-result 3 --clocks-per-q 50",
        ),
        (
            {"width": 6, "target": "ice40", "frequency": 62.5},
            "--width 6 --target ice40 --frequency 62.5",
        ),
    ],
)
def test_generate_gives_the_programs_text(options: dict[str, Any], arguments: str) -> None:
    assert quatrot.generate(**options) == output_of(f"generate {arguments}")


def test_every_unit_option_is_a_keyword() -> None:
    text = output_of("generate --help")
    listed = text.partition("Unit options:")[2].partition("Further files")[0]
    names = set(re.findall(r"^ +--([a-z-]+)", listed, re.MULTILINE)) - {"liberty", "dont-use"}
    assert {name.replace("-", "_") for name in names} == set(quatrot.Model().options)


def test_a_model_tells_the_settled_options() -> None:
    options: dict[str, Any] = {"width": 6, "target": "ice40", "frequency": 100.5}
    settled = quatrot.Model(**options).options
    assert settled.items() >= {**options, "out_frac": 4, "round": "nearest"}.items()
    assert settled["transpose"] is False
    assert re.search(rf"Latency +{settled['stages']} clocks", quatrot.generate(**options))
    assert quatrot.Model().options["frequency"] is None
    assert quatrot.Model(clocks_per_result=100).options["structure"].startswith("loop1")


@pytest.mark.parametrize("make", [quatrot.generate, quatrot.Model])
@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"out_widht": 8}, "unknown option 'out_widht'; did you mean 'out_width'"),
        ({"width": 65}, "--width takes a whole number from 4 to 64, not '65'"),
        ({"width": 12.5}, "not '12.5'"),
        ({"width": True}, "not 'True'"),
        ({"round": "evn"}, "did you mean 'even'"),
        ({"name": "cut\0short"}, "--name"),
        ({"name": "\ud800"}, "--name"),
        ({"round": "exact", "overflow": "wrap"}, "--overflow"),
        ({"width": 4, "target": "ice40", "frequency": 9000}, "cannot be met"),
    ],
)
def test_bad_options_are_refused(make: Any, options: dict[str, Any], words: str) -> None:
    with pytest.raises(ValueError, match=words) as refusal:
        make(**options)
    assert refusal.type is quatrot.Error
