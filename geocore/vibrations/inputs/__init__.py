"""The inputs of a vibration prediction."""

from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field

from geocore.core.errors import InputError
from geocore.core.fields import Alternatives, Choice, Flag, Group, Number, Rows, Section, Text
from geocore.core.inputs import Inputs
from geocore.core.messages import joined, msg, msg_in
from geocore.vibrations.inputs.classes import CLASSES, COMBINED, SBR_A, Target, target_of
from geocore.vibrations.inputs.hammer import Hammer

Law = Literal["cur166", "attewell_farmer", "attewell_1992", "hiller_crabb"]
Confidence = Literal["50", "90", "95", "99", "sheet"]

LAWS = {
    "cur166": "CUR 166",
    "attewell_farmer": msg("Attewell & Farmer 1973"),
    "attewell_1992": msg("Attewell et al. 1992"),
    "hiller_crabb": msg("Hiller & Crabb 2000"),
}
CONFIDENCES = {
    "50": "50 %",
    "90": "90 %",
    "95": "95 %",
    "99": "99 %",
    "sheet": msg("As the sheet: vibrator 50 %, hammer 95 %"),
}
_SOILS = {
    "sheet": msg("Original sheet (Amsterdam)"),
    "amsterdam": msg("Amsterdam"),
    "rotterdam": msg("Rotterdam"),
    "maasvlakte": msg("Maasvlakte"),
    "den_haag": msg("Den Haag"),
    "eindhoven": msg("Eindhoven"),
    "groningen": msg("Groningen"),
    "tiel": msg("Tiel"),
}
_OPERATIONS = {1.3: msg("All operations"), 1.2: msg("Start and stop"), 1.4: msg("Steady")}
_RECALLED = msg("Recalled, not checked against the source.")
_COMBINED = {name: target.label for name, target in COMBINED.items()}
_SENSITIVE = msg("Trillingsgevoelig of monumentaal. SBR-A divides its limits by γs.")
_SETTLES = msg(
    "Zettingsgevoelig: a foundation on sand that can densify. SBR-A adds limits on settlement and acceleration."
)

_HAMMER = Section(msg("Hammer"))
_PREDICTION = Section(msg("Prediction"))
_OWN = Section(msg("Own CUR 166 parameters"), folded=True)
_OTHER = Section(msg("Parameters of the other methods"), folded=True)
_BUILDINGS = Section(msg("Buildings and objects"))
_SBR_A = Section(msg("Monument or loose sand (SBR-A)"), folded=True)
_FACTORS = Section(msg("Factors in the limits"), folded=True)
_MEASURED = Section(msg("Measurements"), folded=True)
_PLOT = Section(msg("Plot"), folded=True)


def _own(label: str, unit: str, low: float, high: float, symbol: str, help: str = "") -> Number:
    return Number(label, unit, low, high, symbol=symbol, empty=msg("from the table"), section=_OWN, help=help)


class Cur166(Inputs):
    soil: Annotated[str, Choice(msg("CUR 166 soil profile"), _SOILS, help=msg("Bodemprofiel."))] = "amsterdam"
    direction: Annotated[
        Literal["vertical", "horizontal", "larger"],
        Choice(
            msg("Direction"),
            {"larger": msg("The larger"), "vertical": msg("Vertical"), "horizontal": msg("Horizontal")},
            when=lambda law: law.soil != "sheet",
            help=msg("“The larger” takes the direction with the higher value at 5 m, of those that the table has."),
        ),
    ] = "larger"
    vibrator_v0_mm_s: Annotated[
        float | None, _own(msg("Vibrator"), "mm/s", 0.01, 100, "v_0", msg("The 50 % value at 350 kN."))
    ] = None
    impact_v0: Annotated[float | None, _own(msg("Hammer"), "mm/s/√J", 0.001, 1, "v_0", msg("The 50 % value."))] = None
    alpha_per_m: Annotated[float | None, _own(msg("Damping"), "1/m", 0, 0.1, "α", msg("Dempingsfactor."))] = None
    variation: Annotated[float | None, _own(msg("Variation"), "", 0, 3, "V", msg("Variatiecoëfficiënt."))] = None
    spread_factor: Annotated[
        float,
        Number(
            msg("Spread factor"), "", 0.1, 2, symbol="k", section=_OWN, help=joined([msg("In exp(k β V)."), _RECALLED])
        ),
    ] = 0.7


def _fit(symbol: str, low: float, high: float) -> Number:
    return Number("1992:", "", low, high, symbol=symbol, empty=msg("as recalled"), help=_RECALLED)


