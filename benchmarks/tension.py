"""Tension piles over a site, for all four pile positions and the study of spacings: growth with the CPTs."""

from benchmarks.harness import best_seconds, site
from geocore.tension import SiteWorks, TensionInputs, calculate, document

INPUTS = TensionInputs(works=SiteWorks(excavation_level_m=-5, reduced_qc_limit_mpa=None), tip_step_m=0.25)


def measure() -> dict[str, float]:
    ten, hundred = site(10), site(100)
    small, large = (best_seconds(lambda g=ground: document(calculate(INPUTS, g)), 5) for ground in (ten, hundred))
    levels = calculate(INPUTS, ten).found.capacity.tips_m.size
    return {"growth_at_10x": large / small, "ten_cpts_ms": 1000 * small, "tip_levels": levels}
