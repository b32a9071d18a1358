"""A Plot as a plotly figure. It is built as one dictionary: plotly's own methods take seconds for the same."""

import math
from html import escape
from typing import Any

import numpy as np
import plotly.graph_objects as go

from geocore.core.plot import INK, RED, SKY, Area, Axis, Band, ColourField, Limit, Line, Markers, Panel, Plot

Json = dict[str, Any]
_TALL_PIXELS, _LOW_PIXELS = 580, 430
_GAP = 0.026
_LEGEND_CHARACTERS = 125
# Not a message: this is a position in plotly.
_ABOVE = "top center"
_DARK = 120
_CLEAR = "rgba(0,0,0,0)"
_GRID = "rgba(128,128,128,0.22)"


def _across(axis: str) -> str:
    # Not a message: this is plotly's name for a position from 0 to 1 along an axis.
    return f"{axis} domain"


def _is_dark(colour: str) -> bool:
    red, green, blue = bytes.fromhex(colour.removeprefix("#"))
    return 0.3 * red + 0.59 * green + 0.11 * blue < _DARK


def _safe(text: str) -> str:
    # A name in a hover template must not open a field either.
    return escape(text, quote=False).replace("%{", "%&#123;")


def figure(plot: Plot, dark: bool = False, decimal_mark: str = ".") -> go.Figure:
    drawing = _Drawing(plot, dark)
    scale = (1 - _GAP * (len(plot.panels) - 1)) / sum(panel.width for panel in plot.panels)
    left = 0.0
    for number, panel in enumerate(plot.panels, 1):
        drawing.add_panel(panel, "" if number == 1 else str(number), left, min(left + panel.width * scale, 1))
        left += panel.width * scale + _GAP
    titled = any(panel.title and panel.axis for panel in plot.panels)
    legend_rows = math.ceil(sum(len(name) + 9 for name in drawing.in_legend if name) / _LEGEND_CHARACTERS)
    top = 10 + 22 * legend_rows + 44 * plot.tall + 22 * titled
    vertical = _axis(plot.axis) | ({"scaleanchor": "x"} if plot.to_scale else {})
    layout = drawing.axes | {
        "yaxis": vertical,
        "shapes": drawing.shapes,
        "annotations": drawing.labels,
        "height": _TALL_PIXELS if plot.tall else _LOW_PIXELS,
        "margin": {"l": 75 if plot.to_scale else 58, "r": 10, "t": top, "b": 10 if plot.tall else 45, "pad": 0},
        "legend": {"orientation": "h", "x": 0, "y": 1, "yref": "container", "yanchor": "top", "tracegroupgap": 0},
        "showlegend": legend_rows > 0,
        "hovermode": "closest",
        "template": {},
        "separators": f"{decimal_mark} ",
    }
    return go.Figure({"data": drawing.traces, "layout": layout}, _validate=False)


def _axis(axis: Axis) -> Json:
    drawn: Json = {"title": {"text": _safe(axis.caption), "standoff": 8}, "showgrid": True, "gridcolor": _GRID}
    drawn |= {"zeroline": False, "showline": True, "linecolor": _GRID, "mirror": True, "tickformat": "~f"}
    drawn |= {"automargin": False, "tickangle": 0}
    if axis.log:
        drawn |= {"type": "log", "dtick": "D2", "minorloglabels": "complete"}
    if axis.span is not None:
        span = [_position(axis, float(value)) for value in axis.span]
        return drawn | {"range": span[::-1] if axis.reverse else span}
    return drawn | {"autorange": "reversed" if axis.reverse else True}


def _position(axis: Axis | None, value: float) -> float:
    return math.log10(value) if axis is not None and axis.log else value


