"""The inputs that load a dolphin: the ship, its fenders, its lines and the wind."""

from typing import Annotated, Any, Literal

from geocore.core.fields import Choice, Flag, Number, Rows, Section, level
from geocore.core.formula import Expr
from geocore.core.inputs import Inputs
from geocore.core.live import live

SHIP = Section("Ship")
_BERTHING = Section("Ship: method and berthing factors", folded=True)
_LENGTH_BP_SHARE = 0.95
_NOT_GIVEN = "not given"
_FENDER = Section("Fenders: factors and curve", folded=True)
_ENERGY_METHODS = {"pianc2002": "PIANC 2002", "sheet": "Original sheet"}
_ADDED_MASS = {"keel": "By keel clearance", "vasco_costa": "Vasco Costa", "ueda": "Ueda"}
_FORCES = {"solved": "Solved from the energy", "rated": "Full reaction, as the sheet"}
_WIND_METHODS = {"eau": "EAU 2012, as the sheet", "ocimf": "OCIMF"}
_WIND_ACTS = {
    "both": "On fenders and on bollard",
    "fenders": "On the fenders",
    "bollard": "On the bollard",
    "none": "Not on the pile",
}
_VELOCITY_HELP = (
    "Square to the berth. Brolsma, as recalled, from easy and sheltered to difficult and exposed: 0.09 to 0.45 m/s at "
    "10 000 t, 0.04 to 0.20 at 100 000 t, 0.02 to 0.14 at 300 000 t. The usual minimum is 0.08."
)
_ABNORMAL_HELP = (
    "PIANC 2002, largest to smallest ship: tanker 1.25 to 1.75, container 1.5 to 2, cargo 1.75, ferry and tug 2."
)
# A generic cone fender, in per cent: deflection, reaction, energy.
_CONE = zip(
    (0, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 72),
    (0, 20, 39, 58, 76, 90, 98, 100, 98, 94, 90, 88, 88, 90, 96, 100),
    (0, 1, 4, 8, 15, 22, 31, 40, 50, 59, 67, 75, 82, 89, 96, 100),
    strict=True,
)


def _ship(label: str, unit: str, low: float, high: float, symbol: str = "", **more: Any) -> Number:
    return Number(label, unit, low, high, symbol=symbol, section=_BERTHING, **more)


class Ship(Inputs):
    method: Annotated[
        Literal["pianc2002", "sheet"], Choice("Berthing energy by", _ENERGY_METHODS, section=_BERTHING)
    ] = "pianc2002"
    mass_t: Annotated[
        float | None, Number("Displacement", "t", 10, 1e6, empty=_NOT_GIVEN, help="Waterverplaatsing.")
    ] = 60_000.0
    velocity_m_s: Annotated[float | None, Number("Velocity", "m/s", 0.01, 2, empty=_NOT_GIVEN, help=_VELOCITY_HELP)] = (
        0.12
    )
    abnormal_factor: Annotated[float, _ship("Abnormal factor", "", 1, 5, help=_ABNORMAL_HELP)] = 1.5
    length_overall_m: Annotated[float | None, Number("Length overall", "m", 5, 600, empty=_NOT_GIVEN)] = 225.0
    length_bp_m: Annotated[
        float | None,
        _ship(
            "Between perp.", "m", 5, 600, empty=f"{_LENGTH_BP_SHARE:g} × overall", help="Lengte tussen de loodlijnen."
        ),
    ] = 215.0
    beam_m: Annotated[float | None, Number("Beam", "m", 1, 100, symbol="B", empty=_NOT_GIVEN)] = 32.0
    draught_m: Annotated[float | None, Number("Draught", "m", 0.3, 35, symbol="T", empty=_NOT_GIVEN)] = 11.0
    angle_deg: Annotated[float, _ship("Berthing angle", "°", 0, 45, "α")] = 6.0
    contact_fraction: Annotated[float, _ship("Contact from bow", "× L", 0.05, 0.5)] = 0.25
    added_mass: Annotated[
        Literal["keel", "vasco_costa", "ueda"],
        Choice("Added mass Cm", _ADDED_MASS, section=_BERTHING, when=lambda ship: ship.method != "sheet"),
    ] = "keel"
    softness: Annotated[
        float, _ship("Softness", "", 0.5, 1, "C_s", help="0.9 if the fender deflects under 150 mm.")
    ] = 1.0
    berth_factor: Annotated[float, _ship("Berth", "", 0.5, 1, "C_c", help="1 for an open berth.")] = 1.0
    yaw_rad_s: Annotated[float, _ship("Yaw rate", "rad/s", 0, 0.05, "ω")] = 0.0

    @property
    def length_bp(self) -> Expr:
        """Typed, or else following the overall length."""
        length: Expr = live(self).length_bp_m or _LENGTH_BP_SHARE * live(self).length_overall_m
        return length


class CurvePoint(Inputs):
    deflection_percent: Annotated[float, Number("Deflection", "%", 0, 100, aliases=("indrukking", "s"))]
    reaction_percent: Annotated[float, Number("Reaction", "%", 0, 150, aliases=("reactie", "r"))]
    energy_percent: Annotated[float, Number("Energy", "%", 0, 150, aliases=("energie", "e"))]


def _fitted(fenders: "Fenders") -> bool:
    return fenders.count > 0


def _factor(label: str, low: float, high: float, help: str = "") -> Number:
    return Number(label, "", low, high, when=_fitted, section=_FENDER, help=help)


