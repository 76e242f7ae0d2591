from math import inf, nan, pi, sqrt

import curvesweep as cs
import numpy as np
import pytest
from curvesweep import Curve, Region, Shape
from pytest import approx

PLATE = Region.rectangle((0, 0), (8, 4))
BORE = Region.circle((4, 2), 1)


def test_operators():
    bite = Region.circle((8, 2), 1)
    areas = [region.area for region in (PLATE | bite, PLATE & bite, PLATE - bite, PLATE ^ bite)]
    assert areas == approx([32 + pi / 2, pi / 2, 32 - pi / 2, 32])
    assert (Shape([[(0, 0), (9, 0), (9, 4), (0, 4)]]) - PLATE).area == approx(4)
    assert not PLATE - PLATE
    assert PLATE | Region() == PLATE
    with pytest.raises(TypeError):
        PLATE | 3


def test_many_operands_in_one_sweep():
    strips = [Region.rectangle((x, 0), (x + 3, 1)) for x in range(3)]
    operations = [cs.union, cs.intersection, cs.difference, cs.xor]
    assert [operation(*strips).area for operation in operations] == approx([5, 1, 1, 3])


def test_faces_keep_their_curves_and_sources():
    part = PLATE - BORE
    part.validate()
    (face,) = part.faces
    (hole,) = face.holes[0].edges
    assert (hole.curve.kind, hole.curve.center, hole.curve.radius, hole.curve.knots) == ("arc", (4, 2), 1, None)
    assert hole.sources == (cs.Source(shape=1, contour=0, curve=0, range=(1, 0)),)
    assert (face.area, face.perimeter, face.outer.length) == approx((32 - pi, 24 + 2 * pi, 24))
    assert face.centroid == approx(part.centroid) == (4, 2)
    assert face.bounds == part.bounds == (0, 0, 8, 4)
    assert face.to_region() == part
    assert part.vertices.shape == (5, 2)
    assert [part.classify((x, 2)) for x in (1, 3, 4)] == ["inside", "boundary", "outside"]
    assert (3, 2) in part
    assert Region().bounds is None


def test_constructors():
    assert Region.ellipse((0, 0), (2, 1), 0.3).area == approx(2 * pi)
    assert Region.rectangle((0, 0), (4, 2), radius=1).area == approx(4 + pi)
    assert Region.polygon([(0, 0), (2, 0)], bulges=[1, 0]).area == approx(pi / 2)
    assert Region.implicit("x^2 + 4y^2 < 4", (-3, -3, 3, 3)).area == approx(2 * pi)
    rings = [[Curve.arc_about((0, 0), (radius, 0), 2 * pi)] for radius in (1, 2)]
    assert Shape(rings, "evenodd").to_region().area == approx(3 * pi)
    assert cs.boundary([Curve.line((0, 0), (2, 0)), Curve.arc((2, 0), (0, 0), pi)]).area == approx(pi / 2)


TRIANGLE = np.array([[0.0, 0.0], [4.0, 0.0], [1.0, 3.0]])


@pytest.mark.parametrize(
    "points",
    [
        TRIANGLE,
        np.asfortranarray(TRIANGLE),
        np.repeat(TRIANGLE, 2, axis=0)[::2],
        TRIANGLE.astype(">f8"),
        TRIANGLE.astype(np.float32),
        TRIANGLE.astype(int),
        list(TRIANGLE),
    ],
)
def test_arrays_of_any_layout(points):
    assert Region.polygon(points).to_polygons(1)[0][0].tolist() == TRIANGLE.tolist()
    assert Shape([points]).to_region().area == 6


def test_curves():
    quarter = Curve.nurbs(2, [(1, 0), (1, 1), (0, 1)], [0, 0, 0, 2, 2, 2], [1, sqrt(0.5), 1])
    assert np.hypot(*quarter.points_at(np.linspace(*quarter.domain, 9)).T) == approx(1)
    assert (quarter.length, quarter.nearest((3, 3)).parameter) == approx((pi / 2, 1))
    assert quarter.split(1)[0].end == quarter.trimmed(2, 1).end
    assert quarter.reversed().start == (0, 1)
    assert quarter.points.tolist() == [[1, 0], [1, 1], [0, 1]]
    parabola = Curve.bezier([(0, 0), (1, 0), (2, 2)])
    assert (parabola.derivative_at(0), parabola.second_derivative_at(0)) == ((2, 0), (0, 4))
    assert Curve.elliptical_arc((0, 0), (2, 1), 0, 0, pi / 2).end == approx((0, 1))
    assert Curve.implicit("y = x^3", (-1, -1), (1, 1)).point_at(0.5) == approx((0, 0))


