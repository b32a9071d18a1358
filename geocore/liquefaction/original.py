"""The original sheets' conventions: one row a layer, a fixed exponent, no fines, no caps, and their stress slip."""

from typing import Any

import numpy as np

from geocore.core.arrays import Mask
from geocore.core.formula import Expr, Sheet, SparseSheet, either, exp, log10
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.core.sheets import original_sheet
from geocore.ground import Layer, ProfileInputs
from geocore.ground.classification import behaviour_index
from geocore.liquefaction.inputs import LiquefactionInputs, Slope, Triggering
from geocore.liquefaction.methods import boulanger_idriss as bi
from geocore.liquefaction.methods.capacity import Capacity
from geocore.liquefaction.methods.points import Points
from geocore.liquefaction.methods.state import grain_correction, lunne_density
from geocore.vibrations.inputs.hammer import Hammer

SOUNDINGS = ("DKMP09", "DKMP17", "DKMP21", "VH3")
PSI_LIMIT = -0.1
_ATMOSPHERE_KPA = 100
_SOURCE = msg("original sheet")
# Here Cσ has its pole, and CRR is already 1e5.
_POLE = 300


def example_profile(sounding: str, sheet: dict[str, Any] | None = None) -> ProfileInputs:
    """Without a given sheet, the layers come from the Robertson sheet if there is one, since that also has fs."""
    kind = "robertson" if sounding in SOUNDINGS[:2] else "idriss_boulanger"
    given = (sheet or original_sheet("liquefaction", f"liq_{kind}_{sounding.lower()}"))["inputs"]
    layers = [
        Layer(
            name=row["id"],
            top_level_m=row["top_m_NAP"],
            soil=row["soil"],
            unit_weight_kn_m3=row["gamma_dry_kN_m3"],
            saturated_unit_weight_kn_m3=row["gamma_sat_kN_m3"],
            qc_mpa=round(row["qc_kPa"] / 1000, 12),
            fs_mpa=round(row["fs_kPa"] / 1000, 12) if "fs_kPa" in row else None,
        )
        for row in given["layers"]
    ]
    bottom_m = given["layers"][-1]["bottom_m_NAP"]
    return ProfileInputs(
        name=sounding, layers=tuple(layers), bottom_level_m=bottom_m, water_level_m=given["water_level_m_NAP"]
    )


def example(sounding: str) -> LiquefactionInputs:
    models = ("PVE 2350VM", "IHC S120", "PVE 105M", "PVE 2070", "ICE 36RF")
    trial = original_sheet("vibrations", "vib_measured_ijmuiden")["inputs"]
    return LiquefactionInputs(
        profile=sounding,
        method="sheet",
        hammers=tuple(Hammer(model=model) for model in models),
        triggering=Triggering(fines=False),
        flow_slide=sounding in SOUNDINGS[:2],
        slope=Slope(
            top_level_m=trial["water_level_m_NAP"],
            height_m=trial["water_depth_at_toe_m"],
            cot_slope=trial["cot_slope_steepest"],
        ),
    )


def _stress_sheet(points: Points, valid: Mask, repaired: bool) -> Sheet:
    """The sheet calls the soil's whole weight effective, and adds the water pressure to it for the total stress."""
    s = points.new_sheet()
    depth, total, effective, qc = points.given(valid)
    if not repaired:
        total, effective = 2 * total - effective, total
    bi.given(s, depth, total, effective, qc, _ATMOSPHERE_KPA)
    factor = s.step("C_N", (s["p_a"] / s["σ'_v"]) ** 0.67, "", msg("overburden factor"), _SOURCE)
    s.step(
        "q_c1Ncs", factor * s["q_c"] / s["p_a"], "", msg("normalised cone resistance, without a fines term"), _SOURCE
    )
    return s


