import numpy as np
import pytest

from geocore.tension import SiteWorks, document
from geocore.tension.methods.heave import HeavingPile
from tests.builders import layer
from tests.tension.cases import (
    lone_pile,
    sheets_pit,
)


def test_heave_loads_the_pile_with_unfactored_friction():
    layers = (layer(0, "clay", 17, 17, qc_mpa=1), layer(-8, qc_mpa=10))
    pile = lone_pile(layers, works=SiteWorks(excavation_level_m=-4, order="cpt_after")).heave.pile
    assert np.asarray(pile.friction_kpa)[[0, -1]] == pytest.approx([0.02 * 1000, 0.007 * 10_000])


def test_the_warning_and_the_tab_share_one_balance_per_kind_of_spring(monkeypatch):
    solve, solved = HeavingPile._equilibrium, []
    monkeypatch.setattr(HeavingPile, "_equilibrium", lambda pile, linear: solved.append(linear) or solve(pile, linear))
    assert all(list(view.blocks) for view in document(sheets_pit()).views)
    assert sorted(solved) == [False, True]
