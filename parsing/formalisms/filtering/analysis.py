"""Parse a sentence with a filtering grammar that a user wrote, for the page and the commands."""

from collections.abc import Sequence
from itertools import islice

from parsing.debugging.diagnosis import Piece, cover, diagnose
from parsing.formalisms.analysis import RankedParse
from parsing.formalisms.filtering.grammar import FilteringGrammar
from parsing.formalisms.filtering.inputs import search_inputs
from parsing.formalisms.filtering.search import Search, TreePair, search
from parsing.formalisms.filtering.tree_pairs import count_pairs, ranked_pairs
from parsing.grammar.rules import Weights
from parsing.grammar.suite import Count
from parsing.support import limits
from parsing.support.cache import cached_property
from parsing.support.findings import Finding, InputError


class FilteringAnalysis:
    """The parses of a sentence. Each is a phrase tree together with a dependency tree."""

    log_total = None

    def __init__(self, grammar: FilteringGrammar, tokens: Sequence[str], cap: int) -> None:
        limits.FILTERING_WORDS.check(len(tokens), f"A sentence of {len(tokens):,} words")
        self._problem = search_inputs(grammar, tokens)
        self.grammar, self.words, _ = self._problem
        self.weights: Weights = "score" if grammar.arcs else grammar.plain.weights
        self.search = search(*self._problem, cap=cap)

    def logged(self) -> Search:
        """Repeat the search, and this time log every combination of arcs."""
        return search(*self._problem, cap=self.search.cap, logged=True)

    @cached_property
    def _exhaustive(self) -> Search | None:
        """Search without a cap until the agenda is empty. Return None if that is past the limit."""
        try:
            uncapped = limits.FILTERING_ARCS.most
            return search(*self._problem, cap=uncapped, logged=True, to_the_end=True)
        except InputError as error:
            if error.finding.kind != "limit":
                raise
            return None

    @cached_property
    def count(self) -> Count | None:
        return count_pairs(self._exhaustive) if self._exhaustive else None

    @cached_property
    def findings(self) -> list[Finding]:
        return [*diagnose(self.search.chart), *self.search.findings]

    def pieces(self) -> list[Piece]:
        return cover(self.search.chart)

    def pairs(self, k: int) -> list[TreePair]:
        """Return the k best parses: that of the capped search, and then others found uncapped."""
        best = self.search.best
        if not best or k == 1:
            return [best] if best else []
        if not self._exhaustive:
            raise InputError(
                "There are too many items to give any parse but the best.", kind="limit"
            )
        others = (
            pair
            for pair in ranked_pairs(self._exhaustive)
            if (pair.heads, pair.phrases.nodes) != (best.heads, best.phrases.nodes)
        )
        return [best, *islice(others, k - 1)]

    def best(self, k: int) -> list[RankedParse]:
        return [
            RankedParse(
                pair.phrases.tree(),
                pair.score,
                {"heads": list(pair.heads), "marked_tree": str(pair.phrases.tree(marks=True))},
            )
            for pair in self.pairs(k)
        ]
