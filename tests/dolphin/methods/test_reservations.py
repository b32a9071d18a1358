import pytest

from geocore.core.inputs import with_value
from geocore.dolphin import Bollard, DolphinInputs, FenderMount, Fenders, calculate
from geocore.ground import Ground


def test_a_fender_cannot_promise_more_energy_than_its_reaction_gives():
    def warned(energy_knm):
        inputs = with_value(DolphinInputs(), ("fenders", "energy_knm"), energy_knm)
        return "reaction and height allow" in " ".join(calculate(inputs, Ground()).warnings)

    assert (warned(DolphinInputs().fenders.energy_knm), warned(900)) == (False, True)


@pytest.mark.parametrize(("share", "warned"), [(1.09, False), (1.11, True)])
def test_a_fender_may_claim_a_tenth_more_than_the_area_under_its_reaction(share, warned):
    """A straight line up to 1000 kN at half of 1000 mm holds 250 kNm."""
    curve = [{"deflection_percent": 50 * x, "reaction_percent": 100 * x, "energy_percent": 100 * x} for x in (0, 1)]
    fenders = Fenders(reaction_kn=1000, height_mm=1000, energy_knm=250 * share, curve=curve)
    assert ("Check its energy" in " ".join(calculate(DolphinInputs(fenders=fenders), Ground()).warnings)) == warned


def test_details_outside_their_rules_are_named():
    thin = Bollard(tube_diameter_mm=1200, tube_wall_mm=6)
    inputs = DolphinInputs(check_bollard=True, bollard=thin, check_mount=True, mount=FenderMount(stiffener_mm=0))
    warnings = " ".join(calculate(inputs, Ground()).warnings)
    assert "Bollard: its section is of class 4" in warnings and "It needs stiffeners" in warnings
    assert "class 4" not in " ".join(calculate(inputs.replace(bollard=Bollard()), Ground()).warnings)
