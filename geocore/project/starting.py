"""What a project starts with: the original sheets' examples, or a first calculation on the user's own ground."""

from functools import cache, reduce

from geocore.core.inputs import with_reference_renamed
from geocore.core.messages import msg
from geocore.project.model import Project
from geocore.project.topics import TOPICS, topic_named


@cache
def examples() -> Project:
    return reduce(with_examples, TOPICS, Project(msg("Examples")))


def with_examples(project: Project, topic_name: str) -> Project:
    topic = topic_named(topic_name)
    inputs = topic.examples()
    for profile in topic.example_profiles():
        if profile not in project.ground.inputs.profiles:
            name = project.free_name("profile", profile.name)
            project = project.with_profile(profile.replace(name=name))
            inputs = {
                title: with_reference_renamed(one, ("profile",), profile.name, name) for title, one in inputs.items()
            }
    for title, one in inputs.items():
        project = project.with_added(project.free_name(topic_name, title), one, from_example=True)
    return project


def with_new(project: Project, topic_name: str) -> Project:
    """Adds a calculation on the standard, and on the user's own ground if there is any."""
    topic = TOPICS[topic_name]
    inputs = topic.on_own_ground(project.ground)
    if inputs is not None and topic.builds_on is not None:
        project = with_first(project, topic.builds_on)
        source = next(c for c in project.of_topic(topic.builds_on) if not c.from_example)
        inputs = inputs.replace(**{topic.builds_on: source.name})
    inputs = inputs or topic.without_own_ground(project.ground) or topic.inputs()
    number = 1 + sum(not calculation.from_example for calculation in project.of_topic(topic_name))
    return project.with_added(project.free_name(topic_name, f"{topic.title} {number}"), inputs)


def with_first(project: Project, topic_name: str) -> Project:
    """A page opens on the user's own ground as soon as there is any, and is never empty."""
    calculations = project.of_topic(topic_name)
    if all(c.from_example for c in calculations) and TOPICS[topic_name].on_own_ground(project.ground) is not None:
        return with_new(project, topic_name)
    return project if calculations else with_examples(project, topic_name)
