"""NEN 9997-1 table 7.c gives the pile class factors in sand, in both editions."""

from typing import Literal, NamedTuple

from geocore.core.messages import msg

Edition = Literal["2017", "2025"]
Material = Literal["concrete", "steel", "timber"]
EDITIONS: dict[Edition, str] = {"2025": "NEN 9997-1:2025", "2017": "NEN 9997-1:2017"}
YOUNGS_MODULUS_MPA = {"concrete": 20_000.0, "steel": 195_000.0, "timber": 3_600.0}


class Factors(NamedTuple):
    """A factor is None where the table gives no value, or where its sources disagree."""

    alpha_p: float | None
    alpha_s: float | None
    alpha_t: float | None
    curve: int


class PileClass(NamedTuple):
    label: str
    material: Material
    delta_over_phi: float
    in_2017: Factors
    in_2025: Factors

    def factors(self, edition: Edition) -> Factors:
        return self.in_2017 if edition == "2017" else self.in_2025


def _row(label: str, material: Material, delta: float, old: Factors, **changed_in_2025: float | None) -> PileClass:
    return PileClass(label, material, delta, old, old._replace(**changed_in_2025))  # type: ignore[arg-type]


_NOT_LISTED = Factors(None, None, None, 1)
_F = Factors
PILE_CLASSES = {
    "B1": _row(msg("Precast concrete, driven"), "concrete", 0.75, _F(0.70, 0.010, 0.007, 1)),
    "B2": _row(msg("Cast in place, casing hammered out"), "concrete", 1, _F(0.70, 0.014, 0.012, 1)),
    "B3": _row(msg("Cast in place, casing vibrated out"), "concrete", 1, _F(0.70, 0.012, 0.010, 1)),
    "B4": _row(msg("Cast in place, screwed, lost tip"), "concrete", 1, _F(0.63, 0.009, 0.009, 1), alpha_p=0.30),
    "B5": PileClass(msg("Auger with a displacing part"), "concrete", 1, _NOT_LISTED, _F(0.20, 0.010, 0.007, 1)),
    "B6": PileClass(msg("Screwed with grout, tube pulled"), "concrete", 1, _NOT_LISTED, _F(0.30, 0.011, 0.008, 1)),
    "B7": _row(msg("Continuous flight auger"), "concrete", 1, _F(0.56, 0.006, 0.0045, 2), alpha_p=0.30),
    "B8": _row(msg("Bored under support fluid"), "concrete", 1, _F(0.35, 0.006, 0.0045, 3)),
    "S1": _row(
        msg("Closed steel tube, driven"), "steel", 0.75, _F(0.70, 0.010, 0.007, 1), alpha_s=0.008, alpha_t=0.006
    ),
    "S2": _row(msg("Steel section, driven"), "steel", 0.75, _F(0.70, 0.006, 0.004, 1), curve=2),
    "S3": _row(msg("Open steel tube, driven"), "steel", 0.75, _F(0.70, 0.006, 0.004, 1)),
    "S4": _row(msg("Section with foot plate and grout"), "steel", 1, _F(0.70, 0.014, 0.012, 1)),
    "S5": _row(msg("Steel tube on a screw tip"), "steel", 0.75, _F(0.56, 0.006, 0.0045, 1), alpha_p=0.30),
    "S6": _row(msg("Screwed steel tube with grout"), "steel", 1, _F(0.63, 0.009, 0.009, 1), alpha_p=None),
    "S7": _row(msg("Steel, pulsed"), "steel", 0.75, _F(0.35, 0.005, None, 3), alpha_p=0.30),
    "H1": _row(msg("Timber, straight"), "timber", 0.75, _F(0.70, 0.010, 0.007, 1)),
    "H2": _row(msg("Timber, tapered"), "timber", 0.75, _F(0.70, 0.012, 0.007, 1)),
    "M1": _row(msg("Micro pile, not pressure grouted"), "steel", 1, _F(0.35, 0.008, 0.008, 2), alpha_p=0.30),
    "M2": _row(msg("Micro pile, pressure grouted"), "steel", 1, _F(0.35, 0.011, 0.011, 1), alpha_p=0.30),
    "M3": PileClass(msg("Micro pile, vibrated"), "steel", 1, _F(0.35, 0.006, 0.006, 2), _F(0.30, 0.010, 0.010, 2)),
}
AUGER = "B7"
