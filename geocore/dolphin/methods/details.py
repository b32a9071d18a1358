"""The checks in which the soil plays no part: the wind on the fenders, and the steel details."""

from dataclasses import dataclass

from geocore.core.formula import Expr, Operand, Sheet
from geocore.core.live import highest, live
from geocore.core.messages import msg
from geocore.dolphin.inputs import Bollard, FenderMount, Fenders
from geocore.dolphin.methods.actions import Actions, SteadyLoad
from geocore.dolphin.methods.bollard import bollard_checks
from geocore.dolphin.methods.fender_mount import mount_checks
from geocore.dolphin.methods.findings import Finding, check_of, detail_finding
from geocore.dolphin.methods.tube import Tube


@dataclass(frozen=True, eq=False)
class Details:
    """A detail that is not checked is None."""

    mount: FenderMount | None
    bollard: Bollard | None
    berthing_angle_deg: Operand


def findings_above_the_soil(details: Details, tube: Tube, actions: Actions) -> list[Finding]:
    fenders, cans = actions.fenders, tube.pile.cans
    found = [_wind_on_fenders(fenders, load) for load in actions.steady if load.kind == "wind_onto" and fenders.count]
    if details.mount is not None:
        piece = tube.piece_at(fenders.level_m)
        can = live(cans[tube.can[piece]])
        wall_mm = can.wall_mm - float(tube.loss_mm[piece])
        sheets = mount_checks(details.mount, fenders, details.berthing_angle_deg, wall_mm, can.yield_mpa)
        found += [detail_finding(kind, [sheet]) for kind, sheet in sheets.items()]
    if details.bollard is not None:
        pull = highest([load.design_kn for load in actions.steady if load.pulls_bollard] or [Expr(0.0)])
        parts = bollard_checks(details.bollard, pull, live(cans[0]).diameter_mm)
        found += [detail_finding(kind, cases) for kind, cases in parts.items()]
    return found


def _wind_on_fenders(fenders: Fenders, wind: SteadyLoad) -> Finding:
    """A steady force above the fenders' reaction presses them flat."""
    s = Sheet()
    force = s.given("F_w", wind.characteristic_kn, "kN", msg("wind on this dolphin"))
    force = s.step("F_d", s.given("γ_F", wind.load_factor, "", msg("load factor")) * force, "kN", msg("design force"))
    reached = min(max(point.reaction_percent for point in fenders.curve) / 100, 1)
    rated = s.given(
        "R_R", live(fenders).reaction_kn * reached, "kN", msg("rated reaction, as far as the curve reaches it")
    )
    soft = s.given("c_soft", live(fenders).soft_factor, "", msg("factor of the soft case"))
    reaction = s.step(
        "R", s.given("n", fenders.count, "", msg("fenders")) * soft * rated, "kN", msg("reaction of soft fenders")
    )
    unity = s.step("UC", force / reaction, "", msg("unity check"), limit=1)
    return Finding(check_of("wind_on_fenders", float(force), float(reaction), "kN", unity), lambda: s)
