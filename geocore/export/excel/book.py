"""The workbook: a front sheet, the worksheets of each calculation, and the ground."""

import io
from collections.abc import Sequence

import xlsxwriter

from geocore.core.errors import InputError
from geocore.core.messages import joined, msg
from geocore.export.excel.cells import Formula, Page, Style
from geocore.export.excel.layout import Layout, put_table
from geocore.export.excel.liveness import mark_inputs
from geocore.export.excel.writer import Writer
from geocore.export.input_tables import ground_tables
from geocore.export.report import Progress, no_result, title_block
from geocore.export.wording import Wording, wording_of
from geocore.project import Calculation, Project

_LEGEND: dict[Style, str] = {
    "input": msg("Yellow: an input to change."),
    "live": msg("Blue: a live formula."),
    "fixed": msg("Grey: a fixed value."),
}
_LIMITS = (
    msg(
        "A fixed value keeps the value of the export, whatever you change. Beside each input stands what "
        "depends on it without following it, and beside each answer whether it is live."
    ),
    msg(
        "Choices are fixed too: the method, the soils, the table rows used, the order of the rows, and "
        "which layer or load case is worked out. An input that is not yellow is used by no formula here. "
        "Change those in geocore."
    ),
)


def excel_report(
    project: Project, calculations: Sequence[Calculation], full: bool = True, progress: Progress = lambda share: None
) -> bytes:
    """A workbook has no summary: `full` says only whether it lists each CPT's layers."""
    say = wording_of(project)
    front, layouts = _front(project, say), []
    for done, calculation in enumerate(calculations):

        def advance(share: float, done: int = done) -> None:
            progress(0.9 * (done + share) / len(calculations))

        try:
            layouts.append(layout := Layout(project, calculation, done + 1))
            mark_inputs(project, calculation, done + 1, layout, advance)
            verdict = layout.document.verdict
        except InputError as error:
            verdict = no_result(error)
        front.line([joined([done + 1, calculation.title]), verdict])
    ground = Page(say(msg("Ground")), (24, 20, 14), 9)
    for table in ground_tables(project, calculations, full):
        put_table(ground, table)

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        writer = Writer(book, say, project.name)
        writer.logo(writer.page(front), project.logo)
        for layout in layouts:
            for page in layout.pages:
                sheet = writer.page(page)
                writer.charts(sheet, layout.charts if page is layout.chart_data else [])
        if ground.runs:
            writer.page(ground)
    return content.getvalue()


def _front(project: Project, say: Wording) -> Page:
    page = Page(say(msg("Report")), (34, 74), 2)
    page.line([project.name], "title")
    for label, text, _ in title_block(project, say).values():
        page.put(page.line([label]).right(1), [text], "typed")
    page.line([msg("How to read this workbook")], "heading")
    for style, meaning in _LEGEND.items():
        start = page.next_row()
        page.put(start, [Formula("1", 1) if style == "live" else 1], style)
        page.put(start.right(1), [meaning])
    for line in _LIMITS:
        page.line([line], "paragraph")
    page.line([msg("Conclusions, at export")], "heading")
    return page
