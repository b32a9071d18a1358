"""The inputs that load a dolphin: the ship, its fenders, its lines and the wind."""

from typing import Annotated, Any, Literal

from geocore.core.fields import Choice, Flag, Number, Rows, Section, level
from geocore.core.formula import Expr
from geocore.core.inputs import Inputs
from geocore.core.live import live
from geocore.core.messages import msg

SHIP = Section(msg("Ship"))
_BERTHING = Section(msg("Ship: method and berthing factors"), folded=True)
_LENGTH_BP_SHARE = 0.95
_NOT_GIVEN = msg("not given")
_FENDER = Section(msg("Fenders: factors and curve"), folded=True)
_ENERGY_METHODS = {"pianc2002": "PIANC 2002", "sheet": msg("Original sheet")}
_ADDED_MASS = {"keel": msg("By keel clearance"), "vasco_costa": msg("Vasco Costa"), "ueda": msg("Ueda")}
_FORCES = {"solved": msg("Solved from the energy"), "rated": msg("Full reaction, as the sheet")}
_WIND_METHODS = {"eau": msg("EAU 2012, as the sheet"), "ocimf": "OCIMF"}
_WIND_ACTS = {
    "both": msg("On fenders and on bollard"),
    "fenders": msg("On the fenders"),
    "bollard": msg("On the bollard"),
    "none": msg("Not on the pile"),
}
_VELOCITY_HELP = msg(
    "Square to the berth. Brolsma, as recalled, from easy and sheltered to difficult and exposed: "
    "0.09 to 0.45 m/s at 10 000 t, 0.04 to 0.20 at 100 000 t, 0.02 to 0.14 at 300 000 t. The usual "
    "minimum is 0.08."
)
_ABNORMAL_HELP = msg(
    "PIANC 2002, largest to smallest ship: tanker 1.25 to 1.75, container 1.5 to 2, cargo 1.75, ferry and tug 2."
)
# These are the deflection, reaction and energy of a generic cone fender, in per cent.
_CONE = zip(
    (0, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 72),
    (0, 20, 39, 58, 76, 90, 98, 100, 98, 94, 90, 88, 88, 90, 96, 100),
    (0, 1, 4, 8, 15, 22, 31, 40, 50, 59, 67, 75, 82, 89, 96, 100),
    strict=True,
)


def _berthing_number(label: str, unit: str, low: float, high: float, symbol: str = "", **more: Any) -> Number:
    return Number(label, unit, low, high, symbol=symbol, section=_BERTHING, **more)


class Ship(Inputs):
    method: Annotated[
        Literal["pianc2002", "sheet"], Choice(msg("Berthing energy by"), _ENERGY_METHODS, section=_BERTHING)
    ] = "pianc2002"
    mass_t: Annotated[
        float | None, Number(msg("Displacement"), "t", 10, 1e6, empty=_NOT_GIVEN, help=msg("Waterverplaatsing."))
    ] = 60_000.0
    velocity_m_s: Annotated[
        float | None, Number(msg("Velocity"), "m/s", 0.01, 2, empty=_NOT_GIVEN, help=_VELOCITY_HELP)
    ] = 0.12
    abnormal_factor: Annotated[float, _berthing_number(msg("Abnormal factor"), "", 1, 5, help=_ABNORMAL_HELP)] = 1.5
    length_overall_m: Annotated[float | None, Number(msg("Length overall"), "m", 5, 600, empty=_NOT_GIVEN)] = 225.0
    length_bp_m: Annotated[
        float | None,
        _berthing_number(
            msg("Between perp."),
            "m",
            5,
            600,
            empty=msg("{share:g} × overall", share=_LENGTH_BP_SHARE),
            help=msg("Lengte tussen de loodlijnen."),
        ),
    ] = 215.0
    beam_m: Annotated[float | None, Number(msg("Beam"), "m", 1, 100, symbol="B", empty=_NOT_GIVEN)] = 32.0
    draught_m: Annotated[float | None, Number(msg("Draught"), "m", 0.3, 35, symbol="T", empty=_NOT_GIVEN)] = 11.0
    angle_deg: Annotated[float, _berthing_number(msg("Berthing angle"), "°", 0, 45, "α")] = 6.0
    contact_fraction: Annotated[float, _berthing_number(msg("Contact from bow"), "× L", 0.05, 0.5)] = 0.25
    added_mass: Annotated[
        Literal["keel", "vasco_costa", "ueda"],
        Choice(msg("Added mass Cm"), _ADDED_MASS, section=_BERTHING, when=lambda ship: ship.method != "sheet"),
    ] = "keel"
    softness: Annotated[
        float,
        _berthing_number(msg("Softness"), "", 0.5, 1, "C_s", help=msg("0.9 if the fender deflects under 150 mm.")),
    ] = 1.0
    berth_factor: Annotated[
        float, _berthing_number(msg("Berth"), "", 0.5, 1, "C_c", help=msg("1 for an open berth."))
    ] = 1.0
    yaw_rad_s: Annotated[float, _berthing_number(msg("Yaw rate"), "rad/s", 0, 0.05, "ω")] = 0.0

    @property
    def length_bp(self) -> Expr:
        """It follows the overall length until it is typed."""
        length: Expr = live(self).length_bp_m or _LENGTH_BP_SHARE * live(self).length_overall_m
        return length


