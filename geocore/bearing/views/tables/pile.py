"""These tables show the one pile that is chosen."""

from geocore.bearing.methods.close_up import CloseUp, FrictionPerLayer
from geocore.bearing.methods.limit_states import LimitStates
from geocore.bearing.methods.settlement import AxialPile
from geocore.core.document import Column, Table
from geocore.core.messages import msg


def load_settlement_tables(states: LimitStates) -> list[Table]:
    return [
        _load_settlement_table(msg("Serviceability limit state (characteristic resistance)"), states.serviceability),
        _load_settlement_table(msg("Ultimate limit state (design resistance)"), states.ultimate),
    ]


def _load_settlement_table(title: str, pile: AxialPile) -> Table:
    rows = pile.table()
    columns = [
        Column(msg("Tip settlement"), rows.tip_settlement_mm, "mm", 1),
        Column(msg("Head settlement"), rows.head_settlement_mm, "mm", 1),
        Column(msg("Tip"), rows.tip_kn, "kN"),
        Column(msg("Shaft"), rows.shaft_kn, "kN"),
        Column(msg("Total"), rows.total_kn, "kN"),
    ]
    return Table(title, columns)


def shaft_table(found: FrictionPerLayer) -> Table:
    columns = [
        Column(msg("Layer"), [layer.label for layer in found.layers]),
        Column(msg("Top"), found.tops_m, "m NAP", 2),
        Column(msg("Bottom"), found.bottoms_m, "m NAP", 2),
        Column(msg("Mean of αs qc;z;a"), found.mean_kpa, "kPa", 1),
        Column(msg("Calculated friction"), found.friction_kn, "kN"),
    ]
    return Table(msg("Positive friction per layer, on the shaft's perimeter"), columns)


def soft_ground_table(found: CloseUp) -> list[Table]:
    if not (stretches := found.soft_ground):
        return []
    columns = [
        Column(msg("Top"), [stretch.top_m for stretch in stretches], "m NAP", 2),
        Column(msg("Bottom"), [stretch.bottom_m for stretch in stretches], "m NAP", 2),
        Column(msg("Settlement"), [stretch.settlement_mm for stretch in stretches], "mm", 1),
    ]
    remark = msg(
        "s = Σ CR h log((σ′v + Δσ) / σ′v), with CR 0.3 in peat and 0.15 in clay, σ′v at least 5 kPa, and "
        "Δσ = 10 kPa plus the surcharge. It only sorts the ground that settles from the rest, and is no "
        "prediction."
    )
    return [Table(msg("Soft ground at {cpt}", cpt=found.resistance.profile.name), columns, remark)]
