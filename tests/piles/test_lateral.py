import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geocore import InputError
from geocore.piles.lateral import (
    Beam,
    BeamSection,
    LateralLayer,
    LateralPile,
    Load,
    NoEquilibriumError,
    Support,
    coefficients,
)
from geocore.piles.lateral.soil import Springs
from tests.shared_data import load, shared_files

NAMES = {
    "phi_deg": "phi_deg",
    "cohesion_kPa": "cohesion_kpa",
    "k_kN_m3": "modulus_kn_m3",
    "k_initial_kN_m3": "modulus_kn_m3",
    "E_menard_kPa": "menard_modulus_kpa",
    "soil_type": "soil",
    "su_top_kPa": "su_top_kpa",
    "su_bottom_kPa": "su_bottom_kpa",
    "eps50": "eps50",
    "J": "j",
    "Ka": "ka",
    "K0": "k0",
    "Kp": "kp",
}


def beam_of(given):
    layers = tuple(
        LateralLayer(
            top_level_m=row["top_level_m"],
            unit_weight_kn_m3=row.get("gamma_dry_kN_m3", row["gamma_sat_kN_m3"]),
            saturated_unit_weight_kn_m3=row["gamma_sat_kN_m3"],
            model=row.get("model", "coefficients" if "Kp" in row else None),
            **{NAMES[key]: value for key, value in row.items() if key in NAMES},
        )
        for row in given["layers"]
    )
    loads = [
        Load(row["level_m"], row.get("force_kN", 0), row.get("moment_kNm", 0))
        for row in given.get("forces", []) + given.get("moments", [])
    ]
    supports = tuple(
        Support(row["level_m"], *(math.inf if row.get(key) else 0 for key in ("fixed_translation", "fixed_rotation")))
        for row in given.get("supports", [])
    )
    pile = LateralPile(
        given["top_level_m"],
        tuple(BeamSection(row["bottom_level_m"], row["diameter_m"], row["EI_kNm2"]) for row in given["sections"]),
        given["bed_level_m"],
        given["water_level_m"],
        layers,
        water_unit_weight_kn_m3=given["gamma_water_kN_m3"],
        per_layer=True,
        cyclic=any(row.get("loading") == "cyclic" for row in given["layers"]),
        supports=supports,
        axial_compression_kn=given.get("axial_compression_kN", 0),
        soil_displacement_m=given.get("soil_displacement", {"u_m": [0]})["u_m"][0],
        node_levels_m=tuple(one.level_m for one in loads),
    )
    return Beam(pile), loads


def assert_profile(solution, oracle, below):
    profile, tolerance = oracle["expected"]["profile"], oracle["tolerance"]
    found = solution.at(np.array(profile["level_m"]), below)
    for name, computed, expected in [
        ("displacement", 1000 * found["displacement_m"], profile["displacement_mm"]),
        ("moment", found["moment_knm"], profile["moment_kNm"]),
        ("shear", found["shear_kn"], profile.get("shear_kN") or profile["shear_below_kN"]),
    ]:
        assert np.abs(computed - expected).max() <= tolerance[f"{name}_pct_of_max"] / 100 * np.abs(expected).max(), name


@pytest.mark.oracle
@pytest.mark.parametrize("path", shared_files("oracles/lateral/*.json"))
def test_oracle(path):
    oracle = load(path)
    expected, tolerance = oracle["expected"], oracle["tolerance"]
    beam, loads = beam_of(oracle["inputs"])
    if "collapse_force_kN" in expected:
        level, force = oracle["inputs"]["force_level_m"], expected["collapse_force_kN"]
        assert beam.collapse(level) == pytest.approx((force, expected["pivot_level_m"]), rel=tolerance["pct"] / 100)
        assert beam.solve([Load(level, 0.99 * force)]).displacement_m[0] > 0
        with pytest.raises(NoEquilibriumError):
            beam.solve([Load(level, 1.01 * force)])
        return
    solution = beam.solve(loads)
    if "layers" in expected:
        assert_profile(solution, oracle, np.arange(len(expected["profile"]["level_m"])) % 2 == 0)
        soil, rows = beam.mesh.soil, expected["layers"]
        index, middles = np.arange(len(rows)), (soil.tops_m + soil.bottoms_m) / 2
        diameters = beam.mesh.diameter_m[np.searchsorted(-beam.mesh.levels_m, -middles) - 1]
        kq, kc = soil.passive(index, middles, diameters)
        assert kq == pytest.approx([float(row["Kp"]) for row in rows], abs=tolerance["Kp_abs"])
        fictive = soil.parameter("cohesion_kpa") * kc / (2 * np.sqrt(kq))
        assert fictive == pytest.approx(
            [float(row["cohesion_used_kPa"]) for row in rows], abs=tolerance["cohesion_abs_kPa"]
        )
        assert soil.modulus_kn_m3(index, diameters) == pytest.approx(
            [float(row["k_kN_m3"]) for row in rows], rel=tolerance["k_rel"]
        )
        return
    if "profile" in expected:
        assert_profile(solution, oracle, True)
    largest = solution.moment_knm[np.abs(solution.moment_knm).argmax()]
    for name, computed, limits in [
        (
            "head_displacement_mm",
            1000 * solution.displacement_m[0],
            ("head_displacement_pct", "displacement_and_rotation_pct"),
        ),
        ("head_rotation_rad", solution.rotation_rad[0], ("head_rotation_pct", "displacement_and_rotation_pct")),
        ("max_moment_kNm", largest, ("max_moment_pct",)),
        ("max_abs_moment_kNm", abs(largest), ("moment_pct",)),
    ]:
        if name in expected:
            assert computed == pytest.approx(
                expected[name], rel=next(tolerance[k] for k in limits if k in tolerance) / 100
            )
    assert "head_displacement_mm" in expected


