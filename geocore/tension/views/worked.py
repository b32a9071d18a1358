"""The worked calculation of the pile that is shown."""

import numpy as np

from geocore.core.document import Block, Column, Table
from geocore.core.formula import Sheet, maximum, minimum
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.piles.tables import reduction_table
from geocore.tension.inputs import POSITIONS
from geocore.tension.methods.capacity import f1_sheet
from geocore.tension.methods.design import Design
from geocore.tension.methods.group_effect import unloading
from geocore.tension.original.pile import OriginalPile
from geocore.tension.result import TensionResult


def lowest_slice(result: TensionResult) -> Sheet:
    """Every slice is computed like this one, just above the tip."""
    design, shaft, inputs = result.design, result.shown_shaft, result.inputs
    slices, cell = shaft.slices, design.capacity.cells[design.cell]
    index = max(int(np.count_nonzero(slices.middles_m > design.tip_m)) - 1, 0)
    in_sand, s = bool(slices.granular[index]), Sheet()
    if in_sand and inputs.factors.densification and design.section.displaces:
        s = f1_sheet(inputs.factors, slices, np.full(slices.alpha.size, cell.crowding)).at(index, "")
    else:
        s.given("f_1", 1, "", msg("no densification"))
    s.title = msg("Friction of the slice at {level}", level=nap(slices.middles_m[index]))
    qc = s.solved("q_c;a", slices.cut_off_mpa[index], "MPa", msg("mean qc, reduced and cut off"))
    xi = s.given("ξ", design.capacity.xis[0], "", msg("correlation factor"))
    factor = (
        xi * s.given("γ_s;t", live(inputs.factors).gamma_s, "", msg("resistance factor")) * design.load.sheet["γ_var"]
    )
    design_qc = s.step("q_c;d", qc / factor, "MPa", msg("design value"))
    alpha, thickness = (
        s.given("α", slices.alpha[index], "", msg("αt in this soil")),
        s.given("d", slices.thickness_m[index], "m", msg("thickness")),
    )
    force = s.step(
        "ΔF",
        s["f_1"] * design.section.outline.perimeter * alpha * 1000 * design_qc * thickness,
        "kN",
        msg("friction before f2"),
    )
    if cell.position != "single" and in_sand:
        area = s.solved("A", cell.area_m2, "m²", msg("area of the cell, less the pile"))
        friction = s.step("M", force / area, "kPa", msg("spread over the cell"))
        twice = max(slices.design_stress_kpa(slices.edges_m[index : index + 2]).sum(), 1e-9)
        stress = s.solved("B", twice, "kPa", msg("twice the design effective stress"))
        taken = s.solved(
            "ΣT", shaft.running_kn[0, design.cell, index] / cell.area_m2, "kPa", msg("taken by the slices above")
        )
        s.step(
            "ΔR",
            force * s.step("f_2", unloading(friction, stress, taken, maximum), "", msg("group unloading")),
            "kN",
            msg("friction"),
        )
    return s


def resistance(result: TensionResult) -> Sheet:
    design = result.design
    found, at = design.capacity, (result.shown, design.cell, design.tip)
    s = design.section.sheet.copy(
        msg(
            "{position} at {name}, tip at {level}",
            position=POSITIONS[result.inputs.position],
            name=design.names[result.shown],
            level=nap(design.tip_m),
        )
    )
    shaft = s.solved("R_shaft", found.shaft_kn[0][at], "kN", msg("friction, summed over the slices"))
    weight = s.solved(
        "G_pile", found.weight_kn[result.shown, 0, design.tip], "kN", msg("Σ A (γ / 1.1 − γw) d of the pile")
    )
    s.solved("β", found.cone_deg[at], "°", msg("half angle of the cone"))
    clump = s.solved("R_clump", found.clump_kn[at], "kN", msg("design weight of the soil in the cone, within the cell"))
    s.step("R_t;d", minimum(shaft + weight, clump), "kN", msg("design resistance"), "NEN 9997-1, 7.6.3.3")
    return s


def pooling(design: Design) -> list[Block]:
    """Where the CPTs are pooled, it leads from their values to that of the site."""
    if not design.is_pooled(design.cell):
        return []
    found, s = design.capacity, Sheet(msg("The site, pooled, with the tip at {level}", level=nap(design.tip_m)))
    alone, with_xi3, with_xi4 = found.by_xi[:, :, design.cell, design.tip]
    of_resistance, of_friction = 100 * found.variations[:, design.cell, design.tip]
    s.given("n", len(set(found.plan.originals)), "", msg("number of CPTs"))
    s.solved("V_R", of_resistance, "%", msg("variation of the resistance, at most 12 %"))
    s.solved("V_shaft", of_friction, "%", msg("variation of the friction, at most 12 %"))
    s.given("ξ_3", found.xis[1], "", msg("correlation factor on the mean"), msg("table A.10"))
    s.given("ξ_4", found.xis[2], "", msg("correlation factor on the lowest"), msg("table A.10"))
    mean = s.solved(
        "R_mean", found.mean_with_xi3_kn[design.cell, design.tip], "kN", msg("mean of the design resistances with ξ3")
    )
    lowest = s.solved("R_min", with_xi4.min(), "kN", msg("lowest of those with ξ4"))
    s.step("R_site", minimum(mean, lowest), "kN", msg("design resistance of the site"))
    runs = {msg("On its own"): alone, msg("With ξ3"): with_xi3, msg("With ξ4"): with_xi4}
    columns = [Column(msg("CPT"), design.names), *(Column(label, values, "kN", 1) for label, values in runs.items())]
    remark = msg("f2 is not linear, so each CPT is computed anew with each ξ. One CPT on its own is worked out below.")
    return [s, Table(msg("Design resistance Rt;d per CPT"), columns, remark)]


def design_sheets(result: TensionResult) -> list[Block]:
    design = result.design
    blocks: list[Block] = [design.load.sheet, *pooling(design), resistance(result), lowest_slice(result)]
    blocks += reduction_table(result.shown_shaft.slices.profile, result.inputs.works)
    if design.worst_tight_layer is not None:
        layer, held_kpa = design.worst_tight_layer
        blocks.append(layer.sheet(held_kpa))
    return blocks + _swell_sheet(result)


def original_sheets(result: TensionResult, pile: OriginalPile) -> list[Block]:
    title = msg("Friction at {level}", level=nap(pile.tip_m))
    return [pile.friction.at(pile.node_at(pile.tip_m), title), *_swell_sheet(result)]


def _swell_sheet(result: TensionResult) -> list[Block]:
    return [] if result.swelling is None else [result.swelling.at_pouring]
