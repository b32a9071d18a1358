"""Inputs and ground in, a LiquefactionResult out."""

from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.core.formula import SparseSheet
from geocore.core.numbers import rounded_down
from geocore.ground import Ground
from geocore.ground.cpt import GAP_M
from geocore.ground.profile import Profile, water_warnings
from geocore.liquefaction.boulanger_idriss import GRAVITY_M_S2
from geocore.liquefaction.capacity import Capacity, published_capacity
from geocore.liquefaction.consequences import Severity, severity
from geocore.liquefaction.flow_slide import FlowSlide, flow_slide
from geocore.liquefaction.governing import Band, governing_band
from geocore.liquefaction.inputs import LiquefactionInputs, Triggering
from geocore.liquefaction.nceer import nceer_capacity
from geocore.liquefaction.original import sheet_capacity, sheet_density, sheet_state
from geocore.liquefaction.points import Points, points
from geocore.liquefaction.state import published_density, published_state
from geocore.vibrations.inputs import VibrationsInputs
from geocore.vibrations.prediction import Prediction, predictions

Variant = Literal["bi2014", "sheet", "sheet_repaired", "nceer"]
_SHORT_CPT_M = 10.0
_CALIBRATED_MAGNITUDES = (5.9, 9.0)
_CALIBRATED_DEPTH_M, _CALIBRATED_STRESS_KPA = 12, 147


@dataclass(frozen=True, eq=False)
class Assessment:
    """One profile by one method."""

    capacity: Capacity
    critical_m_s2: Floats
    """The acceleration at which FS is 1; NaN where nothing can liquefy, and below the depth limit."""
    bottom_m: Floats
    """The depth to which each point counts."""
    band: Band | None

    def fs(self, acceleration_m_s2: float) -> Floats:
        return self.critical_m_s2 / acceleration_m_s2

    def severity(self, acceleration_m_s2: float) -> Severity:
        top_m = np.minimum(self.capacity.points.top_m, self.bottom_m)
        return severity(top_m, self.bottom_m, self.fs(acceleration_m_s2), self.capacity["q_c1Ncs"])


@dataclass(frozen=True, eq=False)
class LiquefactionResult:
    inputs: LiquefactionInputs
    main: Assessment
    acceleration_m_s2: float
    """Of the earthquake, or at the planned distance."""
    prediction: Prediction | None
    """None for an earthquake."""
    predictions: tuple[Prediction, ...]
    cautious: Prediction | None
    """The same hammer at 95 %, with the damping of CUR 166's table."""
    opinions: dict[Variant, Assessment]
    site: dict[str, Assessment | InputError]
    density: SparseSheet
    state: SparseSheet
    as_sheet: tuple[SparseSheet, SparseSheet]
    """Density and state parameter per layer, as the original sheets compute them."""
    slide: FlowSlide | None
    unknowns: tuple[str, ...]
    """Why a result that meets the requirement is still no pass."""
    warnings: tuple[str, ...]

    @property
    def profile(self) -> Profile:
        return self.main.capacity.points.profile

    @property
    def level_m(self) -> Floats:
        return self.main.capacity.points.level_m

    @property
    def fs(self) -> Floats:
        return self.main.fs(self.acceleration_m_s2)

    @property
    def governing_fs(self) -> float | None:
        return None if self.main.band is None else self.main.band.critical_m_s2 / self.acceleration_m_s2

    @property
    def safe_distance_m(self) -> float | None:
        return None if self.prediction is None else self.distance_for(self.main, self.prediction)

    def distance_for(self, assessment: Assessment, prediction: Prediction) -> float:
        """Beyond it, FS meets the required value."""
        band = assessment.band
        return 0.0 if band is None else float(prediction.distance_m("a", band.critical_m_s2 / self.inputs.required_fs))


def calculate(
    inputs: LiquefactionInputs, ground: Ground, vibrations: VibrationsInputs | None = None
) -> LiquefactionResult:
    """`vibrations` holds the inputs of the calculation that `inputs.vibrations` names, if it names one."""
    profile = ground.profile(inputs.profile, "profile")
    found, prediction, cautious = _predictions(inputs, vibrations)
    acceleration = (
        inputs.pga_g * GRAVITY_M_S2 if prediction is None else float(prediction.acceleration_m_s2(inputs.distance_m))
    )
    if acceleration < 1e-12:
        raise InputError("At this distance the prediction leaves no vibration at all.", "distance_m")
    main = assess(inputs, profile, inputs.method)
    others: list[Variant] = ["sheet_repaired", "bi2014"] if inputs.method == "sheet" else []
    opinions = {variant: assess(inputs, profile, variant) for variant in others}
    if prediction is None:
        opinions["nceer"] = assess(inputs, profile, "nceer")

    # CPTs are compared with CPTs, and typed tables with typed tables.
    site: dict[str, Assessment | InputError] = {}
    for name in (name for name in ground.names if (name in ground.cpt_names) == (profile.trace is not None)):
        try:
            site[name] = assess(inputs, ground.profile(name), inputs.method)
        except InputError as error:
            # A typed table without qc was made for another calculation.
            site |= {name: error} if profile.trace is not None else {}

    where, layers = main.capacity.points, _points(profile, True)
    state = _state(where)
    density = published_density(where, where.granular if where.are_layers else state.valid, inputs.estimates)
    slide = flow_slide(inputs.slope, where, state["ψ"]) if inputs.flow_slide else None
    unknowns = tuple(_unknowns(inputs, where, slide))
    warnings = (*unknowns, *_warnings(inputs, main, acceleration, prediction), *(slide.warnings if slide else ()))
    as_sheet = (sheet_density(layers), sheet_state(layers))
    return LiquefactionResult(
        inputs,
        main,
        acceleration,
        prediction,
        found,
        cautious,
        opinions,
        site,
        density,
        state,
        as_sheet,
        slide,
        unknowns,
        warnings,
    )


