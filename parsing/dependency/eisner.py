"""Eisner's algorithm: the best dependency tree whose arcs do not cross.

A span runs from word s to word t and has its head at one end. It is *incomplete* when it is an
arc between its two ends, whose dependent may still take words on its far side, and *complete*
when it is a head with all that hangs from it on one side.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from parsing.dependency.scores import FORBIDDEN, ArcScores, arc_scores
from parsing.jit import Floats, Ints, kernel
from parsing.memory import kept_property
from parsing.trees.dependency import Arc

INCOMPLETE, COMPLETE = 0, 1
LEFT, RIGHT = 0, 1  # the way that the arcs point, away from the head


@kernel
def _fill(score: Floats, single_root: bool) -> tuple[Floats, Ints]:
    size = len(score)
    best = np.full((2, 2, size, size), FORBIDDEN)
    split = np.full((2, 2, size, size), -1, np.int32)
    incomplete, complete = best[INCOMPLETE], best[COMPLETE]
    for s in range(size):
        complete[LEFT, s, s] = complete[RIGHT, s, s] = 0.0
    for width in range(1, size):
        for s in range(size - width):
            t = s + width
            # incomplete[s→t] = max over s ≤ r < t of complete[s→r] + complete[r+1←t] + score(s, t)
            # incomplete[s←t] is the same with score(t, s). A single root has no earlier dependent.
            for r in range(s, 1 if single_root and s == 0 else t):
                halves = complete[RIGHT, s, r] + complete[LEFT, r + 1, t]
                for way, total in ((LEFT, halves + score[t, s]), (RIGHT, halves + score[s, t])):
                    if total > incomplete[way, s, t]:
                        incomplete[way, s, t], split[INCOMPLETE, way, s, t] = total, r
            # complete[s←t] = max over s ≤ r < t of complete[s←r] + incomplete[r←t]
            for r in range(s, t):
                total = complete[LEFT, s, r] + incomplete[LEFT, r, t]
                if total > complete[LEFT, s, t]:
                    complete[LEFT, s, t], split[COMPLETE, LEFT, s, t] = total, r
            # complete[s→t] = max over s < r ≤ t of incomplete[s→r] + complete[r→t]
            for r in range(s + 1, t + 1):
                total = incomplete[RIGHT, s, r] + complete[RIGHT, r, t]
                if total > complete[RIGHT, s, t]:
                    complete[RIGHT, s, t], split[COMPLETE, RIGHT, s, t] = total, r
    return best, split


class Span(NamedTuple):
    """An index into the chart's arrays."""

    shape: int
    way: int
    s: int
    t: int

    @property
    def arc(self) -> Arc:
        """The head and the far end: for an incomplete span, the arc that it adds."""
        return (self.s, self.t) if self.way == RIGHT else (self.t, self.s)

    def parts(self, r: int) -> tuple["Span", "Span"]:
        """The two spans that make this one when it splits at r."""
        s, t = self.s, self.t
        if self.shape == INCOMPLETE:
            return Span(COMPLETE, RIGHT, s, r), Span(COMPLETE, LEFT, r + 1, t)
        if self.way == LEFT:
            return Span(COMPLETE, LEFT, s, r), Span(INCOMPLETE, LEFT, r, t)
        return Span(INCOMPLETE, RIGHT, s, r), Span(COMPLETE, RIGHT, r, t)


@dataclass(frozen=True, eq=False)
class EisnerChart:
    scores: ArcScores
    single_root: bool
    best: Floats
    split: Ints

    @property
    def goal(self) -> Span:
        return Span(COMPLETE, RIGHT, 0, len(self.scores.words))

    @property
    def score(self) -> float:
        """The best tree's score, or −∞ if there is no tree."""
        return float(self.best[self.goal])

    @kept_property
    def heads(self) -> list[int] | None:
        """Each word's head in the best tree, where 0 is ROOT; None if there is no tree."""
        arcs = [span.arc for span in self.backtrace() if span.shape == INCOMPLETE]
        return [head for head, _ in sorted(arcs, key=lambda arc: arc[1])] or None

    def splits(self, span: Span) -> range:
        """The splits that were weighed for a span."""
        if span.shape == INCOMPLETE:
            return range(span.s, 1 if self.single_root and span.s == 0 else span.t)
        return range(span.s + span.way, span.t + span.way)

    def backtrace(self) -> Iterator[Span]:
        """The spans of the best tree that are wider than a word, from the top down."""
        pending = [self.goal] if self.score > FORBIDDEN else []
        while pending:
            span = pending.pop()
            if span.s < span.t:
                yield span
                pending += reversed(span.parts(int(self.split[span])))


def eisner(scores: ArcScores | ArrayLike, *, single_root: bool = True) -> EisnerChart:
    """Find the best projective tree in O(n³) time (Eisner 1996)."""
    scores = arc_scores(scores)
    return EisnerChart(scores, single_root, *_fill(scores.matrix, bool(single_root)))
