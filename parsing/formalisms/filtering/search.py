"""Parse with a filtering grammar, by A* over the log weight of the phrases plus the arc scores."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from parsing.constituency.cky.chart import Chart, fill_chart
from parsing.dependency.scores import FORBIDDEN
from parsing.dependency.spanning_tree.chu_liu_edmonds import chu_liu_edmonds
from parsing.formalisms.filtering.agenda import (
    ENTRY,
    EXPOSED,
    FIRSTS,
    HIDDEN,
    NONE,
    RIGHT,
    RULE,
    TRIES_PER_ARC,
    UNLINKED,
    Problem,
    SearchRecord,
    run_agenda,
)
from parsing.formalisms.filtering.grammar import CARRIED, Exposure, FilteringGrammar
from parsing.formalisms.filtering.licensing import MarkedTree, Node
from parsing.formalisms.filtering.outside import best_outside
from parsing.formalisms.filtering.ways import ways_within
from parsing.grammar.rules import Word
from parsing.support import limits
from parsing.support.cache import cached_property
from parsing.support.findings import Finding, InputError
from parsing.support.jit import Floats
from parsing.support.pacing import pace
from parsing.trees.dependency import Arc

CAP = 500
_MARGINS = (6.0, 10.0, 15.0, 22.0, 32.0, 48.0, 96.0, math.inf)  # of the floor below the best tree
Derivation = tuple[int, int, "Derivation | None", "Derivation | None"]
"""An arc, the short rule that made it, and its children."""


class WordGroup(NamedTuple):
    """The words that share an envelope, and those outside it that may govern them."""

    words: tuple[int, ...]
    governors: tuple[int, ...]
    single: bool  # whether just one of the words takes a governor


class TreePair(NamedTuple):
    """A parse: a phrase tree, and the heads of a dependency tree that it allows."""

    phrases: MarkedTree
    heads: tuple[int, ...]
    phrase_score: float
    arc_score: float

    @property
    def score(self) -> float:
        return self.phrase_score + self.arc_score


@dataclass(frozen=True, eq=False)
class Search:
    """A finished search, and the means to read trees out of its arcs."""

    grammar: FilteringGrammar
    chart: Chart  # of the grammar without its marks
    scores: Floats  # [head, dependent]
    outside: Floats
    record: SearchRecord
    cap: int

    @cached_property
    def best_arcs_total(self) -> float:
        """Return the sum of each word's best incoming arc, which turns regrets into scores."""
        return float(self.scores.max(axis=0)[1:].sum())

    @cached_property
    def spans(self) -> dict[int, tuple[int, int]]:
        """Map each entry that has an arc to its span."""
        cells = self.chart.cells
        i, j = np.nonzero(cells.end > cells.begin)
        order, entries = np.argsort(cells.begin[i, j]), np.unique(self.record.arcs[:, ENTRY])
        at = order[np.searchsorted(cells.begin[i, j][order], entries, "right") - 1]
        spans = zip(i[at].tolist(), j[at].tolist(), strict=True)
        return dict(zip(entries.tolist(), spans, strict=True))

    def is_active(self, arc: int) -> bool:
        symbol = self.chart.cells.symbol[self.record.arcs[arc, ENTRY]]
        return bool(self.grammar.compiled.is_active[symbol])

    def words_in(self, arc: int, column: int) -> tuple[int, ...]:
        """Return the words in one of an arc's sets, such as EXPOSED."""
        bits = int(self.record.arcs[arc, column])
        return tuple(word for word in range(bits.bit_length()) if bits >> word & 1)

    def sets(self, arc: int) -> list[tuple[Exposure, tuple[int, ...]]]:
        """Return the hidden and the unlinked sets of an active arc, from left to right."""
        hidden = self.words_in(arc, HIDDEN)
        words = sorted((*hidden, *self.words_in(arc, UNLINKED)))
        return [
            (
                Exposure.HIDDEN if first in hidden else Exposure.UNLINKED,
                tuple(word for word in words if first <= word < end),
            )
            for first, end in pairwise((*self.words_in(arc, FIRSTS), len(self.scores)))
        ]

    def commitments(self, arc: int, rule: int, children: Sequence[int]) -> list[WordGroup]:
        """Return the groups whose words get their heads when the arc is made in this way."""
        sets: list[tuple[int, tuple[int, ...]]] = []
        for child, side in zip(children, self.grammar.compiled.exposures[rule], strict=False):
            sets += self.sets(child) if side == CARRIED else [(side, self.words_in(child, EXPOSED))]
        return [
            WordGroup(words, self.words_in(arc, EXPOSED), False)
            if exposure == Exposure.HIDDEN
            else WordGroup(words, (0,), self.grammar.single_root)
            for exposure, words in sets
            if exposure != Exposure.EXPOSED and not self.is_active(arc)
        ]

    def total(self, arcs: Iterable[Arc]) -> float:
        return float(sum(self.scores[arc] for arc in arcs))

    def derivation(self, arc: int) -> Derivation:
        """Follow an arc's back-pointers to its best derivation."""
        rule, *children = self.record.arcs[arc, RULE : RIGHT + 1].tolist()
        left, right = (None if child == NONE else self.derivation(child) for child in children)
        return arc, rule, left, right

    def phrases(self, derivation: Derivation) -> tuple[MarkedTree, float]:
        """Return the tree and its log weight. The top of an active arc has the children so far."""
        compiled, nodes, weight = self.grammar.compiled, list[Node](), 0.0
        pending = [(derivation, -1, 0)]
        while pending:
            (arc, rule, *children), parent, exposure = pending.pop()
            if exposure != CARRIED:
                entry = int(self.record.arcs[arc, ENTRY])
                symbol = compiled.tables.binary.symbols[self.chart.cells.symbol[entry]]
                label = (
                    symbol.text if isinstance(symbol, Word) else compiled.origins[rule][0].rule.lhs
                )
                nodes.append(Node(label, *self.spans[entry], parent, Exposure(exposure), rule < 0))
                parent = len(nodes) - 1
            if rule >= 0:
                weight += compiled.tables.binary.rules[rule].weight
                sides = zip(children, compiled.exposures[rule].tolist(), strict=True)
                pending += [(child, parent, side) for child, side in sides if child][::-1]
        return MarkedTree(nodes), weight

    def groups(self, tree: MarkedTree) -> dict[int, WordGroup]:
        """Return the group of words of each envelope, by the envelope's number in the tree."""
        groups = {}
        for envelope in dict.fromkeys(tree.envelopes.values()):
            words = [word for word, own in tree.envelopes.items() if own == envelope]
            node = tree.nodes[envelope]
            if envelope == 0 or node.exposure == Exposure.UNLINKED:
                single = envelope == 0 or self.grammar.single_root
                groups[envelope] = WordGroup(tuple(words), (0,), single)
            else:
                parent = tree.nodes[node.parent]
                around = (w for w in range(parent.i + 1, parent.j + 1) if w not in words)
                governors = [w for w in around if not tree.violation((w, words[0]))]
                groups[envelope] = WordGroup(tuple(words), tuple(governors), False)
        return groups

    def best_arcs(self, group: WordGroup) -> list[Arc]:
        """Return the best arcs into a group's words. Node 0 stands for all the governors."""
        words, governors, single = group
        matrix = self.scores[np.ix_([0, *words], [0, *words])]
        from_governors = self.scores[np.ix_(governors, words)]
        matrix[0, 1:] = from_governors.max(axis=0)
        heads = chu_liu_edmonds(matrix, single_root=single).heads if len(words) > 1 else [0]
        return [
            (words[head - 1] if head else governors[from_governors[:, place].argmax()], word)
            for place, (word, head) in enumerate(zip(words, heads or (), strict=False))
        ]

    def pair(self, derivation: Derivation, arcs: list[Arc] | None = None) -> TreePair:
        """Return a derivation's parse, with these arcs or else the best that its phrases allow."""
        tree, weight = self.phrases(derivation)
        arcs = arcs or [arc for own in self.groups(tree).values() for arc in self.best_arcs(own)]
        heads = tuple(head for head, _ in sorted(arcs, key=lambda arc: arc[1]))
        return TreePair(tree, heads, weight, self.total(arcs))

    @cached_property
    def best(self) -> TreePair | None:
        winner = self.record.winner
        return None if winner == NONE else self.pair(self.derivation(winner))

    @property
    def findings(self) -> list[Finding]:
        """Warn if the cap turned away an arc that could have led to a better parse."""
        if self.record.best_capped <= self.record.score + 1e-9:
            return []
        reachable = self.record.best_capped + self.best_arcs_total
        harm = "the best parse" if self.best else "every parse"
        message = (
            f"The cap of {self.cap:,} items for a span and category may have cost {harm}: an item "
            f"that it turned away could have reached {reachable:.4g}."
        )
        return [Finding("cap-reached", message)]


