"""The plain values that results are made of. The native half fills them in the order of their fields."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, Unpack

import numpy as np
from numpy.typing import NDArray

from ._native import Cell, Curve, Region, Shape
from ._types import Bounds, Options, Point


@dataclass(frozen=True, slots=True)
class Source:
    """A stretch of an input curve that an edge comes from. `range` falls if the edge runs against the curve."""

    shape: int
    contour: int
    curve: int
    range: tuple[float, float]


@dataclass(frozen=True, slots=True)
class Edge:
    """A curve of a result, the input curves that it comes from, and their tags."""

    curve: Curve
    sources: tuple[Source, ...]
    tags: tuple[str, ...] = ()

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> tuple[str, ...]:
            # An edge that release 0.1.0 pickled leaves this slot empty.
            if name == "tags":
                return ()
            raise AttributeError(f"'Edge' object has no attribute '{name}'", name=name, obj=self)


@dataclass(frozen=True, slots=True)
class Path:
    """A chain of edges, each starting on the very bits where the last ended. It iterates over their curves."""

    edges: tuple[Edge, ...]
    is_closed: bool
    length: float

    def __iter__(self) -> Iterator[Curve]:
        return (edge.curve for edge in self.edges)

    def __len__(self) -> int:
        return len(self.edges)


@dataclass(frozen=True, slots=True)
class Face:
    """A counter-clockwise outer loop and its clockwise holes."""

    outer: Path
    holes: tuple[Path, ...]
    area: float
    perimeter: float
    centroid: Point
    bounds: Bounds

    def to_region(self, **options: Unpack[Options]) -> Region:
        """This face alone, with its tags. Its sources are this face's loops: see also `Region.face_region`."""
        loops = [self.outer, *self.holes]
        places: dict[str, list[tuple[int, int]]] = {}
        for contour, loop in enumerate(loops):
            for curve, edge in enumerate(loop.edges):
                for tag in edge.tags:
                    places.setdefault(tag, []).append((contour, curve))
        shape = Shape(loops)
        for tag, curves in places.items():
            shape = shape.with_tag(tag, curves)
        return shape.to_region(**options)


@dataclass(frozen=True, slots=True)
class Statistics:
    """What a sweep did: its monotone edges, the crossings, the points and edges merged, and its passes."""

    edges: int
    crossings: int
    merges: int
    splittings: int
    passes: int
    asked_tolerance: float


@dataclass(frozen=True, slots=True)
class Nearest:
    """Where a curve is nearest to a point."""

    parameter: float
    point: Point
    distance: float


@dataclass(frozen=True, slots=True)
class Pass:
    """One offset of a pocket. `parents` has, for each of its faces, the face of the pass before that it lies in.

    It iterates over the curves of its loops, so `Drawing(passes)` holds all the tool's paths.
    """

    depth: float
    region: Region
    parents: tuple[int, ...]

    def __iter__(self) -> Iterator[Curve]:
        return (edge.curve for edge in self.region.edges)


@dataclass(frozen=True, slots=True)
class Distance:
    """How far apart two regions are, and a point of each that are so far apart. It is 0 if they meet."""

    distance: float
    points: tuple[Point, Point]


@dataclass(frozen=True, slots=True)
class SecondMoments:
    """The integrals of y squared, x squared and xy over an area, with x and y measured from its centroid."""

    ixx: float
    iyy: float
    ixy: float


@dataclass(frozen=True, slots=True)
class PathPoint:
    """A point of a path: the index of its curve, that curve's parameter, and the unit tangent there."""

    curve: int
    parameter: float
    point: Point
    tangent: Point


@dataclass(frozen=True, slots=True, eq=False)
class Mesh:
    """Counter-clockwise `triangles` of indices into `points`, and for each edge of the region, the points along it."""

    points: NDArray[np.float64]
    triangles: NDArray[np.int64]
    edges: tuple[NDArray[np.int64], ...]


@dataclass(frozen=True, slots=True)
class Clipped:
    """The parts of paths inside a shape, along its boundary, and outside it."""

    inside: tuple[Path, ...]
    on_boundary: tuple[Path, ...]
    outside: tuple[Path, ...]


@dataclass(frozen=True, slots=True)
class Contact:
    """A place that two curves have in common. Only an overlap has an end other than its `point`."""

    kind: Literal["crossing", "touch", "overlap"]
    curves: tuple[int, int]
    point: Point
    parameters: tuple[float, float]
    end: Point
    end_parameters: tuple[float, float]


@dataclass(frozen=True, slots=True)
class SpecialPoint:
    """A point at which the input curve `source` is cut."""

    point: Point
    kinds: tuple[Literal["singular", "inflection", "x-extreme", "y-extreme", "end"], ...]
    source: int


@dataclass(frozen=True, slots=True)
class MonotoneEdge:
    """A piece of the input curve `source` that is monotone in x and in y, and bends one way only."""

    curve: Curve
    source: int
    range: tuple[float, float]


@dataclass(frozen=True, slots=True)
class Subdivision:
    """The cuts of some curves, and the edges between them."""

    points: tuple[SpecialPoint, ...]
    edges: tuple[MonotoneEdge, ...]


@dataclass(frozen=True, slots=True)
class Wall:
    """A vertical stretch where one can pass from a cell into its neighbour."""

    neighbour: Cell
    x: float
    bottom: float
    top: float


@dataclass(frozen=True, slots=True)
class SegmentVertex:
    """A point where `segments` end or cross. Unless it is an end, it is the `crossing` of a pair, rounded."""

    point: Point
    crossing: tuple[int, int] | None
    segments: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class SegmentEdge:
    """A stretch of `segments` that runs to the right or straight up, with the `faces` on its left and its right."""

    ends: tuple[int, int]
    faces: tuple[int, int]
    segments: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class SegmentFace:
    """Loops with the face on their left. A half-edge is an edge, and whether the loop follows it forwards."""

    outer: tuple[tuple[int, bool], ...]
    holes: tuple[tuple[tuple[int, bool], ...], ...]
    lone_vertices: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Trapezoid:
    """A cell between the walls through two vertices, and two edges. Neighbours are below the vertex and above it."""

    left: int | None
    right: int | None
    bottom: int | None
    top: int | None
    left_neighbours: tuple[int | None, int | None]
    right_neighbours: tuple[int | None, int | None]
    face: int
    is_flat: bool


@dataclass(frozen=True, slots=True)
class SegmentArrangement:
    """Tables whose rows name each other by index. Face 0 is unbounded. `along` has each segment's vertices in order."""

    vertices: tuple[SegmentVertex, ...]
    edges: tuple[SegmentEdge, ...]
    faces: tuple[SegmentFace, ...]
    trapezoids: tuple[Trapezoid, ...]
    along: tuple[tuple[int, ...], ...]


@dataclass(frozen=True, slots=True)
class Style:
    """How a curve is drawn in an SVG or DXF file. Colours are written as "#rrggbb"."""

    layer: str | None
    stroke: str | None
    fill: str | None
    line_type: str
