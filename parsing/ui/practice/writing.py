"""The exercise in which the student writes a grammar, which the server grades."""

import streamlit as st

from parsing.lessons.grammar_writing.assignments import Assignment, Grade, assignment, grade
from parsing.support.findings import InputError
from parsing.teaching.grammars import grammar_of
from parsing.ui.edited_text import EditedText
from parsing.ui.notices import notice, table, verbatim
from parsing.ui.page import Page, narrated
from parsing.ui.practice.sentence_link import sentence_link

_ANSWER = EditedText("answer", "Your grammar")
_UNAIDED, _HELPED, _SHOWN = range(3)


def write_a_grammar(page: Page, name: str) -> int | None:
    """Show a writing exercise. Once it is finished, return how much help it took."""
    state = st.session_state
    task = assignment(state.level, state.number)
    page.bar_contents = narrated(page.view)[2]._replace(formats=("html", "worksheet"), plays=False)
    opening = (name, state.get("openings"))
    if state.get("writing", {}).get("opening") != opening:
        # The last answer stays as a start, and is graded once it is changed or checked.
        left_over = _ANSWER.text if "writing" in state else ""
        state.writing = {"opening": opening, "hints": 0, "help": _UNAIDED, "ungraded": left_over}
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


def leave_grammar() -> None:
    """Let the next writing exercise be a new attempt, even if it is the same one."""
    if "writing" in st.session_state:
        st.session_state.writing = {}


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
        if verdict.sentence is not None:
            sentence_link(_ANSWER.text, verdict.sentence)
    for hint in task.language.hints[:hints]:
        notice(f"Hint: {hint}")
    if hints > 2:
        verbatim(task.model)
