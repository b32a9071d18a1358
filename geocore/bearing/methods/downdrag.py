"""Negative skin friction follows NEN 9997-1, 7.3.2.2."""

from dataclasses import dataclass, replace

import numpy as np

from geocore.bearing.inputs import Friction
from geocore.core.arrays import Floats
from geocore.core.caching import cached
from geocore.core.errors import InputError
from geocore.core.formula import Expr, Sheet, either
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.ground.profile import Profile
from geocore.ground.soil_table import with_high_weights
from geocore.piles.site_works import SiteWorks, effective_stress_after_kpa

_CLAUSE = "7.3.2.2"
_LEAST_COEFFICIENT = 0.25
_SLICE_M = 0.05
_FACTOR_SINGLE, _FACTOR_GROUP = 1.0, 1.2


@dataclass(frozen=True, eq=False)
class Slices:
    """The soil along the shaft is cut into slices. `level_m` holds the edges; the rest holds at the middles."""

    level_m: Floats
    effective_kpa: Floats
    coefficient: Floats
    """This is K0 tan δ, and at least 0.25."""

    def single_kn_m(self, bottom_m: Floats) -> Floats:
        """It gives the friction down to a level, per metre of perimeter."""
        return self._down_to(bottom_m, np.cumsum(self.coefficient * self.effective_kpa * -np.diff(self.level_m)))

    def unloading_kpa(self, bottom_m: Floats, perimeter_over_area: float) -> Floats:
        """The piles of a group take this stress off the soil: d(Δσ)/dz = O K0 tan δ (σ′v − Δσ) / A."""
        decay = np.exp(perimeter_over_area * self.coefficient * np.diff(self.level_m))
        unloading = [0.0]
        for kept, stress in zip(decay.tolist(), self.effective_kpa.tolist(), strict=True):
            unloading.append(unloading[-1] * kept + stress * (1 - kept))
        return self._down_to(bottom_m, np.array(unloading[1:]))

    def _down_to(self, bottom_m: Floats, running: Floats) -> Floats:
        return np.asarray(np.interp(-bottom_m, -self.level_m, np.append(0, running)))


@cached
def _heavier(profile: Profile) -> Profile:
    return replace(profile, layers=tuple(map(with_high_weights, profile.layers)))


def slices(
    profile: Profile, friction: Friction, works: SiteWorks, delta_over_phi: float, start_m: float, end_m: float
) -> Slices:
    if friction.high_weights:
        profile = _heavier(profile)
    edges = np.concatenate([np.arange(start_m, end_m, -_SLICE_M), profile.tops_m, [end_m, profile.water_level_m]])
    edges = np.unique(np.clip(edges, end_m, start_m))[::-1]
    middles = (edges[1:] + edges[:-1]) / 2
    phi = np.radians(profile.parameter("phi_deg")[profile.layer_index(middles)])
    if np.isnan(phi).any():
        raise InputError(
            msg(
                "Negative friction needs φ′ of the layer at {level} in {cpt}.",
                level=nap(middles[np.isnan(phi)][0]),
                cpt=profile.name,
            )
        )
    coefficient = (1 - np.sin(phi)) * np.sqrt(works.ocr_at(middles)) * np.tan(delta_over_phi * phi)
    stress = effective_stress_after_kpa(profile, works, middles)
    return Slices(edges, stress, np.maximum(coefficient, _LEAST_COEFFICIENT))


def negative_friction(s: Sheet, friction: Friction, soil: Slices | None, start_m: float, bottom_m: Floats) -> None:
    """It adds F_nk and F_nk;d to a sheet that has the shaft's section. `soil` is None where no stress is needed."""
    if friction.negative == "none":
        s.given("F_nk", np.zeros(bottom_m.size), "kN", msg("negative friction: the ground will not settle"))
        s.given("F_nk;d", np.zeros(bottom_m.size), "kN", msg("design negative friction"))
        return
    perimeter = s["O_shaft"]
    top = s.given("z_0", start_m, "m NAP", msg("top of the shaft in the soil"))
    bottom = s.solved("z_nk", bottom_m, "m NAP", msg("bottom of the negative zone"))
    height = s.step("h", top - bottom, "m", msg("thickness of the settling layers"))
    factor: Floats | float = _FACTOR_SINGLE
    if soil is None:
        force = perimeter * height * s.given("a", live(friction).adhesion_kpa, "kPa", msg("adhesion of the slip layer"))
    else:
        mean = soil.single_kn_m(bottom_m) / np.maximum(height.array, 1e-9)
        force = perimeter * height * s.solved("τ_nk", mean, "kPa", msg("mean of max(0.25, K0 tan δ) σ′v"), _CLAUSE)
        if friction.negative == "group":
            force, factor = _in_group(s, soil, friction.spacing_m, force)
    force = s.step("F_nk", force, "kN", msg("characteristic negative friction"), _CLAUSE)
    s.step("F_nk;d", s.given("γ_f;nk", factor, "", msg("load factor")) * force, "kN", msg("design negative friction"))


def check_spacing(friction: Friction, diameter_m: float) -> None:
    if friction.negative == "group" and friction.spacing_m <= diameter_m:
        raise InputError(msg("At this spacing the piles overlap."), "friction", "spacing_m")


def _in_group(s: Sheet, soil: Slices, spacing_m: float, single: Expr) -> tuple[Expr, Floats]:
    """The group rule holds at the tips where the piles stand close enough for it."""
    spacing = s.given("s_pile", spacing_m, "m", msg("pile spacing"))
    reach = s.step("s_group", (10 * s["d"] * s["h"]) ** 0.5, "m", msg("spacing below which the piles act as a group"))
    area = s.step("A", spacing**2, "m²", msg("area per pile"))
    stress = soil.unloading_kpa(s["z_nk"].array, float(s["O_shaft"] / area))
    unloading = s.solved("Δσ'_v", stress, "kPa", msg("stress that the group takes off the soil"), _CLAUSE)
    grouped = spacing_m < reach.array
    return either(grouped, area * unloading, single), np.where(grouped, _FACTOR_GROUP, _FACTOR_SINGLE)
