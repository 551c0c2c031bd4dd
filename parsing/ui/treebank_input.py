"""Choosing or uploading a treebank, and waiting for what is learnt from it."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from parsing.support import limits, pacing
from parsing.support.findings import Finding, InputError
from parsing.teaching import treebanks
from parsing.trees.formats.reading import holds_phrases, tree_notations
from parsing.ui.edited_text import EditedText, line_input
from parsing.ui.editor import Tone
from parsing.ui.notation_menu import notation_menu
from parsing.ui.notices import notice
from parsing.ui.page import Page

_PHRASES = EditedText("own_phrases", "Phrase trees")
_DEPENDENCIES = EditedText("own_dependencies", "Dependency trees")
_LONGEST_EDITED = 300_000


def treebank_input(page: Page) -> treebanks.Corpus:
    """Draw the list of treebanks, with an editor for the user's own, and return the choice."""
    with page.options:
        page.select("Treebank", "bank", 165)
    if st.session_state.bank == "own":
        editing = page.options.toggle(
            "Files", value=True, key="bank_editing", persist_state="session"
        )
        if editing or not (_PHRASES.text.strip() or _DEPENDENCIES.text.strip()):
            with page.editor or page.open_editor(400):
                _editor()
    with waiting():
        return treebanks.corpus_of(page.view)


def _editor() -> None:
    notice("Penn brackets, CoNLL-U, or any other usual notation for trees.", "plain")
    _PHRASES.uploader("treebank", _take_upload)
    trees_editor(_PHRASES, 110)
    trees_editor(_DEPENDENCIES, 110)


def _take_upload(text: str) -> None:
    field = _PHRASES if holds_phrases(text) else _DEPENDENCIES
    field.replace(text)


def trees_editor(text: EditedText, height: int, *, with_notes: bool = True) -> None:
    """Show how many trees a text has, and its editor unless it is too long to edit."""
    findings, size = list[tuple[Tone, Finding]](), 0
    try:
        with waiting():
            if text.text.strip():
                treebank = treebanks.treebank_of(text.text)
                size = len(treebank)
                findings = [("note", note) for note in treebank.notes] if with_notes else []
    except InputError as refusal:
        findings = [("error", refusal.finding)]
    with st.container(horizontal=True, vertical_alignment="center"):
        notice(f"{text.label}: {size:,}" if size else text.label, "plain")
        if len(text.text) > _LONGEST_EDITED:
            st.button("Remove", key=f"remove {text.name}", on_click=text.replace, args=("",))
    if len(text.text) <= _LONGEST_EDITED:
        text.editor(findings, height)
    else:
        for tone, finding in findings:
            notice(str(finding), "error" if tone == "error" else "plain")
    notation_menu(text, tree_notations)


@contextmanager
def waiting() -> Iterator[None]:
    """Give the enclosed work the time limit of a training, and a progress bar if it is slow."""
    slot, due = st.empty(), time.monotonic() + 0.4

    def report(purpose: str, share: float) -> None:
        nonlocal due
        if time.monotonic() > due:
            slot.progress(share, f"{purpose[:1].upper()}{purpose[1:]}: {share:.0%}")
            due = time.monotonic() + 0.3

    with pacing.reported(report, limits.TRAINING_SECONDS):
        yield
    slot.empty()


def model_input(page: Page) -> treebanks.Corpus:
    """Draw the inputs of a dependency page that shows a trained model, and return its corpus."""
    with page.fields:
        line_input("Sentence", "words", "Any sentence. Write word/TAG to overrule the tagger.")
    return treebank_input(page)


def steps_switch(page: Page) -> None:
    """Offer to show a tree at once or step by step, unless Predict mode leaves no choice."""
    if page.view.text("mode") != "predict":
        page.choice("How to show it", "shown", st.container(width="content"))


def shows_steps(page: Page) -> bool:
    return page.view.text("mode") == "predict" or page.view.text("shown") == "steps"
