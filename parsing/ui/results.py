"""What stands under the player: the finished trees."""

import streamlit as st

from parsing.catalogue.topics import samples
from parsing.constituency.cky.parser import CkyParses, cky
from parsing.constituency.kbest import Parse
from parsing.dependency.comparison import compare
from parsing.dependency.eisner.chart import EisnerChart
from parsing.dependency.spanning_tree.tree import SpanningTree
from parsing.grammar.formats.reading import read_grammar
from parsing.grammar.printing import write_grammar
from parsing.grammar.rules import Grammar
from parsing.support import limits
from parsing.support.numerals import show_score
from parsing.trace.drawing.forest import draw_tree
from parsing.trace.wording import summarise
from parsing.ui.cards import parse_caption, scored_tree_card
from parsing.ui.component import Card, gallery
from parsing.ui.notices import notice, verbatim


def best_trees(parses: CkyParses) -> None:
    if not parses:
        return
    grammar = parses.chart.grammar
    title = "The trees" if grammar.weights == "none" else "The best trees"
    k = trees_wanted(title, f"{summarise(parses)}.")
    best = parses.best(k)
    gallery(_cards(grammar, best), "trees")
    verbatim("\n".join(str(parse.tree) for parse in best))


def trees_wanted(title: str, remark: str) -> int:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.container(gap=None):
            st.subheader(title, anchor=False)
            notice(remark, "plain")
        return st.number_input(
            "Trees to show", 1, limits.PAGE_TREES, key="trees", width=160, persist_state="session"
        )


def sample_trees(name: str) -> None:
    sample = samples("grammar")[name]
    grammar = read_grammar(sample.text)
    cards = _cards(grammar, cky(grammar, sample.sentences[0]).best(2))
    gallery([card._replace(height=230) for card in cards], "trees")


def _cards(grammar: Grammar, best: list[Parse]) -> list[Card]:
    return [
        Card(parse_caption(grammar, rank, parse), draw_tree(parse.tree), height=380)
        for rank, parse in enumerate(best, 1)
    ]


def grammar_listing(grammar: Grammar, file_name: str) -> None:
    text = write_grammar(grammar)
    lines = text.splitlines()
    shown = lines[: limits.PAGE_RULES]
    if len(lines) > len(shown):
        shown.append(f"# and {len(lines) - len(shown):,} more lines")
    st.code("\n".join(shown), language=None, height=min(380, 23 * len(lines) + 50))
    st.download_button(
        "Download this grammar", text, file_name, "text/plain", icon=":material/download:"
    )


def both_decoders(projective: EisnerChart, free: SpanningTree) -> None:
    """Show the two algorithms' trees, with the arcs marked in which they differ."""
    verdict, reason = compare(projective, free)
    st.subheader(verdict, anchor=False)
    notice(reason, "plain")
    cards = []
    for name, tree, other in (("Eisner", projective, free), ("Spanning tree", free, projective)):
        if heads := tree.heads:
            caption = f"{name}, score {show_score(tree.score)}"
            cards.append(scored_tree_card(caption, free.scores, heads, other.heads or heads))
    gallery(cards, "decoders")
