"""Flow slides: the simple check of WBI 2017, the retrogression length, and how slopes compare."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.core.formula import Expr, Sheet, sqrt
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.core.numbers import fixed, nap
from geocore.ground.profile import within
from geocore.liquefaction.inputs import OtherSlope, Slope
from geocore.liquefaction.methods.points import Points
from geocore.liquefaction.methods.state import PSI_LIMIT, published_state

_LOOSEST_M = 5.0
_LEAST_SANDY_M = 1.0
_STEEPEST_COT = 4.0
# Each row holds a depth in m below the top of the slope, and the least cot α at which sand does not breach there.
_BREACH = ((5, 2), (10, 2.5), (15, 3), (20, 3.5), (25, 4), (30, 4.7), (35, 5.4), (40, 6))


@dataclass(frozen=True)
class ScreeningStep:
    """Each question asks whether there is a danger."""

    question: str
    finding: str
    outcome: Literal["yes", "no", "unknown"]


@dataclass(frozen=True, eq=False)
class FlowSlide:
    """This is one slope in one profile. Each part is solved when it is first asked for."""

    slope: Slope
    points: Points

    @property
    def top_level_m(self) -> float:
        return self.points.profile.ground_level_m if self.slope.top_level_m is None else self.slope.top_level_m

    @property
    def low_water_m(self) -> float:
        return self.points.profile.water_level_m if self.slope.low_water_m is None else self.slope.low_water_m

    @property
    def _above_water_m(self) -> float:
        return float(min(max(self.top_level_m - self.low_water_m, 0), self.slope.height_m))

    @property
    def _base_m(self) -> float:
        return self.top_level_m - 1.5 * self.slope.height_m

    @cached_property
    def geometry(self) -> Sheet:
        return _geometry(self.slope, self.slope.height_m, self.slope.cot_slope, self._above_water_m)

    @cached_property
    def _without_soil(self) -> tuple[ScreeningStep, ...]:
        return _harm(self.geometry), _steepness(self.slope), _shape(self.slope, self.geometry), _breaching(self.slope)

    @cached_property
    def _looseness(self) -> ScreeningStep:
        """The limit of −0.05 belongs to Robertson's published state parameter."""
        psi = published_state(self.points)["ψ"]
        return _soil(self.points, psi, min(self.low_water_m, self.top_level_m), self._base_m)

    @property
    def steps(self) -> tuple[ScreeningStep, ...]:
        harm, steepness, shape, breaching = self._without_soil
        return harm, steepness, shape, self._looseness, breaching

    @property
    def ruled_out(self) -> bool:
        """A slide can do no harm, or no step finds that it can happen. The soil is dearest, so it comes last."""
        harm, *causes = self._without_soil
        return harm.outcome == "no" or (all(one.outcome == "no" for one in causes) and self._looseness.outcome == "no")

    @property
    def harmless_foreshore_m(self) -> float:
        """From this width on, a slide can do no harm."""
        return float(self.geometry["x_line"] - self.geometry["x_slope"] + self.geometry["B"])

    @cached_property
    def _retrogression_or_cause(self) -> Sheet | str:
        try:
            return retrogression(self.slope)
        except InputError as error:
            return str(error)

    @property
    def retrogression(self) -> Sheet | None:
        """It is None where the balance of areas has no solution, and a warning then says why."""
        return found if isinstance(found := self._retrogression_or_cause, Sheet) else None

    @property
    def retreat_m(self) -> float | None:
        return None if self.retrogression is None else max(float(self.retrogression["L"]), 0.0)

    @cached_property
    def ratios(self) -> tuple[tuple[float, float], ...]:
        """Each other slope has its probability over this slope's, of liquefaction flow and of breaching."""
        design_height_m = float(self.geometry["H_R"])
        return tuple(_ratios(self.slope, other, design_height_m, self._above_water_m) for other in self.slope.others)

    @property
    def warnings(self) -> list[str]:
        profile, found = self.points.profile, []
        if profile.bottom_level_m > self._base_m:
            found.append(
                msg(
                    "The flow slide check looks down to {level}, below the end of {name}.",
                    level=nap(self._base_m),
                    name=profile.name,
                )
            )
        if self.slope.height_m > _BREACH[-1][0]:
            found.append(msg("The table for breaching ends at 40 m; its last value is used."))
        return [*found, cause] if isinstance(cause := self._retrogression_or_cause, str) else found


