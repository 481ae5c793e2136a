"""Lessons, Predict mode, exercises and the score, in Chromium."""

import csv

from playwright.sync_api import expect

from pce_core.training.exercises import generate
from tests.support.browser import Graph, wait_idle


def card(graph, state):
    shown = graph.root.locator(f'.pce-guide[data-state="{state}"]')
    shown.wait_for()
    return shown


def press(page, name):
    page.get_by_role("button", name=name).click()


def start_predicting(page, address):
    page.goto(address)
    graph = Graph(page)
    page.get_by_text("Predict", exact=True).click()
    graph.root.locator(".pce-guide-tall").wait_for()
    wait_idle(page)
    graph.evaluate("(view) => view.player.setSpeed(30)")
    return graph


def type_answer(graph, text):
    field = card(graph, "question").get_by_label("Your answer")
    field.fill(text)
    field.press("Enter")


def ask_before(graph, kind):
    graph.seek([step["kind"] for step in graph.steps()].index(kind) - 1)
    graph.press("Step forward")
    return card(graph, "question")


def downloaded(page, name):
    with page.expect_download() as started:
        press(page, name)
    return started.value.path().read_text("utf-8-sig")


def test_a_lesson_is_finished_and_remembered(page):
    page.goto("/learn")
    page.get_by_role("button", name="Start lesson 1", exact=True).click()
    graph = Graph(page)
    for part in (page.get_by_text("Dijkstra repeats"), graph.root.get_by_label("Timeline")):
        expect(part).to_be_in_viewport(ratio=1)
    graph.evaluate("(view) => view.player.setSpeed(1000)")
    graph.press("Start")
    for note, sentence in (
        ("5 is final", "Settle y"),
        ("gives 8", "t via y"),
        ("at 9", "Settle x"),
    ):
        expect(card(graph, "note")).to_contain_text(note)
        assert graph.sentence.startswith(sentence)
        graph.press("Continue")
    expect(card(graph, "idle")).to_contain_text("end of this run")
    page.keyboard.press("Enter")  # on "Go on"
    expect(page.get_by_role("heading", name="The whole tree")).to_be_visible()
    press(page, "Next part")

    page.get_by_placeholder("A number").fill("11")
    page.keyboard.press("Enter")
    expect(page.get_by_text("It is 9, not 11.")).to_be_visible()
    page.get_by_text("When it is settled").click()
    press(page, "Check")
    expect(page.get_by_text("Right: When it is settled.")).to_be_visible()
    press(page, "Next part")
    page.get_by_text("Apply the edit").click()
    expect(graph.root.locator(".pce-sentence")).to_contain_text("s → t → x, of weight 11")
    press(page, "Finish lesson")
    expect(page.get_by_text("1 of 10 lessons finished")).to_be_visible()

    wait_idle(page)
    page.goto("/learn?view=score")
    expect(page.get_by_text("1 of 2 answers right, 1 lesson finished")).to_be_visible()
    rows = list(csv.DictReader(downloaded(page, "Download score").splitlines()))
    assert [(row["answer"], row["result"]) for row in rows] == [
        ("11", "wrong"),
        ("When it is settled", "right"),
        ("", "finished"),
    ]


