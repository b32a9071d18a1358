"""A Plot on paper. Each line has its own marker too, so that a print in black and white can be read."""

import io
import threading
from typing import Any

import matplotlib
import numpy as np
from matplotlib.colors import CenteredNorm
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke
from matplotlib.ticker import ScalarFormatter

from geocore.core.plot import Area, Axis, Band, ColourField, Limit, Line, Markers, Panel, Plot

_STYLE: Any = {
    "font.size": 7.5,
    "text.parse_math": False,
    "axes.linewidth": 0.5,
    "axes.formatter.useoffset": False,
    "hatch.linewidth": 0.4,
    "grid.linewidth": 0.3,
    "grid.color": "#cccccc",
    "axes.axisbelow": True,
}
_STYLE_LOCK = threading.Lock()
_HATCHED: dict[str, Any] = {"facecolor": "none", "hatch": "////"}
_DASHES = {"solid": "-", "dash": "--", "dot": ":"}
_SYMBOLS = {"circle": "o", "diamond": "D", "triangle-down": "v", "x": "x", "none": ""}
_LINE_MARKERS = ("", "o", "s", "^", "D", "v", "P", "X", "<", ">", "*")
_WIDTH_IN, _TALL_IN, _LOW_IN = 6.7, 5.2, 3.2
_LEGEND_CHARACTERS = 115
# Not a message: these are names of coordinates in matplotlib.
_OFFSET, _SHARE = "offset points", "axes fraction"
_HALO = [withStroke(linewidth=2, foreground="white")]


def svg(plot: Plot, decimal_mark: str) -> str:
    return _picture(plot, decimal_mark, "svg").decode()


def png(plot: Plot, decimal_mark: str) -> bytes:
    return _picture(plot, decimal_mark, "png")


class _CommaTicks(ScalarFormatter):
    def __call__(self, x: float, pos: int | None = None) -> str:
        return super().__call__(x, pos).replace(".", ",")


def _with_commas(figure: Figure) -> None:
    for axis in (axis for pane in figure.axes for axis in (pane.xaxis, pane.yaxis)):
        if axis.get_scale() == "log":
            axis.set_major_formatter(lambda x, _: f"{x:g}".replace(".", ","))
        else:
            axis.set_major_formatter(_CommaTicks())


def _picture(plot: Plot, decimal_mark: str, kind: str) -> bytes:
    # Matplotlib's style is global, and each user has a thread.
    with _STYLE_LOCK, matplotlib.rc_context(_STYLE):
        figure = Figure((_WIDTH_IN, _TALL_IN if plot.tall else _LOW_IN), layout="constrained")
        widths = [panel.width for panel in plot.panels]
        panes = figure.subplots(1, len(widths), sharey=True, squeeze=False, width_ratios=widths)[0]
        named: dict[str, Any] = {}
        for pane, panel in zip(panes, plot.panels, strict=True):
            _draw_panel(pane, panel, named)
            if plot.to_scale:
                pane.set_aspect(
                    "equal", adjustable="box" if any(a and a.span for a in (plot.axis, panel.axis)) else "datalim"
                )
        _scale(panes[0], "y", plot.axis)
        for pane, panel in zip(panes, plot.panels, strict=True):
            _label_bands(
                pane, [mark for mark in panel.marks if isinstance(mark, Band) and mark.label], panel.axis is None
            )
        if named:
            _legend(figure, named)
        if decimal_mark == ",":
            _with_commas(figure)
        picture = io.BytesIO()
        figure.savefig(picture, format=kind, dpi=200)
    return picture.getvalue()


