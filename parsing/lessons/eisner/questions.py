"""The questions that are asked before a span is filled: its best split, and its score."""

import math
from collections.abc import Iterator, Mapping, Sequence

from parsing.dependency.eisner.chart import INCOMPLETE, LEFT, RIGHT, EisnerChart, Span
from parsing.dependency.scores import FORBIDDEN
from parsing.lessons.eisner.panels import table_of
from parsing.support.findings import listed
from parsing.support.numerals import show_score, show_sum
from parsing.trace.questions import Mistake, Term, number, pick, slips, terms_to_check
from parsing.trace.trace import SIDES, Cue, Option, Question, Role


def span_questions(
    chart: EisnerChart,
    span: Span,
    name: str,
    terms: Mapping[int, Sequence[float]],
    marks: Mapping[str, Role],
    *,
    essential: bool,
) -> Iterator[Question]:
    """Yield the questions on a span. `terms` has the scores that each split adds up."""
    best, winner = float(chart.best[span]), chart.split(span)
    has_arc = span.shape == INCOMPLETE
    if best == FORBIDDEN or not (has_arc or len(terms) > 1):
        return

    def formula(r: int) -> str:
        parts = " + ".join(map(_entry, span.parts(r)))
        return f"{parts} + {_arc(*span.arc)}" if has_arc else parts

    def worked(r: int) -> str:
        return f"{formula(r)} = {show_sum(*terms[r])} = {show_score(sum(terms[r]))}"

    formulas = "; ".join(f"r = {r}: {formula(r)}" for r in list(terms)[:4])
    if len(terms) > 1:
        yield pick(
            ["Which split r gives the best ", ("built", name), f", {_entry(span)}?"],
            [
                Option(f"r = {r}", True)
                if math.isclose(sum(scores), best, rel_tol=1e-12, abs_tol=1e-12)
                else Option(
                    f"r = {r}",
                    False,
                    f"{worked(r)}, and another split does better.",
                    step=_trying(span, r),
                )
                for r, scores in terms.items()
            ],
            [
                f"Take the line for {_entry(span)[0]} with this arrow, and try each r.",
                f"{formulas}.",
            ],
            f"r = {winner}: {worked(winner)}.",
            marks,
            essential=essential,
            shuffle=False,
            step=_trying(span, winner),
        )
    yield number(
        ["What is the score of the ", ("built", name), f", {_entry(span)}?"],
        best,
        _mistakes(chart, span, terms),
        [
            "Add the two parts of the best split" + (", and the new arc." if has_arc else "."),
            f"Look up {formula(winner)}.",
        ],
        f"{worked(winner)}.",
        marks,
        size_of_terms=sum(map(abs, terms[winner])),
        essential=essential,
        fallback=terms_to_check(_named_terms(chart, span, terms[winner])),
        step=_trying(span, winner),
    )


def _cell(span: Span) -> str:
    return f"{table_of(span)}/{span.s},{span.t}"


def _trying(span: Span, r: int) -> Cue:
    """Describe the step that tries a split of a span."""
    parts = dict(zip(map(_cell, span.parts(r)), SIDES, strict=True))
    return Cue(marks={_cell(span): "built", **parts})


def _named_terms(chart: EisnerChart, span: Span, scores: Sequence[float]) -> list[Term]:
    """Name the scores that the best split adds up: its two parts, and any new arc."""
    terms = [
        Term(
            f"{_entry(part)} = {show_score(score)}",
            score,
            Cue("earlier", writes=f"{_cell(part)}/0"),
        )
        for part, score in zip(span.parts(chart.split(span)), scores, strict=False)
    ]
    return terms + [Term(f"{_arc(*span.arc)} = {show_score(score)}", score) for score in scores[2:]]


def _mistakes(
    chart: EisnerChart, span: Span, terms: Mapping[int, Sequence[float]]
) -> Iterator[Mistake]:
    """Yield the wrong scores that a student is likely to give, each with its feedback."""
    scores, matrix = terms[chart.split(span)], chart.scores.matrix
    left, right, *_ = named = _named_terms(chart, span, scores)
    parts, arc, reverse = sum(scores[:2]), float(matrix[span.arc]), float(matrix[span.arc[::-1]])
    for r, rival in terms.items():
        yield sum(rival), f"That is r = {r}: {show_sum(*rival)}. You missed a better split."
    if span.shape == INCOMPLETE:
        yield parts, f"You forgot the score of the new arc, {_arc(*span.arc)}."
        yield (
            parts + reverse,
            f"You took {_arc(*span.arc[::-1])} = {show_score(reverse)}, which points the other "
            f"way. Rows are heads, so read row {span.arc[0]}.",
        )
        yield (
            arc,
            f"That is {_arc(*span.arc)} alone. The two triangles under it count too: {left.name} "
            f"and {right.name}.",
        )
    else:
        yield (
            parts + arc,
            f"You added {_arc(*span.arc)}, but a triangle adds no arc. It only joins {left.name} "
            f"and {right.name}.",
        )
    totals = [sum(rival) for rival in terms.values()]
    yield (
        sum(totals),
        f"You summed the splits, {listed(list(map(show_score, totals)), 4)}. Keep only the best of "
        "them.",
    )
    if len(factors := [score for score in scores if score]) > 1:
        yield (
            math.prod(factors),
            f"You multiplied {listed(list(map(show_score, factors)))}. Scores are added.",
        )
    for term, part in zip(named, span.parts(chart.split(span)), strict=False):
        mirrored = part._replace(way=LEFT if part.way == RIGHT else RIGHT)
        if mirrored.s > 0 and (mirrored.s, mirrored.t) != (span.s, span.t):
            yield (
                sum(scores) - term.value + float(chart.best[mirrored]),
                f"You seem to have read {_entry(mirrored)}, whose arrow points the other way. You "
                f"need {term.name}.",
                term.step,
            )
    yield from slips(named)


def _arc(head: int, dependent: int) -> str:
    return f"arc({head},{dependent})"


def _entry(span: Span) -> str:
    """Write a span as the pseudocode does, as in "I[1→3]"."""
    shape = "I" if span.shape == INCOMPLETE else "C"
    return f"{shape}[{span.s}{'→' if span.way == RIGHT else '←'}{span.t}]"
