"""Colours. Hues follow Okabe and Ito's colour-blind-safe set, and no meaning rests on hue alone."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from optiwind_desktop.game import FireState

DASHES: tuple[tuple[float, ...], ...] = ((), (4, 2.5), (0.6, 2), (5, 2, 0.6, 2), (2, 2), (8, 2.5))


class Stroke(NamedTuple):
    """How one run is told from another."""

    colour: str
    dash: tuple[float, ...] = ()


@dataclass(frozen=True)
class Theme:
    """The colours of the window and of every picture, by their roles."""

    name: str
    dark: bool
    window: str
    paper: str
    foreground: str
    muted: str
    line: str
    grid: str
    accent: str
    on_accent: str
    land: str
    water: str
    border: str
    open: str
    served: str
    lost: str
    warning: str
    danger: str
    series: tuple[str, ...]
    """The colours of compared runs."""
    crews: tuple[str, ...]
    """The colours of the crews of one run."""
    basemap: bool = True
    """Whether real places are drawn on the built-in map. The window's switch reaches every map by this."""

    @property
    def ink(self) -> str:
        """The released name of `foreground`."""
        return self.foreground

    def fire(self, state: FireState) -> str:
        """The colour of a fire in that state."""
        if state is FireState.OPEN:
            return self.open
        if state is FireState.SERVED:
            return self.served
        return self.lost if state in (FireState.LOST, FireState.OUT_OF_REACH) else self.muted

    def stroke(self, index: int) -> Stroke:
        """The style of the index-th run or series of a picture."""
        return Stroke(self.series[index % len(self.series)], DASHES[index % len(DASHES)])


LIGHT = Theme(
    name="light",
    dark=False,
    window="#f3f4f6",
    paper="#ffffff",
    foreground="#1c2330",
    muted="#5d6778",
    line="#d3d8e0",
    grid="#eceef2",
    accent="#0b66b5",
    on_accent="#ffffff",
    land="#f3f0e4",
    water="#d9e9f4",
    border="#a39f8c",
    open="#dd5a0b",
    served="#008566",
    lost="#6b6474",
    warning="#8f6000",
    danger="#c22f2f",
    series=("#0b66b5", "#b04a8e", "#a87700", "#3d4452", "#2b9fd6", "#6f4fc4", "#7a5230"),
    crews=("#5b3fb5", "#0a7391", "#8a5a00", "#b0264f", "#39424f", "#587300", "#2450c8", "#9a3fb0"),
)

DARK = Theme(
    name="dark",
    dark=True,
    window="#14181f",
    paper="#1d222b",
    foreground="#e8ebf0",
    muted="#9ca6b6",
    line="#394252",
    grid="#282f3a",
    accent="#5cb0f5",
    on_accent="#0c1420",
    land="#2c322f",
    water="#1a2c3d",
    border="#737c6e",
    open="#ff8a3d",
    served="#35c79f",
    lost="#a29bb0",
    warning="#f0c04a",
    danger="#ff7b72",
    series=("#5cb0f5", "#e58bc4", "#e8c547", "#d5dae3", "#7fdbe8", "#b39cf5", "#c9a27e"),
    crews=("#b39cf5", "#5fd0ea", "#e0b455", "#ff8fab", "#d5dae3", "#b5d65a", "#8fadff", "#e29cf2"),
)

GREY = replace(
    LIGHT,
    name="grey",
    window="#f4f4f4",
    foreground="#000000",
    muted="#555555",
    line="#cccccc",
    grid="#ececec",
    accent="#000000",
    land="#f2f2f2",
    water="#d6d6d6",
    border="#909090",
    open="#7c7c7c",
    served="#222222",
    lost="#6e6e6e",
    warning="#333333",
    danger="#000000",
    series=("#000000", "#666666", "#333333", "#808080", "#4d4d4d", "#1a1a1a", "#999999"),
    crews=("#000000", "#5c5c5c"),
)

THEMES = {theme.name: theme for theme in (LIGHT, DARK, GREY)}
