"""Text and tables as people save them: any common encoding, line end and delimiter."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Collection
from contextlib import suppress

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
_LONGEST_HEADING = 200
_STRAY_BYTES = {0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(128, 256)}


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
    """Windows-1252, unless most accents are valid UTF-8: then two programs have written to the file."""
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
    """Whether a cell of several lines holds a row's worth of delimiters, with a number between them."""
    suspects = (cell for cell in row if "\n" in cell and cell.count(delimiter) >= max(len(row) - 1, 1))
    return any(is_number(part) for cell in suspects for part in cell.replace("\n", delimiter).split(delimiter))


def split_table(text: str) -> Cells:
    """One list of cells a line, by the delimiter under which most lines hold several numbers."""
    text = without_empty_end(text)
    check_table_size(text.count("\n"), 0)
    if declared := re.match(r'"?sep=([^"\n])"?\n', text, re.IGNORECASE):
        return [[], *delimited(text[declared.end() :], declared[1])]
    sample = [line[:_SAMPLE_WIDTH] for line in text.split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES]]
    scores = {delimiter: _numeric_rows(delimited("\n".join(sample), delimiter)) for delimiter in "\t;|,"}
    best = max(scores, key=lambda delimiter: scores[delimiter])
    if _numeric_rows([line.split() for line in sample]) > scores[best] and not (scores[best] and best != ","):
        return aligned(text)
    # Decimal commas make a comma look like a delimiter, so any other one that works goes first.
    return delimited(text, next((other for other in "\t;|" if scores[other] * 2 > scores[best]), best))


def _numeric_rows(rows: Cells) -> int:
    return sum(sum(map(is_number, row)) >= 2 and not any(map(_holds_two_numbers, row)) for row in rows)


def _holds_two_numbers(cell: str) -> bool:
    return len(parts := cell.split()) > 1 and all(map(is_number, parts)) and not is_number(cell)


def aligned(text: str) -> Cells:
    """Columns set apart by blanks. In a row with blank cells, each number goes to the column it ends under."""
    lines = text.split("\n")
    check_table_size(len(lines) - 1, sum(len(line.split(maxsplit=MAX_TABLE_CELLS)) for line in lines))
    words = [list(re.finditer(r"\S+(?: [\[(][^\])]{0,40}[\])])?", line)) for line in lines]
    numeric = [bool(row) and all(is_number(word[0]) for word in row) for row in words]
    layouts = Counter(tuple(word.end() for word in row) for row, data in zip(words, numeric, strict=True) if data)
    ends = max(layouts, key=lambda layout: (len(layout), layouts[layout]), default=())
    check_table_size(0, len(ends) * len(lines))
    rows, known_ends = [], set(ends)
    for row, data in zip(words, numeric, strict=True):
        by_end = {word.end(): word[0] for word in row}
        fits = data and by_end.keys() <= known_ends
        rows.append([by_end.get(end, "") for end in ends] if fits else list(by_end.values()))
    return rows


def name_and_unit(heading: str) -> tuple[str, str]:
    """`Depth [m]` gives ("depth", "m"). The name keeps only letters and digits, in lower case."""
    heading = " ".join(heading[:_LONGEST_HEADING].split())
    match = re.fullmatch(r"(.*?)\s*(?:[\[(](.*)[\])]|\bin (\S+))\s*", heading)
    name, unit = (match[1], match[2] or match[3] or "") if match else (heading, "")
    return re.sub(r"[\W_]", "", name.casefold()), unit.strip()


def unique_name(name: str, taken: Collection[str]) -> str:
    """The name, numbered if it is taken. Letter case does not count, as in a Windows folder."""
    folded = {other.casefold() for other in taken}
    candidates = (name if count == 1 else f"{name} ({count})" for count in range(1, len(taken) + 2))
    return next(candidate for candidate in candidates if candidate.casefold() not in folded)


def safe_file_name(name: str) -> str:
    """The name without what a file system would refuse or take for a path."""
    cleaned = re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", name)[-150:].strip(" .") or "unnamed"
    return f"_{cleaned}" if re.match(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)|project\.json$", cleaned, re.I) else cleaned
