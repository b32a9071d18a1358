import json
import pickle

import numpy as np

from geocore import InputError
from geocore.core.messages import Message, from_stored, joined, msg, plural, to_stored
from geocore.core.numbers import fixed, nap
from geocore.export.wording import Wording, usual_wording

SENTENCE = msg("{name} needs a tip at {level}.", name="Kade 1.2", level=nap(-12.25))


def test_a_message_is_its_english_text():
    assert SENTENCE == "Kade 1.2 needs a tip at NAP −12.25 m."
    assert json.dumps([SENTENCE], ensure_ascii=False) == '["Kade 1.2 needs a tip at NAP −12.25 m."]'
    assert [plural("One CPT.", "{count} CPTs.", count) for count in (1, 2)] == ["One CPT.", "2 CPTs."]


def test_an_error_a_process_and_the_database_hand_a_message_on():
    stored = from_stored(json.loads(json.dumps(to_stored(SENTENCE))))
    for passed_on in (str(InputError(SENTENCE).within("piles")), pickle.loads(pickle.dumps(SENTENCE)), stored):
        assert isinstance(passed_on, Message)
        assert Wording(own_mark=",")(passed_on) == "Kade 1.2 needs a tip at NAP −12,25 m."


def test_the_decimal_mark_goes_into_numbers_and_never_into_names_or_clauses():
    text = msg(
        "Table 5.20 and 7.6.2.3 give 0.75 × {a:g} = {b} for {name}.", a=np.float64(1.5), b=fixed(1.125, 2), name="v1.5"
    )
    assert Wording(own_mark=",")(text) == "Table 5.20 and 7.6.2.3 give 0,75 × 1,5 = 1,13 for v1.5."
    assert (Wording("nl").mark, Wording("en").mark, Wording("nl", ".").mark) == (",", ".", ".")


def test_braces_in_a_name_stay_text():
    assert (
        Wording(own_mark=",")(joined([msg("In {name}:", name="{level} {0}"), "", None, "{x}"])) == "In {level} {0}: {x}"
    )


def test_a_catalogue_translates_a_message_and_leaves_a_name_alone(pseudo_language):
    assert usual_wording()(joined([msg("Notes"), "Notes"])) == "Опфду Notes"
