import io
import math
import zipfile
from dataclasses import replace

import ironcalc
import openpyxl
import pytest

from geocore import InputError
from geocore.export.excel import excel_report
from geocore.export.excel.cells import Formula
from geocore.export.excel.layout import Layout
from geocore.project import Project
from geocore.project.starting import examples
from geocore.springs import SpringsInputs
from geocore.vibrations import Building, Hammer, VibrationsInputs


def example(topic, index=0, **changes):
    calculation = examples().of_topic(topic)[index]
    return replace(examples(), calculations=(replace(calculation, inputs=calculation.inputs.replace(**changes)),))


def vibrations(**changes):
    buildings = [
        Building(name="House", distance_m=40, limit_class="sbr_2_sand", floor="timber"),
        Building(name="Office", distance_m=25, limit_class="sbr_b"),
        Building(name="Hall", distance_m=12, limit_class="din_commercial", floor="concrete"),
    ]
    own = Hammer(model="vibrator", eccentric_moment_kgm=40, power_kw=600)
    return Project("Quay").with_added("Own", VibrationsInputs(**{"hammers": [own], "buildings": buildings} | changes))


STEEL_DETAILS = ("Fender tube", "Plate between", "Pile wall", "Weld of", "Stiffener", "Bollard", "Top plate")
# Each with the answers that must be live from end to end; "" for all.
CASES = {
    "bearing": (lambda: example("bearing"), ("Tip Rb", "Shaft Rs", "Design Rc")),
    "springs": (lambda: example("springs"), ("",)),
    "ijmuiden": (lambda: example("vibrations"), ("",)),
    "caland": (lambda: example("vibrations", 1), ("",)),
    "cur166": (vibrations, ("",)),
    "attewell_farmer": (lambda: vibrations(law="attewell_farmer"), ("",)),
    "attewell_1992": (lambda: vibrations(law="attewell_1992", limit_class="din_dwelling"), ("",)),
    "impact": (lambda: vibrations(law="hiller_crabb", hammers=[Hammer(model="impact")]), ("",)),
    **{f"liquefaction_{n}": (lambda n=n: example("liquefaction", n), ("",)) for n in range(4)},
    "earthquake": (
        lambda: example("liquefaction", 3, loading="earthquake", least_thickness_m=3),
        ("Governing", "Unity", "All checks"),
    ),
    "iterated": (lambda: example("liquefaction", 3, method="bi2014"), ("Acceleration",)),
    "depth_limit": (lambda: example("liquefaction", method="bi2014", loading="earthquake", depth_limit_m=20), ()),
    "dolphin": (lambda: example("dolphin"), ("Design energy", *STEEL_DETAILS)),
    "tension": (lambda: example("tension"), ("Load on a pile",)),
    "tension_sheet": (lambda: example("tension", 1), ()),
    "combi_wall": (lambda: example("tension", 2), ("",)),
}


class Book:
    """The exported file: its looks by openpyxl, its values as ironcalc computes them."""

    def __init__(self, project, folder):
        (path := folder / "book.xlsx").write_bytes(excel_report(project, project.calculations))
        self.looks = openpyxl.load_workbook(path, data_only=True)
        self.model = ironcalc.load_from_xlsx(str(path), "en", "UTC")
        self.model.evaluate()

    def place(self, address):
        return self.looks.sheetnames.index(address.page), address.row + 1, address.column + 1

    def __getitem__(self, address):
        return self.model.get_cell_value(*self.place(address))

    def cell(self, address):
        return self.looks[address.page].cell(address.row + 1, address.column + 1)

    def type(self, changes):
        for address, value in changes.items():
            self.model.update_cell_with_number(*self.place(address), value)
        self.model.evaluate()


def answers_of(document):
    """By label, with how far the workbook may lie from it: a value that rounds to the safe side does so there too."""
    answers = {f"Unity check: {check.label}": pytest.approx(check.unity, rel=1e-9) for check in document.checks}
    for value in document.headline:
        margin = (
            1e-9 if value.safe_side == "nearest" and not value.key.endswith("governing_fs") else 10**-value.decimals
        )
        answers[value.key] = value.value and pytest.approx(value.value, rel=1e-5, abs=margin)
    verdict = "FAILS" if document.status == "fail" else "passes"
    return answers | {"All checks": verdict}


