import json
import socket
import subprocess
import sys

import pytest

from geocore import cli, verification
from geocore.project.topics import TOPICS
from geocore.verification.comparison import Row, VerifiedSheet
from tests.shared_data import ROOT, load

QUIRKS = ROOT / "tests/data/quirks"


@pytest.fixture
def geocore(monkeypatch, capsys):
    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["geocore", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            cli.main()
        return stop.value.code or 0, *capsys.readouterr()

    return run


def test_cpt_json(geocore):
    status, out, _ = geocore("cpt", QUIRKS / "q05_voids_gap_and_tail.gef", "--json")
    (summary,), (expected,) = json.loads(out), load(QUIRKS / "expected.json")["q05_voids_gap_and_tail.gef"]["cpts"]
    assert status == 0
    assert summary.keys() - expected.keys() == {"warnings", "file"}
    assert {key: summary[key] for key in summary.keys() & expected.keys()}.items() <= expected.items()
    assert len(summary) == 13


def test_one_refused_file_leaves_the_others(geocore):
    status, out, err = geocore("cpt", QUIRKS / "q12_borehole.gef", QUIRKS / "x01_kpa_units.gef")
    assert (status, err) == (2, "geocore: q12_borehole.gef: This GEF file describes a borehole, not a CPT.\n")
    assert out.startswith("X01: ground level -1.35 m NAP, 15 readings")


@pytest.mark.parametrize("topic", TOPICS)
def test_every_example_runs_to_its_stored_results(geocore, tmp_path, topic):
    assert geocore("example", topic, tmp_path)[0] == 0
    status, out, _ = geocore("run", tmp_path / "project.json", "--json")
    stored = load(tmp_path / "project.json")["calculations"]
    assert status == 0
    assert [c["results"] for c in json.loads(out)["calculations"]] == [c["results"] for c in stored] != []
    assert "exists already" in geocore("example", topic, tmp_path)[2]


def test_an_edited_example_gives_the_new_answer(geocore, tmp_path):
    geocore("example", "bearing", tmp_path)
    assert "design resistance of 1028 kN" in geocore("run", tmp_path)[1]
    path = tmp_path / "project.json"
    path.write_text(path.read_text().replace('"gamma_r": 1.2', '"gamma_r": 1.0'))
    assert "design resistance of 1234 kN" in geocore("run", tmp_path)[1]


@pytest.mark.parametrize(
    "arguments",
    [
        ("run", "absent.json"),
        ("cpt", "absent.gef"),
        ("cpt",),
        ("example", "walls", "x"),
        ("nonsense",),
        ("serve", "--port", "0"),
    ],
)
def test_a_refusal_is_one_line_and_status_2(geocore, arguments):
    status, out, err = geocore(*arguments)
    assert (status, out, len(err.splitlines())) == (2, "", 1)


def test_a_port_in_use_is_refused(geocore):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, _, err = geocore("serve", "--port", taken.getsockname()[1])
    assert status == 2
    assert "Cannot listen" in err


def test_verify(geocore, monkeypatch):
    status, out, _ = geocore("verify", "--json")
    assert status == 0
    assert json.loads(out)["bearing"] == {
        "reproduced": 153,
        "slips": 0,
        "left_out": 0,
        "not_reproduced": 0,
        "failed": 0,
    }
    failing = VerifiedSheet("x", "", "", (Row("a", "1", "2", "failed"),), ())
    monkeypatch.setattr(verification, "verify", lambda: {"bearing": [failing]})
    assert geocore("verify")[0] == 1


def test_computing_loads_neither_streamlit_nor_a_plotting_library():
    script = (
        "import sys; from geocore.project.starting import examples; p = examples();"
        "list(map(p.document, p.calculations));"
        "print({'streamlit', 'plotly', 'matplotlib', 'pandas'} & set(sys.modules))"
    )
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout == "set()\n"
    )


def test_run_writes_the_three_reports(geocore, tmp_path):
    geocore("example", "springs", tmp_path)
    files = {suffix: tmp_path / f"report.{suffix}" for suffix in ("pdf", "docx", "xlsx")}
    status, _, err = geocore("run", tmp_path, "--summary", *(f"--{suffix}={path}" for suffix, path in files.items()))
    assert (status, err, [path.read_bytes()[:2] for path in files.values()]) == (0, "", [b"%P", b"PK", b"PK"])
    assert geocore("run", tmp_path, "--docx", tmp_path / "no" / "report.docx")[2].startswith("geocore: Cannot write")


def test_backup_and_restore(geocore, tmp_path):
    file = tmp_path / "backup.sqlite"
    for command in ("backup", "restore"):
        status, _, err = geocore(command, file)
        assert (status, err.count("\n")) == (2, 1)
    restored = geocore("restore", ROOT / "tests/data/formats/database-1.sqlite")
    assert restored[:2] == (0, f"Projects restored to {(tmp_path / 'data').resolve()}: 1\n")
    assert "is known by nobody@example.com" in geocore("unlink", "nobody@example.com")[2]
    assert geocore("backup", file)[:2] == (0, f"Projects in {file}: 1\n")
    assert "There is no folder" in geocore("backup", tmp_path / "no" / "backup.sqlite")[2]
    assert "its backup, not a project" in geocore("run", file)[2]
