"""Text and tables as people save them: any common encoding, line end and delimiter."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Collection

from geocore.core.errors import FileError
from geocore.core.numbers import is_number

Cells = list[list[str]]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE_LINES = 300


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
            raise FileError("not_text", f"The file starts as {encoding.upper()} text but is damaged.") from None
        text = content.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    # DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in text:
        raise FileError("not_text", "The file is not text, a workbook or a zip.")
    return re.sub(r"\r*\n|\r", "\n", text) if "\r" in text else text


def delimited(text: str, delimiter: str) -> Cells:
    try:
        rows = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        return [[cell.strip() for cell in row] for row in rows]
    except csv.Error as error:
        raise FileError("broken_table", "A quotation mark in the table is never closed.") from error


def split_table(text: str) -> Cells:
    """One list of cells a line, by the delimiter under which most lines hold several numbers."""
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        return [[], *delimited(text[declared.end() :], declared[1])]
    lines = text.split("\n")
    sample = "\n".join(lines[:_SAMPLE_LINES])
    scores = {delimiter: _numeric_rows(delimited(sample, delimiter)) for delimiter in "\t;|,"}
    best = max(scores, key=lambda delimiter: scores[delimiter])
    if _numeric_rows([line.split() for line in lines[:_SAMPLE_LINES]]) > scores[best] and not (
        scores[best] and best != ","
    ):
        return _aligned(lines)
    # Decimal commas make a comma look like a delimiter, so any other one that works goes first.
    return delimited(text, next((other for other in "\t;|" if scores[other] * 2 > scores[best]), best))


def _numeric_rows(rows: Cells) -> int:
    return sum(sum(map(is_number, row)) >= 2 and not any(map(_holds_two_numbers, row)) for row in rows)


def _holds_two_numbers(cell: str) -> bool:
    return len(parts := cell.split()) > 1 and all(map(is_number, parts)) and not is_number(cell)


def _aligned(lines: list[str]) -> Cells:
    """Columns set apart by blanks. In a row with blank cells, each number goes to the column it ends under."""
    words = [list(re.finditer(r"\S+(?: [\[(][^\])]*[\])])?", line)) for line in lines]
    numeric = [bool(row) and all(is_number(word[0]) for word in row) for row in words]
    layouts = Counter(tuple(word.end() for word in row) for row, data in zip(words, numeric, strict=True) if data)
    ends = max(layouts, key=lambda layout: (len(layout), layouts[layout]), default=())
    rows = []
    for row, data in zip(words, numeric, strict=True):
        by_end = {word.end(): word[0] for word in row}
        fits = data and by_end.keys() <= set(ends)
        rows.append([by_end.get(end, "") for end in ends] if fits else list(by_end.values()))
    return rows


def name_and_unit(heading: str) -> tuple[str, str]:
    """`Depth [m]` gives ("depth", "m"). The name keeps only letters and digits, in lower case."""
    match = re.fullmatch(r"(.*?)\s*(?:[\[(](.*)[\])]|\bin (\S+))\s*", heading, re.DOTALL)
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
