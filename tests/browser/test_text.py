"""Streamlit's real Markdown renderer is the judge of `text.md`."""

import random

from playwright.sync_api import expect

QUIET = {"STREAMLIT_BROWSER_GATHER_USAGE_STATS": "false", "STREAMLIT_SERVER_ADDRESS": "127.0.0.1"}
PIECES = [
    *"*_`~$[](){}<>#|\\!&:@-+=.1a ",
    *("**", ":red[a]", ":tada:", ":+1:", ":material/home:", ":streamlit:", "$x$", "&amp;", " -> "),
    *(" -- ", " <= ", " <-> ", " ~= ", "www.a.test", "http://a.test", "a@b.test", "![a](b)", "1. "),
    *("<b>", ":small[a]", ":help[]", "::", "[^1]", "10:30"),
]


def test_any_text_is_shown_as_it_is(start_server, new_page, tmp_path):
    draw = random.Random(1)
    mixes = ["".join(draw.choices(PIECES, k=draw.randint(2, 5))) for _ in range(200)]
    texts = [line for each in (*PIECES, *mixes) if (line := " ".join(each.split()))]
    script = tmp_path / "texts.py"
    script.write_text(
        "import streamlit as st\nfrom pce_ui.text import md\n"
        f"for at, each in enumerate({texts!r}):\n"
        "    st.markdown(md(each))\n"
        "    st.markdown(f'**{md(each)}**')\n"
        "    st.button(md(each), key=str(at))\n"
    )
    page = new_page(base_url=start_server(env=QUIET, script=script).url)
    page.goto("/")
    shown = page.get_by_test_id("stMain").get_by_test_id("stMarkdownContainer")
    expect(shown).to_have_count(3 * len(texts))
    page.wait_for_load_state("networkidle")  # emoji and formulas are drawn by code that loads late
    pairs = zip([each for each in texts for _ in range(3)], shown.all_text_contents(), strict=True)
    assert {typed: seen for typed, seen in pairs if typed != seen} == {}
    assert shown.locator(":not(p, span, strong)").count() == 0
