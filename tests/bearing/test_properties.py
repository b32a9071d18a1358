"""These relations hold on any ground."""

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from geocore.bearing import BearingInputs, Pile, SiteWorks, calculate
from geocore.ground.editing import with_profile
from geocore.ground.samples import sample_files, synthetic_gef
from tests.bearing.builders import kinds, loads, run, strata
from tests.builders import ground_of, layer, layered


@settings(max_examples=12)
@given(st.floats(0, 20), st.floats(0.2, 0.5), st.floats(4, 25))
def test_halving_the_reading_interval_barely_moves_a_result(variation, width, qc):
    strata = [(-7, 0.6, 3.5), (-13, qc, 0.7), (-15, 4, 1), (-25, 18, 0.7)]
    results = []
    for step in (0.02, 0.01):
        ground = ground_of([("s.gef", synthetic_gef("S", strata, 0, variation, step_m=step))])
        layers = [layer(0, "clay", 15, 15, phi_deg=17.5), layer(-7, phi_deg=30)]
        ground = with_profile(ground, ground.profile_inputs("S").replace(layers=layers), "S")
        inputs = BearingInputs(piles=(Pile(width_m=width),), highest_tip_m=-9, lowest_tip_m=-22)
        results.append(calculate(inputs, ground).site.cpts["S"]["R_c;d"])
    np.testing.assert_allclose(*results, rtol=0.005)


@settings(max_examples=10)
@given(st.permutations(sample_files()), st.sampled_from(["none", "all"]))
def test_the_order_of_the_cpts_does_not_matter(files, pooling):
    shuffled, in_order = (
        calculate(BearingInputs(pooling=pooling), ground_of(each)) for each in (files, sample_files())
    )
    np.testing.assert_allclose(shuffled.site.net_kn, in_order.site.net_kn)
    assert (shuffled.required_tip_level_m, shuffled.governing_cpt) == (
        in_order.required_tip_level_m,
        in_order.governing_cpt,
    )


@settings(max_examples=15)
@given(st.floats(0, 20), st.floats(-12, -1), st.sampled_from(["driven_after", "placed_before"]))
def test_digging_never_adds_resistance(variation, floor, order):
    ground = ground_of([("s.gef", synthetic_gef("S", variation=variation))])
    levels = {"highest_tip_m": -14, "lowest_tip_m": -24}
    dug, whole = (
        calculate(BearingInputs(works=works, **levels), ground).site.cpts["S"]["R_c;cal"]
        for works in (SiteWorks(excavation_level_m=floor, order=order), SiteWorks())
    )
    assert (dug <= whole + 1e-6).all()


few = settings(max_examples=15)


def outcome(result, found, shift=0):
    required = result.required_tip_level_m
    return found.status, kinds(found), required and required - shift, [round(c.unity or 0, 6) for c in found.checks]


@few
@given(strata, strata, loads, st.integers(-20, 20))
def test_shifting_reordering_renaming_and_showing_change_nothing(one, other, load, shift):
    plain = run(layered(one, "A"), layered(other, "B"), design_load_kn=load)
    files = layered(other, "Kade 1", level=shift), layered(one, "Zuid", level=shift)
    moved = run(*files, water=shift - 1, design_load_kn=load, chosen_cpt="Zuid")
    assert outcome(*moved, shift) == outcome(*plain)


@few
@given(strata, strata, loads, st.integers(8, 26))
def test_a_further_cpt_never_improves_the_verdict(one, other, load, depth):
    rank = ["fail", "neutral", "pass"].index
    alone, both = (
        run(*files, design_load_kn=load, tip_level_m=-depth)[1]
        for files in ([layered(one, "A")], [layered(one, "A"), layered(other, "B")])
    )
    assert rank(both.status) <= rank(alone.status)


@few
@given(strata, st.integers(1, 24), st.booleans())
def test_a_gap_or_an_early_end_along_the_pile_is_a_reservation(one, depth, is_gap):
    flawed = layered("30: 14/0.6", "B", gap=(depth, depth + 0.6)) if is_gap else layered(f"{depth}: 14/0.6", "B")
    _, found = run(layered(one, "A"), flawed, design_load_kn=100, service_load_kn=50, tip_level_m=-25)
    assert found.status != "pass" and found.reservations


@few
@given(strata, loads, st.none() | st.integers(5, 30))
def test_the_required_level_passes_when_it_is_typed_back_in(one, load, limit):
    inputs = {"design_load_kn": load, "settlement_limit_mm": limit}
    result, found = run(layered(one), **inputs)
    if result.required_tip_level_m is None:
        assert found.status != "pass"
    else:
        assert run(layered(one), tip_level_m=result.required_tip_level_m, **inputs)[1].status == "pass"
