"""The bollard, its cross tube, its top plate and their welds, as in the original sheet, in N and mm."""

from geocore.core.errors import InputError
from geocore.core.formula import Expr, Operand, Sheet, cos, maximum, radians, sin, sqrt
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.dolphin.inputs import Bollard
from geocore.dolphin.methods.detail_stresses import FORCES, ring_section, stress_check, tube_section
from geocore.dolphin.methods.findings import Kind


def bollard_checks(bollard: Bollard, force_kn: Operand, pile_diameter_mm: Operand) -> dict[Kind, list[Sheet]]:
    """Each part has four cases: the line runs along and then across the cross tube, first level and then upward."""
    if bollard.eccentricity_mm + bollard.tube_diameter_mm / 2 > float(pile_diameter_mm) / 2:
        raise InputError(msg("The bollard does not fit within the pile."), "bollard", "eccentricity_mm")
    section = Sheet()
    tube_section(section, bollard, "bollard")
    cases = [
        _case(bollard, section, force_kn, pile_diameter_mm, across, upward)
        for across in (False, True)
        for upward in (False, True)
    ]
    return {kind: [case[kind] for case in cases] for kind in cases[0]}


def _case(
    bollard: Bollard, section: Sheet, force_kn: Operand, pile_diameter_mm: Operand, across: bool, upward: bool
) -> dict[Kind, Sheet]:
    line = Sheet()
    force = line.given("F", force_kn, "kN", msg("design line force"))
    angle = line.step(
        "θ",
        radians(live(bollard).line_angle_deg if upward else 0),
        "rad",
        msg("the line's angle, across the cross tube") if across else msg("the line's angle, along the cross tube"),
    )
    level, lift = (
        line.step("H", force * cos(angle), "kN", msg("level part")),
        line.step("Z", force * sin(angle), "kN", msg("upward part")),
    )
    above = line.given("x_1", live(bollard).above_plate_m, "m", msg("line above the top plate"))
    below = line.given("x_2", live(bollard).below_plate_m, "m", msg("cross tube below it"))
    top = line.step("R_top", level * (above + below) / below, "kN", msg("reaction of the top plate"))
    low = line.step("R_h", level * above / below, "kN", msg("level reaction of the cross tube"))
    whole = line.step("R", sqrt(low**2 + lift**2), "kN", msg("its whole reaction"))
    pile = line.given("D", pile_diameter_mm / 1000, "m", msg("diameter of the pile"))
    offset = line.given("e", live(bollard).eccentricity_mm / 1000, "m", msg("off its axis"))
    shear = (pile / 2 + offset) / pile * (whole if across else lift)
    axial = Expr(0.0) if across else low

    sheets: dict[Kind, Sheet] = {}
    loaded: dict[Kind, tuple[Expr, Expr, Expr]] = {
        "bollard": (lift, maximum(level, low), level * above),
        "bollard_cross_tube": (axial, shear, shear * (pile / 2 - offset)),
        "weld_cross_tube": (axial / 2, shear, Expr(0.0)),
    }
    for kind, forces in loaded.items():
        s = sheets[kind] = line.copy()
        for (symbol, unit, label), value in zip(FORCES, forces, strict=True):
            s.step(symbol, value, unit, label)
        if kind == "weld_cross_tube":
            ring_section(s, live(bollard).tube_diameter_mm, live(bollard).weld_mm, "throat")
            stress_check(s, s.given("f_vw", live(bollard).weld_strength_mpa, "MPa", msg("weld strength")))
        else:
            s.steps += section.steps
            stress_check(s, s["f_y"])

    s = sheets["top_plate"] = line.copy()
    thickness = s.given("t_p", live(bollard).top_plate_mm, "mm", msg("top plate"))
    stress = s.step(
        "σ",
        1000 * top / (2 * s.given("D_t", live(bollard).tube_diameter_mm, "mm", msg("tube")) * thickness),
        "MPa",
        msg("stress"),
    )
    s.step(
        "a_min",
        stress * thickness / s.given("f_vw", live(bollard).weld_strength_mpa, "MPa", msg("weld strength")),
        "mm",
        msg("weld that it needs"),
    )
    weld = sheets["weld_top_plate"] = s.copy()
    weld.step(
        "UC",
        weld["a_min"] / weld.given("a", live(bollard).top_plate_weld_mm, "mm", msg("its throat")),
        "",
        msg("unity check"),
        limit=1,
    )
    s.step(
        "UC",
        stress / s.given("f_y", live(bollard).yield_mpa, "MPa", msg("yield strength")),
        "",
        msg("unity check"),
        limit=1,
    )
    return sheets