def _legend(figure: Figure, named: dict[str, Any]) -> None:
    """Draws the legend in as many columns as fit."""
    for count in range(max(_LEGEND_CHARACTERS // (max(map(len, named)) + 8), 1), 0, -1):
        legend = figure.legend(
            list(named.values()), list(named), loc="outside lower center", ncols=count, frameon=False
        )
        if count == 1 or legend.get_window_extent().width < 0.98 * figure.bbox.width:
            return
        legend.remove()


def _scale(pane: Any, which: str, axis: Axis) -> None:
    pane.set(**{f"{which}label": axis.caption})
    if axis.log:
        pane.set(**{f"{which}scale": "log"})
        getattr(pane, f"{which}axis").set_major_formatter("{x:g}")
        getattr(pane, f"{which}axis").set_minor_formatter("")
    if axis.span is not None:
        pane.set(**{f"{which}lim": axis.span})
    if axis.reverse:
        getattr(pane, f"invert_{which}axis")()


def _draw_panel(pane: Any, panel: Panel, named: dict[str, Any]) -> None:
    for mark in panel.marks:
        if isinstance(mark, Line):
            _line(pane, mark, named)
        elif isinstance(mark, Markers):
            drawn = pane.plot(mark.x, mark.y, ls="", marker=_SYMBOLS[mark.symbol], color=mark.colour, ms=5, zorder=4)[0]
            if mark.name and mark.symbol != "none" and len(mark.x):
                named.setdefault(mark.name, drawn)
            for label, x, y in zip(mark.labels, mark.x, mark.y, strict=False):
                pane.annotate(label.replace("\n", " "), (x, y), (0, 5), textcoords=_OFFSET, ha="center", size=6.5)
        elif isinstance(mark, Area):
            look = _HATCHED if mark.hatched else {"facecolor": mark.colour, "alpha": mark.opacity}
            drawn = pane.fill(mark.x, mark.y, edgecolor="#808080", lw=0.3, **look)[0]
            if mark.name:
                named.setdefault(mark.name, drawn)
        elif isinstance(mark, Band):
            look = _HATCHED if mark.hatched else {"facecolor": mark.colour, "alpha": mark.opacity}
            pane.axhspan(mark.bottom, mark.top, edgecolor="#808080", lw=0, zorder=0, **look)
        elif isinstance(mark, Limit):
            _limit(pane, mark)
        else:
            _field(pane, mark)
    pane.set_title(panel.title, size=7.5)
    if panel.axis is None:
        pane.set_xticks([])
    else:
        pane.grid()
        _scale(pane, "x", panel.axis)


def _line(pane: Any, line: Line, named: dict[str, Any]) -> None:
    turn = list(named).index(line.name) if line.name in named else len(named)
    listed = line.name in named or (line.legend and bool(line.name))
    drawn = pane.plot(
        line.x,
        line.y,
        color=line.colour,
        ls=_DASHES[line.dash],
        lw=0.6 * line.width,
        marker=_LINE_MARKERS[turn % len(_LINE_MARKERS)] if listed else "",
        markevery=max(len(line.x) // 8, 1),
        ms=3,
    )[0]
    if listed:
        named.setdefault(line.name, drawn)


def _limit(pane: Any, limit: Limit) -> None:
    style = {"color": limit.colour, "ls": _DASHES[limit.dash], "lw": 0.8}
    text = {"textcoords": _OFFSET, "size": 6.5, "va": "bottom", "path_effects": _HALO, "zorder": 5}
    if limit.axis == "x":
        pane.axvline(limit.value, **style)
        pane.annotate(limit.label, (limit.value, 0.02), (2, 0), ("data", _SHARE), rotation=90, **text)
    else:
        pane.axhline(limit.value, **style)
        pane.annotate(limit.label, (0.99, limit.value), (0, 1), (_SHARE, "data"), ha="right", **text)


def _field(pane: Any, field: ColourField) -> None:
    # From dark to light, since a scale of two colours is dark at both ends in black and white.
    norm = CenteredNorm(field.neutral, field.neutral)
    mesh = pane.pcolormesh(
        field.x, field.y, field.values, cmap="YlOrRd_r", norm=norm, shading="nearest", rasterized=True
    )
    pane.figure.colorbar(mesh, ax=pane, label=field.axis.caption)
    if (field.values < field.neutral).any() and (field.values > field.neutral).any():
        pane.contour(field.x, field.y, field.values, [field.neutral], colors="black", linewidths=0.5)


def _label_bands(pane: Any, bands: list[Band], centred: bool) -> None:
    """Labels the bands that have room for a line of text within the plot."""
    low, high = sorted(pane.get_ylim())
    for band in bands:
        top, bottom = np.clip([band.top, band.bottom], low, high)
        if abs(top - bottom) > (high - low) / 45:
            place = (0.5 if centred else 0.98, (top + bottom) / 2)
            pane.annotate(
                band.label,
                place,
                xycoords=(_SHARE, "data"),
                ha="center" if centred else "right",
                va="center",
                size=6,
                in_layout=False,
            )
