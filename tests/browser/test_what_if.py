import csv
import io
import json
from pathlib import Path

from playwright.sync_api import expect

from tests.support.browser import Graph, live, wait_idle

TRAP = "topology=sample:trap&algorithm=dijkstra&source=1&target=6"
SHORTEST = {"1-2", "2-3", "3-6"}


def open_what_if(page, query):
    page.goto(f"/?{query}")
    Graph(page)
    return go_to_what_if(page)


def go_to_what_if(page):
    wait_idle(page)
    page.get_by_role("link", name="What-if").click()
    graph = Graph(page, "what-if")
    expect(words(page)).to_contain_text("Today")
    wait_idle(page)
    return graph


def words(page):
    return page.locator(".st-key-what-if-words")


def edit_list(page):
    return page.locator(".st-key-what-if-edits")


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()
    wait_idle(page)


def choose(page, label, option):
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option).first.click()
    wait_idle(page)


def type_cost(page, cost):
    field = live(page.get_by_label("Cost", exact=True))
    field.fill(str(cost))
    field.press("Enter")
    wait_idle(page)


def click_row(page, number):
    table = live(page.get_by_test_id("stDataFrame"))
    expect(table.locator("canvas").first).to_be_visible()
    wait_idle(page)
    box = table.bounding_box()
    table.hover(position={"x": box["width"] / 2, "y": 50 + 30 * number})
    wait_idle(page)  # the grid learns of the pointer's cell a frame later
    page.mouse.down()
    page.mouse.up()


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("button", name=name).click()
    return Path(started.value.path()).read_text(encoding="utf-8-sig")


def table_rows(page):
    return list(csv.DictReader(io.StringIO(download(page, "Download CSV"))))


def until(page, condition):
    for _ in range(100):
        if condition():
            return
        wait_idle(page)
    assert condition()


def test_a_cost_past_its_tipping_point_moves_the_path_and_the_loads_and_resets(page):
    graph = open_what_if(page, TRAP)
    press(page, "Loads", "tab")
    press(page, "Your demands")
    demands = b"source,target,bandwidth\n1,6,60\n"
    file = {"name": "demands.csv", "mimeType": "text/csv", "buffer": demands}
    page.locator("input[type=file]").set_input_files(file)
    expect(page.get_by_text("1 demand, 60 Mbit/s")).to_be_visible()
    page.keyboard.press("Escape")

    def labels():
        return graph.picture().get("link_labels", {})

    until(page, lambda: labels().get("3-6") == "60")
    graph.click_link("3-6")
    expect(page.get_by_role("combobox", name="Link", exact=True)).to_have_value("3-6")
    expect(page.get_by_text("▲ tipping point 2")).to_be_visible()
    expect(page.get_by_text("Above that, 1 → 2 → 5 → 6 takes over")).to_be_visible()
    type_cost(page, 3)
    expect(words(page)).to_contain_text("moves from 1 → 2 → 3 → 6 to 1 → 2 → 5 → 6")
    until(page, lambda: (labels()["3-6"], labels()["5-6"]) == ("60 → 0", "0 → 60"))
    press(page, "Paths", "radio")
    until(page, lambda: graph.path_links() == {0: {"1-2", "2-5", "5-6"}})
    arrows = graph.picture()["arrows"].values()
    assert {arrow["link"] for arrow in arrows if arrow["style"] == "before"} == {"2-3", "3-6"}
    for part in (graph.root, edit_list(page), page.locator(".js-plotly-plot")):
        expect(part).to_be_in_viewport(ratio=0.99)

    press(page, "Reset")
    until(page, lambda: graph.path_links() == {0: SHORTEST})
    expect(live(page.get_by_label("Cost", exact=True))).to_have_value("1")
    press(page, "Load after", "radio")
    until(page, lambda: (labels().get("3-6"), labels().get("5-6")) == ("60", "0"))


def test_edits_are_slid_refused_switched_undone_downloaded_and_applied(page):
    graph = open_what_if(page, TRAP)
    choose(page, "Direction", "2 → 3")
    page.get_by_role("slider").press("End")
    edit = "Cost of 2-3: 1 → 5, from 2 only"
    expect(edit_list(page)).to_contain_text(edit)

    type_cost(page, -4)
    expect(page.get_by_role("alert")).to_contain_text("link '2-3' must be at least 0, not -4")
    expect(edit_list(page)).to_contain_text(edit)
    expect(live(page.get_by_label("Cost", exact=True))).to_have_value("5")

    edit_list(page).get_by_test_id("stCheckbox").locator("label").click()
    until(page, lambda: graph.path_links() == {0: SHORTEST})
    edit_list(page).get_by_role("button", name="Undo").click()
    until(page, lambda: "2-3" not in graph.path_links()[0])

    edit_list(page).get_by_role("button", name="Download").click()
    assert json.loads(download(page, "The edits, as JSON"))["edits"] == [
        {"kind": "cost", "id": "2-3", "cost": 5, "direction": "forward", "on": True}
    ]
    page.keyboard.press("Escape")
    press(page, "Apply")
    expect(edit_list(page)).to_contain_text("None yet")
    expect(words(page)).to_contain_text("cost 4")
    edit_list(page).get_by_role("button", name="Undo").click()
    expect(edit_list(page)).to_contain_text(edit)

    page.get_by_role("button", name="Open trace in Explore").click()
    trace = Graph(page, "explore")
    trace.seek(len(trace.steps()) - 1)
    assert "2-3" not in trace.path_links()[0]


