import numpy as np
import pytest

from geocore.dolphin import OwnLoad
from geocore.dolphin.methods import steel
from geocore.dolphin.methods.absorption import absorb
from geocore.dolphin.methods.blum import blum
from geocore.dolphin.methods.gresnigt import strain_method
from geocore.dolphin.original import example
from tests.dolphin.variants import (
    example_section,
    result_of,
)
from tests.shared_data import load, shared_files

WORKED_VALUES = shared_files("oracles/dolphin/*.json")


@pytest.mark.oracle
@pytest.mark.parametrize("path", WORKED_VALUES)
def test_worked_values_of_the_closed_formulas(path):
    worked = load(path)
    close = {"rel": worked["tolerance"]["closed_formulas_pct"] / 100}
    s = example_section(length_factor=1).at(0, "")
    assert [float(s[symbol]) for symbol in ("A", "I", "W", "W_pl")] == pytest.approx(
        list(worked["section_mm"].values()), **close
    )
    for name, expected in worked["resistance"].items():
        if name.startswith("en1993"):
            s = example_section(length_factor=1, edition=name.split("_")[3], fabrication=name[-1])
            s = steel.unity_checks(s, np.array([expected["M_Rd_kNm"]]), np.zeros(1), np.zeros(1), 0, 1, 1.1).at(0, "")
            found = [float(s[symbol]) for symbol in ("σ_cr", "λ", "α", "λ_p", "χ", "σ_Rd", "UC_buckling")]
            assert found == pytest.approx([*list(expected.values())[:-1], 1], **close)
            assert float(s["M"] / s["UC_strength"]) == pytest.approx(
                worked["resistance"]["elastic"]["M_Rd_kNm"], **close
            )
    s = strain_method(2600, 24, 485)
    assert [float(s[x]) for x in ("ε_cr", "μ", "M_Rk")] == pytest.approx(
        list(worked["resistance"]["gresnigt"].values()), **close
    )
    s, expected = blum(*worked["blum"]["inputs"].values()), worked["blum"]["expected"]
    del expected["displacement_short_form_m"]  # An approximation that geocore has no use for.
    assert [float(s[x]) for x in ("t_0", "t", "x", "M_max", "δ", "E")] == pytest.approx(
        list(expected.values()), **close
    )


@pytest.mark.oracle
@pytest.mark.parametrize("path", WORKED_VALUES)
def test_worked_values_of_the_spring_model(path):
    worked = load(path)
    close = {"rel": worked["tolerance"]["spring_model_pct"] / 100}
    own = [
        OwnLoad(name=name, force_kn=case["force_kN"], level_m=case["level_m"])
        for name, case in worked["load_cases"].items()
    ]
    result = result_of(cans__0__bending_stiffness_knm2=3.38e7, own_loads=own)
    for case in result.analysis.cases[-len(own) :]:
        expected, solution = worked["load_cases"][case.name], case.design
        found = {
            "top_displacement_mm": 1000 * solution.displacement_m[0],
            "tip_displacement_mm": 1000 * solution.displacement_m[-1],
            "max_moment_kNm": -solution.moment_knm.min(),
            "moment_at_bed_kNm": -solution.at(np.array([-18.0]))["moment_knm"][0],
            "stress_MPa": case.steel["σ"].array.max(),
            "collapse_force_kN": case.collapse[0],
        }
        assert found == pytest.approx({name: expected[name] for name in found}, **close)
        assert solution.level_m[solution.moment_knm.argmin()] == pytest.approx(
            expected["level_of_max_moment_m"], abs=0.25
        )
    balance = worked["energy_balance"]
    for expected in balance["expected"].values():
        found = absorb(
            balance["inputs"]["design_energy_kNm"],
            result.analysis.berthings[0].curve,
            example().fenders,
            expected["factor"],
        )
        values = [
            found.capacity_knm,
            found.deflection_percent / 100,
            found.fender_energy_knm,
            found.pile_energy_knm,
            found.peak_force_kn,
        ]
        assert values == pytest.approx(list(expected.values())[2:], **close)
    bare = result_of(cans__0__bending_stiffness_knm2=3.38e7, fenders__count=0)
    assert bare.berthing.design_kn == pytest.approx(balance["force_without_fender_kN"], **close)
