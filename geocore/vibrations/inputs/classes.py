"""The classes of objects, and what SBR-A asks about a building besides its category."""

from typing import NamedTuple

from geocore.core.messages import msg

SBR_A = {"sbr_2": msg("SBR-A masonry"), "sbr_1": msg("SBR-A concrete or timber")}
CLASSES = SBR_A | {
    "sbr_b": msg("SBR-B nuisance"),
    "din_commercial": msg("DIN commercial"),
    "din_dwelling": msg("DIN dwelling"),
    "din_sensitive": msg("DIN sensitive"),
    "din_steel_pipe": msg("DIN pipe, welded steel"),
    "din_concrete_pipe": msg("DIN pipe, concrete"),
    "din_masonry_pipe": msg("DIN pipe, masonry or plastic"),
}


class Target(NamedTuple):
    """A target is what a limit protects. The two flags count for SBR-A only."""

    limit_class: str
    sensitive: bool = False
    settlement_sensitive: bool = False

    @property
    def label(self) -> str:
        return _LABELS.get(self) or CLASSES[self.limit_class]


_LABELS = {
    Target("sbr_2", True, False): msg("SBR-A masonry, sensitive or monument"),
    Target("sbr_1", True, False): msg("SBR-A concrete or timber, sensitive"),
    Target("sbr_2", False, True): msg("SBR-A masonry on loose sand"),
    Target("sbr_1", False, True): msg("SBR-A concrete or timber on loose sand"),
    Target("sbr_2", True, True): msg("SBR-A masonry, sensitive, on loose sand"),
    Target("sbr_1", True, True): msg("SBR-A concrete or timber, sensitive, on loose sand"),
}
COMBINED = {
    "sbr_2_sensitive": Target("sbr_2", True, False),
    "sbr_1_sensitive": Target("sbr_1", True, False),
    "sbr_2_sand": Target("sbr_2", False, True),
    "sbr_1_sand": Target("sbr_1", False, True),
    "sbr_2_sensitive_sand": Target("sbr_2", True, True),
}
"""These released names stand for all three inputs at once."""


def target_of(limit_class: str, sensitive: bool | None, settlement_sensitive: bool | None) -> Target:
    """A flag adds to what a combined name says, and never takes from it."""
    named = COMBINED.get(limit_class, Target(limit_class))
    return Target(
        named.limit_class, named.sensitive or bool(sensitive), named.settlement_sensitive or bool(settlement_sensitive)
    )
