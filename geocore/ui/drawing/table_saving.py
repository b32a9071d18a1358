"""The button under every table."""

from dataclasses import replace

import streamlit as st

from geocore.core.document import Table
from geocore.core.messages import msg
from geocore.core.text import safe_file_name
from geocore.export.delimited import csv_bytes, tab_separated
from geocore.ui.drawing.download import download_button
from geocore.ui.drawing.markup import literal
from geocore.ui.server.language import wording


def table_saver(table: Table, key: str) -> None:
    """It stands behind a click, since a download button on the page would hand out the table before the last edit."""
    label = msg("Save as CSV, or copy") if table.copyable else msg("Save as CSV")
    box = st.popover(literal(label), type="tertiary", key=f"save-{key}", on_change="rerun")
    if not box.open:
        return
    say = wording()
    name = safe_file_name(say(table.title or msg("Table"))) + ".csv"
    with box:
        download_button(msg("Save the file"), csv_bytes(table, say), name)
        if table.copyable:
            for tab, mark in zip(st.tabs([say(msg("Decimal point")), say(msg("Decimal comma"))]), ".,", strict=True):
                tab.code(tab_separated(table, replace(say, own_mark=mark)), language=None, height=260)
