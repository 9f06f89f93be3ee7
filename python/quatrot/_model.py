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
Codes: TypeAlias = Sequence[SupportsIndex]
Operand: TypeAlias = "Codes | NDArray[Any]"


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


@dataclass(frozen=True)
class Rotated:
    """What a unit of `op="rotate"` gives for one quaternion and one vector."""

    y: tuple[int, ...]
    """The signed codes on y0 to y2."""
    overflow: bool
    invalid: bool
    defined: bool


@dataclass(frozen=True, eq=False)
class RotatedArrays:
    """The fields of `Rotated`, for arrays of shape (..., 4) and (..., 3)."""

    y: NDArray[Any]
    """Of shape (..., 3). It holds int64, or Python's integers for outputs of over 64 bits."""
    overflow: NDArray[np.bool_]
    invalid: NDArray[np.bool_]
    defined: NDArray[np.bool_]


@dataclass(frozen=True)
class _Operand:
    """Checks the codes of q, v or t."""

    noun: str
    count: int
    width: int

    def codes(self, given: Any) -> list[int]:
        rule = f"a {self.noun} is {'four' if self.count == 4 else 'three'} integer codes"
        if isinstance(given, Set | Mapping):
            raise Error(f"{rule} in order, not a {type(given).__name__}")
        try:
            codes = [operator.index(code) for code in given]
        except TypeError as fault:
            raise Error(f"{rule}: {fault}; many go in a NumPy array") from None
        if len(codes) != self.count:
            raise Error(f"{rule}, not {len(codes)}")
        # They are checked here too, since C++ never sees a code of over 64 bits.
        least, most = _core.least_code(self.width), _core.most_code(self.width)
        for code in codes:
            if not least <= code <= most:
                raise Error(
                    f"the code {code} does not fit a signed input of {self.width} bits, "
                    f"which holds {least} to {most}"
                )
        return codes

    def array(self, given: Any) -> NDArray[np.int64]:
        import numpy as np

        if not isinstance(given, np.ndarray):
            return np.array(self.codes(given), np.int64)
        kind = f"an array of {self.noun}s"
        if given.shape[-1:] != (self.count,):
            raise Error(f"{kind} has the shape (..., {self.count}), not {given.shape}")
        if given.dtype.kind not in "iuO":
            raise Error(f"{kind} holds integer codes, not {given.dtype}")
        rows: NDArray[Any] = np.asarray(given).reshape(-1, self.count)

        def codes_in(row: int) -> list[int]:
            try:
                return self.codes(rows[row].tolist())
            except Error as fault:
                place = [int(index) for index in np.unravel_index(row, given.shape[:-1])]
                raise Error(f"at {place}: {fault}" if place else fault) from None

        if rows.dtype == object:
            rows = np.array([codes_in(row) for row in range(len(rows))], np.int64)
        elif len(rows) > 0:
            for extreme in (rows.argmin(), rows.argmax()):
                codes_in(int(extreme) // self.count)
        return rows.astype(np.int64, copy=False).reshape(given.shape)


class Model:
    """The bits that the unit with these options gives. Threads may share it, and it pickles."""

    options: Mapping[str, Any]
    """Every option with its default filled in; `stages` is the latency."""

    def __init__(self, **options: Option) -> None:
        self._given = options
        self._model = _core.Model(options)
        self.options = MappingProxyType(self._model.options())
        self._q = _Operand("quaternion", 4, self.options["width"])
        self._v = _Operand("vector", 3, self.options["vector_width"])
        self._t = _Operand("translation", 3, self.options["vector_out_width"])

    def __reduce__(self) -> tuple[Callable[[], Model], tuple[()]]:
        return partial(type(self), **self._given), ()

    @overload
    def __call__(self, q: Codes) -> Result: ...
    @overload
    def __call__(self, q: NDArray[Any]) -> Results: ...
    @overload
    def __call__(self, q: Codes, v: Codes, t: Codes | None = None) -> Rotated: ...
    @overload
    def __call__(self, q: NDArray[Any], v: Codes, t: Codes | None = None) -> RotatedArrays: ...
    @overload
    def __call__(self, q: Operand, v: NDArray[Any], t: Codes | None = None) -> RotatedArrays: ...
    @overload
    def __call__(self, q: Operand, v: Operand, t: NDArray[Any]) -> RotatedArrays: ...
    def __call__(
        self, q: Any, v: Any = None, t: Any = None
    ) -> Result | Results | Rotated | RotatedArrays:
        """Takes the signed codes on q0 to q3, or a NumPy array of shape (..., 4).

        Under `op="rotate"` it also takes those on v0 to v2, or an array of shape (..., 3), and
        with `translate=True` those on t0 to t2 as well. Arrays are broadcast against each other.
        With q alone it gives the matrix that the unit multiplies by.
        Raises `Error` for anything else, and for a code that does not fit the input.
        """
        # Whoever has an array has imported NumPy. Others need not have it.
        numpy = sys.modules.get("numpy")
        many = numpy and any(isinstance(given, numpy.ndarray) for given in (q, v, t))
        if v is None and t is None:
            if many:
                return Results(*self._many([self._q.array(q)], 9, "out_width"))
            return Result(*self._model.one(self._q.codes(q)))
        if self.options["op"] != "rotate":
            raise Error('only a model with op="rotate" takes a vector')
        operands = [(self._q, q), (self._v, v)]
        if self.options["translate"]:
            if v is None or t is None:
                raise Error("a model with translate=True takes q, v and t")
            operands.append((self._t, t))
        elif t is not None:
            raise Error("only a model with translate=True takes a translation")
        if many:
            arrays = [operand.array(given) for operand, given in operands]
            return RotatedArrays(*self._many(arrays, 3, "vector_out_width"))
        codes = [code for operand, given in operands for code in operand.codes(given)]
        return Rotated(*self._model.one(codes))

    def _many(self, arrays: list[NDArray[np.int64]], count: int, width: str) -> list[NDArray[Any]]:
        """Returns `count` outputs for each sample, whose option is `width`, and the three flags."""
        import numpy as np

        try:
            shape = np.broadcast_shapes(*(array.shape[:-1] for array in arrays))
        except ValueError:
            shapes = " and ".join(str(array.shape) for array in arrays)
            names = "q and v" if len(arrays) == 2 else "q, v and t"
            raise Error(f"{names} have the shapes {shapes}, which do not go together") from None
        joined = np.concatenate([np.broadcast_to(a, (*shape, a.shape[-1])) for a in arrays], -1)
        rows = np.ascontiguousarray(joined.reshape(-1, joined.shape[-1]))
        is_wide = self.options[width] > 64
        values: NDArray[Any] = np.empty((len(rows), count), object if is_wide else np.int64)
        flags = np.empty((len(rows), 3), bool)
        if is_wide:
            for i, row in enumerate(rows.tolist()):
                values[i], *flags[i] = self._model.one(row)
        elif len(rows) > 0:
            self._model.many(rows, values, flags)
        return [values.reshape(*shape, count), *(flag.reshape(shape) for flag in flags.T)]
