"""What happens to a grid when a block is pasted into it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import streamlit as st

from geocore.core.errors import InputError
from geocore.core.fields import Field
from geocore.core.messages import joined, msg
from geocore.core.pasted_block import Texts, laid_by_name, laid_in, read_block
from geocore.project.access import SignInEndedError
from geocore.project.store import ConflictError
from geocore.ui.forms.bindings import Binding
from geocore.ui.server import workspace
from geocore.ui.server.language import say
from geocore.ui.server.streamlit_internals.grid_edits import edited_texts
from geocore.ui.server.streamlit_internals.grid_pastes import Paste


@dataclass(frozen=True)
class GridPastes:
    slot: str
    binding: Binding
    columns: Mapping[str, Field]
    has_fixed_rows: bool
    take_whole: Callable[[str], list[str]] | None

    def take(self, paste: Paste) -> None:
        self._lay(paste, self._texts())

    def after_edit(self) -> None:
        """A block can also reach one cell by another way than a paste, such as by dragging."""
        st.session_state.pop(self._remarks_key, None)
        texts, order = self._texts(), list(self.columns)
        seeded = {text for row in self.binding.seed for text in row.values()}
        for row, cells in enumerate(texts):
            for column, (name, text) in enumerate(cells.items()):
                if "\t" in text and text not in seeded:
                    cells[name] = ""
                    self._lay(Paste(text, row, column, order, []), texts)
                    return

    def remarks(self) -> list[str]:
        """They stand until the grid is edited again, or holds other rows."""
        if (found := st.session_state.get(self._remarks_key)) is None:
            return []
        remarks, key = found
        if key not in (None, self.binding.key):
            return []
        st.session_state[self._remarks_key] = remarks, self.binding.key
        return list(remarks)

    @property
    def _remarks_key(self) -> str:
        return f"remarks-{workspace.tab().token}-{self.slot}"

    def _texts(self) -> Texts:
        return edited_texts(self.binding.seed, st.session_state.get(self.binding.key, {}), list(self.columns))

    def _lay(self, paste: Paste, texts: Texts) -> None:
        try:
            remarks = self._laid(paste, texts)
        except (ConflictError, SignInEndedError):
            return  # The edit is kept, and a notice says so.
        except InputError as error:
            remarks = [msg("Nothing is pasted. {cause}", cause=error)]
        st.session_state[self._remarks_key] = remarks, None

    def _laid(self, paste: Paste, texts: Texts) -> list[str]:
        # A table that was copied from this screen has its headings in the tab's language.
        columns = {name: replace(one, aliases=(*one.aliases, say(one.caption))) for name, one in self.columns.items()}
        block, row, refusal = read_block(paste.text, columns), min(paste.row, len(texts)), ""
        filled = [index for index, cells in enumerate(texts) if any(cells.values())]
        if not filled:
            row = 0
        if self.take_whole and block.headings and row == 0 and len(block.rows) > max(filled, default=-1):
            try:
                unused = self.take_whole(paste.text)
            except (ConflictError, SignInEndedError):
                raise
            except InputError as error:
                refusal = str(error)
            else:
                self.binding.key, self.binding.fault = "no-widget", ""
                return [msg("Columns not used: {names}.", names=joined(unused, ", "))] * bool(unused)
        if self.has_fixed_rows:
            names = [cells[next(iter(columns))] for cells in texts]
            shown = [str(name) for name in paste.firsts]
            names = shown if sorted(shown) == sorted(names) else names
            laid, remarks = laid_by_name(block, columns, texts, names[row:], paste.order, paste.column)
        else:
            laid, remarks = laid_in(block, columns, texts, row, paste.order, paste.column)
        self.binding.refill([{name: say(text) for name, text in cells.items()} for cells in laid])
        # The grid has no column for all that a whole table can hold, so its reason for leaving one out is given.
        return [*remarks, refusal] if remarks and refusal and not self.binding.fault else remarks
