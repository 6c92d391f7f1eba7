"""The things on the map that can be pointed at. Lines are rings, roads or arms, numbered as in a `Sketch`."""

from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Vertex:
    line: int
    index: int


@dataclass(frozen=True)
class Edge:
    """From a vertex to the next."""

    line: int
    index: int


@dataclass(frozen=True)
class WholeLine:
    line: int


@dataclass(frozen=True)
class FireMark:
    id: str


@dataclass(frozen=True)
class BaseMark:
    pass


Part: TypeAlias = Vertex | Edge | WholeLine | FireMark | BaseMark
