"""Text on the page, put into words here. Whatever a user typed stays text: it is never read as Markdown or HTML."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from html import escape

import streamlit as st

from geocore.core.errors import InputError
from geocore.project.store import ConflictError
from geocore.ui.server.language import say


def literal(text: str) -> str:
    """Escapes a label that Streamlit reads as Markdown. The word joiners keep emoji codes and links from forming."""
    escaped = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(say(text).split()))
    return re.sub(r"(\\:|\\@|www)(?=\S)", "\\1\u2060", escaped)


def tag(name: str, text: str, css: str = "") -> str:
    return f'<{name} class="{css}">{escape(say(text))}</{name}>' if css else f"<{name}>{escape(say(text))}</{name}>"


def show_error(message: str) -> None:
    st.html(f'<div class="gc-box gc-fail" role="alert">{escape(say(message))}</div>')


@contextmanager
def errors_shown() -> Iterator[None]:
    try:
        yield
    except ConflictError:
        st.rerun()  # The notices at the top offer the choice.
    except InputError as error:
        show_error(str(error))


def show_heading(text: str) -> None:
    st.html(tag("div", text, "gc-heading"))


def show_remarks(lines: Iterable[str], css: str = "gc-remark") -> None:
    if html := "".join(tag("div", line, css) for line in lines if line):
        st.html(html)