class _Drawing:
    def __init__(self, plot: Plot, dark: bool) -> None:
        self.plot = plot
        self.ink, self.veil = ("#FAFAFA", "rgba(24,23,21,0.55)") if dark else ("#202020", "rgba(255,255,255,0.55)")
        self.traces: list[Json] = []
        self.shapes: list[Json] = []
        self.labels: list[Json] = []
        self.axes: Json = {}
        self.in_legend = {""}

    def add_panel(self, panel: Panel, suffix: str, left: float, right: float) -> None:
        x = f"x{suffix}"
        scale = {"visible": False, "range": [0, 1], "fixedrange": True} if panel.axis is None else _axis(panel.axis)
        self.axes[f"xaxis{suffix}"] = scale | {"domain": [left, right], "anchor": "y"}
        if right - left < 0.12:
            self.axes[f"xaxis{suffix}"]["nticks"] = 3
        if self.plot.tall:
            # As on a CPT chart, and so that the scale shows without scrolling.
            self.axes[f"xaxis{suffix}"]["side"] = "top"
        if panel.title:
            lift = 44 if self.plot.tall and panel.axis else 2
            self._label(panel.title, _across(x), 0.5, "paper", 1, yanchor="bottom", size=13, yshift=lift)
        for mark in panel.marks:
            match mark:
                case Line() | Markers() | Area():
                    self._add_series(mark, panel, x)
                case Band():
                    self._add_band(mark, panel, x)
                case Limit():
                    self._add_limit(mark, panel, x)
                case ColourField():
                    self._add_field(mark, panel, x)
        if detailed := [mark for mark in panel.marks if isinstance(mark, Band) and mark.detail and panel.axis is None]:
            middles = [(band.top + band.bottom) / 2 for band in detailed]
            self.traces.append(
                {
                    "type": "scatter",
                    "xaxis": x,
                    "x": [0.5] * len(middles),
                    "y": middles,
                    "mode": "markers",
                    "showlegend": False,
                }
                | {
                    "marker": {"opacity": 0},
                    "hoverinfo": "text",
                    "hovertext": [_safe(band.detail) for band in detailed],
                }
            )

    def _colour(self, colour: str) -> str:
        return self.ink if colour == INK else colour

    def _hover(self, panel: Panel) -> str:
        axes = {"x": panel.axis or Axis(""), "y": self.plot.axis}
        return "<br>".join(f"{_safe(axis.label)}: %{{{name}:.6~r}} {_safe(axis.unit)}" for name, axis in axes.items())

    def _add_series(self, mark: Line | Markers | Area, panel: Panel, x: str) -> None:
        listed = mark.name not in self.in_legend and getattr(mark, "legend", True)
        if listed:
            self.in_legend.add(mark.name)
        name, colour = _safe(mark.name), self._colour(mark.colour)
        trace: Json = {"type": "scatter", "xaxis": x, "name": name, "legendgroup": name, "showlegend": listed}
        trace |= {
            "x": np.round(mark.x, 4),
            "y": np.round(mark.y, 4),
            "hovertemplate": f"{self._hover(panel)}<extra>{name}</extra>",
        }
        if isinstance(mark, Line):
            trace |= {"mode": "lines", "line": {"color": colour, "dash": mark.dash, "width": mark.width}}
        elif isinstance(mark, Area):
            trace |= {
                "mode": "none",
                "fill": "toself",
                "fillcolor": colour,
                "opacity": mark.opacity,
                "hoverinfo": "skip",
            }
            del trace["hovertemplate"]
            if mark.hatched:
                trace |= self._hatching(colour)
        else:
            trace |= {
                "mode": "text" if mark.symbol == "none" else "markers+text",
                "marker": {"color": colour, "size": 10, "symbol": mark.symbol.replace("none", "circle")},
                "cliponaxis": False,
            }
            trace |= {
                "text": [_safe(label) for label in mark.labels],
                "textposition": _ABOVE,
                "textfont": {"color": self.ink},
            }
        self.traces.append(trace)

    def _add_band(self, band: Band, panel: Panel, x: str) -> None:
        box = {
            "type": "rect",
            "xref": _across(x),
            "x0": 0,
            "x1": 1,
            "y0": band.bottom,
            "y1": band.top,
            "layer": "below",
        }
        edge = {"width": 0.5 if panel.axis is None else 0, "color": "#555"}
        fill = _CLEAR if band.hatched else band.colour
        self.shapes.append(box | {"fillcolor": fill, "opacity": band.opacity, "line": edge})
        if band.hatched:
            self._add_hatching(band, panel, x)
        if not band.label:
            return
        if panel.axis is not None and not band.detail:
            self._label(band.label, _across(x), 1, "y", band.top, xanchor="right", yanchor="top")
        elif panel.axis is None and band.top - band.bottom > self._height() / 36:
            colour = "#FFFFFF" if _is_dark(band.colour) and not band.hatched else "#202020"
            self._label(band.label, _across(x), 0.5, "y", (band.top + band.bottom) / 2, colour=colour)

    def _hatching(self, colour: str) -> Json:
        pattern = {"shape": "/", "fgcolor": colour, "bgcolor": _CLEAR, "size": 7, "solidity": 0.25}
        return {"fillcolor": _CLEAR, "fillpattern": pattern, "opacity": 1}

    def _add_hatching(self, band: Band, panel: Panel, x: str) -> None:
        """Plotly's shapes take no pattern, so this is a trace. It needs the panel's span to know its width."""
        if (span := (0, 1) if panel.axis is None else panel.axis.span) is None:
            return
        left, right = span
        outline = {"x": [left, right, right, left], "y": [band.top, band.top, band.bottom, band.bottom]}
        trace = {"type": "scatter", "xaxis": x, "mode": "none", "fill": "toself", "hoverinfo": "skip", "name": ""}
        self.traces.append(trace | outline | {"showlegend": False} | self._hatching(band.colour))

    def _height(self) -> float:
        if self.plot.axis.span is not None:
            return self.plot.axis.span[1] - self.plot.axis.span[0]
        return sum(mark.top - mark.bottom for mark in self.plot.panels[0].marks if isinstance(mark, Band))

    def _add_limit(self, limit: Limit, panel: Panel, x: str) -> None:
        line = {"type": "line", "line": {"color": self._colour(limit.colour), "dash": limit.dash, "width": 1.4}}
        clear: Json = {"yanchor": "bottom", "bgcolor": self.veil, "borderpad": 0}
        if limit.axis == "y":
            self.shapes.append(line | {"xref": _across(x), "x0": 0, "x1": 1, "y0": limit.value, "y1": limit.value})
            self._label(
                limit.label,
                _across(x),
                1,
                "y",
                _position(self.plot.axis, limit.value),
                xanchor="right",
                yshift=1,
                **clear,
            )
        else:
            self.shapes.append(
                line | {"xref": x, "x0": limit.value, "x1": limit.value, "yref": _across("y"), "y0": 0, "y1": 1}
            )
            at = _position(panel.axis, limit.value)
            self._label(limit.label, x, at, _across("y"), 0.01, xanchor="left", xshift=1, textangle=-90, **clear)

    def _add_field(self, field: ColourField, panel: Panel, x: str) -> None:
        low, high = field.axis.span or (float(np.nanmin(field.values)), float(np.nanmax(field.values)))
        self.traces.append(
            {
                "type": "heatmap",
                "xaxis": x,
                "x": field.x,
                "y": field.y,
                "z": field.values.astype(np.float32),
                "zmin": low,
                "zmax": high,
            }
            | {
                "colorscale": [[0, RED], [(field.neutral - low) / (high - low), "#F7F2E8"], [1, SKY]],
                "hoverongaps": False,
            }
            | {"colorbar": {"title": {"text": _safe(field.axis.caption)}, "thickness": 12}}
            | {"hovertemplate": f"{self._hover(panel)}<br>{_safe(field.axis.label)}: %{{z:.2f}}<extra></extra>"}
        )

    def _label(
        self, text: str, xref: str, x: float, yref: str, y: float, size: int = 11, colour: str = "", **more: Any
    ) -> None:
        if text:
            font = {"size": size, "color": colour or self.ink}
            self.labels.append(
                {"text": _safe(text), "xref": xref, "x": x, "yref": yref, "y": y, "showarrow": False, "font": font}
                | more
            )
