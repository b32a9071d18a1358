import threading

from geocore.ui.server.turns import in_turn


def another_edit(order, longest_wait_s):
    def answer():
        with in_turn(longest_wait_s):
            order.append("second")

    thread = threading.Thread(target=answer)
    thread.start()
    return thread


def test_an_edit_waits_for_the_one_before_it():
    order = []
    with in_turn():
        second = another_edit(order, 60)
        second.join(0.2)
        order.append("first")
    second.join()
    assert order == ["first", "second"]


def test_a_long_calculation_holds_nobody_up_for_good():
    order = []
    with in_turn():
        another_edit(order, 0.01).join()
        order.append("first")
    assert order == ["second", "first"]
