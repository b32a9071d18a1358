"""liquepy's results and the field case histories, at the tolerances of docs/liquefaction.md."""

import numpy as np
import pytest

from geocore.core.formula import Expr, Sheet
from geocore.liquefaction import Triggering, calculate
from geocore.liquefaction.methods import boulanger_idriss as bi
from geocore.liquefaction.methods.consequences import severity
from geocore.liquefaction.original import example
from geocore.project.starting import examples
from tests.shared_data import load, shared_files

pytestmark = pytest.mark.oracle
CPTS = [
    file for file in shared_files("oracles/liquefaction/bi2014_*.json") if "case_histories" not in str(file.values[0])
]


def arrays(values):
    return {name: np.array(column) for name, column in values.items()}


def safety(s, pga_g):
    stress = bi.cyclic_stress(s, Expr(pga_g * bi.GRAVITY_M_S2)).array
    return stress, s["CRR"].array / stress


@pytest.mark.parametrize("path", CPTS)
def test_real_cpt(path):
    oracle = load(path)
    given, expected, settings = arrays(oracle["inputs"]), oracle["expected"], oracle["settings"]
    depth = given["depth_m"]
    kept = ~np.isin(np.arange(depth.size), expected["rows_where_liquepy_stopped_early"])
    s = Sheet()
    bi.given(s, depth, given["sigma_v_kPa"], given["sigma_eff_kPa"], given["qc_kPa"], settings["pa_kPa"])
    qt = given["qc_kPa"] + (1 - settings["area_ratio"]) * given["u2_kPa"]
    index = bi.soil_behaviour(s, qt, given["fs_kPa"], "1998").array
    s.step("FC", bi.fines_content(s, settings["C_FC"]), "%", "")
    q = bi.clean_sand_resistance(s).array
    np.testing.assert_allclose(index, expected["Ic"], rtol=1e-4)
    np.testing.assert_allclose(q[kept], np.array(expected["qc1Ncs"])[kept], rtol=1e-4)

    liquefiable, shallow = (depth > settings["water_depth_m"]) & (index <= bi.IC_LIMIT), depth <= 34
    for quake in expected["earthquakes"]:
        bi.cyclic_resistance(s, quake["magnitude"], Triggering())
        stress, fs = safety(s, quake["pga_g"])
        np.testing.assert_allclose(stress[shallow], np.array(quake["CSR"])[shallow], rtol=1e-4)
        rows = liquefiable & shallow & kept
        np.testing.assert_allclose(np.minimum(fs, 2)[rows], np.array(quake["FS"])[rows], rtol=0.003)
        found = severity(depth, np.append(depth[1:], depth[-1]), np.where(liquefiable, fs, np.nan), q)
        assert found.lpi == pytest.approx(quake["LPI_pointwise"], rel=0.01)
        assert (found.lsn, found.settlement_mm) == pytest.approx((quake["LSN"], quake["settlement_mm"]), rel=0.025)


@pytest.mark.parametrize("path", shared_files("oracles/liquefaction/bi2014_case_histories.json"))
def test_case_histories(path):
    oracle = load(path)
    given, expected = arrays(oracle["inputs"]), oracle["expected"]
    s = Sheet()
    bi.given(s, given["depth_m"], given["sigma_v_kPa"], given["sigma_eff_kPa"], 0, oracle["settings"]["pa_kPa"])
    s.given("q_c1Ncs", given["qc1Ncs"], "", "")
    bi.cyclic_resistance(s, given["magnitude"], Triggering())
    stress, fs = safety(s, given["pga_g"])
    for symbol, name in (("r_d", "rd"), ("K_σ", "K_sigma"), ("MSF", "MSF")):
        np.testing.assert_allclose(s[symbol].array, expected[name], atol=0.006, rtol=0)
    np.testing.assert_allclose(stress, expected["CSR"], rtol=0.03)
    liquefied, counts = np.array(expected["liquefied"]) == 1, expected["counts_computed_here"]
    for sites, name in ((liquefied, "liquefied_and_FS_below_1"), (~liquefied, "not_liquefied_but_FS_below_1")):
        assert np.sum(fs[sites] < 0.99) <= counts[name] <= np.sum(fs[sites] < 1.01)


@pytest.mark.parametrize("path", shared_files("oracles/liquefaction/layer_tables_corrected.json"))
def test_layer_tables(path):
    for sounding, layers in load(path)["expected"].items():
        result = calculate(example(sounding.upper()), examples().ground)
        rows = [[layer.name for layer in result.profile.layers].index(name) for name in layers]
        methods = {"FS_sheet": result.main, "FS_sheet_with_true_stresses": result.opinions["sheet_repaired"]}
        for name, found in (methods | {"FS_published": result.opinions["bi2014"]}).items():
            expected = np.minimum([row[name] for row in layers.values()], 2)
            np.testing.assert_allclose(np.minimum(found.fs(result.acceleration_m_s2)[rows], 2), expected, rtol=0.01)
        np.testing.assert_allclose(
            result.density["R_e"][rows], [row["Re_lunne_true_stress"] for row in layers.values()], atol=1e-4
        )
