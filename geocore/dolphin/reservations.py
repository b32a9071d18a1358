"""What could turn a dolphin's checks and is not checked: in the ship, the fenders and the steel details."""

from collections.abc import Iterable, Iterator, Sequence

from geocore.core.arrays import running_integral
from geocore.core.document import Check, Reservation
from geocore.core.live import live
from geocore.core.numbers import fixed, nap
from geocore.dolphin import loads
from geocore.dolphin.assessment import Assessment, trial_checks
from geocore.dolphin.energy import fender_curve
from geocore.dolphin.inputs import DolphinInputs
from geocore.dolphin.inputs_ship import Fenders

# The block coefficient of real ships, from a slender ferry to a barge, and that of a usual one.
_LEAST_BLOCK, _MOST_BLOCK, _USUAL_BLOCK = 0.4, 1.0, 0.75
_ENERGY_MARGIN = 1.1
_HARD_FENDER_MM, _PARALLEL_APPROACH_DEG = 150, 5


def worst_of(checks: Iterable[Check]) -> Check:
    return max(checks, key=lambda check: (check.severity, check.label))


def outcome_of(check: Check) -> str:
    """A sentence on the worst check of a variant."""
    if check.unity is None:
        return "The pile then has no equilibrium."
    return f"{check.label} is then {check.unity_text}."


def fender_reservations(fenders: Fenders) -> list[Reservation]:
    if not fenders.count:
        return []
    deflection, reaction, energy = fender_curve(fenders, 1 / fenders.count)
    work_knm = running_integral(reaction, deflection / 100 * fenders.height_mm / 1000)[-1]
    if energy[-1] <= _ENERGY_MARGIN * work_knm:
        return []
    return [
        Reservation(
            "impossible_fender",
            f"The fender is to take {energy[-1]:.0f} kNm.",
            f"Its reaction and height allow about {work_knm:.0f} kNm.",
            "Check its energy: take “Rated energy”, “Rated reaction”, “Height” and the curve from the maker.",
        )
    ]


def load_reservations(inputs: DolphinInputs, site: Sequence[Assessment], holds: bool) -> list[Reservation]:
    """A doubtful choice counts only where the design holds, and would fail without it."""
    found = _impossible_ship(inputs, max(site, key=lambda one: one.actions.energy_knm))
    for kind, variant, unchecked, effect, remedy in _doubtful_choices(inputs, site) if holds else ():
        worst = worst_of(check for one in site for check in trial_checks(variant, one.actions.soil))
        if not worst.passes:
            found.append(Reservation(kind, unchecked, f"{effect} {outcome_of(worst)}", remedy))
    return found


def _impossible_ship(inputs: DolphinInputs, assessment: Assessment) -> list[Reservation]:
    ship = inputs.ship
    block = loads.block_coefficient(ship)
    if _LEAST_BLOCK <= block <= _MOST_BLOCK:
        return []
    sizes = {name: float(getattr(live(ship), name)) for name in ("length_overall_m", "beam_m", "draught_m")}
    scale = (block / _USUAL_BLOCK) ** (1 / 3)
    scaled = {name: scale * size for name, size in (sizes | {"length_bp_m": float(ship.length_bp)}).items()}
    # A larger hull may not float here. It then gets the least keel clearance.
    depth_m = max(inputs.seabed.low_water_m - assessment.actions.soil.bed_level_m, 1.01 * scaled["draught_m"])
    energy_knm = float(loads.berthing_energy(ship.model_copy(update=scaled), depth_m)["E_d"])
    mass = fixed(float(live(ship).mass_t), 0)
    size = " × ".join(f"{one:g}" for one in sizes.values())
    return [
        Reservation(
            "impossible_ship",
            f"No ship of {size} m displaces {mass} t: its block coefficient is {block:.2f}.",
            f"A hull that fits gives about {energy_knm:.0f} kNm, not {assessment.actions.energy_knm:.0f}.",
            "Correct “Displacement”, or “Length overall”, “Beam” and “Draught”.",
        )
    ]


