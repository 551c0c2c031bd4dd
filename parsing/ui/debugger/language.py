"""The grammar from the other side: the sentences that it makes, and how it was understood."""

from functools import lru_cache

import streamlit as st

from parsing import limits
from parsing.debugging.generation import sampled_sentences, shortest_sentences
from parsing.findings import counted
from parsing.grammar.rules import Grammar
from parsing.lessons.wording import describe
from parsing.ui.grammar_input import SUITE
from parsing.ui.notices import notice, rule_row
from parsing.ui.results import grammar_listing

_shortest = lru_cache(maxsize=8)(shortest_sentences)
_sampled = lru_cache(maxsize=8)(sampled_sentences)


def generate(grammar: Grammar) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        order = st.segmented_control(
            "Order", ["Shortest first", "Sampled"], default="Shortest first", required=True
        )
        most = st.number_input("Sentences", 1, limits.GENERATED, 10, width=130)
        seed = st.number_input("Seed", 1, width=130) if order == "Sampled" else None
    sentences = _shortest(grammar, most) if seed is None else _sampled(grammar, most, seed)
    short = f"Only {counted(len(sentences), 'sentence')} could be made. " * (len(sentences) < most)
    notice(f"{short}A sentence that should not be here can go into the suite with a *.", "plain")
    with st.container(gap="xxsmall"):
        for index, words in enumerate(sentences):
            line = f"*{' '.join(words)}"
            with st.container(horizontal=True, vertical_alignment="center"):
                listed = line in SUITE.text.split("\n")
                st.button(
                    "Should not parse",
                    key=f"star {index}",
                    on_click=_star,
                    args=(line,),
                    disabled=listed,
                )
                rule_row(" ".join(words) or "ε")


def _star(line: str) -> None:
    SUITE.replace("\n".join(filter(None, (SUITE.text.rstrip("\n"), line))) + "\n")


def understood(grammar: Grammar) -> None:
    notice(f"{describe(grammar)} Words are in quotes.", "plain")
    for note in grammar.notes:
        notice(note.message)
    grammar_listing(grammar, "understood.cfg")
