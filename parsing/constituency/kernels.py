"""CKY's inner loops. Each call fills all the cells of one width.

`fill_best` decides which symbols each cell holds. The other kernels walk those same entries and
replace max by a sum: of probabilities in `fill_total`, and of whole numbers in `fill_count`.
"""

import heapq
import math
from typing import NamedTuple

import numpy as np

from parsing.constituency.tables import Lifts, Pairs
from parsing.jit import Floats, Ints, Longs, kernel

ABSENT = -np.inf


class Cells(NamedTuple):
    """A sparse chart. Cell [i, j] holds the entries from begin[i, j] up to end[i, j].

    Within a cell, a lift's child comes before its parent, except round a cycle.
    """

    begin: Longs
    end: Longs
    symbol: Ints
    score: Floats
    rule: Ints  # the back-pointer: the best rule, or -1 for a word,
    split: Ints  # and where its children meet


class Loops(NamedTuple):
    """For a symbol in a cycle, the total weight of all ways up to it from each fellow symbol."""

    first: Ints
    source: Ints
    weight: Floats


@kernel
def to_beat(score: float) -> float:
    """What a rival must exceed. Scores that differ only by rounding tie, and the first stays."""
    return score + 1e-12 * (1.0 + abs(score))


@kernel
def fill_best(
    pairs: Pairs, lifts: Lifts, words: Ints, width: int, cells: Cells, size: int, room: int
) -> int:
    """Append each cell's best entries to the `size` so far. Stops early when past `room`."""
    symbols = len(lifts.rank)
    best, bar, right = np.empty(symbols), np.full(symbols, ABSENT), np.full(symbols, ABSENT)
    rule, split = np.empty(symbols, np.int32), np.empty(symbols, np.int32)
    found = np.empty(symbols, np.int32)
    for i in range(len(words) - width + 1):
        j = i + width
        count = 0
        if width == 1 and words[i] >= 0:
            word = found[0] = words[i]
            best[word], bar[word], rule[word], split[word], count = 0.0, 0.0, -1, j, 1

        # best[i, j, A] = max over i < k < j and A → B C of weight + best[i, k, B] + best[k, j, C]
        for k in range(i + 1, j):
            if cells.begin[k, j] == cells.end[k, j]:
                continue
            for entry in range(cells.begin[k, j], cells.end[k, j]):
                right[cells.symbol[entry]] = cells.score[entry]
            for entry in range(cells.begin[i, k], cells.end[i, k]):
                b, left = cells.symbol[entry], cells.score[entry]
                for p in range(pairs.first[b], pairs.first[b + 1]):
                    a, score = pairs.parent[p], pairs.weight[p] + left + right[pairs.right[p]]
                    if score > bar[a]:
                        if bar[a] == ABSENT:
                            found[count] = a
                            count += 1
                        best[a], bar[a], rule[a], split[a] = score, to_beat(score), pairs.rule[p], k
            for entry in range(cells.begin[k, j], cells.end[k, j]):
                right[cells.symbol[entry]] = ABSENT

        # best[i, j, A] = max over A → B of weight + best[i, j, B]
        # Children come off the agenda before their parents, and round a cycle the best comes first.
        cells.begin[i, j] = size
        agenda = [
            (lifts.rank[b], lifts.potential[b] - best[b], b)
            for b in found[:count]
            if lifts.first[b] < lifts.first[b + 1]
        ]
        heapq.heapify(agenda)
        while agenda:
            b = heapq.heappop(agenda)[2]
            if bar[b] == np.inf:
                continue
            bar[b], cells.symbol[size] = np.inf, b
            size += 1
            for p in range(lifts.first[b], lifts.first[b + 1]):
                a, score = lifts.parent[p], lifts.weight[p] + best[b]
                if score > bar[a]:
                    if bar[a] == ABSENT:
                        found[count] = a
                        count += 1
                    best[a], bar[a], rule[a] = score, to_beat(score), lifts.rule[p]
                    split[a] = i if lifts.empty_is_left[p] else j
                    if lifts.first[a] < lifts.first[a + 1]:
                        heapq.heappush(agenda, (lifts.rank[a], lifts.potential[a] - score, a))

        for a in found[:count]:
            if bar[a] != np.inf:
                cells.symbol[size] = a
                size += 1
            bar[a] = ABSENT
        cells.end[i, j] = size
        for entry in range(cells.begin[i, j], size):
            a = cells.symbol[entry]
            cells.score[entry], cells.rule[entry], cells.split[entry] = best[a], rule[a], split[a]
        if size > room:
            break
    return size