class CurvePoint(Inputs):
    deflection_percent: Annotated[float, Number(msg("Deflection"), "%", 0, 100, aliases=("indrukking", "s"))]
    reaction_percent: Annotated[float, Number(msg("Reaction"), "%", 0, 150, aliases=("reactie", "r"))]
    energy_percent: Annotated[float, Number(msg("Energy"), "%", 0, 150, aliases=("energie", "e"))]


def _has_fenders(fenders: "Fenders") -> bool:
    return fenders.count > 0


def _factor(label: str, low: float, high: float, help: str = "") -> Number:
    return Number(label, "", low, high, when=_has_fenders, section=_FENDER, help=help)


class Fenders(Inputs):
    count: Annotated[int, Number(msg("Number"), "", 0, 12, whole=True, help=msg("0 for a pile without fenders."))] = 1
    level_m: Annotated[float, level(msg("Contact level"), help=msg("The highest at which the ship's force acts."))] = (
        3.0
    )
    energy_knm: Annotated[
        float, Number(msg("Rated energy"), "kNm", 1, 20_000, when=_has_fenders, help=msg("Of one fender."))
    ] = 650.0
    reaction_kn: Annotated[
        float, Number(msg("Rated reaction"), "kN", 10, 20_000, when=_has_fenders, help=msg("Of one fender."))
    ] = 1280.0
    lowest_level_m: Annotated[float | None, level(msg("Lowest contact"), empty=msg("the same"), section=_FENDER)] = None
    design_force: Annotated[
        Literal["solved", "rated"], Choice(msg("Berthing force"), _FORCES, when=_has_fenders, section=_FENDER)
    ] = "solved"
    tolerance: Annotated[float, _factor(msg("Tolerance ±"), 0, 0.3)] = 0.1
    angle_factor: Annotated[
        float, _factor(msg("Angle factor"), 0.5, 1.5, msg("From the maker. It holds for both cases."))
    ] = 1.0
    cold_factor: Annotated[
        float, _factor(msg("Cold factor"), 1, 2, msg("The temperature factor of the stiff case."))
    ] = 1.1
    warm_factor: Annotated[
        float, _factor(msg("Warm factor"), 0.5, 1, msg("The temperature factor of the soft case."))
    ] = 1.0
    velocity_factor: Annotated[float, _factor(msg("Velocity factor"), 1, 2, msg("For the stiff case."))] = 1.0
    height_mm: Annotated[float, Number(msg("Height"), "mm", 50, 5000, when=_has_fenders, section=_FENDER)] = 950.0
    panel_mm: Annotated[float, Number(msg("Panel thickness"), "mm", 0, 999, when=_has_fenders, section=_FENDER)] = 142.0
    friction: Annotated[
        float, Number(msg("Friction"), "", 0, 1, symbol="μ", section=_FENDER, help=msg("It twists the pile."))
    ] = 0.25
    curve: Annotated[
        tuple[CurvePoint, ...],
        Rows(
            msg("Fender's curve"),
            most=100,
            when=_has_fenders,
            section=_FENDER,
            importable=True,
            help=msg("A generic cone: use the maker's."),
        ),
    ] = tuple(CurvePoint(deflection_percent=s, reaction_percent=r, energy_percent=e) for s, r, e in _CONE)

    @property
    def highest_reaction(self) -> Expr:
        """It holds for one fender, whose curve may rise beyond the rated reaction."""
        rated: Expr = live(self).reaction_kn
        return rated * (max([100, *(point.reaction_percent for point in self.curve)]) / 100)

    @property
    def soft_factor(self) -> float:
        return (1 - self.tolerance) * self.angle_factor * self.warm_factor

    @property
    def stiff_factor(self) -> float:
        return (1 + self.tolerance) * self.angle_factor * self.cold_factor * self.velocity_factor


