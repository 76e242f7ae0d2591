from math import pi

import curvesweep as cs
import numpy as np
import pytest
from curvesweep import Arrangement, Curve, Region, predicates
from pytest import approx

PLATE = Region.rectangle((0, 0), (8, 4))
BORE = Region.circle((4, 2), 1)
CUT = Curve.line((2, -1), (2, 5))


def test_overlay():
    overlay = Arrangement.overlay(PLATE, BORE, [CUT])
    assert sorted(face.area for face in overlay.bounded_faces) == approx([pi, 8, 24 - pi])
    face = overlay.face_at((2.5, 2))
    disc = face.holes[0][0].twin.face
    assert (face.origins, disc.origins) == ({0: 0}, {0: 0, 1: 0})
    assert overlay.region({face, disc}).area == approx(24)
    assert disc.to_region().area == approx(pi)
    assert overlay.locate(np.array([[4.0, 2.0], [9.0, 9.0]])).tolist() == [disc.index, 0]
    assert overlay.faces[0].outer is None
    assert sorted(end.point for end in overlay.loose_ends) == [(2, -1), (2, 5)]
    assert len(overlay.half_edges) == 2 * len(overlay.edges) == sum(len(it.leaving) for it in overlay.vertices)
    for half in overlay.half_edges:
        assert half.next.previous == half
        assert half.curve.end == half.end.point == half.next.start.point
    with pytest.raises(cs.InputError, match="another"):
        Arrangement.overlay(overlay).region([face])


def test_cells():
    cell = Arrangement.overlay(PLATE, BORE).cell_at((3.5, 0.5))
    assert (cell.left, cell.floor(3.5), cell.ceiling(4)) == approx((3, 0, 1))
    assert all(wall.neighbour.face == cell.face for wall in cell.walls)


def test_gaps_close_on_request():
    sketch = [CUT, Curve.arc((2, 4.9), (2.01, -1), -pi)]
    assert [len(Arrangement(sketch, gap=gap).bounded_faces) for gap in (0, 0.05)] == [0, 1]


def test_cutting():
    clipped = cs.clip([CUT], PLATE)
    assert [[path.length for path in part] for part in (clipped.inside, clipped.outside)] == [[4], [1, 1]]
    assert sorted(piece.area for piece in PLATE.split([CUT])) == approx([8, 24])
    (contact,) = cs.contacts([BORE.edges[0].curve, Curve.line((0, 3), (8, 3))])
    assert (contact.kind, contact.curves, contact.point) == ("touch", (0, 1), approx((4, 3)))
    wave = cs.subdivide(Curve.bezier([(0, 0), (1, 1), (2, -1), (3, 0)]))
    assert [point.kinds[0] for point in wave.points] == ["end", "y-extreme", "inflection", "y-extreme", "end"]
    assert "singular" in cs.subdivide_implicit("y^2 = x^3", (-1, -2, 1, 2)).points[0].kinds


def test_segments():
    segments = [[(0, 0), (2, 2)], [(5, 5), (6, 5)], [(0, 2), (1, 1)]]
    assert cs.crossings(segments).tolist() == cs.crossings(np.array(segments, float)).tolist() == [[0, 2]]
    assert cs.crossings([]).shape == (0, 2)
    assert not cs.any_meet(segments[:2])
    assert cs.red_blue_crossings(segments[:2], segments[2:]).tolist() == [[0, 0]]


def test_predicates():
    horizontal, steep, vertical = [(0, 0), (1, 0)], np.array([(0.0, -1), (1, 2)]), [(0.5, -1), (0.5, 1)]
    third = (horizontal, steep)
    assert predicates.crossing_point(third) == (1 / 3, 0)
    assert predicates.compare_crossing_to_point(third, (1 / 3, 0)) == 1
    assert predicates.compare_crossings(third, (steep, horizontal)) == 0
    assert (predicates.side(horizontal, (7, -1e-300)), predicates.crossing_side(vertical, third)) == (-1, 1)
    assert (
        predicates.compare_heights(1 / 3, horizontal, steep),
        predicates.compare_along(horizontal, steep, vertical),
    ) == (1, -1)
    assert predicates.meet(horizontal, steep)
    with pytest.raises(cs.InputError, match="parallel"):
        predicates.crossing_point((horizontal, horizontal))


def test_exact_arrangement():
    lines = [[(4, 0), (0, 0)], [(0, -1), (3, 5)], [(4, -1), (1, 5)], [(2, 1), (2, 1)]]
    exact = cs.segment_arrangement(lines)
    stops = [exact.vertices[vertex] for vertex in exact.along[0]]
    assert [(stop.point[0], stop.crossing) for stop in stops] == [(4, None), (3.5, (0, 2)), (0.5, (0, 1)), (0, None)]
    outside, triangle = exact.faces
    assert (len(outside.holes), exact.vertices[triangle.lone_vertices[0]].segments) == (1, (3,))
    assert [exact.edges[edge].faces[not is_forward] for edge, is_forward in triangle.outer] == [1, 1, 1]
    assert len(exact.trapezoids) == len(exact.vertices) + len(exact.edges) + 1
    with pytest.raises(cs.LimitError):
        cs.segment_arrangement(lines, max_cuts=1)


def test_configuration_space():
    space = cs.ConfigurationSpace(Region.circle((0, 0), 0.25), BORE, PLATE)
    assert space.free.area == approx(7.5 * 3.5 - 1.25**2 * pi) == space.inner_fit.area - space.no_fit.area
    way = space.path((1, 2), (7, 2))
    assert way[[0, -1]].tolist() == [[1, 2], [7, 2]]
    assert not cs.clip([way], BORE.offset(0.249)).inside
    assert space.path((1, 2), (4, 2)) is None
    bar = Region.rectangle((-1.5, -0.1), (1.5, 0.1))
    assert [cs.ConfigurationSpace(bar, BORE, PLATE, a).connects((2, 0.5), (6, 0.5)) for a in (0, pi / 2)] == [
        True,
        False,
    ]
