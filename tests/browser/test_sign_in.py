"""Who gets in: on loopback, with the settings and the nginx configuration of docs/server.md."""

import http.client
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import closing, contextmanager, suppress

import pytest

from tests.browser.driver import GEOCORE, Server, free_port
from tests.browser.mock_provider import CLIENT_ID, mock_provider
from tests.shared_data import ROOT

SECRET = "0123456789abcdef" * 2
STREAMLIT = [sys.executable, "-m", "streamlit", "run", "app.py"]


def from_the_docs(language, holding, changes):
    blocks = re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs/server.md").read_text(encoding="utf-8"), re.DOTALL)
    text = next(block for block in blocks if holding in block)
    for old, new in {"THE-SECRET": SECRET, **changes}.items():
        assert old in text
        text = text.replace(old, new)
    return text


@contextmanager
def nginx(folder, upstream_port, signs_in=True):
    """Yields its address."""
    if not (program := shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")):
        pytest.skip("needs nginx")
    port, files = free_port(), ["-keyout", "office.key", "-out", "office.crt"]
    request = ["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=test", *files]
    subprocess.run(request, cwd=folder, check=True, capture_output=True)
    (folder / "geocore.htpasswd").write_text("".join(f"{name}:{{PLAIN}}word\n" for name in ("owner", "viewer")))
    site = from_the_docs(
        "nginx", "server", {"443": f"127.0.0.1:{port}", ":8501": f":{upstream_port}", "/etc/nginx": str(folder)}
    )
    site = site if signs_in else re.sub(r".*# sign-in\n", "", site)
    temporary = "".join(f"{kind}_temp_path {folder};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    main = (
        f"daemon off; master_process off; pid {folder}/pid; events {{}} http {{ access_log off; {temporary} {site} }}"
    )
    (folder / "nginx.conf").write_text(main)
    with subprocess.Popen([program, "-e", "stderr", "-c", folder / "nginx.conf"]) as process:
        try:
            for _ in range(100):
                with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                    break
                time.sleep(0.05)
            yield f"https://127.0.0.1:{port}/geocore"
        finally:
            process.kill()


def test_through_nginx_with_a_private_project(new_user, tmp_path):
    (tmp_path / "server.toml").write_text(from_the_docs("toml", "[proxy]", {}))
    with Server(tmp_path, path="/geocore") as server, nginx(tmp_path, server.port) as url:

        def signed_in(name, **options):
            return new_user(
                url, ignore_https_errors=True, http_credentials={"username": name, "password": "word"}, **options
            )

        owner = signed_in("owner").open("bearing_capacity").type("Design load", "900")
        link = owner.page.url
        assert "Signed in as owner" in owner.go("Project").tab("Sharing").choose("Open to", "Private").text
        owner.click("Download").download("Save the file")
        owner.page.keyboard.press("Escape")
        assert not [request for request in owner.requests if "/media/" in request and "/static/" not in request]

        viewer = signed_in("viewer", extra_http_headers={"X-Forwarded-User": "owner"})
        assert "is not shared with you" in viewer.open(link).text
        assert "None found" in viewer.click("To the list of projects").text

        owner.page.get_by_label("New member").fill("Viewer")
        owner.page.get_by_role("combobox", name="As").click()
        owner.page.get_by_role("option", name="Viewer").click()
        owner.click("Add")
        assert "view only" in viewer.open(link).state and viewer.field("Design load").is_disabled()
        assert viewer.field("Design load").input_value() == "900"
        owner.page.get_by_role("button", name="Remove").last.click()
        viewer.page.get_by_text("is not shared with you").wait_for()

        for headers in ({}, {"X-Geocore-Secret": "a guess"}):
            direct = new_user(server.url, extra_http_headers={"X-Forwarded-User": "owner", **headers})
            assert "did not come through its sign-in" in direct.open(link.replace(url, server.url)).text


# The server's clock can be put forward, and a call to anything but loopback is noted and stopped before it is made.
_WATCHED = """
import os, pathlib, sys, time, types

def stay_on_loopback(event, arguments):
    if event in ("socket.connect", "socket.sendto", "socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[1][0] if event in ("socket.connect", "socket.sendto") else arguments[0]
        if host not in ("127.0.0.1", "::1", "localhost", b"127.0.0.1"):
            print("Stopped a call to", host, flush=True)
            raise OSError("not on loopback")

sys.addaudithook(stay_on_loopback)
from geocore.cli import main
from geocore.ui.server import sign_in

ahead = pathlib.Path(os.environ["GEOCORE_DATA"], "ahead")
sign_in.time = types.SimpleNamespace(time=lambda: time.time() + 3600 * float(ahead.read_text()))
main()
"""


def put_clock_forward(folder, hours):
    (folder / "next").write_text(str(hours))
    (folder / "next").replace(folder / "ahead")


@pytest.fixture(scope="module")
def office(browser, tmp_path_factory):
    """OIDC behind nginx. The host in `redirect_uri` has capitals."""
    folder = tmp_path_factory.mktemp("office")
    put_clock_forward(folder, 0)
    command = [sys.executable, "-c", _WATCHED, "serve", "--port"]
    server = Server(folder, command, path="/geocore", env={"NO_PROXY": "*", "no_proxy": "*"})
    with mock_provider() as provider, nginx(folder, server.port, signs_in=False) as url:
        changes = {
            "https://login.example.com/.well-known/openid-configuration": provider.metadata_url,
            "THE-ID": CLIENT_ID,
            "https://office.example.com/geocore": url.replace("127.0.0.1", "LocalHost"),
        }
        (folder / "server.toml").write_text(from_the_docs("toml", "[auth]", changes))
        with server:
            yield folder, server, provider, url.replace("127.0.0.1", "localhost")


def sign_in(user, address, title):
    user.page.get_by_role("button", name="Sign in", exact=True).click()
    user.page.get_by_label("Address").fill(address)
    user.page.keyboard.press("Enter")
    user.page.locator(".gc-title", has_text=title).wait_for()
    return user.settle()


def test_oidc_through_nginx_with_large_tokens_and_an_edit_after_the_end(new_user, office):
    folder, _, provider, url = office
    user = new_user(url, ignore_https_errors=True).open()
    user.page.set_default_timeout(90_000)  # Signing in loads the app twice, and nothing is cached.
    assert user.text.startswith("Sign in to geocore")
    provider.token_bytes, provider.age_s = (1300, 2200), 3600
    assert "Signed in as first@example.com" in sign_in(user, "First@example.com", "Project").text
    link = user.go("Bearing capacity").type("Design load", "900").type("Design load", "910").page.url

    user.field("Design load").fill("920")
    put_clock_forward(folder, 11.5)
    user.page.get_by_role("button", name="Sign in again").wait_for()
    user.field("Design load").press("Enter")
    user.page.get_by_text("Your last edit is kept").wait_for()
    assert "kN" not in user.settle().text

    provider.token_bytes, provider.age_s = (3400, 4300), 0
    sign_in(user, "First@elsewhere.example.com", "Bearing capacity")
    assert (user.page.url, user.field("Design load").input_value()) == (link, "920")
    assert sum(len(cookie["value"]) for cookie in user.page.context.cookies()) > 8192
    assert "Signed in as first@elsewhere.example.com" in user.go("Project").text
    user.page.get_by_role("button", name="Sign out").click()
    user.page.get_by_text("Sign in to geocore").wait_for()


def test_a_foreign_origin_is_refused_without_a_look_outside(office):
    _, server, _, _ = office

    def status(origin):
        headers = {"Upgrade": "websocket", "Connection": "Upgrade", "Sec-WebSocket-Version": "13", "Origin": origin}
        with closing(http.client.HTTPConnection("127.0.0.1", server.port, timeout=30)) as connection:
            connection.request("GET", "/geocore/_stcore/stream", None, headers | {"Sec-WebSocket-Key": "A" * 22 + "=="})
            return connection.getresponse().status

    assert (status(f"http://127.0.0.1:{server.port}"), status("https://foreign.invalid")) == (101, 403)
    assert "Stopped a call" not in server.log.read_text()


@pytest.mark.parametrize(
    ("command", "settings", "cause"),
    [
        ([*GEOCORE, "serve", "--host", "0.0.0.0"], "", "others could reach geocore"),
        ([*STREAMLIT, "--server.address", "0.0.0.0"], "", "others could reach"),
        ([*GEOCORE, "serve"], "[proxy]\nsecret = 'short'", "at least 32 random characters"),
        ([*GEOCORE, "serve"], "[auth]\nclient_secret = 'hush'", "auth.server_metadata_url is missing"),
        ([*GEOCORE, "serve"], "[porxy]", "porxy is missing, unknown or wrong"),
        ([*GEOCORE, "serve", "--open"], f"[proxy]\nsecret = '{SECRET}'", "Leave out --open"),
    ],
)
def test_the_server_does_not_start_unguarded(tmp_path, monkeypatch, command, settings, cause):
    monkeypatch.setenv("GEOCORE_DATA", str(tmp_path))
    monkeypatch.setenv("STREAMLIT_SERVER_PORT", str(free_port()))
    (tmp_path / "server.toml").write_text(settings)
    ended = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=60)
    assert (ended.returncode, ended.stderr.count("\n")) == (2, 1)
    assert cause in ended.stderr and "hush" not in ended.stderr


def test_without_sign_in_only_an_open_server_answers_to_another_name(new_user, server, tmp_path):
    foreign = {"Host": "office.example.com"}
    assert new_user().page.request.get(server.url, headers=foreign).status == 403
    assert "Open server" not in new_user().open().text
    with Server(tmp_path, [*GEOCORE, "serve", "--open", "--port"]) as opened:
        user = new_user(opened.url).open("dolphin")
        assert user.page.request.get(opened.url, headers=foreign).status == 200
        assert "Open server: anyone can read and change this" in user.text
