"""A block from a spreadsheet lands where it belongs, and what does not is named."""

import pytest

from geocore import InputError
from geocore.bearing import BearingInputs
from geocore.core import fields
from geocore.core.inputs import Inputs, declared, row_model
from geocore.core.pasted_block import laid_by_name, laid_in, read_block
from geocore.core.rows import parse_rows
from geocore.ground import Layer
from geocore.project.topics import TOPICS

LAYER = declared(Layer)


def pasted(text, texts=(), row=0, column=0, columns=LAYER):
    return laid_in(read_block(text, columns), columns, list(texts), row, list(columns), column)


def filled(texts):
    return ["|".join(row.values()).rstrip("|") for row in texts]


def tables_in(model):
    for name, field in declared(model).items():
        if isinstance(field, fields.Rows):
            yield from tables_in(row_model(model, name))
            if type(field) is fields.Rows:
                yield row_model(model, name)
        for kind in getattr(annotation := model.model_fields[name].annotation, "__args__", [annotation]):
            if isinstance(kind, type) and issubclass(kind, Inputs) and not isinstance(field, fields.Rows):
                yield from tables_in(kind)


def sample(field, number):
    """A value, and its cell in a Dutch Excel."""
    if isinstance(field, fields.Number):
        value = round(field.low + (field.high - field.low) * number / 7, 4)
        return value, f"{value:.4f}".replace(".", ",")
    if isinstance(field, fields.Choice):
        value = list(field.options)[number % len(field.options)]
        return value, field.options[value]
    return (f"row {number}",) * 2


MODELS = sorted({Layer, *(model for topic in TOPICS.values() for model in tables_in(topic.inputs))}, key=str)


@pytest.mark.parametrize("model", MODELS, ids=lambda model: model.__name__)
@pytest.mark.parametrize("headings", ["none", "as shown", "reversed"])
def test_every_table_takes_a_block_wherever_its_empty_row_was_clicked(model, headings):
    columns = declared(model)
    rows = [{name: sample(field, number) for name, field in columns.items()} for number in (1, 2, 3)]
    lines = [[field.caption for field in columns.values()]] * (headings != "none")
    lines += [[cell for _, cell in row.values()] for row in rows]
    text = "".join("\t".join(line[:: -1 if headings == "reversed" else 1]) + "\r\n" for line in lines)
    for column in (0, len(columns) - 1):
        texts, remarks = pasted(text, [dict.fromkeys(columns, "")], 0, column, columns)
        assert parse_rows(model, texts) == tuple(model(**{name: row[name][0] for name in row}) for row in rows)
        assert remarks == []


def test_a_block_overwrites_from_its_cell_on_and_adds_rows():
    texts, _ = pasted("a\t0\tzand\t17\t19\nb\t-1\tklei\t14\t15")
    assert filled(pasted("13,5\t14\n16\t18\n", texts, 1, 3)[0]) == ["a|0|sand|17|19", "b|-1|clay|13.5|14", "|||16|18"]
    assert filled(pasted("Top\nMiddle", texts)[0]) == ["Top|0|sand|17|19", "Middle|-1|clay|14|15"]
    assert filled(pasted('"two\nlines"\t1\n', texts)[0])[0] == "two lines|1|sand|17|19"
    assert pasted("Laag\tVan\nc\t2", texts)[1] == ["One earlier row is left below the block."]


@pytest.mark.parametrize(
    ("text", "row", "remark"),
    [
        ("Van\tqc\n[cm]\t[kPa]\n-150\t1.500\n2,5\t800", "|-1.5||||1.5", None),
        ("Van\tqc [kPa]\n1\t9000000", "|1||||9000000 ?", None),
        ("Van\tKleur\n1\tgrijs", "|1", "Columns not used: Kleur."),
        ("Kade 7\nVan\tGrond\n1\tleem?", "|1|leem?", "Left out above the headings: Kade 7."),
        ("Laag\tHoogteligging [cm]\na\t50", "a|0.5", "“Hoogteligging [cm]” as Top"),
        ("a\t1" + "\t" * (len(LAYER) - 1) + "x\ty", "a|1", "the block is wider than the table: x; y."),
    ],
)
def test_nothing_is_lost_unsaid(text, row, remark):
    texts, remarks = pasted(text)
    assert filled(texts)[0] == row
    assert [remark in one for one in remarks] == [True] * bool(remark)


@pytest.mark.parametrize(
    ("text", "cause"), [("Van\tqc [mm]\n1\t2", "cannot be converted"), ("1\n" * 5001, "more than 5000 rows")]
)
def test_a_block_that_cannot_be_placed_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        pasted(text)


@pytest.mark.parametrize(
    ("text", "rows", "left"),
    [("s2\t-8,5\nS1\t-7\nS9\t-6\n", ["S1|-7", "S2|-8.5"], "S9"), ("-1\n-2\n", ["S1", "S2|-1"], "-2")],
)
def test_fixed_rows_go_by_name_or_by_place(text, rows, left):
    columns = declared(row_model(BearingInputs, "per_cpt"))
    texts = [dict.fromkeys(columns, "") | {"cpt": name} for name in ("S1", "S2")]
    laid, remarks = laid_by_name(read_block(text, columns), columns, texts, ["S2"], list(columns), 1)
    assert (filled(laid), remarks) == (rows, [f"Not pasted, since the table has no such rows: {left}."])
