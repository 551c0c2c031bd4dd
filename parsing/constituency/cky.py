"""CKY for any context-free grammar: the best trees, their number and their total weight."""

from collections.abc import Sequence

from parsing import limits
from parsing.constituency.chart import Chart, fill_chart
from parsing.constituency.parses import Parses
from parsing.files import clean, split_words
from parsing.findings import Finding, listed, quote
from parsing.grammar.rules import Grammar
from parsing.grammar.sentences import readings, tokenised
from parsing.grammar.shapes import UNKNOWN, class_of, with_words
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
    if UNKNOWN in grammar.vocabulary:
        return _with_unknown_words(grammar, words, progress)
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


def _with_unknown_words(
    grammar: Grammar, typed: tuple[str, ...], progress: Progress
) -> tuple[CkyParses, list[Finding]]:
    """A grammar with classes of unknown words takes any word, and `word/TAG`."""
    known = grammar.vocabulary
    words = tuple(
        w if w in known or w.lower() not in known else w.lower() for w in tokenised(typed, known)
    )
    unknown = tuple(dict.fromkeys(word for word in words if word not in known))
    read_as = listed([f"{quote(word)} as {class_of(word, known)}" for word in unknown], 4)
    findings = [Finding("unknown-shape", f"The grammar takes {read_as}.")] * bool(unknown)
    return cky(
        with_words(grammar, unknown) if unknown else grammar, words, progress=progress
    ), findings
