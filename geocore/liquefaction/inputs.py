"""The inputs of a liquefaction calculation."""

from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field

from geocore.core.fields import Choice, Flag, Group, Number, Numbers, Reference, References, Rows, Section, level
from geocore.core.formula import Expr
from geocore.core.inputs import Inputs
from geocore.core.live import typed
from geocore.core.messages import joined, msg
from geocore.vibrations.inputs import CONFIDENCES, HAMMERS, Confidence, Cur166
from geocore.vibrations.inputs.hammer import Hammer

METHODS = {"bi2014": msg("Boulanger & Idriss 2014"), "sheet": msg("Original sheet")}
IC_RULES = {"1998": msg("Robertson & Wride 1998"), "2009": msg("Robertson 2009")}
_RECALLED = msg("Recalled, not checked against the source.")

_LOADING = Section(msg("Loading"))
_ANSWER = Section(msg("Requirement"))
_VIBRATION = Section(msg("Vibration prediction"), folded=True)
_PLOT = Section(msg("Other distances"), folded=True)
_METHOD = Section(msg("Details of the method"), folded=True)
_ESTIMATES = Section(msg("Density, pore pressure, classes"), folded=True)
_SLOPE = Section(msg("Flow slide"), folded=True)
_SLIDE = Section(msg("Flow slide: recalled figures"), folded=True)


def _driving(inputs: "LiquefactionInputs") -> bool:
    return inputs.loading == "pile_driving"


def _own_hammer(inputs: "LiquefactionInputs") -> bool:
    return _driving(inputs) and inputs.vibrations is None


class Triggering(Inputs):
    per_layer: Annotated[
        bool,
        Flag(
            msg("Per layer, also for a CPT"),
            help=msg("With each layer's mean qc, at its bottom, as the sheet always does."),
        ),
    ] = False
    fines: Annotated[
        bool,
        Flag(
            msg("Fines content from Ic"), help=msg("Boulanger & Idriss only. Off, all sand is clean, which is safer.")
        ),
    ] = True
    fines_fit: Annotated[
        float,
        Number(msg("Fines fit"), "", -1, 1, symbol="C_FC", when=lambda t: t.fines, help=msg("Try ±0.29 (recalled).")),
    ] = 0.0
    ic_rule: Annotated[Literal["1998", "2009"], Choice(msg("Stress exponent in Ic"), IC_RULES)] = "1998"
    own_rd: Annotated[float | None, Number(msg("Own"), "", 0.05, 1.5, symbol="r_d", empty=msg("by the method"))] = None
    own_msf: Annotated[float | None, Number(msg("Own"), "", 0.1, 5, symbol="MSF", empty=msg("by the method"))] = None


class Estimates(Inputs):
    baldi_c0: Annotated[
        float,
        Number(
            msg("Baldi"),
            "kPa",
            10,
            999,
            symbol="C_0",
            help=msg("1986: 157, 0.55, 2.41. Dutch form, recalled: 140, 0.6, 2.5."),
        ),
    ] = 157.0
    baldi_c1: Annotated[float, Number(msg("Baldi"), "", 0.1, 1, symbol="C_1")] = 0.55
    baldi_c2: Annotated[float, Number(msg("Baldi"), "", 1, 5, symbol="C_2")] = 2.41
    theta: Annotated[
        float, Number(msg("Pore pressure"), "", 0.1, 2, symbol="θ", help=joined([msg("Build-up curve."), _RECALLED]))
    ] = 0.7
    slope_b: Annotated[
        float, Number(msg("Pore pressure"), "", 0.05, 1, symbol="b", help=joined(["CRR ~ N^−b.", _RECALLED]))
    ] = 0.34
    lpi_high: Annotated[float, Number(msg("LPI high from"), "", 0, 100, help=_RECALLED)] = 5.0
    lpi_very_high: Annotated[float, Number(msg("LPI very high from"), "", 0, 100, help=_RECALLED)] = 15.0
    lsn_moderate: Annotated[float, Number(msg("LSN moderate from"), "", 0, 200, help=_RECALLED)] = 20.0
    lsn_severe: Annotated[float, Number(msg("LSN severe from"), "", 0, 200, help=_RECALLED)] = 40.0


