"""The range of steps in the Export dialog."""

import io

from playwright.sync_api import expect
from pypdf import PdfReader

from parsing import walk
from tests.browser.driver import path_of


def test_the_dialog_exports_a_range_and_explains_a_bad_one(visit):
    app = visit(path_of("transitions"))
    app.button("Export").click()
    first, last = app.page.get_by_label("From step"), app.page.get_by_label("to step")
    first.fill("5")
    last.fill("3")
    app.button("PDF slides").click()
    expect(app.page.locator("dialog[open]").get_by_role("status")).to_contain_text("backwards")

    last.fill("7")
    files = {}
    for label in ("PDF slides", "Beamer overlays"):
        with app.page.expect_download() as started:
            app.button(label).click()
        files[started.value.suggested_filename] = started.value.path().read_bytes()
    (pdf_name, pdf), (_, beamer) = files.items()
    assert pdf_name.endswith("-steps-5-7.pdf")
    assert len(PdfReader(io.BytesIO(pdf)).pages) == 3
    assert beamer == walk("transitions").export("beamer", steps="5-7")
