"""The form for any Inputs model, drawn from its field declarations."""

from collections.abc import Callable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass
from typing import Any

import streamlit as st

from geocore.core import fields
from geocore.core.errors import FieldPath, InputError
from geocore.core.inputs import Inputs, applicable, declared, row_model, value_at, with_value
from geocore.core.messages import joined, msg
from geocore.project.model import NAME
from geocore.ui.drawing.markup import errors_shown, literal, show_error, show_heading
from geocore.ui.forms.bindings import Binding, bind, fault_in, shows
from geocore.ui.forms.table_editor import edit_rows, import_rows
from geocore.ui.server import workspace
from geocore.ui.server.language import say, wording

Edit = Callable[[Any], Any]
"""An edit turns stored inputs into changed inputs of the same model."""
_HALF_WIDTH_CHARACTERS, _HALF_WIDTH_TEXT = 20, 60
_MOST_NARROW_COLUMNS, _WIDE_TABLE_PIXELS, _COLUMN_PIXELS = 3, 740, 145


@dataclass(frozen=True)
class _Entry:
    path: FieldPath
    field: fields.Field
    owner: Inputs
    section: fields.Section | None

    @property
    def value(self) -> Any:
        return getattr(self.owner, str(self.path[-1]))


@dataclass
class Form:
    slot: str
    """Tells this form's widgets from those of other forms. Letters, digits and hyphens."""
    save: Callable[[Edit], object]
    """Applies an edit to the inputs as they are stored now."""
    names_of: Callable[[str], list[str]] = lambda kind: []
    """This is what a reference of some kind can point at."""
    error: InputError | None = None
    """This is the calculation's refusal, to be shown at its field."""

    def layout(self, inputs: Inputs) -> object:
        """It stays equal for as long as the form that is on screen is right for the inputs."""
        return [(entry.path, self._shown(entry)) for entry in _entries(inputs, (), None)]

    def _shown(self, entry: _Entry) -> object:
        if isinstance(entry.field, fields.Alternatives):
            return [str(item) for item in entry.value if len(entry.value) > 1]
        # A new object equals nothing, so a field that shows another value than is stored is drawn again.
        return shows(f"{self.slot}:{entry.path}", entry.value) or object()

    def faults(self, inputs: Inputs) -> list[str]:
        """Returns what was typed but could not be read or saved."""
        return list(filter(None, map(self._fault, _entries(inputs, (), None))))

    def draw(self, inputs: Inputs, skip: tuple[str, ...] = ()) -> None:
        sections: dict[fields.Section | None, list[_Entry]] = {}
        for entry in _entries(inputs, (), None):
            if entry.path[0] not in skip:
                sections.setdefault(entry.section, []).append(entry)
        for section, entries in sorted(sections.items(), key=lambda item: bool(item[0] and item[0].folded)):
            key = f"{self.slot}-{section.title if section else ''}"
            if section is None or not section.folded:
                self._draw_grid(key, entries, section)
                continue
            blamed = any(self._blames(entry) for entry in entries)
            newly_blamed = blamed and st.session_state.get(f"opened-for-{key}") != str(self.error)
            if newly_blamed or any(map(self._fault, entries)):
                st.session_state[f"fold-{key}"] = True
            st.session_state[f"opened-for-{key}"] = str(self.error) if blamed else None
            fold = st.expander(literal(section.title), key=f"fold-{key}", on_change="rerun")
            if fold.open:
                with fold:
                    self._draw_grid(key, entries, None)

    def _fault(self, entry: _Entry) -> str:
        return fault_in(f"{self.slot}:{entry.path}", entry.value)

    def _blames(self, entry: _Entry) -> bool:
        return self.error is not None and self.error.field == entry.path

    def _draw_grid(self, key: str, entries: list[_Entry], section: fields.Section | None) -> None:
        with st.container(key=f"fields-{key}"):
            if section is not None:
                show_heading(section.title)
            for entry in entries:
                fault = self._draw_field(entry)
                if fault or self._blames(entry):
                    show_error(fault or str(self.error))

    def _draw_field(self, entry: _Entry) -> str:
        """Returns what is wrong with the field's text, if anything."""
        spec, value, path = entry.field, entry.value, entry.path
        slot = f"{self.slot}:{path}"

        def write(new: Any) -> None:
            self.save(lambda inputs: with_value(inputs, path, new))

        def update(edit: Edit) -> None:
            self.save(lambda inputs: with_value(inputs, path, edit(value_at(inputs, path))))

        if isinstance(spec, fields.Alternatives):
            return self._alternatives(entry, spec, slot)
        if isinstance(spec, fields.Rows):
            model = row_model(type(entry.owner), str(path[-1]))
            # A table of more than three columns does not fit beside the results.
            wide = len(declared(model)) > _MOST_NARROW_COLUMNS
            title = literal(msg("{label} ({count}): edit", label=spec.label, count=len(value)))
            with st.popover(title, key=f"table-{slot}", width="stretch") if wide else nullcontext():
                width = max(_WIDE_TABLE_PIXELS, _COLUMN_PIXELS * len(declared(model))) if wide else None
                fault = edit_rows(slot, spec, model, value, update, self.names_of, width=width).fault
                if wide and (fault or self._blames(entry)):
                    show_error(fault or str(self.error))
            if spec.importable and not workspace.read_only():
                import_rows(slot, model, write)
            return fault
        label = literal(spec.caption)
        shared: dict[str, Any] = {"help": literal(spec.help) or None, "disabled": workspace.read_only()}
        if isinstance(spec, fields.References):
            options = list(dict.fromkeys([*self.names_of(spec.kind), *value]))
            binding = bind(slot, value, list(value), write, lambda state, seed: tuple(state), options)
            st.multiselect(label, options, binding.seed, key=binding.key, **shared, placeholder=say(spec.empty))
        elif isinstance(spec, fields.Reference | fields.Choice):
            half = isinstance(spec, fields.Choice)
            binding = select(slot, spec.caption, self._options(spec, value), value, write, half=half, **shared)
        elif isinstance(spec, fields.Flag):
            binding = bind(slot, value, value, write)
            st.checkbox(label, binding.seed, key=binding.key, **shared)
        else:
            is_long = isinstance(spec, fields.Text) and spec.longest > _HALF_WIDTH_TEXT
            style = "wide" if is_long or len(say(spec.empty)) > _HALF_WIDTH_CHARACTERS else "half"
            binding = bind(
                slot,
                value,
                wording().typed(spec, value),
                write,
                lambda state, seed: spec.parse(state),
                wording(),
                style,
            )
            st.text_input(
                label,
                binding.seed,
                key=binding.key,
                **shared,
                placeholder=say(spec.empty),
                autocomplete="off",
            )
        binding.drawn()
        return binding.fault

    def _options(self, spec: fields.Reference | fields.Choice, value: Any) -> dict[Any, str]:
        if isinstance(spec, fields.Choice):
            listed = spec.offered([value])
        else:
            listed = {name: name for name in self.names_of(spec.kind)}
        options = ({None: spec.empty or msg("Choose one")} if spec.empty or value is None else {}) | dict(listed)
        return options if value in options else options | {value: msg("{value} (deleted)", value=value)}

    def _alternatives(self, entry: _Entry, spec: fields.Alternatives, slot: str) -> str:
        items, index = entry.value, _chosen_index(entry, spec)

        def store(new_items: tuple[Inputs, ...] | None, chosen: int, removing: bool = False) -> None:
            def edit(inputs: Any) -> Any:
                inputs = spec.before_removal(inputs, index) if removing else inputs
                inputs = with_value(inputs, (*entry.path[:-1], spec.chosen), chosen)
                return inputs if new_items is None else with_value(inputs, entry.path, new_items)

            self.save(edit)

        options = {number: joined([number + 1, item], ": ") for number, item in enumerate(items)}
        several, fault = len(items) > 1, ""
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", wrap=False):
            if several:
                fault = select(slot, spec.label, options, index, lambda chosen: store(None, chosen), half=False).fault
            label = msg("Add") if several else msg("Add another, to compare")
            add = st.button(say(label), key=f"add-{slot}", disabled=len(items) >= spec.most or workspace.read_only())
            remove = several and st.button(say(msg("Remove")), key=f"remove-{slot}", disabled=workspace.read_only())
        with errors_shown():
            if add:
                store((*items, items[index]), len(items))
                st.rerun()
            if remove:
                store((*items[:index], *items[index + 1 :]), 0, removing=True)
                st.rerun()
        return fault


