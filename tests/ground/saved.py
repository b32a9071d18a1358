"""Files as programs save them, and damage to do to them."""

import io
import zipfile

import openpyxl
import xlwt
from hypothesis import strategies as st

_INSERTS = ["", ";", ",", "\t", "\n", "\r", '"', "-", "e99", "1e308", "nan", "#", " ", "[", ")", "²", "\0", "9" * 20]
cuts = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 20), st.sampled_from(_INSERTS)), min_size=1, max_size=4)


def damaged(content, cuts):
    for place, length, insert in cuts:
        start = int(place * len(content))
        content = content[:start] + insert.encode() + content[start + length :]
    return content


def zipped(files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def members(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def workbook(**sheets):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Cover page"])
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()


def old_workbook(**sheets):
    book, buffer = xlwt.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.add_sheet(title)
        for number, row in enumerate(rows):
            for column, value in enumerate(row):
                sheet.write(number, column, value)
    book.save(buffer)
    return buffer.getvalue()


def with_sheet_edited(content, edit):
    """The workbook with the XML of the sheet after its cover page changed."""
    parts, path = members(content), "xl/worksheets/sheet2.xml"
    return zipped(parts | {path: edit(parts[path])})
