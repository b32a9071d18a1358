"""A geocore server on a free port, and a user at a browser."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import suppress

CHROMIUM_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--no-first-run"]
LAPTOP = {"width": 1366, "height": 768}
GEOCORE = [sys.executable, "-c", "from geocore.cli import main; main()"]
# The page looks idle until the server answers. 0x5A opens a request for a run in Streamlit's protocol.
_WATCH_REQUESTS = """{
    const send = WebSocket.prototype.send;
    WebSocket.prototype.send = function (data) {
        if (data[0] === 0x5A) {
            if (window.requestsToDrop-- > 0) return;
            window.waitingSince = Date.now();
            this.addEventListener('message', () => { window.waitingSince = 0; }, { once: true });
        }
        send.call(this, data);
    };
}"""
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def chromium_path():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
    return os.environ.get("GEOCORE_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Server:
    """`command` gets the port as its last argument."""

    def __init__(self, data_folder, command=(*GEOCORE, "serve", "--port"), cwd=None, env=None, path=""):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}{path}"
        self.command = [*map(str, command), str(self.port), *["--path", path] * bool(path)]
        self.options = {"env": os.environ | {"GEOCORE_DATA": str(data_folder)} | (env or {}), "cwd": cwd}
        self.log = data_folder / "server.log"

    def __enter__(self):
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(self.command, stdout=log, stderr=log, **self.options)
        deadline = time.monotonic() + 90
        while time.monotonic() < deadline and self.process.poll() is None:
            with suppress(OSError):
                _DIRECT.open(f"{self.url}/_stcore/health", timeout=2).close()
                return self
            time.sleep(0.1)
        self.process.kill()
        raise RuntimeError(self.log.read_text())

    def __exit__(self, *error):
        self.process.kill()
        self.process.wait()

    def restart(self):
        self.__exit__()
        self.__enter__()


class User:
    def __init__(self, page, url):
        self.page, self.url = page, url
        self.requests = []
        page.on("request", lambda request: self.requests.append(request.url))
        page.set_default_timeout(30_000)
        page.add_init_script(_WATCH_REQUESTS)

    def open(self, path=""):
        self.page.goto(path if path.startswith("http") else f"{self.url}/{path}")
        self.page.locator(".gc-title, [role=alert]").first.wait_for()
        return self.settle()

    def settle(self):
        """Until the app has been idle for a moment."""
        self.page.evaluate(
            """() => new Promise(done => {
                let quiet = 0;
                const timer = setInterval(() => {
                    const app = document.querySelector('[data-testid=stApp]');
                    const idle = app?.dataset.testScriptState === 'notRunning'
                        && app.dataset.testConnectionState === 'CONNECTED'
                        && Date.now() - (window.waitingSince || 0) > 10000
                        && !document.querySelector('[data-testid=stSkeleton], [data-stale=true]');
                    quiet = idle ? quiet + 1 : 0;
                    if (quiet > 8) { clearInterval(timer); done(); }
                }, 50);
            })"""
        )
        assert not self.page.locator("[data-testid=stException]").count()
        return self

    def go(self, title):
        self.page.get_by_test_id("stTopNavLink").filter(has_text=title).last.click(delay=60)
        self.page.locator(".gc-title", has_text=title).wait_for()
        return self.settle()

    def field(self, label):
        return self.page.locator("[data-testid=stTextInput]", has_text=label).locator("input").first

    def type(self, label, text):
        self.field(label).fill(text)
        self.field(label).press("Enter")
        return self.settle()

    def type_unheard(self, label, text):
        """As on a busy server, where the next click replaces a run that has not begun."""
        self.page.evaluate("window.requestsToDrop = 1")
        self.type(label, text).page.wait_for_function("window.requestsToDrop < 1")
        return self

    def choose(self, label, option):
        box = self.page.locator("[data-testid=stSelectbox]", has_text=label).get_by_role("combobox").first
        box.scroll_into_view_if_needed()
        self.page.wait_for_timeout(200)  # Scrolling closes an open list.
        box.click()
        self.page.get_by_role("option", name=option).first.click()
        return self.settle()

    def click(self, name):
        self.page.get_by_role("button", name=name).first.click()
        return self.settle()

    def tick(self, label):
        self.page.locator("[data-testid=stCheckbox]").get_by_text(label).first.click()
        return self.settle()

    def unfold(self, title):
        self.page.locator("summary", has_text=title).first.click()
        return self.settle()

    def tab(self, title):
        self.page.get_by_role("tab", name=title, exact=True).last.click()
        return self.settle()

    def upload(self, files, until):
        payload = [{"name": name, "mimeType": "application/octet-stream", "buffer": data} for name, data in files]
        self.page.locator("input[type=file]").last.set_input_files(payload)
        self.page.get_by_text(re.compile(until)).first.wait_for()
        return self.settle()

    def download(self, button):
        with self.page.expect_download(timeout=120_000) as download:
            self.page.get_by_role("button", name=button).click(timeout=120_000)
        return download.value

    def export(self, kind, *choices):
        """The report, from the Export dialog."""
        self.click("Export")
        for choice in (kind, *choices):
            self.page.get_by_role("dialog").get_by_text(choice, exact=True).click()
            self.settle()
        self.page.get_by_role("button", name="Make the report").click()
        report = self.download(f"Save the {kind} file")
        self.page.keyboard.press("Escape")
        self.settle()
        return report

    def click_cell(self, x, row, row_pixels=28):
        """In the first grid on the page, `x` pixels from its left edge."""
        grid = self.page.locator("[data-testid=stDataFrame]:visible").first
        grid.click(position={"x": x, "y": 35 + row_pixels * (row + 0.5)})
        self.settle()

    def type_in_cell(self, text, then="Tab"):
        """Step by step: on a busy machine, the grid drops keys that come before its editor is ready."""
        editor = self.page.locator("#portal textarea")
        if not editor.count():
            self.page.keyboard.press("Enter")
        editor.fill(text)
        self.settle()
        editor.press(then)
        editor.wait_for(state="detached")
        return self.settle()

    def paste(self, text):
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.page.keyboard.press("ControlOrMeta+v")
        return self.settle()

    @property
    def answer(self):
        return self.page.locator(".gc-box[role=status]").inner_text()

    @property
    def state(self):
        return self.page.locator(".gc-saved").first.inner_text()

    @property
    def text(self):
        return self.page.get_by_test_id("stMain").inner_text()

    def curves(self):
        """The names of the lines in the first plot, as the browser drew it."""
        plot = self.page.locator(".js-plotly-plot:visible").first
        plot.locator(".scatterlayer .trace").first.wait_for(state="attached")
        return plot.evaluate("plot => plot.data.map(trace => trace.name)")
