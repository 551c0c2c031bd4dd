"""Narrate a TAG parse: first one derivation, and then the chart that finds it."""

from itertools import accumulate

from parsing.formalisms.tag.chart import Step
from parsing.formalisms.tag.grammar import Elementary, Tag
from parsing.formalisms.tag.parser import TagAnalysis
from parsing.lessons.tag.chart_steps import ChartNarrator
from parsing.lessons.tag.derivation_steps import DerivationNarrator
from parsing.lessons.tag.wording import tree_event
from parsing.support import limits
from parsing.support.findings import counted
from parsing.trace.events import CATEGORIES, MOST_LISTED
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Event, Role, Trace, column, row
from parsing.trace.wording import show_count

_OPENING, _DERIVATION, _CHART, _RESULT = range(4)
_SCENES = (
    row((3, column((6, "trees"), (1, "words"))), (1.15, "plan")),
    row((1.35, "derived"), (1.2, column((1, "derivation"), (0, "plan"))), (0.65, "piece")),
    row((1, column((6, "trees"), (1, "words"))), (1, column((1, "chart"), (0, "code")))),
    row((1, "derived"), (1, column((1, "derivation"), (0, "plan")))),
)
_LEGEND: dict[Role, str] = {
    "built": "being built",
    "left": "source",
    "right": "other source",
    "best": "parse found",
}
_MOST_DRAWN = 600  # nodes of elementary trees


def narrate_tag(
    analysis: TagAnalysis, rank: int = 1, only_useful: bool = False, *, with_questions: bool = False
) -> Trace:
    """Return the trace for the parse of this rank, or for the first if there are too few."""
    out, derivations = Recorder(with_questions), analysis.derivations(rank)
    steps, drawn = (
        _inferences_to_show(analysis, only_useful, out.notes),
        _trees_to_draw(analysis, out.notes),
    )
    chart_narrator, summary = (
        ChartNarrator(analysis, drawn, out),
        show_count(analysis.count).capitalize(),
    )
    possible = _grammar_events(analysis.grammar)
    abridged = len(steps) < sum(step.reason != "leaf" for step in analysis.chart.inferences)
    if not derivations:
        out.scene = _CHART
        chart_narrator.narrate(steps)
        return Trace(
            chart_narrator.panels(),
            _SCENES,
            out.steps,
            _LEGEND,
            summary,
            out.notes,
            possible_events=possible,
            abridged=abridged,
        )

    rank = rank if len(derivations) == rank else 1
    derivation = derivations[rank - 1]
    out.scene = _OPENING
    out.step(
        "start",
        f"The sentence has the words of {counted(len(analysis.logic.trees), 'elementary tree')}. "
        "First see how a derivation puts trees together, and then how the parser finds it.",
    )
    out.scene = _DERIVATION
    derivation_narrator = DerivationNarrator(derivation, out)
    derivation_narrator.narrate()
    out.scene = _CHART
    chart_narrator.narrate(steps)
    out.scene = _RESULT
    out.step(
        "done",
        "The substitutions and adjunctions that lead to the goal give the derivation tree, and "
        "that gives the derived tree.",
        f" This is parse {rank}." if analysis.count > 1 else "",
    )
    panels = chart_narrator.panels() | derivation_narrator.panels()
    return Trace(
        panels,
        _SCENES,
        out.steps,
        _LEGEND,
        summary,
        out.notes,
        result=derivation.derived(),
        possible_events=possible,
        abridged=abridged,
    )


def _grammar_events(grammar: Tag) -> list[Event]:
    if len(grammar.trees) > MOST_LISTED:
        return []
    labels = [(CATEGORIES, node.label) for node in grammar.nodes if node.kind in ("inner", "site")]
    return [*labels, *map(tree_event, grammar.trees)]


def _inferences_to_show(analysis: TagAnalysis, only_useful: bool, notes: list[str]) -> list[Step]:
    """Return the inferences to narrate, and note any cut. Words and ε get no step of their own."""
    chart = analysis.chart
    steps = [step for step in chart.inferences if step.reason != "leaf"]
    if chart.goals and (only_useful or len(steps) > limits.TRACE_STEPS):
        steps = [step for step in steps if step.conclusion in chart.useful]
        if not only_useful:
            notes.append(
                "With all its items this run would be too long, so it has those in a parse."
            )
    elif only_useful:
        notes.append("There is no parse, so all the items are shown.")
    if len(steps) > limits.TRACE_STEPS:
        notes.append(f"The run stops after {limits.TRACE_STEPS:,} inferences.")
    return steps[: limits.TRACE_STEPS]


def _trees_to_draw(analysis: TagAnalysis, notes: list[str]) -> list[Elementary]:
    """Return the trees to draw. If there is no room for all, those in a parse come first."""
    trees = analysis.logic.trees
    if sum(len(tree.nodes) for tree in trees) <= _MOST_DRAWN:
        return trees
    useful = {item.node for item in analysis.chart.useful}
    ranked = sorted(trees, key=lambda tree: tree.root not in useful)
    room = sum(size <= _MOST_DRAWN for size in accumulate(len(tree.nodes) for tree in ranked))
    notes.append(f"Only {room:,} of the {len(trees):,} elementary trees are drawn.")
    return ranked[:room]
