"""D-Foundations' and PileCore's results, each at the tolerance that its own file suggests."""

import math
import re
from collections import defaultdict

import numpy as np
import pytest

from geocore.bearing import CptSettings, Friction, Pile, SiteWorks
from geocore.bearing.methods.resistance import Design, resistance
from geocore.bearing.methods.settlement import curves, tip_settlement_mm
from geocore.bearing.methods.shaft import cut_off_qc_mpa
from geocore.piles.correlation import pool
from tests.builders import oracle_profile
from tests.shared_data import load, shared_files

pytestmark = pytest.mark.oracle
SYMBOLS = {
    "Rb_cal": "R_b;cal",
    "Rs_cal": "R_s;cal",
    "Fnk": "F_nk",
    "qcI": "q_c;I",
    "qcII": "q_c;II",
    "qcIII": "q_c;III",
}
STATISTICS = {"median": np.median, "p95": lambda errors: np.percentile(errors, 95), "max": np.max}


def files_with(key):
    found = shared_files("oracles/bearing/*.json")
    return [file for file in found if file.values[0] is None or key in load(file.values[0])["expected"]]


def assert_within(tolerance, computed, expected, printing=0.0):
    """`tolerance` is the file's text: `p95 <= 0.5 %, max <= 3 %`, `3 kN + 1 %` or `0.2 %`."""
    computed, expected = np.array(computed, dtype=float), np.array(expected, dtype=float)
    assert computed.size
    assert np.isfinite(computed).all()
    absolute = re.match(r"([\d.]+) (?:kN|mm) \+", tolerance)
    excess = np.maximum(np.abs(computed - expected) - (float(absolute[1]) if absolute else printing), 0)
    percent = 100 * excess / np.maximum(np.abs(expected), 1e-6)
    limits = re.findall(r"(median|p95|max) <= ([\d.]+) %", tolerance) or [
        ("max", re.search(r"([\d.]+) %", tolerance)[1])
    ]
    for statistic, limit in limits:
        assert STATISTICS[statistic](percent) <= float(limit), f"{statistic} of {tolerance}"


def pile_of(given):
    values = {"alpha_p": given["alpha_p"], "alpha_s": given["alpha_s_sand"]}
    values["type"] = "B1" if given["delta_over_phi"] == 0.75 else "B2"
    if given["shape"].startswith("round"):
        return Pile(shape="round", width_m=given["d_eq_m"], **values)
    if "base_perimeter_m" in given:
        short, long = np.sort(np.roots([1, -given["base_perimeter_m"] / 2, given["tip_area_m2"]]))
        values |= {"tip_width_m": short, "tip_length_m": long, "tip_height_m": given["base_height_m"]}
    return Pile(width_m=given["perimeter_m"] / 4, beta=given["beta"], **values)


def design_of(pile, works, search="as_dfoundations", xi=1.39, **friction):
    friction = Friction(high_weights=False, in_clay_and_loam=True, **friction)
    return Design(pile, "2025", None, friction, works, search, xi, 1.2)


def computed_rows(oracle, search):
    inputs, rows = oracle["inputs"], oracle["expected"]["per_tip"]
    design = design_of(
        pile_of(inputs["pile"]), SiteWorks(surcharge_kpa=inputs["surcharge_kpa"]), search, inputs.get("xi", 1.39)
    )
    cpts = {cpt["name"]: (cpt, oracle_profile(cpt, inputs["gamma_water"])) for cpt in inputs["cpts"]}
    sheets = []
    for row in rows:
        cpt, profile = cpts[row["cpt"]]
        zones = cpt | row
        own = CptSettings(
            cpt=row["cpt"],
            positive_top_m=zones["positive_friction_top_m"],
            negative_bottom_m=zones["negative_friction_bottom_m"],
        )
        sheets.append(resistance(profile, design, own, (row["tip_m"],)))
    return rows, sheets


@pytest.mark.parametrize("path", files_with("per_tip"))
def test_resistance_per_tip(path):
    oracle = load(path)
    rows, sheets = computed_rows(oracle, "as_dfoundations")
    for names, tolerance in oracle["suggested_tolerance"].items():
        for name in set(names.split(", ")) - {"sb_mm"}:
            computed = [sheet[SYMBOLS[name]][0] for sheet in sheets]
            assert_within(tolerance, computed, [row[name] for row in rows], oracle["inputs"].get("rounding_kn", 0))


@pytest.mark.parametrize("path", files_with("per_tip"))
def test_default_search_never_exceeds_dfoundations_and_stays_near_the_attained_figures(path):
    oracle = load(path)
    rows, lowest = computed_rows(oracle, "lowest_total")
    lowest = np.array([sheet["R_b;cal"][0] for sheet in lowest])
    assert (lowest <= [sheet["R_b;cal"][0] + 1e-6 for sheet in computed_rows(oracle, "as_dfoundations")[1]]).all()
    expected = np.array([row["Rb_cal"] for row in rows])
    percent = 100 * np.maximum(np.abs(lowest - expected) - oracle["inputs"].get("rounding_kn", 0), 0) / expected
    attained = oracle["attained"]["Rb_cal code_literal"]
    assert (np.median(percent), percent.max()) == pytest.approx((attained["median_pct"], attained["max_pct"]), abs=0.1)
    # Counted, because a 95th percentile of some forty rows depends on how it is interpolated.
    assert np.count_nonzero(percent > attained["p95_pct"] + 0.1) <= math.ceil(0.05 * percent.size)


