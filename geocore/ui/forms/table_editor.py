"""Tables of inputs. Every column is text, because a number column turns a pasted `1,5` into 15."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from geocore.core import fields
from geocore.core.document import Column, Table
from geocore.core.errors import InputError
from geocore.core.inputs import Inputs, declared
from geocore.core.messages import joined, msg
from geocore.core.rows import parse_pasted, parse_rows
from geocore.core.text import decode
from geocore.ground.readers import table_sheets
from geocore.project.changes import Rows, merged_rows
from geocore.project.database import StoreError
from geocore.project.store import ConflictError
from geocore.ui.drawing.markup import literal, show_error, show_remarks
from geocore.ui.drawing.table_saving import table_saver
from geocore.ui.forms.bindings import Binding, bind
from geocore.ui.forms.pastes import GridPastes
from geocore.ui.server import workspace
from geocore.ui.server.language import say, wording
from geocore.ui.server.streamlit_internals.grid_edits import Texts, edited_texts
from geocore.ui.server.streamlit_internals.grid_pastes import grid_place, receive_pastes

_ROW_PIXELS, _MOST_VISIBLE_ROWS = 28, 25


def edit_rows(
    slot: str,
    spec: fields.Rows,
    model: type[Inputs],
    rows: tuple[Inputs, ...],
    update: Callable[[Callable[[Rows], Rows]], None],
    names_of: Callable[[str], list[str]] = lambda kind: [],
    hidden: tuple[str, ...] = (),
    width: int | None = None,
    take_whole: Callable[[str], list[str]] | None = None,
) -> Binding:
    """`take_whole` gets the first try at a pasted table with headings that covers all rows, as in `import_table`."""
    import pandas as pd  # Slow to import, and the first page needs none.

    columns = {name: field for name, field in declared(model).items() if name not in hidden}
    texts = [{name: wording().typed(field, getattr(row, name)) for name, field in columns.items()} for row in rows]
    first, first_field = next(iter(columns.items()))
    names = None
    if isinstance(spec, fields.PerReference) and isinstance(first_field, fields.Reference):
        names, filled = names_of(first_field.kind), {row[first]: row for row in texts}
        texts = [filled.get(name, dict.fromkeys(columns, "") | {first: name}) for name in names]

    def read(state: dict[str, Any], seed: Texts) -> tuple[Inputs, ...]:
        edited = [
            {name: _in_english(columns[name], text) for name, text in row.items()}
            for row in edited_texts(seed, state, list(columns))
        ]
        if names is not None:
            edited = [row if any(text.strip() for name, text in row.items() if name != first) else {} for row in edited]
        return parse_rows(model, edited)

    def write(mine: Rows) -> None:
        base = binding.stored
        update(lambda stored: merged_rows(base, mine, stored))

    binding = bind(slot, rows, texts, write, read, (names, wording()))
    show_remarks([joined([spec.label, spec.help], ". ") if spec.help else spec.label])
    pastes = GridPastes(slot, binding, columns, names is not None, take_whole)
    with grid_place(slot):
        st.data_editor(
            pd.DataFrame(binding.seed, columns=list(columns), dtype="string"),
            key=binding.key,
            num_rows="dynamic" if names is None else "fixed",
            disabled=workspace.read_only() or ([] if names is None else [first]),
            hide_index=True,
            column_config={name: _column(one, [row[name] for row in binding.seed]) for name, one in columns.items()},
            row_height=_ROW_PIXELS,
            # Streamlit starts a new editor when an argument changes, so the height follows the seed, not the edits.
            height="content" if len(binding.seed) <= _MOST_VISIBLE_ROWS else _ROW_PIXELS * _MOST_VISIBLE_ROWS,
            width=width or "stretch",
            placeholder="",
            on_change=pastes.after_edit,
        )
        binding.drawn()
        if not workspace.read_only():
            receive_pastes(slot, say(msg("Pasted cells")), pastes.take)
        show_remarks(pastes.remarks(), "gc-warning")
    shown = [Column(field.caption, [row[name] for row in texts]) for name, field in columns.items()]
    table_saver(Table(spec.label, shown), slot)
    return binding


def _in_english(field: fields.Field, text: str) -> str:
    """A cell shows a choice in the tab's language, and the field reads it by its English label."""
    labels = [*field.options.values(), *field.retired.values()] if isinstance(field, fields.Choice) else []
    return next((label for label in labels if say(label).casefold() == text.strip().casefold()), text)


def _column(field: fields.Field, cells: list[str]) -> Any:
    help = literal(joined([field.help, msg("Empty: {meaning}.", meaning=field.empty) if field.empty else ""])) or None
    if isinstance(field, fields.Choice) and (not field.synonyms or field.empty):
        # A retired choice, or a pasted word that is none, shows only where it stands.
        options = list(dict.fromkeys([*map(say, field.options.values()), *filter(None, cells)]))
        width = 30 + 6 * max(map(len, [*options, say(field.caption) + "  "]))
        return st.column_config.SelectboxColumn(say(field.caption), help=help, options=options, width=width)
    return st.column_config.TextColumn(
        say(field.caption), help=help, alignment="right" if isinstance(field, fields.Number) else None
    )


def import_rows(slot: str, model: type[Inputs], write: Callable[[Any], None]) -> None:
    def take(text: str) -> list[str]:
        rows, unused = parse_pasted(model, text)
        write(rows)
        return unused

    import_table(slot, [field.caption for field in declared(model).values()], take)


def import_table(slot: str, headings: list[str], take: Callable[[str], list[str]]) -> None:
    """Replace a whole table by pasted text or a file. `take` saves it, and returns the headings it did not use."""
    with (
        st.popover(say(msg("Paste or upload a table")), key=f"import-{slot}"),
        st.form(f"import-form-{slot}", border=False),
    ):
        show_remarks(
            [msg("With a row of headings, in any order, in English or Dutch: {names}.", names=joined(headings, ", "))]
        )
        text = st.text_area(say(msg("Paste from Excel")), height=140)
        upload = st.file_uploader(say(msg("Or choose a CSV or XLSX file")), max_upload_size=10)
        if st.form_submit_button(say(msg("Replace the table")), type="primary"):
            try:
                unused = take(text) if upload is None else _from_file(upload.getvalue(), take)
            except ConflictError:
                st.rerun()
            except InputError as error:
                show_error(str(error))
                return
            left_over = msg("Columns not used: {names}.", names=joined(unused, ", ")) if unused else ""
            workspace.announce(joined([msg("Table replaced."), left_over]))
            st.rerun()


def _from_file(content: bytes, take: Callable[[str], list[str]]) -> list[str]:
    """Takes, from a workbook, the first sheet that holds such a table."""
    if not content.startswith(b"PK"):
        return take(decode(content))
    sheets = sorted((table_sheets(content) or {}).values(), key=lambda rows: not any(map(any, rows)))
    refusals = []
    for rows in sheets or [[]]:
        try:
            return take("\n".join("\t".join(" ".join(cell.split()) for cell in row) for row in rows))
        except (StoreError, ConflictError):
            raise
        except InputError as error:
            refusals.append((len(rows), error))
    raise max(refusals, key=lambda refusal: refusal[0])[1]