def search(
    grammar: FilteringGrammar,
    words: Sequence[str],
    scores: Floats | None = None,
    *,
    cap: int = CAP,
    logged: bool = False,
    to_the_end: bool = False,
) -> Search:
    """Find the best parse. `scores` is [head, dependent], and all 0 if it is not given.

    At most `cap` arcs are kept for a span and category. With `logged`, every combination of arcs is
    recorded. With `to_the_end`, the search goes on after the best parse.
    """
    n, compiled = len(words), grammar.compiled
    limits.FILTERING_WORDS.check(n, f"A sentence of {n:,} words")
    tables, most = compiled.tables, limits.FILTERING_ARCS.here // (10 if logged else 1)
    chart = fill_chart(grammar.plain, tuple(words), tables=tables)
    scores = np.zeros((n + 1, n + 1)) if scores is None else scores.copy()
    scores[:, 0] = scores[range(n + 1), range(n + 1)] = FORBIDDEN
    best_incoming = scores.max(axis=0)
    regret = scores - np.where(best_incoming > FORBIDDEN, best_incoming, 0)
    cells, outside, word = chart.cells, best_outside(chart), np.zeros(chart.size, np.int32)
    for i in range(n):
        here = slice(cells.begin[i, i + 1], cells.end[i, i + 1])
        word[here] = np.where(cells.rule[here] < 0, i + 1, 0)
    goal, top = (chart.root.number, chart.score(chart.root)) if chart.root else (NONE, 0.0)
    # Most arcs never leave the agenda. A floor keeps them off it, and is lowered if need be.
    margins = [math.inf] if logged or to_the_end else _MARGINS
    for margin in margins:
        pace()
        floor = top - margin
        ways, floored = ways_within(tables.binaries, tables.unaries, cells, outside, floor)
        active = compiled.is_active[cells.symbol[: chart.size]]
        problem = Problem(
            ways, compiled.exposures, active, outside, word, goal, regret, grammar.single_root
        )
        record = run_agenda(problem, cap, floor, most, logged, to_the_end)
        if record.work > TRIES_PER_ARC * most:
            raise InputError(
                f"The search is past its limit of {most:,} items, or fifty "
                "times as many tries. Lower the cap, expose fewer children, or take fewer words.",
                kind="limit",
            )
        if (record.winner != NONE and record.score >= floor) or not (floored or record.floored):
            break
    return Search(grammar, chart, scores, outside, record, cap)
