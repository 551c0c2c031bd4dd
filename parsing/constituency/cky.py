"""CKY for any context-free grammar: the best trees, their number and their total weight."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from parsing import limits
from parsing.constituency.chart import Chart, Progress, fill_chart, quietly
from parsing.constituency.kbest import Parse, ranked_parses
from parsing.constituency.totals import count_parses, log_total
from parsing.files import clean, split_words
from parsing.grammar.rules import Grammar
from parsing.grammar.suite import Count


@dataclass(frozen=True, eq=False)
class Parses:
    """All the parses of a sentence. Each figure is worked out when it is first read."""

    chart: Chart
    progress: Progress = quietly

    def __iter__(self) -> Iterator[Parse]:
        """The parses from the best down. With a cycle this never ends."""
        return ranked_parses(self.chart)

    def __bool__(self) -> bool:
        return self.chart.root is not None

    def best(self, k: int = 1) -> list[Parse]:
        return list(islice(self, k))

    @cached_property
    def count(self) -> Count:
        """The exact number of parses, or `math.inf`."""
        return count_parses(self.chart, self.progress)

    @cached_property
    def log_total(self) -> float:
        """The natural logarithm of the sum of the parses' probabilities, or of exp(score)."""
        return log_total(self.chart, self.progress)

    @property
    def total(self) -> float:
        """The sum over the parses in the grammar's own scale: the sentence's probability."""
        return self.chart.grammar.weight(self.log_total)


def cky(grammar: Grammar, sentence: str | Sequence[str], *, progress: Progress = quietly) -> Parses:
    """Parse in O(n³) time. A sentence given as a string is split at its spaces."""
    words = split_words(sentence) if isinstance(sentence, str) else tuple(map(clean, sentence))
    limits.WORDS.check(len(words), "The sentence")
    return Parses(fill_chart(grammar, words, progress), progress)
