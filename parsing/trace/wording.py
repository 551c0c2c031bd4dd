"""Phrases that the narrators and the command line share."""

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import Any, Literal

from parsing.constituency.cky.parser import CkyParses
from parsing.constituency.parses import Parses
from parsing.debugging.diagnosis import diagnose, first_cause
from parsing.grammar.rules import Grammar
from parsing.grammar.suite import Case, Count
from parsing.support.findings import counted, quote
from parsing.support.numerals import show_sum
from parsing.trace.trace import Phrase, Role

Detail = Literal["split", "cell"]
"""How much of a chart one step fills."""

CELL_BY_CELL_NOTE = "Split by split this run would be too long, so it goes cell by cell."
CHART_LEGEND: dict[Role, str] = {
    "built": "being built",
    "left": "left source",
    "right": "right source",
    "best": "best",
    "rejected": "rejected",
}


def show_count(count: Count) -> str:
    """Write a number of parses, as in "no parse", "2 parses" or "infinitely many parses"."""
    if count == math.inf:
        return "infinitely many parses"
    return counted(int(count), "parse") if count else "no parse"


def show_expected(case: Case) -> str:
    """Write how many parses a line of a test suite expects."""
    return "a parse" if case.expected is None else show_count(case.expected)


def summarise(parses: Parses[Any]) -> str:
    """Sum up the parses, as in "2 parses, sentence probability 0.00162"."""
    grammar, count = parses.chart.grammar, show_count(parses.count).capitalize()
    if grammar.weights == "none" or not parses:
        return count
    name = "sentence probability" if grammar.weights == "probability" else "log-sum-exp of scores"
    return f"{count}, {name} {grammar.show(parses.log_total)}"


def show_words(words: Sequence[str]) -> str:
    """Put some words in quotation marks, leaving out the middle if there are many."""
    if not words:
        return "nothing"
    return quote(" ".join(words if len(words) <= 5 else [*words[:2], "…", *words[-2:]]), 50)


def show_arithmetic(grammar: Grammar, terms: Sequence[float], result: float) -> str:
    """Write how log weights combine, as in "0.5 × 0.3 = 0.15" or "1 + 2 = 3".

    With fewer than two terms, only the result is written. Without weights, nothing is.
    """
    if grammar.weights == "none" or len(terms) < 2:
        return grammar.show(result)
    left = show_sum(*terms) if grammar.weights == "score" else " × ".join(map(grammar.show, terms))
    return f"{left} = {grammar.show(result)}"


def capitalised(*phrases: Phrase) -> list[Phrase]:
    """Capitalise an explanation that opens with "the word". A user's symbol keeps its case."""
    first = phrases[0]
    if not isinstance(first, str) and first[1].startswith("the word "):
        first = (first[0], f"T{first[1][1:]}")
    return [first, *phrases[1:]]


def show_start(symbols: Sequence[str], room: int = 12) -> str:
    """Write as many of the first symbols as fit in about `room` characters."""
    fit = _how_many_fit(symbols, room)
    return " ".join([*symbols[:fit], "…"] if fit < len(symbols) else symbols)


def show_end(symbols: Sequence[str], room: int = 18) -> str:
    """Write as many of the last symbols as fit in about `room` characters."""
    fit = _how_many_fit(symbols[::-1], room)
    return " ".join(["…", *symbols[-fit:]] if fit < len(symbols) else symbols)


def _how_many_fit(symbols: Sequence[str], room: int) -> int:
    """Count the leading symbols that fit in the room. The first is always counted."""
    if len(" ".join(symbols)) <= room:
        return len(symbols)
    return max(1, sum(end < room for end in accumulate(len(symbol) + 1 for symbol in symbols)))


def describe_grammar(grammar: Grammar) -> str:
    """Describe a grammar, as in "14 rules with probabilities, 8 words, start symbol S"."""
    kind = {"none": "", "probability": " with probabilities", "score": " with scores"}
    rules = counted(len(grammar.rules), "rule") + kind[grammar.weights]
    return f"{rules}, {counted(len(grammar.vocabulary), 'word')}, start symbol {grammar.start}."


def show_no_ambiguity(words: int) -> str:
    """Say that no sentence of up to this many words was found to be ambiguous."""
    return f"No sentence of up to {counted(words, 'word')} is ambiguous. The search ended there."


def search_failure(parses: CkyParses, *, exhausted: bool) -> str:
    """Explain why a search ended without a parse. It is `exhausted` if it tried every move."""
    if parses:
        return "This search is too long to show. The sentence does have a parse, which CKY finds."
    opening = "Every move has been tried, so" if exhausted else "In fact"
    return f"{opening} the sentence has no parse. {first_cause(diagnose(parses.chart))}"
