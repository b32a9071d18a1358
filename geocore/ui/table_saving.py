"""The button under every table."""

import streamlit as st

from geocore.core.document import Table
from geocore.core.text import safe_file_name
from geocore.export.delimited import csv_bytes, tab_separated
from geocore.export.numerals import Numerals
from geocore.ui import workspace
from geocore.ui.download import download_button


def table_saver(table: Table, key: str) -> None:
    """Behind a click, since a download button on the page would hand out the table before the last edit."""
    label = "Save as CSV, or copy" if table.copyable else "Save as CSV"
    box = st.popover(label, type="tertiary", key=f"save-{key}", on_change="rerun")
    if not box.open:
        return
    numerals, name = workspace.numerals(), f"{safe_file_name(table.title or 'Table')}.csv"
    with box:
        download_button("Save the file", csv_bytes(table, numerals), name)
        if table.copyable:
            for tab, mark in zip(st.tabs(["Decimal point", "Decimal comma"]), ".,", strict=True):
                tab.code(tab_separated(table, Numerals(mark, numerals.names)), language=None, height=260)
