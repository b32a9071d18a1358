import math

import numpy as np
import pytest

from geocore import InputError
from geocore.core.inputs import with_value
from geocore.dolphin import (
    Bollard,
    Bounds,
    DolphinInputs,
    FenderMount,
    Mooring,
    OwnLoad,
    Steel,
    calculate,
    document,
    fittings,
    lightest_pile,
    loads,
    steel,
)
from geocore.dolphin.blum import blum
from geocore.dolphin.energy import absorb
from geocore.dolphin.original import example
from geocore.ground import Ground
from tests.builders import ground_of, uniform_sand
from tests.shared_data import load, needs_shared, real_files, shared_files

WORKED_VALUES = shared_files("oracles/dolphin/*.json")


def changed(**paths):
    inputs = example()
    for path, value in paths.items():
        inputs = with_value(inputs, tuple(int(p) if p.isdigit() else p for p in path.split("__")), value)
    return inputs


def result_of(**paths):
    return calculate(changed(**paths), Ground())


def unity(result):
    return {check.label: check.unity for check in result.checks}


def section(loss=0, diameter=2600, wall=24, strength=485, **more):
    sizes = (np.array([value], float) for value in (diameter, wall, strength, loss))
    return steel.resistance(*sizes, Steel(**more), 40.16)


def test_the_example_shows_what_the_sheets_missed():
    shown = document(result_of())
    assert [(check.label, check.unity_text) for check in shown.checks[:2]] == [
        ("Local buckling", "1.29"),
        ("Berthing energy", "1.04"),
    ]
    assert "energy check is 0.89; the right one is 1.04" in shown.slips[0].results
    assert "fender cannot take the energy" in shown.warnings[0]
    assert unity(result_of(steel__length_factor=None))["Local buckling"] == pytest.approx(1.45, abs=0.005)


@pytest.mark.oracle
@pytest.mark.parametrize("path", WORKED_VALUES)
def test_worked_values_of_the_closed_formulas(path):
    worked = load(path)
    close = {"rel": worked["tolerance"]["closed_formulas_pct"] / 100}
    s = section(length_factor=1).at(0, "")
    assert [float(s[symbol]) for symbol in ("A", "I", "W", "W_pl")] == pytest.approx(
        list(worked["section_mm"].values()), **close
    )
    for name, expected in worked["resistance"].items():
        if name.startswith("en1993"):
            s = section(length_factor=1, edition=name.split("_")[3], fabrication=name[-1])
            s = steel.unity_checks(s, np.array([expected["M_Rd_kNm"]]), np.zeros(1), np.zeros(1), 0, 1, 1.1).at(0, "")
            found = [float(s[symbol]) for symbol in ("σ_cr", "λ", "α", "λ_p", "χ", "σ_Rd", "UC_buckling")]
            assert found == pytest.approx([*list(expected.values())[:-1], 1], **close)
            assert float(s["M"] / s["UC_strength"]) == pytest.approx(
                worked["resistance"]["elastic"]["M_Rd_kNm"], **close
            )
    s = steel.strain_method(2600, 24, 485)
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
            "stress_MPa": result.analysis.steel_along(case)["σ"].array.max(),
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


@pytest.mark.parametrize(("fraction", "energy"), [(0.35, 1127), (0.25, 822)])
def test_pianc_2002(fraction, energy):
    s = result_of(ship__method="pianc2002", ship__contact_fraction=fraction).actions.energy
    assert (float(s["C_b"]), float(s["C_m"])) == pytest.approx((0.81, 1.70), abs=0.005)
    assert float(s["E_n"]) == pytest.approx(energy, abs=0.5)


def test_wind_and_line():
    ship = example().ship
    ocimf = loads.wind_force(example().mooring.replace(wind_method="ocimf", drag=1.08, eccentricity=0.1), ship)
    assert float(ocimf["F_w"]) == pytest.approx(0.6 * 4214.87 / 1.25, rel=2e-3)
    sizes = [(1999, False), (2000, False), (99_000, False), (260_000, True)]
    forces = [float(loads.line_force(Mooring(strong_current=c), ship.replace(mass_t=m))["F_line"]) for m, c in sizes]
    assert forces == [100, 300, 1000, 2500]


