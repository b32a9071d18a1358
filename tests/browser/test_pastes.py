"""Blocks from Excel, through the clipboard. It fails if an upgrade of Streamlit breaks grid_pastes.js."""

import re


def test_a_first_paste_a_mended_one_and_one_too_wide(new_user):
    user = new_user().open("ground").click("New layer table")
    user.click_cell(x=400, row=0)
    user.paste("Laag\tVan\tTot\tGrond\tγ\tγsat\r\nlos\t0,5\t-2,25\tzand\t17\t19\r\nslap\t-2,25\t-8\tklei\t14\t14\r\n")
    means = user.page.locator(".gc-table")
    assert re.search(r"los\s+0\.50\s+−2\.25.*slap\s+−2\.25\s+−8\.00", means.inner_text(), re.DOTALL)

    user.click_cell(x=60, row=1)
    user.paste("veen\t-3\tveen\t11\t11" + "\t" * 8 + "spare\r\nvast\tdeep\tzand\t18\t20\r\n")
    assert "wider than the table: spare" in user.text and "“deep” is not a number" in user.text
    user.click_cell(x=160, row=2)
    user.paste("-5,5\r\n")
    assert re.search(r"veen\s+−3\.00\s+−5\.50.*vast\s+−5\.50\s+−8\.00", means.inner_text(), re.DOTALL)
