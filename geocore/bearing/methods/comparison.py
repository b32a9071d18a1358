"""The other piles and the other edition are held against the same requirement, on the same CPTs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from geocore.bearing.inputs import Pile
from geocore.bearing.methods.assessment import Assessment
from geocore.bearing.methods.pile_properties import has_factors
from geocore.core.errors import InputError
from geocore.piles.classes import EDITIONS, Edition


@dataclass(frozen=True, eq=False)
class Comparison:
    """A key holds the index of a pile and an edition that has factors for it."""

    assessments: dict[tuple[int, Edition], Assessment]
    refused: dict[tuple[int, Edition], InputError]


def compare(own: Assessment, piles: Sequence[Pile]) -> Comparison:
    chosen, found = own.site.design, Comparison({}, {})
    for index, pile in enumerate(piles):
        has_one_set_of_factors = pile.pile_class.in_2017 == pile.pile_class.in_2025
        for edition in (edition for edition in EDITIONS if has_factors(pile, edition)):
            design = replace(chosen, pile=pile, edition=chosen.edition if has_one_set_of_factors else edition)
            try:
                found.assessments[index, edition] = own if design == chosen else own.with_design(design)
            except InputError as error:
                found.refused[index, edition] = error
    return found
