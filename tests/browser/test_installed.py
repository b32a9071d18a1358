"""The other ways to start the app."""

import subprocess
import sys
import zipfile

from tests.browser.driver import GEOCORE, Server
from tests.shared_data import ROOT


def test_streamlit_run_in_the_checkout(new_user, tmp_path):
    with Server(tmp_path, [sys.executable, "-m", "streamlit", "run", "app.py", "--server.port"], cwd=ROOT) as server:
        assert "10.0 m" in new_user(server.url).open("liquefaction").answer
        assert f"URL: {server.url}" in server.log.read_text()
        assert "Network URL" not in server.log.read_text()


def test_a_built_wheel_serves_the_whole_app_outside_the_checkout(new_user, tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site := tmp_path / "site")
    where = subprocess.check_output(
        [sys.executable, "-c", "import geocore; print(geocore.__file__)"], cwd=site, text=True
    )
    assert where.startswith(str(site))
    with Server(tmp_path, [*GEOCORE, "serve", "--port"], cwd=site) as server:
        user = new_user(server.url).open("bearing_capacity")
        assert "1028 kN" in user.answer
        assert "0 fail" in user.go("Verification").text
        assert {url.split("/")[2] for url in user.requests if url.startswith("http")} == {f"127.0.0.1:{server.port}"}