def _geometry(slope: Slope, height_m: float, cot_slope: float, above_water_m: float) -> Sheet:
    s = Sheet(msg("Flow slide: the slope"))
    height, cot = (
        s.given("H", height_m, "m", msg("height of the slope")),
        s.given("cotα", cot_slope, "", msg("its cotangent")),
    )
    foreshore = s.given("B", live(slope).foreshore_m, "m", msg("width of the foreshore"))
    design = height + s.given("Δh", above_water_m, "m", msg("height of the foreshore above low water"))
    if slope.dike_height_m:
        dike = s.given("h", live(slope).dike_height_m, "m", msg("height of the dike"))
        own = s.given("cotα_1", live(slope).dike_cot, "", msg("slope of the dike"))
        design += (
            2 * dike * cot / s.step("cotα_2", (foreshore + 2 * dike * own) / (2 * dike), "", msg("slope above water"))
        )
    design = s.step("H_R", design, "m", msg("design height"), "WBI 2017")
    s.step("cotα_max", 7 * (design / 24) ** (Expr(1.0) / 3), "", msg("flattest slope that can flow"), "WBI 2017")
    line = 2 * height + (15 if height_m < 40 else 20) * (2 * height / 3)
    s.step("x_line", line, "m", msg("from the protected zone to the warning line, at H/3 above the bed"), "WBI 2017")
    s.step("x_slope", foreshore + cot * (2 * height / 3), "m", msg("from that zone to the real slope, at that level"))
    return s


def _step(question: str, finding: str, danger: bool) -> ScreeningStep:
    return ScreeningStep(question, finding, "yes" if danger else "no")


def _harm(s: Sheet) -> ScreeningStep:
    actual, needed = float(s["x_slope"]), float(s["x_line"])
    finding = msg(
        "At H/3 above the bed, the slope lies {actual} m away; {needed} m is needed.",
        actual=fixed(actual, 1),
        needed=fixed(needed, 1),
    )
    return _step(msg("1. Could a slide do harm?"), finding, actual < needed)


def _steepness(slope: Slope) -> ScreeningStep:
    # A slope lower than 5 m has no 5 m of height to be too steep over.
    cot = min(slope.steepest_cot or slope.cot_slope, slope.cot_slope)
    danger = cot < _STEEPEST_COT and slope.height_m >= 5
    finding = (
        msg("The steepest part is 1 : {cot:g}.", cot=cot)
        if slope.height_m >= 5
        else msg("The slope is lower than 5 m.")
    )
    return _step(msg("2. Steeper than 1 : 4 over 5 m?"), finding, danger)


def _shape(slope: Slope, s: Sheet) -> ScreeningStep:
    flattest = float(s["cotα_max"])
    finding = msg(
        "With HR = {height} m, slopes to 1 : {cot} can flow.", height=fixed(float(s["H_R"]), 1), cot=fixed(flattest, 2)
    )
    return _step(msg("3. Does the shape allow a flow?"), finding, slope.cot_slope <= flattest)


def _thickness_between(points: Points, top_level_m: float, bottom_level_m: float) -> Floats:
    """It is negative for a point that lies outside the two levels."""
    ground_m = points.profile.ground_level_m
    return np.minimum(points.bottom_m, ground_m - bottom_level_m) - np.maximum(points.top_m, ground_m - top_level_m)


def loosest_mean(points: Points, psi: Floats, top_level_m: float, bottom_level_m: float) -> float | None:
    """This is the highest mean ψ over 5 m of sand between two levels. Other soil in between is skipped."""
    inside = _thickness_between(points, top_level_m, bottom_level_m)
    sand = (inside > 0) & np.isfinite(psi)
    if not sand.any():
        return None
    along, area = (np.append(0, np.cumsum(values[sand])) for values in (inside, inside * psi))
    window = min(_LOOSEST_M, along[-1])
    starts = np.clip(np.append(along, along - window), 0, along[-1] - window)
    return float(np.max(np.interp(starts + window, along, area) - np.interp(starts, along, area)) / window)


def _sand_m(points: Points, psi: Floats, top_level_m: float, bottom_level_m: float) -> float:
    """This is the thickness of sand between two levels. A few sand-like readings in clay or peat are no sand."""
    inside = _thickness_between(points, top_level_m, bottom_level_m)
    sand = (inside > 0) & np.isfinite(psi)
    thickness_m = float(inside[sand].sum())
    return thickness_m if points.granular[sand].any() or thickness_m >= _LEAST_SANDY_M else 0.0


