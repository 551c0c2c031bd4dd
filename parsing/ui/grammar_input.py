"""The grammar and the sentence, which the phrase-structure pages share."""

from functools import lru_cache
from typing import Literal

import streamlit as st

from parsing import limits
from parsing.constituency.cky import Parses, cky
from parsing.constituency.diagnosis import diagnose
from parsing.constituency.tables import tabulate
from parsing.files import split_words
from parsing.findings import InputError, counted
from parsing.grammar.notation import read_grammar
from parsing.grammar.rules import Grammar, Weights
from parsing.samples import Sample
from parsing.ui.bench import Bench, Source
from parsing.ui.notices import notice

_WEIGHTS: dict[str, str] = {
    "auto": "As the grammar says",
    "probability": "Probabilities, multiplied",
    "score": "Scores, added",
    "none": "Ignored",
}


def grammar_input(title: str) -> tuple[Bench, Parses]:
    """Draw the inputs and parse the sentence, or stop the page with the reason why not."""
    source = Source("grammar", "attachment", _take_sentence)
    grammar, error = None, None
    try:
        grammar = _read(source.text, st.session_state.weights)
    except InputError as refusal:
        error = refusal
    bench = Bench(title, source, error)
    sentence = bench.fields.text_input(
        "Sentence",
        key="sentence",
        placeholder="A sentence, with spaces between its words",
        label_visibility="collapsed",
        persist_state="session",
    )
    if source.sample is None:
        st.session_state.own_sentence = sentence
    if bench.editor:
        with bench.editor:
            _editor(source, grammar)
    if grammar is None:
        bench.stop()
    try:
        parses = _parse(grammar, split_words(sentence, limits.PAGE_WORDS))
    except InputError as refusal:
        bench.stop(refusal)
    with bench.stage, st.container():
        if findings := diagnose(parses.chart):
            notice(" ".join(["No parse.", *(finding.message for finding in findings[:3])]), "error")
    return bench, parses


def _editor(source: Source, grammar: Grammar | None) -> None:
    source.text_area("Rules such as `S -> NP VP [0.5]`. Ctrl+Enter applies them.")
    if grammar:
        rules = counted(len(grammar.rules), "rule")
        notice(f"{rules}, and the start symbol is {grammar.start}.", "plain")
        for remark in grammar.remarks[:3]:
            notice(str(remark))
    with st.container(horizontal=True):
        st.selectbox(
            "Weights",
            list(_WEIGHTS),
            format_func=_WEIGHTS.__getitem__,
            key="weights",
            persist_state="session",
        )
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


def _take_sentence(sample: Sample | None) -> None:
    st.session_state.sentence = sample.sentences[0] if sample else st.session_state.own_sentence
    st.session_state.weights = "auto"


def _take_example() -> None:
    st.session_state.sentence = st.session_state.example or st.session_state.sentence


@lru_cache(maxsize=8)
def _read(text: str, weights: Weights | Literal["auto"]) -> Grammar:
    grammar = read_grammar(text, weights=None if weights == "auto" else weights)
    tabulate(grammar)  # refuses a cycle that gains, so that the editor can show where
    return grammar


_parse = lru_cache(maxsize=8)(cky)
