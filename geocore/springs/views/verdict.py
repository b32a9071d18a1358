"""The verdict says the answer in a sentence and four values, with the notes that go with it."""

from dataclasses import replace

from geocore.core.document import Slip, Value, computed_value
from geocore.core.formula import Expr
from geocore.core.live import elements, highest, lowest
from geocore.core.messages import joined, msg
from geocore.core.numbers import fixed, nap
from geocore.springs.result import SpringsResult

NOTES = (
    msg(
        "Ménard's moduli hold for a single pile under a small load. Nothing limits the soil pressure, and "
        "no group effect is applied."
    ),
    msg(
        "Kv is the service load over the settlement of the head. That settlement includes the negative "
        "friction's share, which is why Kv falls again at a small load. The group settlement s2 is not in "
        "it."
    ),
    msg(
        "With a pile from a bearing calculation, a dynamic factor divides the settlement of the tip. The "
        "pile's own shortening stays."
    ),
)


def method(result: SpringsResult) -> str:
    if result.profile_name is None:
        return msg("Ménard on the typed layers; Kv = F / s1")
    return msg("Ménard on {profile}; Kv = F / s1", profile=result.profile_name)


def answer(result: SpringsResult) -> str:
    static, head, tip = result.vertical_range_mn_m, nap(result.head_level_m), nap(result.tip_level_m)
    if result.checks:
        return msg(
            "With its tip at {tip}, the pile fails under the service load at one CPT or more, so it has no "
            "vertical spring.",
            tip=tip,
        )
    if static is None:
        needed = (
            msg("A vertical one needs a settlement.")
            if result.vertical is None
            else msg("A vertical one needs a load.")
        )
        return joined(
            [msg("These are the horizontal springs of the pile from {head} to {tip}.", head=head, tip=tip), needed]
        )
    low, high = (fixed(value, 0) for value in static)
    span = low if low == high else msg("{first} to {last}", first=low, last=high)
    if result.vertical is None:
        return msg("The static vertical spring is {span} MN/m, from the typed settlements.", span=span)
    return msg("The static vertical spring is {span} MN/m, with the tip at {tip}.", span=span, tip=tip)


def headline(result: SpringsResult) -> list[Value]:
    springs: list[Expr | None] = [None] * 4
    if (typed := result.typed) is not None:
        rows, low, high = (elements(typed[symbol]) for symbol in ("K_v", "K_v;dyn;low", "K_v;dyn;high"))
        springs = [lowest(rows), highest(rows), lowest(low), highest(high)]
    elif result.vertical is not None and (static := result.vertical_range_mn_m) is not None:
        softest = min(result.vertical.at_tip(result.inputs.dynamic_low).values())
        stiffest = max(result.vertical.at_tip(result.inputs.dynamic_high).values())
        springs = [*map(Expr, (*static, softest, stiffest))]
    labels = {
        "kv_static_low_mn_m": msg("Kv static, low"),
        "kv_static_high_mn_m": msg("Kv static, high"),
        "kv_dynamic_low_mn_m": msg("Kv dynamic, low"),
        "kv_dynamic_high_mn_m": msg("Kv dynamic, high"),
    }
    return [
        replace(computed_value(key, label, spring, "MN/m"), leading=spring is not None)
        for (key, label), spring in zip(labels.items(), springs, strict=True)
    ]


def basis(result: SpringsResult) -> str:
    """It says what a bearing calculation gave, since the inputs then do not show that."""
    if (found := result.vertical) is None:
        return ""
    pile, bending = result.pile_name, fixed(result.bending_stiffness_knm2, 0)
    if found.load_kn is None:
        return msg(
            "{pile}, with EI = {bending} kNm². Give a service load here, or a design load for bearing.",
            pile=pile,
            bending=bending,
        )
    return msg(
        "{pile}, with F = {load} kN and EI = {bending} kNm².", pile=pile, load=fixed(found.load_kn, 0), bending=bending
    )


def slips(result: SpringsResult) -> list[Slip]:
    if result.typed is None or result.inputs.settlement_at != "tip":
        return []
    at_tip, at_head = (
        joined([fixed(value, 0) for value in result.typed[symbol].array], ", ") for symbol in ("K_v", "K_v;head")
    )
    return [
        Slip(
            msg("The sheet's Kv is {at_tip} MN/m. At the head it is {at_head} MN/m.", at_tip=at_tip, at_head=at_head),
            msg("The sheet fills in the tip's settlement, which leaves out the pile's own shortening."),
        )
    ]


def recalled(result: SpringsResult) -> list[str]:
    """The original sheet gives Em / qc for clay and sand only."""
    rule, soils = result.inputs.ratios, {layer.soil for layer in result.horizontal.layers}
    if rule == "own" or (rule == "sheet" and soils <= {"clay", "sand"}):
        return []
    return [msg("the usual ranges of Em / qc")]
