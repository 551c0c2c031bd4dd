"""The grammar and the sentence, which the phrase-structure pages and the debugger share."""

from collections.abc import Callable
from functools import lru_cache
from typing import Literal

import streamlit as st

from parsing import limits
from parsing.constituency.cky import CkyParses, cky_as_meant
from parsing.constituency.tables import tabulate
from parsing.debugging.diagnosis import diagnose
from parsing.files import split_words
from parsing.findings import Finding, InputError
from parsing.grammar.notation import read_grammar
from parsing.grammar.rules import Grammar, Weights
from parsing.lessons.wording import describe
from parsing.ui.bench import Bench
from parsing.ui.editor import Tone
from parsing.ui.notices import notice
from parsing.ui.source import Source, Text

SUITE = Text("suite")
_WEIGHTS = {
    "auto": "As the grammar says",
    "probability": "Probabilities, multiplied",
    "score": "Scores, added",
    "none": "Ignored",
}


def grammar_input(title: str, sample: str = "attachment") -> tuple[Bench, CkyParses]:
    """Draw the inputs and parse the sentence, or stop the page with the reason why not.

    `sample` is for a visitor who has no grammar yet.
    """
    bench, grammar = grammar_bench(title, sample, _editor)
    try:
        parses, adjustments = parse_sentence(grammar)
    except InputError as refusal:
        bench.stop(refusal)
    with bench.stage, st.container(horizontal=True, vertical_alignment="center"):
        if findings := diagnose(parses.chart):
            notice(f"No parse. {findings[0].message}", "error")
            st.page_link("pages/debugger.py", label="Debug it", icon=":material/build:")
        elif adjustments:
            notice(adjustments[0].message)
    return bench, parses


def grammar_bench(
    title: str, sample: str, editor: Callable[[Bench, Grammar | None], None], *, folds: bool = True
) -> tuple[Bench, Grammar]:
    """The toolbar and the editor. The page stops if the grammar cannot be read."""
    source = Source("grammar", sample, _take_sample)
    grammar, error = None, None
    try:
        grammar = _read(source.text, st.session_state.weights)
    except InputError as refusal:
        error = refusal
    own_sentence = source.sample and st.session_state.sentence not in source.sample.sentences
    bench = Bench(title, source, error, folds=folds, caption=not own_sentence)
    sentence = bench.fields.text_input(
        "Sentence",
        key="sentence",
        placeholder="A sentence, with spaces between its words",
        label_visibility="collapsed",
        persist_state="session",
    )
    if source.sample is None:
        st.session_state[f"inputs of {source.choice}"] = (
            sentence,
            SUITE.text,
            st.session_state.weights,
        )
    if bench.editor:
        with bench.editor:
            editor(bench, grammar)
    if grammar is None:
        bench.stop()
    return bench, grammar


def parse_sentence(grammar: Grammar) -> tuple[CkyParses, list[Finding]]:
    return _parse(grammar, split_words(st.session_state.sentence, limits.PAGE_WORDS))


def choose_parse(bench: Bench, parses: CkyParses) -> int:
    """The rank of a parse, from 1, if there is a choice."""
    if parses.count < 2:
        return 1
    ranks = range(1, int(min(parses.count, limits.PAGE_TREES)) + 1)
    return bench.options.selectbox(
        "Parse", ranks, format_func="Parse {}".format, label_visibility="collapsed", width=115
    )


def choose_weights() -> None:
    st.selectbox(
        "Weights",
        list(_WEIGHTS),
        format_func=_WEIGHTS.__getitem__,
        key="weights",
        persist_state="session",
    )


def _editor(bench: Bench, grammar: Grammar | None) -> None:
    source = bench.source
    notice("Rules such as S -> NP VP [0.5]. Ctrl+Enter applies them.", "plain")
    remarks: list[tuple[Tone, Finding]] = []
    if grammar:
        remarks += [("warning", remark) for remark in grammar.remarks]
        remarks += [("note", note) for note in grammar.notes]
    source.editor(bench.errors or remarks, 280)
    if grammar:
        notice(describe(grammar), "plain")
    with st.container(horizontal=True):
        choose_weights()
        if source.sample and source.sample.sentences[1:]:
            st.selectbox(
                "Example sentences",
                source.sample.sentences,
                index=None,
                key="example",
                placeholder="Choose one",
                on_change=_take_example,
            )
    source.uploader()


def _take_sample(source: Source) -> None:
    """The sentence, the suite and the reading of the weights go with their grammar."""
    state, sample = st.session_state, source.sample
    inputs = (
        (sample.sentences[0], sample.suite, "auto")
        if sample
        else state[f"inputs of {source.choice}"]
    )
    state.sentence, suite, state.weights = inputs
    SUITE.replace(suite)
    state.pop("suite_runs", None)
    state.pop("undo", None)


def _take_example() -> None:
    st.session_state.sentence = st.session_state.example or st.session_state.sentence


@lru_cache(maxsize=8)
def _read(text: str, weights: Weights | Literal["auto"]) -> Grammar:
    grammar = read_grammar(text, weights=None if weights == "auto" else weights)
    tabulate(grammar)  # refuses a cycle that gains, so that the editor can show where
    return grammar


_parse = lru_cache(maxsize=8)(cky_as_meant)