@pytest.mark.parametrize("case", CASES)
def test_a_changed_input_gives_what_geocore_computes(case, tmp_path):
    make, must_be_live = CASES[case]
    project = make()
    calculation = project.calculations[0]
    book, layout = Book(project, tmp_path), Layout(project, calculation, 1)
    for run in (run for page in layout.pages for run in page.runs):
        for index, cell in enumerate(run.cells):
            if isinstance(cell, Formula):
                stored = cell.value if isinstance(cell.value, str) else pytest.approx(cell.value, rel=1e-4, abs=1e-9)
                assert book[run.address(index)] == stored, (run.name, cell)

    live = {run.name: run.start for run, note, _ in layout.answers if book[note.start] == "live"}
    names = [run.name for run, _, _ in layout.answers]
    for wanted in must_be_live:
        assert set() != {name for name in names if wanted in name} <= set(live), wanted
    keys = {value.label: value.key for value in layout.document.headline}

    marked = {entry: at for entry, at in layout.formulas.inputs.items() if book.cell(at).fill.fgColor.rgb == "FFFFF4C2"}
    tried = 0
    for entry, address in marked.items():
        value = entry.value + 0.21 if "NAP" in entry.field.caption else entry.value * 0.86 or 0.1
        try:
            changed = entry.changed(project, calculation.id, value)
            expected = answers_of(changed.document(changed.calculations[0]))
        except InputError:
            continue
        book.type({address: value})
        assert "An input was changed" in book[layout.alert.start]
        for name, at in live.items():
            if (right := expected[keys.get(name, name)]) is not None:
                # A workbook keeps the reservations of its export.
                right = "holds if" if layout.document.reservations and right == "passes" else right
                assert book[at] == right, (entry.path, name)
        book.type({address: entry.value})
        tried += 1
    assert tried >= max(len(marked) // 2, 2)
    assert not book[layout.alert.start]


def test_tables_follow_an_input_too(tmp_path):
    """A wider pile changes Ménard's branch, and a moved layer the nodes' shares."""
    project = example("springs")
    book, layout = Book(project, tmp_path), Layout(project, project.calculations[0], 1)
    wanted = {
        ("diameter_m",): 0.9,
        ("layers", 2, "top_level_m"): project.calculations[0].inputs.layers[2].top_level_m - 0.4,
    }
    for entry, address in layout.formulas.inputs.items():
        if entry.path in wanted:
            book.type({address: wanted[entry.path]})
            project = entry.changed(project, "springs-1", wanted[entry.path])
    nodal = project.document(project.calculations[0]).views[2].blocks[1]
    run = [run for run in layout.tables.runs if "Nodal" in run.name][-1]
    assert [book[run.address(row)] for row in range(len(run.cells))] == pytest.approx(nodal.columns[-1].cells)


@pytest.mark.parametrize("qc_mpa", [40, 52, 95])
def test_a_layer_made_too_dense_for_the_sheets_formulas_stops_counting(qc_mpa, tmp_path):
    project = example("liquefaction", 3)
    book, layout = Book(project, tmp_path), Layout(project, project.calculations[0], 1)
    for entry, address in layout.formulas.inputs.items():
        if entry.path[-2:] in ((0, "qc_mpa"), (3, "qc_mpa")):
            book.type({address: qc_mpa})
            project = entry.changed(project, project.calculations[0].id, qc_mpa)
    document = project.document(project.calculations[0])
    expected = answers_of(document)
    for value, (run, *_) in zip(document.headline, layout.answers, strict=False):
        assert value.value is None or book[run.start] == expected[value.key], value.key


def test_a_hammer_from_the_catalogue_can_be_changed(tmp_path):
    project = Project("Quay").with_added("Listed", VibrationsInputs())
    book, layout = Book(project, tmp_path), Layout(project, project.calculations[0], 1)
    book.type({run.start: {2300: 1500, 2900: 1000}.get(run.cells[0], run.cells[0]) for run in layout.figures})
    own = Project("Quay").with_added(
        "Own", VibrationsInputs(hammers=[Hammer(model="vibrator", speed_rpm=1500, force_kn=1000)])
    )
    distance, limit = (value.value for value in own.document(own.calculations[0]).headline[:2])
    assert [book[one.run.start] for one in layout.answers[:2]] == pytest.approx([math.ceil(10 * distance) / 10, limit])


def test_the_workbook_says_what_a_solver_no_longer_follows(tmp_path):
    looks = Book(example("springs"), tmp_path).looks
    notes = {row[0]: row[2] for row in looks["1 Springs"].iter_rows(values_only=True)}
    assert notes["Shaft diameter [m]"] == "Not updated when this changes: the table “Stiffness of the pile's head”."
    assert notes["Service load F [kN]"] is None
    formulas = Book(example("bearing"), tmp_path).looks["1 Formulas"]
    assert {row[1]: row[2] for row in formulas.iter_rows(values_only=True)}["sb"].startswith("Fixed: from a search")


@pytest.mark.parametrize(("topic", "title"), [("bearing", "Load–settlement"), ("liquefaction", "FSliq at DKMP09")])
def test_charts_are_excels_own(topic, title):
    project = example(topic)
    chart = (
        zipfile.ZipFile(io.BytesIO(excel_report(project, project.calculations))).read("xl/charts/chart1.xml").decode()
    )
    assert title in chart and "<c:scatterChart>" in chart and "'1 Charts'!" in chart


def test_a_calculation_without_a_result_is_listed_with_its_reason(tmp_path):
    front = Book(Project("Quay").with_added("Pile", SpringsInputs()), tmp_path).looks["Report"]
    assert list(front.values)[-1][1].startswith("No result. Choose a CPT")