class OtherSlope(Inputs):
    cot_slope: Annotated[float, Number(msg("Slope 1 :"), "", 0.5, 50)]
    height_m: Annotated[float | None, Number(msg("Height"), "m", 0.5, 100, empty=msg("the same"))] = None
    psi_change: Annotated[
        float | None,
        Number("Δψ", "", -0.3, 0.3, empty=msg("none"), help=msg("Change of the state parameter; negative is denser.")),
    ] = None


def _recalled(label: str, unit: str, low: float, high: float, symbol: str = "") -> Number:
    return Number(label, unit, low, high, symbol=symbol, section=_SLIDE, help=_RECALLED)


class Slope(Inputs):
    top_level_m: Annotated[
        float | None, level(msg("Top of the slope"), empty=msg("the ground level"), help=msg("Insteek."))
    ] = None
    height_m: Annotated[
        float, Number(msg("Height"), "m", 0.5, 100, symbol="H", help=msg("From the top to the bed (geuldiepte)."))
    ] = 8.0
    cot_slope: Annotated[float, Number(msg("Slope 1 :"), "", 0.5, 50, help=msg("Taludhelling: 4.5 for 1 : 4.5."))] = 4.5
    steepest_cot: Annotated[float | None, Number(msg("Steepest 5 m, 1 :"), "", 0.5, 50, empty=msg("the same"))] = None
    low_water_m: Annotated[float | None, level(msg("Low water"), empty=msg("the water level"))] = None
    foreshore_m: Annotated[
        float,
        Number(msg("Foreshore"), "m", 0, 999, symbol="B", help=msg("Voorland: from the top to the zone to protect.")),
    ] = 30.0
    dike_height_m: Annotated[float, Number(msg("Dike on it"), "m", 0, 30, symbol="h")] = 0.0
    dike_cot: Annotated[
        float, Number(msg("Dike slope 1 :"), "", 0.5, 20, when=lambda slope: slope.dike_height_m > 0)
    ] = 3.0
    d50_um: Annotated[float | None, Number(msg("Sand"), "µm", 10, 5000, symbol="D_50", empty=msg("unknown"))] = None
    d15_um: Annotated[float | None, Number(msg("Sand"), "µm", 10, 5000, symbol="D_15", empty=msg("unknown"))] = None
    others: Annotated[tuple[OtherSlope, ...], Rows(msg("Slopes to compare with"), most=20)] = tuple(
        OtherSlope(cot_slope=cot) for cot in (5, 4, 3.5, 3)
    )
    cot_gamma: Annotated[float, _recalled(msg("Flat part 1 :"), "", 1, 100)] = 16.8
    cot_beta: Annotated[float, _recalled(msg("Steep part 1 :"), "", 0, 20)] = 2.9
    steep_share: Annotated[float, _recalled(msg("Steep part"), "", 0, 1, "D/H")] = 0.43
    area_ratio: Annotated[float, _recalled(msg("Lost / deposited"), "", 1, 3, "c")] = 1.4
    fine_d50_um: Annotated[float, _recalled(msg("Fine up to"), "µm", 10, 999, "D_50")] = 200.0
    fine_d15_um: Annotated[float, _recalled(msg("Fine up to"), "µm", 10, 999, "D_15")] = 100.0
    slope_exponent: Annotated[float, _recalled(msg("Exponent on the slope"), "", 0, 10)] = 5.0
    height_exponent: Annotated[float, _recalled(msg("On HR, liquefaction"), "", 0, 10)] = 2.5
    breach_exponent: Annotated[float, _recalled(msg("On H, breaching"), "", 0, 10)] = 5.0
    psi_decades: Annotated[float, _recalled(msg("Decades per unit ψ"), "", 0, 30)] = 10.0


