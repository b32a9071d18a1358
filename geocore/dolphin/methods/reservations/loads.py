"""What could turn a dolphin's checks: a ship or a fender that cannot exist."""

from geocore.core.arrays import running_integral
from geocore.core.checks import Reservation
from geocore.core.live import live
from geocore.core.messages import Numeral, joined, msg
from geocore.core.numbers import fixed
from geocore.dolphin.inputs import Fenders, Ship
from geocore.dolphin.methods.absorption import fender_curve
from geocore.dolphin.methods.actions import Actions
from geocore.dolphin.methods.berthing_energy import berthing_energy, block_coefficient

# The block coefficient of real ships runs from that of a slender ferry to that of a barge.
_LEAST_BLOCK, _MOST_BLOCK, _USUAL_BLOCK = 0.4, 1.0, 0.75
_ENERGY_MARGIN = 1.1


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
            msg("The fender is to take {energy:.0f} kNm.", energy=energy[-1]),
            msg("Its reaction and height allow about {energy:.0f} kNm.", energy=work_knm),
            msg("Check its energy: take “Rated energy”, “Rated reaction”, “Height” and the curve from the maker."),
        )
    ]


def ship_reservations(ship: Ship, low_water_m: float, actions: Actions) -> list[Reservation]:
    block = block_coefficient(ship)
    if _LEAST_BLOCK <= block <= _MOST_BLOCK:
        return []
    sizes = {name: float(getattr(live(ship), name)) for name in ("length_overall_m", "beam_m", "draught_m")}
    scale = (block / _USUAL_BLOCK) ** (1 / 3)
    scaled = {name: scale * size for name, size in (sizes | {"length_bp_m": float(ship.length_bp)}).items()}
    # A larger hull may not float here. It then gets the least keel clearance.
    depth_m = max(low_water_m - actions.soil.bed_level_m, 1.01 * scaled["draught_m"])
    energy_knm = float(berthing_energy(ship.model_copy(update=scaled), depth_m)["E_d"])
    mass = fixed(float(live(ship).mass_t), 0)
    size = joined((Numeral(f"{one:g}") for one in sizes.values()), " × ")
    return [
        Reservation(
            "impossible_ship",
            msg(
                "No ship of {size} m displaces {mass} t: its block coefficient is {block:.2f}.",
                size=size,
                mass=mass,
                block=block,
            ),
            msg(
                "A hull that fits gives about {fitting:.0f} kNm, not {typed:.0f}.",
                fitting=energy_knm,
                typed=actions.energy_knm,
            ),
            msg("Correct “Displacement”, or “Length overall”, “Beam” and “Draught”."),
        )
    ]
