"""Flow slides: the simple check of WBI 2017, the retrogression length, and how slopes compare."""

from dataclasses import dataclass

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.document import Status
from geocore.core.errors import InputError
from geocore.core.formula import Expr, Sheet, sqrt
from geocore.core.live import live
from geocore.core.numbers import fixed, nap
from geocore.ground.profile import within
from geocore.liquefaction.inputs import OtherSlope, Slope
from geocore.liquefaction.points import Points
from geocore.liquefaction.state import PSI_LIMIT

_LOOSEST_M = 5.0
_LEAST_SANDY_M = 1.0
_STEEPEST_COT = 4.0
# Down to each depth below the top of the slope [m]: the least cot α at which sand does not breach.
_BREACH = ((5, 2), (10, 2.5), (15, 3), (20, 3.5), (25, 4), (30, 4.7), (35, 5.4), (40, 6))


@dataclass(frozen=True)
class ScreeningStep:
    question: str
    finding: str
    outcome: str
    status: Status


@dataclass(frozen=True, eq=False)
class FlowSlide:
    top_level_m: float
    low_water_m: float
    steps: tuple[ScreeningStep, ...]
    geometry: Sheet
    retrogression: Sheet | None
    """None where the balance of areas has no solution; a warning then says why."""
    ratios: tuple[tuple[float, float], ...]
    """Per other slope: its probability over this slope's, of liquefaction flow and of breaching."""
    warnings: tuple[str, ...]

    @property
    def ruled_out(self) -> bool:
        """A slide can do no harm, or no step finds that it can happen."""
        return self.steps[0].status == "pass" or all(step.status == "pass" for step in self.steps[1:])

    @property
    def harmless_foreshore_m(self) -> float:
        """The width from which a slide can do no harm."""
        return float(self.geometry["x_line"] - self.geometry["x_slope"] + self.geometry["B"])

    @property
    def retreat_m(self) -> float | None:
        return None if self.retrogression is None else max(float(self.retrogression["L"]), 0.0)


def flow_slide(slope: Slope, points: Points, psi: Floats) -> FlowSlide:
    """`psi` is Robertson's published state parameter, to which the limit of −0.05 belongs."""
    profile = points.profile
    top_m = profile.ground_level_m if slope.top_level_m is None else slope.top_level_m
    water_m = profile.water_level_m if slope.low_water_m is None else slope.low_water_m
    above_water_m = float(np.clip(top_m - water_m, 0, slope.height_m))
    s = _geometry(slope, slope.height_m, slope.cot_slope, above_water_m)
    base_m = top_m - 1.5 * slope.height_m
    warnings = []
    if profile.bottom_level_m > base_m:
        warnings.append(f"The flow slide check looks down to {nap(base_m)}, below the end of {profile.name}.")
    if slope.height_m > _BREACH[-1][0]:
        warnings.append("The table for breaching ends at 40 m; its last value is used.")
    try:
        profile_after = retrogression(slope)
    except InputError as error:
        profile_after = None
        warnings.append(str(error))
    steps = (
        _harm(s),
        _steepness(slope),
        _shape(slope, s),
        _soil(points, psi, min(water_m, top_m), base_m),
        _breaching(slope),
    )
    ratios = tuple(_ratios(slope, other, float(s["H_R"]), above_water_m) for other in slope.others)
    return FlowSlide(top_m, water_m, steps, s, profile_after, ratios, tuple(warnings))


