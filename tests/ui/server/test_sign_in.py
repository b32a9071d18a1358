"""What a provider's claims are worth, and a sign-in that ends under a user's hands."""

import time
from types import SimpleNamespace

import pytest
import streamlit as st

from geocore.bearing import BearingInputs
from geocore.project import Project
from geocore.project.database import data_folder
from geocore.ui.server import sign_in
from geocore.ui.server.settings import Provider
from tests.builders import ground_of, uniform_sand
from tests.ui.screens.test_shared_screen import Scene

PROVIDER = {
    "server_metadata_url": "http://127.0.0.1/metadata",
    "client_id": "geocore",
    "client_secret": "secret",
    "redirect_uri": "http://127.0.0.1/oauth2callback",
    "cookie_secret": "0123456789abcdef" * 2,
}


@pytest.fixture
def claims(monkeypatch):
    given = {"is_logged_in": True, "iss": "https://one", "sub": "1", "iat": time.time()}
    monkeypatch.setattr(st, "user", SimpleNamespace(to_dict=lambda: given))
    return given


def set_up(top="", last=""):
    data_folder().mkdir()
    keys = "".join(f"{key} = '{value}'\n" for key, value in PROVIDER.items())
    (data_folder() / "server.toml").write_text(f"{top}\n[auth]\n{keys}{last}")


@pytest.mark.parametrize(
    ("stated", "as_it_comes", "when_trusted"),
    [
        ({"email": "A@x.nl", "email_verified": True}, True, True),
        ({"email": "A@x.nl", "email_verified": "true"}, True, True),
        ({"email": "A@x.nl", "xms_edov": True}, True, True),
        ({"email": "A@x.nl", "email_verified": False}, False, False),
        ({"email": "A@x.nl", "xms_edov": False}, False, False),
        ({"email": "A@x.nl"}, False, True),
        ({"preferred_username": "A@x.nl", "email_verified": True}, False, True),
    ],
)
@pytest.mark.parametrize("trusted", [False, True])
def test_which_address_is_verified(claims, stated, as_it_comes, when_trusted, trusted):
    set_up(last="trust_addresses = true" * trusted)
    claims |= stated
    found = sign_in.from_provider()
    assert (found.address, found.is_verified) == ("a@x.nl", when_trusted if trusted else as_it_comes)


@pytest.mark.parametrize(
    ("typed", "sent"),
    [
        ("HTTPS://Office.Example.com:443/Geo", "https://office.example.com/Geo"),
        ("http://PC7:8080", "http://pc7:8080"),
        ("https://Büro.example", "https://xn--bro-hoa.example"),
    ],
)
def test_the_redirect_address_is_written_as_a_browser_does(typed, sent):
    assert Provider(**PROVIDER | {"redirect_uri": f"{typed}/oauth2callback"}).redirect_uri == f"{sent}/oauth2callback"


@pytest.mark.parametrize(("setting", "hours"), [("", 12), ("sign_in_hours = 0.5", 0.5)])
def test_a_sign_in_ends_after_the_set_time(claims, setting, hours):
    set_up(setting)
    for share, lasts in ((0.9, True), (1.1, False)):
        claims["iat"] = time.time() - share * hours * 3600
        assert sign_in.is_signed_in() == lasts


def quay():
    project = Project("Quay", ground_of([uniform_sand(15)], -1)).with_added("Hall", BearingInputs())
    return Scene(project, "bearing_capacity")


def design_load(scene):
    return scene.stored.calculations[0].inputs.design_load_kn


@pytest.mark.parametrize("theirs", [None, 700])
def test_an_edit_after_the_end_waits_for_the_same_person(claims, theirs):
    set_up()
    scene = quay()
    claims["iat"] -= 13 * 3600
    text = scene.type("Design load", "800")
    assert "Your last edit is kept" in text and "Quay" not in text and design_load(scene) == 600
    if theirs:
        scene.colleague_sets(("design_load_kn",), theirs)
    claims |= {"sub": "2", "iat": time.time()}
    scene.tab.run()
    assert design_load(scene) == (theirs or 600)
    claims["sub"] = "1"
    scene.tab.run()
    assert ("Yours, not saved: 800" if theirs else "before signing in is saved") in scene.text
    assert design_load(scene) == (theirs or 800)


def test_a_tab_behind_a_proxy_ends_too(monkeypatch):
    data_folder().mkdir()
    (data_folder() / "server.toml").write_text(f"[proxy]\nsecret = '{PROVIDER['cookie_secret']}'")
    headers = {sign_in.SECRET_HEADER: PROVIDER["cookie_secret"], "X-Forwarded-User": "Ann"}
    monkeypatch.setattr(type(st.context), "headers", headers)
    scene = quay()
    scene.tab.session_state["opened"] -= 13 * 3600
    assert "Your sign-in has ended" in scene.type("Design load", "800") and design_load(scene) == 600
    del scene.tab.session_state["opened"]
    scene.tab.run()
    assert (design_load(scene), scene.colleague.history(scene.key)[0].author) == (800, "Ann")
