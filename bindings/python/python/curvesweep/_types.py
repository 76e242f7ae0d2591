"""Names for the types of arguments."""

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict

from numpy.typing import NDArray

from ._native import Curve, Region, Shape

if TYPE_CHECKING:
    from ._records import Edge

Point: TypeAlias = tuple[float, float]
Bounds: TypeAlias = tuple[float, float, float, float]
Numbers: TypeAlias = Sequence[float] | NDArray[Any]
Rows: TypeAlias = Iterable[Numbers] | NDArray[Any]
Segments: TypeAlias = Iterable[Sequence[Numbers]] | NDArray[Any]
OnePath: TypeAlias = "Curve | Iterable[Curve] | Iterable[Edge] | Rows"
Paths: TypeAlias = "OnePath | Iterable[OnePath]"
Operand: TypeAlias = Region | Shape
Fill: TypeAlias = Literal["nonzero", "evenodd", "positive", "negative"]
Join: TypeAlias = Literal["round", "miter", "bevel", "square", "miter-clip"]
Conversion: TypeAlias = Literal["cubic", "arc", "line"]


class Limits(TypedDict, total=False):
    """The keywords that all long work takes."""

    max_crossings: int | None
    time_limit: float | None
    progress: Callable[[int, float], object] | None
    strict: bool
    threads: int | None


class Options(Limits, total=False):
    """The keywords that operations take."""

    tolerance: float | None
    keep_vertices: bool
    convert: Conversion | None
