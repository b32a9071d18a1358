"""Handing a file to the browser."""

import base64
import secrets
from html import escape

import streamlit as st

from geocore.ui.server.language import say

_ON_CLICK = """event => {
    const link = document.createElement('a');
    const bytes = Uint8Array.from(atob(content), letter => letter.charCodeAt(0));
    link.href = URL.createObjectURL(new Blob([bytes], {type: 'application/octet-stream'}));
    link.download = event.target.dataset.name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}"""


def download_button(label: str, content: bytes, file_name: str) -> None:
    """The file travels over this tab's own connection. Streamlit's button gives it an address that anyone can fetch."""
    key = f"save-{secrets.token_hex(6)}"
    button = f'<button class="gc-download" id="{key}" data-name="{escape(file_name)}">{escape(say(label))}</button>'
    # Not a message: this is JavaScript.
    script = f"const content = '{base64.b64encode(content).decode()}';"
    script += f"document.getElementById('{key}').onclick = {_ON_CLICK}"
    st.html(f"{button}<script>{{{script}}}</script>", unsafe_allow_javascript=True)


def show_picture(png: bytes, description: str) -> None:
    source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
    st.html(f'<img class="gc-logo" src="{source}" alt="{escape(say(description))}">')
