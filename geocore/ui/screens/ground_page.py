"""The Ground page: CPT files, water, and layers."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from geocore.core.errors import InputError
from geocore.core.fields import Rows
from geocore.core.inputs import declared
from geocore.core.messages import joined, msg
from geocore.ground import Ground, Layer, ProfileInputs, plots, tables
from geocore.ground.editing import with_last_in_place, with_pasted_layers, without_profile
from geocore.ground.profile import Profile
from geocore.ground.samples import sample_files
from geocore.project import Project
from geocore.ui.drawing.blocks import show_plot, show_table
from geocore.ui.drawing.markup import errors_shown, literal, show_error, show_heading, show_remarks
from geocore.ui.forms.form import Edit, Form, select
from geocore.ui.forms.table_editor import edit_rows, import_table
from geocore.ui.screens.cpt_reading import offer_absent_cpts, readable, reading_form, show_question
from geocore.ui.screens.header import page_header
from geocore.ui.screens.uploads import add_files, cpt_uploader
from geocore.ui.server import workspace
from geocore.ui.server.language import say

Save = Callable[[Edit], None]
_MOST_SIDE_BY_SIDE = 10
_CPT_TABS = {"profile": msg("CPT"), "layers": msg("Layers")}
_TABLE_TABS = {"layers": msg("Layers"), "profile": msg("Profile")}
_SITE_TABS = {"side_by_side": msg("Side by side"), "plan": msg("Plan"), "overview": msg("Overview")}
_FROM_READINGS = ("qc_mpa", "fs_mpa")


def ground_page() -> None:
    project = workspace.project()
    ground = project.ground
    name = None
    with page_header(msg("Ground"), project):
        if ground.names:
            name = workspace.chosen("ground", "profile", ground.names, (ground.cpt_names or ground.names)[0])
            options = {each: each for each in ground.names}
            select(
                "menu-ground",
                msg("CPT or layer table"),
                options,
                name,
                lambda new: workspace.choose("ground", new),
                show_label=False,
                width=280,
            )
        if not workspace.read_only():
            _add_buttons(project)
    left, right = st.columns([1, 3], gap="medium")
    with left, st.container(key="inputs"):
        cpt_uploader()
        if ground.cpt_names:
            with st.container(horizontal=True, gap="xsmall"):
                st.page_link(workspace.page_file("bearing_capacity"), label=say(msg("Bearing capacity →")))
                st.page_link(workspace.page_file("liquefaction"), label=say(msg("Liquefaction →")))
        site = Form("site", _save_site)
        site.draw(ground.inputs)
        if name is None:
            with right:
                show_remarks(
                    [msg("This project has no ground yet. Drop CPT files on the left, or start a layer table.")],
                    "gc-box",
                )
            return
        with right, st.spinner(say(msg("Reading the CPTs…")), show_time=True):
            profiles = {each: _resolved(ground, each) for each in ground.names}
        faults = site.faults(ground.inputs) + _profile_form(project, name, profiles[name])
    with right, errors_shown():
        _views(ground, name, profiles, faults)


def _resolved(ground: Ground, name: str) -> Profile | InputError:
    try:
        return ground.profile(name)
    except InputError as error:
        return error


def _save_site(edit: Edit) -> None:
    workspace.change(
        lambda current: replace(current, ground=replace(current.ground, inputs=edit(current.ground.inputs)))
    )


def _saver(name: str) -> Save:
    def save(edit: Edit) -> None:
        def change(current: Project) -> Project:
            edited = edit(current.ground.profile_inputs(name))
            changed = current.with_profile(edited, name)
            if edited.name != name:
                workspace.choose("ground", edited.name)
            return changed

        workspace.change(change)

    return save


def _add_buttons(project: Project) -> None:
    if st.button(say(msg("New layer table"))):
        name = project.free_name("profile", say(msg("Layer table")))
        workspace.change(lambda current: current.with_profile(ProfileInputs(name=name)))
        workspace.choose("ground", name)
        st.rerun()
    if not project.ground.cpt_names and st.button(say(msg("Add sample CPTs"))):
        add_files(sample_files())


def _profile_form(project: Project, name: str, profile: Profile | InputError) -> list[str]:
    inputs, save = project.ground.profile_inputs(name), _saver(name)
    slot = f"profile-{project.ground.names.index(name)}"
    show_heading(msg("This layer table") if inputs.file is None else msg("This CPT"))
    form = Form(slot, save, error=profile if isinstance(profile, InputError) else None)
    form.draw(inputs, skip=("layers",))
    faults = form.faults(inputs)
    faults += reading_form(project.ground, name, slot, save)
    with st.popover(say(msg("Delete")), key=f"delete-{name}", disabled=workspace.read_only()), errors_shown():
        if users := project.users_of("profile", name):
            show_remarks(
                [
                    msg(
                        "Used by: {names}. Their answers change without it.",
                        names=", ".join(user.name for user in users),
                    )
                ]
            )
        if st.button(literal(msg("Delete “{name}”", name=name))):
            workspace.change(lambda current: replace(current, ground=without_profile(current.ground, name)))
            workspace.announce(msg("“{name}” is deleted. History can undo that.", name=name))
            st.rerun()
    return faults


def _views(ground: Ground, name: str, profiles: dict[str, Profile | InputError], faults: list[str]) -> None:
    inputs, profile = ground.profile_inputs(name), profiles[name]
    if broken := [other for other, found in profiles.items() if isinstance(found, InputError) and other != name]:
        show_remarks([msg("Not usable yet: {names}. The Overview says why.", names=", ".join(broken))], "gc-warning")
    kind = "table" if inputs.file is None else "cpt"
    titles = (_TABLE_TABS if inputs.file is None else _CPT_TABS) | _SITE_TABS
    tabs = st.tabs([say(title) for title in titles.values()], key=f"ground-tabs-{kind}", on_change="rerun")
    for tab, view in zip(tabs, titles, strict=True):
        if not tab.open:
            continue
        with tab:
            if faults:
                show_error(joined(faults))
            elif view == "layers":
                _layers(ground, inputs, profile)
            elif view == "profile":
                _profile_view(ground, inputs, profile)
            elif view == "overview":
                show_table(tables.overview(profiles), "overview")
            else:
                usable = {each: found for each, found in profiles.items() if isinstance(found, Profile)}
                (_plan if view == "plan" else _side_by_side)(usable)


def _profile_view(ground: Ground, inputs: ProfileInputs, profile: Profile | InputError) -> None:
    if isinstance(profile, Profile):
        show_remarks(profile.notes, "gc-warning")
    elif not show_question(ground, inputs.name, _saver(inputs.name)):
        show_error(str(profile))
    offer_absent_cpts(ground, inputs)
    if (layout := ground.layout(inputs.name)) is not None and inputs.file is not None:
        show_table(tables.preview(ground.files[inputs.file], layout, readable(ground, inputs.name)), "preview")
    if isinstance(profile, Profile):
        show_plot(plots.cpt_plot(profile), "cpt", fitted=inputs.layout is None)
        show_remarks([msg("From {source}.", source=profile.source)])


def _layers(ground: Ground, inputs: ProfileInputs, profile: Profile | InputError) -> None:
    save, on_cpt = _saver(inputs.name), inputs.file is not None
    if isinstance(profile, InputError) and on_cpt and not inputs.layers:
        show_error(str(profile))
        return
    layers = inputs.layers or (profile.layers if isinstance(profile, Profile) else ())
    hint = msg(
        "Type in the cells, or paste a block from Excel. A row added at the end moves to its level. "
        "The last column takes a layer's own head."
    )
    if on_cpt:
        # The same after an edit, since another length would move the table under the user's hands.
        origin = msg(
            "Proposed from the CPT until you edit them, with table 2.b's low values (second-hand: check them)."
        )
        hint = joined([origin, hint])

    def update(edit: Edit) -> None:
        save(lambda stored: stored.replace(layers=with_last_in_place(edit(stored.layers or layers), len(layers))))

    def take(text: str) -> list[str]:
        unused = with_pasted_layers(inputs, text)[1]
        save(lambda stored: with_pasted_layers(stored, text)[0])
        return unused

    slot = f"layers-{ground.names.index(inputs.name)}"
    hidden = _FROM_READINGS if on_cpt else ()
    binding = edit_rows(slot, Rows(msg("Layers"), help=hint), Layer, layers, update, hidden=hidden, take_whole=take)
    if binding.fault or (isinstance(profile, InputError) and layers):
        show_error(binding.fault or str(profile))
    with st.container(horizontal=True, gap="xsmall"):
        import_table(
            slot, [*(f.caption for n, f in declared(Layer).items() if n not in hidden), msg("Bottom [m NAP]")], take
        )
        if on_cpt and inputs.layers and st.button(say(msg("Back to the proposed layers"))):
            save(lambda stored: stored.replace(layers=()))
            st.rerun()
    if isinstance(profile, Profile) and not binding.fault:
        show_table(tables.layer_means(profile), "means")


def _side_by_side(profiles: dict[str, Profile]) -> None:
    cpts = [name for name, profile in profiles.items() if profile.trace is not None]
    default = (cpts or list(profiles))[:_MOST_SIDE_BY_SIDE]
    plot_place = st.container()
    names = st.multiselect(say(msg("Shown")), list(profiles), default, max_selections=_MOST_SIDE_BY_SIDE)
    if names:
        with plot_place:
            show_plot(plots.side_by_side([profiles[name] for name in names]), "side-by-side")


def _plan(profiles: dict[str, Profile]) -> None:
    placed = {name: profile.position for name, profile in profiles.items() if profile.position is not None}
    if placed:
        positions = dict(zip(plots.short_names(list(placed)), placed.values(), strict=True))
        show_plot(plots.plan([plots.position_markers(positions)], msg("Positions, in the files' coordinates")), "plan")
    if missing := [name for name in profiles if name not in placed]:
        show_remarks(
            [msg("Without a position: {names}.", names=", ".join(missing))], "gc-remark" if placed else "gc-box"
        )
