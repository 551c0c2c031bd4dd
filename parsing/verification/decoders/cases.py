"""A table of arc scores as an input, and the verdict on the heads that a decoder gives for it."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from parsing.catalogue.lessons import view_of
from parsing.dependency.eisner.fast.decoder import eisner
from parsing.dependency.formats.table import write_scores
from parsing.dependency.projectivity import crossings, show_crossings
from parsing.dependency.scores import FORBIDDEN, ArcScores, arc_scores
from parsing.dependency.spanning_tree.chu_liu_edmonds import chu_liu_edmonds
from parsing.support.cache import cached_property
from parsing.support.findings import counted, listed
from parsing.support.jit import Floats
from parsing.support.numerals import show_score
from parsing.teaching.view import View
from parsing.trees.dependency import Arc, arcs_of
from parsing.verification.cases import Case, Fault, lettered_words, wrong_shape

_TOLERANCE = 1e-9  # of the largest score


@dataclass(frozen=True, eq=False)
class TableCase(Case):
    matrix: Floats
    projective: bool
    single_root: bool
    unused: float = 0.0  # what the function finds on the diagonal and in column 0

    @property
    def words(self) -> tuple[str, ...]:
        return lettered_words(len(self.matrix) - 1)

    @cached_property
    def scores(self) -> ArcScores:
        return arc_scores(self.matrix, self.words)

    @cached_property
    def arcs(self) -> list[Arc]:
        size = len(self.matrix)
        return [(head, word) for head in range(size) for word in range(1, size) if head != word]

    @cached_property
    def values(self) -> list[float]:
        """The score of each arc."""
        return [float(self.matrix[arc]) for arc in self.arcs]

    @cached_property
    def given(self) -> Floats:
        """The array that the function gets."""
        return np.where(self.scores.matrix == FORBIDDEN, self.unused, self.matrix)

    @cached_property
    def best_heads(self) -> list[int]:
        return self._decode(self.scores.matrix) or []

    @property
    def expected(self) -> list[int]:
        return self.best_heads

    @property
    def has_ties(self) -> bool:
        # Any other tree lacks one of the best tree's arcs.
        for arc in arcs_of(self.best_heads):
            without = self.scores.matrix.copy()
            without[arc] = FORBIDDEN
            if (rival := self._decode(without)) and self._is_best(rival):
                return True
        return False

    @property
    def complexity(self) -> tuple[float, ...]:
        decimals = sum(len(_written(score).partition(".")[2]) for score in self.values)
        negatives = sum(score < 0 for score in self.values)
        return len(self.words), decimals, sum(map(abs, self.values)), negatives

    def arguments(self) -> dict[str, object]:
        return {"scores": self.given}

    def as_python(self) -> list[str]:
        cells = [[_written(score) for score in row] for row in self.given.tolist()]
        width = max(len(cell) for row in cells for cell in row)
        rows = [
            f"    [{', '.join(cell.rjust(width) for cell in row)}],  # from {head}"
            for row, head in zip(cells, ("ROOT", *self.words), strict=True)
        ]
        return ["import numpy as np", "scores = np.array([", *rows, "], dtype=float)"]

    def view(self) -> View:
        fields = {
            "table": write_scores(self.scores),
            "roots": "one" if self.single_root else "several",
        }
        return view_of("eisner" if self.projective else "spanning_tree", fields)

    def judge(self, answer: object) -> Fault | None:
        n = len(self.words)
        heads = read_heads(answer, n)
        if heads is None:
            wanted = f"a list of {counted(n, 'whole number')}, one head for each word"
            return wrong_shape(answer, wanted, _advice(answer))
        for word, head in zip(self.words, heads, strict=True):
            if not 0 <= head <= n:
                return Fault("range", f"The head of {word} is {head}, but heads are 0 to {n}.")
        if cycle := [self.words[word - 1] for word in _cycle(heads)]:
            if len(cycle) == 1:
                return Fault("own-head", f"The word {cycle[0]} is its own head.")
            path = " → ".join([*cycle, cycle[0]])
            return Fault("cycle", f"The arcs make a cycle, {path}, so they are not a tree.")
        if self.single_root and heads.count(0) > 1:
            roots = [word for word, head in zip(self.words, heads, strict=True) if head == 0]
            return Fault("roots", f"ROOT is the head of {listed(roots)}, but may have only one.")
        if self.projective and crossings(heads):
            crossing = show_crossings(self.words, heads)
            return Fault("crossing", f"The tree is not projective: {crossing}.")
        if not self._is_best(heads):
            got, best = (show_score(self.scores.total(one)) for one in (heads, self.best_heads))
            return Fault("score", f"Your tree scores {got}, but the best scores {best}.")
        return None

    def variants(self) -> Iterator[Self]:
        size = len(self.matrix)
        for word in range(1, size if size > 2 else 1):
            yield replace(self, matrix=np.delete(np.delete(self.matrix, word, 0), word, 1))
        yield self.mapped(lambda score: 0)
        for row_or_column in np.indices((size, size)):
            for kept in range(size):
                yield replace(self, matrix=np.where(row_or_column == kept, self.matrix, 0.0))
        ranked, lowest = sorted({0.0, *self.values}), min(self.values)
        yield self.mapped(lambda score: ranked.index(score) - ranked.index(0))
        yield self.mapped(lambda score: score - lowest)
        for factor in (0.1, 0.5, 1, 10, 100):
            yield replace(self, matrix=(self.matrix * factor).round() + 0.0)
        # Every tree has one arc into each word, so a change to a whole column keeps their order.
        for word in range(1, size):
            column = self.scores.matrix[:, word]
            for amount in (column[column > FORBIDDEN].min(), 1, -1):
                matrix = self.matrix.copy()
                matrix[:, word] = (matrix[:, word] - amount).round(6)
                yield replace(self, matrix=matrix)
        for arc, score in zip(self.arcs, self.values, strict=True):
            nearer = (round(score / 2), round(score), round(score, 1), score - np.sign(score))
            for value in (0, 1, -1, 2, 0.5, *nearer):
                matrix = self.matrix.copy()
                matrix[arc] = round(value, 6)
                yield replace(self, matrix=matrix)

    def respellings(self) -> Iterator[Self]:
        if self.unused:
            yield from (replace(self, unused=unused) for unused in (0.0, -99.0, -1e9))

    def mapped(self, change: Callable[[float], float]) -> Self:
        """Return the table with each arc's score changed."""
        matrix = np.zeros_like(self.matrix)
        for arc, score in zip(self.arcs, self.values, strict=True):
            matrix[arc] = round(change(score), 6)
        return replace(self, matrix=matrix)

    def _decode(self, matrix: Floats) -> list[int] | None:
        decoder = eisner if self.projective else chu_liu_edmonds
        return decoder(matrix, single_root=self.single_root).heads

    def _is_best(self, heads: Sequence[int]) -> bool:
        slack = _TOLERANCE * max(map(abs, self.values))
        return self.scores.total(heads) >= self.scores.total(self.best_heads) - slack


