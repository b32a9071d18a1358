"""One way in for every CPT file. The format is recognised by content, never by name."""

from collections.abc import Iterator
from pathlib import PurePosixPath

from geocore.core.archive import is_zip, stated_sizes, unzip
from geocore.core.caching import cached
from geocore.core.errors import FileError
from geocore.core.messages import msg
from geocore.core.text import Cells, decode, split_table
from geocore.ground.cpt import Cpt
from geocore.ground.readers.ags import is_ags, read_ags
from geocore.ground.readers.bro import read_bro
from geocore.ground.readers.gef import is_gef, read_gef
from geocore.ground.readers.layout import TableLayout, guess_layouts
from geocore.ground.readers.raw import RawCpt, finish
from geocore.ground.readers.table import read_table
from geocore.ground.readers.workbook import workbook_sheets

MAX_FILE_MB = 50
_OTHER_FORMATS = {
    b"%PDF": msg("This is a PDF. Ask for the CPT as a GEF or XML file."),
    b"\xd0\xcf\x11\xe0": msg("This is an old or password-protected Office file. Save it as XLSX or CSV."),
}


def unpacked(file_name: str, content: bytes) -> Iterator[tuple[str, bytes]]:
    """The files in a zip, or the file itself."""
    if not is_zip(content) or stated_sizes(content).keys() & {"[Content_Types].xml", "mimetype"}:
        yield file_name, content
        return
    try:
        members = unzip(content)
    except FileError as error:
        raise error.in_file(file_name) from None
    if not members:
        raise FileError("no_data", msg("The zip is empty."), file_name)
    yield from ((PurePosixPath(path).name, data) for path, data in members.items())


def read_cpts(content: bytes, file_name: str = "", layout: TableLayout | None = None) -> tuple[Cpt, ...]:
    """All CPTs in a GEF, BRO XML, AGS4, CSV or XLSX file. A table's `layout` is guessed unless given."""
    try:
        return _read(content, layout)[0]
    except FileError as error:
        raise error.in_file(file_name) from None


@cached
def table_sheets(content: bytes) -> dict[str, Cells] | None:
    """The cells of a table by worksheet, or None if the file has a format of its own."""
    if is_zip(content):
        return workbook_sheets(content)
    text = decode(content)
    return None if is_gef(text) or is_ags(text) or _is_xml(text) else {"": split_table(text)}


def _is_xml(text: str) -> bool:
    return text.lstrip().startswith("<")


@cached
def _read(content: bytes, layout: TableLayout | None) -> tuple[tuple[Cpt, ...], object]:
    """The cache does not weigh what is shared, so the readings are given a second time."""
    cpts = tuple(finish(raw) for raw in _raw_cpts(content, layout))
    return cpts, [vars(cpt) for cpt in cpts]


def _raw_cpts(content: bytes, layout: TableLayout | None) -> list[RawCpt]:
    if len(content) > MAX_FILE_MB * 2**20:
        raise FileError("too_large", msg("The file is larger than {max_file} MB.", max_file=MAX_FILE_MB))
    if not content.strip():
        raise FileError("no_data", msg("The file is empty."))
    for signature, advice in _OTHER_FORMATS.items():
        if content.startswith(signature):
            raise FileError("not_a_cpt", advice)
    if (sheets := table_sheets(content)) is not None:
        guesses = guess_layouts(sheets)
        if layout is not None:
            guesses = [guess for guess in guesses if guess[0] == layout] or [(layout, [])]
        return [read_table(sheets, chosen, warnings) for chosen, warnings in guesses]
    text = decode(content)
    return read_bro(text) if _is_xml(text) else read_gef(text) if is_gef(text) else read_ags(text)
