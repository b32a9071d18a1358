"""From Enter in a field to the redrawn plot, in Chromium, against a bare Streamlit page with the same plot.

Each edit is a value not used before, so it is saved and computed in full. The bare page computes nothing.
"""

import pickle
import shutil
import statistics
import sys
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks.harness import site
from benchmarks.tension import INPUTS as TENSION
from geocore.core.errors import FieldPath
from geocore.core.inputs import with_value
from geocore.core.plot import Plot
from geocore.project import Project
from geocore.project.starting import examples, with_first
from geocore.ui.drawing.figure import figure
from tests.browser.driver import CHROMIUM_FLAGS, LAPTOP, Server, User, chromium_path
from tests.builders import store_in

_EDITS, _WARM_UP = 11, 2
_TIME_THE_NEXT_EDIT = """() => {
    const drawn = () => {
        const plot = document.querySelector('.js-plotly-plot');
        const lines = [...(plot?.querySelectorAll('.scatterlayer path, .shapelayer path') ?? [])];
        return lines.map(line => line.getAttribute('d')).join() + (lines.length ? plot.layout.xaxis2?.range : '');
    };
    const before = drawn();
    window.redraw = new Promise((done, fail) => document.addEventListener('keydown', event => {
        const check = () => [before, ''].includes(drawn())
            ? requestAnimationFrame(check) : done(performance.now() - event.timeStamp);
        check();
        setTimeout(() => fail(new Error('the plot did not change')), 20000);
    }, {once: true, capture: true}));
}"""


@dataclass(frozen=True)
class Case:
    project: Project
    page: str
    topic: str
    view: str
    label: str
    path: FieldPath
    first: float
    step: float

    @property
    def values(self) -> list[str]:
        return [f"{self.first + self.step * n:.4f}" for n in range(_EDITS + _WARM_UP + 1)]

    def figure_for(self, text: str) -> object:
        calculation = self.project.of_topic(self.topic)[0]
        edited = replace(calculation, inputs=with_value(calculation.inputs, self.path, float(text)))
        view = next(view for view in self.project.document(edited).views if view.title == self.view)
        return figure(next(block for block in view.blocks if isinstance(block, Plot)))


def _cases() -> dict[str, Case]:
    def on(count: int, step_m: float, topic: str, **asked: float) -> Project:
        project = with_first(Project("Benchmark", site(count, step_m)), topic)
        return Project("Benchmark", project.ground).with_added("Own", project.calculations[0].inputs.replace(**asked))

    def tension_site(count: int) -> Project:
        return Project("Benchmark", site(count)).with_added("Pit", TENSION)

    width = ("bearing_capacity", "bearing", "Load–settlement", "Diameter or side", ("piles", 0, "width_m"), 0.3, 0.005)
    load = ("bearing_capacity", "bearing", "Load–settlement", "Service load", ("service_load_kn",), 100, 20)
    magnitude = ("Magnitude", ("magnitude",), 6, 0.1)
    dense = on(1, 0.01, "liquefaction", distance_m=10)
    pit = ("Excavation level", ("works", "excavation_level_m"), -5, -0.05)
    return {
        "bearing_sheet": Case(examples(), *load),
        "bearing_1_cpt": Case(on(1, 0.02, "bearing", design_load_kn=600), *width),
        "bearing_10_cpts": Case(on(10, 0.02, "bearing", design_load_kn=600), *width),
        "springs": Case(examples(), "springs", "springs", "Horizontal", "Shaft diameter", ("diameter_m",), 0.3, 0.02),
        "vibrations": Case(examples(), "vibrations", "vibrations", "Velocity", "Own limit", ("own_limit_mm_s",), 9, 1),
        "dolphin": Case(examples(), "dolphin", "dolphin", "Pile", "Tip level", ("tip_level_m",), -33, -0.2),
        "tension_10_cpts": Case(tension_site(10), "tension_piles", "tension", "Resistance", *pit),
        "liquefaction_sheet": Case(examples(), "liquefaction", "liquefaction", "FSliq", *magnitude),
        "liquefaction_cpt": Case(dense, "liquefaction", "liquefaction", "FSliq", *magnitude),
        "liquefaction_field": Case(dense, "liquefaction", "liquefaction", "Distance", *magnitude),
    }


def _median_ms(user: User, label: str, values: list[str]) -> float:
    user.curves()
    times = []
    for value in values[1:]:
        user.field(label).fill(value)
        user.page.evaluate(_TIME_THE_NEXT_EDIT)
        user.page.keyboard.press("Enter")
        times.append(user.page.evaluate("window.redraw"))
        user.settle()
    return statistics.median(times[_WARM_UP:])


def measure() -> dict[str, float]:
    cases, figures = _cases(), {}
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        folder = Path(name)
        (folder / "figures").write_bytes(
            pickle.dumps({n: {v: c.figure_for(v) for v in c.values} for n, c in cases.items()})
        )
        # The bare page runs with geocore's own Streamlit settings.
        shutil.copytree(Path(__file__).parent.parent / ".streamlit", folder / ".streamlit")
        command = [
            sys.executable,
            "-m",
            "streamlit",
            "run",
            Path(__file__).parent / "peers/bare_page.py",
            "--server.port",
        ]
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=CHROMIUM_FLAGS)
        with Server(folder) as app, Server(folder, command, folder, {"BARE_FIGURES": str(folder / "figures")}) as bare:
            for name, case in cases.items():
                user = User(browser.new_page(viewport=LAPTOP), app.url)
                user.open(f"{case.page}?project={store_in(folder).create(case.project)}").tab(case.view)
                own = _median_ms(user, case.label, case.values)
                user.page.goto(f"{bare.url}/?case={name}")
                plain = _median_ms(user, "Value", case.values)
                user.page.close()
                figures |= {f"{name}_ms": own, f"{name}_bare_ms": plain, f"{name}_ratio": own / plain}
    slowest = max(figures[f"{name}_ratio"] for name in cases)
    return {
        "times_faster": 1 / slowest,
        "growth_at_10x": figures["bearing_10_cpts_ms"] / figures["bearing_1_cpt_ms"],
        "slowest_ratio": slowest,
        "field_over_main_plot": figures["liquefaction_field_ms"] / figures["liquefaction_cpt_ms"],
        **figures,
    }
