"""What the plots show."""

import pytest

from geocore.core.plot import Area
from geocore.liquefaction import LiquefactionInputs, calculate, document
from geocore.liquefaction.original import example
from geocore.project.starting import examples
from tests.builders import ground_of, layered


def test_the_plot_shades_the_ground_that_falls_short():
    ground = ground_of([layered("5: 25/0.6, 8: 3/0.5, 15: 25/0.6")], -1)
    found = document(calculate(LiquefactionInputs(distance_m=5), ground))
    (area,) = [mark for mark in found.views[0].blocks[0].panels[2].marks if isinstance(mark, Area)]
    assert (max(area.y), min(area.y), max(area.x)) == pytest.approx((-5, -8, 1), abs=0.03)
    assert len(document(calculate(example("DKMP09"), examples().ground)).views) <= 6