def test_transforms():
    assert PLATE.transformed([[1, 1, 10], [0, 1, 20]]).bounds == (10, 20, 22, 24)
    assert PLATE.transformed(np.diag([2.0, 1.0, 1.0])).area == 64
    assert PLATE.rotated(pi / 2, about=(8, 0)).bounds == approx((4, -8, 8, 0))
    assert PLATE.scaled(2).translated((1, 0)).bounds == (1, 0, 17, 8)


def test_offsets_and_sums():
    assert PLATE.offset(1).area == approx(56 + pi)
    assert PLATE.offset(1, join="miter").area == approx(60)
    assert PLATE.minkowski(BORE).area == approx(56 + pi)
    assert PLATE.minkowski_difference(BORE).area == approx(12)
    assert PLATE.round_corners(1).area == approx(28 + pi)
    assert [(it.depth, it.region.area, it.parents) for it in PLATE.pocket(0.5, 1)] == [
        (0.5, approx(21), ()),
        (1.5, approx(5), (0,)),
    ]
    assert cs.stroke([[(0, 0), (4, 0)]], 2, cap="square").area == approx(12)
    assert [curve.end for curve in cs.offset_path([(0, 0), (4, 0)], 1)[0]] == [(4, -1)]
    assert (PLATE - Region.circle((1, 1), 0.01)).separate(0.1).area == 32


def test_one_path_serves_for_several():
    outer = PLATE.faces[0].outer
    corners = [(0, 0), (8, 0), (8, 4), (0, 4), (0, 0)]
    for paths in (outer, [outer], PLATE.edges, iter(list(outer)), corners, [corners], np.array([corners], float)):
        assert cs.stroke(paths, 1, join="miter").area == approx(24)
    assert Shape(corners) == Shape([outer])
    assert len(cs.Arrangement([[(0, 0), (1, 1)], [(1, 0), (0, 1)]]).edges) == 4


def test_options():
    oval = Region.ellipse((0, 0), (2, 1))
    for arcs in (oval.converted("arc", 0.01), cs.union(oval, convert="arc", tolerance=0.01)):
        assert {edge.curve.kind for edge in arcs.edges} == {"arc"}
        assert arcs.statistics.asked_tolerance == 0.01
    assert len(Region.polygon([(0, 0), (1, 0), (2, 0), (2, 2)], keep_vertices=True, tolerance=None).edges) == 4


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: Region.circle((nan, 0), 1), cs.InputError, "finite"),
        (lambda: Region.implicit("x", (0, 0, nan, 1)), cs.InputError, "finite"),
        (lambda: Region.implicit("x +", (0, 0, 1, 1)), cs.FormatError, "column"),
        (lambda: Region.polygon(TRIANGLE, [0]), cs.InputError, "bulges"),
        (lambda: Region.polygon(np.zeros((4, 3))), ValueError, "length 2"),
        (lambda: PLATE.offset(1, join="mitre"), cs.InputError, "'miter'"),
        (lambda: PLATE.offset(1, tolerence=1), TypeError, "tolerence"),
        (lambda: PLATE.offset(1, time_limit=0), cs.TimeLimitError, "time"),
        (lambda: PLATE.offset(1, time_limit=-inf), cs.InputError, "time"),
        (lambda: cs.union(PLATE, Region.circle((0.3, 0.2), 1), max_crossings=1), cs.LimitError, "crossings"),
        (lambda: cs.union([[PLATE]]), TypeError, "Region or a Shape"),
    ],
)
def test_refusals(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_an_error_names_its_place():
    with pytest.raises(cs.InputError, match="contour 1, curve 1"):
        Shape([TRIANGLE, [(0, 0), (1, 0), (nan, 1)]])
    with pytest.raises(cs.OpenContourError) as caught:
        PLATE | Shape([TRIANGLE, Curve.line((0, 0), (1, 0))])
    assert (caught.value.shape, caught.value.contour, caught.value.curve) == (1, 1, 0)
