"""Phrases and crossing dependencies together, with a context-free filtering grammar."""

import streamlit as st

from parsing.formalisms.filtering.analysis import FilteringAnalysis
from parsing.formalisms.filtering.licensing import MarkedTree, marked_tree
from parsing.lessons.filtering.pictures import Bubbles
from parsing.lessons.filtering.questions import why_allowed
from parsing.support.findings import counted
from parsing.trace.trace import Role
from parsing.trees.dependency import Arc, show_arc, word_names
from parsing.ui.component import Card, gallery
from parsing.ui.edited_text import EditedText
from parsing.ui.formalism_input import analysed, best_readings, formalism_input
from parsing.ui.frame import frame
from parsing.ui.notices import notice, refusals

_MARKED = EditedText("marked", "Marked tree")


def licensing(analysis: FilteringAnalysis) -> None:
    """Let the visitor edit a marked tree, and ask whether it allows an arc."""
    st.subheader("Which arcs does a tree allow?", anchor=False)
    notice(
        "A star exposes a child, and a child without one is hidden. Move a star, or write another "
        "tree, such as (S (N owls) (VP* (V* hunt) (N mice))). Then choose an arc to ask about.",
        "plain",
    )
    best = analysis.search.best
    _MARKED.suggest(str(best.phrases.tree(marks=True)) if best else "")
    if written := _MARKED.tree_editor(check=marked_tree):
        tree = marked_tree(written)
        names = word_names(list(tree.words.values()))
        _explain(tree, names, _chosen_arc(names))


def _chosen_arc(names: list[str]) -> Arc:
    """Ask for an arc. The fields count from 1, so the number after the last word's is ROOT."""
    with st.container(horizontal=True):
        for field, label, most in (
            ("governor", "Head", len(names)),
            ("dependent", "Dependent", len(names) - 1),
        ):
            st.session_state[field] = min(st.session_state[field], most)
            st.selectbox(
                label,
                range(1, most + 1),
                format_func=lambda number: names[number % len(names)],
                key=field,
                width=200,
                persist_state="session",
            )
    return st.session_state.governor % len(names), st.session_state.dependent


def _explain(tree: MarkedTree, names: list[str], arc: Arc) -> None:
    """Say whether the tree allows the arc, and draw it among all the arcs that are allowed."""
    bubbles, allowed = Bubbles(list(tree.words.values())), tree.allowed()
    shapes, marks = bubbles.add_tree(tree), dict[str, Role]()
    bubbles.add_arcs(allowed)
    if arc[0] == arc[1]:
        notice("No word can be its own head.", "error")
    elif violation := tree.violation(arc):
        notice(f"Forbidden: {show_arc(names, arc)} {violation.reason}.", "error")
        marks = {bubbles.add_arcs([arc])[0]: "rejected", shapes[violation.envelope]: "built"}
    else:
        notice(f"Allowed: {show_arc(names, arc)}. {why_allowed(tree, names, arc)}", "success")
        marks = {bubbles.add_arcs([arc])[0]: "best"}
    caption = f"The tree allows {counted(len(allowed), 'arc')} of {(len(names) - 1) ** 2:,}"
    gallery([Card(caption, bubbles.draw(), marks, 420)], "licensing")


with frame("filtering") as page:
    formalism_input(page)
    page.choice("Steps", "narration")
    menu = page.options.popover("Options")
    with menu:
        notice("Exposed children of a rule", "plain")
        page.choice("Exposed children", "exposure", menu)
        notice("Steps of the search", "plain")
        page.choice("Items", "items", menu)
        page.number("Most items for a span and category", "cap")
    analysis = analysed(page)
    if page.play():
        licensing(analysis)
        with refusals():
            best_readings(page, analysis)
