"""Corners, queries, triangles, tags, and the operators of shapes."""

import pickle
from math import pi

import curvesweep as cs
import numpy as np
import pytest
import shapely
from curvesweep import Curve, Drawing, Region, Shape
from pytest import approx

PLATE = Region.rectangle((0, 0), (8, 4))
PART = PLATE - Region.circle((4, 2), 1).with_tag("bore")


def test_corners_are_chosen_by_name_or_by_points():
    assert PLATE.fillet(2).area == PLATE.fillet(2, "outside").area == approx(16 + 4 * pi)
    assert PLATE.fillet(2, "inside") == PLATE.fillet(2, []) == PLATE
    assert PLATE.chamfer(1, (9, 5)).area == 31.5
    assert PLATE.chamfer(1, [(9, 5), (0, 0)]).area == PLATE.chamfer(1, np.array([[9.0, 5], [0, 0]])).area == 31
    assert (PLATE - Region.rectangle((4, 2), (9, 9))).dog_bone(1).area == approx(24 - (pi / 2 - 1))
    with pytest.raises(cs.InputError, match=r"does not fit the corner at \(8, 4\)") as refusal:
        PLATE.fillet(5, (8, 4))
    assert (refusal.value.contour, refusal.value.curve) == (0, 1)


def test_distances_and_overlaps_agree_with_shapely():
    random = np.random.default_rng(5)
    for _ in range(100):
        a, b = (Region.polygon(random.random((9, 2)) + random.random(2) * 1.5) for _ in range(2))
        first, second = shapely.geometry.shape(a), shapely.geometry.shape(b)
        assert a.distance(b).distance == approx(first.distance(second), abs=1e-9)
        assert a.overlaps(b) == first.intersects(second)
    assert PART.distance(Region.circle((11, 8), 1)).points[0] == (8, 4)


def test_measures_match_closed_forms():
    moments = PART.second_moments
    assert (moments.ixx, moments.iyy, moments.ixy) == approx((128 / 3 - pi / 4, 512 / 3 - pi / 4, 0))
    assert PART.edges[4].curve.curvature_at(0.2) == approx(-1)
    assert cs.points_along(PART.faces[0].outer, [9]) == (cs.PathPoint(1, 0.25, (8, 1), (0, 1)),)
    for _ in range(2):
        assert PART.classify_points([(1, 1), (5, 2), (4, 2)]).tolist() == [1, 0, -1]


def test_triangles_cover_the_region():
    mesh = PART.triangulate(1e-3)
    assert shapely.area(shapely.polygons(mesh.points[mesh.triangles])).sum() == approx(PART.area, abs=2e-3 * pi)
    assert np.linalg.norm(mesh.points[mesh.edges[4]] - (4, 2), axis=1) == approx(1)
    assert Region().triangulate(1).triangles.shape == (0, 3)


def test_tags_last_through_operations_and_pickles():
    part = PART.with_tag("top", [2]).offset(0.25, join="miter").translated((1, 1))
    for region in (part, pickle.loads(pickle.dumps(part)), part.face_region(-1), part.faces[0].to_region()):
        assert {edge.tags: edge.curve.length for edge in region.edges}[("bore",)] == approx(1.5 * pi)
        assert sum(edge.tags == ("top",) for edge in region.edges) == 1
    assert part.face_region(0).total_tolerance == part.total_tolerance > part.tolerance
    shape = Shape([(0, 0), (4, 0), (0, 3)]).with_tag("all").with_tag("slope", [(0, 1)])
    assert pickle.loads(pickle.dumps(shape)).tags == [[("all",), ("all", "slope"), ("all",)]]
    for wrong in (lambda: part.face_region(1), lambda: part.with_tag("a", [9]), lambda: shape.with_tag("a", [(0, 3)])):
        with pytest.raises(IndexError):
            wrong()


def test_an_edge_that_was_pickled_without_tags_has_none():
    edge = cs.Edge.__new__(cs.Edge)
    edge.__setstate__([Curve.line((0, 0), (1, 0)), ()])
    assert edge.tags == () and pickle.loads(pickle.dumps(edge)) == cs.Edge(Curve.line((0, 0), (1, 0)), ())


def test_shapes_and_lists_serve_as_regions_do():
    a, b = (Shape([(x, 0), (x + 2, 0), (x + 2, 1), (x, 1)]) for x in (0, 1))
    assert [(a | b).area, (a & b).area, (a - b).area, (a ^ b).area, (a - PLATE).area] == [3, 1, 1, 2, 0]
    assert a.offset(1, join="miter").area == 12
    assert cs.union([a, b]) == cs.union(shape for shape in (a, b)) == cs.union(a, b)
    assert cs.difference(PLATE, [a, b]).area == 29 and not cs.union([])
    for wrong in (lambda: a | 3, lambda: cs.union([a, 3]), lambda: cs.union("")):
        with pytest.raises(TypeError):
            wrong()
    passes = PLATE.pocket(0.5, 1)
    assert sum(curve.length for curve in Drawing(passes).edges) == approx(20 + 12)