def _doubtful_choices(
    inputs: DolphinInputs, site: Sequence[Assessment]
) -> Iterator[tuple[str, DolphinInputs, str, str, str]]:
    """The kind, the inputs without that choice, and the reservation's three texts."""
    ship, mooring, fenders = inputs.ship, inputs.mooring, inputs.fenders
    wind_kn = float(site[0].actions.wind["F_w"]) * inputs.factors.wind_load
    if mooring.wind_acts == "none" and wind_kn > 0:
        yield (
            "wind_left_out",
            inputs.replace(mooring=mooring.replace(wind_acts="both")),
            "The wind on the ship is not put on the pile.",
            f"It can add a design force of {wind_kn:.0f} kN.",
            "Set “Wind on the ship acts”, or a “Wind speed” of 0 if no ship stays moored.",
        )
    elif mooring.wind_method == "eau" and mooring.wind_angle_deg != 90:
        yield (
            "wind_angle",
            inputs.replace(mooring=mooring.replace(wind_angle_deg=90)),
            "The wind coefficients hold for 90° only.",
            "The wind can also blow square to the ship.",
            "Set “Wind angle” to 90, or use OCIMF with the drag for this angle.",
        )
    if any(can.bending_stiffness_knm2 for can in inputs.cans):
        yield (
            "typed_stiffness",
            inputs.replace(cans=[can.replace(bending_stiffness_knm2=None) for can in inputs.cans]),
            "A section has a typed EI.",
            "The tube itself, new or corroded, has another.",
            "Empty “EI” under “Sections of the tube”.",
        )
    deck_m = inputs.seabed.low_water_m + float(live(mooring).exposed_height_m)
    if fenders.lowest_level_m is None and fenders.level_m > deck_m:
        yield (
            "contact_above_ship",
            inputs.replace(fenders=fenders.replace(lowest_level_m=deck_m)),
            "At low water, the contact level lies above the ship.",
            f"It may strike at {nap(deck_m)}.",
            "Give “Lowest contact”.",
        )
    most_percent = max(found.absorption.deflection_percent for one in site for found in one.analysis.berthings)
    if ship.softness < 1 and most_percent / 100 * fenders.height_mm > _HARD_FENDER_MM:
        yield (
            "soft_fender",
            inputs.replace(ship=ship.replace(softness=1)),
            f"The fender deflects over {_HARD_FENDER_MM} mm.",
            "The hull may take none of the energy.",
            "Set “Softness” to 1.",
        )
    if ship.berth_factor < 1 and ship.angle_deg > _PARALLEL_APPROACH_DEG:
        yield (
            "open_berth",
            inputs.replace(ship=ship.replace(berth_factor=1)),
            f"The ship berths at over {_PARALLEL_APPROACH_DEG}°.",
            "The water may not cushion it.",
            "Set “Berth” to 1.",
        )


def detail_reservations(assessment: Assessment) -> list[Reservation]:
    inputs, tube = assessment.analysis.inputs, assessment.analysis.tube
    found = [
        Reservation(
            "class_4_detail",
            f"{one.check.label}: its section is of class 4, and its local buckling is not checked.",
            f"It can buckle before it yields, where its unity check is {one.check.unity_text}.",
            "Choose a thicker “Tube wall”.",
        )
        for one in assessment.findings
        if one.case is None
        and any(step.symbol == "class" for step in one.sheet.steps)
        and float(one.sheet["class"]) == 4
    ]
    if not (inputs.check_mount and inputs.fenders.count):
        return found
    piece = tube.piece_at(inputs.fenders.level_m)
    slenderness = tube.diameter_mm[piece] / tube.wall_mm[piece]
    ratio = inputs.mount.tube_diameter_mm / tube.diameter_mm[piece]
    effect = "The pile's wall may be weaker there than its check says."
    if not inputs.mount.stiffener_mm and not 10 < slenderness < 50:
        unchecked = f"The pile's D/t at the fender is {slenderness:.0f}, but the joint's rule holds from 10 to 50."
        found.append(
            Reservation("joint_slenderness", unchecked, effect, "It needs stiffeners: give “Stiffener length”.")
        )
    if not 0.2 < ratio < 1:
        unchecked = (
            f"The fender tube is {ratio:.2f} times as wide as the pile, but the joint's rule holds from 0.2 to 1."
        )
        found.append(Reservation("joint_diameter", unchecked, effect, "Choose another “Tube diameter”."))
    return found
