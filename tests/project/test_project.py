import io
import json
import zipfile
from dataclasses import replace

import pytest

from geocore import FileError, InputError, __version__
from geocore.bearing import BearingInputs, CptSettings, Pile
from geocore.dolphin import DolphinInputs, Seabed
from geocore.ground import Ground
from geocore.ground.editing import with_files, without_profile
from geocore.ground.samples import sample_files
from geocore.project import Project, read_project, write_project
from geocore.project.changes import changes
from geocore.project.file_format import from_bytes, to_json
from geocore.project.starting import examples, with_first


@pytest.fixture
def project():
    start = replace(examples(), name="Zuidoëver €", ground=with_files(examples().ground, sample_files())[0])
    return with_first(with_first(start, "springs"), "liquefaction")


def own(project, topic):
    return project.of_topic(topic)[-1]


def test_a_new_calculation_does_not_take_the_place_of_a_deleted_one(project):
    project = with_first(project.without(own(project, "bearing").id), "bearing")
    assert not own(project, "bearing").from_example
    with pytest.raises(InputError, match="no bearing calculation called “Bearing capacity 1”"):
        project.document(own(project, "springs"))


def test_history_numbers_the_pile_in_use_as_the_form_does():
    two = Project("Quay").with_added("Hall", BearingInputs(piles=[Pile(), Pile(width_m=0.4)]))
    second = two.with_inputs("bearing-1", two.calculations[0].inputs.replace(chosen_pile=1))
    assert list(map(str, changes(two, second))) == ["Bearing capacity: Hall · Pile used: 1 → 2"]


@pytest.mark.parametrize("name", ["folder/project.json", "one.geocore"])
def test_a_project_survives_its_file(project, tmp_path, name):
    write_project(project, tmp_path / name)
    assert read_project(tmp_path / name) == project


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_project_json_as_an_editor_saves_it(encoding):
    small = Project("Zuidoëver €")
    assert from_bytes(to_json(small).replace("\n", "\r\n").encode(encoding)) == small


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda data: data.update(format=99), "needs a newer geocore"),
        (lambda data: data.update(name=json.loads("[" * 30 + "]" * 30)), "nested more than 30 deep"),
        (lambda data: data.update(logo="no picture"), "logo is damaged"),
        (lambda data: data.pop("format"), "not a geocore project"),
        (lambda data: data["ground"]["profiles"][-1].update(file="../secret.gef"), "not a plain file name"),
        (lambda data: data["ground"]["profiles"][-1].update(file="other.gef"), "other.gef does not come with"),
        (lambda data: data["ground"]["profiles"][0].update(name="VH3"), "same name"),
        (lambda data: data["calculations"][0].update(topic="walls"), "no topic “walls”"),
        (lambda data: data["calculations"][0]["inputs"].update(gamma_r=0), "DKM010.*Resistance factor is 0"),
    ],
)
def test_a_bad_project_file_is_refused_with_its_cause(project, edit, cause):
    data = json.loads(to_json(project))
    edit(data)
    with pytest.raises(FileError, match=cause):
        from_bytes(json.dumps(data).encode(), project.ground.files.get)


@pytest.mark.parametrize("content", [b"{", b"[" * 100_000, b"[]", b"PK\x03\x04"], ids=range(4))
def test_what_is_no_project_is_refused(content):
    with pytest.raises(FileError):
        from_bytes(content)


def test_a_page_starts_on_the_users_own_cpts(project):
    assert own(project, "springs").inputs.bearing == own(project, "bearing").name == "Bearing capacity 1"
    assert own(project, "liquefaction").inputs.profile is None
    assert with_first(project, "bearing") is project
    assert with_first(Project("empty"), "liquefaction").ground.names == ["DKMP09", "DKMP17", "DKMP21", "VH3"]


