"""Progress, suggestions, lists and results are scripts, so their rules are tested in one page."""

import csv
import io
import json
from datetime import UTC, datetime, timedelta
from urllib.parse import parse_qsl, urlsplit

import pytest

from parsing import player
from parsing.support.paths import APP_FOLDER

FIXTURES = APP_FOLDER / "tests/fixtures"
SCRIPTS = [
    "exercises",
    "progress_store",
    "suggestions",
    "exercise_list_link",
    "exercise_list_store",
    "results_file",
]
CATALOGUE = {
    "kinds": [{"name": name, "lesson": name} for name in ("cky", "earley", "eisner")],
    "lessons": [{"name": name, "title": name, "practice": [name]} for name in ("cky", "earley")],
    "levels": 3,
    "lastNumber": 10**9,
    "longestList": 100,
}
WEEK_3 = {"name": "Week 3: charts & ärcs", "ranges": ["cky/1/1-3", "eisner/3/7"]}


@pytest.fixture(scope="module")
def page(browser, server):
    page = browser.new_page()
    page.goto(f"{server}/_stcore/health")  # a blank page has no storage
    folder = APP_FOLDER / "parsing/ui/scripts"
    own = [(folder / f"{name}.js").read_text("utf-8") for name in SCRIPTS]
    catalogue = f"const catalogue = {json.dumps(CATALOGUE)};"
    page.add_script_tag(content="\n".join([player.joined("dom.js"), *own, catalogue]))
    yield page
    page.close()


@pytest.fixture
def script(page):
    """Run a function with empty storage. A sentence that it throws is returned."""
    page.evaluate("localStorage.clear()")
    catching = (
        "given => {{ try {{ return ({})(given) }} catch (thrown) {{ return `${{thrown}}` }} }}"
    )
    return lambda function, given=None: page.evaluate(catching.format(function), given)


def fixture_text(name):
    return (FIXTURES / name).read_bytes().decode()


def test_version_1_in_the_browser_opens_whole_and_stays_whole(script):
    old = fixture_text("progress-1.json")
    script("old => localStorage.setItem(PROGRESS_KEY, old)", old)
    script("() => new ProgressStore().reach('cky', 2, false)")
    kept = script("() => new ProgressStore().record")
    assert kept["version"] == 2
    assert {
        name: {"outcome": entry["outcome"], "date": entry["date"]}
        for name, entry in kept["exercises"].items()
    } == json.loads(old)["exercises"]


def test_files_of_both_versions_add_up_the_same_in_any_order_and_when_loaded_twice(script):
    load = """texts => {
        localStorage.clear();
        const progress = new ProgressStore();
        for (const text of texts) progress.add(readProgress(JSON.parse(text)));
        return progress.record }"""
    old, new = fixture_text("progress-1.json"), fixture_text("progress-2.json")
    assert script(load, [new]) == json.loads(new)
    both = script(load, [old, new])
    assert both == script(load, [new, old, new, old])
    entry = both["exercises"]["cky/1/2"]
    assert (entry["outcome"], entry["date"]) == ("unaided", "2026-12-22")
    assert [attempt["outcome"] for attempt in entry["attempts"]] == ["helped", "shown", "unaided"]


@pytest.mark.parametrize(
    ("change", "problem"),
    [
        ({"version": 3}, "This progress is from a newer Parsewalk."),
        ({"exercises": 7}, "The progress is damaged at “exercises”."),
        ({"exercises": {"a/1/1": {"outcome": "shown"}}}, "The progress is damaged at “a/1/1”."),
    ],
)
def test_progress_that_cannot_be_read_is_left_as_it_is(script, change, problem):
    text = json.dumps(json.loads(fixture_text("progress-2.json")) | change)
    finish = """text => {
        localStorage.setItem(PROGRESS_KEY, text);
        const progress = new ProgressStore();
        progress.finish("cky/1/1", "unaided");
        return [progress.problem, localStorage.getItem(PROGRESS_KEY)] }"""
    assert script(finish, text) == [problem, text]


def suggestion(script, history, hours_later=0):
    """What follows a history such as "cky/1/1:helped lesson:cky", a minute apart."""
    start, records, current = datetime(2026, 12, 1, tzinfo=UTC), [], "eisner/1/1"
    for minute, event in enumerate(history.split()):
        name, what = event.split(":")
        time = start + timedelta(minutes=minute)
        if name == "lesson":
            records.append({"lessons": {what: {"finished": True, "time": time.isoformat()}}})
        else:
            attempt, current = {"outcome": what, "time": time.isoformat()}, name
            records.append({"exercises": {name: {"outcome": what, "attempts": [attempt]}}})
    run = """([records, now, current]) => {
        const progress = new ProgressStore();
        for (const record of records) progress.merge(record);
        const { exercise, lesson } = suggest(progress, catalogue, now, current, true);
        return exercise ?? `lesson:${lesson.name}` }"""
    now = time + timedelta(hours=hours_later)
    return script(run, [records, now.timestamp() * 1000, current])


OTHERS = "earley/1/1:unaided eisner/1/1:unaided eisner/2/1:unaided"


