"""The limits of SBR-A against quoted values."""

import math

import pytest

from geocore.vibrations import (
    Assessment,
)
from tests.shared_data import load, shared_files
from tests.vibrations.cases import house, impact, shown, vibrator


@pytest.mark.oracle
@pytest.mark.parametrize("path", shared_files("oracles/surroundings/sbr_a_limits.json"))
def test_sbr_a_limits_as_quoted(path):
    """Each part is made to govern by the frequency: the top floor and the acceleration at 100 Hz, settlement at 35."""
    rows = load(path)["rows"]
    for row in rows:
        part = row["part"]
        hertz = row["frequency_Hz"] or (35 if part == "settlement" else 100)
        building = house(
            20,
            f"sbr_{row['category']}",
            sensitive=row["sensitive"],
            settlement_sensitive=part in ("settlement", "acceleration"),
            floor="concrete" if part == "top_floor" else None,
        )
        hammer = impact(hertz) if row["vibration"] == "repeated" else vibrator(hertz)
        factors = Assessment(gamma_v=row["gamma_v"], loose_sand_m=row.get("layer_m", 8))
        allowed = shown(building, hammers=[hammer], assessment=factors).checks[0].resistance
        on_the_part = allowed * {"top_floor": 1.4, "acceleration": 2 * math.pi * hertz / 1000}.get(part, 1)
        assert on_the_part == pytest.approx(row["allowed"], abs=0.005), row
    assert len(rows) == 14
