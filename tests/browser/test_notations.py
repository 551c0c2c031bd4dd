"""Files in other notations on the pages, and the menu that chooses a notation."""

import io

import numpy as np
from playwright.sync_api import expect


def test_the_menu_chooses_a_notation_and_a_link_keeps_it(visit):
    app = visit("cky")
    app.type_text("S -> ab | ba\n")
    app.type_sentence("ab")
    expect(app.page.get_by_text("It could also be rules with one letter a symbol")).to_be_visible()
    expect(app.panel("chart")).not_to_contain_text("0–2")

    app.choose("Notation of the grammar", "letters:")
    expect(app.editor).to_have_value("S -> ab | ba\n# notation: letters\n")
    other = visit(app.link().removeprefix(f"{app.url}/"))
    for each in (app, other):
        expect(each.panel("chart")).to_contain_text("0–2")

    app.choose("Notation of the grammar", "automatic")
    expect(app.editor).to_have_value("S -> ab | ba\n")


def test_a_feature_grammar_on_a_plain_page_is_taken_to_its_own(visit):
    app = visit("earley")
    app.upload("foxes.pl", b"s --> n(N), v(N).\nn(sg) --> [fox].\nv(sg) --> [runs].\n")
    app.type_sentence("fox runs")
    app.click("Open it on the Features page")
    expect(app.page.get_by_role("heading", level=1)).to_have_text("Features")
    expect(app.panel("entries")).to_contain_text("runs")
    app.press("End")
    expect(app.summary).to_contain_text("1 parse")


def test_an_array_of_numpy_can_be_uploaded_and_then_edited(visit):
    app, file = visit("spanning_tree"), io.BytesIO()
    np.save(file, [[0, 2, 9], [0, 0, 3], [0, 8, 0]])
    app.upload("scores.npy", file.getvalue())
    expect(app.page.get_by_text("Read as a matrix with a row for each head")).to_be_visible()
    app.choose("Notation of the table", "matrix:")
    app.type_sentence("hens cluck")
    assert "notation" not in app.editor.input_value()
    expect(app.page.get_by_role("combobox", name="Notation of the table")).to_have_value(
        "Notation: automatic (csv)"
    )
