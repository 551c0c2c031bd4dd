"""The usual mistakes of CKY and the inside algorithm, each told by the answers that it gives."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from parsing.constituency.cky.parser import cky
from parsing.grammar.rules import Grammar
from parsing.support.findings import Finding
from parsing.verification.cases import Attempt, Trial
from parsing.verification.charts.cases import (
    START,
    GrammarCase,
    NormalRule,
    is_close,
    read_probability,
)
from parsing.verification.evidence import explains, fails_only_if

_MESSAGES = {
    "sum-for-maximum": "The sum in place of the maximum: the function adds up all the trees, as "
    "the inside algorithm does. CKY keeps only the best probability for each category in a cell.",
    "maximum-for-sum": "The maximum in place of the sum: the function gives the best tree's "
    "probability, as CKY does. The inside algorithm adds up all the trees.",
    "minimum": "The minimum in place of the maximum: the function gives the probability of the "
    "least likely tree.",
    "log-probability": "A logarithm: the answers are right, but as log-probabilities. Return the "
    "probability itself, and 0 with no parse.",
    "count": "A count: the function gives the number of trees, and leaves out the probabilities.",
    "any-start": "Any category at the top: the function accepts whatever covers the whole "
    "sentence. Only S counts.",
    "first-rule-start": "The wrong start symbol: the function takes the left side of the first "
    "rule. The start is S, wherever its rules stand.",
    "binary-probabilities": "The probabilities of the binary rules are left out. A → B C gives "
    "the product of three numbers: the rule's, B's and C's.",
    "word-probabilities": "The probabilities of the rules for words are left out.",
    "swapped-children": "Swapped children: for A → B C, the function looks for C on the left and "
    "B on the right.",
    "one-rule-kept": "One rule for each right side: if several categories have the same right "
    "side, the function keeps only one. Does a dictionary's entry get overwritten?",
    "nothing-combined": "No spans are combined: every sentence of two or more words gets 0. Check "
    "the ranges of the spans and of their split points, and which cell is returned.",
    "unknown-words": "Unknown words: the function fails only if a word has no rule. Such a "
    "sentence has no parse, and gets 0.",
    "no-parse": "No parse: the function fails only if the sentence has none. It must then give 0.",
    "tiny-probabilities": "Tiny probabilities: the function fails only if the answer is very "
    "small. Does it round, or drop entries below a threshold?",
    "ambiguity": "Ambiguity: the function fails only if the sentence has several trees. When a "
    "category is found again in a cell, is the earlier probability lost?",
    "missed-trees": "Missed trees: the answer is never too high, and is sometimes 0 although "
    "there is a parse. Does the function try every split point, and fill short spans first?",
}
_Model = Callable[[GrammarCase], float]
"""What a mistaken algorithm answers."""


def name_mistakes(trials: Sequence[Trial[GrammarCase]], _: Attempt[GrammarCase]) -> list[Finding]:
    kind = _other_algorithm(trials) or _weak_spot(trials)
    return [Finding(kind, _MESSAGES[kind])] if kind else []


def _other_algorithm(trials: Sequence[Trial[GrammarCase]]) -> str:
    for kind, model in _models(trials[0].case.sums):
        if explains(trials, partial(_agrees, model)):
            return kind
    for unit in (1, -1, math.log(2), -math.log(2), math.log(10), -math.log(10)):
        if explains(trials, partial(_is_logarithm, unit)):
            return "log-probability"
    return ""


def _agrees(model: _Model, case: GrammarCase, answer: object) -> bool:
    got = read_probability(answer)
    return got is not None and is_close(got, model(case))


def _is_logarithm(unit: float, case: GrammarCase, answer: object) -> bool:
    if not case.parses:  # programs differ on the logarithm of 0
        return True
    got = read_probability(answer)
    return got is not None and math.isclose(got * unit, math.log(case.probability), abs_tol=1e-5)


def _models(sums: bool) -> Iterator[tuple[str, _Model]]:
    other = "maximum-for-sum" if sums else "sum-for-maximum"
    yield other, lambda case: replace(case, sums=not sums).probability
    yield "minimum", _lowest
    yield "count", lambda case: float(case.parses.count)
    yield "any-start", lambda case: max(_for_each_start(case))
    yield "any-start", lambda case: sum(_for_each_start(case))
    yield "first-rule-start", lambda case: replace(case, start=case.rules[0].left).probability
    yield "binary-probabilities", partial(_without_probabilities, 2)
    yield "word-probabilities", partial(_without_probabilities, 1)
    yield "swapped-children", lambda case: replace(case, sentence=case.words[::-1]).probability
    for lengths in ((1,), (2,), (1, 2)):
        for order in (1, -1):
            yield "one-rule-kept", partial(_with_one_rule, lengths, order)
    yield "nothing-combined", lambda case: case.probability if len(case.words) == 1 else 0
    yield "nothing-combined", lambda case: 0


def _lowest(case: GrammarCase) -> float:
    rules = tuple(rule.as_rule(-math.log(rule.probability)) for rule in case.rules)
    parses = cky(Grammar(rules, START, "score"), case.words)
    return math.exp(-parses.best()[0].weight) if parses else 0


def _for_each_start(case: GrammarCase) -> list[float]:
    return [replace(case, start=left).probability for left in {rule.left for rule in case.rules}]


def _without_probabilities(length: int, case: GrammarCase) -> float:
    return _with_rules(
        case,
        (
            rule._replace(probability=1) if len(rule.right) == length else rule
            for rule in case.rules
        ),
    )


def _with_one_rule(lengths: tuple[int, ...], order: int, case: GrammarCase) -> float:
    """Keep the last rule, or the first, for each right side of these lengths."""
    kept = {rule.right: rule for rule in case.rules[::order]}.values()
    return _with_rules(
        case, (rule for rule in case.rules if rule in kept or len(rule.right) not in lengths)
    )


def _with_rules(case: GrammarCase, rules: Iterable[NormalRule]) -> float:
    changed = replace(case, rules=tuple(rules))
    return changed.probability if any(rule.left == START for rule in changed.rules) else 0


def _weak_spot(trials: Sequence[Trial[GrammarCase]]) -> str:
    """Return what the failures have in common, if anything."""
    conditions: dict[str, Callable[[GrammarCase], bool]] = {
        "unknown-words": lambda case: not {rule.right[0] for rule in case.rules} >= {*case.words},
        "no-parse": lambda case: not case.parses,
        "tiny-probabilities": lambda case: 0 < case.probability < 1e-5,
        "ambiguity": lambda case: case.parses.count > 1,
    }
    for kind, condition in conditions.items():
        if fails_only_if(trials, condition):
            return kind
    zeros = [trial for trial in trials if trial.fault and trial.outcome.answer == 0]
    if any(trial.case.probability > 1e-3 for trial in zeros) and explains(trials, _is_not_too_high):
        return "missed-trees"
    return ""


def _is_not_too_high(case: GrammarCase, answer: object) -> bool:
    got = read_probability(answer)
    return got is not None and (0 <= got < case.probability or is_close(got, case.probability))
