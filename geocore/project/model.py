"""A project, and the changes that can be made to it. Each change returns a new project."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from itertools import count

from geocore import __version__
from geocore.core.document import Document
from geocore.core.errors import InputError
from geocore.core.fields import Text
from geocore.core.inputs import EVERY, Inputs, references, with_reference_renamed
from geocore.core.messages import joined, msg
from geocore.core.text import unique_name
from geocore.ground import Ground, ProfileInputs
from geocore.ground.editing import with_profile
from geocore.project.title_block import TitleBlock
from geocore.project.topics import TOPICS

NAME = Text(msg("Name"), longest=100)
MAX_CALCULATIONS = 500
_GROUND_KINDS = ("profile", "cpt")


@dataclass(frozen=True)
class Calculation:
    id: str
    topic: str
    name: str
    inputs: Inputs
    from_example: bool = False
    results: Mapping[str, float | None] = field(default_factory=dict)
    """These are the headline values as last computed, by `computed_with`."""
    computed_with: str | None = None

    @property
    def title(self) -> str:
        page = TOPICS[self.topic].title
        return self.name if self.name.startswith(page) else joined([page, self.name], ": ")

    def changed_results(self, document: Document) -> list[str]:
        """Returns old and new, where another version of geocore printed another result for these inputs."""
        if self.computed_with in (None, __version__):
            return []
        keys = [(new.key if new.key in self.results else new.formerly, new) for new in document.headline]
        pairs = [(replace(new, value=self.results[key]), new) for key, new in keys if key in self.results]
        return [
            msg(
                "{label} was {old} with geocore {earlier}, and is {new} with {version}.",
                label=new.label,
                old=old.text,
                earlier=self.computed_with,
                new=new.text,
                version=__version__,
            )
            for old, new in pairs
            if old.text != new.text
        ]

    def without_results(self) -> "Calculation":
        return replace(self, results={}, computed_with=None)


@dataclass(frozen=True)
class Project:
    name: str
    ground: Ground = field(default_factory=Ground)
    calculations: tuple[Calculation, ...] = ()
    _: KW_ONLY
    title_block: TitleBlock = field(default_factory=TitleBlock)
    logo: bytes | None = None
    used_ids: frozenset[str] = field(default=frozenset(), compare=False)
    """These are the ids of deleted calculations. None is given out again, so a link or an undo never finds another
    calculation.
    """

    def of_topic(self, topic: str) -> list[Calculation]:
        return [calculation for calculation in self.calculations if calculation.topic == topic]

    def calculation(self, calculation_id: str) -> Calculation:
        for calculation in self.calculations:
            if calculation.id == calculation_id:
                return calculation
        raise InputError(msg("This calculation is no longer in the project."))

    def document(self, calculation: Calculation) -> Document:
        """Compute one of the project's calculations."""
        topic = TOPICS[calculation.topic]
        return topic.document(topic.calculate(calculation.inputs, self.ground, **self._linked(calculation)))

    def names_of(self, kind: str) -> list[str]:
        """Returns what a reference of this kind can point at."""
        if kind in _GROUND_KINDS:
            return self.ground.names if kind == "profile" else self.ground.cpt_names
        return [calculation.name for calculation in self.of_topic(kind)]

    def users_of(self, kind: str, name: str) -> list[Calculation]:
        """Returns the calculations that use this profile or calculation, also through another one."""
        kinds = _GROUND_KINDS if kind in _GROUND_KINDS else (kind,)
        names = (name, EVERY) if kind in _GROUND_KINDS and name in self.ground.cpt_names else (name,)
        direct = [c for c in self.calculations if any(k in kinds and n in names for k, n in self._used(c))]
        further = [user for one in direct for user in self.users_of(one.topic, one.name)]
        return [calculation for calculation in self.calculations if calculation in direct or calculation in further]

    def missing(self) -> set[tuple[str, str]]:
        """Returns each calculation's id with a name that it refers to in vain."""
        found = ((c.id, kind, name) for c in self.calculations for _, kind, name in references(c.inputs))
        return {(key, name) for key, kind, name in found if name != EVERY and name not in self.names_of(kind)}

    def free_name(self, kind: str, name: str) -> str:
        """Avoids the name of something deleted too, while a calculation refers to it: it would take its place
        unseen.
        """
        return unique_name(name, [*self.names_of(kind), *(missing for _, missing in self.missing())])

    def with_added(self, name: str, inputs: Inputs, from_example: bool = False) -> "Project":
        """Adds a calculation of the topic that these inputs belong to."""
        if len(self.calculations) >= MAX_CALCULATIONS:
            raise InputError(
                msg("A project holds at most {max_calculations} calculations.", max_calculations=MAX_CALCULATIONS)
            )
        topic = next(key for key, known in TOPICS.items() if isinstance(inputs, known.inputs))
        taken = self.used_ids | {calculation.id for calculation in self.calculations}
        new_id = next(candidate for number in count(1) if (candidate := f"{topic}-{number}") not in taken)
        added = Calculation(
            new_id, topic, unique_name(NAME.parse(name[:90]), self.names_of(topic)), inputs, from_example
        )
        return replace(self, calculations=(*self.calculations, added))

    def with_inputs(self, calculation_id: str, inputs: Inputs) -> "Project":
        return self._with(replace(self.calculation(calculation_id).without_results(), inputs=inputs))

    def without_outdated_results(self, before: "Project") -> "Project":
        """Results are dropped when what they rest on changes, so that an edit is never taken for a new version."""
        earlier = {calculation.id: calculation for calculation in before.calculations}

        def holds(now: Calculation) -> bool:
            then = earlier.get(now.id)
            return then is None or then.results != now.results or self.basis(now) == before.basis(then)

        return replace(self, calculations=tuple(c if holds(c) else c.without_results() for c in self.calculations))

    def with_results(self, calculation_id: str, document: Document, accept: bool = False) -> "Project":
        """Another version's differing results stay until the new ones are accepted."""
        if self.calculation(calculation_id).changed_results(document) and not accept:
            return self
        results = {value.key: None if value.value is None else float(value.value) for value in document.headline}
        return self._with(replace(self.calculation(calculation_id), results=results, computed_with=__version__))

    def with_renamed(self, calculation_id: str, name: str) -> "Project":
        old = self.calculation(calculation_id)
        if name != old.name and name in self.names_of(old.topic):
            raise InputError(msg("There is already a calculation called “{name}” on this page.", name=name))
        return self._with(replace(old, name=NAME.parse(name)))._repointed((old.topic,), old.name, name)

    def without(self, calculation_id: str) -> "Project":
        others = tuple(c for c in self.calculations if c.id != calculation_id)
        return replace(self, calculations=others, used_ids=self.used_ids | {calculation_id})

    def with_profile(self, profile: ProfileInputs, replacing: str | None = None) -> "Project":
        """A new name is carried into the calculations that used the old one."""
        changed = replace(self, ground=with_profile(self.ground, profile, replacing))
        return (
            changed
            if replacing in (None, profile.name)
            else changed._repointed(_GROUND_KINDS, str(replacing), profile.name)
        )

    def _used(self, calculation: Calculation) -> list[tuple[str, str]]:
        """Returns the kinds and names that it refers to. On a layer table, it takes no CPT unasked."""
        used = [(kind, name) for _, kind, name in references(calculation.inputs)]
        on_a_table = any(kind == "profile" and name not in (EVERY, *self.ground.cpt_names) for kind, name in used)
        return [(kind, name) for kind, name in used if name != EVERY or not on_a_table]

    def _linked(self, calculation: Calculation) -> dict[str, Inputs]:
        return {
            kind: other.inputs
            for _, kind, name in references(calculation.inputs)
            for other in self.of_topic(kind)
            if other.name == name
        }

    def basis(self, calculation: Calculation) -> object:
        """Returns all that the calculation's results follow from."""
        return calculation.inputs, self.ground, self._linked(calculation)

    def _with(self, changed: Calculation) -> "Project":
        return replace(self, calculations=tuple(changed if c.id == changed.id else c for c in self.calculations))

    def _repointed(self, kinds: tuple[str, ...], old: str, new: str) -> "Project":
        moved = [replace(c, inputs=with_reference_renamed(c.inputs, kinds, old, new)) for c in self.calculations]
        return replace(self, calculations=tuple(moved))