class OtherLaws(Inputs):
    attewell_c: Annotated[
        float, Number(msg("1973: best"), "", 0.1, 5, symbol="C", help=msg("The original sheet uses 1.0."))
    ] = 1.0
    attewell_upper_c: Annotated[
        float, Number(msg("1973: upper"), "", 0.1, 10, symbol="C", help=joined([msg("Stands in for 95 %."), _RECALLED]))
    ] = 1.5
    k1: Annotated[float | None, _fit("k_1", -2, 2)] = None
    k2: Annotated[float | None, _fit("k_2", 0.1, 5)] = None
    k3: Annotated[float | None, _fit("k_3", -2, -0.01)] = None
    log_deviation: Annotated[float | None, _fit("σ", 0, 2)] = None
    operation: Annotated[float, Choice(msg("Hiller & Crabb: vibrator's operation"), _OPERATIONS)] = 1.3
    soil_factor: Annotated[
        float,
        Number(
            msg("Hammer: soil"),
            "",
            1,
            5,
            symbol="k_p",
            help=msg("1 soft or loose, 1.5 stiff or medium, 3 dense, 5 refusal."),
        ),
    ] = 3.0
    toe_depth_m: Annotated[float, Number(msg("Hammer: toe depth"), "m", 0, 100, symbol="L")] = 10.0


def _yes_or_no(label: str, help: str, *aliases: str) -> Choice:
    words = dict.fromkeys(("ja", "j", "y", "x", "1", "true", "waar"), True)
    words |= dict.fromkeys(("nee", "n", "0", "false", "onwaar"), False)
    return Choice(
        label, {True: msg("yes"), False: msg("no")}, empty=msg("no"), help=help, aliases=aliases, synonyms=words
    )


class Building(Inputs):
    name: Annotated[str, Text(msg("Name"), longest=60, aliases=("naam", "object", "gebouw", "building", "adres"))]
    distance_m: Annotated[float, Number(msg("Distance"), "m", 0.1, 999, aliases=("afstand", "x"))]
    limit_class: Annotated[
        str, Choice(msg("Class"), CLASSES, retired=_COMBINED, aliases=("klasse", "categorie", "category"))
    ]
    floor: Annotated[
        Literal["concrete", "timber"] | None,
        Choice(
            msg_in("of a building", "Floor"),
            {"concrete": msg("concrete"), "timber": msg("timber")},
            empty=msg("not checked; timber for nuisance"),
            aliases=("vloer",),
            synonyms={"beton": "concrete", "hout": "timber"},
        ),
    ] = None
    own_limit_mm_s: Annotated[
        float | None,
        Number(
            msg("Own limit"),
            "mm/s",
            0.01,
            500,
            empty=msg("by class"),
            help=msg("On the ground's velocity. It replaces the class's."),
            aliases=("grenswaarde", "eigen grenswaarde", "limit"),
        ),
    ] = None
    sensitive: Annotated[
        bool | None, _yes_or_no(msg("Sensitive or monument"), _SENSITIVE, "monument", "gevoelig", "trillingsgevoelig")
    ] = None
    settlement_sensitive: Annotated[
        bool | None, _yes_or_no(msg("Settlement-sensitive"), _SETTLES, "zettingsgevoelig", msg("loose sand"))
    ] = None

    @property
    def target(self) -> Target:
        return target_of(self.limit_class, self.sensitive, self.settlement_sensitive)


class Assessment(Inputs):
    foundation_transfer: Annotated[
        float,
        Number(
            msg("Into the foundation"),
            "",
            0.1,
            2,
            symbol="C_fu",
            help=msg("1.0 is on the safe side; about 0.7 is recalled."),
        ),
    ] = 1.0
    gamma_v: Annotated[
        float, Number("SBR-A", "", 1, 2, symbol="γ_v", help=msg("1.0 extensive, 1.4 limited, 1.6 indicative."))
    ] = 1.0
    gamma_t: Annotated[
        float | None,
        Number(
            "SBR-A",
            "",
            1,
            5,
            symbol="γ_t",
            empty=msg("by hammer"),
            help=msg("1.5 impact, 2.5 vibrating; for settlement 1.6 and 2.0."),
        ),
    ] = None
    gamma_s: Annotated[
        float, Number(msg("Sensitive"), "", 1, 3, symbol="γ_s", help=msg("For a sensitive building or a monument."))
    ] = 1.7
    loose_sand_m: Annotated[
        float, Number(msg("Loose sand"), "m", 0, 50, help=msg("Thickness under a shallow foundation."))
    ] = 8.0
    days: Annotated[
        int, Number(msg("Days of work"), "", 1, 999, whole=True, help=msg("For SBR-B, in the daytime."))
    ] = 5
    hours: Annotated[float, Number(msg("Driving per day"), "h", 0.1, 12)] = 8.0