class Fenders(Inputs):
    count: Annotated[int, Number("Number", "", 0, 12, whole=True, help="0 for a pile without fenders.")] = 1
    level_m: Annotated[float, level("Contact level", help="The highest at which the ship's force acts.")] = 3.0
    energy_knm: Annotated[float, Number("Rated energy", "kNm", 1, 20_000, when=_fitted, help="Of one fender.")] = 650.0
    reaction_kn: Annotated[float, Number("Rated reaction", "kN", 10, 20_000, when=_fitted, help="Of one fender.")] = (
        1280.0
    )
    lowest_level_m: Annotated[float | None, level("Lowest contact", empty="the same", section=_FENDER)] = None
    design_force: Annotated[
        Literal["solved", "rated"], Choice("Berthing force", _FORCES, when=_fitted, section=_FENDER)
    ] = "solved"
    tolerance: Annotated[float, _factor("Tolerance ±", 0, 0.3)] = 0.1
    angle_factor: Annotated[float, _factor("Angle factor", 0.5, 1.5, "From the maker. It holds for both cases.")] = 1.0
    cold_factor: Annotated[float, _factor("Cold factor", 1, 2, "The temperature factor of the stiff case.")] = 1.1
    warm_factor: Annotated[float, _factor("Warm factor", 0.5, 1, "The temperature factor of the soft case.")] = 1.0
    velocity_factor: Annotated[float, _factor("Velocity factor", 1, 2, "For the stiff case.")] = 1.0
    height_mm: Annotated[float, Number("Height", "mm", 50, 5000, when=_fitted, section=_FENDER)] = 950.0
    panel_mm: Annotated[float, Number("Panel thickness", "mm", 0, 999, when=_fitted, section=_FENDER)] = 142.0
    friction: Annotated[
        float, Number("Friction", "", 0, 1, symbol="μ", section=_FENDER, help="It twists the pile.")
    ] = 0.25
    curve: Annotated[
        tuple[CurvePoint, ...],
        Rows(
            "Fender's curve",
            most=100,
            when=_fitted,
            section=_FENDER,
            importable=True,
            help="A generic cone: use the maker's.",
        ),
    ] = tuple(CurvePoint(deflection_percent=s, reaction_percent=r, energy_percent=e) for s, r, e in _CONE)

    @property
    def highest_reaction(self) -> Expr:
        """Of one fender. A curve may rise beyond the rated reaction."""
        rated: Expr = live(self).reaction_kn
        return rated * (max([100, *(point.reaction_percent for point in self.curve)]) / 100)

    @property
    def soft_factor(self) -> float:
        return (1 - self.tolerance) * self.angle_factor * self.warm_factor

    @property
    def stiff_factor(self) -> float:
        return (1 + self.tolerance) * self.angle_factor * self.cold_factor * self.velocity_factor


def _by(method: str) -> Any:
    return lambda mooring: mooring.wind_method == method


class Mooring(Inputs):
    line_force_kn: Annotated[
        float | None, Number("Line force", "kN", 0, 20_000, empty="by ship's size", help="Troskracht, characteristic.")
    ] = None
    line_level_m: Annotated[float | None, level("It acts at", empty="the pile's top")] = None
    strong_current: Annotated[bool, Flag("Strong current: 25 % more line force", help="EAU 2012, as recalled.")] = False
    wind_acts: Annotated[
        Literal["both", "fenders", "bollard", "none"],
        Choice(
            "Wind on the ship acts", _WIND_ACTS, help="Onto the berth through the fenders, off it through the bollard."
        ),
    ] = "both"
    wind_method: Annotated[Literal["eau", "ocimf"], Choice("Wind force by", _WIND_METHODS)] = "eau"
    wind_speed_m_s: Annotated[float, Number("Wind speed", "m/s", 0, 70, help="At 10 m, once in 50 years.")] = 20.7
    gust_factor: Annotated[float, Number("To a short mean", "×", 1, 2, help="60 s for EAU, 30 s for OCIMF.")] = 1.185
    return_period_yr: Annotated[float, Number("Return period", "years", 2, 999)] = 50.0
    exposed_height_m: Annotated[
        float | None,
        Number(
            "Exposed height",
            "m",
            0.1,
            100,
            symbol="H",
            empty=_NOT_GIVEN,
            section=SHIP,
            help="The mean height of hull and cargo above the water, for the wind.",
        ),
    ] = 12.0
    exposed_length_m: Annotated[float | None, Number("Exposed length", "m", 1, 600, empty="length overall")] = None
    eccentricity: Annotated[
        float, Number("Eccentricity", "", 0, 0.5, symbol="k_e", help="This dolphin takes 0.5 + ke.")
    ] = 0.0
    wind_angle_deg: Annotated[float, Number("Wind angle", "°", 0, 90, when=_by("eau"))] = 90.0
    across: Annotated[float, Number("Across", "kN s²/m⁴", 0, 0.001, symbol="k_t", when=_by("eau"))] = 1.61e-4
    along: Annotated[float, Number("Along", "kN s²/m⁴", 0, 0.001, symbol="k_l", when=_by("eau"))] = 0.0
    dynamic_factor: Annotated[float, Number("Dynamic factor", "", 1, 2, symbol="φ", when=_by("eau"))] = 1.25
    drag: Annotated[
        float,
        Number(
            "Drag",
            "",
            0.1,
            3,
            symbol="C_y",
            when=_by("ocimf"),
            help="Recalled: tankers 0.7 to 1, container ships 1 to 1.3.",
        ),
    ] = 1.0
