"""NEN 9997-1 table 2.b: low characteristic soil parameters, from public transcriptions of the table."""

from typing import NamedTuple

from geocore.ground.inputs import Layer, Soil


class SoilRow(NamedTuple):
    name: str
    soil: Soil
    unit_weight: float
    saturated: float
    high_unit_weight: float
    high_saturated: float
    qc_mpa: float
    e100_mpa: float
    phi_deg: float
    cohesion_kpa: float
    undrained_kpa: float | None

    def describes(self, layer: Layer) -> bool:
        """The layer has this row's soil and weights, and its E100 or else no other strength. No name counts."""
        weights = (layer.soil, layer.unit_weight_kn_m3, layer.saturated_unit_weight_kn_m3)
        if weights != (self.soil, self.unit_weight, self.saturated):
            return False
        given = (layer.e100_mpa, layer.cohesion_kpa, layer.undrained_strength_kpa)
        pairs = zip(given, (self.e100_mpa, self.cohesion_kpa, self.undrained_kpa), strict=True)
        has_strength = layer.phi_deg == self.phi_deg and all(own in (None, listed) for own, listed in pairs)
        return layer.e100_mpa == self.e100_mpa or has_strength

    def layer(self, top_level_m: float) -> Layer:
        return Layer(
            name=self.name,
            top_level_m=top_level_m,
            soil=self.soil,
            unit_weight_kn_m3=self.unit_weight,
            saturated_unit_weight_kn_m3=self.saturated,
            phi_deg=self.phi_deg,
            cohesion_kpa=self.cohesion_kpa,
            undrained_strength_kpa=self.undrained_kpa,
            e100_mpa=self.e100_mpa,
        )


# The rows that a CPT can be classified into, each family by rising qc.
# Not a message: the names are stored.
PEAT = (
    SoilRow("peat, not preloaded", "peat", 10, 10, 12, 12, 0.1, 0.2, 15, 1, 10),
    SoilRow("peat, preloaded", "peat", 12, 12, 13, 13, 0.2, 0.5, 15, 2.5, 20),
)
# Not a message: the names are stored.
ORGANIC_CLAY = (
    SoilRow("clay, organic, soft", "clay", 13, 13, 15, 15, 0.2, 0.5, 15, 0, 10),
    SoilRow("clay, organic, medium", "clay", 15, 15, 16, 16, 0.5, 1, 15, 0, 25),
)
# Not a message: the names are stored.
CLEAN_CLAY = (
    SoilRow("clay, clean, soft", "clay", 14, 14, 17, 17, 0.5, 1, 17.5, 0, 25),
    SoilRow("clay, clean, medium", "clay", 17, 17, 19, 19, 1, 2, 17.5, 5, 50),
    SoilRow("clay, clean, stiff", "clay", 19, 19, 20, 20, 2, 4, 17.5, 13, 100),
)
# Not a message: the names are stored.
SANDY_CLAY = (
    SoilRow("clay, slightly sandy, soft", "clay", 15, 15, 18, 18, 0.7, 1.5, 22.5, 0, 40),
    SoilRow("clay, slightly sandy, medium", "clay", 18, 18, 20, 20, 1.5, 3, 22.5, 5, 80),
    SoilRow("clay, slightly sandy, stiff", "clay", 20, 20, 21, 21, 2.5, 5, 22.5, 13, 120),
)
# Not a message: the names are stored.
SILTY_SAND = (
    SoilRow("sand, very silty", "sand", 18, 20, 19, 21, 8, 15, 25, 0, None),
    SoilRow("sand, slightly silty", "sand", 18, 20, 19, 21, 12, 35, 27, 0, None),
)
# Not a message: the names are stored.
CLEAN_SAND = (
    SoilRow("sand, clean, loose", "sand", 17, 19, 18, 20, 5, 15, 30, 0, None),
    SoilRow("sand, clean, medium", "sand", 18, 20, 19, 21, 15, 45, 32.5, 0, None),
    SoilRow("sand, clean, dense", "sand", 19, 21, 20, 22, 25, 75, 35, 0, None),
)
FAMILIES = (PEAT, ORGANIC_CLAY, CLEAN_CLAY, SANDY_CLAY, SILTY_SAND, CLEAN_SAND)
"""The families run from soft to firm."""


def row_for(family: tuple[SoilRow, ...], qc_mpa: float, effective_stress_kpa: float) -> SoilRow:
    """The firmest row that the qc reaches counts. In sand, qc is first scaled to a stress of 100 kPa."""
    if family[0].soil == "sand":
        # Near the surface the scaling has no bound; 1.7 is the usual cap on such a factor.
        qc_mpa *= min((100 / max(effective_stress_kpa, 1.0)) ** 0.67, 1.7)
    return next((row for row in reversed(family) if row.qc_mpa <= qc_mpa), family[0])


def with_high_weights(layer: Layer) -> Layer:
    """A layer that still is one of the table's rows gets its high unit weights. A user's own weights are kept."""
    row = next((row for family in FAMILIES for row in family if row.describes(layer)), None)
    if row is None:
        return layer
    return layer.model_copy(
        update={"unit_weight_kn_m3": row.high_unit_weight, "saturated_unit_weight_kn_m3": row.high_saturated}
    )
