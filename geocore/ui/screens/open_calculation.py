"""The calculation that a page shows: computing it, and saving its edits together with their results."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from geocore.core.document import Document
from geocore.core.errors import InputError
from geocore.core.messages import msg
from geocore.project import Calculation, Project
from geocore.project.starting import with_first
from geocore.ui.forms.bindings import unsaved
from geocore.ui.forms.form import Edit
from geocore.ui.server import workspace


@dataclass
class OpenCalculation:
    project: Project
    """This is the stored project, with the calculation that the page proposes if it has none yet."""
    calculation: Calculation
    is_stored: bool
    has_changed: bool = False
    """It says whether the last `take_edits` found the project other than it was drawn."""
    _computes_ahead: bool = False

    @staticmethod
    def of(topic: str) -> "OpenCalculation":
        stored = workspace.project()
        project = with_first(stored, topic)
        calculations = project.of_topic(topic)
        default = next((c for c in calculations if not c.from_example), calculations[0])
        chosen = workspace.chosen(topic, "calculation", [c.id for c in calculations], default.id)
        return OpenCalculation(project, project.calculation(chosen), project is stored)

    def take_edits(self) -> None:
        """For a run of the answer alone, before which nothing has saved the edits or read the project."""
        self._computes_ahead = self.is_stored
        try:
            workspace.save_edits()
        finally:
            self._computes_ahead = False
        self.has_changed = True
        now = OpenCalculation.of(self.calculation.topic)
        self.has_changed = now.project != self.project or bool(workspace.tab().conflicts)
        if now.calculation.id == self.calculation.id:
            self.project, self.calculation, self.is_stored = now.project, now.calculation, now.is_stored
        else:
            self.is_stored = not self.is_stored

    def document(self) -> Document:
        return _document(self.project, self.calculation)

    def trial(self, values: dict[str, Any]) -> Document:
        return self.project.document(replace(self.calculation, inputs=self.calculation.inputs.replace(**values)))

    def change(self, edit: Callable[[Project], Project]) -> Project:
        """What a page opens on is stored with its first edit, so that looking around adds nothing to a project."""
        calculation = self.calculation

        def with_this(current: Project) -> Project:
            if self.is_stored or any(one.id == calculation.id for one in current.calculations):
                return current
            current = with_first(current, calculation.topic)
            if current.calculation(calculation.id).from_example != calculation.from_example:
                raise InputError(msg("The project has ground of its own now, so this page has started anew on that."))
            return current

        return workspace.change(lambda current: edit(with_this(current)))

    def save(self, edit: Edit) -> None:
        """The results are computed first, outside the database's lock, so that one write holds both."""
        key, ahead = self.calculation.id, None

        def edited(current: Project) -> Project:
            return current.with_inputs(key, edit(current.calculation(key).inputs))

        if self._computes_ahead:
            # An edit is saved even if it has no result.
            with suppress(InputError):
                expected = edited(self.project)
                ahead = expected.basis(expected.calculation(key)), _document(expected, expected.calculation(key))

        def with_results(current: Project) -> Project:
            new = edited(current)
            return new.with_results(key, ahead[1]) if ahead and ahead[0] == new.basis(new.calculation(key)) else new

        self.change(with_results)

    def set_inputs(self, values: dict[str, Any]) -> None:
        self.save(lambda inputs: inputs.replace(**values))

    def remember_results(self, document: Document) -> None:
        """Stores results that no edit brought along, such as after a change of the ground."""
        project, key = self.project, self.calculation.id
        if not self.is_stored or workspace.project_id() is None or workspace.read_only() or unsaved():
            return
        if (remembered := project.with_results(key, document)) == project:
            return
        # The results follow from the inputs, which are saved. A store that refuses them loses nothing.
        with suppress(InputError):
            if workspace.change(lambda current: remembered if current == project else current) == remembered:
                self.project, self.calculation = remembered, remembered.calculation(key)


def _document(project: Project, calculation: Calculation) -> Document:
    """A tab keeps its last Document, with the views that it has built, for as long as nothing under it changes."""
    tab, basis = workspace.tab(), project.basis(calculation)
    if tab.computed is None or tab.computed[0] != basis:
        tab.computed = basis, project.document(calculation)
    return tab.computed[1]
