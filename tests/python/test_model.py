"""quatrot.Model. The C++ suites check its arithmetic; these check what crosses the binding."""

import pickle
import random
from typing import Any

import numpy as np
import pytest

import quatrot


def exact(w: int, x: int, y: int, z: int) -> tuple[int, ...]:
    rows = [
        [w * w + x * x - y * y - z * z, 2 * (x * y - w * z), 2 * (x * z + w * y)],
        [2 * (x * y + w * z), w * w - x * x + y * y - z * z, 2 * (y * z - w * x)],
        [2 * (x * z - w * y), 2 * (y * z + w * x), w * w - x * x - y * y + z * z],
    ]
    return tuple(entry for row in rows for entry in row)


def samples(width: int) -> list[list[int]]:
    dice = random.Random(width)
    half = 2 ** (width - 1)
    corners = [[dice.choice([-half, -1, 0, half - 1]) for _ in range(4)] for _ in range(99)]
    spread = [[dice.randrange(-half, half) for _ in range(4)] for _ in range(99)]
    return [[0] * 4, [-half] * 4, *corners, *spread]


def test_a_third_of_a_turn() -> None:
    result = quatrot.Model(width=12, round="even")((512, 512, 512, 512))
    assert result == quatrot.Result((0, 0, 1024, 1024, 0, 0, 0, 1024, 0), False, False, True)


@pytest.mark.parametrize("width", [4, 16, 31, 32, 63, 64])
def test_exact_results_are_the_equations(width: int) -> None:
    model = quatrot.Model(width=width, round="exact")
    expected = [exact(*q) for q in samples(width)]
    assert [model(q).r for q in samples(width)] == expected
    r = model(np.array(samples(width))).r
    assert r.dtype == (np.int64 if width <= 31 else object)
    assert [tuple(row) for row in r.tolist()] == expected


def test_each_flag_has_its_own_cause() -> None:
    def flags(result: quatrot.Result) -> tuple[bool, ...]:
        return result.overflow, result.invalid, result.defined

    assert flags(quatrot.Model()((32767, 0, 0, 0))) == (True, False, True)
    assert flags(quatrot.Model(input="normalize")((0, 0, 0, 0))) == (False, True, True)
    assert quatrot.Model(input="unit")((16384, 8192, 0, 0)).defined
    assert not quatrot.Model(input="unit")((16384, 8193, 0, 0)).defined


@pytest.mark.parametrize("width", [8, 48])
@pytest.mark.parametrize("options", [{}, {"input": "unit"}, {"input": "normalize"}])
def test_an_array_gives_what_its_rows_give(width: int, options: dict[str, Any]) -> None:
    model = quatrot.Model(width=width, **options)
    many = model(np.array(samples(width)))
    assert [model(q) for q in samples(width)] == [
        quatrot.Result(tuple(r), *flags)
        for r, *flags in zip(many.r, many.overflow, many.invalid, many.defined, strict=True)
    ]


