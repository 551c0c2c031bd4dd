"""Explain why a sentence has no parse."""

from collections.abc import Callable, Collection, Container, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from parsing.constituency.cky.chart import Chart, Entry
from parsing.constituency.cky.rule_arrays import Flags
from parsing.debugging.context import expectations
from parsing.grammar.analysis import is_productive, reachable, shortest_derivations
from parsing.grammar.binary import Prefix
from parsing.grammar.rules import Grammar, Symbol, Word
from parsing.support.findings import Finding, counted, listed, quote
from parsing.support.spelling import near_misses

_MOST_GUESSES = 20  # each "did you mean" compares with every word


def diagnose(chart: Chart) -> list[Finding]:
    """Return the reasons why a chart has no parse, the likeliest first; none if it has one."""
    if chart.root is not None:
        return []
    findings = unknown_words(chart.words, chart.grammar.vocabulary, chart.tables.binary.numbers)
    if start := better_start(chart):
        message = (
            f"The words make up {start}, but the start symbol is {chart.grammar.start}. "
            f"If {start} is meant, put the line “%start {start}” first."
        )
        findings.append(Finding("wrong-start", message))
    failure = _first_failure(chart)
    if failure.position is None or failure.position not in {f.position for f in findings}:
        findings.append(failure)
    if chart.words:
        findings.append(Finding("cover", show_cover(cover(chart))))
    return findings


def first_cause(findings: Sequence[Finding]) -> str:
    """Return the likeliest reason why there is no parse. Unknown words are all named."""
    unknown = [finding.message for finding in findings if finding.kind == "unknown-word"]
    return " ".join(unknown) or findings[0].message


def unknown_words(
    words: Sequence[str],
    vocabulary: Collection[str],
    categories: Container[object] = (),
    *,
    holder: str = "rule",
) -> list[Finding]:
    """Return a finding for each word that is not in the vocabulary.

    `holder` is what the formalism keeps its words in, such as a rule or a tree.
    """
    found: list[Finding] = []
    for position, word in enumerate(words, 1):
        if word not in vocabulary:
            message = f"No {holder} has the word {quote(word)} (word {position})."
            if word in categories:
                message += f" The grammar uses it as a category; a word needs quotes: '{word}'."
            elif len(found) < _MOST_GUESSES and (near := near_misses(word, vocabulary)):
                message += f" Did you mean {listed(list(map(quote, near)), conjunction='or')}?"
            found.append(Finding("unknown-word", message, position=position))
    return found


def categories(chart: Chart, i: int, j: int) -> list[str]:
    """Return the user's categories over a span, those first that no other there is built on."""
    entries = [entry for entry in chart.entries(i, j) if isinstance(chart.label(entry), str)]
    beneath: set[Entry] = {child for e in entries for child in chart.back_pointer(e).children}
    names = (str(chart.label(entry)) for entry in sorted(entries, key=lambda e: e in beneath))
    return [name for name in names if name not in chart.grammar.helpers]


def better_start(chart: Chart) -> str | None:
    """Return a category that covers the sentence and looks like the intended start symbol."""
    below = reachable(chart.grammar, chart.grammar.start)
    whole = categories(chart, 0, len(chart.words)) if chart.words else []
    above = [name for name in whole if name not in below]
    return next((n for n in above if n == "S" or reachable(chart.grammar, n) >= below), None)


def _first_failure(chart: Chart) -> Finding:
    """Report the first word that cannot continue a sentence, or that the end comes too soon."""
    words, start = chart.words, chart.grammar.start
    if start not in shortest_derivations(chart.grammar):
        return Finding("unproductive", f"The start symbol {start} makes no sentence at all.")
    expected, awaited = expectations(chart)
    k = _fitting_words(chart, expected)
    wanted = _describe_expected(chart, expected[k], awaited[k], k)
    if k < len(words):
        word = quote(words[k])
        if k > 0:
            before = f"Everything up to {quote(words[k - 1])} can start a sentence"
            message = f"{before}, but {word} (word {k + 1}) cannot follow."
        else:
            message = f"No sentence can start with {word} (word 1)."
        return Finding("unexpected-word", f"{message} {wanted}", position=k + 1)
    lead = (
        "All the words can start a sentence, but it ends too soon."
        if words
        else "The sentence is empty."
    )
    return Finding("ends-early", f"{lead} {wanted}")


