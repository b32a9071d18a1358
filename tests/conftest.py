import os

import pytest
from hypothesis import HealthCheck, settings

from tests.pseudo_language import write_catalogue

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def own_data_folder(tmp_path, monkeypatch):
    """No test touches the user's projects."""
    monkeypatch.setenv("GEOCORE_DATA", str(tmp_path / "data"))


@pytest.fixture(scope="session")
def pseudo_environment(tmp_path_factory):
    return write_catalogue(tmp_path_factory.mktemp("catalogues"))


@pytest.fixture
def pseudo_language(pseudo_environment, monkeypatch):
    for name, value in pseudo_environment.items():
        monkeypatch.setenv(name, value)


def pytest_sessionfinish(session):
    skipped = session.config.pluginmanager.get_plugin("terminalreporter").stats.get("skipped")
    if skipped and os.environ.get("GEOCORE_NO_SKIPS"):
        print(f"\n{len(skipped)} tests were skipped, and GEOCORE_NO_SKIPS allows none.")
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