def _geometry(slope: Slope, height_m: float, cot_slope: float, above_water_m: float) -> Sheet:
    s = Sheet("Flow slide: the slope")
    height, cot = s.given("H", height_m, "m", "height of the slope"), s.given("cotα", cot_slope, "", "its cotangent")
    foreshore = s.given("B", live(slope).foreshore_m, "m", "width of the foreshore")
    design = height + s.given("Δh", above_water_m, "m", "height of the foreshore above low water")
    if slope.dike_height_m:
        dike = s.given("h", live(slope).dike_height_m, "m", "height of the dike")
        own = s.given("cotα_1", live(slope).dike_cot, "", "slope of the dike")
        design += 2 * dike * cot / s.step("cotα_2", (foreshore + 2 * dike * own) / (2 * dike), "", "slope above water")
    design = s.step("H_R", design, "m", "design height", "WBI 2017")
    s.step("cotα_max", 7 * (design / 24) ** (Expr(1.0) / 3), "", "flattest slope that can flow", "WBI 2017")
    line = 2 * height + (15 if height_m < 40 else 20) * (2 * height / 3)
    s.step("x_line", line, "m", "from the protected zone to the warning line, at H/3 above the bed", "WBI 2017")
    s.step("x_slope", foreshore + cot * (2 * height / 3), "m", "from that zone to the real slope, at that level")
    return s


def _step(question: str, finding: str, danger: bool) -> ScreeningStep:
    return ScreeningStep(question, finding, "yes" if danger else "no", "fail" if danger else "pass")


def _harm(s: Sheet) -> ScreeningStep:
    actual, needed = float(s["x_slope"]), float(s["x_line"])
    finding = f"At H/3 above the bed, the slope lies {fixed(actual, 1)} m away; {fixed(needed, 1)} m is needed."
    return _step("1. Could a slide do harm?", finding, actual < needed)


def _steepness(slope: Slope) -> ScreeningStep:
    # A slope lower than 5 m has no 5 m of height to be too steep over.
    cot = min(slope.steepest_cot or slope.cot_slope, slope.cot_slope)
    danger = cot < _STEEPEST_COT and slope.height_m >= 5
    finding = f"The steepest part is 1 : {cot:g}." if slope.height_m >= 5 else "The slope is lower than 5 m."
    return _step("2. Steeper than 1 : 4 over 5 m?", finding, danger)


def _shape(slope: Slope, s: Sheet) -> ScreeningStep:
    flattest = float(s["cotα_max"])
    finding = f"With HR = {fixed(float(s['H_R']), 1)} m, slopes to 1 : {fixed(flattest, 2)} can flow."
    return _step("3. Does the shape allow a flow?", finding, slope.cot_slope <= flattest)


def loosest_mean(points: Points, psi: Floats, top_level_m: float, bottom_level_m: float) -> float | None:
    """The highest mean ψ over 5 m of sand between two levels. Other soil in between is skipped."""
    ground_m = points.profile.ground_level_m
    inside = np.minimum(points.bottom_m, ground_m - bottom_level_m) - np.maximum(points.top_m, ground_m - top_level_m)
    sand = (inside > 0) & np.isfinite(psi)
    if not sand.any():
        return None
    along, area = (np.append(0, np.cumsum(values[sand])) for values in (inside, inside * psi))
    window = min(_LOOSEST_M, along[-1])
    starts = np.clip(np.append(along, along - window), 0, along[-1] - window)
    return float(np.max(np.interp(starts + window, along, area) - np.interp(starts, along, area)) / window)


def _sand_m(points: Points, psi: Floats, top_level_m: float, bottom_level_m: float) -> float:
    """The thickness of sand between two levels. A few sand-like readings in clay or peat are no sand."""
    ground_m = points.profile.ground_level_m
    inside = np.minimum(points.bottom_m, ground_m - bottom_level_m) - np.maximum(points.top_m, ground_m - top_level_m)
    sand = (inside > 0) & np.isfinite(psi)
    thickness_m = float(inside[sand].sum())
    return thickness_m if points.granular[sand].any() or thickness_m >= _LEAST_SANDY_M else 0.0


