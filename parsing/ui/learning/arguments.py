"""On the Treebank page: where a tree's traces lead, and who did what to whom."""

from collections.abc import Sequence

import streamlit as st

from parsing.trees.clauses import Node
from parsing.trees.predicates import Structure
from parsing.trees.referents import Referents
from parsing.trees.traces import Link
from parsing.ui.notices import table


def structure_tables(top: Node, structure: Structure) -> None:
    referents = Referents(top)
    if structure.predicates or referents.links:
        st.subheader("Predicates and traces", anchor=False)
    if structure.predicates:
        table(
            ("predicate and arguments", "modifiers", "how it was read"),
            ((str(p), "; ".join(p.modifiers), "; ".join(p.remarks)) for p in structure.predicates),
        )
    if referents.links:
        table(
            ("null element", "is", "antecedent", "stands for"),
            (_row(link, referents) for link in referents.links.values()),
        )


def _row(link: Link, referents: Referents) -> Sequence[str]:
    if link.antecedent:
        antecedent = link.antecedent.label + ", a guess: no index joins them" * link.guessed
    else:
        antecedent = "missing: no phrase has its index" if link.is_broken else "none"
    return link.null.word, link.meaning, antecedent, referents.words(link.null)
