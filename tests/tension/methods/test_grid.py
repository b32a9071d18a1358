import pytest

from tests.tension.cases import (
    SECTION,
    lone_pile,
)


@pytest.mark.parametrize(("spacing", "width"), [(2, 1 + 3 * 0.5), (4, 4)])
def test_a_corner_cell_reaches_three_diameters_or_half_a_spacing_outward(spacing, width):
    design = lone_pile(position="corner", spacing_m=spacing).found
    assert design.capacity.cells[design.cell].area_m2 == pytest.approx(width**2 - SECTION)
