"""A report as a Word file, in Word's own styles, so that it takes on those of the report it is pasted into."""

import io
from collections.abc import Sequence
from html import escape
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt, RGBColor

from geocore.core.formula import Sheet, Step
from geocore.core.plot import Plot
from geocore.export.drawing import png
from geocore.export.equations import equations, is_wide
from geocore.export.report import (
    CONCLUSIONS,
    CONTENTS,
    PAGE,
    Conclusion,
    Grid,
    Heading,
    Part,
    Progress,
    Remarks,
    Report,
    report,
)
from geocore.export.wording import Wording
from geocore.project import Calculation, Project

_TEXT_MM = 170
_TONE_FILLS = {"pass": "E6F1F7", "reserved": "FCF0D4", "fail": "F8E3D3", "neutral": "F0F0F0"}
_WIDTH = Mm(_TEXT_MM).twips
_ACCENT, _GREY = RGBColor(0x00, 0x72, 0xB2), RGBColor(0x50, 0x50, 0x50)
_NAMESPACES = nsdecls("w", "m")
# Not a message: Word knows its styles and fonts by these names in every language.
_NORMAL, _TITLE, _SUBTITLE, _CHAPTER, _SECTION, _CAPTION, _BULLET, _CELL, _REMARK, _FIGURE, _FONT = (
    *("Normal", "Title", "Subtitle", "Heading 1", "Heading 2", "Caption", "List Bullet"),
    *("Cell", "Remark", "Figure", "Calibri"),
)


def word_report(
    project: Project, calculations: Sequence[Calculation], full: bool = True, progress: Progress = lambda share: None
) -> bytes:
    made = report(project, calculations, full, lambda share: progress(0.2 * share))
    file = docx.Document()
    _styles(file)
    _page(file, made)
    _front(file, made)
    for done, part in enumerate(made.parts):
        progress(0.2 + 0.8 * done / len(made.parts))
        _part(file, part, done, made.say)
    content = io.BytesIO()
    file.save(content)
    return content.getvalue()


