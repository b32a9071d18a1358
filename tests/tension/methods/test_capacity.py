import math

import pytest

from geocore.ground import Ground, GroundInputs, ProfileInputs
from geocore.tension import Factors, TensionInputs, TensionPile, calculate, document
from geocore.tension.original.examples import example_profiles
from geocore.tension.views import worked
from tests.builders import layer
from tests.tension.cases import (
    DIVISOR,
    EXAMPLE,
    PERIMETER,
    in_pit,
    resistance,
    sheets_pit,
)


@pytest.mark.parametrize(
    ("position", "densified", "area", "shaft", "clump"),
    [
        ("field", True, 6.054, 515.2, 520.4),
        ("field", False, 6.054, 502.1, 520.4),
        ("edge", True, 6.679, 556.2, 1047),
        ("corner", True, 7.366, 596.2, 2206),
    ],
)
def test_the_worked_example_of_the_method_note(position, densified, area, shaft, clump):
    result = sheets_pit(position=position, tip_level_m=-24, factors=Factors(densification=densified))
    design, s = result.design, worked.resistance(result)
    found = [
        design.capacity.cells[design.cell].area_m2,
        *(float(s[x]) for x in ("R_shaft", "R_clump", "G_pile", "R_t;d")),
    ]
    assert found == pytest.approx([area, shaft, clump, 32.5, min(shaft + 32.5, clump)], rel=0.005)


def test_a_single_pile_has_the_full_friction_and_a_whole_cone():
    s = worked.resistance(sheets_pit(position="single", tip_level_m=-24))
    assert float(s["R_shaft"]) == pytest.approx(1216, rel=0.005)

    def soil_m3(height):
        radius = 0.25 + height * math.tan(math.radians(30))
        return math.pi * height * ((radius**2 + radius * 0.25 + 0.25**2) / 3 - 0.25**2)

    assert float(s["R_clump"]) == pytest.approx(
        soil_m3(9) * (20 / 1.1 - 10) + (soil_m3(14) - soil_m3(9)) * (15 / 1.1 - 10)
    )


def test_equal_cpts_pooled_take_the_higher_of_xi3_and_xi4():
    copies = [example_profiles()[0].replace(name=name) for name in "abcd"]
    inputs = EXAMPLE.replace(
        profiles=tuple("abcd"), load="typed", position="single", tip_level_m=-24, factors=Factors(pooled=True)
    )
    found = calculate(inputs, Ground(GroundInputs(profiles=tuple(copies))))
    s = document(found).views[-1].blocks[1]
    assert (float(s["ξ_3"]), float(s["ξ_4"]), float(s["V_shaft"])) == pytest.approx((1.28, 1.03, 0))
    assert float(s["R_min"]) == pytest.approx(1216 * 1.39 / 1.03 + 32.5, rel=0.005)
    for pooled in (found.checks[0].resistance, float(s["R_site"])):
        assert pooled == pytest.approx(1216 * 1.39 / 1.28 + 32.5, rel=0.005)


def test_an_empty_closed_tube_floats():
    pile = TensionPile(type="S1", shape="round", width_m=0.5, wall_mm=10)
    weight = worked.resistance(in_pit([layer(0, qc_mpa=10)], 0, pile=pile))["G_pile"]
    assert float(weight) == pytest.approx(14 * math.pi / 4 * (78.5 * (0.5**2 - 0.48**2) / 1.1 - 10 * 0.5**2))


def test_cpts_whose_friction_varies_too_much_are_not_pooled():
    tables = [
        ProfileInputs(name=f"T{n}", layers=[layer(0, qc_mpa=qc)], bottom_level_m=-30)
        for n, qc in enumerate((4, 12, 12, 12))
    ]
    ground = Ground(GroundInputs(water_level_m=0, profiles=tables))
    inputs = TensionInputs(profiles=tuple(ground.names), load="typed", spacing_m=1.5, tip_level_m=-25)
    pooled, apart = (calculate(inputs.replace(factors=Factors(pooled=wanted)), ground) for wanted in (True, False))
    friction = pooled.found.capacity.shaft_kn[0, :, 0, pooled.found.tip]
    assert friction.std(ddof=1) / friction.mean() > 0.12 and pooled.checks == apart.checks
    assert "over the 12 % that allows pooling" in " ".join(pooled.warnings)


@pytest.mark.parametrize(
    ("soil", "qc", "factors", "alpha"),
    [
        ("sand", 10, Factors(), 0.007),
        ("gravel", 10, Factors(), 0.5 * 0.007),
        ("clay", 1, Factors(), 0.5 * 0.02),
        ("clay", 1, Factors(clay="full"), 0.02),
    ],
)
def test_the_friction_of_a_single_pile_below_its_top_metre(soil, qc, factors, alpha):
    found = resistance("R_shaft", layer(0, soil, qc_mpa=qc), factors=factors)
    assert found == pytest.approx(PERIMETER * 10 * alpha * 1000 * qc / DIVISOR)


@pytest.mark.parametrize(
    ("pile_type", "position", "angle"),
    [("B1", "field", 45), ("B1", "edge", 30), ("B7", "field", 20), ("B7", "edge", 15)],
)
def test_the_cone_of_the_clump(pile_type, position, angle):
    assert resistance("β", pile_type=pile_type, position=position) == pytest.approx(angle)