@pytest.mark.parametrize("path", files_with("all_cpts"))
def test_pilecore_settlement(path):
    oracle = load(path)
    pile = oracle["inputs"]["pile"]
    rows = oracle["expected"]["per_tip"]
    load_kn, tip, shaft, expected = (
        np.array([row[key] for row in rows]) for key in ("F_total_sls", "Rb_k", "Rs_k", "sb_mm")
    )
    computed = tip_settlement_mm(load_kn, tip, shaft, pile["d_eq_m"], curves(pile["curve"], "pilecore"))
    fails = expected == 1000  # PileCore's marker.
    assert (np.isnan(computed) == fails).all()
    assert_within(oracle["suggested_tolerance"]["sb_mm"], computed[~fails], expected[~fails])


@pytest.mark.parametrize("path", files_with("all_cpts"))
def test_statistics_over_cpts(path):
    expected = load(path)["expected"]
    calculated = defaultdict(list)
    for row in expected["per_tip"]:
        calculated[row["tip_m"]].append(row["Rb_cal"] + row["Rs_cal"])
    want = expected["all_cpts"]
    found = pool(np.array([calculated[level] for level in want["pile_tip_level_nap"]]).T, stiff=False)
    # The rows are stored to four decimals.
    np.testing.assert_allclose(found.mean_kn, want["R_c_mean"], atol=1e-3)
    np.testing.assert_allclose(100 * found.variation, want["var_coef"], atol=1e-3)
    np.testing.assert_allclose(found.xi4, want["xi_value"])
    np.testing.assert_allclose(found.characteristic_kn / 1.2, want["R_c_d"], atol=1e-3)


@pytest.mark.parametrize("path", shared_files("oracles/bearing/pilecore_9cpt.json"))
def test_cut_off_per_reading(path):
    errors = [
        np.abs(cut_off_qc_mpa(np.array(cpt["level_m"]), np.array(cpt["qc_mpa"])) - cpt["expected_qc_after_cutoff_mpa"])
        for cpt in load(path)["inputs"]["cpts"]
    ]
    # The method note's figure: 98 % of the readings within 0.01 MPa.
    assert round(100 * np.mean(np.concatenate(errors) <= 0.01)) >= 98


@pytest.mark.parametrize("path", files_with("cases"))
def test_dfoundations_settlement(path):
    oracle = load(path)
    computed = [
        tip_settlement_mm(case["F_total"], case["Rb_max"], case["Rs_max"], case["d_eq_m"], curves(case["curve"]))[0]
        for case in oracle["inputs"]["cases"]
    ]
    assert_within(
        oracle["suggested_tolerance"]["sb_mm"], computed, [case["sb_mm"] for case in oracle["expected"]["cases"]]
    )


def at_site(site, water_weight, design, tip_m):
    own = CptSettings(
        cpt="", positive_top_m=site["positive_friction_top_m"], negative_bottom_m=site["negative_friction_bottom_m"]
    )
    # A hand-made trace: its few points are corners, not readings with gaps between them.
    depth = -np.array(site["level_m"])
    dense = np.union1d(depth, np.arange(depth[0], depth[-1], 0.02).round(6))
    profile = oracle_profile(
        site | {"level_m": -dense, "qc_mpa": np.interp(dense, depth, site["qc_mpa"])}, water_weight
    )
    return resistance(profile, design, own, (tip_m,))


@pytest.mark.parametrize("path", files_with("Fnk_d"))
def test_negative_friction(path):
    oracle = load(path)
    inputs, computed = oracle["inputs"], []
    for case in inputs["cases"]:
        pile = Pile(
            type="B1" if case["delta_over_phi"] == 0.75 else "B2", shape="round", width_m=case["perimeter_m"] / math.pi
        )
        works = SiteWorks(surcharge_kpa=inputs["surcharge_kpa"], ocr=inputs["ocr"])
        group = {"negative": "group", "spacing_m": math.sqrt(case["group_area_m2"])} if "group_area_m2" in case else {}
        tip_m = case["site"]["negative_friction_bottom_m"] - 1
        computed.append(
            at_site(case["site"], inputs["gamma_water"], design_of(pile, works, **group), tip_m)["F_nk;d"][0]
        )
    assert_within(oracle["suggested_tolerance"]["Fnk_d"], computed, oracle["expected"]["Fnk_d"])


@pytest.mark.parametrize("path", files_with("Rs_cal"))
def test_excavation(path):
    oracle = load(path)
    inputs, computed = oracle["inputs"], []
    for case in inputs["cases"]:
        pile = Pile(shape="round", width_m=inputs["perimeter_m"] / math.pi, alpha_s=case["alpha_s_sand"])
        works = SiteWorks(
            excavation_level_m=inputs["excavation_m"],
            surcharge_kpa=inputs["surcharge_after_kpa"],
            order={1: "driven_after", 0.5: "placed_before", 0: "cpt_after"}[case["exponent"]],
        )
        computed.append(
            at_site(inputs["site"], inputs["gamma_water"], design_of(pile, works), inputs["tip_m"])["R_s;cal"][0]
        )
    assert_within(oracle["suggested_tolerance"]["Rs_cal"], computed, oracle["expected"]["Rs_cal"])


@pytest.mark.parametrize("path", shared_files("oracles/bearing/*.json"))
def test_every_file_is_of_a_kind_that_is_tested(path):
    assert load(path)["expected"].keys() & {"per_tip", "cases", "Fnk_d", "Rs_cal"}
