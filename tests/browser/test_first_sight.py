"""At 1366 × 768, every page shows its answer and its whole main plot without scrolling."""

import pytest

from geocore.project import Project
from geocore.project.starting import with_first
from geocore.project.topics import TOPICS
from tests.browser.driver import LAPTOP
from tests.builders import ground_of, store_in
from tests.shared_data import needs_shared, real_files

LEAST_PLOT_PIXELS = 280
LOADS = {
    "bearing": {"design_load_kn": 600},
    "liquefaction": {"distance_m": 25},
    "tension": {"load": "typed", "design_load_kn": 300},
}


def assert_in_sight(user, title):
    page = user.page
    assert page.get_by_role("tab").count() <= 7, title
    if page.get_by_role("tab").first.inner_text() == "Table":
        grid = page.locator("[data-testid=stDataFrame]:visible").first.bounding_box()
        # The level that is shown is at most the seventh row, under a heading of 35 pixels.
        assert grid["y"] + 35 + 7 * 25 < LAPTOP["height"], title
        user.tab("Load–settlement")
    user.curves()
    page.wait_for_function(
        """least => {
            const box = [...document.querySelectorAll('.js-plotly-plot .main-svg')].find(one => one.clientHeight)
                ?.getBoundingClientRect();
            return box && box.bottom <= innerHeight && box.height >= least;
        }""",
        arg=LEAST_PLOT_PIXELS,
        timeout=10_000,
    )
    assert page.evaluate("document.querySelector('[data-testid=stMain]').scrollTop") == 0, title
    assert page.locator(".gc-box[role=status]").bounding_box()["y"] > 0, title


def test_the_examples(new_user):
    user = new_user().open()
    for topic in TOPICS.values():
        assert_in_sight(user.go(topic.title), topic.title)


@needs_shared
@pytest.mark.parametrize(("site", "water", "is_loaded"), [("a", -0.4, False), ("b", None, True)])
def test_real_cpts(new_user, server, site, water, is_loaded):
    project = Project("Site", ground_of(real_files(f"site_{site}_*"), water))
    for name, loads in LOADS.items() if is_loaded else ():
        project = with_first(project, name)
        project = project.with_inputs((first := project.of_topic(name)[0]).id, first.inputs.replace(**loads))
    user = new_user().open(f"?project={store_in(server.log.parent).create(project)}")
    for topic in TOPICS.values():
        assert_in_sight(user.go(topic.title), topic.title)
        assert is_loaded or not user.answer.startswith(("✓", "✗")), topic.title
        if is_loaded and topic.title == "Bearing capacity":
            rows = user.tab("Table").page.locator("[data-testid=stDataFrame] tbody tr td:first-child")
            assert "-20.00" in rows.all_text_contents()[:7]