def _wind_by(method: str) -> Any:
    return lambda mooring: mooring.wind_method == method


class Mooring(Inputs):
    line_force_kn: Annotated[
        float | None,
        Number(
            msg("Line force"), "kN", 0, 20_000, empty=msg("by ship's size"), help=msg("Troskracht, characteristic.")
        ),
    ] = None
    line_level_m: Annotated[float | None, level(msg("It acts at"), empty=msg("the pile's top"))] = None
    strong_current: Annotated[
        bool, Flag(msg("Strong current: 25 % more line force"), help=msg("EAU 2012, as recalled."))
    ] = False
    wind_acts: Annotated[
        Literal["both", "fenders", "bollard", "none"],
        Choice(
            msg("Wind on the ship acts"),
            _WIND_ACTS,
            help=msg("Onto the berth through the fenders, off it through the bollard."),
        ),
    ] = "both"
    wind_method: Annotated[Literal["eau", "ocimf"], Choice(msg("Wind force by"), _WIND_METHODS)] = "eau"
    wind_speed_m_s: Annotated[
        float, Number(msg("Wind speed"), "m/s", 0, 70, help=msg("At 10 m, once in 50 years."))
    ] = 20.7
    gust_factor: Annotated[
        float, Number(msg("To a short mean"), "×", 1, 2, help=msg("60 s for EAU, 30 s for OCIMF."))
    ] = 1.185
    return_period_yr: Annotated[float, Number(msg("Return period"), msg("years"), 2, 999)] = 50.0
    exposed_height_m: Annotated[
        float | None,
        Number(
            msg("Exposed height"),
            "m",
            0.1,
            100,
            symbol="H",
            empty=_NOT_GIVEN,
            section=SHIP,
            help=msg("The mean height of hull and cargo above the water, for the wind."),
        ),
    ] = 12.0
    exposed_length_m: Annotated[
        float | None, Number(msg("Exposed length"), "m", 1, 600, empty=msg("length overall"))
    ] = None
    eccentricity: Annotated[
        float, Number(msg("Eccentricity"), "", 0, 0.5, symbol="k_e", help=msg("This dolphin takes 0.5 + ke."))
    ] = 0.0
    wind_angle_deg: Annotated[float, Number(msg("Wind angle"), "°", 0, 90, when=_wind_by("eau"))] = 90.0
    across: Annotated[float, Number(msg("Across"), "kN s²/m⁴", 0, 0.001, symbol="k_t", when=_wind_by("eau"))] = 1.61e-4
    along: Annotated[float, Number(msg("Along"), "kN s²/m⁴", 0, 0.001, symbol="k_l", when=_wind_by("eau"))] = 0.0
    dynamic_factor: Annotated[float, Number(msg("Dynamic factor"), "", 1, 2, symbol="φ", when=_wind_by("eau"))] = 1.25
    drag: Annotated[
        float,
        Number(
            msg("Drag"),
            "",
            0.1,
            3,
            symbol="C_y",
            when=_wind_by("ocimf"),
            help=msg("Recalled: tankers 0.7 to 1, container ships 1 to 1.3."),
        ),
    ] = 1.0
