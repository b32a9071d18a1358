"""What holds for any input."""

from hypothesis import given, settings
from hypothesis import strategies as st

from geocore.vibrations import Building, Hammer, VibrationsInputs, calculate, document
from geocore.vibrations.inputs import LAWS
from geocore.vibrations.inputs.classes import CLASSES
from tests.builders import ground_of, layered

HAMMERS = st.one_of(
    st.builds(Hammer, model=st.just("impact"), energy_kj=st.floats(5, 300), ground_frequency_hz=st.floats(5, 60)),
    st.builds(
        Hammer,
        model=st.just("vibrator"),
        speed_rpm=st.floats(900, 3000),
        force_kn=st.floats(300, 4000),
        power_kw=st.floats(50, 900),
    ),
)
TARGETS = st.fixed_dictionaries(
    {"limit_class": st.sampled_from(list(CLASSES)), "sensitive": st.booleans(), "settlement_sensitive": st.booleans()}
)
BUILDINGS = st.lists(st.tuples(st.floats(1, 300), TARGETS), min_size=1, max_size=3).map(
    lambda rows: [Building(name=f"B{n}", distance_m=x, **target) for n, (x, target) in enumerate(rows)]
)
INPUTS = st.builds(VibrationsInputs, hammers=st.tuples(HAMMERS), law=st.sampled_from(list(LAWS)), buildings=BUILDINGS)
RANK = {"fail": 0, "neutral": 1, "pass": 2}
few = settings(max_examples=25)


def outcome(inputs, ground=None):
    found = document(calculate(inputs, ground))
    return found.status, [one.kind for one in found.reservations], sorted(check.unity for check in found.checks)


@few
@given(INPUTS, st.sampled_from([3, 25]), st.integers(-20, 20))
def test_names_order_and_levels_change_nothing(inputs, qc, shift):
    renamed = [one.replace(name=f"monument {9 - n}") for n, one in enumerate(inputs.buildings)][::-1]
    ground, moved = (ground_of([layered(f"6: {qc}/0.5", name, z)], z - 1) for name, z in (("A", 0), ("B", shift)))
    assert outcome(inputs.replace(buildings=renamed), moved) == outcome(inputs, ground)


@few
@given(INPUTS)
def test_a_further_building_or_cpt_never_improves_the_verdict(inputs):
    alone = outcome(inputs.replace(buildings=inputs.buildings[:1]))
    assert RANK[outcome(inputs, ground_of([layered("6: 3/0.5")], -1))[0]] <= RANK[alone[0]]


@few
@given(INPUTS, HAMMERS, st.floats(5, 999))
def test_what_is_only_shown_changes_no_verdict(inputs, other, farthest_m):
    viewed = inputs.replace(hammers=(*inputs.hammers, other), farthest_m=farthest_m, log_axes=False)
    assert outcome(viewed) == outcome(inputs)


@settings(max_examples=80)
@given(HAMMERS, st.sampled_from(list(LAWS)), TARGETS)
def test_the_safe_distance_typed_back_in_passes(hammer, law, target):
    inputs = VibrationsInputs(hammers=[hammer], law=law, **target)
    safe = document(calculate(inputs)).headline[0]
    if safe.value is not None and safe.value < 998:
        building = Building(name="B", distance_m=max(float(safe.text.removesuffix(" m")), 0.1), **target)
        assert calculate(inputs.replace(buildings=[building])).checks[0].passes


def test_a_limit_that_is_just_missed_at_a_printed_distance_takes_the_next():
    at_60_m = float(calculate(VibrationsInputs()).predictions[0].velocity_mm_s(60))
    assert document(calculate(VibrationsInputs(own_limit_mm_s=at_60_m * (1 - 1e-9)))).headline[0].text == "60.1 m"
