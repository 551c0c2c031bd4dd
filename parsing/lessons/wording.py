"""Phrases that the narrators and the command line share."""

import math
from collections.abc import Sequence

from parsing.constituency.cky import Parses
from parsing.findings import counted, quote
from parsing.grammar.rules import Grammar
from parsing.grammar.suite import Count
from parsing.numerals import show_sum


def show_count(count: Count) -> str:
    if count == math.inf:
        return "infinitely many parses"
    return counted(int(count), "parse") if count else "no parse"


def show_total(parses: Parses) -> str:
    """The sum over the parses under its right name; empty if there is nothing to sum."""
    grammar = parses.chart.grammar
    if grammar.weights == "none" or not parses:
        return ""
    name = "sentence probability" if grammar.weights == "probability" else "log-sum-exp of scores"
    return f"{name} {grammar.show(parses.log_total)}"


def summarise(parses: Parses) -> str:
    """For example "2 parses, sentence probability 0.00162"."""
    return ", ".join(filter(None, (show_count(parses.count).capitalize(), show_total(parses))))


def show_words(words: Sequence[str]) -> str:
    """A stretch of the sentence in quotation marks, without its middle if it is long."""
    if not words:
        return "nothing"
    return quote(" ".join(words if len(words) <= 5 else [*words[:2], "…", *words[-2:]]), 50)


def show_arithmetic(grammar: Grammar, terms: Sequence[float], result: float) -> str:
    """Log weights as "0.5 × 0.3 = 0.15" or "1 + 2 = 3"; empty for a grammar without weights."""
    if grammar.weights == "none" or len(terms) < 2:
        return grammar.show(result)
    left = show_sum(*terms) if grammar.weights == "score" else " × ".join(map(grammar.show, terms))
    return f"{left} = {grammar.show(result)}"