def test_arrays_of_any_layout_and_integer_type() -> None:
    model = quatrot.Model(width=8)
    q = np.array(samples(8)) % 128
    r = model(q).r
    for kind in ["i1", "u1", ">i4", "u8", "O"]:
        assert np.array_equal(model(q.astype(kind)).r, r)
    assert np.array_equal(model(np.asfortranarray(q)).r, r)
    assert np.array_equal(model(q[::-3]).r, r[::-3])
    assert np.array_equal(model(np.frombuffer(q.tobytes(), q.dtype).reshape(-1, 4)).r, r)
    assert np.array_equal(model(q.reshape(2, -1, 4)).r, r.reshape(2, -1, 9))
    assert model(q.reshape(2, -1, 4)).overflow.shape == (2, len(q) // 2)
    assert np.array_equal(model(q[5]).r, r[5])
    assert model(q[:0]).r.shape == (0, 9)


@pytest.mark.parametrize(
    ("width", "q", "words"),
    [
        (8, (128, 0, 0, 0), "128 does not fit a signed input of 8 bits, which holds -128 to 127"),
        (8, (0, 0, 0, -129), "the code -129 does not fit"),
        (64, (0, 2**63, 0, 0), "the code 9223372036854775808 does not fit"),
        (8, (0.5, 0, 0, 0), "four integer codes: 'float'"),
        (8, (1, 2, 3), "four integer codes, not 3"),
        (8, [[1, 2, 3, 4]] * 4, "four integer codes: 'list'.*NumPy array"),
        (8, {1, 2, 3, 4}, "in order, not a set"),
        (8, np.array([0, 0, 0, 200]), "^the code 200 does not fit"),
        (8, np.arange(-130, -106).reshape(2, 3, 4)[::-1], r"at \[1, 0\]: the code -130"),
        (8, None, "four integer codes"),
        (8, np.array([[0, 0, 0, 0], [0, 0, 128, 0]]), r"at \[1\]: the code 128 does not fit"),
        (64, np.full((1, 4), 2**64 - 1, np.uint64), "the code 18446744073709551615 does not fit"),
        (64, np.array([[0, 0, -(2**70), 0]], object), "does not fit"),
        (8, np.array([[0, 0, 0.5, 0]], object), "four integer codes: 'float'"),
        (8, np.ones((2, 4)), "integer codes, not float64"),
        (8, np.ones((4, 2), int), r"\(\.\.\., 4\), not \(4, 2\)"),
    ],
)
def test_bad_input_is_refused(width: int, q: Any, words: str) -> None:
    with pytest.raises(quatrot.Error, match=words):
        quatrot.Model(width=width)(q)


def test_a_model_can_go_to_another_process() -> None:
    model = quatrot.Model(width=8, round="floor", transpose=True)
    copy = pickle.loads(pickle.dumps(model))
    assert copy.options == model.options
    assert copy((1, -20, 33, 50)) == model((1, -20, 33, 50))


def test_a_vector_is_rotated() -> None:
    model = quatrot.Model(op="rotate", vector_width=8, vector_out_width=7)
    third = (8192, 8192, 8192, 8192)
    assert model(third, (1, -2, 3)) == quatrot.Rotated((3, 1, -2), False, False, True)
    assert model(third, (100, 0, 0)) == quatrot.Rotated((0, 63, 0), True, False, True)
    assert model(third) == quatrot.Model()(third)
    assert pickle.loads(pickle.dumps(model))(third, (1, -2, 3)).y == (3, 1, -2)


@pytest.mark.parametrize("out_width", [12, 70])
def test_arrays_of_vectors_broadcast_against_q(out_width: int) -> None:
    model = quatrot.Model(op="rotate", width=12, vector_out_width=out_width)
    qs = samples(12)[::20]
    vs = [q[1:] for q in samples(12)[::15]]
    grid = model(np.array(qs)[:, None], np.array(vs))
    assert grid.y.dtype == (np.int64 if out_width <= 64 else object)
    assert grid.y.tolist() == [[list(model(q, v).y) for v in vs] for q in qs]
    assert grid.overflow.tolist() == [[model(q, v).overflow for v in vs] for q in qs]
    assert model(qs[3], np.array(vs)).y.tolist() == grid.y[3].tolist()
    assert model(np.array(qs), vs[5]).y.tolist() == grid.y[:, 5].tolist()


def test_a_vector_is_translated() -> None:
    model = quatrot.Model(op="rotate", translate=True, vector_out_width=8)
    third = (8192, 8192, 8192, 8192)
    assert model(third, (1, -2, 3), (10, 20, -128)).y == (13, 21, -128)
    moved = model(third, (1, -2, 3), np.array([[0, 0, 0], [127, 0, 0]]))
    assert moved.y.tolist() == [[3, 1, -2], [127, 1, -2]]
    assert moved.overflow.tolist() == [False, True]
    with pytest.raises(quatrot.Error, match="signed input of 8 bits"):
        model(third, (0, 0, 0), (128, 0, 0))
    with pytest.raises(quatrot.Error, match="takes q, v and t"):
        model(third, (0, 0, 0))
    with pytest.raises(quatrot.Error, match="takes a translation"):
        quatrot.Model(op="rotate")(third, (0, 0, 0), (0, 0, 0))


def test_a_bad_vector_is_named() -> None:
    model = quatrot.Model(op="rotate", vector_width=8)
    for q, v, cause in [
        ((1, 0, 0, 0), (1, 2), "a vector is three integer codes, not 2"),
        ((1, 0, 0, 0), (1, 2, 128), "signed input of 8 bits"),
        ((1, 0, 0, 0), np.array([[0, 0, 0], [0, -129, 0]]), r"at \[1\]: the code -129"),
        (np.zeros((2, 4), int), np.zeros((5, 3), int), "do not go together"),
    ]:
        with pytest.raises(quatrot.Error, match=cause):
            model(q, v)  # type: ignore[call-overload]
    with pytest.raises(quatrot.Error, match="takes a vector"):
        quatrot.Model()((1, 0, 0, 0), (1, 2, 3))
