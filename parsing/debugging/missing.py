"""Explain why a chart lacks a category over some words, and why no tree can use a rule."""

from parsing.constituency.cky.chart import Chart
from parsing.grammar.analysis import shortest_derivations, useful_rules
from parsing.grammar.rules import Grammar, Rule
from parsing.support.findings import Finding, quote


def why_not_built(chart: Chart, category: str, i: int, j: int) -> str:
    """Say how far the category's nearest rule gets over the words from i to j."""
    rules = chart.grammar.rules_of.get(category, [])
    if not rules:
        return f"{category} has no rule."

    def words(start: int, end: int) -> str:
        return quote(" ".join(chart.words[start:end]), 50) if start < end else "nothing"

    if all(rule.is_lexical for rule in rules):
        if j - i == 1:
            return f"No rule gives {category} the word {words(i, j)}."
        return f"Each rule of {category} has just one word, and {words(i, j)} has {j - i}."
    progress = {rule: _progress(chart, rule, i, j) for rule in rules if not rule.is_lexical}
    rule = max(progress, key=lambda rule: progress[rule][::-1])
    found, end = progress[rule]
    if found == len(rule.rhs):
        return f"{rule} covers {words(i, end)}, and leaves {words(end, j)} over."
    wanted = rule.rhs[found]
    if found == 0:
        return f"{rule} needs {wanted} first, and there is none at the start of {words(i, j)}."
    lack = f"no {wanted} at the start of {words(end, j)}" if end < j else f"no word for {wanted}"
    return f"{rule} gets as far as {words(i, end)}, and then finds {lack}."


def _progress(chart: Chart, rule: Rule, i: int, j: int) -> tuple[int, int]:
    """Return how many of a rule's first children lie in a row from i, and how far they reach."""
    ends, numbers = {i}, chart.tables.binary.numbers
    for found, symbol in enumerate(rule.rhs):
        further = {
            end
            for start in ends
            for end in range(start, j + 1)
            if symbol in numbers and chart.find(numbers[symbol], start, end)
        }
        if not further:
            return found, max(ends)
        ends = further
    return len(rule.rhs), max(ends)


def useless_rules(grammar: Grammar) -> dict[Rule, Finding]:
    """Return each rule that is in no tree of any sentence, with the reason."""
    useful, productive = set(useful_rules(grammar)), shortest_derivations(grammar)
    found = {}
    for rule in grammar.usable_rules:
        if rule in useful:
            continue
        lacking = next((s for s in rule.rhs if isinstance(s, str) and s not in productive), None)
        if lacking is None:
            message = f"{rule.lhs} is unreachable: no usable rules lead to it from {grammar.start}."
            found[rule] = Finding("unreachable", message)
        elif lacking in grammar.rules_of:
            message = f"{lacking} is unproductive: its rules never come down to words alone."
            found[rule] = Finding("unproductive", message)
        else:
            found[rule] = Finding("undefined-symbol", f"{lacking} has no rule of its own.")
    return found
