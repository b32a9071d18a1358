"""What leans on Streamlit's inner workings and shows only in a browser. After an upgrade, these say what broke."""


def with_own_copy(new_user):
    return new_user().open("bearing_capacity").type("Design load", "900")


def test_an_edit_redraws_the_answer_alone_and_is_saved(new_user):
    user, received = new_user(), []
    user.page.on("websocket", lambda socket: socket.on("framereceived", lambda frame: received.append(frame)))
    user.open("bearing_capacity").type("Design load", "900")
    assert any(b"Pile head" in frame for frame in received)
    received.clear()
    assert "1.07" in user.type("Design load", "1100").answer
    assert not any(b"Pile head" in frame for frame in received)
    # Without a wider tip, some fields no longer apply, so this edit redraws the form too.
    assert "Height of the tip" in user.unfold("Wider tip").text
    assert "Height of the tip" not in user.type("Tip diameter or side", "").text
    assert user.open(user.page.url).field("Design load").input_value() == "1100"


def test_a_click_that_comes_with_an_edit_is_not_lost(new_user):
    user = with_own_copy(new_user).type_unheard("Design load", "1100").click("History, undo")
    assert "900 → 1100" in user.page.get_by_role("dialog").inner_text()


def test_a_menu_click_that_comes_with_an_edit_loses_neither_and_back_takes_one_step(new_user):
    user = with_own_copy(new_user).type_unheard("Design load", "1100").go("Springs")
    assert "Design load" not in user.text
    user.page.go_back()
    assert "1.07" in user.settle().answer


def test_the_main_plot_follows_the_height_of_the_window(new_user):
    user = new_user().open("bearing_capacity")
    for height in (700, 900):
        user.page.set_viewport_size({"width": 1366, "height": height})
        gap = "innerHeight - document.querySelector('.js-plotly-plot .main-svg').getBoundingClientRect().bottom"
        user.page.wait_for_function(f"({gap}) >= 0 && ({gap}) < 20")


def test_an_edit_in_a_grid_is_read_from_the_session(new_user):
    user = new_user().open("ground")
    user.click_cell(x=60, row=1)
    assert "Renamed" in user.type_in_cell("Renamed").page.locator(".gc-table").inner_text()
