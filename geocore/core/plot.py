"""A plot as plain data: panels side by side on one vertical axis. A face decides how to draw it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from geocore.core.arrays import Floats
from geocore.core.formula import Expr
from geocore.core.messages import captioned, msg

Series = Sequence[float] | Floats
Dash = Literal["solid", "dash", "dot"]
Symbol = Literal["circle", "diamond", "triangle-down", "x", "none"]

# Okabe and Ito's colours, which colour-blind readers can tell apart.
BLUE, RED, GREEN, ORANGE, PINK, SKY = "#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9"
GREY = "#808080"
INK = "#000000"
"""This is the colour of text: a face with a dark background turns it light."""
_CYCLE = (BLUE, RED, GREEN, ORANGE, PINK, SKY)
_DASHES: tuple[Dash, ...] = ("solid", "dash", "dot")


@dataclass(frozen=True)
class Axis:
    label: str
    unit: str = ""
    span: tuple[float, float] | None = None
    reverse: bool = False
    log: bool = False

    @property
    def caption(self) -> str:
        return captioned(self.label, self.unit)


LEVEL = Axis(msg("Level"), "m NAP")


@dataclass(frozen=True)
class Line:
    """NaN breaks the line. Lines with one name share a legend entry, across panels too."""

    name: str
    x: Series
    y: Series
    colour: str = BLUE
    dash: Dash = "solid"
    width: float = 1.5
    legend: bool = True
    formulas: tuple[Expr, Expr] | None = None
    """A workbook computes x and y with these."""


def nth_line(index: int, name: str, x: Series, y: Series, width: float = 1.5, legend: bool = True) -> Line:
    """Returns one of a family of lines: the colours cycle first, then the dashes."""
    turn, colour = divmod(index, len(_CYCLE))
    return Line(name, x, y, _CYCLE[colour], _DASHES[turn % len(_DASHES)], width, legend)


@dataclass(frozen=True)
class Markers:
    name: str
    x: Series
    y: Series
    colour: str = RED
    labels: Sequence[str] = ()
    symbol: Symbol = "circle"


@dataclass(frozen=True)
class Band:
    """This is a stretch of the vertical axis, across the panel."""

    top: float
    bottom: float
    colour: str
    label: str = ""
    opacity: float = 0.15
    detail: str = ""
    """It is shown on hover."""
    hatched: bool = False
    """It is drawn as lines instead of a fill, for ground that was not measured."""


@dataclass(frozen=True)
class Limit:
    """This is a straight line across the panel, at a value on the horizontal (x) or vertical (y) axis."""

    label: str
    axis: Literal["x", "y"]
    value: float
    colour: str = GREY
    dash: Dash = "dash"


@dataclass(frozen=True)
class Area:
    """This is a filled outline."""

    name: str
    x: Series
    y: Series
    colour: str = BLUE
    opacity: float = 0.2
    hatched: bool = False


@dataclass(frozen=True)
class ColourField:
    """`values` has a row per y and a column per x. Below `neutral` it is drawn red, above it blue."""

    axis: Axis
    x: Floats
    y: Floats
    values: Floats
    neutral: float


Mark = Line | Markers | Band | Limit | Area | ColourField


@dataclass(frozen=True)
class Panel:
    axis: Axis | None
    """It is None for a strip without a scale, such as the soil column."""
    marks: Sequence[Mark]
    width: float = 1.0
    title: str = ""
    charted: bool = False
    """A workbook gets it as a chart of its own."""


@dataclass(frozen=True)
class Plot:
    title: str
    axis: Axis
    panels: Sequence[Panel]
    to_scale: bool = False
    """One metre is as long on both axes."""
    tall: bool = True
