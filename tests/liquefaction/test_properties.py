"""What holds for any input."""

from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from geocore.liquefaction import LiquefactionInputs, calculate, document
from tests.builders import ground_of, layered

SOILS = st.sampled_from(["0.5/4", "1.5/2", "3/0.5", "8/0.6", "14/0.6", "25/0.6"])
STRATA = st.builds("{}: {}, {}: {}, 14: {}".format, st.integers(2, 5), SOILS, st.integers(6, 11), SOILS, SOILS)
SITES = st.lists(st.tuples(STRATA, st.sampled_from([None, None, 3])), min_size=2, max_size=3)
INPUTS = st.builds(
    LiquefactionInputs,
    loading=st.sampled_from(["pile_driving", "earthquake"]),
    distance_m=st.integers(3, 120),
    pga_g=st.integers(2, 30).map(lambda hundredths: hundredths / 100),
    required_fs=st.sampled_from([1.0, 1.25]),
    flow_slide=st.booleans(),
)
RANK = {"fail": 0, "neutral": 1, "pass": 2}
few = settings(max_examples=20)


def ground(site, names="ABC", level=0.0):
    files = [layered(strata, name, level, predrilled=hole) for (strata, hole), name in zip(site, names, strict=False)]
    return ground_of(files, level - 1)


def outcome(inputs, on):
    found = document(calculate(inputs, on))
    figures = [value.value or 0 for value in found.headline if value.key.startswith("site_")]
    return found.status, [one.kind for one in found.reservations], figures


@few
@given(SITES, INPUTS, st.sampled_from([-7.25, 3.5, 20]))
def test_levels_order_and_names_change_nothing(site, inputs, shift):
    status, kinds, figures = outcome(inputs, ground(site))
    assert outcome(inputs, ground(site[::-1], "XZY", shift)) == (status, kinds, approx(figures, rel=1e-4))


@few
@given(SITES, INPUTS)
def test_a_further_cpt_never_improves_the_verdict(site, inputs):
    assert RANK[outcome(inputs, ground(site))[0]] <= RANK[outcome(inputs, ground(site[:-1]))[0]]


@few
@given(STRATA, INPUTS, st.integers(1, 10), st.sampled_from([0.3, 2]))
def test_a_gap_or_an_early_end_is_a_reservation(strata, inputs, depth, gap_m):
    with_gap = ground_of([layered(strata, gap=(depth, depth + gap_m))], -1)
    assert "unmeasured_ground" in outcome(inputs, with_gap)[1]
    assert "early_end" in outcome(inputs, ground_of([layered(f"{depth}: 20/0.6")], -1))[1]


@few
@given(SITES, INPUTS)
def test_what_is_only_shown_changes_no_verdict(site, inputs):
    on = ground(site)
    viewed = [document(calculate(inputs.replace(profile=name, distances_m=[3]), on)) for name in (None, "A", "B")]
    assert len({(one.status, one.verdict, *one.reservations) for one in viewed}) == 1


@few
@given(SITES, INPUTS)
def test_a_safe_distance_or_acceleration_typed_back_in_passes(site, inputs):
    on = ground(site)
    fields = {
        "site_safe_distance_m": "distance_m",
        "site_safe_distance_95_m": "distance_m",
        "site_allowed_pga_g": "pga_g",
    }
    for value in document(calculate(inputs, on)).headline:
        if value.key in fields and value.value and (value.unit == "m" or value.value < 2):
            result = calculate(inputs.replace(**{fields[value.key]: float(value.text.split()[0])}), on)
            assert result.checks[0].passes
            assert "95" not in value.key or "low_confidence" not in [one.kind for one in result.reservations]
