"""One way in for every CPT file. The format is recognised by content, never by name."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import PurePosixPath
from typing import NamedTuple

import numpy as np

from geocore.core.archive import is_zip, stated_sizes, unzip
from geocore.core.caching import cached
from geocore.core.errors import FileError
from geocore.core.messages import joined, msg
from geocore.core.text import Cells, decode, split_table
from geocore.ground.cpt import Cpt
from geocore.ground.readers.ags import is_ags, read_ags
from geocore.ground.readers.bro import read_bro
from geocore.ground.readers.dov import is_dov, read_dov
from geocore.ground.readers.foreign import refuse_foreign
from geocore.ground.readers.gef import is_gef, read_gef
from geocore.ground.readers.guess import Block, block_number, guess_blocks
from geocore.ground.readers.layout import NO_CORRECTIONS, Corrections, TableLayout
from geocore.ground.readers.raw import RawCpt, corrected, finish
from geocore.ground.readers.released import is_released_guess
from geocore.ground.readers.table import read_table
from geocore.ground.readers.values import check_cpt_count
from geocore.ground.readers.workbook import is_old_workbook, old_workbook_sheets, workbook_sheets
from geocore.ground.readers.xml_tree import xml_root

MAX_FILE_MB = 50


class Place(NamedTuple):
    """It says where in a file one CPT stands. The CPT is None while its table cannot be read."""

    layout: TableLayout | None
    index_in_file: int
    cpt: Cpt | None


def unpacked(file_name: str, content: bytes) -> Iterator[tuple[str, bytes]]:
    """Gives the files in a zip, or the file itself."""
    if not is_zip(content) or stated_sizes(content).keys() & {"[Content_Types].xml", "mimetype"}:
        yield file_name, content
        return
    try:
        members = unzip(content, MAX_FILE_MB * 2**20)
    except FileError as error:
        raise error.in_file(file_name) from None
    if not members:
        raise FileError("no_data", msg("The zip is empty."), file_name)
    yield from ((PurePosixPath(path).name, data) for path, data in members.items())


def read_cpts(content: bytes, file_name: str = "", layout: TableLayout | None = None) -> tuple[Cpt, ...]:
    """Reads all CPTs in a GEF, BRO XML, DOV XML, AGS4, text or Excel file. A table's `layout` is guessed unless given.

    Readings that no cone measures are refused. Those that no soil has come with a warning.
    """
    cpts = read_with_doubts(content, file_name, layout)
    for cpt in cpts:
        refuse_impossible(cpt, file_name)
    return cpts


def refuse_impossible(cpt: Cpt, file_name: str) -> None:
    for doubt in cpt.doubts:
        if doubt.is_impossible:
            raise FileError("out_of_range", joined([doubt.text, doubt.suggestion]), file_name)


def read_with_doubts(
    content: bytes, file_name: str = "", layout: TableLayout | None = None, corrections: Corrections = NO_CORRECTIONS
) -> tuple[Cpt, ...]:
    try:
        if layout is None and corrections == NO_CORRECTIONS and (blocks := _blocks(content)):
            cpts = tuple(cpt for block in blocks for cpt in _read(content, block.layout, corrections)[0])
            check_cpt_count(len(cpts))
            return cpts
        return _read(content, layout, corrections.model_copy(update={"confirmed": False}))[0]
    except FileError as error:
        raise error.in_file(file_name) from None


def places(content: bytes, chosen: Sequence[TableLayout] = ()) -> list[Place]:
    """Lists every CPT in a file. A `chosen` layout takes the place of the guess at the same columns."""
    if not (blocks := _blocks(content)):
        return [Place(None, index, cpt) for index, cpt in enumerate(read_with_doubts(content))]
    own = {block_number(blocks, layout): layout for layout in chosen}
    found = []
    for number, block in enumerate(blocks):
        layout = own.get(number, block.layout)
        try:
            found += [Place(layout, index, cpt) for index, cpt in enumerate(read_with_doubts(content, "", layout))]
        except FileError:
            found.append(Place(layout, 0, None))
    return found


def address(content: bytes, layout: TableLayout | None, index_in_file: int) -> tuple[int | None, int]:
    """It stays the same when the user corrects a unit."""
    return None if layout is None else block_number(_blocks(content), layout), index_in_file


def layout_in_use(content: bytes, layout: TableLayout) -> TableLayout:
    """Today's guess takes the place of one that release 0.2.0 stored, where that one misread the table."""
    if not layout.is_current:
        with suppress(FileError):
            return _mended(content, layout)
    return layout


