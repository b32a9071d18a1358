"""Text and tables as people save them: any common encoding, line end and delimiter."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Collection
from contextlib import suppress
from itertools import pairwise

from geocore.core.errors import FileError
from geocore.core.messages import msg
from geocore.core.numbers import is_number

Cells = list[list[str]]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
MAX_TABLE_LINES = 250_000
MAX_TABLE_CELLS = 10_000_000
_SAMPLE_LINES, _SAMPLE_WIDTH = 300, 1000
_LONGEST_HEADING, _MOST_ZONES = 200, 60
_PLAIN_FIGURE = re.compile(r"-?[0-9]{1,20}(?:[.,][0-9]{1,20})?")
_FIGURE_START = re.compile(r"\W{0,4}[0-9]")
_WORD = re.compile(r"\S+(?: [\[(][^\])]{0,40}[\])])?")
_PHRASE = re.compile(r"\S+(?: \S+)*")
_UP_TO_A_UNIT = re.compile(r"[^\s\[(][^\[(]{0,60}[\[(][^\])]{0,40}[\])](?: ?[\[(][^\])]{0,40}[\])])?")
# Control characters but the line end, those that turn the direction of writing, and what is no character at all.
_UNPRINTABLE = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_STRAY_BYTES = {0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(128, 256)}


def is_figure(cell: str) -> bool:
    """It is `is_number`, but quick for the plain numbers and words that fill a table."""
    return bool(_PLAIN_FIGURE.fullmatch(cell) or (_FIGURE_START.match(cell) and is_number(cell)))


def decode(content: bytes) -> str:
    """Decode by the byte-order mark, else as UTF-8, else as Windows-1252. Every line end becomes \\n."""
    head = content[:200]
    encoding = next((name for mark, name in _MARKS if head.startswith(mark)), "utf-8")
    if encoding == "utf-8" and head.count(0) > len(head) // 3:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise FileError(
                "not_text", msg("The file starts as {encoding} text but is damaged.", encoding=encoding.upper())
            ) from None
        text = _not_quite_utf8(content.removeprefix(codecs.BOM_UTF8))
    # DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in text:
        raise FileError("not_text", msg("The file is not text, a workbook or a zip."))
    return with_plain_line_ends(text)


def _not_quite_utf8(content: bytes) -> str:
    """It is Windows-1252, unless most accents are valid UTF-8: then two programs have written to the file."""
    valid = content.decode("utf-8", errors="ignore")
    accents, strays = len(valid) - len(valid.encode("ascii", errors="ignore")), len(content) - len(valid.encode())
    if accents > strays:
        return content.decode("utf-8", errors="surrogateescape").translate(_STRAY_BYTES)
    return content.decode("cp1252", errors="replace")


def with_plain_line_ends(text: str) -> str:
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def without_empty_end(text: str) -> str:
    """Excel saves every row that was ever formatted, up to a million lines of delimiters."""
    end = text.find("\n", len(text.rstrip(" \t\n;,|")))
    return text if end < 0 else text[:end]


def check_table_size(lines: int, cells: int) -> None:
    if lines > MAX_TABLE_LINES:
        raise FileError("too_large", msg("The table has more than {most} lines.", most=MAX_TABLE_LINES))
    if cells > MAX_TABLE_CELLS:
        raise FileError("too_large", msg("The table has more than {most} cells.", most=MAX_TABLE_CELLS))


def delimited(text: str, delimiter: str) -> Cells:
    check_table_size(0, text.count(delimiter))
    rows = _cells(text, delimiter)
    # Excel puts a file with another delimiter than its own in one column, and saves each line in quotes.
    if all(len(row) <= 1 for row in rows) and delimiter in text:
        return _cells("\n".join("".join(row) for row in rows), delimiter)
    return rows


def tabbed(text: str) -> Cells:
    """Cells as a spreadsheet puts them on the clipboard."""
    check_table_size(text.count("\n"), text.count("\t"))
    rows = _cells(text, "\t")
    check_table_size(0, len(rows) * max(map(len, rows), default=0))
    return rows


def _cells(text: str, delimiter: str) -> Cells:
    with suppress(csv.Error):
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
        rows = list(reader)
        if len(rows) == reader.line_num or not any(_swallows_a_row(row, delimiter) for row in rows):
            return [[cell.strip() for cell in row] for row in rows]
    # A stray quotation mark, such as a ditto sign, is plain text and never reaches into the next line.
    mark = re.escape(delimiter)
    cell = re.compile(rf' *+"((?:[^"]|"")*+)" *{mark}|([^{mark}]*+){mark}')
    return [
        [(quoted.replace('""', '"') or plain).strip() for quoted, plain in cell.findall(line + delimiter)]
        for line in text.split("\n")
    ]


def _swallows_a_row(row: list[str], delimiter: str) -> bool:
    """A cell of several lines is suspect if it holds a row's worth of delimiters, with a number between them."""
    suspects = (cell for cell in row if "\n" in cell and cell.count(delimiter) >= max(len(row) - 1, 1))
    return any(is_number(part) for cell in suspects for part in cell.replace("\n", delimiter).split(delimiter))