class Measurement(Inputs):
    distance_m: Annotated[float, Number(msg("Distance"), "m", 0.1, 999, aliases=("afstand", "x", "r"))]
    velocity_mm_s: Annotated[
        float,
        Number(
            msg("Peak velocity"),
            "mm/s",
            0.001,
            999,
            aliases=("v", "velocity", "snelheid", "trilsnelheid", "ppv", "vtop", "vmax"),
        ),
    ]
    name: Annotated[
        str, Text(msg("Sensor"), empty=msg("unnamed"), longest=60, aliases=("naam", "meetpunt", "opnemer"))
    ] = ""


HAMMERS = Alternatives(msg("Hammer used"), chosen="chosen_hammer", most=6, section=_HAMMER)


def _keeping_the_measured_hammer(inputs: "VibrationsInputs", removed: int) -> "VibrationsInputs":
    if inputs.measurements and removed + 1 == inputs.measured_hammer:
        raise InputError(
            msg("The measurements were made with this hammer. Delete them first, or give them to another.")
        )
    return inputs.replace(measured_hammer=max(inputs.measured_hammer - (removed < inputs.measured_hammer), 1))


def _by_sbr_a(inputs: "VibrationsInputs") -> bool:
    return inputs.target.limit_class in SBR_A


class VibrationsInputs(Inputs):
    hammers: Annotated[tuple[Hammer, ...], replace(HAMMERS, before_removal=_keeping_the_measured_hammer)] = (Hammer(),)
    chosen_hammer: int = Field(default=0, ge=0)
    law: Annotated[Law, Choice(msg("Method"), LAWS, section=_PREDICTION)] = "cur166"
    confidence: Annotated[
        Confidence,
        Choice(
            msg("Confidence"),
            CONFIDENCES,
            section=_PREDICTION,
            help=msg("The chance that the prediction is not exceeded: 95 % is an exceedance probability of 5 %."),
        ),
    ] = "95"
    cur166: Annotated[Cur166, Group("CUR 166", section=_PREDICTION)] = Cur166()
    limit_class: Annotated[str, Choice(msg("Safe distance for"), CLASSES, retired=_COMBINED, section=_BUILDINGS)] = (
        "sbr_2"
    )
    sensitive: Annotated[bool, Flag(msg("Sensitive or monument"), when=_by_sbr_a, section=_SBR_A, help=_SENSITIVE)] = (
        False
    )
    settlement_sensitive: Annotated[
        bool, Flag(msg("Settlement-sensitive"), when=_by_sbr_a, section=_SBR_A, help=_SETTLES)
    ] = False
    own_limit_mm_s: Annotated[
        float | None,
        Number(
            msg("Own limit"),
            "mm/s",
            0.01,
            500,
            empty=msg("by class"),
            section=_BUILDINGS,
            help=msg("On the ground's velocity."),
        ),
    ] = None
    buildings: Annotated[tuple[Building, ...], Rows(msg("Buildings"), section=_BUILDINGS, importable=True)] = ()
    assessment: Annotated[Assessment, Group(msg("Factors"), section=_FACTORS)] = Assessment()
    measurements: Annotated[
        tuple[Measurement, ...], Rows(msg("Measured peaks"), most=2000, section=_MEASURED, importable=True)
    ] = ()
    measured_hammer: Annotated[
        int,
        Number(msg("Measured with hammer"), "", 1, 6, whole=True, section=_MEASURED, when=lambda i: len(i.hammers) > 1),
    ] = 1
    calibrate: Annotated[
        bool, Flag(msg("Calibrate CUR 166 on these"), section=_MEASURED, help=msg("It takes at least three distances."))
    ] = False
    other_laws: Annotated[OtherLaws, Group(msg("Other methods"), section=_OTHER)] = OtherLaws()
    farthest_m: Annotated[float, Number(msg("Plot up to"), "m", 5, 999, section=_PLOT)] = 100.0
    log_axes: Annotated[bool, Flag(msg("Logarithmic axes"), section=_PLOT)] = True

    @property
    def target(self) -> Target:
        return target_of(self.limit_class, self.sensitive, self.settlement_sensitive)

    @property
    def hammer_index(self) -> int:
        return min(self.chosen_hammer, len(self.hammers) - 1)

    @property
    def measured_index(self) -> int:
        """A lone hammer is the measured one, whatever number was left in the hidden field."""
        if len(self.hammers) > 1 and self.measured_hammer > len(self.hammers):
            raise InputError(msg("There is no hammer {number}.", number=self.measured_hammer), "measured_hammer")
        return min(self.measured_hammer, len(self.hammers)) - 1

    @property
    def states_loose_sand(self) -> bool:
        main = _by_sbr_a(self) and self.target.settlement_sensitive
        return main or any(building.target.settlement_sensitive for building in self.buildings)