def sheet_capacity(points: Points, magnitude: float, settings: Triggering, repaired: bool = False) -> Capacity:
    """Dry sand gets an FS too. `repaired` mends the stresses and nothing else."""
    valid = points.computable.copy()
    trial = _stress_sheet(points, valid, repaired)
    q = trial["q_c1Ncs"].array
    trial.step("C_σ", bi.overburden_coefficient(Expr(np.minimum(q, _POLE))), "", "")
    valid[valid] = (q < _POLE) & (bi.overburden_correction(trial).array > 0)

    s = _stress_sheet(points, valid, repaired)
    moment = bi.given_magnitude(s, magnitude)
    bi.own_or(s, "r_d", live(settings).own_rd, bi.shallow_stress_reduction(s), msg("stress reduction"))
    decay = exp(-moment / 4)
    scaling = either(points.granular[valid], 6.9 * decay - 0.058, 1.12 * decay + 0.828)
    bi.own_or(s, "MSF", live(settings).own_msf, scaling, msg("magnitude scaling factor"), _SOURCE)
    s.step("C_σ", bi.overburden_coefficient(s["q_c1Ncs"]), "", msg("overburden coefficient"), _SOURCE)
    s.step("K_σ", bi.overburden_correction(s), "", msg("overburden correction"), _SOURCE)
    s.step("CRR", bi.resistance_curve(s["q_c1Ncs"]), "", msg("cyclic resistance ratio"), _SOURCE)
    return Capacity(valid, s, points, valid & points.granular, _cyclic_stress, _unless_too_dense)


def repaired_capacity(points: Points, magnitude: float, settings: Triggering) -> Capacity:
    return sheet_capacity(points, magnitude, settings, repaired=True)


def _unless_too_dense(s: Sheet, value: Expr, otherwise: Expr) -> Expr:
    """This is the test of `sheet_capacity` as a formula, for a layer that is made denser in a workbook."""
    return either(s["q_c1Ncs"] < _POLE, either(Expr(0.0) < s["K_σ"], value, otherwise), otherwise)


def _cyclic_stress(s: Sheet, acceleration: Expr) -> Expr:
    return bi.cyclic_stress(s, acceleration) / (s["MSF"] * s["K_σ"])


def sheet_density(points: Points) -> SparseSheet:
    valid = points.computable & points.granular
    s = _stress_sheet(points, valid, repaired=False)
    lunne_density(s)
    return SparseSheet(valid, s)


def sheet_state(points: Points) -> SparseSheet:
    """The sheets normalise qc, not qt − σv, and have their own formula and limit for ψ."""
    valid = points.computable & points.granular & (points.fs_kpa > 0)
    trial = _stress_sheet(points, valid, repaired=False)
    valid[valid] = trial["q_c"].array > trial["σ_v"].array
    s = _stress_sheet(points, valid, repaired=False)
    friction = s.given("f_s", points.fs_kpa[valid], "kPa", msg("sleeve friction"))
    friction = s.step("F", 100 * friction / (s["q_c"] - s["σ_v"]), "%", msg("normalised friction ratio"))
    index = s.step("I_c", behaviour_index(s["q_c1Ncs"], friction), "", msg("soil behaviour index"))
    correction = s.step("K_c", grain_correction(index), "", msg("grain correction"))
    clean = s.step("Q_cs", correction * s["q_c1Ncs"], "", msg("clean-sand equivalent"))
    s.step("ψ", 0.485 - 0.314 * log10(clean), "", msg("state parameter"), _SOURCE, limit=PSI_LIMIT)
    return SparseSheet(valid, s)


def liquefiable_by_state(points: Points, state: SparseSheet) -> list[str]:
    """A layer gets "yes" if it is loose and under water, and no text if it has no ψ."""
    is_loose = points.wet & (state["ψ"] >= PSI_LIMIT)
    return [
        "" if not valid else msg("yes") if loose else msg("no")
        for valid, loose in zip(state.valid, is_loose, strict=True)
    ]