def test_predict_on_explore_wrongly_rightly_and_with_a_tie(page):
    graph = start_predicting(page, "/?topology=sample:trap&algorithm=bhandari&source=1&target=6")
    place = graph.node_xy("4")
    graph.press("Start")
    type_answer(graph, "seven")
    expect(card(graph, "question")).to_contain_text("Type a number")
    type_answer(graph, "7")
    expect(card(graph, "wrong")).to_contain_text("It is 1, not 7. Node 2 via node 1: 0 + 1 = 1")
    graph.press("Continue")

    expect(card(graph, "question")).to_contain_text("Which node is settled next?")
    expect(graph.root.locator('[data-panel="search"] table')).to_be_hidden()
    assert graph.node_xy("4") == place
    graph.click_node("4")
    expect(card(graph, "right")).to_contain_text("2 and 4 tie at 1")
    assert graph.sentence.startswith("Settle node 2")
    expect(graph.root.locator('[data-panel="search"] table')).to_be_visible()
    graph.press("Continue")

    type_answer(graph, "5")
    expect(card(graph, "wrong")).to_contain_text("5 waits at 2, further than 1.")
    graph.press("Continue")
    type_answer(graph, "2.0")
    expect(card(graph, "right")).to_contain_text("2 of 4 right")

    question = ask_before(graph, "cancel")
    for link in ("1-4", "2-3", "1-4"):
        graph.click_link(link)
    expect(question).to_contain_text("Chosen: 2-3")
    graph.press("Check")
    card(graph, "right")
    wait_idle(page)
    page.goto("/learn?view=score")
    expect(page.get_by_text("3 of 5 answers right")).to_be_visible()


def test_pruning_is_answered_by_keyboard_and_a_missed_link_is_explained(page):
    graph = start_predicting(page, "/?topology=sample:coloured")
    ask_before(graph, "prune")
    page.keyboard.type("a-s\n\n")
    expect(card(graph, "wrong")).to_contain_text("A-T: pruned, as it loses 0.6%")


def test_the_bracket_is_a_choice_and_a_clicker_can_pass_a_question(page):
    graph = start_predicting(page, "/learn?lesson=srlg&part=2")
    ask_before(graph, "probe")
    graph.press("The lower: 0 to 0.5")
    card(graph, "right")
    graph.press("Continue")
    expect(card(graph, "note")).to_contain_text("comes down to 0.5")
    graph.evaluate("(view) => view.present(true)")
    ask_before(graph, "remove")
    page.keyboard.press("PageDown")
    expect(card(graph, "shown")).to_contain_text("duct")


def test_branch_and_bound_is_stepped_to_its_optimum(page):
    page.goto("/learn?lesson=ilp&part=2")
    for number in range(1, 5):
        expect(page.get_by_text(f"LP {number} of 5")).to_be_visible()
        wait_idle(page)
        press(page, "Step forward") if number > 1 else page.keyboard.press("PageDown")
    expect(page.get_by_text("the optimum is 18 at (2, 2)")).to_be_visible()
    expect(page.locator(".js-plotly-plot")).to_contain_text("Best whole point: 18")
    page.get_by_text("Edit", exact=True).click()
    page.get_by_text("Apply the edit").click()
    for shown in ("(2.25, 2.5)", "Best whole point: 19"):
        expect(page.locator(".js-plotly-plot")).to_contain_text(shown)


def test_a_link_hands_out_an_exercise(page, server):
    puzzle = generate("trap", 7, 42).puzzle
    page.goto("/learn?exercise=trap&size=7&seed=42")
    assert Graph(page).link_ids() == [link.id for link in puzzle.net.links]
    press(page, "Class link")
    expect(page.get_by_text(f"{server.url}/learn?exercise=trap&size=7&seed=42")).to_be_visible()
    page.keyboard.press("Escape")
    assert puzzle.tasks[0].why not in downloaded(page, "Worksheet")
    assert puzzle.tasks[0].why in downloaded(page, "Worked answer")
    page.get_by_role("textbox", name=puzzle.tasks[0].prompt, exact=True).fill(
        puzzle.tasks[0].answer
    )
    page.keyboard.press("Enter")
    expect(page.get_by_text(f"Right: {puzzle.tasks[0].answer}.")).to_be_visible()

    page.get_by_text("Bhandari", exact=True).click()
    press(page, "Open in Explore")
    assert Graph(page, "explore").link_ids() == [link.id for link in puzzle.net.links]


def test_a_bad_address_is_explained(page):
    page.goto("/learn?exercise=trap&size=3")
    expect(page.get_by_role("alert")).to_contain_text("needs at least 4 nodes, not 3")
    page.goto("/learn?lesson=**trap**")
    expect(page.get_by_role("alert")).to_contain_text("There is no lesson '**trap**'")
