"""The dolphin in one soil, as a beam on springs in its weak and in its strong case."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.caching import cached
from geocore.core.errors import FieldPath, InputError
from geocore.core.formula import Expr, Sheet
from geocore.core.messages import msg
from geocore.dolphin.inputs import Fenders, Seabed
from geocore.dolphin.methods import steel
from geocore.dolphin.methods.actions import ForceLevels
from geocore.dolphin.methods.soil import Soil
from geocore.dolphin.methods.tube import Pile, Tube, tube_of
from geocore.piles.lateral import Beam, BeamSection, LateralPile


@dataclass(frozen=True, eq=False)
class PileInSoil:
    tube: Tube
    levels: ForceLevels
    weak: Beam
    """This is the corroded pile in weak, scoured soil."""
    strong: Beam
    """This is the new pile in strong soil."""

    @property
    def contacts(self) -> dict[tuple[Beam, float], str]:
        """It names each beam at each contact level. Those that are the same count once."""
        high_m, low_m = self.levels.high_contact_m, self.levels.low_contact_m
        contacts = {(self.weak, high_m): msg("weak soil")}
        contacts.setdefault((self.strong, high_m), msg("strong soil"))
        contacts.setdefault((self.strong, low_m), msg("strong soil, low contact"))
        contacts.setdefault((self.weak, low_m), msg("weak soil, low contact"))
        return contacts

    def twist_arm_m(self, fenders: Fenders) -> float:
        """The friction at the contact twists the pile. This is that torsion over the berthing force."""
        arm_mm = float(self.tube.diameter_mm[self.tube.piece_at(fenders.level_m)]) / 2
        arm_mm += (fenders.height_mm + fenders.panel_mm) * (fenders.count > 0)
        return fenders.friction * arm_mm / 1000

    @cached_property
    def sections(self) -> dict[Beam, Sheet]:
        """All load cases on one beam share its corroded section."""
        return self.sections_with(self.tube.wall_mm)

    def sections_with(self, wall_mm: Floats) -> dict[Beam, Sheet]:
        """Each sheet runs over both ends of every element. `wall_mm` has a wall for each piece of the tube."""
        tube, sheets = self.tube, {}
        sizes = (tube.diameter_mm, wall_mm, tube.yield_mpa, tube.loss_mm)
        length_m = float(tube.tops_m[0] - tube.bottoms_m[-1])
        for beam in {self.weak, self.strong}:
            diameter, wall, strength, loss = (values[np.repeat(beam.mesh.section, 2)] for values in sizes)
            sheets[beam] = steel.resistance(diameter, wall, strength, loss, tube.pile.steel, length_m)
        return sheets

    @cached_property
    def has_class_4(self) -> bool:
        tube = self.tube
        diameter, wall = Expr(tube.diameter_mm - 2 * tube.loss_mm), Expr(tube.wall_mm - tube.loss_mm)
        return bool((steel.section_class(Sheet(), diameter, wall, Expr(tube.yield_mpa)) == 4).any())


@cached
def _beam(pile: LateralPile) -> Beam:
    return Beam(pile)


def pile_in_soil(pile: Pile, seabed: Seabed, soil: Soil, levels: ForceLevels) -> PileInSoil:
    tube = tube_of(pile, seabed, soil.bed_level_m)
    _require_on_the_pile(levels, soil.bed_level_m, pile.top_level_m)
    try:
        weak = _beam(_lateral_pile(tube, seabed, soil, levels, weak=True))
        strong = weak if soil.is_low_estimate else _beam(_lateral_pile(tube, seabed, soil, levels, weak=False))
    except InputError as error:
        raise error.within("seabed", "layers" if seabed.profile is None else "profile") from None
    return PileInSoil(tube, levels, weak, strong)


def _require_on_the_pile(levels: ForceLevels, bed_m: float, top_m: float) -> None:
    fields: list[tuple[float, FieldPath]] = [
        (levels.high_contact_m, ("fenders", "level_m")),
        (levels.low_contact_m, ("fenders", "lowest_level_m")),
        (levels.line_m, ("mooring", "line_level_m")),
        *((own_m, ("own_loads",)) for own_m in levels.own_m),
    ]
    for level_m, field in fields:
        if not bed_m < level_m <= top_m:
            raise InputError(msg("A force must act on the pile, between the bed and its top."), *field)
    if levels.low_contact_m > levels.high_contact_m:
        raise InputError(msg("The lowest contact lies above the contact level."), "fenders", "lowest_level_m")


def _lateral_pile(tube: Tube, seabed: Seabed, soil: Soil, levels: ForceLevels, weak: bool) -> LateralPile:
    pile, loss = tube.pile, tube.loss_mm * weak
    second = steel.second_moment(Expr(tube.diameter_mm - 2 * loss), Expr(tube.diameter_mm - 2 * tube.wall_mm)).array
    sections = tuple(
        BeamSection(
            float(bottom),
            float(diameter) / 1000,
            pile.cans[can].bending_stiffness_knm2 or steel.YOUNGS_MODULUS_MPA * float(i) / 1e9,
        )
        for bottom, diameter, can, i in zip(tube.bottoms_m, tube.diameter_mm, tube.can, second, strict=True)
    )
    return LateralPile(
        pile.top_level_m,
        sections,
        soil.bed_level_m - seabed.allowance_m * weak,
        seabed.water_level_m,
        soil.layers,
        soil.bottom_level_m,
        seabed.water_unit_weight_kn_m3,
        seabed.per_layer,
        seabed.cyclic,
        seabed.weak_factor if weak else seabed.strong_factor,
        axial_compression_kn=pile.axial_force_kn,
        node_levels_m=(levels.high_contact_m, levels.low_contact_m, levels.line_m, *levels.own_m),
    )
