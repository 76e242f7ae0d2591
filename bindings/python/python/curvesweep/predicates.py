"""Exact predicates on line segments, for any coordinates up to 1e100.

A segment is its two ends. A crossing is two segments, and stands for the point where the lines through them meet. It is
refused if there is no single such point.
"""

from ._native import (
    compare_along,
    compare_crossing_to_point,
    compare_crossings,
    compare_heights,
    crossing_point,
    crossing_side,
    meet,
    side,
)

__all__ = [
    "compare_along",
    "compare_crossing_to_point",
    "compare_crossings",
    "compare_heights",
    "crossing_point",
    "crossing_side",
    "meet",
    "side",
]