def split_table(text: str) -> Cells:
    """Gives one list of cells a line, by the delimiter under which most lines hold several numbers."""
    text = without_empty_end(text)
    check_table_size(text.count("\n"), 0)
    if declared := re.match(r'"?sep=([^"\n])"?\n', text, re.IGNORECASE):
        return [[], *delimited(text[declared.end() :], declared[1])]
    sample = [line[:_SAMPLE_WIDTH] for line in text.split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES]]
    scores = {delimiter: _numeric_rows(delimited("\n".join(sample), delimiter)) for delimiter in "\t;|,"}
    best = max(scores, key=lambda delimiter: scores[delimiter])
    if _numeric_rows([line.split() for line in sample]) > scores[best] and not (scores[best] and best != ","):
        return _under_their_headings(text)
    # Decimal commas make a comma look like a delimiter, so any other one that works goes first.
    return delimited(text, next((other for other in "\t;|" if scores[other] * 2 > scores[best]), best))


def _numeric_rows(rows: Cells) -> int:
    return sum(sum(map(is_number, row)) >= 2 and not any(map(_holds_two_numbers, row)) for row in rows)


def _holds_two_numbers(cell: str) -> bool:
    return len(parts := cell.split()) > 1 and all(map(is_number, parts)) and not is_number(cell)


def aligned(text: str) -> Cells:
    """The columns are set apart by blanks. In a row with blank cells, each number goes to the column it ends under."""
    lines = text.split("\n")
    check_table_size(len(lines) - 1, sum(len(line.split(maxsplit=MAX_TABLE_CELLS)) for line in lines))
    words = [list(_WORD.finditer(line)) for line in lines]
    numeric = [bool(row) and all(is_figure(word[0]) for word in row) for row in words]
    layouts = Counter(tuple(word.end() for word in row) for row, data in zip(words, numeric, strict=True) if data)
    ends = max(layouts, key=lambda layout: (len(layout), layouts[layout]), default=())
    check_table_size(0, len(ends) * len(lines))
    rows, known_ends = [], set(ends)
    for row, data in zip(words, numeric, strict=True):
        by_end = {word.end(): word[0] for word in row}
        fits = data and by_end.keys() <= known_ends
        rows.append([by_end.get(end, "") for end in ends] if fits else list(by_end.values()))
    return rows


