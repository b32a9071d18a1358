"""The workbook: a front sheet, the worksheets of each calculation, and the ground."""

import io
from collections.abc import Sequence

import xlsxwriter

from geocore.core.errors import InputError
from geocore.export.excel.cells import Formula, Page, Style
from geocore.export.excel.following import mark_inputs
from geocore.export.excel.layout import Layout, put_table
from geocore.export.excel.writer import Writer
from geocore.export.listing import ground_tables
from geocore.export.numerals import numerals_of
from geocore.export.report import Progress, title_block
from geocore.project import Calculation, Project

_LEGEND: dict[Style, str] = {
    "input": "Yellow: an input to change.",
    "live": "Blue: a live formula.",
    "fixed": "Grey: a fixed value.",
}
_LIMITS = (
    "A fixed value keeps the value of the export, whatever you change. Beside each input stands what depends on it "
    "without following it, and beside each answer whether it is live.",
    "Choices are fixed too: the method, the soils, the table rows used, the order of the rows, and which layer or "
    "load case is worked out. An input that is not yellow is used by no formula here. Change those in geocore.",
)


def excel_report(
    project: Project, calculations: Sequence[Calculation], full: bool = True, progress: Progress = lambda share: None
) -> bytes:
    """A workbook has no summary: `full` says only whether it lists each CPT's layers."""
    front, layouts = _front(project), []
    for done, calculation in enumerate(calculations):

        def advance(share: float, done: int = done) -> None:
            progress(0.9 * (done + share) / len(calculations))

        try:
            layouts.append(layout := Layout(project, calculation, done + 1))
            mark_inputs(project, calculation, done + 1, layout, advance)
            verdict = layout.document.verdict
        except InputError as error:
            verdict = f"No result. {error}"
        front.line([f"{done + 1} {calculation.title}", verdict])
    ground = Page("Ground", (24, 20, 14), 9)
    for table in ground_tables(project, calculations, full):
        put_table(ground, table)

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        writer = Writer(book, numerals_of(project), project.name)
        writer.logo(writer.page(front), project.logo)
        for layout in layouts:
            for page in layout.pages:
                sheet = writer.page(page)
                writer.charts(sheet, layout.charts if page is layout.chart_data else [])
        if ground.runs:
            writer.page(ground)
    return content.getvalue()


def _front(project: Project) -> Page:
    page = Page("Report", (34, 74), 2)
    page.line([project.name], "title")
    for label, text in title_block(project):
        page.put(page.line([label]).right(1), [text], "typed")
    page.line(["How to read this workbook"], "heading")
    for style, meaning in _LEGEND.items():
        start = page.next_row()
        page.put(start, [Formula("1", 1) if style == "live" else 1], style)
        page.put(start.right(1), [meaning])
    for line in _LIMITS:
        page.line([line], "paragraph")
    page.line(["Conclusions, at export"], "heading")
    return page
