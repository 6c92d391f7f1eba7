"""The things on the map that can be pointed at. Lines are rings, roads or arms, numbered as in a `Sketch`."""

from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Vertex:
    """A point of a line."""

    line: int
    index: int


@dataclass(frozen=True)
class Edge:
    """The stretch from a vertex to the next."""

    line: int
    index: int


@dataclass(frozen=True)
class WholeLine:
    """A ring, a road or an arm."""

    line: int


@dataclass(frozen=True)
class FireMark:
    """A fire."""

    id: str


@dataclass(frozen=True)
class CrewMark:
    """A listed crew, at its base."""

    id: str


@dataclass(frozen=True)
class BaseMark:
    """The scenario's own base."""


Part: TypeAlias = Vertex | Edge | WholeLine | FireMark | CrewMark | BaseMark
