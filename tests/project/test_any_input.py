"""Whatever a form lets through gives a drawable, finite Document or an InputError."""

import json
from dataclasses import replace
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geocore import InputError
from geocore.core import fields
from geocore.core.formula import Sheet
from geocore.core.inputs import applicable, with_value
from geocore.core.plot import Plot
from geocore.export.latex import LATEX
from geocore.export.plain import document_json
from geocore.ground.editing import with_files
from geocore.ground.samples import sample_files
from geocore.project.starting import examples, with_new
from geocore.project.topics import TOPICS
from geocore.ui.drawing.figure import figure
from tests.shared_data import shared_files


@cache
def base():
    project = replace(examples(), ground=with_files(examples().ground, sample_files()[:2])[0])
    for topic in TOPICS:
        project = with_new(project, topic)
    return project


def leaves(inputs, path=()):
    for name, field, value in applicable(inputs):
        if isinstance(field, fields.Group):
            yield from leaves(value, (*path, name))
        elif isinstance(field, fields.Rows):
            yield (*path, name), field
            for index in {0, len(value) - 1} if value else ():
                yield from leaves(value[index], (*path, name, index))
        else:
            yield (*path, name), field


def values(field, project):
    if isinstance(field, fields.Number):
        number = (
            st.integers(field.low, field.high)
            if field.whole
            else st.floats(field.low, field.high).map(lambda x: min(max(round(x, 4), field.low), field.high))
        )
        number |= st.sampled_from(
            [field.low, field.high] + [x for x in (-30, -13, -5, 0, 1, 3) if field.low <= x <= field.high]
        )
        strategy = st.tuples(number, number) if isinstance(field, fields.Numbers) else number
    elif isinstance(field, fields.Choice):
        strategy = st.sampled_from(list(field.options))
    elif isinstance(field, fields.Reference):
        strategy = st.sampled_from([*project.names_of(field.kind), "deleted"])
        return st.lists(strategy, max_size=2).map(tuple) if isinstance(field, fields.References) else strategy
    elif isinstance(field, fields.Rows):
        return st.just(())
    else:
        return st.booleans() if isinstance(field, fields.Flag) else st.just("<b>$x$")
    return strategy | st.none() if field.empty else strategy


def assert_presentable(document):
    text = json.dumps(document_json(document), allow_nan=False)
    assert " nan" not in text.lower().replace('"', " ")
    for block in (block for view in document.views for block in view.blocks):
        if isinstance(block, Plot):
            assert figure(block).to_dict()["layout"]
        elif isinstance(block, Sheet):
            assert all(LATEX.outcome(step) and LATEX.in_numbers(step) != "" for step in block.steps)
        else:
            assert len({len(column.texts()) for column in block.columns}) == 1


@pytest.mark.parametrize("topic", TOPICS)
@settings(max_examples=100)
@given(data=st.data())
def test_a_few_edits_anywhere_within_the_limits(topic, data):
    project = base()
    calculation = data.draw(st.sampled_from([project.of_topic(topic)[0], project.of_topic(topic)[-1]]))
    inputs = calculation.inputs
    try:
        for _ in range(4):
            path, field = data.draw(st.sampled_from(list(leaves(inputs))))
            inputs = with_value(inputs, path, data.draw(values(field, project), label=str(path)))
        document = project.document(replace(calculation, inputs=inputs))
    except InputError as error:
        assert str(error).endswith(".")
    else:
        assert_presentable(document)


@pytest.mark.parametrize("path", shared_files("cpt/real/[!rs]*.[!j]*"))
def test_every_topic_on_a_real_cpt(path):
    ground = with_files(examples().ground, [(path.name, path.read_bytes())])[0]
    project = replace(examples(), ground=ground)
    name = ground.cpt_names[0]
    if ground.cpt(name).ground_level_m is None:
        project = project.with_profile(ground.profile_inputs(name).replace(ground_level_m=0), name)
    computed = 0
    for topic in (name for name, topic in TOPICS.items() if topic.on_own_ground(project.ground)):
        project = with_new(project, topic)
        try:
            assert_presentable(project.document(project.calculations[-1]))
            computed += 1
        except InputError as error:
            assert ground.cpt(name).depth_m[-1] < 20 or "missing" in str(error), error
    assert computed
