"""Tension piles over a site, for all four pile positions and the study of spacings: growth with the CPTs."""

from benchmarks.harness import best_seconds, site
from geocore.ground import Ground
from geocore.tension import SiteWorks, TensionInputs, calculate, document

INPUTS = TensionInputs(works=SiteWorks(excavation_level_m=-5, reduced_qc_limit_mpa=None), tip_step_m=0.25)


def _with_every_view(ground: Ground) -> list[object]:
    """A view is built only when it is read, and the study of spacings with it."""
    return [list(view.blocks) for view in document(calculate(INPUTS, ground)).views]


def measure() -> dict[str, float]:
    ten, hundred = site(10), site(100)
    small, large = (best_seconds(lambda g=ground: _with_every_view(g), 5) for ground in (ten, hundred))
    levels = calculate(INPUTS, ten).found.capacity.tips_m.size
    return {"growth_at_10x": large / small, "ten_cpts_ms": 1000 * small, "tip_levels": levels}