def _soil(points: Points, psi: Floats, water_m: float, base_m: float) -> ScreeningStep:
    question, profile = msg("4. Is the sand loose enough?"), points.profile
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
        return ScreeningStep(question, msg("Part of the slope has no ψ, for lack of readings or of fs."), "unknown")
    if mean is None:
        return ScreeningStep(
            question, msg("There is no sand from {top} to {bottom}.", top=nap(water_m), bottom=nap(base_m)), "no"
        )
    finding = msg(
        "The loosest {thickness} m of sand has ψ = {psi}; the limit is −0.05.",
        thickness=fixed(min(sand_m, _LOOSEST_M), 1),
        psi=fixed(mean, 3),
    )
    return _step(question, finding, mean > PSI_LIMIT)


def _breaching(slope: Slope) -> ScreeningStep:
    question = msg("5. Can the sand breach?")
    least = next((cot for depth_m, cot in _BREACH if slope.height_m <= depth_m), _BREACH[-1][1])
    if min(slope.steepest_cot or slope.cot_slope, slope.cot_slope) < least:
        return ScreeningStep(
            question, msg("The slope is steeper than the 1 : {least:g} for its height.", least=least), "yes"
        )
    sizes = ((slope.d50_um, slope.fine_d50_um), (slope.d15_um, slope.fine_d15_um))
    if any(size is not None and size <= fine for size, fine in sizes):
        return ScreeningStep(question, msg("The slope is flat enough, but the sand is fine-grained."), "yes")
    if None in (slope.d50_um, slope.d15_um):
        return ScreeningStep(question, msg("The slope is flat enough. Give D50 and D15."), "unknown")
    return ScreeningStep(question, msg("The slope is flat enough, and the sand is coarse."), "no")


def retrogression(slope: Slope) -> Sheet:
    """By Silvis & De Groot 1995, the area lost is c times the area deposited."""
    if slope.cot_gamma <= max(slope.cot_slope, slope.cot_beta):
        raise InputError(
            msg("There is no retrogression length: the flat part after a slide must be the flattest slope.")
        )
    s = Sheet(msg("Flow slide: retrogression length"))
    height = s.given("H", live(slope).height_m, "m", msg("height of the slope"))
    steep = s.step("D", slope.steep_share * height, "m", msg("height of the steep part after the slide"))
    flat = s.given("cotγ", live(slope).cot_gamma, "", msg("flat part after the slide"))
    ratio = s.given("c", live(slope).area_ratio, "", msg("area lost over area deposited"))
    a = s.step(
        "a",
        flat - s.given("cotα", live(slope).cot_slope, "", msg("slope before the slide")),
        "",
        msg("difference of slopes"),
    )
    b = s.step(
        "b",
        flat - s.given("cotβ", live(slope).cot_beta, "", msg("steep part after the slide")),
        "",
        msg("difference of slopes"),
    )
    k = s.step("K", ratio * height**2 + b * steep**2 / a, "m²", msg("constant of the balance"))
    square = ratio**2 * height**2 + (1 - ratio) * k
    if (
        float(square) < 0
        or not float(steep) <= float(crossing := k / (ratio * height + sqrt(square))) <= slope.height_m
    ):
        raise InputError(
            msg("There is no retrogression length: no profile after a slide balances the areas for this slope.")
        )
    depth = s.step(
        "x", crossing, "m", msg("depth at which the new profile crosses the old"), msg("Silvis & De Groot 1995")
    )
    s.step("L", a * depth - b * steep, "m", msg("retreat of the top edge"), msg("Silvis & De Groot 1995"))
    return s


def _ratios(slope: Slope, other: OtherSlope, design_height_m: float, above_water_m: float) -> tuple[float, float]:
    height_m = other.height_m or slope.height_m
    other_design_m = float(_geometry(slope, height_m, other.cot_slope, min(above_water_m, height_m))["H_R"])
    steeper = (slope.cot_slope / other.cot_slope) ** slope.slope_exponent
    looser = 10 ** (slope.psi_decades * (other.psi_change or 0))
    flow = steeper * (other_design_m / design_height_m) ** slope.height_exponent * looser
    return flow, steeper * (height_m / slope.height_m) ** slope.breach_exponent
