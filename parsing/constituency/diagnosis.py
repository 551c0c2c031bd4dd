"""Why a sentence has no parse."""

from difflib import get_close_matches

from parsing.constituency.chart import Chart
from parsing.findings import Finding, listed, quote


def diagnose(chart: Chart) -> list[Finding]:
    """Nothing if the sentence parses; otherwise at least one finding."""
    if chart.root is not None:
        return []
    grammar, words = chart.grammar, chart.words
    unknown: list[Finding] = []
    for position, word in enumerate(words, 1):
        if word not in grammar.vocabulary:
            message = f"No rule has the word {quote(word)} (word {position})."
            if word in {symbol for rule in grammar.rules for symbol in rule.rhs}:
                message += f" The grammar uses it as a category; a word needs quotes: '{word}'."
            elif len(unknown) < 3 and (near := get_close_matches(word, grammar.vocabulary, 1)):
                message += f" Did you mean {quote(near[0])}?"
            unknown.append(Finding("unknown-word", message, position=position))
    if unknown:
        return unknown
    if not words:
        return [Finding("no-parse", f"The sentence is empty, and {grammar.start} cannot be.")]
    symbols = (chart.tables.binary.symbols[chart.symbol(e)] for e in chart.entries(0, len(words)))
    if whole := [symbol for symbol in symbols if isinstance(symbol, str)]:
        message = f"The words make up {listed(whole)}, but the start symbol is {grammar.start}."
    else:
        message = "The grammar has every word, but no category covers them all in this order."
    return [Finding("no-parse", message)]
