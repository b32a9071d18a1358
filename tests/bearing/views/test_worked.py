import math

import pytest

from geocore.bearing import SiteWorks, document
from geocore.export.excel.layout import Layout
from geocore.piles.tables import reduction_table
from geocore.project import Project
from tests.bearing.builders import clay_on_sand, pooled_site
from tests.builders import ground_of, uniform_sand
from tests.export.test_excel import Book


def test_a_pooled_value_is_named_in_the_verdict_and_worked_out():
    found = document(pooled_site([9, 10, 10, 11], pooling="all")[1])
    (group,) = (block for block in found.views[-1].blocks if "pooled" in block.title)
    assert "The pooled value of “all CPTs” governs" in found.verdict
    assert float(group["R_c;net;d"]) == pytest.approx(183 * 10 / 1.28 / 1.2)
    assert "T0 governs" in document(pooled_site([7, 10, 10, 11], pooling="all")[1]).verdict


def test_the_reduction_by_digging_is_tabled():
    profile = clay_on_sand().profile("T")
    (table,) = reduction_table(profile, SiteWorks(excavation_level_m=-5, order="placed_before"))
    # Halfway down the sand: 8 m of clay at 6 kN/m³ and 8.49 m of sand at 10, of which 30 kPa is dug away.
    expected = [-16.49, 132.9, 102.9, 1, math.sqrt(102.9 / 132.9)]
    assert [column.cells[0] for column in table.columns] == pytest.approx(expected)
    assert reduction_table(profile, SiteWorks()) == []


def test_the_pooled_value_follows_gamma_r_in_a_workbook(tmp_path):
    _, result = pooled_site([9, 10, 10, 11], pooling="all")
    ground = ground_of([uniform_sand(qc, f"T{n}") for n, qc in enumerate([9, 10, 10, 11])])
    project = Project("Hall", ground).with_added("Piles", result.inputs)
    book, layout = Book(project, tmp_path), Layout(project, project.calculations[0], 1)
    cells = [run.address(index) for page in layout.pages for run in page.runs for index in range(len(run.cells))]
    pooled = [cell for cell in cells if book[cell] == pytest.approx(183 * 10 / 1.28 / 1.2)]
    book.type({cell: 1.5 for entry, cell in layout.formulas.inputs.items() if entry.path == ("gamma_r",)})
    # The group's Rc;d and Rc;net;d follow. The tables and the answer hold fixed values.
    assert sum(book[cell] == pytest.approx(183 * 10 / 1.28 / 1.5) for cell in pooled) == 2
