"""Verilog for a unit that turns a quaternion into a rotation matrix, and its golden model.

Options are the unit options of `quatrot generate --help`, as keywords: `out_width=18` for
`--out-width 18`, and `transpose=True` for `--transpose`. `None` leaves an option out.
"""

from quatrot import _core
from quatrot._core import Error
from quatrot._model import Model, Option, Result, Results, Rotated, RotatedArrays

__all__ = ["Error", "Model", "Option", "Result", "Results", "Rotated", "RotatedArrays", "generate"]
__version__ = _core.version


def generate(**options: Option) -> str:
    """The self-contained Verilog-2005 file that `quatrot generate` writes for these options."""
    return _core.generate(options)
