"""The original sheet takes typed averages for a CPT, has no negative friction, and reads curve 1 in its own way."""

from functools import reduce
from itertools import pairwise
from operator import add

from geocore.bearing.inputs import BearingInputs, Pile, ShaftLayer, TypedAverages
from geocore.bearing.methods.limit_states import LimitStates, design_resistance, limit_states
from geocore.bearing.methods.settlement import curves
from geocore.bearing.methods.tip import tip_resistance, upper_cap_mpa
from geocore.core.errors import InputError
from geocore.core.formula import PI, Expr, Sheet, minimum
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.core.sheets import original_sheet

_SERVICE_LOAD_KN = 60  # The vertical spring sheet gives this load for the same pile.


def example() -> BearingInputs:
    given = original_sheet("bearing", "dkm010")["inputs"]
    tip_layer = given["shaft_layers"][-1]
    pile = Pile(
        type="S6",
        shape="round",
        width_m=given["shaft_diameter_m"],
        tip_width_m=given["tip_diameter_m"],
        tip_height_m=round(tip_layer["top_level_m"] - tip_layer["bottom_level_m"], 3),
        beta=given["beta"],
        axial_stiffness_kn=given["axial_stiffness_kn"],
    )
    typed = TypedAverages(
        **{name: given[name] for name in ("qc_i_mpa", "qc_ii_mpa", "qc_iii_mpa", "xi")},
        shaft_layers=tuple(ShaftLayer(**layer) for layer in given["shaft_layers"]),
    )
    return BearingInputs(
        method="sheet",
        edition="2017",
        piles=(pile,),
        typed=typed,
        design_load_kn=None,
        service_load_kn=_SERVICE_LOAD_KN,
        head_level_m=given["pile_head_level_m"],
        tip_level_m=given["tip_level_m"],
        gamma_r=given["gamma_r"],
    )


def typed_resistance(inputs: BearingInputs, pile_properties: Sheet) -> tuple[Sheet, LimitStates]:
    typed, tip_m, head_m = inputs.typed, inputs.tip_level_m, inputs.head_level_m
    if tip_m is None:
        raise InputError(msg("Typed averages hold for one tip level. Give that level."), "tip_level_m")
    if head_m is None or head_m <= tip_m:
        raise InputError(msg("Give the level of the pile head, above the tip."), "head_level_m")
    _check_layers(typed.shaft_layers, head_m, tip_m)
    s = pile_properties.copy(msg("Resistance"))
    s.given("q_c;I", live(typed).qc_i_mpa, "MPa", msg("mean qc below the tip"))
    s.given("q_c;II", live(typed).qc_ii_mpa, "MPa", msg("mean of the lowest path back to the tip"))
    upper = s.given("q_c;III", live(typed).qc_iii_mpa, "MPa", msg("mean of the lowest path above the tip"))
    if (cap_mpa := upper_cap_mpa(inputs.pile, inputs.edition)) < typed.qc_iii_mpa:
        s.step("q_c;III", minimum(upper, cap_mpa), "MPa", msg("the same, as it counts for an auger pile"))
    tip_resistance(s)
    parts = [_layer_friction(s, number, layer) for number, layer in enumerate(typed.shaft_layers, 1)]
    s.step("R_s;cal", reduce(add, parts) if parts else Expr(0.0), "kN", msg("calculated shaft friction"))
    top_m = live(typed.shaft_layers[0]).top_level_m if parts else tip_m
    top = s.given("z_pos", top_m, "m NAP", msg("top of the positive friction zone"))
    s.step(
        "ΔL",
        top - s.given("z_tip", live(inputs).tip_level_m, "m NAP", msg("tip level")),
        "m",
        msg("length of the positive friction zone"),
    )
    s.given("F_nk", 0, "kN", msg("negative friction, left out as in the sheet"))
    s.step("F_nk;d", s["F_nk"], "kN", msg("design negative friction"))
    design_resistance(s, live(typed).xi, live(inputs).gamma_r)
    number = inputs.pile.curve or inputs.pile.pile_class.factors(inputs.edition).curve
    return s, limit_states(s, head_m, curves(number, "sheet" if number == 1 else None))


def _layer_friction(s: Sheet, number: int, layer: ShaftLayer) -> Expr:
    perimeter = s["O_shaft"]
    if layer.diameter_m is not None:
        diameter = s.given(f"D_{number}", live(layer).diameter_m, "m", msg("diameter in layer {number}", number=number))
        perimeter = s.step(f"O_{number}", PI * diameter, "m", msg("perimeter in layer {number}", number=number))
    qc = s.given(f"q_c;{number}", live(layer).qc_mpa, "MPa", msg("mean qc of layer {number}", number=number))
    stress = s.step(f"q_s;{number}", s["α_s"] * qc, "MPa", msg("shaft stress in layer {number}", number=number))
    thickness = s.given(
        f"Δz_{number}",
        live(layer).top_level_m - live(layer).bottom_level_m,
        "m",
        msg("thickness of layer {number}", number=number),
    )
    return s.step(
        f"R_s;{number}", 1000 * perimeter * stress * thickness, "kN", msg("friction in layer {number}", number=number)
    )


def _check_layers(layers: tuple[ShaftLayer, ...], head_m: float, tip_m: float) -> None:
    levels = [head_m, *(level for layer in layers for level in (layer.top_level_m, layer.bottom_level_m)), tip_m]
    if any(lower > upper for upper, lower in pairwise(levels)):
        raise InputError(
            msg("The friction layers must run from high to low without overlap, between the pile's head and its tip."),
            "typed",
            "shaft_layers",
        )