def assess(inputs: LiquefactionInputs, profile: Profile, variant: Variant) -> Assessment:
    per_layer = inputs.triggering.per_layer or inputs.method == "sheet"
    limits = (inputs.least_thickness_m, inputs.depth_limit_m)
    return _assess(_points(profile, per_layer), variant, inputs.magnitude, inputs.triggering, *limits)


_points = lru_cache(maxsize=256)(points)
_state = lru_cache(maxsize=32)(published_state)


@lru_cache(maxsize=256)
def _capacity(where: Points, variant: Variant, magnitude: float, settings: Triggering) -> Capacity:
    if variant in ("sheet", "sheet_repaired"):
        return sheet_capacity(where, magnitude, settings, repaired=variant == "sheet_repaired")
    return (nceer_capacity if variant == "nceer" else published_capacity)(where, magnitude, settings)


@lru_cache(maxsize=256)
def _assess(
    where: Points,
    variant: Variant,
    magnitude: float,
    settings: Triggering,
    thickness_m: float,
    depth_limit_m: float | None,
) -> Assessment:
    capacity = _capacity(where, variant, magnitude, settings)
    limit_m = depth_limit_m or np.inf
    critical = np.where(where.top_m < limit_m, capacity.critical_m_s2, np.nan)
    return Assessment(
        capacity, critical, np.minimum(where.bottom_m, limit_m), governing_band(where, critical, thickness_m)
    )


def _predictions(
    inputs: LiquefactionInputs, linked: VibrationsInputs | None
) -> tuple[tuple[Prediction, ...], Prediction | None, Prediction | None]:
    if inputs.loading == "earthquake":
        return (), None, None
    if inputs.vibrations is None:
        source = VibrationsInputs(hammers=inputs.hammers, chosen_hammer=inputs.chosen_hammer, cur166=inputs.cur166)
    elif linked is None:
        raise InputError(f"The project has no vibrations calculation called “{inputs.vibrations}”.", "vibrations")
    else:
        source = linked
    try:
        found = predictions(source, inputs.confidence if inputs.vibrations is None else source.confidence)
    except InputError as error:
        raise (
            error if inputs.vibrations is None else InputError(f"In {inputs.vibrations}: {error}", "vibrations")
        ) from None
    cautious = found[source.hammer_index].at_confidence("95")
    if source.cur166.soil == "sheet" and not cautious.hammer.is_impact:
        with suppress(InputError):
            cautious = predictions(source.replace(cur166=source.cur166.replace(soil="amsterdam")), "95")[
                source.hammer_index
            ]
    return tuple(found), found[source.hammer_index], cautious


def _unknowns(inputs: LiquefactionInputs, where: Points, slide: FlowSlide | None) -> list[str]:
    profile, unknowns = where.profile, []
    if (blind_m := where.unassessed_m(0, inputs.depth_limit_m or np.inf)) >= max(inputs.least_thickness_m, GAP_M):
        unknowns.append(
            f"Under water, {blind_m:.1f} m of {profile.name} has no readings or no fs, and is not assessed."
        )
    if profile.trace is not None and where.depth_m[-1] < min(inputs.depth_limit_m or np.inf, _SHORT_CPT_M):
        unknowns.append(f"{profile.name} ends at a depth of {where.depth_m[-1]:.1f} m. Nothing is known below that.")
    if slide is not None and not slide.ruled_out:
        unknowns.append("The simple check does not rule out a harmful flow slide. See the Flow slide tab.")
    return unknowns


def _warnings(
    inputs: LiquefactionInputs, main: Assessment, acceleration: float, prediction: Prediction | None
) -> list[str]:
    where, band = main.capacity.points, main.band
    warnings = water_warnings([where.profile])
    fs = main.fs(acceleration)
    if (band is None or band.critical_m_s2 / acceleration >= inputs.required_fs) and (fs < inputs.required_fs).any():
        warnings.append(
            f"Bands thinner than {inputs.least_thickness_m:g} m have an FS down to "
            f"{rounded_down(np.nanmin(fs), 2):.2f}. They do not count in the verdict."
        )
    if prediction is not None:
        return warnings + prediction.remarks([inputs.distance_m])[0]
    if not _CALIBRATED_MAGNITUDES[0] <= inputs.magnitude <= _CALIBRATED_MAGNITUDES[1]:
        warnings.append(
            "The method's case histories cover magnitudes from 5.9 to 9 only. This is not an NPR 9998 check."
        )
    outside = (where.depth_m > _CALIBRATED_DEPTH_M) | (where.effective_kpa > _CALIBRATED_STRESS_KPA)
    if (outside & (fs < inputs.required_fs)).any() or (band is not None and outside[band.index]):
        warnings.append("Sand that counts here lies outside the case histories: below 12 m, or over 147 kPa.")
    return warnings
