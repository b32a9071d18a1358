import pytest

from geocore.bearing import BearingInputs, calculate, document
from tests.bearing.builders import clay_on_sand


@pytest.mark.parametrize(("level_m", "start"), [(None, "below the ground that settles"), (-5, "at NAP −5.00 m")])
def test_the_notes_name_the_friction_rule_that_was_used(level_m, start):
    notes = document(calculate(BearingInputs(zone_boundary_m=level_m), clay_on_sand())).notes
    assert f"the positive zone starts {start}" in " ".join(notes)