@pytest.mark.parametrize(
    ("history", "hours_later", "expected"),
    [
        ("cky/1/1:unaided", 0, "cky/1/2"),
        ("cky/1/1:unaided cky/1/2:unaided", 0, "cky/2/1"),
        ("cky/1/1:helped cky/1/2:unaided", 0, "cky/1/3"),
        ("cky/1/1:shown cky/1/1:unaided cky/1/2:unaided", 0, "cky/1/3"),
        ("cky/3/1:unaided cky/3/2:unaided", 0, "earley/1/1"),
        ("earley/3/1:unaided cky/3/1:unaided cky/3/2:unaided", 0, "eisner/1/1"),
        ("cky/1/1:unaided cky/2/1:helped cky/2/2:shown", 0, "cky/1/2"),
        ("cky/1/1:helped cky/1/2:shown", 0, "lesson:cky"),
        ("cky/1/1:helped cky/1/2:shown lesson:cky", 0, "cky/1/3"),
        ("eisner/1/1:helped eisner/1/2:shown", 0, "eisner/1/3"),
        ("cky/1/1:unaided lesson:earley", 0, "earley/1/1"),
        ("lesson:earley cky/1/1:unaided", 0, "cky/1/2"),
        ("cky/1/1:unaided unknown/1/1:shown", 99, "cky/1/2"),
        # A miss comes back after three others or twelve hours, and then after longer waits.
        ("cky/1/1:shown", 11, "cky/1/2"),
        ("cky/1/1:shown", 12, "cky/1/1"),
        ("cky/1/1:shown earley/1/1:unaided eisner/1/1:unaided", 0, "eisner/1/2"),
        (f"cky/1/1:shown {OTHERS}", 0, "cky/1/1"),
        (f"cky/1/1:shown cky/1/1:helped {OTHERS}", 23, "eisner/2/2"),
        (f"cky/1/1:shown cky/1/1:helped {OTHERS}", 24, "cky/1/1"),
        ("cky/1/1:shown cky/1/1:shown cky/1/1:shown", 71, "cky/1/2"),
        ("cky/1/1:shown cky/1/1:shown cky/1/1:shown", 72, "cky/1/1"),
        (f"cky/1/1:shown {OTHERS} cky/1/1:unaided", 999, "eisner/2/2"),
        ("cky/1/1:unaided cky/1/1:shown", 12, "cky/1/1"),
    ],
)
def test_suggestions(script, history, hours_later, expected):
    assert suggestion(script, history, hours_later) == expected


def read_link(script, query):
    return script("query => readListQuery(query, catalogue)", dict(parse_qsl(query)))


def test_a_stored_link_and_stored_lists_open(script):
    query = urlsplit(fixture_text("exercise-list-link-1.txt").strip()).query
    assert read_link(script, query) == {"list": WEEK_3, "faults": []}
    singly = WEEK_3 | {"ranges": ["cky/1/1", "cky/1/2-3", "eisner/3/7"]}
    assert script("writeListQuery", singly) == query
    script("text => localStorage.setItem(LISTS_KEY, text)", fixture_text("exercise-lists-1.json"))
    assert script("() => new ListStore().followed.ranges") == WEEK_3["ranges"]


def test_a_link_that_is_cut_anywhere_before_its_name_says_so(script):
    query = script("writeListQuery", WEEK_3)
    for end in range(len("list=1"), query.index("&name=")):
        assert "cut short" in " ".join(read_link(script, query[:end])["faults"])


@pytest.mark.parametrize(
    ("exercises", "kept", "fault"),
    [
        ("ckj/1/1,cky/1/2", ["cky/1/2"], "“ckj/1/1” is left out, because this Parsewalk has no"),
        ("cky/4/1,cky/1/2", ["cky/1/2"], "the levels go from 1 to 3"),
        ("cky/1/0,cky/1/2", ["cky/1/2"], "the numbers go from 1 to"),
        ("cky/1/5-3,cky/1/2", ["cky/1/2"], "its last number is less than its first"),
        ("cky-1-1,cky/1/2", ["cky/1/2"], "it is not written like"),
        ("cky/1/2,cky/1/1-3", ["cky/1/2", "cky/1/1", "cky/1/3"], "each exercise only once"),
        ("cky/1/1-999999999", ["cky/1/1-100"], "at most 100 exercises"),
    ],
)
def test_a_bad_link_names_its_fault_and_keeps_the_rest(script, exercises, kept, fault):
    found = read_link(script, f"list=1&exercises={exercises}&name=A")
    assert found["list"]["ranges"] == kept
    assert [fault in sentence for sentence in found["faults"]] == [True]


def results_of(script, student):
    write = "([list, student, old]) => writeResults(list, student, readProgress(old).exercises)"
    return script(write, [WEEK_3, student, json.loads(fixture_text("progress-1.json"))])


def test_stored_results_open_also_after_a_spreadsheet_has_saved_them(script):
    text = fixture_text("results-1.csv")
    assert results_of(script, "Zoë, group B") == text
    found = script("readResults", text)
    assert [(row["student"], row["exercise"], row["outcome"]) for row in found] == [
        ("Zoë, group B", "cky/1/1", "unaided"),
        ("Zoë, group B", "cky/1/2", "helped"),
        ("Zoë, group B", "cky/1/3", "not done"),
        ("Zoë, group B", "eisner/3/7", "shown"),
    ]
    rows = list(csv.reader(text.lstrip("\ufeff").splitlines()))
    for separator in ";\t":
        saved = io.StringIO()
        csv.writer(saved, delimiter=separator).writerows([["Class"], [], *(r[::-1] for r in rows)])
        assert script("readResults", saved.getvalue()) == found
    assert script("readResults", text + text) == found * 2
    misspelt = text.replace("shown", "seen")
    assert script("readResults", misspelt) == "Row 5 has “seen” as its outcome."
    assert "newer" in script("readResults", text.replace("results 1", "results 2"))


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@SUM(1)", "a;=1+1", '"=1', "'=1", "＝1"])
def test_a_name_never_becomes_a_formula(script, name):
    text = results_of(script, f"\t{name}")
    for separator in ",;":
        cells = [cell for row in csv.reader(text.splitlines(), delimiter=separator) for cell in row]
        assert not [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@＝"))]
    assert script("readResults", text)[0]["student"] == name
