"""Inputs and ground in, a LiquefactionResult out."""

import math
from dataclasses import dataclass

from geocore.core.arrays import Floats
from geocore.core.document import Check, Reservation
from geocore.core.errors import InputError
from geocore.core.formula import SparseSheet
from geocore.ground import Ground
from geocore.ground.profile import Profile
from geocore.ground.site import covered_names
from geocore.liquefaction.assessment import (
    Assessment,
    Site,
    Variant,
    assess,
    assess_site,
    check_of,
    points_of,
    state_of,
)
from geocore.liquefaction.boulanger_idriss import GRAVITY_M_S2
from geocore.liquefaction.driving import Driving, driving_of
from geocore.liquefaction.flow_slide import FlowSlide, flow_slide
from geocore.liquefaction.inputs import LiquefactionInputs
from geocore.liquefaction.original import sheet_density, sheet_state
from geocore.liquefaction.remarks import warnings_of
from geocore.liquefaction.reservations import reservations_of
from geocore.liquefaction.state import published_density
from geocore.vibrations.inputs import VibrationsInputs
from geocore.vibrations.prediction import Prediction, rounded_up_m
from geocore.vibrations.resonance import resonance


@dataclass(frozen=True, eq=False)
class LiquefactionResult:
    inputs: LiquefactionInputs
    main: Assessment
    """Of the profile that is shown."""
    site: Site
    """The profiles that the verdict covers."""
    compared: Site
    """Those, or for a layer table that is judged alone, all layer tables."""
    driving: Driving | None
    """None for an earthquake."""
    distance_m: float | None
    """Where FSliq is drawn: at the planned distance, or without one at the safe distance."""
    acceleration_m_s2: float
    """At that distance, or of the earthquake. Without a given earthquake, what the site can just take."""
    opinions: dict[Variant, Assessment]
    density: SparseSheet
    state: SparseSheet
    as_sheet: tuple[SparseSheet, SparseSheet]
    """Density and state parameter per layer, as the original sheets compute them."""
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
    def resonating(self) -> list[bool]:
        """Per hammer, whether it may bring loose sand here into resonance."""
        return [bool(resonance(one, self.site.profiles, False)) for one in self.predictions]

    @property
    def level_m(self) -> Floats:
        return self.main.capacity.points.level_m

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
        if not self.inputs.has_load:
            return []
        return [check_of(self.site.governing, self.acceleration_m_s2, self.inputs.required_fs)]

    def fs_of(self, found: Assessment) -> float | None:
        """Of the governing band; None without such a band, or without a load."""
        return found.governing_m_s2 / self.acceleration_m_s2 if found.band and self.inputs.has_load else None

    def distance_for(self, found: Assessment, prediction: Prediction) -> float:
        """Beyond it, FS meets the required value."""
        return prediction.safe_distance_m("a", found.governing_m_s2 / self.inputs.required_fs)


def calculate(
    inputs: LiquefactionInputs, ground: Ground, vibrations: VibrationsInputs | None = None
) -> LiquefactionResult:
    """`vibrations` holds the inputs of the calculation that `inputs.vibrations` names, if it names one."""
    site, main = _site_and_shown(inputs, ground)
    driving = driving_of(inputs, vibrations) if inputs.loading == "pile_driving" else None
    distance_m, acceleration = _load(inputs, site, driving)
    others: list[Variant] = ["sheet_repaired", "bi2014"] if inputs.method == "sheet" else []
    others += ["nceer"] if driving is None else []
    opinions = {variant: assess(inputs, main.profile, variant) for variant in others}

    where, layers = main.capacity.points, points_of(main.profile, True)
    state = state_of(where)
    density = published_density(where, where.granular & (where.are_layers | state.valid), inputs.estimates)
    slide = flow_slide(inputs.slope, where, state["ψ"]) if inputs.flow_slide else None
    reservations = reservations_of(inputs, ground, site, driving, distance_m, acceleration)
    warnings = [reservation.text for reservation in reservations]
    warnings += warnings_of(inputs, site, main, driving, acceleration, reservations)
    return LiquefactionResult(
        inputs,
        main,
        site,
        _compared(inputs, ground, site),
        driving,
        distance_m,
        acceleration,
        opinions,
        density,
        state,
        (sheet_density(layers), sheet_state(layers)),
        slide,
        tuple(reservations),
        (*warnings, *(slide.warnings if slide else ())),
    )


def _site_and_shown(inputs: LiquefactionInputs, ground: Ground) -> tuple[Site, Assessment]:
    site = assess_site(inputs, ground, covered_names(ground, inputs.cpts, inputs.profile))
    if inputs.profile is None and site.assessed:
        return site, site.governing
    if inputs.profile is not None or not site.unusable:
        shown = assess(inputs, ground.profile(inputs.profile, "profile"), inputs.method)
        if site.assessed:
            return site, shown
    raise InputError(str(site.unusable[min(site.unusable)]), "cpts")


def _compared(inputs: LiquefactionInputs, ground: Ground, site: Site) -> Site:
    if any(profile.trace is not None for profile in site.profiles):
        return site
    # A typed table without qc was made for another calculation.
    tables = [name for name in ground.names if name not in ground.cpt_names]
    return Site(assess_site(inputs, ground, tables).assessed, {})


def _load(inputs: LiquefactionInputs, site: Site, driving: Driving | None) -> tuple[float | None, float]:
    """The distance and the acceleration. Without a given load, those at which the site just holds."""
    allowed_m_s2 = site.governing.governing_m_s2 / inputs.required_fs
    if driving is None:
        if inputs.pga_g is not None:
            return None, inputs.pga_g * GRAVITY_M_S2
        return None, GRAVITY_M_S2 if allowed_m_s2 == math.inf else allowed_m_s2
    distance_m = inputs.distance_m
    if distance_m is None:
        safe_m = driving.prediction.safe_distance_m("a", allowed_m_s2)
        distance_m = rounded_up_m(safe_m) if 0 < safe_m < math.inf else min(inputs.distances_m)
    if (acceleration := float(driving.prediction.acceleration_m_s2(distance_m))) < 1e-12:
        raise InputError("At this distance the prediction leaves no vibration at all.", "distance_m")
    return distance_m, acceleration
