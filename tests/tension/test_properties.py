"""What holds for any ground and any input."""

from functools import cache

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from geocore.core.numbers import parse_number
from geocore.tension import SiteWorks, Swell, TensionInputs, calculate, document
from tests.builders import ground_of, layered

RANKS = {"fail": 0, "reserved": 1, "pass": 2}
few = settings(max_examples=12)
strata = st.builds(
    "{}: {}, 22: {}/0.6".format,
    st.sampled_from([2, 6, 9]),
    st.sampled_from(["0.5/4", "0.3/8", "1.5/3", "5/0.6"]),
    st.sampled_from([8, 12, 20]),
)
sites = st.lists(strata, min_size=1, max_size=3)
tips = st.sampled_from([-14.0, -17.0, -20.0])
designs = st.fixed_dictionaries(
    {
        "load": st.sampled_from(["uplift", "typed"]),
        "design_load_kn": st.sampled_from([260, 400]),
        "spacing_m": st.sampled_from([2, 3]),
        "add_swell": st.booleans(),
        "floor_m": st.sampled_from([-2, -4, -6]),
    }
)


@cache
def site(all_strata, names="ABCD", shift_m=0, gap=None):
    files = [
        layered(one, name, shift_m, (30 * n, 0), gap=gap)
        for n, (one, name) in enumerate(zip(all_strata, names, strict=False))
    ]
    return ground_of(files, shift_m - 1)


def inputs_of(floor_m, tip_m=None, shift_m=0, **others):
    works = SiteWorks(excavation_level_m=floor_m + shift_m, reduced_qc_limit_mpa=None)
    tip_m = None if tip_m is None else tip_m + shift_m
    return TensionInputs(works=works, tip_level_m=tip_m, swell=Swell(permeability_m_day=1e-3), **others)


def answer(on, **inputs):
    return document(calculate(inputs_of(**inputs), on))


@few
@given(sites, designs, st.sampled_from([-7, 12.5]))
def test_shifting_reordering_and_renaming_change_nothing_else(all_strata, design, shift_m):
    first = calculate(inputs_of(**design), site(tuple(all_strata)))
    other = calculate(inputs_of(**design, shift_m=shift_m), site(tuple(all_strata[::-1]), "XYZ", shift_m))
    assert other.tip_level_m == pytest.approx(first.tip_level_m + shift_m)
    assert [check.unity for check in other.checks] == pytest.approx([check.unity for check in first.checks], rel=1e-4)
    assert [one.kind for one in other.reservations] == [one.kind for one in first.reservations]


@few
@given(strata, strata, designs)
def test_the_order_of_the_cpts_changes_no_word(one, other, design):
    on = site((one, other, one))
    first, second = (answer(on, **design, profiles=tuple(names)) for names in ("ABC", "CBA"))
    assert (first.verdict, first.warnings) == (second.verdict, second.warnings)


@few
@given(sites, strata, designs, st.none() | tips)
def test_another_cpt_never_improves_the_verdict(all_strata, added, design, tip_m):
    fewer, more = (answer(site(tuple(one)), **design, tip_m=tip_m) for one in (all_strata, [*all_strata, added]))
    assert RANKS[more.tone] <= RANKS[fewer.tone]


@few
@given(strata, designs, tips, st.sampled_from([(7, 8), (10, 13)]))
def test_a_gap_or_an_early_end_along_the_shaft_is_a_reservation(one, design, tip_m, gap):
    assume(design["floor_m"] < -2)
    for on in (site((one,), gap=gap), site((one, f"{gap[1]}: 12/0.6"))):
        kinds = {reservation.kind for reservation in answer(on, **design, tip_m=tip_m).reservations}
        assert kinds & {"unmeasured_ground", "cpt_without_result"}


@few
@given(strata, strata, designs, st.sampled_from("AB"), st.sampled_from(["edge", "corner", "single"]))
def test_what_is_only_shown_changes_no_verdict(one, other, design, name, position):
    shown = {"chosen_profile": name} | ({"position": position} if design["load"] == "uplift" else {})
    first, second = (answer(site((one, other)), **design, **changes) for changes in ({}, shown))
    assert (first.verdict, first.checks, first.reservations) == (second.verdict, second.checks, second.reservations)


@few
@given(sites, designs, st.sampled_from([0.25, 0.333, 1]))
def test_the_required_level_holds_as_printed(all_strata, design, step_m):
    on = site(tuple(all_strata))
    required = answer(on, **design, tip_step_m=step_m).headline[0]
    assume(required.value is not None)
    tip_m = parse_number(required.text.removesuffix(" m NAP"), -300, 400)
    assert all(check.passes for check in answer(on, **design, tip_m=tip_m).checks)
