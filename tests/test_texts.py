"""Every text is a message, and no result depends on the language."""

import json
import pickle

import pytest

from geocore import InputError
from geocore.core import fields
from geocore.core.caching import forget
from geocore.core.document import Deferred
from geocore.core.inputs import Inputs, applicable, declared, with_value
from geocore.core.messages import Message
from geocore.export.plain import document_json
from geocore.export.wording import usual_wording
from geocore.project.topics import TOPICS
from tests.pseudo_language import awkward_project, bypasses, stored_names, texts_in
from tests.shared_data import ROOT
from tests.source_texts import FOR_OPERATORS, faults

PACKAGES = sorted(path.parent.name for path in (ROOT / "geocore").glob("*/__init__.py"))


@pytest.mark.parametrize("package", PACKAGES)
def test_no_source_file_has_words_outside_a_message(package):
    paths = [path for path in (ROOT / "geocore" / package).rglob("*.py") if not path.as_posix().endswith(FOR_OPERATORS)]
    assert [f"{path.name}:{line}: {fault}" for path in paths for line, fault in faults(path.read_text("utf-8"))] == []


def choices(inputs, path=()):
    """Every input that differs from these in one list or one tick."""
    for name, field, value in applicable(inputs):
        if isinstance(value, Inputs):
            yield from choices(value, (*path, name))
        elif isinstance(field, fields.Alternatives):
            yield from choices(value[0], (*path, name, 0))
        elif isinstance(field, fields.Flag):
            yield (*path, name), not value
        elif isinstance(field, fields.Choice):
            yield from (((*path, name), option) for option in list(field.options)[:4] if option != value)


def said_by(project, calculation):
    try:
        return list(texts_in(project.document(calculation)))
    except InputError as error:
        return [str(error)]


@pytest.mark.parametrize("topic", TOPICS)
def test_no_text_of_a_topic_bypasses_the_catalogue(topic, pseudo_language):
    project, texts = awkward_project(), []
    for calculation in project.of_topic(topic):
        texts += said_by(project, calculation)
    for calculation in project.of_topic(topic)[0], project.of_topic(topic)[-1]:
        for path, value in choices(calculation.inputs):
            changed = project.with_inputs(calculation.id, with_value(calculation.inputs, path, value))
            texts += said_by(changed, changed.calculation(calculation.id))
    assert bypasses(map(usual_wording(), texts), stored_names(project)) == []


def models_under(model):
    yield model
    for inner in model.__subclasses__():
        yield from models_under(inner)


@pytest.mark.parametrize("package", [*TOPICS, "ground", "piles", "project"])
def test_no_text_of_a_form_bypasses_the_catalogue(package, pseudo_language):
    texts = []
    for model in (one for one in models_under(Inputs) if one.__module__.startswith(f"geocore.{package}")):
        for field in declared(model).values():
            texts += [field.caption, field.help, field.empty, *getattr(field, "options", {}).values()]
            texts += [field.section.title] if field.section else []
    assert texts and bypasses(map(usual_wording(), texts)) == []


@pytest.mark.parametrize("topic", TOPICS)
def test_no_result_depends_on_the_language(topic, request):
    def results():
        forget()
        return [json.dumps(document_json(project.document(one))) for one in project.of_topic(topic)[:-1]]

    project = awkward_project()
    in_english = results()
    request.getfixturevalue("pseudo_language")
    assert results() == in_english


@pytest.mark.parametrize("topic", TOPICS)
def test_a_document_keeps_its_messages_and_builds_no_view_unasked(topic):
    project = awkward_project()
    for calculation in project.of_topic(topic)[:-1]:
        found = project.document(calculation)
        assert isinstance(pickle.loads(pickle.dumps(found.verdict)), Message)
        assert all(
            isinstance(view.blocks, Deferred) and not view.blocks.is_built for view in (*found.views, *found.appendix)
        )
        assert all(view.key for view in found.views)
        assert found.working == () or not found.working.is_built
