"""Vibrators and impact hammers."""

from collections.abc import Callable
from typing import Annotated, NamedTuple

from geocore.core.fields import Choice, Number
from geocore.core.inputs import Inputs
from geocore.core.messages import msg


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
_OWN = {"vibrator": msg("Other vibrator"), "impact": msg("Other impact hammer")}
_MODELS = {
    name: msg("{model}, impact hammer", model=name) if listed.energy_kj else msg("{model}, vibrator", model=name)
    for name, listed in _CATALOGUE.items()
}


def _lacks(name: str) -> "Callable[[Hammer], bool]":
    """A figure is asked for if this kind of hammer has it and the catalogue does not give it."""
    return lambda hammer: hammer.is_impact == (name == "energy_kj") and getattr(hammer.listed, name) is None


class Hammer(Inputs):
    model: Annotated[str, Choice(msg("Hammer"), _MODELS | _OWN, help=msg("Trilblok or heiblok."))] = "PVE 2350VM"
    speed_rpm: Annotated[
        float, Number(msg("Speed"), "rpm", 300, 10_000, when=_lacks("speed_rpm"), help=msg("Toerental."))
    ] = 2300.0
    force_kn: Annotated[
        float | None,
        Number(
            msg("Centrifugal force"),
            "kN",
            10,
            20_000,
            empty=msg("unknown"),
            when=_lacks("force_kn"),
            help=msg("Slagkracht."),
        ),
    ] = None
    eccentric_moment_kgm: Annotated[
        float | None,
        Number(
            msg("Eccentric moment"),
            "kg m",
            0.1,
            999,
            empty=msg("unknown"),
            when=lambda hammer: _lacks("force_kn")(hammer) and hammer.force_kn is None,
            help=msg("Excentrisch moment. It gives the force if that is left empty."),
        ),
    ] = None
    power_kw: Annotated[
        float | None,
        Number(msg("Rated power"), "kW", 2, 5000, empty=msg("unknown"), when=_lacks("power_kw"), help=msg("Vermogen.")),
    ] = None
    energy_kj: Annotated[
        float, Number(msg("Energy per blow"), "kJ", 0.5, 6000, when=_lacks("energy_kj"), help=msg("Slagenergie."))
    ] = 60.0
    ground_frequency_hz: Annotated[
        float,
        Number(
            msg("Ground frequency"),
            "Hz",
            1,
            100,
            when=lambda hammer: hammer.is_impact,
            help=msg("Of the waves after a blow."),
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
        return (
            msg("Hammer, {energy_kj:g} kJ", energy_kj=self.energy_kj)
            if self.is_impact
            else msg("Vibrator, {speed_rpm:g} rpm", speed_rpm=self.speed_rpm)
        )
