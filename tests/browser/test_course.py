"""The guided course and the glossary, as a student and a teacher use them."""

from pathlib import Path

from playwright.sync_api import expect

from parsing.catalogue.course.outline import course

LESSON = (Path(__file__).parents[1] / "fixtures" / "lesson-1.lesson.toml").read_bytes()


def test_the_first_lesson_is_taken_by_keyboard_and_the_home_page_shows_it(visit):
    app = visit("")
    page = app.page
    page.get_by_role("link", name="Start with “What is a parse tree?”").press("Enter")
    heading, tip = page.locator(".lesson-text h2"), page.get_by_role("tooltip")
    expect(heading).to_have_text("A sentence is more than a row")
    page.get_by_role("term").filter(has_text="part of speech").focus()
    expect(tip).to_contain_text("such as noun or verb")
    app.press("Escape")
    expect(tip).to_be_hidden()

    app.press("ArrowRight", 4)
    expect(app.sentence).to_have_text("“vole” is a noun (N).")
    app.press("ArrowRight", 5)  # the last two must not skip the question
    expect(app.sentence).to_contain_text("The next node is a verb phrase")
    app.button("hunt the").press("Enter")
    expect(app.feedback).to_contain_text("“vole” belongs to it as well")
    app.button("hunt the vole").press("Enter")
    app.press("ArrowRight")
    app.button("owls hunt the vole").press("Enter")
    app.press("ArrowRight")
    app.button("owls hunt").press("Enter")
    expect(page.locator(".verdict")).to_contain_text("Not yet. The lowest node")

    app.press("PageDown", 3)
    field = page.get_by_role("textbox", name="Brackets")
    field.fill("(S (N cats")
    field.press("Control+Enter")
    expect(page.locator(".own-inputs [role=alert]")).to_contain_text("bracket")
    app.open()
    expect(field).to_have_value("(S (N cats")
    field.fill("(S (N <i>cats</i>) (V purr))")
    field.press("Control+Enter")
    expect(app.sentence).to_contain_text("“<i>cats</i> purr”")
    app.press("PageDown")
    app.press("Enter")
    expect(heading).to_have_text("The problem: make it shorter")

    app.open(app.url)
    expect(page.locator(".where")).to_contain_text(f"1 of {len(course())} lessons finished")
    expect(page.locator(".chapters [aria-current]")).to_contain_text("Why parse?")


def test_a_teacher_opens_a_lesson_of_their_own_and_gets_its_link(visit):
    app = visit("course?lesson=nothing")
    problem = app.page.locator(".course > .lesson-problem")
    expect(problem).to_have_text("There is no lesson “nothing”.")
    app.button("For teachers").click()
    app.give_file("Open a lesson's file", LESSON.replace(b"\n", b"\r\n"))
    expect(app.page.locator(".lesson-text")).to_contain_text("<b>Nothing</b> else is markup.")
    app.button("For teachers").click()
    link = app.page.get_by_role("textbox", name="Link").input_value()

    student = visit(link.removeprefix(f"{app.url}/") + "&screen=2")
    expect(student.page.locator(".lesson-text h2")).to_have_text("The apex")
    expect(student.sentence).to_contain_text("go in cell")


def test_a_step_explains_its_terms_and_not_the_users_words(visit):
    app = visit("cky")
    app.page.evaluate(
        "parsewalk.player.interject(['A noun phrase is a phrase, as ', '“node”', ' is not.'], {})"
    )
    terms = app.sentence.get_by_role("term")
    expect(terms).to_have_text(["noun phrase", "phrase"])
    terms.last.hover()
    expect(app.page.get_by_role("tooltip")).to_contain_text("constituent: A run of words")

    app.open(f"{app.url}/glossary")
    app.page.get_by_role("textbox", name="Find a term").fill("Determ")
    expect(app.page.locator("dt").first).to_have_text("determiner")
