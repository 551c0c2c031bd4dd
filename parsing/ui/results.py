"""What stands under the player: the finished trees."""

import streamlit as st

from parsing import limits
from parsing.constituency.cky import Parses, cky
from parsing.constituency.kbest import Parse
from parsing.dependency.comparison import compare
from parsing.dependency.eisner import EisnerChart
from parsing.dependency.spanning import SpanningTree
from parsing.drawing.arcs import draw_arcs
from parsing.drawing.forest import draw_tree
from parsing.grammar.notation import read_grammar
from parsing.grammar.rules import Grammar
from parsing.lessons.trace import Role
from parsing.lessons.wording import summarise
from parsing.numerals import show_score
from parsing.samples import samples
from parsing.trees.dependency import arcs_of, word_names
from parsing.ui.component import Card, gallery
from parsing.ui.notices import notice, refusals


@st.fragment
def best_trees(parses: Parses) -> None:
    if not parses:
        return
    grammar = parses.chart.grammar
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.container(gap=None):
            st.subheader(
                "The trees" if grammar.weights == "none" else "The best trees", anchor=False
            )
            notice(f"{summarise(parses)}.", "plain")
        k = st.number_input(
            "Trees to show", 1, limits.PAGE_TREES, 3, key="k", width=160, persist_state="session"
        )
    with refusals():
        best = parses.best(k)
        gallery(_cards(grammar, best), "trees")
        st.code("\n".join(str(parse.tree) for parse in best), language=None)


def sample_trees(name: str) -> None:
    sample = samples("grammar")[name]
    grammar = read_grammar(sample.text)
    gallery(_cards(grammar, cky(grammar, sample.sentences[0]).best(2)), "trees")


def _cards(grammar: Grammar, best: list[Parse]) -> list[Card]:
    cards = []
    for rank, parse in enumerate(best, 1):
        weight = grammar.show(parse.log_weight)
        caption = f"Parse {rank}" + f", {grammar.weights} {weight}" * bool(weight)
        cards.append(Card(caption, draw_tree(parse.tree)))
    return cards


def both_decoders(projective: EisnerChart, free: SpanningTree) -> None:
    """The two algorithms' trees, with the arcs marked in which they differ."""
    verdict, reason = compare(projective, free)
    st.subheader(verdict, anchor=False)
    notice(reason, "plain")
    scores, cards = free.scores, []
    for name, tree, other in (("Eisner", projective, free), ("Spanning tree", free, projective)):
        if tree.heads:
            arcs = arcs_of(tree.heads)
            drawing = draw_arcs(
                word_names(scores.words), {a: show_score(scores.matrix[a]) for a in arcs}
            )
            shared = arcs_of(other.heads or tree.heads)
            marks: dict[str, Role] = {f"a{arc[1]}": "built" for arc in arcs if arc not in shared}
            cards.append(Card(f"{name}, score {show_score(tree.score)}", drawing, marks))
    gallery(cards, "decoders")