def expected_symbols(chart: Chart) -> list[str]:
    """Say what the grammar expects before each word, as far as the words can start a sentence.

    The list is empty if the grammar makes no sentence at all.
    """
    if chart.grammar.start not in shortest_derivations(chart.grammar):
        return []
    expected, awaited = expectations(chart)
    return [_show_awaited(chart, awaited[k], k) for k in range(_fitting_words(chart, expected) + 1)]


def _fitting_words(chart: Chart, expected: Flags) -> int:
    """Return how many of the first words can start a sentence."""
    numbers = chart.tables.binary.numbers
    for k, word in enumerate(chart.words):
        if Word(word) not in numbers or not expected[k, numbers[Word(word)]]:
            return k
    return len(chart.words)


def _awaited_symbols(chart: Chart, awaited: Flags) -> dict[object, None]:
    symbols = chart.tables.binary.symbols
    return _first_own_symbols(chart.grammar, [symbols[n] for n in np.flatnonzero(awaited)])


def _show_awaited(chart: Chart, awaited: Flags, k: int) -> str:
    """List what may come after k words, as in "the end or NP"."""
    names = [str(symbol) for symbol in _awaited_symbols(chart, awaited)]
    can_end = chart.find(chart.tables.binary.numbers[chart.grammar.start], 0, k)
    return listed(["the end", *names] if can_end else names, 6, "or")


def _describe_expected(chart: Chart, expected: Flags, awaited: Flags, k: int) -> str:
    symbols, wanted = chart.tables.binary.symbols, _awaited_symbols(chart, awaited)
    options = _show_awaited(chart, awaited, k)
    found = (symbols[number] for number in np.flatnonzero(expected & ~awaited))
    examples = [
        quote(symbol.text) for symbol in found if isinstance(symbol, Word) and symbol not in wanted
    ]
    such = f", which can start with {listed(examples, 5, 'or')}" if examples else ""
    return f"The grammar expects {options} here{such}."


def _first_own_symbols(grammar: Grammar, symbols: list[Symbol | Prefix]) -> dict[object, None]:
    """Replace each helper category with the symbols that its rules start with."""
    found = dict.fromkeys(symbols)
    pending = list(symbols)
    for symbol in pending:
        if isinstance(symbol, str) and symbol in grammar.helpers:
            for rule in grammar.rules_of.get(symbol, ()):
                if rule.rhs and rule.rhs[0] not in found and is_productive(rule, grammar):
                    found[rule.rhs[0]] = None
                    pending.append(rule.rhs[0])
    return {symbol: None for symbol in found if symbol not in grammar.helpers}


class Piece(NamedTuple):
    """A stretch of the sentence, with the categories that the chart has over it."""

    start: int
    end: int
    words: str
    categories: list[str]  # none for a word that has no category


def fewest_spans(n: int, is_phrase: Callable[[int, int], bool]) -> list[tuple[int, int]]:
    """Return the fewest phrases that cover n words. A word alone always counts as one."""
    fewest: list[list[tuple[int, int]]] = [[]]  # for each position, the best spans up to there
    for j in range(1, n + 1):
        starts = [i for i in range(j) if i == j - 1 or is_phrase(i, j)]
        start = min(starts, key=lambda i: len(fewest[i]))
        fewest.append([*fewest[start], (start, j)])
    return fewest[n]


def cover(chart: Chart) -> list[Piece]:
    """Return the fewest constituents that cover the sentence."""
    cells, is_category, numbers = (
        chart.cells,
        chart.tables.is_category.copy(),
        chart.tables.binary.numbers,
    )
    is_category[[numbers[name] for name in chart.grammar.helpers if name in numbers]] = False

    def is_phrase(i: int, j: int) -> bool:
        return bool(is_category[cells.symbol[cells.begin[i, j] : cells.end[i, j]]].any())

    return [
        Piece(i, j, quote(" ".join(chart.words[i:j])), categories(chart, i, j))
        for i, j in fewest_spans(len(chart.words), is_phrase)
    ]


def cover_by(words: Sequence[str], labels: Mapping[tuple[int, int], list[str]]) -> list[Piece]:
    """Return the fewest phrases that cover the words, given the categories over each span."""
    return [
        Piece(i, j, quote(" ".join(words[i:j])), labels.get((i, j), []))
        for i, j in fewest_spans(len(words), lambda i, j: (i, j) in labels)
    ]


def show_cover(pieces: Sequence[Piece]) -> str:
    shown = [f"{p.categories[0]} {p.words}" if p.categories else p.words for p in pieces]
    return f"At best the words make {counted(len(pieces), 'piece')}: {listed(shown, 12)}."
