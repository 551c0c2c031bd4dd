"""One parse, derived leftmost and rightmost side by side."""

import math

from parsing.constituency.cky.parser import CkyParses
from parsing.constituency.derivations import derivation, rule_at
from parsing.debugging.diagnosis import diagnose, first_cause
from parsing.grammar.rules import Symbol, Word
from parsing.lessons.derivations.questions import next_rewrite
from parsing.support.findings import InputError, counted
from parsing.trace.drawing.figures import Drawing, text_width
from parsing.trace.drawing.forest import Forest
from parsing.trace.events import grammar_events, rule_events
from parsing.trace.finished_tree import with_finished_tree
from parsing.trace.recorder import Recorder
from parsing.trace.trace import (
    SIDES,
    Log,
    Panel,
    Phrase,
    Picture,
    Pseudocode,
    Role,
    Split,
    Trace,
    column,
    row,
)
from parsing.trace.wording import summarise

_CODE = {
    "rewrite": "while a category is left: rewrite the leftmost, or the rightmost, as the tree does"
}
_WIDEST_TREE_BESIDE_FORMS = 360
_WIDEST_TREE_SHOWN_TWICE = 780
# About what the two trees and their derivations have on a projector, in pixels.
_HALF_WIDTH, _HEIGHT, _FONT_SIZE, _LINE = 500, 390, 16, 23


def narrate_derivations(parses: CkyParses, rank: int = 1, *, with_questions: bool = False) -> Trace:
    """Return the trace of both derivations of the parse with this rank, counted from 1."""
    if not parses:
        raise InputError(f"There is nothing to derive. {first_cause(diagnose(parses.chart))}")
    tree, out = parses.best(rank)[-1].tree_with_helpers, Recorder(with_questions)
    forest = Forest(parses.chart.words)
    rules = {number: rule_at(node) for number, node in forest.number_tree(tree).items()}
    top, drawing = list(rules)[-1], forest.draw()
    pending = {side: [top] for side in SIDES}  # the nodes still to rewrite, with the next last
    newest: dict[Role, str] = {}  # the key of each derivation's last line
    widest_form = 0.0
    is_shared = drawing.width > _WIDEST_TREE_SHOWN_TWICE
    if is_shared:
        out.reveal("tree", drawing.figures, "faint")
    rewritten: set[int] = set()  # by either derivation
    for side in SIDES:
        out.reveal(f"{side}-tree", drawing.figures, "faint")
        out.put(f"{side}-tree/n{top}")
        out.append(side, tree.label)
    out.step(
        "rewrite",
        f"Both derivations start from {tree.label}, and rewrite one category at a time. The faint "
        "tree shows which rules they will use.",
    )

    for rewrites in zip(
        derivation(tree, leftmost=True), derivation(tree, leftmost=False), strict=True
    ):
        text: list[Phrase] = []
        marks: dict[str, Role] = {}
        for side, (rule, form) in zip(SIDES, rewrites, strict=True):
            if out.with_questions:
                waiting = [rules[node] for node in reversed(pending[side])]
                out.ask(next_rewrite(side, waiting, list(rules.values())))
            node = pending[side].pop()
            children = forest.nodes[node].children
            categories = [child for child in children if forest.nodes[child].level]
            pending[side] += categories[::-1] if side == "left" else categories
            out.reveal(f"{side}-tree", [f"e{node}", *(f"n{child}" for child in children)])
            newest[side] = out.append(side, _show_form(form))
            widest_form = max(widest_form, text_width(_show_form(form), _FONT_SIZE))
            keys = (f"{side}-tree/n{node}", f"{side}-tree/e{node}", newest[side])
            marks |= dict.fromkeys(keys, side)
            if is_shared:
                marks = _mark_shared(out, forest, node, side, rewritten) | marks
            opening = f"The {side}most category is {rule.lhs}: use "
            text += [f" {opening}" if text else opening, (side, str(rule)), "."]
        out.step(
            "rewrite",
            *text,
            marks=marks,
            adds=True,
            events=rule_events(*(rule for rule, _ in rewrites)),
        )
    out.step(
        "rewrite",
        f"Both reach the sentence in {counted(len(out.steps) - 1, 'step')}. ",
        "A top-down parser finds the leftmost derivation. A shift-reduce parser finds the "
        "rightmost, from its last line to its first.",
        marks={key: side for side, key in newest.items()},
        adds=True,
    )
    panels: dict[str, Panel] = {"code": Pseudocode(_CODE)}
    if is_shared:
        panels["tree"] = Picture("The tree (green where both derivations have been)", drawing)
    for side in SIDES:
        panels[f"{side}-tree"] = Picture(f"{side.capitalize()}most first", drawing)
        panels[side] = Log(f"{side.capitalize()}most derivation", (("", 1),))
    trace = Trace(
        panels=panels,
        scenes=[_scene(drawing, widest_form)],
        steps=out.steps,
        legend={side: f"{side}most" for side in SIDES},
        summary=summarise(parses),
        notes=out.notes,
        result=tree,
        possible_events=grammar_events(parses.chart.grammar),
    )
    return with_finished_tree(trace, parses.chart.grammar)


def _mark_shared(
    out: Recorder, forest: Forest, node: int, side: Role, rewritten: set[int]
) -> dict[str, Role]:
    """Show a rewriting in the tree that both derivations share, and return its marks."""
    figures = [f"n{node}", f"e{node}"]
    if node in rewritten:
        out.reveal("tree", figures, "kept")
    else:
        out.reveal("tree", [*figures, *(f"n{child}" for child in forest.nodes[node].children)])
    rewritten.add(node)
    return {f"tree/{figure}": side for figure in figures}


def _scene(tree: Drawing, widest_form: float) -> Split:
    """Put each derivation beside its tree or, if the trees are wide, its last lines under it.

    A tree that is too wide to be seen twice is shown once, for both.
    """
    if tree.width <= _WIDEST_TREE_BESIDE_FORMS:
        both = row((3, "left-tree"), (2, "left"), (3, "right-tree"), (2, "right"))
        return column((1, both), (0, "code"))
    # There is room for the title, the longest form, and the end of the form before it.
    lines = 2.2 + max(2, math.ceil(widest_form / _HALF_WIDTH))
    left_by_tree = _HEIGHT - 0.7 * tree.height - 2 * _LINE
    share = min(0.5, max(lines * _LINE, left_by_tree) / _HEIGHT)
    trees: str | Split = "tree"
    if tree.width <= _WIDEST_TREE_SHOWN_TWICE:
        trees = row((1, "left-tree"), (1, "right-tree"))
    forms = row((1, "left"), (1, "right"))
    return column((1 - share, trees), (share, forms), (0, "code"))


def _show_form(form: list[Symbol]) -> str:
    """Write a sentential form as a line of a derivation."""
    return "⇒ " + (" ".join(s.text if isinstance(s, Word) else s for s in form) or "ε")
