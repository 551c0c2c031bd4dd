"""The grammar that is debugged, in whichever formalism. Each keeps its own, as on its page."""

from pathlib import PurePath

import streamlit as st

from parsing.catalogue.formalisms import debugged, formalism_in, page_for
from parsing.support.findings import InputError
from parsing.teaching.debugged import DebuggedFormalism, DebuggedRules
from parsing.teaching.samples import GRAMMAR_FILES, FileKind
from parsing.ui import session
from parsing.ui.debugger.grammar_editor import grammar_editor
from parsing.ui.grammar_input import grammar_toolbar
from parsing.ui.library_text import is_another_text
from parsing.ui.page import Page
from parsing.ui.source import Source, forget_debugging


def debugger_input(page: Page) -> DebuggedRules | DebuggedFormalism:
    """Draw the toolbar and the editor, and return the grammar. Stop if it cannot be read."""
    state, kind = st.session_state, session.debugged_kind()
    if state.get("last_debugged") != kind.name:
        state.last_debugged = kind.name
        forget_debugging()
    with page.toolbar:
        page.select("Formalism", "formalism", 140)
    source = page.source = DebuggedSource(kind)
    source.start((page_for(kind) if kind.formalism else page.topic).first_sample)
    if source.sample and source.sentence in source.sample.sentences:
        page.set_caption(source.sample.about)
    return grammar_toolbar(
        page, lambda text, weights: debugged(text, weights, kind), grammar_editor, folds=False
    )


class DebuggedSource(Source):
    """A grammar of another formalism that is pasted or uploaded here leaves this one as it is."""

    def typed(self, text: str) -> None:
        is_pasted = "\n" in text.strip() and (
            not self.text.strip() or is_another_text(self.text, text)
        )
        if is_pasted:
            st.session_state.earlier_sentence = self.sentence
        if is_pasted and (other := self._hand_over(text)):
            if not other.entry and not other.sample:
                other.keep()
        else:
            super().typed(text)

    def uploaded(self, file_name: str, text: str) -> None:
        st.session_state.earlier_sentence = self.sentence
        if other := self._hand_over(text, PurePath(file_name).suffix):
            other.uploaded(file_name, text)
        else:
            super().uploaded(file_name, text)

    def _hand_over(self, text: str, suffix: str = "") -> Source | None:
        """If a text belongs to another formalism, go to it there, and return that source."""
        kind = self._kind_of(text, suffix)
        if kind is self.kind:
            return None
        other = Source(kind)
        other.adopt(text)
        if not other.sentence:
            other.sentence = self.sentence
        session.set_debugged_kind(kind)
        return other

    def _kind_of(self, text: str, suffix: str) -> FileKind:
        """Return the kind that a text shows itself to be, or else the present one."""
        if kind := formalism_in(text, suffix):
            return kind
        if not self.kind.recogniser:
            return self.kind
        try:
            GRAMMAR_FILES.check(text)
        except InputError:
            return self.kind
        return GRAMMAR_FILES
