"""Pages and charts, written by XlsxWriter. Text is always written as text, so it never becomes a formula."""

import io
import math
import re
from collections import defaultdict
from typing import Any

from PIL import Image

from geocore.core.messages import msg
from geocore.core.plot import Axis, Line
from geocore.export.excel.cells import Formula, Page, Run, Style
from geocore.export.excel.layout import CHART_ROWS, Chart
from geocore.export.report import PAGE
from geocore.export.wording import Wording

_WRAPPED = {"text_wrap": True}
_LOOKS: dict[Style, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 15, "font_color": "#0072B2"},
    "heading": {"bold": True, "font_size": 11, "font_color": "#0072B2"},
    "head": {"bold": True, "bg_color": "#F0F0F0", "bottom": 1, "valign": "bottom", **_WRAPPED},
    "paragraph": _WRAPPED,
    "verdict": {"bold": True, **_WRAPPED},
    "reservation": {"bg_color": "#FCE0B4", **_WRAPPED},
    "alert": {"bold": True, "font_color": "#C04000", **_WRAPPED},
    "text": _WRAPPED,
    "typed": _WRAPPED,
    "note": {"italic": True, "font_size": 8, "font_color": "#505050", **_WRAPPED},
    "input": {"bg_color": "#FFF4C2", "border": 1, "border_color": "#B0A060"},
    "live": {"font_color": "#004C99"},
    "fixed": {"italic": True, "font_color": "#606060"},
    "hidden": {},
}
_ALIGNMENTS: dict[str, dict[str, Any]] = {
    "": {},
    "right": {"align": "right"},
    "indented": {"align": "left", "indent": 1},
}
_SPANNING = ("paragraph", "verdict", "reservation", "alert", "note")
# Not a message: Excel knows its plain number format by this name in every language.
_ANY_NUMBER = "General"
_LINE_POINTS = 13.5
_DASHES = {"solid": "solid", "dash": "dash", "dot": "round_dot"}
_MARKERS = ("none", "circle", "square", "triangle", "diamond", "x")
_MOST_MARKED_POINTS = 80


