"""The edits in a grid, read from the session before the grid is drawn again."""

from typing import Any

Texts = list[dict[str, str]]


def edited_texts(seed: Texts, state: dict[str, Any], columns: list[str]) -> Texts:
    """The editor reports its changes against the table that it was created with."""
    changes = {int(index): cells for index, cells in state.get("edited_rows", {}).items()}
    rows = [{**row, **changes.get(i, {})} for i, row in enumerate(seed) if i not in state.get("deleted_rows", ())]
    return [{name: str(row.get(name) or "") for name in columns} for row in (*rows, *state.get("added_rows", ()))]
