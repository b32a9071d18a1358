"""What a hammer puts into the ground: its frequency, its force and its energy."""

from geocore.core.errors import InputError
from geocore.core.formula import PI, Expr, Sheet
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.vibrations.inputs.hammer import Hammer


def _figure(hammer: Hammer, name: str) -> Expr | None:
    """The catalogue's figure goes before a typed one."""
    figure: Expr | None = getattr(live(hammer.listed), name) or getattr(live(hammer), name)
    return figure


def frequency(s: Sheet, hammer: Hammer) -> Expr:
    if hammer.is_impact:
        return s.given("f", live(hammer).ground_frequency_hz, "Hz", msg("frequency of the ground"))
    return s.step("f", s.given("n", _figure(hammer, "speed_rpm"), "rpm", msg("speed")) / 60, "Hz", msg("frequency"))


def force(s: Sheet, hammer: Hammer) -> Expr:
    """The sheet must hold the vibrator's frequency."""
    if force_kn := _figure(hammer, "force_kn"):
        return s.given("F", force_kn, "kN", msg("centrifugal force"))
    if hammer.eccentric_moment_kgm is None:
        raise InputError(msg("CUR 166 needs the force or the eccentric moment of {hammer}.", hammer=hammer), "force_kn")
    moment = s.given("M_e", live(hammer).eccentric_moment_kgm, "kg m", msg("eccentric moment"))
    return s.step("F", moment * (2 * PI * s["f"]) ** 2 / 1000, "kN", msg("centrifugal force"))


def energy(s: Sheet, hammer: Hammer) -> Expr:
    """The energy is that of one blow or one cycle. The sheet must hold the frequency."""
    if hammer.is_impact:
        return s.step(
            "W",
            1000 * s.given("E", _figure(hammer, "energy_kj"), "kJ", msg("rated energy")),
            "J",
            msg("energy per blow"),
        )
    if (power_kw := _figure(hammer, "power_kw")) is None:
        raise InputError(msg("Attewell's methods need the rated power of {hammer}.", hammer=hammer), "power_kw")
    return s.step("W", 1000 * s.given("P", power_kw, "kW", msg("rated power")) / s["f"], "J", msg("energy per cycle"))
