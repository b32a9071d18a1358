"""Every real and quirky file reads, or is refused, as its expected.json says."""

import numpy as np
import pytest

from geocore import FileError
from geocore.ground import Ground, read_cpts
from geocore.ground.editing import with_files, with_profile
from tests.shared_data import ROOT, SHARED, load, shared_files

OWN_QUIRKS = ROOT / "tests/data/quirks"
QUIRKS = SHARED / "cpt/quirks" if SHARED.is_dir() else OWN_QUIRKS
WARNINGS = {
    "no qc from 0.70 to 1.20 m": "no qc between 0.60 and 1.30 m",
    "level is not in NAP": "not in NAP",
    "readings inside the pre-drilled hole": "inside the pre-drilled hole",
    "AGS names no height datum: ask the user": "names no height datum",
}
FLAGS = {
    "readings_above_predrill": "inside the pre-drilled hole",
    "gap_over_25cm": "qc",
    "no_ground_level": "no ground level",
    "18_pushes_joined": "18 pushes",
}
STATED = {key: key for key in ("name", "vertical_datum", "x", "y", "predrilled_m")}
STATED |= {"ground_level_m_nap": "ground_level_m", "level_as_stated": "level_as_stated_m"}
# The listing describes a warning and does not quote it. Any of these descriptions leads to words that must be said.
DESCRIBED = {
    "no ground level": "no ground level",
    "not known to be in NAP": "names no height datum",
    "names no height datum": "names no height datum",
    "level is not in NAP": "not in NAP",
    "no data above": "no data above",
    "holds levels": "holds levels",
    "not in RD": "not in RD",
    "states no unit": "states no unit",
    "taken as missing": "taken as missing",
    "highest reading": "highest is taken as the ground level",
}


def said(cpt):
    return " ".join([*cpt.warnings, cpt.level_problem or ""])


def read_or_refuse(path, expected, loose=()):
    if expected["outcome"] == "refuse":
        with pytest.raises(FileError) as refusal:
            read_cpts(path.read_bytes(), path.name)
        assert refusal.value.code == expected.get("code", refusal.value.code)
        assert expected.get("says", "") in refusal.value.cause
        assert str(refusal.value).startswith(path.name)
        return []
    pairs = list(zip(read_cpts(path.read_bytes(), path.name), expected["cpts"], strict=True))
    for cpt, want in pairs:
        found = {key: getattr(cpt, attribute) for key, attribute in STATED.items()}
        binding = [key for key in STATED if key in want and (want[key] is not None or key not in loose)]
        assert {key: found[key] for key in binding} == pytest.approx({key: want[key] for key in binding}, abs=1e-6)
        assert (cpt.qc_mpa.size, np.isfinite(cpt.fs_mpa).sum()) == (want["n_valid_qc"], want["n_valid_fs"])
        assert cpt.length_m.max() == pytest.approx(want["max_length_m"], abs=1e-6)
        depth_tolerance = 0.02 if want.get("depth_source") == "inclination" else 0.001
        assert cpt.depth_m.max() == pytest.approx(want["max_depth_m"], abs=depth_tolerance)
        assert (cpt.qc_mpa.mean(), cpt.qc_mpa.max()) == pytest.approx(
            (want["mean_qc_mpa"], want["max_qc_mpa"]), abs=1e-6
        )
    return pairs


@pytest.mark.parametrize("name", load(QUIRKS / "expected.json"))
def test_quirk(name):
    expected = load(QUIRKS / "expected.json")[name]
    for cpt, want in read_or_refuse(QUIRKS / name, expected):
        rows = np.column_stack([cpt.length_m, cpt.qc_mpa, cpt.fs_mpa])
        np.testing.assert_allclose(rows, np.array(want["rows_length_qc_fs"], dtype=float), atol=1e-9)
        if warning := expected["should_warn"]:
            assert WARNINGS.get(warning, warning) in said(cpt)
        else:
            assert not said(cpt).strip()


@pytest.mark.parametrize("path", shared_files("cpt/reported/*.[!j]*"))
def test_reported_file(path):
    expected = load(path.with_name("expected.json"))[path.name]
    for cpt, want in read_or_refuse(path, expected, loose=("name", "x", "y")):
        rows = np.column_stack([cpt.length_m, cpt.qc_mpa, cpt.fs_mpa])
        np.testing.assert_allclose(rows, np.array(want["rows_length_qc_fs"], dtype=float), rtol=0, atol=1e-6)
        assert cpt.position is None or not expected.get("no_position")
        assert not cpt.doubts
        if described := expected.get("should_warn"):
            assert said(cpt).strip()
            assert all(words in said(cpt) for key, words in DESCRIBED.items() if key in described)


@pytest.mark.parametrize("listing", shared_files("cpt/real/expected.json"))
def test_every_real_file_has_an_expectation(listing):
    files = {path.name for path in listing.parent.iterdir() if path.suffix != ".json"}
    assert files == set(load(listing)["files"])


@pytest.mark.parametrize("path", shared_files("cpt/real/*.[!j]*"))
def test_real_file(path):
    for cpt, want in read_or_refuse(path, load(path.with_name("expected.json"))["files"][path.name]):
        assert (cpt.area_ratio, np.isfinite(cpt.u2_mpa).sum()) == (want["area_ratio"], want["n_valid_u2"])
        for sample in want["samples"]:
            row = np.abs(cpt.length_m - sample["length_m"]).argmin()
            readings = np.array([sample["qc_mpa"], sample["fs_mpa"]], dtype=float)
            np.testing.assert_allclose([cpt.qc_mpa[row], cpt.fs_mpa[row]], readings, atol=1e-6)
        for flag in FLAGS.keys() & set(want["flags"]):
            assert FLAGS[flag] in said(cpt)


@pytest.mark.parametrize("path", shared_files("cpt/real/[!r]*.[!j]*"))
def test_real_file_becomes_a_profile(path):
    ground, report = with_files(Ground(), [(path.name, path.read_bytes())])
    for name in report.added:
        ground = with_profile(ground, ground.profile_inputs(name).replace(ground_level_m=0), name)
        profile = ground.profile(name)
        assert (profile.tops_m > profile.bottoms_m).all()
        assert profile.trace.depth_m[0] >= 0.99 * (ground.cpt(name).predrilled_m or 0)
        assert (np.diff(profile.trace.depth_m) > 0).all()
    assert report.added
