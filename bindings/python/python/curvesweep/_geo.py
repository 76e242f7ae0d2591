"""The `__geo_interface__` protocol, by which Shapely and others exchange GeoJSON geometry."""

import math
from collections.abc import Mapping
from typing import Any

from ._errors import InputError
from ._native import Region, Shape

# The protocol has no curves and takes no arguments. This fraction of the diagonal gives a circle hundreds of sides.
FLATNESS = 1e-5


def mapping(region: Region) -> dict[str, Any]:
    """A Polygon for one face, and otherwise a MultiPolygon."""
    bounds = region.bounds or (0.0, 0.0, 0.0, 0.0)
    tolerance = max(FLATNESS * math.dist(bounds[:2], bounds[2:]), region.tolerance)
    faces = [[[*ring.tolist(), ring[0].tolist()] for ring in face] for face in region.to_polygons(tolerance)]
    if len(faces) == 1:
        return {"type": "Polygon", "coordinates": faces[0]}
    return {"type": "MultiPolygon", "coordinates": faces}


def shapes(geometry: object) -> list[Shape]:
    """A shape for each polygon, whichever way its rings run. Heights are dropped."""
    data = getattr(geometry, "__geo_interface__", geometry)
    if not isinstance(data, Mapping):
        raise TypeError(f"expected a mapping or an object with __geo_interface__, not {type(geometry).__name__}")
    match data:
        case {"type": "Polygon", "coordinates": rings}:
            return [Shape([[point[:2] for point in ring] for ring in rings], "evenodd")]
        case {"type": "MultiPolygon", "coordinates": polygons}:
            parts = [{"type": "Polygon", "coordinates": rings} for rings in polygons]
        case {"type": "Feature", "geometry": part}:
            parts = [] if part is None else [part]
        case {"type": "GeometryCollection", "geometries": items} | {"type": "FeatureCollection", "features": items}:
            parts = items
        case _:
            raise InputError(f"expected polygons with their coordinates, not this {data.get('type', 'mapping')}")
    return [shape for part in parts for shape in shapes(part)]
