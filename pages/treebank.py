"""Browse, search and convert a treebank."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from parsing.catalogue.fields import CHOICES
from parsing.constituency.derivations import rule_at
from parsing.dependency.projectivity import gaps
from parsing.grammar.printing import write_rule
from parsing.learning.statistics import (
    Query,
    matching_nodes,
    matching_words,
    read_query,
    statistics,
)
from parsing.lessons.treebank.selection import matching_trees, shown_treebank
from parsing.support import limits
from parsing.support.findings import counted, quote, shorten
from parsing.teaching.treebanks import Corpus
from parsing.trace.trace import Role
from parsing.trees.clauses import Node, nodes_of, with_nulls
from parsing.trees.dependency import DependencyTree, show_arc, word_names
from parsing.trees.formats.columns import write_conllu
from parsing.trees.heads import to_dependencies, to_phrases
from parsing.trees.penn import tagged_words
from parsing.trees.phrase import Tree
from parsing.trees.predicates import Structure, structure_of
from parsing.trees.referents import Referents
from parsing.trees.traces import Link, links_of
from parsing.trees.treebank import Treebank
from parsing.ui.cards import arcs_card, phrase_card
from parsing.ui.component import gallery
from parsing.ui.edited_text import line_input
from parsing.ui.frame import frame
from parsing.ui.notices import notice, refusals, table, verbatim
from parsing.ui.page import Page
from parsing.ui.treebank_input import shows_steps, steps_switch, treebank_input, waiting


def browse(page: Page, corpus: Corpus) -> None:
    if corpus.phrase_treebank and corpus.dependency_bank:
        page.choice("Kind of tree", "structure")
    treebank = shown_treebank(corpus, st.session_state.structure)
    with waiting():
        found = statistics(treebank)
    figures = found.figures
    caption = f"{counted(len(treebank), 'sentence')} of {counted(figures['words'], 'word')}"
    caption += ", written and labelled by a model." if corpus.is_sample else "."
    if treebank.dependencies:
        caption += (
            f" Non-projective: {counted(figures['nonprojective_arcs'], 'arc')}, in "
            f"{counted(len(found.crossing), 'sentence')}."
        )
    page.set_caption(caption)

    query = read_query(st.session_state.query)
    with st.container(horizontal=True, vertical_alignment="center"):
        _offer_narrowing(page, "crossing" if treebank.dependencies else "traces")
        with waiting():
            indices = matching_trees(treebank, page.view)
        number = page.number("Tree", "match", len(indices)) if indices else 0
        notice(f"of {len(indices):,}" if indices else "No tree matches.", "plain")
        steps_switch(page)
    if indices and shows_steps(page):
        with refusals():
            page.play()
    elif indices:
        index = indices[number - 1]
        where = f"Sentence {index + 1:,}"
        if not corpus.is_sample:
            where += f", line {treebank.lines[index]}"
        if treebank.phrases:
            _phrase_tree(where, treebank.phrases[index], query)
        else:
            _dependency_tree(where, treebank.dependencies[index], query)
    _rules(treebank)
    _downloads(treebank)


def _offer_narrowing(page: Page, choice: str) -> None:
    """Offer this kind of tree's one way to narrow the list."""
    if st.session_state.only not in ("all", choice):
        st.session_state.only = "all"
    labels = {value: CHOICES["only"][value] for value in ("all", choice)}
    page.choice("Which trees", "only", st.container(width="content"), labels)


def _phrase_tree(where: str, tree: Tree, query: Query | None) -> None:
    if not tagged_words(with_nulls(tree)):
        notice(f"{where} has no words.")
        return
    matches = matching_nodes(tree, query) if query else []
    roles: dict[int, Role] = {id(node): "built" for node in matches}
    limits.PICTURE.check(sum(1 for _ in tree.bottom_up()), "The tree")
    top, headline = nodes_of(tree), st.container()
    gallery([phrase_card(where, tree, roles, 460, links_of(top))], "tree")
    with refusals():
        structure = structure_of(top)
        if structure.outermost:
            with headline:
                notice(shorten(";  ".join(map(str, structure.outermost)), 200), "task")
        structure_tables(top, structure)
    st.subheader("As dependencies, by head rules", anchor=False)
    converted, choices = to_dependencies(with_nulls(tree))
    gallery(
        [arcs_card("Each word depends on the head of the phrase above its own", converted)],
        "converted",
    )
    table(("rule, with * on its head", "because it is", "head word"), choices)


def _dependency_tree(where: str, tree: DependencyTree, query: Query | None) -> None:
    broken, names = gaps(tree.heads), word_names(tree.words)
    matches = matching_words(tree, query) if query else []
    marks: dict[str, Role] = {f"w{word}": "built" for word in matches}
    marks |= {f"a{word}": "rejected" for _, word in broken}
    caption = f"{where}. Dashed arcs are non-projective." if broken else where
    gallery([arcs_card(caption, tree, marks)], "tree")
    st.subheader("As a grammar with marked heads", anchor=False)
    for arc, stray in list(broken.items())[:3]:
        notice(
            f"There is none. The phrase of {quote(names[arc[0]])} would have to reach "
            f"{quote(names[arc[1]])}, for the arc {show_arc(names, arc)}, and leave out "
            f"{quote(names[stray])}, which lies between. A rule's children leave no gaps."
        )
    if not broken:
        phrases = to_phrases(tree)
        gallery(
            [
                phrase_card(
                    "A phrase for each word with dependents, and * on its head", phrases, height=340
                )
            ],
            "converted",
        )
        rules = (rule_at(node) for node in phrases.bottom_up() if isinstance(node, Tree))
        lines = dict.fromkeys(
            write_rule(replace(rule, lhs=rule.lhs.removesuffix("*"))) for rule in rules
        )
        verbatim("\n".join(reversed(lines)))


def _rules(treebank: Treebank) -> None:
    rules = statistics(treebank).rules
    once = sum(count == 1 for count in rules.values())
    st.subheader("The commonest rules" if treebank.phrases else "The commonest arcs", anchor=False)
    notice(f"There are {len(rules):,} kinds, of which {once:,} are seen only once.", "plain")
    commonest = rules.most_common(limits.PAGE_RULES)
    table(
        ("", "count", ""),
        (
            (shorten(rule, 80), f"{n:,}", "█" * max(1, 24 * n // commonest[0][1]))
            for rule, n in commonest
        ),
    )


def _downloads(treebank: Treebank) -> None:
    def columns() -> str:
        trees = treebank.dependencies or Corpus(treebank, None).dependencies.dependencies
        return "".join(map(write_conllu, trees))

    with st.container(horizontal=True):
        if treebank.phrases:
            st.download_button(
                "Download as brackets",
                lambda: "".join(f"{t}\n" for t in treebank.phrases),
                "treebank.ptb",
                "text/plain",
            )
        st.download_button("Download as CoNLL-U", columns, "treebank.conllu", "text/plain")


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
        antecedent = link.antecedent.label
        if link.guessed:
            antecedent += ", a guess: no index joins them"
    else:
        antecedent = "missing: no phrase has its index" if link.is_broken else "none"
    return link.null.word, link.meaning, antecedent, referents.words(link.null)


with frame("treebank") as page:
    with page.toolbar:
        line_input("Search", "query", "Search for a word or a label, VP < PP, or NP -> DT NN")
    browse(page, treebank_input(page))