def name_field(slot: str, label: str, name: str, rename: Callable[[str], None]) -> None:
    binding = bind(slot, name, name, rename, lambda state, seed: NAME.parse(state))
    st.text_input(say(label), binding.seed, key=binding.key, disabled=workspace.read_only())
    binding.drawn()
    if binding.fault:
        show_error(binding.fault)


def select(
    slot: str,
    label: str,
    options: dict[Any, str],
    value: Any,
    write: Callable[[Any], None],
    *,
    help: str | None = None,
    show_label: bool = True,
    half: bool = True,
    width: int | None = None,
    disabled: bool = False,
) -> Binding:
    """Draws a drop-down list on stored values, None among them."""
    values = {repr(option): option for option in options}
    labels = {repr(option): say(text) for option, text in options.items()}
    style = "half" if half and max(map(len, labels.values())) <= _HALF_WIDTH_CHARACTERS + 2 else "wide"
    binding = bind(slot, value, list(options).index(value), write, lambda state, seed: values[state], labels, style)
    st.selectbox(
        literal(label),
        list(values),
        binding.seed,
        labels.__getitem__,
        key=binding.key,
        help=help,
        label_visibility="visible" if show_label else "collapsed",
        width=width or "stretch",
        disabled=disabled,
    )
    binding.drawn()
    return binding


def _chosen_index(entry: _Entry, spec: fields.Alternatives) -> int:
    index: int = min(getattr(entry.owner, spec.chosen), len(entry.value) - 1)
    return index


def _entries(inputs: Inputs, path: FieldPath, section: fields.Section | None) -> Iterator[_Entry]:
    for name, spec, value in applicable(inputs):
        entry = _Entry((*path, name), spec, inputs, spec.section or section)
        if isinstance(spec, fields.Group):
            yield from _entries(value, entry.path, entry.section)
            continue
        entries = [entry]
        if isinstance(spec, fields.Alternatives):
            index = _chosen_index(entry, spec)
            nested = list(_entries(value[index], (*entry.path, index), entry.section))
            entries = [entry, *nested] if len(value) > 1 else [*nested, entry]
        yield from entries
