"""The unity checks on the pile, each in its governing load case, with the sheet that leads to it."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.core.document import Check
from geocore.core.formula import Operand, Sheet
from geocore.core.live import highest, live
from geocore.core.numbers import nap
from geocore.dolphin.cases import Analysis, Berthing, LoadCase
from geocore.dolphin.inputs import DolphinInputs

ENERGY, STRENGTH, BUCKLING, COLLAPSE = "Berthing energy", "Pile strength", "Local buckling", "Soil collapse"
TOP, TIP, EQUILIBRIUM = "Top displacement", "Tip displacement", "Equilibrium"
IN_THE_SOIL = (ENERGY, STRENGTH, BUCKLING, COLLAPSE, TOP, TIP, EQUILIBRIUM)
WIND_ON_FENDERS = "Wind on the fenders"
STEEL_SYMBOLS = {STRENGTH: "UC_strength", BUCKLING: "UC_buckling"}


@dataclass(frozen=True, eq=False)
class Finding:
    check: Check
    where: str
    sheet: Sheet
    case: LoadCase | None = None
    point: int | None = None
    """Where the sheet runs along the pile: the element end that governs."""
    profile: str | None = None
    """The CPT or layer table that it holds for. None if the soil is typed here, or plays no part."""

    @cached_property
    def worked(self) -> Sheet:
        title = f"{self.check.label}: {self.where}" if self.where else self.check.label
        title = title if self.profile is None else f"{title} ({self.profile})"
        return self.sheet.copy(title) if self.point is None else self.sheet.at(self.point, title)


def worst_findings(findings: Iterable[Finding]) -> list[Finding]:
    """One for each check, the governing one first. A case without a value leaves no pass, but a failure stands."""
    worst: dict[str, Finding] = {}
    for finding in sorted(findings, key=_gravity):
        worst.setdefault(finding.check.label, finding)
    return sorted(worst.values(), key=lambda one: (-one.check.severity, one.check.label))


def _gravity(finding: Finding) -> tuple[bool, float, str]:
    return finding.check.passes, -finding.check.severity, finding.profile or ""


def pile_findings(analysis: Analysis, energy_knm: Operand) -> list[Finding]:
    """Of every case, those at a cut-off force too."""
    found = [
        _energy(berthing, case, energy_knm) for berthing, case in zip(analysis.berthings, analysis.cases, strict=False)
    ]
    return found + [finding for case in analysis.cases for finding in case_findings(analysis, case)]


def without_cut_off(analysis: Analysis, findings: list[Finding]) -> list[Finding]:
    """If the ship is not stopped, its force is unknown, and of the berthing checks only the energy has a value."""
    berthing = analysis.cases[: len(analysis.berthings)]
    if (cut_off := next((case for case in berthing if case.is_cut_off), None)) is None:
        return findings
    return [
        _no_value(one.check.label, cut_off) if one.case in berthing and one.check.label != ENERGY else one
        for one in findings
    ]


def _no_value(label: str, case: LoadCase) -> Finding:
    s = Sheet()
    s.given("z_F", case.level_m, "m NAP", "level of the force; this case has no result")
    return Finding(Check(label, math.nan, 1.0, ""), case.name, s, case)


def wind_findings(inputs: DolphinInputs, wind_kn: Operand) -> list[Finding]:
    """A steady force above the fenders' reaction presses them flat."""
    fenders = inputs.fenders
    if not fenders.count or inputs.mooring.wind_acts not in ("both", "fenders") or float(wind_kn) <= 0:
        return []
    s = Sheet()
    force = s.given("F_w", wind_kn, "kN", "wind on this dolphin")
    force = s.step(
        "F_d", s.given("γ_F", live(inputs.factors).wind_load, "", "load factor") * force, "kN", "design force"
    )
    reached = min(max(point.reaction_percent for point in fenders.curve) / 100, 1)
    rated = s.given("R_R", live(fenders).reaction_kn * reached, "kN", "rated reaction, as far as the curve reaches it")
    soft = s.given("c_soft", live(fenders).soft_factor, "", "factor of the soft case")
    reaction = s.step("R", s.given("n", fenders.count, "", "fenders") * soft * rated, "kN", "reaction of soft fenders")
    unity = s.step("UC", force / reaction, "", "unity check", limit=1)
    return [Finding(Check(WIND_ON_FENDERS, float(force), float(reaction), "kN", unity), "Wind onto the berth", s)]


