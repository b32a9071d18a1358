"""What a liquefaction calculation found. What only one tab shows is solved when that tab asks for it."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Literal

from geocore.core.arrays import Floats
from geocore.core.checks import Check, Reservation
from geocore.core.errors import InputError
from geocore.core.formula import Expr, SparseSheet
from geocore.core.live import live
from geocore.ground import Ground
from geocore.ground.profile import Profile
from geocore.liquefaction.inputs import LiquefactionInputs
from geocore.liquefaction.methods.assessment import Assessment, Demand, Site, assess, assessed_layer_tables, capacity_of
from geocore.liquefaction.methods.boulanger_idriss import GRAVITY_M_S2
from geocore.liquefaction.methods.capacity import Capacity, CapacityMethod, published_capacity
from geocore.liquefaction.methods.consequences import Severity
from geocore.liquefaction.methods.driving import Driving
from geocore.liquefaction.methods.flow_slide import FlowSlide
from geocore.liquefaction.methods.nceer import nceer_capacity
from geocore.liquefaction.methods.points import Points, points_of
from geocore.liquefaction.methods.state import published_density, published_state
from geocore.liquefaction.methods.workbook_formulas import WorkbookFormulas, layer_formulas
from geocore.liquefaction.original import repaired_capacity, sheet_capacity, sheet_density, sheet_state
from geocore.vibrations.methods.prediction import Prediction
from geocore.vibrations.methods.resonance import resonance

Variant = Literal["bi2014", "sheet", "sheet_repaired", "nceer"]
VARIANTS: dict[Variant, CapacityMethod] = {
    "bi2014": published_capacity,
    "sheet": sheet_capacity,
    "sheet_repaired": repaired_capacity,
    "nceer": nceer_capacity,
}


@dataclass(frozen=True, eq=False)
class LiquefactionResult:
    inputs: LiquefactionInputs
    ground: Ground
    main: Assessment
    """This is the profile that is shown."""
    site: Site
    """The verdict covers these profiles."""
    driving: Driving | None
    """It is None for an earthquake."""
    distance_m: float | None
    """FSliq is drawn at the planned distance, or without one at the safe distance."""
    demand: Demand
    slide: FlowSlide | None
    reservations: tuple[Reservation, ...]
    warnings: tuple[str, ...]

    @property
    def profile(self) -> Profile:
        return self.main.profile

    @property
    def prediction(self) -> Prediction | None:
        return None if self.driving is None else self.driving.prediction

    @property
    def predictions(self) -> tuple[Prediction, ...]:
        return () if self.driving is None else self.driving.predictions

    @property
    def acceleration_m_s2(self) -> float:
        return self.demand.acceleration_m_s2

    @property
    def level_m(self) -> Floats:
        return self.main.points.level_m

    @property
    def fs(self) -> Floats:
        return self.main.fs(self.acceleration_m_s2)

    @property
    def governing_fs(self) -> float | None:
        return self.fs_of(self.main)

    @property
    def safe_distance_m(self) -> float | None:
        return None if self.prediction is None else self.distance_for(self.main, self.prediction)

    @property
    def governing_cpt(self) -> str:
        return self.site.governing.profile.name

    @property
    def site_governing_fs(self) -> float | None:
        return self.fs_of(self.site.governing)

    @property
    def site_safe_distance_m(self) -> float | None:
        return None if self.prediction is None else self.distance_for(self.site.governing, self.prediction)

    @property
    def checks(self) -> list[Check]:
        return [self.demand.check(self.site.governing)] if self.demand.is_given else []

    def fs_of(self, found: Assessment) -> float | None:
        """This is the governing band's FS. It is None without such a band, or without a load."""
        return found.governing_m_s2 / self.acceleration_m_s2 if found.band and self.inputs.has_load else None

    def distance_for(self, found: Assessment, prediction: Prediction) -> float:
        """Beyond it, FS meets the required value."""
        return prediction.safe_distance_m("a", found.governing_m_s2 / self.inputs.required_fs)

    def severity_of(self, found: Assessment) -> Severity:
        if found not in self._severities:
            self._severities[found] = found.severity(self.acceleration_m_s2)
        return self._severities[found]

    @cached_property
    def _severities(self) -> dict[Assessment, Severity]:
        return {}

    @cached_property
    def formulas(self) -> WorkbookFormulas:
        inputs, vibration = live(self.inputs), None
        acceleration = inputs.pga_g * GRAVITY_M_S2 if inputs.pga_g else Expr(self.acceleration_m_s2)
        if self.prediction is not None and self.distance_m is not None:
            vibration = self.prediction.sheet(inputs.distance_m or self.distance_m)
            acceleration = vibration["a"]
        layers = layer_formulas(self.main, inputs.least_thickness_m, inputs.depth_limit_m)
        return WorkbookFormulas(self.main, layers, self.prediction, vibration, acceleration, inputs.required_fs)

    @cached_property
    def resonating(self) -> list[bool]:
        """It says for each hammer whether it may bring loose sand here into resonance."""
        return [bool(resonance(one, self.site.profiles, False)) for one in self.predictions]

    @property
    def _covers_a_cpt(self) -> bool:
        return any(profile.trace is not None for profile in self.site.profiles)

    @property
    def has_profiles_to_compare(self) -> bool:
        if self._covers_a_cpt:
            return len(self.site.assessed) + len(self.site.unusable) > 1
        return len(list(islice(assessed_layer_tables(self.ground, self.site.rules), 2))) > 1

    @cached_property
    def compared(self) -> Site:
        """This is the site, or for a layer table that is judged alone, all layer tables."""
        if self._covers_a_cpt:
            return self.site
        tables = assessed_layer_tables(self.ground, self.site.rules)
        return Site(self.site.rules, {one.profile.name: one for one in tables}, {})

    @property
    def other_variants(self) -> list[Variant]:
        others: list[Variant] = ["sheet_repaired", "bi2014"] if self.inputs.method == "sheet" else []
        return [*others, "nceer"] if self.driving is None else others

    @cached_property
    def opinions(self) -> dict[Variant, Assessment]:
        """The other methods judge the shown profile too. One that has no answer there is left out."""
        found = {}
        for variant in self.other_variants:
            with suppress(InputError):
                found[variant] = assess(self.profile, replace(self.site.rules, method=VARIANTS[variant]))
        return found

    def worked_capacity(self, variant: Variant) -> Capacity:
        """This is the capacity of the shown profile, with the formula of each step."""
        inputs = self.inputs
        return capacity_of(self.main.points.with_formulas, VARIANTS[variant], inputs.magnitude, inputs.triggering)

    @cached_property
    def worked_density_and_state(self) -> tuple[SparseSheet, SparseSheet]:
        points = self.main.points.with_formulas
        return published_density(points, self.inputs.estimates), published_state(points)

    @cached_property
    def density(self) -> SparseSheet:
        return published_density(self.main.points, self.inputs.estimates)

    @property
    def state(self) -> SparseSheet:
        return published_state(self.main.points)

    @property
    def layers(self) -> Points:
        return points_of(self.profile, True)

    @cached_property
    def sheet_density_percent(self) -> Floats:
        """Each layer has the relative density that the original sheets give it."""
        return 100 * sheet_density(self.layers)["R_e"]

    @cached_property
    def sheet_state(self) -> SparseSheet:
        return sheet_state(self.layers)
