"""No text on any screen bypasses the catalogue. The sheets' own descriptions on the Verification page are data."""

import html
import json
import re

import pytest
from streamlit.dataframe_util import convert_arrow_bytes_to_pandas_df
from streamlit.testing.v1 import AppTest

from geocore.core.messages import msg
from geocore.export.wording import usual_wording
from geocore.project.database import data_folder
from geocore.ui.screens.shell import PAGES
from geocore.ui.server.launch import SHELL_SCRIPT
from geocore.ui.server.workspace import page_file
from tests.builders import store_in
from tests.pseudo_language import awkward_project, bypasses, stored_names

IN_PLOTS = {"text", "name", "hovertext", "hovertemplate"}
MARKUP = re.compile(r"<(style|script)>.*?</\1>|<[^>]*>|\$\\displaystyle.*?\$|%\{[^}]*\}|:gray", re.DOTALL)


def under_keys(data, keys):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else ():
        if key in keys and not isinstance(value, dict):
            yield from (one for one in (value if isinstance(value, list) else [value]) if isinstance(one, str))
        else:
            yield from under_keys(value, keys)


def texts_of(node):
    proto = getattr(node, "proto", None)
    for part in filter(None, [proto, getattr(proto, "popover", None), getattr(proto, "dialog", None)]):
        yield from (getattr(part, name, "") for name in ("label", "help", "placeholder", "body", "text", "title"))
        yield from getattr(part, "options", ())
    if getattr(proto, "spec", ""):
        yield from under_keys(json.loads(proto.spec), IN_PLOTS)
    if hasattr(proto, "arrow_data"):
        frame = convert_arrow_bytes_to_pandas_df(proto.arrow_data.data)
        yield from (cell for cell in frame.to_numpy().ravel() if isinstance(cell, str))
        yield from under_keys(json.loads(proto.columns or "{}"), {"label", "help", "options"})
        yield from frame.columns if not proto.editing_mode else ()
    for child in getattr(node, "children", {}).values():
        yield from texts_of(child)


def on_screen(tab):
    assert not tab.exception
    plain = (html.unescape(MARKUP.sub("\n", text)) for text in texts_of(tab.main) if isinstance(text, str))
    return [line.replace("\\", "").replace("\u2060", "") for text in plain for line in text.split("\n")]


def every_state(tab, tabs_key):
    """The page with each of its tabs open in turn, all of its sections unfolded."""
    for key in [key for key in tab.session_state if key.startswith("fold-")]:
        tab.session_state[key] = True
    for label in [one.label for one in tab.tabs]:
        tab.session_state[tabs_key] = label
        yield from on_screen(tab.run())


@pytest.mark.parametrize("page", PAGES)
def test_a_page(page, pseudo_language):
    project, store = awkward_project(), store_in(data_folder(), "U1")
    key = store.create(project)
    store.update(
        key, lambda now: now.with_inputs("bearing-1", now.calculation("bearing-1").inputs.replace(edition="2025"))
    )
    tab = AppTest.from_file(str(SHELL_SCRIPT), default_timeout=120)
    tab.query_params["project"] = key
    texts = on_screen(tab.run().switch_page(str(page_file(page))).run())
    for tabs_key in [key for key in tab.session_state if "tabs" in key]:
        texts += every_state(tab, tabs_key)
    for dialog in (msg("History, undo"), msg("Export")) if page == "ground" else ():
        texts += on_screen(next(one for one in tab.button if one.label == usual_wording()(dialog)).click().run())
    names = stored_names(project) | {"root"}
    assert len(set(texts)) > 20 and bypasses(texts, names | (sheet_texts() if page == "verification" else set())) == []


def sheet_texts():
    from geocore.verification import verify

    sheets = [sheet for sheets in verify().values() for sheet in sheets]
    first = sheets[0]
    names = {sheet.name.removeprefix("liq_").removeprefix("vib_").replace("_", " ") for sheet in sheets}
    return names | {first.description, first.tolerance, *(row.path.replace("/", " / ") for row in first.rows)}
