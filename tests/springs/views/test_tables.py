from geocore.export.delimited import tab_separated
from geocore.export.wording import Wording
from geocore.ground import Ground
from geocore.springs import calculate, document
from geocore.springs.original import example


def test_the_table_to_copy_has_plain_numbers():
    nodes = document(calculate(example(), Ground())).views[2].blocks[1]
    assert tab_separated(nodes, Wording(own_mark=",")).splitlines()[3].startswith("-0,14\t1,00\t")


def test_the_beam_is_solved_only_for_the_tab_that_shows_it():
    result = calculate(example(), Ground())
    views = {view.key: view for view in document(result).views}
    assert views["horizontal"].blocks and "head" not in vars(result)
    assert views["head"].blocks and "head" in vars(result)
