import base64
import json
import random
import zlib
from urllib.parse import parse_qsl

import pytest

from parsing import InputError
from parsing.catalogue import links
from parsing.catalogue.fields import CHOICES, FIELDS, NUMBERS
from parsing.catalogue.lessons import lesson, view_of
from parsing.catalogue.topics import PAGES
from parsing.support import limits
from parsing.support.paths import APP_FOLDER
from parsing.teaching import fields
from parsing.teaching.layout import Layout
from parsing.trace.trace import plain

FIXTURES = APP_FOLDER / "tests/fixtures"


def test_a_link_of_version_1_opens():
    view = links.read_link((FIXTURES / "link-1.txt").read_text("utf-8"))
    assert (view.page, view.step, view.text("detail")) == ("cky", 4, "cell")
    assert view.text("sentence") == "Eulen jagen Mäuse"
    assert lesson(view).trace.summary == "1 parse, sentence probability 0.24"


def test_a_saved_file_of_version_1_opens():
    view = links.read_file((FIXTURES / "saved-1.parsewalk.json").read_text("utf-8"))
    assert (view.page, view.moves, view.text("mode")) == ("transitions", (0, 1), "drive")
    assert view.text("system") == "arc-eager"
    assert lesson(view).trace.result.words == ("猫头鹰", "捉", "老鼠")


def test_every_field_and_value_of_version_1_is_still_there():
    kept = json.loads((FIXTURES / "fields-1.json").read_text("utf-8"))
    for page, names in kept["pages"].items():
        assert set(names) <= set(PAGES[page].stored)
    for name, values in kept["values"].items():
        assert [FIELDS[name].checked(value) for value in values] == values
        assert FIELDS[name].default == values[0]


@pytest.mark.parametrize("seed", range(60))
def test_any_view_comes_back_whole(seed):
    rng = random.Random(seed)
    page = rng.choice(list(PAGES))

    def value(name):
        if isinstance(FIELDS[name], fields.Text):
            return "".join(rng.choices('a →\n"\\&=%#+猫ש😀\t', k=rng.randint(0, 50)))
        if name in NUMBERS:
            return rng.randint(1, NUMBERS[name].most)
        return rng.choice(list(PAGES[page].modes if name == "mode" else CHOICES[name]))

    view = view_of(page, {name: value(name) for name in PAGES[page].stored}).at(7, (0, 2))
    assert links.read_file(links.write_file(view)) == view
    link = f"https://example.org/course/{page}?{links.write_query(view)}&step=7&moves=0-2"
    assert links.read_link(link) == view


def test_a_link_that_is_cut_or_changed_is_refused_or_the_same():
    view = view_of("cky", {})
    query = links.write_query(view)
    spoilt = [query[:end] for end in range(len(query))]
    spoilt += [f"{query[:at]}{new}{query[at + 1 :]}" for at in range(len(query)) for new in "Aé%"]
    refused = 0
    for text in spoilt:
        try:
            assert links.read_query("cky", dict(parse_qsl(text))) == view
        except InputError as error:
            refused += "link" in str(error)
    assert refused > 0.98 * len(spoilt)


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ({"v": "2", "s": links.pack({})}, "of version 2.*newer"),
        ({"v": "1", "s": links.pack([])}, "damaged"),
        ({"v": "1", "s": links.pack({"detail": "fine"})}, "“detail” must be split or cell"),
        ({"v": "1", "s": links.pack({"trees": True})}, "whole number"),
        ({"v": "1", "s": links.pack({"grammar": 3})}, "must be text"),
        ({"v": "1", "s": links.pack({"table": ""})}, "has no “table”"),
        ({"v": "1", "s": links.pack({"mode": "drive"})}, "modes watch, predict and fill"),
        ({"v": "1", "s": links.pack({}), "step": "-1"}, "step must be"),
        ({"v": "1", "s": links.pack({}), "moves": "1-x"}, "moves must be"),
        ({"v": "1", "s": "A" * 8001}, "limit of 8,000 characters"),
        ({"v": "1", "s": links.pack({"grammar": "a" * 4_000_000})}, "200,000 bytes when unpacked"),
        (
            {"v": "1", "s": base64.urlsafe_b64encode(zlib.compress(b"[" * 99999)).decode()},
            "damaged",
        ),
    ],
)
def test_a_bad_link_names_its_fault(query, message):
    with pytest.raises(InputError, match=message):
        links.read_query("cky", query)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("S -> 'a'", "not a view"),
        ('{"format": "parsewalk-view", "vers', "damaged"),
        ('{"format": "parsewalk-view", "version": 9}', "of version 9"),
        ('{"format": "parsewalk-view", "version": 1, "page": "cky"}', "no fields"),
        ('{"format": "parsewalk-view", "version": 1, "page": "cky", "fields": {}}', "its grammar"),
        ('{"format": "parsewalk-view", "version": 1, "page": [], "fields": {}}', "no page"),
    ],
)
def test_a_bad_file_names_its_fault(text, message):
    with pytest.raises(InputError, match=message):
        links.read_file(text)


def test_no_link_is_written_that_could_not_be_read():
    rng = random.Random(1)
    noise = "".join(rng.choices("abcdefghijklmnop", k=20_000))
    for grammar in (noise, "a" * 300_000, "\x01" * 90_000):
        assert links.write_query(view_of("cky", {"grammar": grammar})) is None
    query = links.write_query(view_of("cky", {"grammar": noise[:9000]}))
    assert 6000 < len(query) < limits.LINK.most


def test_fields_that_are_left_out_come_from_the_example():
    trace = lesson(view_of("cky", {"sentence": "we watched the barn"})).trace
    assert "1 parse" in plain(trace.steps[-1].text)


def test_the_layout_of_the_panels_is_kept_in_links_and_files():
    view = view_of("cky", {})._replace(layout=Layout(("code", "left-tree"), ("grammar",), "chart"))
    link = f"/cky?{links.write_query(view)}&hide=code,left-tree&show=grammar&max=chart"
    assert links.read_link(link) == view == links.read_file(links.write_file(view))


@pytest.mark.parametrize(
    ("layout", "message"),
    [
        ([], "layout must have"),
        ({"hide": 3}, "“hide” must name panels"),
        ({"show": ["<b>"]}, "“show” must name panels"),
        ({"max": "a,b"}, "Only one panel"),
    ],
)
def test_a_bad_layout_names_its_fault(layout, message):
    record = json.loads(links.write_file(view_of("cky", {}))) | {"layout": layout}
    with pytest.raises(InputError, match=message):
        links.read_file(json.dumps(record))