def test_steering_makes_the_wanted_path_the_shortest(page):
    graph = open_what_if(page, TRAP)
    press(page, "Steer", "tab")
    graph.click_node("4")
    expect(page.locator(".st-key-what-if-proposal")).to_contain_text("With 1 change")
    assert ("1", "3") in {(row["source"], row["target"]) for row in table_rows(page)}
    press(page, "Add to the edits")
    until(page, lambda: graph.path_links() == {0: {"1-4", "4-3", "3-6"}})
    expect(page.get_by_text("Nothing to change")).to_be_visible()

    press(page, "Drain a link", "radio")
    graph.click_link("3-6")
    expect(page.locator(".st-key-what-if-proposal")).to_contain_text("Cost of 3-6")
    press(page, "Add to the edits")
    until(page, lambda: "3-6" not in graph.path_links()[0])


def test_a_click_in_the_sweep_applies_that_failure_in_place_of_the_last(page):
    open_what_if(page, TRAP)
    press(page, "Failures", "tab")
    press(page, "Use a uniform matrix")
    expect(words(page)).to_contain_text("uniform matrix")
    rows = table_rows(page)
    for number in (2, 0):
        click_row(page, number)
        expect(edit_list(page)).to_contain_text(f"Link {rows[number]['failure']} fails")
        expect(edit_list(page)).to_contain_text("1 of 1 on")
        expect(words(page)).to_contain_text(f"at {rows[number]['max_load']} Mbit/s")
    press(page, "Reset")
    click_row(page, 0)
    expect(edit_list(page)).to_contain_text(f"Link {rows[0]['failure']} fails")


def test_a_click_in_the_audit_opens_that_pairs_trace(page):
    open_what_if(page, "topology=topohub:sndlib/cost266")
    press(page, "Protection", "tab")
    expect(page.get_by_text("the greedy method is trapped on 2")).to_be_visible()
    page.set_viewport_size({"width": 1024, "height": 768})
    expect(page.get_by_role("button", name="Download CSV")).to_be_in_viewport(ratio=0.99)
    click_row(page, 0)
    Graph(page, "explore")
    chosen = {"Algorithm": "Greedy disjoint", "Source": "Copenhagen", "Target": "Krakow"}
    for label, value in chosen.items():
        expect(page.get_by_role("combobox", name=label)).to_have_value(value)


def test_the_keyboard_moves_through_a_table_without_choosing_until_asked(page):
    open_what_if(page, TRAP)
    press(page, "Ranges", "tab")
    live(page.get_by_test_id("data-grid-canvas")).focus()
    for key in ("ArrowDown", "ArrowDown", "Tab", "Shift+Tab"):
        wait_idle(page)
        page.keyboard.press(key)
    wait_idle(page)
    expect(page.get_by_role("tab", name="Ranges")).to_have_attribute("aria-selected", "true")
    page.keyboard.press("ArrowRight")
    expect(page.get_by_role("combobox", name="Link", exact=True)).to_have_value("3-6")


def test_long_work_shows_progress_leaves_others_served_and_can_be_cancelled(page, new_page):
    open_what_if(page, "topology=topohub:gabriel/500/0")
    press(page, "Protection", "tab")
    expect(page.get_by_text("124,750 pairs take about")).to_be_visible()
    page.get_by_role("button", name="Run the protection audit").click()
    expect(page.get_by_role("progressbar")).to_be_visible()

    other = new_page()
    open_what_if(other, TRAP)
    type_cost(other, 9)
    expect(words(other)).to_contain_text("The path moves")

    expect(page.get_by_text("left. An edit stops it")).to_be_visible()
    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_text("Protection audit: cancelled.")).to_be_visible()
    expect(page.get_by_role("progressbar")).to_have_count(0)


def test_names_stay_text(page):
    names = ["<img src=x onerror=alert(1)>", "**b** :red[c] $x$", "=1+1", "[d](/e) <b>%{x}</b>"]
    ring = zip(names, names[1:] + names[:1], (1, 1, 2, 2), strict=True)
    network = {
        "nodes": [{"id": name} for name in names],
        "links": [{"source": a, "target": b, "cost": c, "srlgs": [a]} for a, b, c in ring],
        "demands": [{"source": names[0], "target": names[2], "bandwidth": 5}],
        "request": {"algorithm": "dijkstra", "source": names[0], "target": names[2]},
    }
    page.goto("/topology")
    page.get_by_role("button", name="Upload").first.click()
    file = {
        "name": "n.json",
        "mimeType": "application/json",
        "buffer": json.dumps(network).encode(),
    }
    page.locator("input[type=file]").set_input_files(file)
    page.get_by_role("button", name="Use this network").click()
    go_to_what_if(page)

    def check_plain():
        main = page.get_by_test_id("stMain")
        expect(main.locator('img[src="x"], a[href$="/e"], .katex')).to_have_count(0)
        expect(page.get_by_test_id("stException")).to_have_count(0)

    expect(words(page)).to_contain_text(" → ".join(names[:3]))
    expect(page.locator(".legendtext").last).to_contain_text(names[3])
    expect(page.locator(".xtitle")).to_have_text(f"Cost of {names[1]}-{names[2]}")
    type_cost(page, 9)
    expect(edit_list(page)).to_contain_text(f"Cost of {names[1]}-{names[2]}: 1 → 9")
    check_plain()
    for tab in ("Ranges", "Steer", "Loads", "Failures", "Protection", "Pairs"):
        press(page, tab, "tab")
        check_plain()
    sources = {row["source"] for row in table_rows(page)}
    assert "'=1+1" in sources
    assert not any(source.startswith("=") for source in sources)
