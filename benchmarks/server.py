"""Fifty designers, each with an edit every ten seconds for five minutes, against one designer alone.

Each has a project on site_a, from the shared folder; without that folder, on ten synthetic CPTs. Every edit is a new
value, so it is saved and computed. Last, one designer works on while another exports a report of 100 CPTs.
"""

import random
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from functools import reduce
from pathlib import Path

import numpy as np
import psutil

from benchmarks.harness import site
from benchmarks.reports import project_on
from benchmarks.tab import Tab
from geocore.ground import Ground, GroundInputs, with_files
from geocore.project import Project
from geocore.project.starting import with_first
from tests.browser.driver import Server
from tests.builders import store_in
from tests.shared_data import real_files

_DESIGNERS, _EDITS, _PAUSE_S = 50, 30, 10
_JOBS = (
    ("bearing_capacity", "Diameter or side", 0.3, 0.45),
    ("springs", "Service load", 300, 500),
    ("liquefaction", "Magnitude", 6, 8),
    ("tension_piles", "Excavation level", -6, -3),
)


def _edit(tab: Tab, number: int, chance: random.Random) -> float:
    _, label, low, high = _JOBS[number % len(_JOBS)]
    return tab.type(label, f"{chance.uniform(low, high):.4f}")


def _work(tab: Tab, number: int) -> list[float]:
    """At a random moment in each ten seconds, so that edits collide as often as they would in an office."""
    chance, start, times = random.Random(number), time.monotonic(), []
    edits = [(_PAUSE_S * (turn + chance.random()), True) for turn in range(_EDITS)]
    looks = [(second + 5 * number / _DESIGNERS, False) for second in range(0, _EDITS * _PAUSE_S - 5, 5)]
    for moment, is_edit in sorted(edits + looks):
        time.sleep(max(start + moment - time.monotonic(), 0))
        if is_edit:
            times.append(_edit(tab, number, chance))
        else:
            tab.look_for_changes()
    return times


def _alone(tabs: list[Tab], chance: random.Random, rounds: int) -> list[float]:
    times = []
    for number in [*range(len(_JOBS))] * rounds:
        time.sleep(0.3)
        times.append(_edit(tabs[number], number, chance))
    return times


def measure() -> dict[str, object]:
    files = real_files("site_a_*")
    ground = with_files(Ground(GroundInputs(water_level_m=-0.4)), files)[0] if files else site(10)
    project = reduce(with_first, ("springs", "liquefaction", "tension"), Project("Site", ground))
    for key, load in {"bearing-1": {"design_load_kn": 600}, "liquefaction-1": {"distance_m": 25}}.items():
        project = project.with_inputs(key, project.calculation(key).inputs.replace(**load))
    with tempfile.TemporaryDirectory() as name, Server(Path(name)) as server, ThreadPoolExecutor(_DESIGNERS) as pool:
        store, chance, process = store_in(Path(name)), random.Random(0), psutil.Process(server.process.pid)
        keys = [store.create(project) for _ in range(_DESIGNERS)]
        tabs = [Tab(server.port, _JOBS[n % len(_JOBS)][0], f"project={key}") for n, key in enumerate(keys)]
        _alone(tabs, chance, 2)
        alone = _alone(tabs, chance, 25)

        before = sum(store.open(key).moment.revision for key in keys)
        working, memory_mb = [pool.submit(_work, tab, number) for number, tab in enumerate(tabs)], []
        for _ in range(5):
            time.sleep(_EDITS * _PAUSE_S / 5)
            memory_mb.append(round(process.memory_info().rss / 2**20))
        together = [seconds for one in working for seconds in one.result()]
        saved = sum(store.open(key).moment.revision for key in keys) - before

        large = Tab(server.port, "ground", f"project={store.create(project_on(100))}")
        large.click("Export")
        export, beside = pool.submit(large.click, "Make the report"), []
        while not export.done():
            beside += _alone(tabs, chance, 1)
    p95 = {
        key: 1000 * float(np.percentile(t, 95))
        for key, t in {"alone": alone, "together": together, "beside": beside}.items()
    }
    return {
        "ground": "site_a" if files else "synthetic",
        "edits": len(together),
        "edits_saved": saved,
        "errors": sum(len(tab.errors) for tab in (*tabs, large)),
        "p95_alone_ms": p95["alone"],
        "p95_together_ms": p95["together"],
        "p95_ratio": p95["together"] / p95["alone"],
        "memory_mb_each_minute": memory_mb,
        "large_export_s": export.result(),
        "p95_ratio_beside_that_export": p95["beside"] / p95["alone"],
    }