def test_partial_factors():
    result = result_of(factors__line_load=1.2, factors__other_soil=1.15, factors__other_steel=1.1)
    line = result.analysis.cases[-1]
    assert unity(result)["Soil collapse"] == pytest.approx(2400 * 1.15 / 3029.4, rel=1e-3)
    assert unity(result)["Bollard"] == pytest.approx(1.2 * 317 / 355, rel=2e-3)
    assert unity(result)["Pile strength"] == pytest.approx(-line.design.moment_knm.min() * 1.1 / 60110, rel=1e-4)
    assert 1000 * line.service.displacement_m[0] == pytest.approx(886.8, rel=2e-3)


def test_corrosion_thins_the_outside_per_zone():
    tube = result_of(steel__corrosion="sea").analysis.tube
    assert list(zip(tube.bottoms_m, tube.loss_mm, strict=True)) == [(-1.72, 3.75), (-18, 1.75), (-33, 0.6)]
    assert section(loss=2)["A"].array == pytest.approx(math.pi * (2596**2 - 2552**2) / 4)


def test_section_classes_and_shear():
    assert [
        section(diameter=ratio * 10, wall=10, strength=235)["class"].array[0] for ratio in (50, 51, 70, 90, 91)
    ] == [1, 2, 2, 3, 4]
    s = section(diameter=500, wall=10, strength=235)
    shear_kn = 0.75 * 2 * 490 * 10 * 235 / math.sqrt(3) / 1000
    checked = steel.unity_checks(s, np.array([100.0]), np.array([shear_kn]), np.zeros(1), 0, 1, 1.1)
    assert checked["ρ"].array == pytest.approx(0.75)
    assert checked["UC_buckling"].array == 0
    bent = steel.unity_checks(s, np.array([(500**3 - 480**3) / 6 * 235 / 1e6]), np.zeros(1), np.zeros(1), 0, 1, 1.1)
    assert bent["UC_strength"].array == pytest.approx(1)


def test_weak_soil_governs_the_displacement_and_strong_soil_the_energy():
    result = result_of(
        seabed__allowance_m=1, seabed__strong_factor=1.5, fenders__lowest_level_m=0, fenders__design_force="rated"
    )
    where = {finding.check.label: finding.where for finding in result.findings}
    assert where["Berthing energy"] == "Berthing, soft fender, strong soil, low contact"
    assert where["Soil collapse"] == "Berthing, stiff fender, weak soil"


def test_without_equilibrium_there_is_no_displacement_and_no_pass():
    shown = document(result_of(tip_level_m=-26))
    assert (shown.status, shown.headline[2].text) == ("fail", "no equilibrium")
    assert "soil gives way" in shown.warnings[0]


@pytest.mark.parametrize(
    ("paths", "cause", "field"),
    [
        ({"tip_level_m": -17}, "tip is not below the bed", ("tip_level_m",)),
        ({"cans__0__diameter_mm": 600, "cans__0__wall_mm": 310}, "thicker than its radius", ("cans",)),
        ({"seabed__bottom_level_m": -30}, "soil ends at NAP −30.00 m, above the tip", ("seabed", "layers")),
        ({"fenders__level_m": 9}, "must act on the pile", ("fenders", "level_m")),
        ({"ship__draught_m": 18}, "ship draws more", ("ship", "draught_m")),
    ],
)
def test_clear_refusals(paths, cause, field):
    with pytest.raises(InputError, match=cause) as refusal:
        result_of(**paths)
    assert refusal.value.field == field


def test_soil_from_a_cpt():
    ground = ground_of([uniform_sand(20, level=-14, depth=30)], water_level_m=0)
    layer = calculate(with_value(DolphinInputs(), ("seabed", "profile"), "T"), ground).actions.soil.layers[0]
    assert (layer.top_level_m, layer.menard_modulus_kpa) == (-14, pytest.approx(0.85 * 20_000))


@needs_shared
@pytest.mark.parametrize("springs", ["brinch_hansen", "api"])
def test_a_dolphin_at_site_b(springs):
    ground = ground_of(real_files("site_b_061389*"), water_level_m=-0.4)
    inputs = DolphinInputs(
        tip_level_m=-29, seabed={"profile": ground.names[0], "bed_level_m": -12.5, "springs": springs}
    )
    assert 0.1 < unity(calculate(inputs, ground))["Soil collapse"] < 1


