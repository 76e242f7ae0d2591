"""Curves from points, and the joins that keep their distance."""

import math

import curvesweep as cs
import pytest
from curvesweep import Region
from pytest import approx

RING = [(5 * math.cos(math.tau * i / 200), 5 * math.sin(math.tau * i / 200)) for i in range(200)]


def test_a_flattened_circle_comes_back() -> None:
    disc = cs.simplify(Region.polygon(RING), "arc", 0.01)
    assert len(disc.edges) == 1
    assert disc.area == approx(25 * math.pi)


def test_an_open_path_keeps_its_ends() -> None:
    (path,) = cs.simplify_paths([RING[:101]], "arc", 0.01)
    (arc,) = (edge.curve for edge in path.edges)
    assert (arc.start, arc.end) == (RING[0], RING[100])
    assert arc.length == approx(5 * math.pi)


def test_the_tolerance_must_be_positive() -> None:
    with pytest.raises(cs.InputError, match="tolerance"):
        cs.simplify(Region.polygon(RING), "cubic", 0)


def test_square_and_clipped_joins() -> None:
    plate = Region.rectangle((0, 0), (8, 4))
    assert plate.offset(1, join="square").area == approx(48 + 8 * math.sqrt(2))
    assert plate.offset(1, join="miter-clip", miter_limit=1.2).area == approx(60 - 4 * (math.sqrt(2) - 1.2) ** 2)
