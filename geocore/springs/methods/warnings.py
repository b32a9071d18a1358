"""A warning tells what the springs leave out of the bearing calculation under them."""

from geocore.core.messages import msg
from geocore.piles.pile import PileSection


def pile_warnings(pile: PileSection, group_settlement_mm: float) -> list[str]:
    warnings = []
    if group_settlement_mm:
        warnings.append(
            msg(
                "The group settlement s2 of {settlement:g} mm is not in the vertical spring.",
                settlement=group_settlement_mm,
            )
        )
    if pile.shape != "round" and pile.length_m not in (None, pile.width_m):
        warnings.append(msg("The horizontal springs are for a load against the pile's short side."))
    return warnings


def excavation_warnings(excavation_level_m: float | None) -> list[str]:
    if excavation_level_m is None:
        return []
    return [msg("The horizontal springs start at the excavation, but use qc as measured before digging.")]
