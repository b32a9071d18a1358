"""What a tension pile calculation finds. What only one tab shows is solved when that tab asks for it."""

from dataclasses import dataclass, field
from functools import cached_property

from geocore.core.checks import Check, Reservation
from geocore.core.formula import Sheet
from geocore.tension.inputs import TensionInputs
from geocore.tension.methods.capacity import Shaft
from geocore.tension.methods.design import Design
from geocore.tension.methods.heave import PitHeave
from geocore.tension.methods.spacings import SpacingStudy, spacing_study
from geocore.tension.methods.spring import AxialSpring
from geocore.tension.methods.swell import SwellCurves, Swelling
from geocore.tension.methods.wall import equivalent_plate
from geocore.tension.original.pile import OriginalPile


@dataclass(frozen=True, eq=False)
class TensionResult:
    inputs: TensionInputs
    found: Design | OriginalPile | Sheet
    """Depending on the method, it is the standard's design, the sheet's pile, or the wall's plate."""
    required_tip_level_m: float | None = None
    tip_level_m: float | None = None
    """The checks stand at this level."""
    checks: tuple[Check, ...] = ()
    warnings: tuple[str, ...] = ()
    """The texts of the reservations come first."""
    reservations: tuple[Reservation, ...] = ()
    swelling: Swelling | None = field(default=None, kw_only=True)
    heave: PitHeave | None = field(default=None, kw_only=True)
    shown: int = field(default=0, kw_only=True)
    """This profile of the design is shown in detail."""
    spring: AxialSpring | None = field(default=None, kw_only=True)

    @property
    def design(self) -> Design:
        """Only the standard's method has one."""
        assert isinstance(self.found, Design)
        return self.found

    @property
    def shown_shaft(self) -> Shaft:
        return self.design.capacity.shafts[self.shown]

    @cached_property
    def spacing_study(self) -> SpacingStudy:
        head_m = float(self.shown_shaft.slices.edges_m[0])
        return spacing_study(self.design, self.inputs.factors, self.inputs.spacings_m[1], head_m)

    @cached_property
    def swell_curves(self) -> SwellCurves | None:
        return None if self.swelling is None else self.swelling.curves()

    @cached_property
    def plate_as_sheet(self) -> Sheet:
        return equivalent_plate(self.inputs.wall, as_sheet=True)