def read_heads(answer: object, n: int) -> list[int] | None:
    """Return the heads of n words, or None if the answer has another shape."""
    if not isinstance(answer, list | tuple):
        return None
    if len(answer) == n + 1 and answer[0] in (0, -1, None):  # an entry for ROOT itself
        answer = answer[1:]
    whole = all(type(head) in (int, float) and float(head).is_integer() for head in answer)
    return [int(head) for head in answer] if whole and len(answer) == n else None


def _advice(answer: object) -> str:
    if isinstance(answer, dict):
        return "Return the heads in word order."
    if isinstance(answer, list | tuple) and any(isinstance(x, list | tuple) for x in answer):
        return "Return the heads alone, without a score and not as arcs."
    return "Return the best tree, and not its score." if isinstance(answer, float) else ""


def _cycle(heads: Sequence[int]) -> list[int]:
    """Return the words of a cycle, each followed by its dependent, or none if there is no cycle."""
    for start in range(1, len(heads) + 1):
        path, word = [], start
        while word and word not in path:
            path.append(word)
            word = heads[word - 1]
        if word:
            return [word, *reversed(path[path.index(word) + 1 :])]
    return []


def _written(score: float) -> str:
    if math.isinf(score):
        return "-np.inf"
    return str(int(score)) if score.is_integer() else repr(score)