def layer(top, **more):
    return LateralLayer(top_level_m=top, unit_weight_kn_m3=18, saturated_unit_weight_kn_m3=20, **more)


def pile_in(*layers, **more):
    return LateralPile(3, (BeamSection(-4, 1.2, 3e6), BeamSection(-16, 1.0, 1.5e6)), 0, 0, layers, **more)


SOILS = [
    {"phi_deg": 32, "modulus_kn_m3": 20_000},
    {"phi_deg": 0, "cohesion_kpa": 30, "menard_modulus_kpa": 3000, "soil": "clay"},
    {"model": "api_sand", "phi_deg": 33},
    {"model": "api_clay", "su_top_kpa": 30, "su_bottom_kpa": 50},
    {"model": "coefficients", "ka": 0.3, "k0": 0.5, "kp": 6, "modulus_kn_m3": 9000},
]


@settings(max_examples=60)
@given(
    st.sampled_from(SOILS),
    st.sampled_from(SOILS),
    st.floats(-15, -0.1),
    st.floats(0.02, 0.8),
    st.floats(0, 3),
    st.booleans(),
)
def test_forces_and_moments_balance_and_a_reversed_load_mirrors(upper, lower, boundary, share, level, cyclic):
    beam = Beam(pile_in(layer(0, **upper), layer(boundary, **lower), cyclic=cyclic, node_levels_m=(level,)))
    force = share * beam.collapse(level)[0]
    solution, mirrored = (beam.solve([Load(level, sign * force, sign * 20)]) for sign in (1, -1))
    reactions = solution.gauss_reaction_kn_m * beam.mesh.gauss_lengths_m
    assert reactions.sum() == pytest.approx(force, rel=1e-5)
    assert reactions @ beam.mesh.gauss_levels_m == pytest.approx(force * level + 20, abs=1e-4 * force)
    assert (solution.moment_knm[-1], solution.shear_kn[-1]) == pytest.approx((0, 0), abs=1e-4 * force)
    np.testing.assert_allclose(mirrored.displacement_m, -solution.displacement_m, atol=1e-9)
    assert (np.abs(solution.pressure_kpa) <= solution.limit_pressure_kpa + 1e-6).all()


def test_spot_values_of_the_coefficients():
    kq, kc = coefficients.brinch_hansen(np.array([34.0, 24, 0]), np.array([10 / 2.6, 0.5 / 2.6, 0]))
    assert [*kq, *kc] == pytest.approx([11.878, 3.2205, 0, 44.131, 7.0614, 1 + math.pi / 2], abs=6e-4)
    assert np.ravel(coefficients.api_sand(np.array([30.0, 35]))) == pytest.approx(
        [1.912, 2.970, 2.667, 3.419, 28.745, 53.793], abs=6e-4
    )


def test_cyclic_clay_softens_above_its_critical_depth():
    soil = Beam(pile_in(layer(0, model="api_clay", su_top_kpa=20, eps50=0.02), cyclic=True)).mesh.soil
    # At 3 m: pu = 60 + 30 + 30, y50 = 0.05 m, and zR = 6 / (10/20 + 0.5) = 6 m.
    reaction = Springs(soil, np.full(4, -3.0), np.ones(4))(0.05 * np.array([1, 3, 9, 20]))[0]
    assert reaction == pytest.approx(120 * np.array([0.5, 0.72, 0.54, 0.36]))


def test_a_support_spring_shares_the_load():
    pile = pile_in(layer(0, model="linear", modulus_kn_m3=1e4))
    stiffness = 100 / Beam(pile).solve([Load(3, 100)]).displacement_m[0]
    propped = Beam(replace(pile, supports=(Support(3, translation_kn_m=3 * stiffness),))).solve([Load(3, 100)])
    assert propped.shear_kn[0] == pytest.approx(-25)


def test_a_pile_that_buckles_gives_no_result():
    with pytest.raises(NoEquilibriumError):
        Beam(pile_in(layer(0, model="linear", modulus_kn_m3=1e4), axial_compression_kn=1e6)).solve([Load(3, 1)])


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"bed_level_m": -17}, "is not below the bed"),
        ({"soil_bottom_m": -10}, "soil ends at NAP −10.00 m, above the tip"),
        ({"layers": (layer(0, phi_deg=30),)}, "Layer 1 needs k"),
        ({"layers": (layer(0, model="api_clay"),)}, "Layer 1 needs su"),
        ({"element_m": 1e-5}, "more than 20000 elements"),
    ],
)
def test_clear_refusals(changes, cause):
    with pytest.raises(InputError, match=cause):
        Beam(replace(pile_in(layer(0, **SOILS[0])), **changes))
