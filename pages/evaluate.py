"""Score parsers against gold trees."""

from collections import Counter

import streamlit as st

from parsing.learning.evaluation import FIGURE_NAMES, Scored, Verdict, scored_nodes
from parsing.lessons.evaluate.comparison import FILES, Comparison, System, comparison_of
from parsing.support.numerals import show_figure
from parsing.trace.trace import Role
from parsing.trees.dependency import DependencyTree
from parsing.trees.penn import stripped_tree
from parsing.trees.phrase import Tree
from parsing.ui.cards import arcs_card, phrase_card
from parsing.ui.component import Card, gallery
from parsing.ui.edited_text import EditedText
from parsing.ui.frame import frame
from parsing.ui.notices import notice, refusals, table
from parsing.ui.page import Page
from parsing.ui.treebank_input import (
    shows_steps,
    steps_switch,
    treebank_input,
    trees_editor,
    waiting,
)


def show_scores(page: Page, systems: str) -> None:
    if systems == "files":
        with page.open_editor(400):
            for text in (EditedText(name, label) for name, label in FILES.items()):
                trees_editor(text, 70, with_notes=False)  # they stand under the scores
                text.uploader("treebank")
    else:
        caption = (
            "Two models learn from nine tenths of the treebank, and parse the rest with its tags."
        )
        if treebank_input(page).is_sample:
            caption += " With so few sentences, both are toys."
        page.set_caption(caption)
    with page.options:
        page.number("Words at most", "longest")
    with waiting():
        comparison = comparison_of(page.view)
    # The steps need the whole screen, so then the figures go under them.
    with page.footer if shows_steps(page) else st.container(gap="xsmall"):
        _figures(comparison)
    with refusals():
        _differences(page, comparison)
    with page.footer:
        _labels(comparison.systems)


def _figures(comparison: Comparison) -> None:
    figures = [system.scores.figures() for system in comparison.systems]
    table(
        ("", *(FIGURE_NAMES[name] for name in figures[0])),
        [
            (system.name, *(show_figure(value, name) for name, value in own.items()))
            for system, own in zip(comparison.systems, figures, strict=True)
        ],
    )
    for note in comparison.notes():
        notice(note)
    if (chance := comparison.p_value) is not None:
        verdict = "is unlikely to be luck" if chance < 0.05 else "could well be luck"
        measure = "F1" if comparison.gold.phrases else "LAS"
        notice(
            f"The difference in {measure} {verdict}: a paired permutation test gives p = "
            f"{chance:.3g}."
        )


def _differences(page: Page, comparison: Comparison) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        system = comparison.systems[0]
        if len(comparison.systems) > 1:
            labels = dict(
                zip(("first", "second"), (s.name for s in comparison.systems), strict=True)
            )
            place = st.container(width="content")
            if page.choice("System", "judged", place, labels) == "second":
                system = comparison.systems[1]
        if not (wrong := [scored for scored in system.scores.sentences if not scored.exact]):
            notice("Every parse is right.", "success")
            return
        scored = wrong[page.number("Wrong parse", "match", len(wrong)) - 1]
        notice(f"of {len(wrong):,}", "plain")
        steps_switch(page)
    if shows_steps(page):
        page.play()
        return
    notice(_tally(scored, system.scores.phrases), "plain")
    index = scored.number - 1
    if comparison.gold.phrases:
        cards = _phrase_cards(
            comparison.gold.phrases[index], system.parses.phrases[index], system.name
        )
    else:
        cards = _arc_cards(comparison.gold.dependencies[index], scored, system)
    gallery(cards, "differences")


def _tally(scored: Scored, phrases: bool) -> str:
    matched, gold, given = (own.total() for own in (scored.matched, scored.gold, scored.proposed))
    if not phrases:
        return (
            f"Sentence {scored.number} has {scored.found} of {gold} heads right, {matched} with "
            "their labels."
        )
    if not scored.parsed:
        return f"Sentence {scored.number} has {gold} gold brackets, and got no parse."
    return (
        f"Sentence {scored.number} has {gold} gold brackets. The parse proposes {given}, of which "
        f"{matched} are right and {scored.crossing} cross a gold one."
    )


def _phrase_cards(gold: Tree, predicted: Tree, name: str) -> list[Card]:
    trees = stripped_tree(gold), stripped_tree(predicted)
    found = scored_nodes(*trees)
    sides: tuple[tuple[str, Role], ...] = (
        ("Gold, with what was missed", "best"),
        (f"{name}, with what is wrong", "rejected"),
    )
    cards = []
    for (caption, role), tree, own, other in zip(sides, trees, found, found[::-1], strict=True):
        spare, roles = Counter(bracket for _, bracket in other), dict[int, Role]()
        for node, bracket in own:
            spare[bracket] -= 1
            if spare[bracket] < 0:
                roles[id(node)] = role
        if tree.children:  # a failed parse has nothing to draw
            cards.append(phrase_card(caption, tree, roles, 380))
    return cards


def _arc_cards(gold: DependencyTree, scored: Scored, system: System) -> list[Card]:
    """Draw a gold tree, and each predicted tree that has some of its text."""
    missed: dict[str, Role] = {
        f"a{word}": "best"
        for word, verdict in enumerate(scored.verdicts, 1)
        if verdict is not Verdict.RIGHT
    }
    cards = [arcs_card("Gold, with what was missed", gold, missed)]
    for index in scored.partners:
        wrong: dict[str, Role] = {
            f"a{word}": "built" if verdict is Verdict.WRONG_LABEL else "rejected"
            for word, verdict in enumerate(system.scores.verdicts[index], 1)
            if verdict is not Verdict.RIGHT
        }
        caption = f"{system.name}: dashed for a wrong head, bold for a wrong label"
        cards.append(arcs_card(caption, system.parses.dependencies[index], wrong))
    return cards


def _labels(systems: tuple[System, ...]) -> None:
    st.subheader("By label", anchor=False)
    tables = [system.scores.by_label() for system in systems]
    measures = ("precision", "recall", "f1")
    gold = {label: own["gold"] for by_label in tables for label, own in by_label.items()}
    table(
        ("label", "in the gold trees", *(f"{s.name}: precision, recall, F1" for s in systems)),
        [
            (
                label,
                f"{count:,}",
                *(", ".join(f"{t.get(label, {}).get(m, 0):.1f}" for m in measures) for t in tables),
            )
            for label, count in gold.items()
        ],
    )


with frame("evaluate") as page:
    if (systems := page.choice("What to score", "systems")) == "example":
        page.set_caption("The parser has taken “silently” into the noun phrase. How bad is that?")
        page.play()
    else:
        show_scores(page, systems)
