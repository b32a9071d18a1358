from types import SimpleNamespace

import numpy as np
import pytest

from geocore.ground.inputs import Layer
from geocore.ground.profile import Profile
from geocore.ground.trace import Trace
from geocore.tension import Factors, SiteWorks, TensionInputs, TensionPile, calculate
from tests.shared_data import load, shared_files

pytestmark = pytest.mark.oracle

# The 95th percentile and the maximum in percent, from each file's suggested tolerance.
ALLOWED = {
    "dfound_tension_group": (1, 2.5),
    "dfound_tension_group_compaction": (5, 5),
    "dfound_tension_single": (1, 1),
    "pilecore_tension_anchor": (1.5, 1.5),
}


def ground_of(given):
    cpt = given["cpts"][0]
    layers = tuple(
        Layer(
            top_level_m=row["top_m"],
            soil=row["soil"].replace("silt", "loam"),
            unit_weight_kn_m3=row["gamma"],
            saturated_unit_weight_kn_m3=row["gamma_sat"],
        )
        for row in cpt["layers"]
        if row["top_m"] > cpt["level_m"][-1]
    )
    depth, qc = cpt["ground_m"] - np.array(cpt["level_m"]), np.array(cpt["qc_mpa"])
    trace = Trace(depth, qc, qc * np.nan, qc * np.nan, qc)
    profile = Profile(
        "CPT",
        layers,
        cpt["level_m"][-1],
        cpt["groundwater_m"],
        given["gamma_water"],
        trace=trace,
        layers_confirmed=True,
    )
    return SimpleNamespace(cpt_names=["CPT"], profile=lambda name: profile)


def inputs_of(given):
    cpt, pile = given["cpts"][0], given["pile"]
    sand = next(row for row in cpt["layers"] if row["soil"] == "sand")
    clay_counts = any(row["counts_in_tension"] for row in cpt["layers"] if row["soil"] == "clay")
    anchor = "qc_cap_mpa" in pile
    return TensionInputs(
        load="typed",
        service_load_kn=given.get("F_max", 100),
        lowest_load_kn=given.get("F_min"),
        position="field" if given["influence_area_m2"] else "single",
        spacing_m=(9 + np.pi * 0.2**2) ** 0.5 if anchor else 2,
        pile=TensionPile(shape="round", width_m=0.4, alpha_t=0.008, unit_weight_kn_m3=0)
        if anchor
        else TensionPile(width_m=0.45),
        works=SiteWorks(
            excavation_level_m=cpt.get("excavation_m"),
            excavation_width_m=10 if cpt.get("excavation_half_width_m") == 5 else None,
            reduced_qc_limit_mpa=None,
        ),
        factors=Factors(
            friction_top_m=cpt["tension_top_m"],
            clay="halved" if clay_counts else "none",
            qc_limit_mpa=pile.get("qc_cap_mpa"),
            xi=given["xi"],
            densification=bool(given["compacting_neighbours_at_m"]),
            e_min=sand.get("e_min", 0.4),
            e_max=sand.get("e_max", 0.8),
        ),
    )


@pytest.mark.parametrize("path", shared_files("oracles/tension/*.json"))
def test_resistance_matches_the_stored_results(path):
    oracle = load(path)
    inputs, ground, rows = inputs_of(oracle["inputs"]), ground_of(oracle["inputs"]), oracle["expected"]["per_tip"]
    computed = []
    for row in rows:
        design = calculate(inputs.replace(tip_level_m=row["tip_m"]), ground).found
        found, at = design.capacity, (0, design.cell, design.tip)
        weight = found.weight_kn[0, 0, design.tip]
        computed.append((found.shaft_kn[0][at] + weight, weight, found.clump_kn[at], found.design_kn[at]))
    shaft, weight, clump, resistance = np.array(computed).T

    def error_percent(values, key):
        return 100 * np.abs(values / [row[key] for row in rows] - 1)

    p95, most = ALLOWED[path.stem]
    errors = [error_percent(shaft, "Rt_friction_plus_weight_d")]
    if "Rt_d" in rows[0]:
        errors.append(error_percent(resistance, "Rt_d"))
    for error in errors:
        assert np.percentile(error, 95) <= p95 and error.max() <= most
    assert weight == pytest.approx([row["pile_weight_d"] for row in rows], abs=0.002)
    if "clump_d" in oracle["suggested_tolerance"]:
        assert error_percent(clump, "clump_d").max() <= 0.2
