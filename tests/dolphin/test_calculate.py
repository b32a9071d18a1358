import pytest

from geocore import InputError
from geocore.dolphin import (
    DolphinInputs,
    calculate,
    document,
)
from geocore.ground import Ground
from tests.builders import ground_of
from tests.dolphin.variants import result_of, unity
from tests.shared_data import needs_shared, real_files


def test_without_equilibrium_there_is_no_displacement_and_no_pass():
    shown = document(result_of(tip_level_m=-26))
    assert (shown.status, shown.headline[2].text) == ("fail", "no equilibrium")
    assert "soil gives way" in shown.warnings[0]


@pytest.mark.parametrize(
    ("paths", "cause", "field"),
    [
        ({"tip_level_m": -17}, "tip is not below the bed", ("tip_level_m",)),
        ({"cans__0__diameter_mm": 600, "cans__0__wall_mm": 310}, "thicker than its radius", ("cans",)),
        ({"seabed__bottom_level_m": -30}, "soil ends at NAP −30.00 m, above the tip", ("seabed", "layers")),
        ({"fenders__level_m": 9}, "must act on the pile", ("fenders", "level_m")),
        ({"ship__draught_m": 18}, "ship draws more", ("ship", "draught_m")),
    ],
)
def test_clear_refusals(paths, cause, field):
    with pytest.raises(InputError, match=cause) as refusal:
        result_of(**paths)
    assert refusal.value.field == field


@needs_shared
@pytest.mark.parametrize("springs", ["brinch_hansen", "api"])
def test_a_dolphin_at_site_b(springs):
    ground = ground_of(real_files("site_b_061389*"), water_level_m=-0.4)
    inputs = DolphinInputs(
        tip_level_m=-29, seabed={"profile": ground.names[0], "bed_level_m": -12.5, "springs": springs}
    )
    assert 0.1 < unity(calculate(inputs, ground))["Soil collapse"] < 1


def test_no_berthing_force_is_given_when_the_soil_gives_way():
    headline = document(calculate(DolphinInputs(tip_level_m=-17), Ground())).headline
    assert next(value.value for value in headline if value.key == "berthing_force_kn") is None


def test_a_pile_without_sections_is_refused_at_its_table():
    with pytest.raises(InputError, match="at least one section") as refusal:
        result_of(cans=())
    assert refusal.value.field == ("cans",)
