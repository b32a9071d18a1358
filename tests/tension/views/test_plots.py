import numpy as np

from geocore.core.plot import Band, Plot
from geocore.project import Project
from geocore.project.starting import with_examples
from geocore.tension import SiteWorks, TensionInputs, calculate, document
from tests.builders import ground_of, layered


def test_case_29_unmeasured_ground_is_hatched_and_has_no_qc_line():
    inputs = TensionInputs(works=SiteWorks(excavation_level_m=-4, reduced_qc_limit_mpa=None))
    views = document(calculate(inputs, ground_of([layered("30: 15/0.6", gap=(11, 12))], -1))).views
    plots = [block for view in views for block in view.blocks if isinstance(block, Plot)]
    soils = [bands for plot in plots if (bands := [mark for mark in plot.panels[0].marks if isinstance(mark, Band)])]
    assert [[(band.top, band.bottom) for band in bands if band.hatched] for bands in soils] == [[(-11, -12)]] * 3
    measured = next(plot for plot in plots if plot.title.startswith("qc")).panels[1].marks[0]
    assert (np.isnan(measured.x) == ((measured.y < -11) & (measured.y > -12))).all()


def test_a_page_has_at_most_six_views_and_opens_on_a_plot():
    project = with_examples(Project("P"), "tension")
    for found in map(project.document, project.calculations[:2]):
        assert len(found.views) <= 6 and isinstance(found.views[0].blocks[0], Plot)