class Writer:
    def __init__(self, book: Any, say: Wording, project_name: str) -> None:
        self._book, self._say, self._project_name = book, say, project_name
        self._formats: dict[object, Any] = {}

    def page(self, page: Page) -> Any:
        sheet, lines = self._book.add_worksheet(page.name), defaultdict[int, int](int)
        for column, width in enumerate(page.widths):
            sheet.set_column(column, column if column < len(page.widths) - 1 else 200, width)
        last = page.columns - 1
        for run in page.runs:
            for index, cell in enumerate(run.cells):
                _, row, column = run.address(index)
                end = page.columns - 1 if run.style in _SPANNING else column
                text = self._write(sheet, run, (row, column, end), cell)
                if text and run.style not in ("title", "heading"):
                    room = sum(page.widths[min(one, len(page.widths) - 1)] for one in range(column, end + 1))
                    lines[row] = max(lines[row], _lines(text, room * (1.35 if run.style == "note" else 1.05)))
            if run.style == "hidden":
                sheet.set_column(run.start.column, run.start.column, None, None, {"hidden": True})
            elif len(run.cells):
                last = max(last, run.address(len(run.cells) - 1).column)
        for row in (row for row, count in lines.items() if count > 1):
            sheet.set_row(row, min(_LINE_POINTS * lines[row] + 2, 400))
        for run in (run for run in page.runs if run.style == "note" and not run.cells and run.start.column == 0):
            sheet.set_row(run.start.row, None, None, {"hidden": True})
        self._print_setup(sheet, page, last)
        return sheet

    def _write(self, sheet: Any, run: Run, place: tuple[int, int, int], cell: Any) -> str:
        """Returns the text that may need more than one line."""
        row, column, end = place
        style = run.style
        if style in ("live", "fixed") and not isinstance(cell, Formula):
            style = "text" if isinstance(cell, str) else "fixed"
        value: Any = cell.value if isinstance(cell, Formula) else cell
        is_text = isinstance(value, str)
        aligned = "" if not is_text else "right" if run.right else "indented" if column else ""
        look = self._format(style, None if is_text else _number_format(run, value), aligned)
        if end > column:
            sheet.merge_range(row, column, row, end, "", look)
        if isinstance(cell, Formula):
            sheet.write_formula(row, column, "=" + cell.text.replace(f"'{sheet.name}'!", ""), look, cell.value)
        elif is_text:
            text = self._say(cell)
            # A text that starts and ends with a tag would pass as rich text.
            if text.startswith("<r>") and text.endswith("</r>"):
                sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], look)
            else:
                sheet.write_string(row, column, text, look)
            return text
        elif cell is not None and math.isfinite(cell):
            sheet.write_number(row, column, float(cell), look)
        if run.limits:
            rule = {"validate": "decimal", "criteria": "between", "minimum": run.limits[0], "maximum": run.limits[1]}
            message = self._say(msg("It must lie between {low:g} and {high:g}.", low=run.limits[0], high=run.limits[1]))
            sheet.data_validation(row, column, row, column, rule | {"error_message": message})
        return ""

    def _format(self, style: Style, number_format: str | None, aligned: str) -> Any:
        key = (style, number_format, aligned)
        if key not in self._formats:
            look = {"font_size": 10, "valign": "vcenter"} | _LOOKS[style] | _ALIGNMENTS[aligned]
            self._formats[key] = self._book.add_format(look | ({"num_format": number_format} if number_format else {}))
        return self._formats[key]

    def _print_setup(self, sheet: Any, page: Page, last_column: int) -> None:
        sheet.hide_gridlines(2)
        sheet.set_paper(9)
        if not page.printed_rows and (last_column > 9 or sum(page.widths) > 110):
            sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        if page.printed_rows:
            sheet.print_area(0, 0, page.printed_rows - 1, page.columns - 1)
        else:
            sheet.print_area(0, 0, max(run.address(max(len(run.cells) - 1, 0)).row for run in page.runs), last_column)
        if page.repeated_rows:
            sheet.repeat_rows(0, page.repeated_rows - 1)
            sheet.freeze_panes(page.repeated_rows, 0)
        # XlsxWriter reads “&[Picture]” as a code, even after a doubled sign.
        name = self._say(self._project_name[:60]).replace("&", "&&").replace("&[", "& [")
        sheet.set_header(f"&L{name}&R&A")
        sheet.set_footer(f"&R{self._say(PAGE)} &P / &N")

    @staticmethod
    def logo(sheet: Any, logo: bytes | None) -> None:
        if logo:
            with Image.open(io.BytesIO(logo)) as picture:
                scale = min(170 / picture.width, 76 / picture.height)
            place = {"x_scale": scale, "y_scale": scale, "x_offset": 340, "object_position": 3}
            sheet.insert_image(1, 1, "logo.png", {"image_data": io.BytesIO(logo), **place})

    def charts(self, sheet: Any, charts: list[Chart]) -> None:
        for number, one in enumerate(charts):
            chart = self._book.add_chart({"type": "scatter", "subtype": "straight"})
            for index, (mark, x, y) in enumerate(one.series):
                line = isinstance(mark, Line) and {
                    "color": mark.colour,
                    "dash_type": _DASHES[mark.dash],
                    "width": 0.8 * mark.width,
                }
                marker = _MARKERS[index % len(_MARKERS)] if 2 < len(x.cells) <= _MOST_MARKED_POINTS else "none"
                colour = {"color": mark.colour}
                chart.add_series(
                    {
                        "name": self._label(mark.name),
                        "categories": _span(x),
                        "values": _span(y),
                        "line": line or {"none": True},
                        "marker": {
                            "type": marker if line else "circle",
                            "size": 4 if line else 8,
                            "fill": colour,
                            "border": colour,
                        },
                    }
                )
            chart.set_title({"name": self._label(one.title), "name_font": {"size": 11}})
            chart.set_x_axis(self._axis(one.x) | {"label_position": "low"})
            chart.set_y_axis(self._axis(one.y) | {"crossing": "min"})
            chart.set_legend({"position": "bottom"})
            chart.set_size({"width": 880, "height": 20 * (CHART_ROWS - 1)})
            sheet.insert_chart(number * CHART_ROWS, 0, chart)

    def _axis(self, axis: Axis) -> dict[str, Any]:
        lines = {"visible": True, "line": {"color": "#DDDDDD"}}
        drawn = {
            "name": self._label(axis.caption),
            "reverse": axis.reverse,
            "major_gridlines": lines,
            "num_format": _ANY_NUMBER,
        }
        return drawn | ({"min": math.floor(axis.span[0])} if axis.span and axis.span[0] == 0 else {})

    def _label(self, text: str) -> str:
        """XlsxWriter takes a chart's text for a formula if it looks like a cell's address."""
        return re.sub(r"!(?=\$?[A-Za-z]+\$?\d)", "! ", self._say(text))


def _span(run: Run) -> list[object]:
    return [*run.start, *run.address(len(run.cells) - 1)[1:]]


def _number_format(run: Run, value: float | None) -> str | None:
    """A step shows four digits or more, as on screen."""
    decimals = run.decimals
    if decimals is None and run.style == "live" and value and math.isfinite(value):
        if not 1e-5 <= abs(value) < 1e10:
            return "0.000E+00"
        decimals = max(3 - math.floor(math.log10(abs(value))), 0)
    return None if decimals is None else f"0.{'0' * decimals}".rstrip(".")


def _lines(text: str, characters: float) -> int:
    count, used = 1, 0
    for word in text.split():
        if used and used + len(word) > characters:
            count, used = count + 1, 0
        count += int(len(word) // (characters + 1))
        used += len(word) + 1
    return count