def _under_their_headings(text: str) -> Cells:
    """A heading of several words becomes one cell. A line that fits the columns in no sure way stays whole."""
    rows, lines = aligned(text), text.split("\n")
    is_data = [sum(map(is_figure, row)) * 2 > max(sum(map(bool, row)), 2) for row in rows]
    counts = Counter(sum(map(bool, row)) for row, data in zip(rows, is_data, strict=True) if data)
    width = max((count for count, times in counts.items() if times * 20 > counts.total()), default=0)
    full = [line for line, row in zip(lines, rows, strict=True) if len(row) == width and all(row)]
    zones = _zones([line for line in full[:: len(full) // _SAMPLE_LINES + 1] if _has_figures(line)])
    for number, (line, row) in enumerate(zip(lines, rows, strict=True)):
        if is_data[number]:
            if len(row) < width and (placed := _in_zones(list(_WORD.finditer(line)), zones)):
                rows[number] = placed
        elif row and width and len(line) <= _SAMPLE_WIDTH and "" not in row:
            rows[number] = _heading_cells(
                re.sub(r"^(\s*)(?:[#!]+|%+(?= ?\w))", lambda mark: " " * len(mark[0]), line), width, zones
            )
    return rows


def _zones(lines: list[str]) -> list[tuple[int, int]]:
    """A column owns the blanks on its ragged side. Lines that are not aligned have no zones."""
    columns = list(zip(*([word.span() for word in _WORD.finditer(line)] for line in lines), strict=False))
    zones = [(min(start for start, _ in column), max(end for _, end in column)) for column in columns]
    if any(left[1] > right[0] for left, right in pairwise(zones)) or not any("  " in line for line in lines):
        return []
    starts, ends = (sum(len({span[side] for span in column}) for column in columns) for side in (0, 1))
    if ends < starts:
        return [(before[1] + 1, end) for before, (_, end) in pairwise([(0, -1), *zones])]
    if starts < ends:
        return [(start, after[0] - 1) for (start, _), after in pairwise(zones)] + zones[-1:]
    return zones


def _has_figures(line: str) -> bool:
    words = line.split()
    return sum(map(is_figure, words)) * 2 > len(words)


def _heading_cells(line: str, width: int, zones: list[tuple[int, int]]) -> list[str]:
    phrases, words = list(_PHRASE.finditer(line)), [word[0] for word in _WORD.finditer(line)]
    if len(phrases) == width:
        return [phrase[0] for phrase in phrases]
    if len(with_units := _UP_TO_A_UNIT.findall(line)) == width and not _UP_TO_A_UNIT.sub("", line).strip():
        return with_units
    if any(map(is_figure, words)):
        # This is a reading with a remark, or a label with its value.
        placed = _in_zones(phrases, zones, may_split=False) if phrases[1:] else []
        is_reading = len(words) == width and sum(map(is_figure, words)) > 1
        if is_reading and (not placed or _in_zones(list(_WORD.finditer(line)), zones) == words):
            return words
        return placed or [phrase[0] for phrase in phrases]
    is_padded = len(phrases) > 1 or line.startswith("  ")
    placed = _in_zones(phrases, zones) if is_padded else []
    if placed and _in_zones(list(_WORD.finditer(line)), zones) != words:
        return placed
    return words if len(words) == width else placed or [line.strip()]


def _in_zones(phrases: list[re.Match[str]], zones: list[tuple[int, int]], may_split: bool = True) -> list[str]:
    """Each phrase goes to the column that it stands over. The result is empty if two phrases claim one column."""
    cells = [""] * len(zones)
    if len(zones) > _MOST_ZONES:
        return []
    for phrase in phrases if zones else ():
        start, end = phrase.span()
        parts = [phrase]
        if may_split and sum(left < end and start < right for left, right in zones) > 1:
            parts = list(_WORD.finditer(phrase.string, start, end))
        elif start > zones[-1][1] + 1 and cells[-1]:
            cells.append(phrase[0])
            continue
        taken = {index for index, cell in enumerate(cells) if cell}
        for part in parts:
            shared = [min(right, part.end()) - max(left, part.start()) for left, right in zones]
            if (index := shared.index(max(shared))) in taken:
                return []
            cells[index] = f"{cells[index]} {part[0]}".strip()
    return cells


def name_and_unit(heading: str) -> tuple[str, str]:
    """`Depth [m]` gives ("depth", "m"). The name keeps only letters and digits, in lower case."""
    heading = " ".join(heading[:_LONGEST_HEADING].split())
    match = re.fullmatch(r"(.*?)\s*(?:[\[(](.*)[\])]|\bin (\S+))\s*", heading)
    name, unit = (match[1], match[2] or match[3] or "") if match else (heading, "")
    return re.sub(r"[\W_]", "", name.casefold()), unit.strip()


def printable(text: str) -> str:
    """Returns a text as any face can show it. What is stored keeps the characters that become blanks here."""
    return text if text.isprintable() else _UNPRINTABLE.sub(" ", text)


def unique_name(name: str, taken: Collection[str]) -> str:
    """The name is numbered if it is taken. Letter case does not count, as in a Windows folder."""
    folded = {other.casefold() for other in taken}
    candidates = (name if count == 1 else f"{name} ({count})" for count in range(1, len(taken) + 2))
    return next(candidate for candidate in candidates if candidate.casefold() not in folded)


def safe_file_name(name: str) -> str:
    """The name loses what a file system would refuse or take for a path."""
    cleaned = re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", name)[-150:].strip(" .") or "unnamed"
    return f"_{cleaned}" if re.match(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)|project\.json$", cleaned, re.I) else cleaned