@cached
def _mended(content: bytes, layout: TableLayout) -> TableLayout:
    sheets, blocks = table_sheets(content) or {}, _blocks(content)
    number = block_number(blocks, layout)
    if number is None or not blocks[number].is_complete:
        return layout
    guess = blocks[number].layout
    if not is_released_guess(layout, sheets.get(guess.sheet, [])):
        return layout.replace(last_row=guess.last_row) if (guess.last_row or 0) >= layout.first_row else layout
    try:
        was = _read(content, layout, NO_CORRECTIONS)[0][0]
    except FileError:
        return guess
    with suppress(FileError):
        now = _read(content, guess, NO_CORRECTIONS)[0][0]
        if now.doubts and not was.doubts and guess.depth_column == layout.length_column:
            # The depth that was stored makes sense, and only a length beside it does not.
            return layout
        pairs = ((was.depth_m, now.depth_m), (was.qc_mpa, now.qc_mpa), (was.fs_mpa, now.fs_mpa))
        if not all(np.array_equal(one, other, equal_nan=True) for one, other in pairs):
            return guess
    return layout


@cached
def table_sheets(content: bytes) -> dict[str, Cells] | None:
    """Gives the cells of a table by worksheet, or None if the file has a format of its own."""
    if len(content) > MAX_FILE_MB * 2**20:
        raise FileError("too_large", msg("The file is larger than {most} MB.", most=MAX_FILE_MB))
    if not content.strip():
        raise FileError("no_data", msg("The file is empty."))
    if content.startswith(b"%PDF"):
        raise FileError("not_a_cpt", msg("This is a PDF. Ask for the CPT as a GEF or XML file."))
    if is_zip(content):
        return workbook_sheets(content)
    if is_old_workbook(content):
        return old_workbook_sheets(content)
    text = decode(content)
    if is_gef(text):
        return None
    refuse_foreign(text)
    return None if is_ags(text) or _is_xml(text) else {"": split_table(text)}


def _is_xml(text: str) -> bool:
    return text.lstrip().startswith("<")


@cached
def _blocks(content: bytes) -> list[Block]:
    sheets = table_sheets(content)
    return [] if sheets is None else guess_blocks(sheets)


@cached
def _read(content: bytes, layout: TableLayout | None, corrections: Corrections) -> tuple[tuple[Cpt, ...], object]:
    """The cache does not weigh what is shared, so the readings are given a second time."""
    cpts = tuple(finish(corrected(raw, corrections)) for raw in _raw_cpts(content, layout))
    return cpts, [vars(cpt) for cpt in cpts]


def _raw_cpts(content: bytes, layout: TableLayout | None) -> list[RawCpt]:
    if (sheets := table_sheets(content)) is not None:
        layouts = [block.layout for block in _blocks(content)] if layout is None else [layout]
        return [raw for one in layouts for raw in _from_table(sheets, _blocks(content), one)]
    text = decode(content)
    if not _is_xml(text):
        return read_gef(text) if is_gef(text) else read_ags(text)
    root = xml_root(text)
    return read_dov(root) if is_dov(root) else read_bro(root)


def _from_table(sheets: dict[str, Cells], blocks: list[Block], layout: TableLayout) -> list[RawCpt]:
    number = block_number(blocks, layout)
    found = read_table(sheets, layout, Block(layout.replace(first_row=1)) if number is None else blocks[number])
    used = {layout.sheet, *(block.layout.sheet for block in blocks)}
    notes = []
    if left_out := [name for name, rows in sheets.items() if name not in used and any(map(any, rows))]:
        notes.append(msg("Worksheets left out, since no CPT was found on them: {names}.", names=", ".join(left_out)))
    if (count := sum(block.layout.sheet == layout.sheet for block in blocks)) > 1:
        notes.append(msg("The table has {count} sets of columns, and each is a CPT of its own.", count=count))
    for raw in found:
        raw.warnings += notes
    return found
