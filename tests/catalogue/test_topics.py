import json
import subprocess
import sys
from dataclasses import replace

import pytest

from parsing import InputError, walk
from parsing.catalogue.fields import fields_of
from parsing.catalogue.topics import MENU, PAGES, TOPICS
from parsing.support.paths import APP_FOLDER
from parsing.teaching.fields import Number
from tests.catalogue.toy import copy_with_toy_topic

USE_THE_TOY = """
import json
from parsing import walk
from parsing.catalogue import links
from parsing.catalogue.fields import CHOICES
from parsing.catalogue.lessons import lesson, view_of
from parsing.catalogue.topics import MENU
from parsing.cli.main import main

def steps(view):
    return [step.text[0] for step in lesson(view).trace.steps]

query = links.write_query(view_of("spelling", {"word": "hi", "case": "upper"}))
main(["export", "spelling", "-o", "nest.svg"])
main(["export", "spelling", "--format", "view", "-o", "nest.json"])
print(json.dumps({
    "menu": [(group, [page.title for page in pages]) for group, pages in MENU.items()][-4:],
    "link": steps(links.read_link(f"https://example.org/spelling?{query}")),
    "saved": steps(links.read_file(open("nest.json").read())),
    "offline": "Push q." in walk("spelling", word="q").export().decode(),
    "exercise": steps(view_of("practice", {"kind": "spelling", "level": 2})),
    "exercises": list(CHOICES["kind"].values())[-1],
}))
"""


def test_a_topic_added_in_one_folder_has_its_link_its_export_and_its_menu_entry(tmp_path):
    environment = copy_with_toy_topic(tmp_path)
    command = [sys.executable, "-c", USE_THE_TOY]
    printed = subprocess.check_output(command, cwd=tmp_path, env=environment, text=True)
    assert json.loads(printed.splitlines()[-1]) == {
        "menu": [["Toys", ["Spelling"]], *([n, [n]] for n in ("Course", "Practice", "Lectures"))],
        "link": ["Push H.", "Push I."],
        "saved": ["Push n.", "Push e.", "Push s.", "Push t."],
        "offline": True,
        "exercise": ["Push z.", "Push z."],
        "exercises": "Spell it",
    }
    assert ">t<" in (tmp_path / "nest.svg").read_text("utf-8")


def test_the_main_algorithms_lead_the_menu():
    assert list(MENU)[:2] == ["Phrase structure", "Dependencies"]
    assert list(PAGES)[:2] == ["cky", "shift_reduce"]
    assert [page.name for page in MENU["Dependencies"]] == [
        "transitions",
        "eisner",
        "spanning_tree",
    ]


@pytest.mark.parametrize("topic", TOPICS.values(), ids=list(TOPICS))
def test_what_a_topic_names_is_there(topic):
    assert (APP_FOLDER / topic.script).is_file() == bool(topic.group)
    if topic.source or topic.idea:
        assert (APP_FOLDER / "parsing" / topic.source).is_file()
    assert topic.has_steps or not topic.modes
    assert topic.takes is None or {topic.sample, topic.first_sample} <= topic.takes.samples.keys()


def test_two_pages_cannot_give_one_name_two_meanings():
    other = replace(PAGES["earley"], fields=(Number("detail"),))
    with pytest.raises(ValueError, match="Earley page has its own meaning for “detail”"):
        fields_of([PAGES["cky"], other])


def test_a_page_without_a_lesson_is_refused_and_not_narrated_as_another():
    with pytest.raises(InputError, match="Debugger page has no steps"):
        walk("debugger")


def test_finding_the_topics_loads_no_algorithm():
    code = "import sys, parsing.catalogue.fields; print('numba' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
