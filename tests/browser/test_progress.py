"""Follow the suggestions, and take a list from the teacher to a student and back."""

import csv
import json

from playwright.sync_api import expect

from parsing.catalogue.lessons import lesson, view_of
from tests.browser.driver import path_of
from tests.browser.test_practice import pose, solve
from tests.lessons.replay import questions


def asked(level, number):
    fields = {"kind": "projectivity", "level": level, "number": number}
    return questions(lesson(view_of("practice", fields)).trace)


def give_up(app, level, number):
    for question in asked(level, number):
        pose(app, question)
        for label in ["Hint", *["Another hint"] * (len(question.hints) - 1), "Answer"]:
            app.button(label).click()


def press(app, button):
    app.settle()
    with app.rerun():
        app.button(button).click()


def test_the_suggestion_goes_up_a_level_and_brings_back_a_miss(visit):
    app = visit(path_of("practice", kind="projectivity"))
    row = app.page.locator(".next-step")
    give_up(app, 1, 1)
    expect(row).to_contain_text("Finished. You needed help")
    for number in (2, 3):
        press(app, "Next exercise")
        solve(app, asked(1, number))
    expect(row).to_contain_text("so go up a level")
    expect(row).to_be_in_viewport(ratio=1)
    press(app, "Go to: Is it projective?, level 2, exercise 1")
    solve(app, asked(2, 1))
    press(app, "Again: Is it projective?, level 1, exercise 1")
    solve(app, asked(1, 1))
    expect(app.button("Go to: Is it projective?, level 2, exercise 2")).to_be_visible()
    expect(app.page.get_by_text("To try again")).to_be_hidden()
    kept = json.loads(app.page.evaluate("localStorage['parsewalk-progress']"))
    attempts = kept["exercises"]["projectivity/1/1"]["attempts"]
    assert [attempt["outcome"] for attempt in attempts] == ["shown", "unaided"]


def test_a_list_goes_from_the_teacher_to_a_student_and_its_results_come_back(visit):
    teacher, name = visit("practice"), "<b>Week</b> *3*"
    teacher.button("Lists").click()
    teacher.button("New list").click()
    teacher.page.keyboard.type(name)
    teacher.page.get_by_label("Kind to add").select_option("projectivity")
    teacher.press("Tab", 3)
    teacher.page.keyboard.type("1 - 2, 5, 9")
    teacher.press("Enter")
    teacher.button("Move up: Is it projective?, level 1, exercise 5").click()
    teacher.button("Remove: Is it projective?, level 1, exercise 9").click()
    teacher.open()
    teacher.button("Lists").click()
    teacher.button(f"Edit or share: {name}").click()
    link = teacher.page.get_by_role("textbox", name="Link").input_value()
    assert "/practice?list=1&exercises=projectivity/1/5,projectivity/1/1-2&name=" in link

    student = visit(link.removeprefix(f"{teacher.url}/"))
    expect(student.page.get_by_role("dialog", name=name)).to_contain_text("0 of 3 done")
    press(student, "Start")
    solve(student, asked(1, 5))
    press(student, "Next exercise")
    student.open()
    expect(student.page.locator(".next-step")).to_contain_text("number 2 of the list, with 1 of 3")
    student.button("Show the list").click()
    student.page.get_by_label("Your name").fill("=Student A")
    with student.page.expect_download() as started:
        student.button("Save results").click()
    saved = started.value.path().read_bytes()
    rows = csv.DictReader(saved.decode("utf-8-sig").splitlines())
    assert [(row["student"], row["number"], row["outcome"]) for row in rows] == [
        ("'=Student A", "5", "unaided"),
        ("'=Student A", "1", "not done"),
        ("'=Student A", "2", "not done"),
    ]

    teacher.button("All lists").click()
    teacher.button("Students' results").click()
    teacher.give_file("Load results", saved)
    expect(teacher.page.get_by_role("row", name="=Student A")).to_contain_text("1 of 3")
    as_excel_saves_it = saved.decode("utf-8-sig").replace("'=Student A", "Zoë").encode("cp1252")
    teacher.give_file("Load results", as_excel_saves_it)
    expect(teacher.page.get_by_role("row", name="Zoë")).to_contain_text("1 of 3")