@kernel
def _add(top: float, mass: float, log: float) -> tuple[float, float]:
    """Add exp(log) to a sum kept as mass × exp(top), which can neither underflow nor overflow."""
    if log > top:
        return log, mass * math.exp(top - log) + 1.0
    if log > top - 40.0:
        return top, mass + math.exp(log - top)
    return top, mass


@kernel
def fill_total(
    pairs: Pairs, lifts: Lifts, loops: Loops, width: int, cells: Cells, total: Floats
) -> None:
    """Set each entry's `total` to the logarithm of the summed weight of all its trees."""
    symbols = len(lifts.rank)
    top, mass, right = np.full(symbols, ABSENT), np.zeros(symbols), np.full(symbols, ABSENT)
    for i in range(len(cells.begin) - width):
        j = i + width
        if cells.begin[i, j] == cells.end[i, j]:
            continue
        # total[i, j, A] = Σ over i < k < j and A → B C of weight × total[i, k, B] × total[k, j, C]
        for k in range(i + 1, j):
            for entry in range(cells.begin[k, j], cells.end[k, j]):
                right[cells.symbol[entry]] = total[entry]
            for entry in range(cells.begin[i, k], cells.end[i, k]):
                b = cells.symbol[entry]
                for p in range(pairs.first[b], pairs.first[b + 1]):
                    if right[pairs.right[p]] != ABSENT:
                        a = pairs.parent[p]
                        log = pairs.weight[p] + total[entry] + right[pairs.right[p]]
                        top[a], mass[a] = _add(top[a], mass[a], log)
            for entry in range(cells.begin[k, j], cells.end[k, j]):
                right[cells.symbol[entry]] = ABSENT

        # total[i, j, A] += Σ over A → B of weight × total[i, j, B]
        for entry in range(cells.begin[i, j], cells.end[i, j]):
            b = cells.symbol[entry]
            high, rest = (0.0, 1.0) if cells.rule[entry] < 0 else (top[b], mass[b])
            if loops.first[b] < loops.first[b + 1]:
                high, rest = ABSENT, 0.0
                for p in range(loops.first[b], loops.first[b + 1]):
                    c = loops.source[p]
                    if top[c] != ABSENT:
                        high, rest = _add(high, rest, loops.weight[p] + top[c] + math.log(mass[c]))
            total[entry] = high + math.log(rest)
            for p in range(lifts.first[b], lifts.first[b + 1]):
                a = lifts.parent[p]
                if cells.rule[entry] < 0 or lifts.rank[a] != lifts.rank[b]:
                    top[a], mass[a] = _add(top[a], mass[a], lifts.weight[p] + total[entry])
        for a in cells.symbol[cells.begin[i, j] : cells.end[i, j]]:
            top[a], mass[a] = ABSENT, 0.0


