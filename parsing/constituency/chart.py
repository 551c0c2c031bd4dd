"""The filled CKY chart, and the packed forest that can be read off it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from parsing import limits
from parsing.constituency import forest, totals
from parsing.constituency.kernels import Cells, fill_best, read_candidates
from parsing.constituency.tables import Tables, tabulate
from parsing.grammar.binary import Prefix
from parsing.grammar.rules import Grammar, Symbol, Word
from parsing.grammar.suite import Count
from parsing.pacing import Progress, pace, quietly


class Entry(NamedTuple):
    """A symbol in cell [i, j]. All empty spans share one cell, [0, 0]."""

    number: int
    i: int
    j: int


Candidate = forest.Candidate[Entry]


@dataclass(frozen=True, eq=False)
class Chart:
    grammar: Grammar
    words: tuple[str, ...]
    tables: Tables
    cells: Cells
    size: int
    progress: Progress = quietly

    @property
    def root(self) -> Entry | None:
        return self.find(self.tables.binary.numbers[self.grammar.start], 0, len(self.words))

    def symbol(self, entry: Entry) -> int:
        return int(self.cells.symbol[entry.number])

    def label(self, entry: Entry) -> Symbol | None:
        symbol = self.tables.binary.symbols[self.symbol(entry)]
        return None if isinstance(symbol, Prefix) else symbol

    def count(self) -> Count:
        if self.root is None:
            return 0
        return totals.count_trees(self.tables, self.cells, self.root.number, self.progress)

    def log_total(self) -> float:
        if self.root is None:
            return -np.inf
        return float(totals.inside_totals(self.tables, self.cells, self.progress)[self.root.number])

    def ways(self, entry: Entry) -> list[Candidate]:
        return self.candidates(entry.i, entry.j, [self.symbol(entry)])[0]

    def score(self, entry: Entry) -> float:
        return float(self.cells.score[entry.number])

    def is_word(self, entry: Entry) -> bool:
        return bool(self.cells.rule[entry.number] < 0)

    def entries(self, i: int, j: int) -> list[Entry]:
        return [_entry(n, i, j) for n in range(self.cells.begin[i, j], self.cells.end[i, j])]

    def find(self, symbol: int, i: int, j: int) -> Entry | None:
        begin = int(self.cells.begin[i, j])
        places = np.flatnonzero(self.cells.symbol[begin : self.cells.end[i, j]] == symbol)
        return _entry(begin + int(places[0]), i, j) if places.size else None

    def back_pointer(self, entry: Entry) -> Candidate:
        """The candidate that won. A word has no rule and no children."""
        rule, split = int(self.cells.rule[entry.number]), int(self.cells.split[entry.number])
        return forest.Candidate(
            rule, split, self._children(rule, entry.i, split, entry.j), self.score(entry)
        )

    def candidates(
        self, i: int, j: int, symbols: Sequence[int], most: int = 2**62
    ) -> tuple[list[Candidate], int]:
        """The first `most` ways to build these symbols in a cell, and how many there are."""
        tables = self.tables
        pace()
        if i == j:
            rules = tables.binary.rules
            found = []
            for rule in tables.empty_rules:
                if rules[rule].parent in symbols:
                    children = self._children(rule, 0, 0, 0)
                    score = rules[rule].weight + sum(map(self.score, children))
                    found.append(forest.Candidate(rule, 0, children, score))
            return found[:most], len(found)
        wanted = np.array(symbols, np.int32)
        rows, count = read_candidates(tables.pairs, tables.lifts, self.cells, i, j, wanted, most)
        return [
            forest.Candidate(rule, k, (_entry(b, i, k), _entry(c, k, j))[: 1 + (c >= 0)], score)
            for rule, k, b, c, score in rows
        ], count

    def _children(self, rule: int, i: int, split: int, j: int) -> tuple[Entry, ...]:
        symbols = self.tables.binary.rules[rule].children if rule >= 0 else ()
        spans = zip(symbols, (i, split), (split, j), strict=False)
        return tuple(entry for span in spans if (entry := self.find(*span)))


def _entry(number: int, i: int, j: int) -> Entry:
    return Entry(number, i, j) if i < j else Entry(number, 0, 0)


def fill_chart(
    grammar: Grammar,
    words: tuple[str, ...],
    progress: Progress = quietly,
    tables: Tables | None = None,
) -> Chart:
    """Find the best tree of every symbol over every span, narrow spans first."""
    tables = tables or tabulate(grammar)
    n, symbols = len(words), len(tables.binary.symbols)
    numbers = np.array([tables.binary.numbers.get(Word(word), -1) for word in words], np.int32)
    size = len(tables.empty)
    cells = Cells(
        begin=np.zeros((n + 1, n + 1), np.int64),
        end=np.eye(n + 1, dtype=np.int64) * size,
        symbol=np.array(list(tables.empty), np.int32),
        score=np.array([score for score, _ in tables.empty.values()], np.float64),
        rule=np.array([rule for _, rule in tables.empty.values()], np.int32),
        split=np.zeros(size, np.int32),
    )
    room = limits.CHART.here
    for width in progress(range(1, n + 1), "best tree"):
        needed = min(size + (n - width + 1) * symbols, room + symbols)
        if needed > len(cells.symbol):
            cells = _grown(cells, size, min(2 * needed, room + symbols))
        size = fill_best(tables.pairs, tables.lifts, numbers, width, cells, size, room)
        limits.CHART.check(size, "The chart")
    return Chart(grammar, words, tables, cells, size, progress)


def _grown(cells: Cells, size: int, capacity: int) -> Cells:
    columns = {}
    for name in ("symbol", "score", "rule", "split"):
        old = getattr(cells, name)
        columns[name] = np.empty(capacity, old.dtype)
        columns[name][:size] = old[:size]
    return cells._replace(**columns)