def _soil(points: Points, psi: Floats, water_m: float, base_m: float) -> ScreeningStep:
    question, profile = "4. Is the sand loose enough?", points.profile
    sand_m = _sand_m(points, psi, water_m, base_m)
    mean = loosest_mean(points, psi, water_m, base_m) if sand_m else None
    ground_m = profile.ground_level_m
    in_range = (ground_m - points.bottom_m < water_m) & (ground_m - points.top_m > base_m)
    without_psi = in_range & points.granular & np.isnan(psi if points.are_layers else points.fs_kpa)
    unknown = bool(without_psi.any()) and (points.are_layers or profile.layers_confirmed)
    unknown = unknown or bool(within([*points.unmeasured, *points.without_friction], water_m, base_m))
    if (unknown or profile.bottom_level_m > base_m or ground_m + _LEAST_SANDY_M < water_m) and (
        mean is None or mean <= PSI_LIMIT
    ):
        return ScreeningStep(
            question, "Part of the slope has no ψ, for lack of readings or of fs.", "unknown", "neutral"
        )
    if mean is None:
        return ScreeningStep(question, f"There is no sand from {nap(water_m)} to {nap(base_m)}.", "no", "pass")
    finding = f"The loosest {fixed(min(sand_m, _LOOSEST_M), 1)} m of sand has ψ = {fixed(mean, 3)}; the limit is −0.05."
    return _step(question, finding, mean > PSI_LIMIT)


def _breaching(slope: Slope) -> ScreeningStep:
    question = "5. Can the sand breach?"
    least = next((cot for depth_m, cot in _BREACH if slope.height_m <= depth_m), _BREACH[-1][1])
    if min(slope.steepest_cot or slope.cot_slope, slope.cot_slope) < least:
        return ScreeningStep(question, f"The slope is steeper than the 1 : {least:g} for its height.", "yes", "fail")
    sizes = ((slope.d50_um, slope.fine_d50_um), (slope.d15_um, slope.fine_d15_um))
    if any(size is not None and size <= fine for size, fine in sizes):
        return ScreeningStep(question, "The slope is flat enough, but the sand is fine-grained.", "yes", "fail")
    if None in (slope.d50_um, slope.d15_um):
        return ScreeningStep(question, "The slope is flat enough. Give D50 and D15.", "unknown", "neutral")
    return ScreeningStep(question, "The slope is flat enough, and the sand is coarse.", "no", "pass")


def retrogression(slope: Slope) -> Sheet:
    """Silvis & De Groot 1995: the area lost is c times the area deposited."""
    if slope.cot_gamma <= max(slope.cot_slope, slope.cot_beta):
        raise InputError("There is no retrogression length: the flat part after a slide must be the flattest slope.")
    s = Sheet("Flow slide: retrogression length")
    height = s.given("H", live(slope).height_m, "m", "height of the slope")
    steep = s.step("D", slope.steep_share * height, "m", "height of the steep part after the slide")
    flat = s.given("cotγ", live(slope).cot_gamma, "", "flat part after the slide")
    ratio = s.given("c", live(slope).area_ratio, "", "area lost over area deposited")
    a = s.step(
        "a", flat - s.given("cotα", live(slope).cot_slope, "", "slope before the slide"), "", "difference of slopes"
    )
    b = s.step(
        "b", flat - s.given("cotβ", live(slope).cot_beta, "", "steep part after the slide"), "", "difference of slopes"
    )
    k = s.step("K", ratio * height**2 + b * steep**2 / a, "m²", "constant of the balance")
    square = ratio**2 * height**2 + (1 - ratio) * k
    if (
        float(square) < 0
        or not float(steep) <= float(crossing := k / (ratio * height + sqrt(square))) <= slope.height_m
    ):
        raise InputError(
            "There is no retrogression length: no profile after a slide balances the areas for this slope."
        )
    depth = s.step("x", crossing, "m", "depth at which the new profile crosses the old", "Silvis & De Groot 1995")
    s.step("L", a * depth - b * steep, "m", "retreat of the top edge", "Silvis & De Groot 1995")
    return s


def _ratios(slope: Slope, other: OtherSlope, design_height_m: float, above_water_m: float) -> tuple[float, float]:
    height_m = other.height_m or slope.height_m
    other_design_m = float(_geometry(slope, height_m, other.cot_slope, min(above_water_m, height_m))["H_R"])
    steeper = (slope.cot_slope / other.cot_slope) ** slope.slope_exponent
    looser = 10 ** (slope.psi_decades * (other.psi_change or 0))
    flow = steeper * (other_design_m / design_height_m) ** slope.height_exponent * looser
    return flow, steeper * (height_m / slope.height_m) ** slope.breach_exponent
