"""Charts change in place, and follow the window and the theme."""

import pytest
from playwright.sync_api import expect

from tests.support.browser import live, wait_idle

# Every arrangement of charts that the page goes through, however briefly.
WATCH = """() => {
    const first = document.querySelector(".js-plotly-plot");
    window.arrangements = new Set();
    const look = () => window.arrangements.add(
        [...document.querySelectorAll(".js-plotly-plot")]
            .map((plot) => `${plot === first ? "same" : "new"} ${plot.offsetHeight}`).join());
    new MutationObserver(look).observe(document.body, {subtree: true, childList: true});
    look();
}"""


def step_forward(page):
    page.get_by_role("button", name="Step forward").click()


def raise_cost(page):
    live(page.get_by_label("Cost", exact=True)).fill("8")
    page.keyboard.press("Enter")


def choose_preset(page):
    page.get_by_role("combobox", name="Preset").click()
    page.get_by_role("option", name="WSRLG and ILP").click()


@pytest.mark.parametrize(
    ("address", "before", "change", "after"),
    [
        ("/learn?lesson=ilp&part=2", "(1.5, 3)", step_forward, "(1, 3.33)"),
        ("/what-if?topology=sample:wan", "now", raise_cost, "after"),
        ("/compare", "Bhandari", choose_preset, "WSRLG"),
    ],
)
def test_a_chart_neither_blanks_nor_jumps_when_it_changes(page, address, before, change, after):
    page.goto(address)
    chart = page.locator(".js-plotly-plot")
    expect(chart).to_contain_text(before)
    wait_idle(page)
    height = chart.evaluate("(plot) => plot.offsetHeight")
    page.evaluate(WATCH)
    change(page)
    expect(chart).to_contain_text(after)
    wait_idle(page)
    assert page.evaluate("[...window.arrangements]") == [f"same {height}"]


def test_a_chart_follows_the_window_and_the_theme(page):
    page.goto("/learn?lesson=ilp&part=2")
    figure = page.get_by_role("figure", name="Branch and bound")
    label = figure.get_by_text("LP optimum")
    expect(label).to_have_css("fill", "rgb(27, 39, 51)")
    page.emulate_media(color_scheme="dark")
    expect(label).to_have_css("fill", "rgb(228, 235, 242)")
    page.set_viewport_size({"width": 1024, "height": 768})
    for part in (figure.locator(".js-plotly-plot"), label):
        expect(part).to_be_in_viewport(ratio=1)
