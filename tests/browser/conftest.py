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


@pytest.fixture
def new_user(browser, server):
    contexts = []

    def make(url=server.url, **options):
        defaults = {"viewport": LAPTOP, "permissions": ["clipboard-read", "clipboard-write"]}
        contexts.append(browser.new_context(**defaults | options))
        return User(contexts[-1].new_page(), url)

    yield make
    for context in contexts:
        context.close()
