from geocore.dolphin import Can, DolphinInputs, calculate, document
from geocore.dolphin.methods.findings import LABELS
from geocore.dolphin.views.verdict import _NAMED_IN_A_SENTENCE
from geocore.ground import Ground


def test_every_check_of_a_result_can_be_named_in_the_answer():
    assert {kind: label.lower() for kind, label in LABELS.items() if kind != "room_for_bollard"} == _NAMED_IN_A_SENTENCE


def test_the_answer_names_each_diameter_once():
    cans = [Can(top_level_m=top, diameter_mm=size, wall_mm=42) for top, size in ((5, 1800), (-2, 2000), (-20, 2000))]
    assert document(calculate(DolphinInputs(cans=cans), Ground())).verdict.startswith(
        "The dolphin of Ø1800 and Ø2000 to NAP"
    )