def _styles(file: Any) -> None:
    for name, size, colour, before, after in (
        (_NORMAL, 10, None, 0, 5),
        (_TITLE, 22, RGBColor(0, 0, 0), 0, 10),
        (_CHAPTER, 15, _ACCENT, 0, 6),
        (_SECTION, 12, _ACCENT, 12, 4),
        (_CAPTION, 10, RGBColor(0, 0, 0), 10, 3),
        (_CELL, 8, None, 1, 1),
        (_REMARK, 8, _GREY, 2, 2),
        (_FIGURE, 12, None, 0, 2),
        ("toc 1", 10, None, 3, 0),
        ("toc 2", 10, None, 0, 0),
        (_SUBTITLE, 12, _ACCENT, 6, 2),
    ):
        style = file.styles[name] if name in file.styles else file.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        style.font.size, style.font.name = Pt(size), _FONT
        if colour is not None:
            style.font.color.rgb = colour
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1
        if name.startswith("toc"):
            spacing.left_indent = Mm(5 * (name == "toc 2"))
            spacing.tab_stops.add_tab_stop(Mm(_TEXT_MM), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
    file.styles[_SUBTITLE].font.italic = False
    file.styles[_CAPTION].paragraph_format.keep_with_next = True
    file.styles[_CHAPTER].paragraph_format.page_break_before = True


def _page(file: Any, made: Report) -> None:
    section, details, say = file.sections[0], made.details, made.say
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = Mm((210 - _TEXT_MM) / 2)
    section.top_margin = section.bottom_margin = Mm(22)
    for edge, text in (
        (section.header, f"{made.title}\t{details['date'].text}"),
        (section.footer, f"{details['program'].text}\t{say(PAGE)} "),
    ):
        line = edge.paragraphs[0]
        line.style, line.text = _REMARK, text
        line.paragraph_format.tab_stops.add_tab_stop(Mm(_TEXT_MM), WD_TAB_ALIGNMENT.RIGHT)
    line._p.append(parse_xml(f'<w:fldSimple {_NAMESPACES} w:instr="PAGE">{_run("1")}</w:fldSimple>'))
    properties = file.core_properties
    properties.title, properties.author, properties.comments = (
        made.title,
        details["author"].text,
        "",
    )


def _front(file: Any, made: Report) -> None:
    if made.logo:
        picture = file.add_picture(io.BytesIO(made.logo))
        scale = min(Mm(45) / picture.width, Mm(20) / picture.height)
        picture.width, picture.height = int(picture.width * scale), int(picture.height * scale)
    file.add_paragraph(made.kind, _SUBTITLE)
    file.add_paragraph(made.title, _TITLE)
    boxes = [
        _cell(_text(label, _REMARK) + _text(value, _NORMAL), span=span) for label, value, span in made.details.values()
    ]
    _table(file, [_WIDTH // 4] * 4, [boxes[:4], boxes[4:]], boxed=True)
    file.add_paragraph(made.say(CONCLUSIONS), _CAPTION)
    rows = [[_cell(_text(text, _NORMAL)) for text in pair] for pair in made.verdicts]
    _table(file, [_WIDTH // 3, 2 * _WIDTH // 3], rows)
    file.add_paragraph(made.say(CONTENTS), _CAPTION)
    _contents(file, made)


def _contents(file: Any, made: Report) -> None:
    """Only Word knows where its pages break: it fills in the numbers when it updates this field."""
    depth = 1 if len(made.verdicts) > 3 else 2
    listed = [(n, part) for n, part in enumerate(made.parts) if isinstance(part, Heading) and part.level <= depth]
    for number, heading in listed:
        page = _opening(f"PAGEREF _Toc{number}") + _field("end")
        line = f"{_run(heading.text)}<w:r><w:tab/></w:r>{page}" + _field("end") * (number == listed[-1][0])
        if number == listed[0][0]:
            line = _opening(f'TOC \\o "1-{depth}" \\h') + line
        _append(file, f'<w:p {_NAMESPACES}><w:pPr><w:pStyle w:val="toc{heading.level}"/></w:pPr>{line}</w:p>')


def _opening(code: str) -> str:
    instruction = f'<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
    return _field("begin", ' w:dirty="true"') + instruction + _field("separate")


def _heading(file: Any, heading: Heading, number: int) -> None:
    line = file.add_heading(heading.text, heading.level)._p
    line.append(parse_xml(f'<w:bookmarkStart {_NAMESPACES} w:id="{number}" w:name="_Toc{number}"/>'))
    line.append(parse_xml(f'<w:bookmarkEnd {_NAMESPACES} w:id="{number}"/>'))


def _field(kind: str, more: str = "") -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"{more}/></w:r>'


def _part(file: Any, part: Part, number: int, say: Wording) -> None:
    if isinstance(part, Heading):
        _heading(file, part, number)
        return
    if isinstance(part, Conclusion):
        _conclusion(file, part)
        return
    if part.title:
        file.add_paragraph(say(part.title) if isinstance(part, Sheet) else part.title, _CAPTION)
    if isinstance(part, Remarks):
        for line in part.lines:
            file.add_paragraph(line, _BULLET)
    elif isinstance(part, Plot):
        file.add_picture(io.BytesIO(png(part, say.mark)), width=Mm(_TEXT_MM))
    elif isinstance(part, Grid):
        _grid(file, part)
    else:
        rows = [row for step in part.steps for row in _step_rows(step, say)]
        _table(file, [_WIDTH // 4, 3 * _WIDTH // 4], rows)


def _step_rows(step: Step, say: Wording) -> list[list[str]]:
    label, lines = say(step.caption), equations(step, say)
    formula = "".join(map(_equation, lines))
    if any(map(is_wide, lines)):
        return [[_cell(_text(label, keep=True) + formula, span=2)]]
    return [[_cell(_text(label)), _cell(formula)]]


def _conclusion(file: Any, part: Conclusion) -> None:
    fill, count = _TONE_FILLS[part.tone], max(len(part.values), 1)
    figures = [_cell(_text(label, _REMARK) + _text(value, _FIGURE, "<w:b/>"), fill) for label, value in part.values]
    rows = [
        [_cell(_text(part.text, _FIGURE, "<w:b/>"), fill, count)],
        figures,
        [_cell(_text(part.basis, _REMARK), fill, count)],
    ]
    _table(file, [_WIDTH // count] * count, [row for row in rows if row])


def _grid(file: Any, grid: Grid) -> None:
    heads = [
        _cell(_text(head, look="<w:b/>", right=right, keep=True), "F0F0F0")
        for head, right in zip(grid.heads, grid.numeric, strict=True)
    ]
    rows = [
        [
            _cell(_text(text, look="<w:i/>" * fails, right=right, keep=grid.is_short), "F3D9C6" * fails)
            for (text, fails), right in zip(row, grid.numeric, strict=True)
        ]
        for row in grid.rows
    ]
    _table(file, [int(_WIDTH * share) for share in grid.shares], rows, heads)
    file.add_paragraph(grid.remark, _REMARK)


# Tables are written as XML: python-docx takes minutes for what this does in a moment.


def _run(text: str, look: str = "") -> str:
    return f'<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def _text(text: str, style: str = _CELL, look: str = "", right: bool = False, keep: bool = False) -> str:
    aligned = "<w:keepNext/>" * keep + '<w:jc w:val="right"/>' * right
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{aligned}</w:pPr>{_run(text, look)}</w:p>'


def _equation(markup: str) -> str:
    left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return f'<w:p><w:pPr><w:pStyle w:val="Cell"/></w:pPr><m:oMathPara>{left}{markup}</m:oMathPara></w:p>'


def _cell(paragraphs: str, fill: str = "", span: int = 1) -> str:
    look = f'<w:gridSpan w:val="{span}"/>' * (span > 1) + f'<w:shd w:val="clear" w:fill="{fill}"/>' * bool(fill)
    return f'<w:tc><w:tcPr>{look}<w:vAlign w:val="center"/></w:tcPr>{paragraphs}</w:tc>'


def _table(file: Any, widths: list[int], rows: list[list[str]], heads: Sequence[str] = (), boxed: bool = False) -> None:
    if not rows and not heads:
        return
    sides = ("top", "left", "bottom", "right", "insideH", "insideV") if boxed else ("top", "bottom", "insideH")
    borders = "".join(f'<w:{side} w:val="single" w:sz="2" w:color="BEBEBE"/>' for side in sides)
    margins = '<w:left w:w="70" w:type="dxa"/><w:right w:w="70" w:type="dxa"/>'
    look = f'<w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:tblBorders>{borders}</w:tblBorders>'
    look += f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar>'
    columns = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    body = f"<w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>{''.join(heads)}</w:tr>" if heads else ""
    body += "".join(f"<w:tr><w:trPr><w:cantSplit/></w:trPr>{''.join(row)}</w:tr>" for row in rows)
    _append(file, f"<w:tbl {_NAMESPACES}><w:tblPr>{look}</w:tblPr><w:tblGrid>{columns}</w:tblGrid>{body}</w:tbl>")


def _append(file: Any, markup: str) -> None:
    file.element.body.sectPr.addprevious(parse_xml(markup))