def test_renaming_carries_into_what_refers_to_it(project):
    bearing = own(project, "bearing")
    project = project.with_inputs(
        bearing.id, BearingInputs(cpts=("Synthetic 1",), per_cpt=(CptSettings(cpt="Synthetic 1", group="a"),))
    )
    before = [project.document(own(project, topic)).headline for topic in ("bearing", "springs", "liquefaction")]
    project = project.with_profile(project.ground.profile_inputs("Synthetic 1").replace(name="S1"), "Synthetic 1")
    project = project.with_renamed(bearing.id, "Hall")
    assert [
        project.document(own(project, topic)).headline for topic in ("bearing", "springs", "liquefaction")
    ] == before
    assert own(project, "bearing").inputs.per_cpt[0].cpt == "S1"
    with pytest.raises(InputError, match="already"):
        project.with_profile(project.ground.profile_inputs("S1").replace(name="VH3"), "S1")


def test_deleting_what_is_used_is_never_silent(project):
    project = project.with_added("Berth", DolphinInputs(seabed=Seabed(profile="Synthetic 1")))
    quake = own(project, "liquefaction")
    project = project.with_inputs(quake.id, quake.inputs.replace(profile="Synthetic 1"))
    topics = ["bearing", "springs", "liquefaction", "dolphin"]
    assert project.users_of("profile", "Synthetic 1") == [own(project, topic) for topic in topics]
    assert project.users_of("profile", "Synthetic 2") == [own(project, topic) for topic in topics]
    smaller = replace(project, ground=without_profile(project.ground, "Synthetic 1")).without(
        own(project, "bearing").id
    )
    assert "synthetic_1.gef" not in smaller.ground.files
    for topic, name in (("liquefaction", "Synthetic 1"), ("springs", "Bearing capacity 1")):
        with pytest.raises(InputError, match=f"called “{name}”"):
            smaller.document(own(smaller, topic))


def test_a_zip_whose_names_another_system_has_changed():
    content = sample_files()[0][1]
    project = Project("Quay", with_files(Ground(), [("Café.gef", content)])[0])
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("Quay/Project.JSON", to_json(project))
        archive.writestr("Quay/CAFE\u0301.GEF", content)
    assert from_bytes(packed.getvalue()) == project


def test_a_link_out_of_the_projects_folder_is_refused(project, tmp_path):
    write_project(project, tmp_path / "in" / "project.json")
    (tmp_path / "in/synthetic_1.gef").rename(tmp_path / "outside.gef")
    (tmp_path / "in/synthetic_1.gef").symlink_to(tmp_path / "outside.gef")
    with pytest.raises(FileError, match="outside the project's folder"):
        read_project(tmp_path / "in")


def test_another_versions_result_stands_beside_the_new_one_until_it_is_accepted():
    old = replace(examples().calculations[0], results={"design_resistance_kn": 990.0}, computed_with="0.0.1")
    project = Project("Quay", calculations=(old,))
    document = project.document(old)
    assert old.changed_results(document) == [
        f"Design Rc;d was 990 kN with geocore 0.0.1, and is 1028 kN with {__version__}."
    ]
    assert project.with_results(old.id, document) == project
    assert project.with_results(old.id, document, accept=True).calculations[0].changed_results(document) == []
    assert replace(old, results={"design_resistance_kn": 1028.0}).changed_results(document) == []


def test_an_edit_of_the_ground_or_of_a_linked_calculation_drops_the_stored_results(project):
    for one in project.calculations[-3:]:
        project = project.with_results(one.id, project.document(one))
    bearing = own(project, "bearing")
    heavier = project.with_inputs(bearing.id, bearing.inputs.replace(service_load_kn=500))
    assert [bool(c.results) for c in heavier.without_outdated_results(project).calculations[-3:]] == [
        False,
        False,
        True,
    ]
    wetter = replace(project, ground=replace(project.ground, inputs=project.ground.inputs.replace(water_level_m=0)))
    assert not any(c.results for c in wetter.without_outdated_results(project).calculations)