class LiquefactionInputs(Inputs):
    cpts: Annotated[
        tuple[str, ...],
        References(
            msg("CPTs"),
            "cpt",
            empty=msg("all in the project"),
            help=msg("The verdict and the safe distance cover these."),
        ),
    ] = ()
    profile: Annotated[
        str | None,
        Reference(
            msg("CPT or layer table shown"),
            "profile",
            empty=msg("The governing one"),
            help=msg("Which CPT is shown changes no verdict. A layer table is judged alone, unless you choose CPTs."),
        ),
    ] = None
    method: Annotated[Literal["bi2014", "sheet"], Choice(msg("Method"), METHODS)] = "bi2014"
    loading: Annotated[
        Literal["pile_driving", "earthquake"],
        Choice(msg("Cause"), {"pile_driving": msg("Pile driving"), "earthquake": msg("Earthquake")}, section=_LOADING),
    ] = "pile_driving"
    vibrations: Annotated[
        str | None,
        Reference(
            msg("Hammer from"),
            "vibrations",
            empty=msg("Its own, below"),
            when=_driving,
            section=_LOADING,
            help=msg("A vibrations calculation lends its hammers, its method, its confidence and its calibration."),
        ),
    ] = None
    hammers: Annotated[tuple[Hammer, ...], replace(HAMMERS, when=_own_hammer, section=_LOADING)] = (Hammer(),)
    chosen_hammer: int = Field(default=0, ge=0)
    distances_m: Annotated[
        tuple[float, ...],
        Numbers(
            msg("Curves at"),
            "m",
            0.1,
            999,
            most=6,
            when=_driving,
            section=_PLOT,
            help=msg("Distances, such as 2; 5; 7,5."),
        ),
    ] = (2.0, 5.0, 10.0, 25.0, 50.0)
    distance_m: Annotated[
        float | None,
        Number(
            msg("Planned distance"),
            "m",
            0.1,
            999,
            empty=msg("not given"),
            when=_driving,
            section=_LOADING,
            help=msg("From pile to sand or slope."),
        ),
    ] = 10.0
    pga_g: Annotated[
        float | None,
        Number(
            msg("Acceleration"),
            "g",
            0.001,
            2,
            symbol="PGA",
            empty=msg("not given"),
            when=lambda i: not _driving(i),
            section=_LOADING,
        ),
    ] = 0.15
    magnitude: Annotated[
        float,
        Number(
            msg("Magnitude"),
            "",
            3,
            9.5,
            symbol="M",
            section=_LOADING,
            help=msg("For pile driving, the sheets take 7.5."),
        ),
    ] = 7.5
    required_fs: Annotated[float, Number(msg("Required"), "", 0.5, 2, symbol="FS", section=_ANSWER)] = 1.0
    least_thickness_m: Annotated[
        float,
        Number(
            msg("Least thickness"),
            "m",
            0,
            10,
            section=_ANSWER,
            help=msg("A thinner band does not govern. It is still drawn."),
        ),
    ] = 0.5
    depth_limit_m: Annotated[
        float | None, Number(msg("Down to a depth of"), "m", 1, 200, empty=msg("no limit"), section=_ANSWER)
    ] = None
    judge_at_50: Annotated[
        bool,
        Flag(
            msg("Judge at 50 %"),
            when=_driving,
            section=_VIBRATION,
            help=msg("Takes the vibration that half of all piles exceed. Otherwise a tick needs 95 %, with damping."),
        ),
    ] = False
    confidence: Annotated[
        Confidence,
        Choice(msg("Confidence"), CONFIDENCES, when=lambda i: _own_hammer(i) and not i.judge_at_50, section=_VIBRATION),
    ] = "sheet"
    cur166: Annotated[Cur166, Group("CUR 166", when=_own_hammer, section=_VIBRATION)] = Cur166(soil="sheet")
    triggering: Annotated[Triggering, Group(msg("Triggering"), section=_METHOD)] = Triggering()
    estimates: Annotated[Estimates, Group(msg("Estimates"), section=_ESTIMATES)] = Estimates()
    flow_slide: Annotated[
        bool, Flag(msg("Check a slope for a flow slide"), section=_SLOPE, help=msg("Zettingsvloeiing."))
    ] = False
    slope: Annotated[Slope, Group(msg("Slope"), when=lambda inputs: inputs.flow_slide, section=_SLOPE)] = Slope()

    @property
    def has_load(self) -> bool:
        return (self.distance_m if _driving(self) else self.pga_g) is not None


def live_magnitude(magnitude: float) -> Expr:
    """A cached method gets the bare number. This ties it to its field again, for a workbook."""
    return typed(LiquefactionInputs, "magnitude", magnitude)