@kernel
def fill_count(
    pairs: Pairs, lifts: Lifts, empty: Longs, primes: Longs, width: int, cells: Cells, count: Ints
) -> None:
    """Set each entry's `count` to its number of trees, modulo each of some primes below 2³¹.

    `empty` has each symbol's number of empty trees. An entry with infinitely many trees gets a
    meaningless count, which is harmless: it is part of no entry that has finitely many.
    """
    symbols, squares = len(lifts.rank), primes * primes
    sums, right = np.zeros((symbols, len(primes)), np.int64), np.full(symbols, -1, np.int64)
    for i in range(len(cells.begin) - width):
        j = i + width
        if cells.begin[i, j] == cells.end[i, j]:
            continue
        # count[i, j, A] = Σ over i < k < j and A → B C of count[i, k, B] × count[k, j, C]
        for k in range(i + 1, j):
            for entry in range(cells.begin[k, j], cells.end[k, j]):
                right[cells.symbol[entry]] = entry
            for entry in range(cells.begin[i, k], cells.end[i, k]):
                b = cells.symbol[entry]
                for p in range(pairs.first[b], pairs.first[b + 1]):
                    a, other = pairs.parent[p], right[pairs.right[p]]
                    if other >= 0:
                        for m in range(len(primes)):
                            # Taking off the square keeps the sum in 63 bits without a division.
                            more = sums[a, m] + np.int64(count[entry, m]) * count[other, m]
                            sums[a, m] = more - squares[m] if more >= squares[m] else more
            for entry in range(cells.begin[k, j], cells.end[k, j]):
                right[cells.symbol[entry]] = -1

        # count[i, j, A] += Σ over A → B of count[i, j, B]
        for entry in range(cells.begin[i, j], cells.end[i, j]):
            b = cells.symbol[entry]
            for m in range(len(primes)):
                count[entry, m] = 1 if cells.rule[entry] < 0 else sums[b, m] % primes[m]
                for p in range(lifts.first[b], lifts.first[b + 1]):
                    a, ways = lifts.parent[p], 1 if lifts.empty[p] < 0 else empty[lifts.empty[p], m]
                    sums[a, m] = (sums[a, m] + ways * count[entry, m]) % primes[m]
        for a in cells.symbol[cells.begin[i, j] : cells.end[i, j]]:
            for m in range(len(primes)):
                sums[a, m] = 0


@kernel
def read_candidates(
    pairs: Pairs, lifts: Lifts, cells: Cells, i: int, j: int, wanted: Ints, most: int
) -> tuple[list[tuple[int, int, int, int, float]], int]:
    """What `fill_best` weighed for the `wanted` symbols in cell [i, j], in the same order.

    Returns the first `most` as (rule, split, left entry, right entry, score), and how many there
    are in all. A unary rule's child is on the left, and its right entry is -1.
    """
    asked, right = np.zeros(len(lifts.rank), np.bool_), np.full(len(lifts.rank), -1, np.int64)
    for a in wanted:
        asked[a] = True
    found = [(0, 0, 0, 0, 0.0) for _ in range(0)]
    count = 0
    for k in range(i + 1, j):
        for entry in range(cells.begin[k, j], cells.end[k, j]):
            right[cells.symbol[entry]] = entry
        for entry in range(cells.begin[i, k], cells.end[i, k]):
            b = cells.symbol[entry]
            for p in range(pairs.first[b], pairs.first[b + 1]):
                other = right[pairs.right[p]]
                if asked[pairs.parent[p]] and other >= 0:
                    count += 1
                    if count <= most:
                        score = pairs.weight[p] + cells.score[entry] + cells.score[other]
                        found.append((np.int64(pairs.rule[p]).item(), k, entry, other, score))
        for entry in range(cells.begin[k, j], cells.end[k, j]):
            right[cells.symbol[entry]] = -1

    for entry in range(cells.begin[j, j], cells.end[j, j]):
        right[cells.symbol[entry]] = entry
    for entry in range(cells.begin[i, j], cells.end[i, j]):
        b = cells.symbol[entry]
        for p in range(lifts.first[b], lifts.first[b + 1]):
            count += asked[lifts.parent[p]]
            if asked[lifts.parent[p]] and count <= most:
                rule, score = np.int64(lifts.rule[p]).item(), lifts.weight[p] + cells.score[entry]
                other = right[lifts.empty[p]] if lifts.empty[p] >= 0 else -1
                if lifts.empty_is_left[p]:
                    found.append((rule, i, other, entry, score))
                else:
                    found.append((rule, j, entry, other, score))
    return found, count