def fitting_finding(cases: list[Sheet]) -> Finding:
    worst = max(cases, key=lambda sheet: float(sheet["UC"]))
    return Finding(Check(worst.title, float(worst["UC"]), 1.0, "", highest([case["UC"] for case in cases])), "", worst)


def _energy(berthing: Berthing, case: LoadCase, energy_knm: Operand) -> Finding:
    found, s = berthing.absorption, Sheet()
    design = s.given("E_d", energy_knm, "kNm", "design berthing energy")
    s.given("c_F", berthing.fender_factor, "", "factor on the fender's reaction and energy")
    s.solved(
        "s", found.deflection_percent, "%", "fender's deflection where the ship stops, or the last that can be had"
    )
    s.solved("E_F", found.fender_energy_knm, "kNm", "energy in the fenders there")
    s.solved("E_pile", found.pile_energy_knm, "kNm", "area under the pile's curve there")
    s.solved("F", found.peak_force_kn, "kN", "largest force on the way")
    capacity = s.solved("E_Rd", found.capacity_knm, "kNm", "the most that fenders and pile take together")
    unity = s.step("UC", design / capacity, "", "unity check", limit=1) if found.capacity_knm > 0 else None
    return Finding(Check(ENERGY, float(design), found.capacity_knm, "kNm", unity), berthing.name, s, case)


def _force_sheet(case: LoadCase) -> Sheet:
    s = Sheet()
    s.given("z_F", case.level_m, "m NAP", "level of the force")
    force = s.given("F_k", case.characteristic_kn, "kN", "characteristic force")
    s.step("F_d", s.given("γ_F", case.load_factor, "", "load factor") * force, "kN", "design force")
    return s


def case_findings(analysis: Analysis, case: LoadCase) -> Iterator[Finding]:
    inputs, (collapse_kn, pivot_m) = analysis.inputs, case.collapse
    if collapse_kn < math.inf:
        s = _force_sheet(case)
        s.solved("z_r", pivot_m, "m NAP", "level about which the pile turns")
        ultimate = s.solved("F_u", collapse_kn, "kN", "collapse force: the limiting pressure above it, less that below")
        allowed = s.step(
            "F_Rd", ultimate / s.given("γ_R", case.soil_factor, "", "soil factor"), "kN", "design resistance"
        )
        unity = s.step("UC", s["F_d"] / allowed, "", "unity check", limit=1) if collapse_kn > 0 else None
        yield Finding(Check(COLLAPSE, case.design_kn, float(allowed), "kN", unity), case.name, s, case)
    if (along := analysis.steel_along(case)) is None or case.design is None:
        if case.design_kn <= collapse_kn:
            yield Finding(Check(EQUILIBRIUM, case.design_kn, 0, "kN"), case.name, _force_sheet(case), case)
        yield from (_no_value(label, case) for label in STEEL_SYMBOLS if label == STRENGTH or analysis.has_class_4)
    else:
        for label, symbol in STEEL_SYMBOLS.items():
            if label == STRENGTH or analysis.has_class_4:
                point = int(np.argmax(along[symbol].array))
                where = f"{case.name}, at {nap(case.design.level_m[point])}"
                yield Finding(Check(label, float(along[symbol].array[point]), 1.0, ""), where, along, case, point)
    if case.service is None:
        yield from (_no_value(label, case) for label in (TOP, TIP))
    else:
        for label, end, limit_mm in ((TOP, 0, live(inputs).top_limit_mm), (TIP, -1, live(inputs).tip_limit_mm)):
            s = _force_sheet(case)
            moved = s.solved(
                "y", 1000 * abs(case.service.displacement_m[end]), "mm", "displacement under the characteristic force"
            )
            unity = s.step("UC", moved / s.given("y_lim", limit_mm, "mm", "limit"), "", "unity check", limit=1)
            yield Finding(Check(label, float(moved), float(limit_mm), "mm", unity), case.name, s, case)
