"""Vibrators and impact hammers."""

from collections.abc import Callable
from typing import Annotated, NamedTuple

from geocore.core.errors import InputError
from geocore.core.fields import Choice, Number
from geocore.core.formula import PI, Expr, Sheet
from geocore.core.inputs import Inputs
from geocore.core.live import live


class _Listed(NamedTuple):
    force_kn: float | None = None
    speed_rpm: float | None = None
    power_kw: float | None = None
    energy_kj: float | None = None


_CATALOGUE = {
    "PVE 2350VM": _Listed(2900, 2300, 805),
    "PVE 105M": _Listed(2150, 1350, 558),
    "2335VM": _Listed(None, 2300, 590),
    "PVE 2070": _Listed(3070, 2000),
    "ICE 36RF": _Listed(2030, 2300),
    "IHC S120": _Listed(energy_kj=120),
}
_OWN = {"vibrator": "Other vibrator", "impact": "Other impact hammer"}
_MODELS = {
    name: f"{name}, {'impact hammer' if listed.energy_kj else 'vibrator'}" for name, listed in _CATALOGUE.items()
}


def _lacks(name: str) -> "Callable[[Hammer], bool]":
    """For a figure of this kind of hammer that the catalogue does not give."""
    return lambda hammer: hammer.is_impact == (name == "energy_kj") and getattr(hammer.listed, name) is None


class Hammer(Inputs):
    model: Annotated[str, Choice("Hammer", _MODELS | _OWN, help="Trilblok or heiblok.")] = "PVE 2350VM"
    speed_rpm: Annotated[float, Number("Speed", "rpm", 300, 10_000, when=_lacks("speed_rpm"), help="Toerental.")] = (
        2300.0
    )
    force_kn: Annotated[
        float | None,
        Number("Centrifugal force", "kN", 10, 20_000, empty="unknown", when=_lacks("force_kn"), help="Slagkracht."),
    ] = None
    eccentric_moment_kgm: Annotated[
        float | None,
        Number(
            "Eccentric moment",
            "kg m",
            0.1,
            999,
            empty="unknown",
            when=lambda hammer: _lacks("force_kn")(hammer) and hammer.force_kn is None,
            help="Excentrisch moment. It gives the force if that is left empty.",
        ),
    ] = None
    power_kw: Annotated[
        float | None, Number("Rated power", "kW", 2, 5000, empty="unknown", when=_lacks("power_kw"), help="Vermogen.")
    ] = None
    energy_kj: Annotated[
        float, Number("Energy per blow", "kJ", 0.5, 6000, when=_lacks("energy_kj"), help="Slagenergie.")
    ] = 60.0
    ground_frequency_hz: Annotated[
        float,
        Number(
            "Ground frequency", "Hz", 1, 100, when=lambda hammer: hammer.is_impact, help="Of the waves after a blow."
        ),
    ] = 10.0

    @property
    def listed(self) -> _Listed:
        return _CATALOGUE.get(self.model, _Listed())

    @property
    def is_impact(self) -> bool:
        return self.model == "impact" or self.listed.energy_kj is not None

    def __str__(self) -> str:
        if self.model in _CATALOGUE:
            return self.model
        return f"Hammer, {self.energy_kj:g} kJ" if self.is_impact else f"Vibrator, {self.speed_rpm:g} rpm"


def _figure(hammer: Hammer, name: str) -> Expr | None:
    """From the catalogue, else as typed."""
    figure: Expr | None = getattr(live(hammer.listed), name) or getattr(live(hammer), name)
    return figure


def frequency(s: Sheet, hammer: Hammer) -> Expr:
    if hammer.is_impact:
        return s.given("f", live(hammer).ground_frequency_hz, "Hz", "frequency of the ground")
    return s.step("f", s.given("n", _figure(hammer, "speed_rpm"), "rpm", "speed") / 60, "Hz", "frequency")


def force(s: Sheet, hammer: Hammer) -> Expr:
    """Of a vibrator, on a sheet that has its frequency."""
    if force_kn := _figure(hammer, "force_kn"):
        return s.given("F", force_kn, "kN", "centrifugal force")
    if hammer.eccentric_moment_kgm is None:
        raise InputError(f"CUR 166 needs the force or the eccentric moment of {hammer}.", "force_kn")
    moment = s.given("M_e", live(hammer).eccentric_moment_kgm, "kg m", "eccentric moment")
    return s.step("F", moment * (2 * PI * s["f"]) ** 2 / 1000, "kN", "centrifugal force")


def energy(s: Sheet, hammer: Hammer) -> Expr:
    """Per blow or per cycle, on a sheet that has the frequency."""
    if hammer.is_impact:
        return s.step(
            "W", 1000 * s.given("E", _figure(hammer, "energy_kj"), "kJ", "rated energy"), "J", "energy per blow"
        )
    if (power_kw := _figure(hammer, "power_kw")) is None:
        raise InputError(f"Attewell's methods need the rated power of {hammer}.", "power_kw")
    return s.step("W", 1000 * s.given("P", power_kw, "kW", "rated power") / s["f"], "J", "energy per cycle")
