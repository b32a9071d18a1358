"""A full report of bearing, springs, liquefaction and tension piles, in each format: growth with the CPTs."""

from functools import reduce

from benchmarks.harness import best_seconds, site
from geocore.export.formats import FORMATS
from geocore.project import Project
from geocore.project.starting import with_first


def project_on(count: int) -> Project:
    return reduce(with_first, ("springs", "liquefaction", "tension"), Project("Benchmark", site(count)))


def measure() -> dict[str, float]:
    projects, figures = {count: project_on(count) for count in (10, 100)}, {}
    for suffix, kind in FORMATS.items():
        for count, project in projects.items():
            figures[f"{suffix}_{count}_cpts_s"] = best_seconds(lambda k=kind, p=project: k.write(p, p.calculations), 2)
        figures[f"{suffix}_growth"] = figures[f"{suffix}_100_cpts_s"] / figures[f"{suffix}_10_cpts_s"]
    return {"growth_at_10x": max(figures[f"{suffix}_growth"] for suffix in FORMATS), **figures}
