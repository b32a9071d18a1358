import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geocore.core.inputs import with_value
from geocore.dolphin import Bounds, Can, Fenders, Ship, calculate, lightest_pile
from tests.builders import ground_of
from tests.dolphin.sites import BED_M, at_sea, dolphin, kinds, site, unities, verdict

RANK = {"fail": 0, "reserved": 1, "pass": 2}
STRATA = st.builds(
    "{}: {}, 30: {}/0.6".format,
    st.integers(1, 8),
    st.sampled_from(["0.5/4", "0.3/8", "2/3", "6/0.6"]),
    st.integers(6, 25),
)
TIPS = st.integers(-38, -27)


def two(first, second, names="AB", level=BED_M):
    return [at_sea(strata, name, level=level) for strata, name in zip((first, second), names, strict=True)]


@settings(max_examples=6)
@given(STRATA, STRATA, TIPS, st.sampled_from([-20, 3.5, 41]))
def test_shifting_reordering_and_renaming_change_nothing(first, second, tip_m, shift_m):
    before = verdict(dolphin("A", tip_level_m=tip_m), site(*two(first, second)))
    moved = dolphin(
        "Z",
        {"water_level_m": 1 + shift_m, "low_water_m": -0.7 + shift_m},
        tip_level_m=tip_m + shift_m,
        fenders=Fenders(level_m=3 + shift_m),
        cans=[can.replace(top_level_m=can.top_level_m + shift_m) for can in dolphin().cans],
    )
    after = verdict(moved, ground_of(two(second, first, "YZ", BED_M + shift_m), water_level_m=shift_m))
    assert (after.tone, kinds(after)) == (before.tone, kinds(before))
    severities = [{check.label: check.severity for check in one.checks} for one in (after, before)]
    assert severities[0] == pytest.approx(severities[1], rel=1e-6)
    assert verdict(dolphin("A", tip_level_m=tip_m), site(*two(first, second)[::-1])).verdict == before.verdict


@settings(max_examples=8)
@given(STRATA, STRATA, TIPS)
def test_another_cpt_never_improves_the_verdict(first, second, tip_m):
    cpts, inputs = two(first, second), dolphin("A", tip_level_m=tip_m)
    alone, together = verdict(inputs, site(cpts[0])), verdict(inputs, site(*cpts))
    assert RANK[together.tone] <= RANK[alone.tone]
    worse = unities(together.checks)
    assert all(worse[c.label] is None or worse[c.label] >= c.unity for c in alone.checks if c.unity is not None)


@settings(max_examples=10)
@given(STRATA, st.integers(1, 16), st.booleans())
def test_a_gap_or_an_early_end_along_the_pile_is_a_reservation(strata, depth_m, is_gap):
    other = at_sea(strata, "B", gap=(depth_m, depth_m + 1.5)) if is_gap else at_sea(f"{depth_m}: 15/0.6", "B")
    shown = verdict(dolphin(), site(at_sea(), other))
    assert shown.status != "pass" and ("unmeasured_ground" if is_gap else "early_end") in kinds(shown)


@settings(max_examples=10)
@given(
    STRATA, STRATA, TIPS, st.sampled_from(["Berthing energy", "Soil collapse", "Local buckling", "Wind on the fenders"])
)
def test_what_is_shown_never_changes_the_verdict(first, second, tip_m, label):
    ground = site(*two(first, second))
    one, other = (
        verdict(dolphin("A", tip_level_m=tip_m), ground),
        verdict(dolphin("B", tip_level_m=tip_m, chosen_check=label), ground),
    )
    assert (one.verdict, one.status, one.warnings) == (other.verdict, other.status, other.warnings)
    assert unities(one.checks) == unities(other.checks)


@settings(max_examples=4)
@given(STRATA, STRATA, st.sampled_from([1800, 2400]), st.sampled_from([0.08, 0.11]))
def test_the_lightest_pile_typed_back_in_as_printed_passes_on_every_cpt(first, second, diameter_mm, velocity_m_s):
    ground, bounds = site(*two(first, second)), Bounds(least_diameter_mm=diameter_mm, most_diameter_mm=diameter_mm)
    found, sentence = lightest_pile(dolphin("A", ship=Ship(velocity_m_s=velocity_m_s), bounds=bounds), ground)
    walls, tip = re.search(r"walls of (.*) mm from .* NAP −([\d.]+) m", sentence).groups()
    cans = [
        Can(top_level_m=can.top_level_m, diameter_mm=diameter_mm, wall_mm=float(wall))
        for can, wall in zip(found.cans, walls.split(", "), strict=True)
    ]
    typed = found.replace(cans=cans, tip_level_m=-float(tip))
    assert verdict(typed, ground).status == "pass"
    assert all(check.passes for check in calculate(with_value(typed, ("seabed", "profile"), "B"), ground).checks)
