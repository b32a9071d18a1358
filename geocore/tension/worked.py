"""The worked calculation and the axial spring of the pile that is shown."""

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.document import Block, Column, Table
from geocore.core.errors import InputError
from geocore.core.formula import Sheet, minimum, sqrt
from geocore.core.live import live
from geocore.core.numbers import nap
from geocore.piles.pile import axial_stiffness_kn
from geocore.tension.capacity import cone_deg, displaces, f1_sheet
from geocore.tension.design import Design
from geocore.tension.group import unloading
from geocore.tension.heave import slip_for
from geocore.tension.inputs import POSITIONS


def lowest_slice(design: Design) -> Sheet:
    """Every slice is computed like this one, just above the tip."""
    shaft, cell, inputs = design.shaft, design.capacity.cells[design.cell], design.inputs
    slices = shaft.slices
    index = max(int(np.count_nonzero(slices.middles_m > design.tip_m)) - 1, 0)
    in_sand, s = bool(slices.granular[index]), Sheet()
    if in_sand and inputs.factors.densification and displaces(inputs.pile):
        s = f1_sheet(inputs.factors, slices, np.full(slices.alpha.size, cell.crowding)).at(index, "")
    else:
        s.given("f_1", 1, "", "no densification")
    s.title = f"Friction of the slice at {nap(slices.middles_m[index])}"
    qc = s.solved("q_c;a", slices.cut_off_mpa[index], "MPa", "mean qc, reduced and cut off")
    xi = s.given("ξ", design.capacity.xis[0], "", "correlation factor")
    factor = xi * s.given("γ_s;t", live(inputs.factors).gamma_s, "", "resistance factor") * design.load["γ_var"]
    design_qc = s.step("q_c;d", qc / factor, "MPa", "design value")
    alpha, thickness = (
        s.given("α", slices.alpha[index], "", "αt in this soil"),
        s.given("d", slices.thickness_m[index], "m", "thickness"),
    )
    force = s.step(
        "ΔF", s["f_1"] * design.shape.perimeter * alpha * 1000 * design_qc * thickness, "kN", "friction before f2"
    )
    if cell.position != "single" and in_sand:
        area = s.solved("A", cell.area_m2, "m²", "area of the cell, less the pile")
        friction = s.step("M", force / area, "kPa", "spread over the cell")
        twice = max(slices.design_stress_kpa(slices.edges_m[index : index + 2]).sum(), 1e-9)
        stress = s.solved("B", twice, "kPa", "twice the design effective stress")
        taken = s.solved(
            "ΣT", shaft.running_kn[0, design.cell, index] / cell.area_m2, "kPa", "taken by the slices above"
        )
        s.step(
            "ΔR",
            force * s.step("f_2", unloading(friction, stress, taken), "", "group unloading"),
            "kN",
            "friction",
        )
    return s


def resistance(design: Design) -> Sheet:
    found, at = design.capacity, (design.shown, design.cell, design.tip)
    s = design.pile.copy(
        f"{POSITIONS[design.inputs.position]} at {design.names[design.shown]}, tip at {nap(design.tip_m)}"
    )
    shaft = s.solved("R_shaft", found.shaft_kn[0][at], "kN", "friction, summed over the slices")
    weight = s.solved("G_pile", found.weight_kn[design.shown, 0, design.tip], "kN", "Σ A (γ / 1.1 − γw) d of the pile")
    angle = cone_deg(design.inputs.pile, design.shaft.slices, found.cells[design.cell], found.tips_m)[design.tip]
    s.solved("β", angle, "°", "half angle of the cone")
    clump = s.solved("R_clump", found.clump_kn[at], "kN", "design weight of the soil in the cone, within the cell")
    s.step("R_t;d", minimum(shaft + weight, clump), "kN", "design resistance", "NEN 9997-1, 7.6.3.3")
    return s


def pooling(design: Design) -> list[Block]:
    """From the CPTs to the site's value, where they are pooled."""
    if not design.is_pooled(design.cell):
        return []
    found, s = design.capacity, Sheet(f"The site, pooled, with the tip at {nap(design.tip_m)}")
    alone, with_xi3, with_xi4 = found.by_xi[:, :, design.cell, design.tip]
    of_resistance, of_friction = 100 * found.variations[:, design.cell, design.tip]
    s.given("n", len(set(found.plan.originals)), "", "number of CPTs")
    s.solved("V_R", of_resistance, "%", "variation of the resistance, at most 12 %")
    s.solved("V_shaft", of_friction, "%", "variation of the friction, at most 12 %")
    s.given("ξ_3", found.xis[1], "", "correlation factor on the mean", "table A.10")
    s.given("ξ_4", found.xis[2], "", "correlation factor on the lowest", "table A.10")
    mean = s.solved(
        "R_mean", found.mean_with_xi3_kn[design.cell, design.tip], "kN", "mean of the design resistances with ξ3"
    )
    lowest = s.solved("R_min", with_xi4.min(), "kN", "lowest of those with ξ4")
    s.step("R_site", minimum(mean, lowest), "kN", "design resistance of the site")
    runs = {"On its own": alone, "With ξ3": with_xi3, "With ξ4": with_xi4}
    columns = [Column("CPT", design.names), *(Column(label, values, "kN", 1) for label, values in runs.items())]
    remark = "f2 is not linear, so each CPT is computed anew with each ξ. One CPT on its own is worked out below."
    return [s, Table("Design resistance Rt;d per CPT", columns, remark)]


def ultimate_kn(design: Design) -> float:
    return design.inputs.factors.gamma_s * float(design.capacity.design_kn[design.shown, design.cell, design.tip])


def displacement(design: Design, load_kn: Floats | float) -> Sheet:
    """For loads above 0 and up to the ultimate one. The heave of the ground under a whole field is left out."""
    s, pile, slices = Sheet("Axial spring (indicative)"), design.inputs.pile, design.shaft.slices
    try:
        own = pile.axial_stiffness_kn
        stiffness = axial_stiffness_kn(s, pile, design.shape) if own is None else s.given("EA", own, "kN", "own value")
    except InputError as error:
        raise error.within("pile") from None
    friction = np.diff(design.shaft.running_kn[0, design.cell]) * (slices.middles_m > design.tip_m)
    centre_m = friction @ slices.middles_m / friction.sum() if friction.any() else design.tip_m
    length = s.solved("L_e", slices.edges_m[0] - centre_m, "m", "depth of the centre of the friction")
    force = s.given("F", load_kn, "kN", "service load")
    share = s.step("η", force / s.solved("R_k", ultimate_kn(design), "kN", "γs;t × Rt;d"), "", "mobilised share")
    stretch = s.step("u_el", 1000 * force * length / stiffness, "mm", "stretch of the pile")
    total = s.step(
        "u", stretch + s.step("u_slip", 10 * slip_for(share), "mm", "slip of the shaft"), "mm", "rise of the head"
    )
    spring = s.step("k", force / total, "MN/m", "secant stiffness")
    s.step("k_low", spring / sqrt(2), "MN/m", "low value")
    s.step("k_high", spring * sqrt(2), "MN/m", "high value")
    return s
