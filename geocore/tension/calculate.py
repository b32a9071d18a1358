"""Inputs and ground in, a TensionResult out."""

from dataclasses import dataclass

from geocore.core.document import Check, Reservation
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.numbers import nap
from geocore.ground import Ground
from geocore.tension.capacity import first_enough
from geocore.tension.checks import checks_of
from geocore.tension.design import Design, design
from geocore.tension.examples import sheet_layers
from geocore.tension.inputs import TensionInputs
from geocore.tension.original import METHODS, SheetPile
from geocore.tension.remarks import design_warnings
from geocore.tension.reservations import reservations_of
from geocore.tension.wall import equivalent_plate


@dataclass(frozen=True, eq=False)
class TensionResult:
    inputs: TensionInputs
    found: Design | SheetPile | Sheet
    """By method: the standard's design, the sheet's pile, or the wall's plate."""
    required_tip_level_m: float | None = None
    tip_level_m: float | None = None
    """Where the checks hold."""
    checks: tuple[Check, ...] = ()
    warnings: tuple[str, ...] = ()
    """The texts of the reservations come first."""
    reservations: tuple[Reservation, ...] = ()


def calculate(inputs: TensionInputs, ground: Ground) -> TensionResult:
    if inputs.method == "wall":
        too_stiff = ("This plate matches the bending stiffness only; its axial stiffness is too high.",)
        return TensionResult(inputs, equivalent_plate(inputs.wall), warnings=too_stiff * inputs.wall.filled)
    if inputs.method == "sheet":
        return _as_sheet(inputs)
    found = design(inputs, ground)
    checks = checks_of(found, found.needs_piles)
    reservations = tuple(reservations_of(found, ground))
    warnings = (*(one.text for one in reservations), *design_warnings(found, reservations))
    return TensionResult(inputs, found, found.required_tip_m, found.tip_m, checks, warnings, reservations)


def _as_sheet(inputs: TensionInputs) -> TensionResult:
    pile = SheetPile(inputs, inputs.sheet_layers or sheet_layers())
    tips, typed = pile.tips_m, inputs.tip_level_m
    if typed is not None and not tips[-1] <= typed < pile.floor_m - 1e-3:
        limits = f"below the floor, {nap(pile.floor_m)}, and within the layers, down to {nap(tips[-1])}"
        raise InputError(f"The tip must lie {limits}.", "tip_level_m")
    resistances = {label.removesuffix(" method"): pile.capacity_kn(method) for method, label in METHODS.items()}
    resistances["clump"] = pile.clump_kn(tips)
    enough = [first_enough(resistance, pile.uplift_kn) for resistance in resistances.values()]
    required = None if None in enough else float(tips[max(filter(None, enough), default=0)])
    tip_m = next(level for level in (typed, required, float(tips[-1])) if level is not None)
    tip = pile.node_at(tip_m) - pile.head - 1
    checks = tuple(Check(label, pile.uplift_kn, float(values[tip]), "kN") for label, values in resistances.items())
    warning = "The sheet has no partial factors and no cut-off of qc. Design with the method NEN 9997-1."
    return TensionResult(inputs, pile, required, tip_m, checks, (warning,))