def test_the_lightest_pile_passes_and_none_of_its_walls_is_much_too_thick():
    shares = []
    inputs = changed(bounds=Bounds(least_diameter_mm=2100, most_diameter_mm=2300))
    found, sentence = lightest_pile(inputs, Ground(), shares.append)
    result = calculate(found, Ground())
    assert [check.label for check in result.checks if not check.passes] == ["Fender tube"]  # Not the pile's.
    assert (shares[-1], f"{result.mass_t:.1f} t" in sentence) == (1, True)
    for index, can in enumerate(found.cans):
        thinner = calculate(with_value(found, ("cans", index, "wall_mm"), can.wall_mm - 2), Ground())
        assert sum(not check.passes for check in thinner.checks) > 1


@pytest.mark.parametrize(
    ("bounds", "check"),
    [
        ({"lowest_tip_m": -27}, "Soil collapse"),
        ({"most_wall_mm": 20}, "Local buckling"),
        ({"least_wall_mm": 58, "highest_tip_m": -40}, "Berthing energy"),
    ],
)
def test_the_search_names_the_check_that_nothing_passes(bounds, check):
    with pytest.raises(InputError, match=f"No pile that was tried within the bounds passes: .*{check}"):
        lightest_pile(changed(bounds=Bounds(least_diameter_mm=2500, most_diameter_mm=2600, **bounds)), Ground())


def unity_of(inputs, label):
    return next(check.unity for check in calculate(inputs, Ground()).checks if check.label.startswith(label))


def test_a_fender_cannot_promise_more_energy_than_its_reaction_gives():
    def warned(energy_knm):
        inputs = with_value(DolphinInputs(), ("fenders", "energy_knm"), energy_knm)
        return "reaction and height allow" in " ".join(calculate(inputs, Ground()).warnings)

    assert (warned(DolphinInputs().fenders.energy_knm), warned(900)) == (False, True)


def test_the_mount_follows_a_weaker_pile_steel_and_a_curve_beyond_the_rated_reaction():
    plain = unity_of(example(), "Pile wall")
    assert unity_of(with_value(example(), ("cans", 0, "yield_mpa"), 235), "Pile wall") == pytest.approx(
        plain * 355 / 235
    )
    curve = example().fenders.curve
    beyond = curve[-1].replace(deflection_percent=80, reaction_percent=140, energy_percent=115)
    assert unity_of(with_value(example(), ("fenders", "curve"), (*curve, beyond)), "Pile wall") == pytest.approx(
        1.4 * plain
    )


def test_an_own_load_at_the_lines_level_pulls_the_bollard_and_its_top_weld():
    top_m = DolphinInputs().cans[0].top_level_m
    inputs = DolphinInputs(check_bollard=True, own_loads=(OwnLoad(name="Tros", level_m=top_m, force_kn=3000),))
    assert unity_of(inputs, "Weld of the top plate") == pytest.approx(1.5 * 3e6 / (2 * 630) / 261 / 10)


def test_no_berthing_force_is_given_when_the_soil_gives_way():
    headline = document(calculate(DolphinInputs(tip_level_m=-17), Ground())).headline
    assert next(value.value for value in headline if value.key == "berthing_force_kn") is None


def test_a_short_bollard_has_its_largest_shear_under_the_plate():
    bollard = Bollard(above_plate_m=0.5, below_plate_m=0.25)
    assert float(fittings.bollard_case(bollard, 1000, 2600, False, False)["Bollard"]["V"]) == pytest.approx(2000)


def test_details_outside_their_rules_are_named():
    thin = Bollard(tube_diameter_mm=1200, tube_wall_mm=6)
    inputs = DolphinInputs(check_bollard=True, bollard=thin, check_mount=True, mount=FenderMount(stiffener_mm=0))
    warnings = " ".join(calculate(inputs, Ground()).warnings)
    assert "Bollard: its section is of class 4" in warnings and "It needs stiffeners" in warnings
    assert "class 4" not in " ".join(calculate(inputs.replace(bollard=Bollard()), Ground()).warnings)
