"""The golden model: checks what Python gives it, and leaves the arithmetic to C++."""

from __future__ import annotations

import operator
import sys
from collections.abc import Callable, Mapping, Sequence, Set
from dataclasses import dataclass
from functools import partial
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias, overload

from quatrot import _core
from quatrot._core import Error

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Option: TypeAlias = int | float | str | None


@dataclass(frozen=True)
class Result:
    """What a unit gives for one quaternion."""

    r: tuple[int, ...]
    """The signed codes on r00 to r22, row by row."""
    overflow: bool
    invalid: bool
    defined: bool
    """False where the hardware promises nothing: |q|^2 > 1.25 under `input="unit"`."""


@dataclass(frozen=True, eq=False)
class Results:
    """The fields of `Result`, for an array of quaternions of shape (..., 4)."""

    r: NDArray[Any]
    """Of shape (..., 9). It holds int64, or Python's integers for outputs of over 64 bits."""
    overflow: NDArray[np.bool_]
    invalid: NDArray[np.bool_]
    defined: NDArray[np.bool_]


class Model:
    """The bits that the unit with these options gives. Threads may share it, and it pickles."""

    options: Mapping[str, Any]
    """Every option with its default filled in; `stages` is the latency."""

    def __init__(self, **options: Option) -> None:
        self._given = options
        self._model = _core.Model(options)
        self.options = MappingProxyType(self._model.options())
        self._least = _core.least_code(self.options["width"])
        self._most = _core.most_code(self.options["width"])

    def __reduce__(self) -> tuple[Callable[[], Model], tuple[()]]:
        return partial(type(self), **self._given), ()

    @overload
    def __call__(self, q: Sequence[SupportsIndex]) -> Result: ...
    @overload
    def __call__(self, q: NDArray[Any]) -> Results: ...
    def __call__(self, q: Sequence[SupportsIndex] | NDArray[Any]) -> Result | Results:
        """Takes the signed codes on q0 to q3, or a NumPy array of shape (..., 4).

        Raises `Error` for anything else, and for a code that does not fit the input.
        """
        # Whoever has an array has imported NumPy. Others need not have it.
        numpy = sys.modules.get("numpy")
        if numpy and isinstance(q, numpy.ndarray):
            return self._many(q)
        return Result(*self._model.one(self._codes(q)))

    def _codes(self, q: Any) -> list[int]:
        if isinstance(q, Set | Mapping):
            raise Error(f"a quaternion is four integer codes in order, not a {type(q).__name__}")
        try:
            codes = [operator.index(code) for code in q]
        except TypeError as fault:
            raise Error(
                f"a quaternion is four integer codes: {fault}; many go in a NumPy array"
            ) from None
        if len(codes) != 4:
            raise Error(f"a quaternion is four integer codes, not {len(codes)}")
        # Checked here too, since C++ never sees a code of over 64 bits.
        for code in codes:
            if not self._least <= code <= self._most:
                raise Error(
                    f"the code {code} does not fit a signed input of {self.options['width']} bits, "
                    f"which holds {self._least} to {self._most}"
                )
        return codes

    def _many(self, q: NDArray[Any]) -> Results:
        import numpy as np

        if q.shape[-1:] != (4,):
            raise Error(f"an array of quaternions has the shape (..., 4), not {q.shape}")
        if q.dtype.kind not in "iuO":
            raise Error(f"an array of quaternions holds integer codes, not {q.dtype}")
        rows = np.asarray(q).reshape(-1, 4)
        is_wide = self.options["out_width"] > 64
        r: NDArray[Any] = np.empty((len(rows), 9), object if is_wide else np.int64)
        flags = np.empty((len(rows), 3), bool)
        shape = q.shape[:-1]

        def codes_in(row: int) -> list[int]:
            try:
                return self._codes(rows[row].tolist())
            except Error as fault:
                place = [int(index) for index in np.unravel_index(row, shape)]
                raise Error(f"at {place}: {fault}" if place else fault) from None

        if is_wide or rows.dtype == object:
            for i in range(len(rows)):
                r[i], *flags[i] = self._model.one(codes_in(i))
        elif len(rows) > 0:
            for extreme in (rows.argmin(), rows.argmax()):
                codes_in(int(extreme) // 4)
            self._model.many(np.require(rows, np.int64, ["C", "ALIGNED"]), r, flags)
        return Results(r.reshape(*shape, 9), *(flag.reshape(shape) for flag in flags.T))
