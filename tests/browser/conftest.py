import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import CHROMIUM_FLAGS, LAPTOP, Server, User, chromium_path


def pytest_collection_modifyitems(items):
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker(pytest.mark.browser)


@pytest.fixture(scope="session")
def browser():
    if (path := chromium_path()) is None:
        pytest.skip("needs Chromium or Chrome on PATH, or GEOCORE_CHROMIUM set to its executable")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=CHROMIUM_FLAGS)


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    with Server(tmp_path_factory.mktemp("server")) as running:
        yield running


def _context(browser, **options):
    return browser.new_context(**{"viewport": LAPTOP, "permissions": ["clipboard-read", "clipboard-write"]} | options)


@pytest.fixture(scope="session")
def usual_context(browser):
    """Every tab has a session of its own. Sharing the browser's cache saves seconds on each."""
    return _context(browser)


@pytest.fixture
def new_user(browser, server, usual_context):
    opened = []

    def make(url=server.url, **options):
        opened.append(_context(browser, **options) if options else usual_context.new_page())
        return User(opened[-1].new_page() if options else opened[-1], url)

    yield make
    for one in opened:
        one.close()
