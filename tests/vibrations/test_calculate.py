import pytest

from geocore import InputError
from geocore.vibrations import (
    Building,
    Cur166,
    Hammer,
    VibrationsInputs,
    calculate,
    document,
)
from geocore.vibrations.original import SHEET_SOIL
from tests.vibrations.cases import measured, predicted


def test_safe_distance_and_a_verdict_per_building():
    buildings = tuple(
        Building(name=str(x), distance_m=x, limit_class="sbr_2", own_limit_mm_s=3.35) for x in (19.9, 20.1)
    )
    result = calculate(VibrationsInputs(cur166=SHEET_SOIL, confidence="50", own_limit_mm_s=3.35, buildings=buildings))
    assert result.safe_distance_m == pytest.approx(5 * (6.7 / 3.35) ** 2)
    assert ([check.passes for check in result.checks], document(result).status) == ([False, True], "fail")
    assert document(result).verdict.endswith("1 of 2. The worst, 19.9, needs 20.0 m.")


@pytest.mark.parametrize(
    ("more", "cause", "field"),
    [
        (
            {"measurements": measured([5, 5, 10], 9, 0), "calibrate": True},
            "three distances or more; there are 2",
            ("measurements",),
        ),
        ({"cur166": Cur166(soil="maasvlakte")}, "no values for PVE 2350VM", ("cur166", "soil")),
        ({"hammer": Hammer(model="2335VM")}, "needs the force", ("hammers", 0, "force_kn")),
        ({"hammer": Hammer(model="ICE 36RF"), "law": "attewell_1992"}, "rated power", ("hammers", 0, "power_kw")),
    ],
)
def test_what_is_missing_is_named_at_its_field(more, cause, field):
    with pytest.raises(InputError, match=cause) as refusal:
        predicted(**more)
    assert refusal.value.field == field
