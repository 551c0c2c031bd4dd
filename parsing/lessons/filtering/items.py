"""Describe an item of the filtering chart, which the thesis and the parser call an arc."""

from collections.abc import Sequence
from typing import NamedTuple

from parsing.formalisms.filtering.agenda import ENTRY, EXPOSED, NONE
from parsing.formalisms.filtering.grammar import Exposure
from parsing.formalisms.filtering.licensing import MarkedTree
from parsing.formalisms.filtering.search import Derivation, Search
from parsing.support.findings import listed, quote, shorten
from parsing.trees.dependency import Arc


class ChartItem(NamedTuple):
    """An item with its name, its tree, its sets of words in writing, and its dependencies."""

    number: int
    name: str
    is_active: bool
    tree: MarkedTree
    sets: str
    exposed: tuple[int, ...]
    committed: list[Arc]
    terms: tuple[float, float, float]  # its own score, the outside, and the best arcs still open

    @property
    def span(self) -> str:
        return f"{self.tree.nodes[0].i}–{self.tree.nodes[0].j}"

    @property
    def priority(self) -> float:
        return round(sum(self.terms), 9)

    @property
    def rounded(self) -> tuple[float, float, float, float]:
        """Return the terms and their sum to three places, in such a way that they still add up."""
        outside, rest, total = (round(x, 3) for x in (*self.terms[1:], self.priority))
        return total - outside - rest, outside, rest, total

    def open_arcs(self) -> list[Arc]:
        """Return the dependencies that the tree allows into words that have no head yet."""
        taken = {word for _, word in self.committed}
        return [arc for arc in self.tree.allowed(roots=False) if arc[1] not in taken]


def show_exposed(names: Sequence[str], words: Sequence[int]) -> str:
    """Write words for a sentence, as in: “read” and “books”."""
    return listed([quote(names[word]) for word in words], 8) or "no word"


def _show_set(names: Sequence[str], words: Sequence[int]) -> str:
    return "{" + ", ".join(names[word] for word in words) + "}"


def chart_item(found: Search, names: Sequence[str], derivation: Derivation) -> ChartItem:
    number, rule, *_ = derivation
    tree, weight = found.phrases(derivation)
    is_active, exposed = found.is_active(number), found.words_in(number, EXPOSED)
    committed = [
        arc
        for envelope, group in found.groups(tree).items()
        if envelope and not (is_active and tree.nodes[envelope].parent == 0)
        for arc in found.best_arcs(group)
    ]
    name = quote(tree.nodes[0].label) if rule == NONE else tree.nodes[0].label
    parts = [f"exposed {_show_set(names, exposed)}"]
    if is_active:
        marked, dot = found.grammar.compiled.origins[rule]
        name = marked.shown(dot)
        for exposure in (Exposure.HIDDEN, Exposure.UNLINKED):
            if sets := [_show_set(names, own) for e, own in found.sets(number) if e == exposure]:
                parts.append(f"{exposure.name.lower()} {' '.join(sets)}")
    best_incoming = found.scores.max(axis=0)
    terms = (
        weight + found.total(committed),
        float(found.outside[found.record.arcs[number, ENTRY]]),
        found.best_arcs_total - sum(float(best_incoming[word]) for _, word in committed),
    )
    return ChartItem(
        number, shorten(name, 70), is_active, tree, ", ".join(parts), exposed, committed, terms
    )
