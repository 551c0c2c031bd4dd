"""CKY for any context-free grammar: the best trees, their number and their total weight."""

from collections.abc import Sequence

from parsing import limits
from parsing.constituency.chart import Chart, fill_chart
from parsing.constituency.parses import Parses
from parsing.files import clean, split_words
from parsing.findings import Finding, quote
from parsing.grammar.rules import Grammar
from parsing.grammar.sentences import readings
from parsing.pacing import Progress, quietly

CkyParses = Parses[Chart]


def cky(
    grammar: Grammar, sentence: str | Sequence[str], *, progress: Progress = quietly
) -> CkyParses:
    """Parse in O(n³) time. A sentence given as a string is split at its spaces."""
    words = split_words(sentence) if isinstance(sentence, str) else tuple(map(clean, sentence))
    limits.WORDS.check(len(words), "The sentence")
    return Parses(fill_chart(grammar, words, progress))


def cky_as_meant(
    grammar: Grammar, words: tuple[str, ...], progress: Progress = quietly
) -> tuple[CkyParses, list[Finding]]:
    """Parse the words as they are; failing that, with case and punctuation adjusted."""
    exact = cky(grammar, words, progress=progress)
    attempts = []
    for reading in () if exact else readings(grammar, words):
        attempts.append(exact if reading == words else cky(grammar, reading, progress=progress))
        if attempts[-1]:
            break
    # If nothing parses, the mildest reading is the one to explain.
    parses = next(filter(None, attempts), attempts[0]) if attempts else exact
    if parses is exact:
        return exact, []
    message = (
        f"To fit the grammar's words, this was read as {quote(' '.join(parses.chart.words), 200)}."
    )
    return parses, [Finding("adjusted-input", message)]
