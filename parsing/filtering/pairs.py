"""Every pair of trees that a finished chart holds."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import product

import numpy as np

from parsing.dependency.scores import FORBIDDEN, ArcScores
from parsing.filtering.agenda import ENTRY, EXPOSED, FATE, FINISHED, NONE
from parsing.filtering.grammar import CARRIED, Exposure
from parsing.filtering.search import Derivation, Pair, Search
from parsing.pacing import pace

_Ways = dict[int, list[tuple[int, int, int]]]


def _ways(found: Search) -> _Ways:
    ways = defaultdict(list)
    for _, arc, rule, left, right in found.record.offers.tolist():
        ways[arc].append((rule, left, right))
    return ways


def _goals(found: Search) -> list[int]:
    arcs, root = found.record.arcs, found.chart.root
    wanted = (arcs[:, ENTRY] == (root.number if root else NONE)) & (arcs[:, FATE] == FINISHED)
    return [int(arc) for arc in np.flatnonzero(wanted)]


def all_pairs(found: Search) -> Iterator[Pair]:
    """The search must be logged and run to the end. No unary cycle is gone round."""
    ways = _ways(found)

    def derivations(arc: int, above: frozenset[int]) -> Iterator[Derivation | None]:
        pace()
        if arc == NONE or arc not in ways:
            yield None if arc == NONE else (arc, NONE, None, None)
        elif arc not in above:
            for rule, left, right in ways[arc]:
                for one in derivations(left, above | {arc}):
                    yield from ((arc, rule, one, two) for two in derivations(right, above | {arc}))

    for goal in _goals(found):
        for tree, weight in map(found.phrases, filter(None, derivations(goal, frozenset()))):
            for parts in product(*(_forests(*group) for group in found.groups(tree).values())):
                heads = tuple(head for _, head in sorted(pair for part in parts for pair in part))
                if (score := ArcScores((), found.scores).total(heads)) > FORBIDDEN:
                    yield Pair(tree, heads, weight, score)


def _forests(
    words: list[int], governors: list[int], single: bool
) -> Iterator[list[tuple[int, int]]]:
    for heads in product([*governors, *words], repeat=len(words)):
        pace()
        head, walkers = dict(zip(words, heads, strict=True)), words
        for _ in words:
            walkers = [head[word] for word in walkers if head[word] in head]
        if not walkers and not (single and sum(h in governors for h in heads) > 1):
            yield list(head.items())


def count_pairs(found: Search) -> int | float:
    """Without listing them, if no arc is forbidden. It is infinite with a unary cycle."""
    arcs, compiled, ways = found.record.arcs, found.grammar.compiled, _ways(found)
    counts: dict[int, int | float] = {NONE: 1}

    def size(arc: int) -> int:
        return int(arcs[arc, EXPOSED]).bit_count()

    def forests(words: int, governors: int, single: bool) -> int:
        """By Cayley's formula."""
        return int(
            words ** (words - 1) if single else governors * (governors + words) ** (words - 1)
        )

    def sets(rule: int, left: int, right: int) -> list[tuple[int, int]]:
        """The exposure and size of each child's set. An active arc's are the same by any way."""
        found: list[tuple[int, int]] = []
        for child, exposure in zip((left, right), compiled.exposures[rule].tolist(), strict=True):
            found += (
                sets(*ways[child][0])
                if exposure == CARRIED
                else [(exposure, size(child))] * (child != NONE)
            )
        return found

    def count(arc: int) -> int | float:
        if arc not in counts:
            pace()
            counts[arc], total = math.inf, 0 if arc in ways else 1
            for rule, left, right in ways.get(arc, ()):
                own = count(left) * count(right)
                if not compiled.is_active[found.chart.cells.symbol[arcs[arc, ENTRY]]]:
                    for exposure, words in sets(rule, left, right):
                        if exposure == Exposure.HIDDEN:
                            own *= forests(words, size(arc), False)
                        elif exposure == Exposure.UNLINKED:
                            own *= forests(words, 1, found.grammar.single_root)
                total += own  # type: ignore[assignment]
            counts[arc] = total
        return counts[arc]

    return sum(
        count(goal) * (forests(size(goal), 1, True) if size(goal) else 1) for goal in _goals(found)
    )
