"""Endless exercises, with the student's progress under them."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from parsing.catalogue.fields import CHOICES, NUMBERS
from parsing.lessons.grammar_writing.assignments import Assignment, Grade, assignment, grade
from parsing.support.findings import InputError
from parsing.teaching.grammars import grammar_of
from parsing.ui import session
from parsing.ui.component import Component, mount
from parsing.ui.edited_text import EditedText
from parsing.ui.frame import frame
from parsing.ui.notices import notice, table, verbatim
from parsing.ui.page import Page, narrated

_PROGRESS = Component(
    "progress",
    ("dom.js", "theme.css"),
    ("files.js", "progress_store.js", "progress.js", "progress.css"),
)

_ANSWER = EditedText("answer", "Your grammar")
_UNAIDED, _HELPED, _SHOWN = range(3)


def choose_exercise(page: Page) -> str:
    """Draw the toolbar, and return the exercise's name in the student's progress."""
    state, most = st.session_state, NUMBERS["number"].most
    with page.toolbar:
        page.select("Kind of exercise", "kind", 215, on_change=_go_on)
        st.segmented_control(
            "Level",
            (1, 2, 3),
            required=True,
            format_func="Level {}".format,
            key="level",
            on_change=_go_on,
            label_visibility="collapsed",
            persist_state="session",
        )
        page.number("Exercise", "number")
        st.button("Next exercise", on_click=lambda: state.update(number=state.number % most + 1))
    return f"{state.kind}/{state.level}/{state.number}"


def _go_on() -> None:
    state = st.session_state
    state.number = state.get("first_undone", {}).get(f"{state.kind}/{state.level}", 1)


def write_a_grammar(page: Page, name: str) -> int | None:
    """Show a writing exercise. Once it is finished, return how much help it took."""
    state = st.session_state
    task = assignment(state.level, state.number)
    page.bar_contents = narrated(page.view)[2]._replace(formats=("html", "worksheet"), plays=False)
    if state.get("writing", {}).get("name") != name:
        # The last answer stays as a start, and is graded once it is changed or checked.
        left_over = _ANSWER.text if "writing" in state else ""
        state.writing = {"name": name, "hints": 0, "help": _UNAIDED, "ungraded": left_over}
    work, verdict, error = state.writing, None, None
    try:
        if _ANSWER.text.strip() and _ANSWER.text != work["ungraded"]:
            verdict = grade(task, grammar_of(_ANSWER.text, "none"))
    except InputError as refusal:
        error = refusal
    if verdict and not verdict.passed:
        work["help"] = max(work["help"], _HELPED)

    with page.open_editor(470):
        notice("Rules such as S -> NP 'sleep'. The first rule's left side is the start.", "plain")
        _ANSWER.editor([("error", error.finding)] if error else [], 330)
        with st.container(horizontal=True):
            st.button("Check", type="primary", on_click=lambda: work.update(ungraded=""))
            label = ("Hint", "Another hint", "Answer")[min(work["hints"], 2)]
            st.button(label, key="hint", on_click=_hint, disabled=work["hints"] > 2)
    _show(task, verdict, work["hints"])
    return int(work["help"]) if (verdict and verdict.passed) or work["help"] == _SHOWN else None


def _hint() -> None:
    work = st.session_state.writing
    work["hints"] += 1
    work["help"] = _SHOWN if work["hints"] > 2 else _HELPED


def _show(task: Assignment, verdict: Grade | None, hints: int) -> None:
    notice(task.task, "task")
    outcomes = verdict.parses if verdict else [None] * len(task.shown)
    rows = []
    for (words, wanted), parses in zip(task.shown, outcomes, strict=True):
        mark = "✓ does" if parses == wanted else "✗ does not"
        rows.append(("accept" if wanted else "reject", " ".join(words), mark if verdict else ""))
    table(("must", "sentence", "your grammar"), rows)
    if verdict:
        notice(verdict.feedback, "success" if verdict.passed else "error")
    for hint in task.language.hints[:hints]:
        notice(f"Hint: {hint}")
    if hints > 2:
        verbatim(task.model)


def progress(name: str, finished: int | None) -> None:
    data = {"kinds": list(CHOICES["kind"].items()), "exercise": name, "finished": finished}
    mount(_PROGRESS, data | {"session": session.token()}, next=_resume)


def _resume(record: Mapping[str, Any]) -> None:
    """A student who comes back, and not by a link, goes on from the first exercise not done."""
    state, most = st.session_state, NUMBERS["number"].most
    state.first_undone = {
        k: n for k, n in record["next"].items() if type(n) is int and 0 < n <= most
    }
    if record["arriving"] and not (state.arrival or state.get("restored")) and state.number == 1:
        _go_on()


with frame("practice") as page:
    name, finished = choose_exercise(page), None
    if page.view.text("kind") == "grammar":
        finished = write_a_grammar(page, name)
    else:
        page.play(name)
    with page.footer:
        progress(name, finished)
