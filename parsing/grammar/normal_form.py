"""Chomsky normal form, as a chain of small transforms.

Each keeps every sentence's probability, or with scores its best score. Each returns the rules
that it takes out and puts in, a few at a time and with the reason, for the lesson to show.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import reduce
from itertools import count, islice
from typing import NamedTuple

import numpy as np

from parsing.grammar.analysis import nullable, useful_rules
from parsing.grammar.binary import ShortRule
from parsing.grammar.cycles import best_derivations, closure, strong_components, total_derivations
from parsing.grammar.graphs import depth_first
from parsing.grammar.rules import Grammar, Rule, Symbol, Word
from parsing.support import limits
from parsing.support.cache import cached
from parsing.support.findings import InputError
from parsing.support.grouping import grouped
from parsing.support.jit import Floats
from parsing.support.pacing import paced

_RightSide = tuple[Symbol, ...]


class Change(NamedTuple):
    """A few rules that are taken out and put in together, and the reason."""

    reason: str
    removed: tuple[Rule, ...]
    added: tuple[Rule, ...]


class Stage(NamedTuple):
    """One transform: its name, its changes, and the grammar after them."""

    name: str
    changes: list[Change]
    result: Grammar


@cached
def normal_form(grammar: Grammar) -> list[Stage]:
    """Convert a grammar to Chomsky normal form, and return each stage.

    In the last stage's result each rule is `A → B C` or `A → 'word'`, or the start symbol's `S →
    ε`.
    """
    grammar = Grammar(grammar.usable_rules, grammar.start, grammar.weights)
    stages = []
    for name, transform in _TRANSFORMS.items():
        changes = list(transform(grammar))
        gone = {rule for change in changes for rule in change.removed}
        new = [rule for change in changes for rule in change.added]
        rules = (*(rule for rule in grammar.rules if rule not in gone), *new)
        limits.RULES.check(len(rules), "The normal form")
        start = new[0].lhs if name == "start" and new else grammar.start
        grammar = Grammar(rules, start, grammar.weights)
        stages.append(Stage(name, changes, grammar))
    return stages


def _new_rule(grammar: Grammar, lhs: str, rhs: _RightSide, log_weight: float = 0.0) -> Rule:
    """Return a rule whose weight is in the grammar's own scale, without rounding errors."""
    if grammar.weights == "none":
        return Rule(lhs, rhs)
    weight = grammar.weight(log_weight)
    if grammar.weights == "probability" and not 0 < weight <= 1 + 1e-6:
        cause = "Normalise the grammar first." if weight else "The probabilities are too small."
        raise InputError(f"{Rule(lhs, rhs)} would need the probability {weight:.4g}. {cause}")
    rounded = float(f"{weight:.12g}")
    return Rule(lhs, rhs, min(rounded, 1.0) if grammar.weights == "probability" else rounded)


def _namer(grammar: Grammar) -> Callable[[str], str]:
    """Return a function that makes an unused name from the letters and digits of a text."""
    taken: set[Symbol] = {grammar.start, *(s for r in grammar.rules for s in (r.lhs, *r.rhs))}
    numbers: defaultdict[str, Iterator[int]] = defaultdict(lambda: count(2))

    def fresh_name(wanted: str) -> str:
        name = stem = "".join(c for c in wanted if c.isalnum() or c == "_")[:40].strip("_") or "X"
        while name in taken:
            name = f"{stem}{next(numbers[stem])}"
        taken.add(name)
        return name

    return fresh_name


def _new_start(grammar: Grammar) -> Iterator[Change]:
    """Add a new start symbol, if the old one is on a right side or can be empty."""
    start = grammar.start
    if start in nullable(grammar) or any(start in rule.rhs for rule in grammar.rules):
        rule = _new_rule(grammar, _namer(grammar)(f"{start}0"), (start,))
        reason = f"{start} is on a right side or can be empty, so {rule.lhs} becomes the start."
        yield Change(reason, (), (rule,))


def _separate_words(grammar: Grammar) -> Iterator[Change]:
    """Give a category of its own to each word that is not alone on its right side."""
    fresh_name, names = _namer(grammar), dict[Symbol, str]()
    for rule in paced(grammar.rules):
        if len(rule.rhs) > 1 and (words := [s for s in rule.rhs if isinstance(s, Word)]):
            new = {w: fresh_name(w.text.upper()) for w in dict.fromkeys(words) if w not in names}
            names.update(new.items())
            rewritten = replace(rule, rhs=tuple(names.get(symbol, symbol) for symbol in rule.rhs))
            word_rules = (_new_rule(grammar, name, (word,)) for word, name in new.items())
            yield Change(
                f"In {rule}, each word gets a category of its own.",
                (rule,),
                (rewritten, *word_rules),
            )


def _split_long(grammar: Grammar) -> Iterator[Change]:
    """Cut each rule of more than two symbols into binary rules."""
    fresh_name, names = _namer(grammar), dict[_RightSide, str]()
    for rule in paced(grammar.rules):
        pair, helpers = rule.rhs[:2], []
        for following in rule.rhs[2:]:
            if pair not in names:
                names[pair] = fresh_name(f"{pair[0]}_{pair[1]}")
                helpers.append(_new_rule(grammar, names[pair], pair))
            pair = (names[pair], following)
        if len(rule.rhs) > 2:
            reason = f"{rule} has {len(rule.rhs)} symbols, so they are joined two at a time."
            yield Change(reason, (rule,), (replace(rule, rhs=pair), *helpers))


def _empty_weights(grammar: Grammar) -> dict[Symbol, float]:
    """Return for each nullable category the log weight of its being empty."""
    numbers: dict[Symbol, int] = {name: n for n, name in enumerate(sorted(nullable(grammar)))}
    rules = [
        ShortRule(numbers[r.lhs], tuple(numbers[s] for s in r.rhs), grammar.log_weight(r), r)
        for r in grammar.rules
        if numbers.keys() >= set(r.rhs)
    ]
    if grammar.weights == "probability":
        weights = total_derivations(rules)
    else:
        weights = {symbol: weight for symbol, (weight, _) in best_derivations(rules).items()}
    return {name: weights[number] for name, number in numbers.items()}


def _drop_empty(grammar: Grammar) -> Iterator[Change]:
    """Remove the empty rules, so that a category stands only for its trees that have words.

    Its probabilities are divided by the chance of having words, and multiplied by the same for its
    children. These factors cancel in every tree, and keep the rules summing to one.
    """
    empty = _empty_weights(grammar)
    share = dict.fromkeys(empty, 0.0)  # the logarithm of the chance of having words
    if grammar.weights == "probability":
        share |= {s: math.log(-math.expm1(w)) for s, w in empty.items() if w < -1e-9}
    share[grammar.start] = 0.0
    with_words = _symbols_with_words(grammar)
    for lhs, rules in paced(grammar.rules_of.items()):
        if not any(symbol in empty for rule in rules for symbol in (lhs, *rule.rhs)):
            continue
        right_sides = []
        for rule in rules:
            weight, rhs = grammar.log_weight(rule), rule.rhs
            if rhs:
                right_sides.append((rhs, weight))
            if len(rhs) == 2:
                # A → B C gives A → B if C can be empty, and A → C if B can.
                right_sides += [
                    ((a,), weight + empty[b]) for a, b in (rhs, rhs[::-1]) if b in empty
                ]
        scaled = [
            (rhs, weight + sum(share.get(s, 0.0) for s in rhs) - share.get(lhs, 0.0))
            for rhs, weight in right_sides
            if with_words.issuperset(rhs)
        ]
        reasons = []
        children = dict.fromkeys(str(s) for rule in rules for s in rule.rhs if s in empty)
        if names := " or ".join(islice(children, 4)):
            reasons.append(f"{lhs} gets rules without {names}, which could be empty.")
        if lhs in empty:
            if lhs == grammar.start:
                scaled.append(((), empty[lhs]))
            elif grammar.weights == "probability" and lhs in with_words:
                reasons.append(
                    f"{lhs} is no longer empty itself, so its probabilities are divided by the "
                    f"{grammar.show(share[lhs])} that is left."
                )
            else:
                reasons.append(f"{lhs} is no longer empty itself.")
        yield from _replace_rules(grammar, " ".join(reasons), rules, _merged(grammar, scaled))


def _symbols_with_words(grammar: Grammar) -> set[Symbol]:
    """Return the words, and the categories that have a word somewhere beneath them."""
    parents = grouped((symbol, rule.lhs) for rule in paced(grammar.rules) for symbol in rule.rhs)
    words: list[Symbol] = [symbol for symbol in parents if isinstance(symbol, Word)]
    return set(depth_first(words, lambda symbol: parents[symbol]))


def _merged(
    grammar: Grammar, right_sides: Iterable[tuple[_RightSide, float]]
) -> dict[_RightSide, float]:
    """Combine equal right sides, by adding their probabilities or keeping the best score."""
    add = np.logaddexp if grammar.weights == "probability" else max
    weights_of = grouped(paced(right_sides))
    return {rhs: float(reduce(add, weights)) for rhs, weights in paced(weights_of.items())}


def _replace_rules(
    grammar: Grammar, reason: str, old: list[Rule], right_sides: dict[_RightSide, float]
) -> Iterator[Change]:
    """Yield the change from a category's old rules to these right sides, if they differ."""
    new = [_new_rule(grammar, old[0].lhs, rhs, weight) for rhs, weight in right_sides.items()]
    same = set(old) & set(new)
    removed, added = (tuple(rule for rule in rules if rule not in same) for rules in (old, new))
    if removed or added:
        yield Change(reason, removed, added)


def _drop_unary(grammar: Grammar) -> Iterator[Change]:
    """Remove the unary rules: a category takes over the rules of those it can be rewritten as.

    Children are done before their parents, and the categories of a cycle together.
    """
    useful = Grammar(useful_rules(grammar), grammar.start, grammar.weights)
    names = list(useful.rules_of)
    number: dict[Symbol, int] = {name: index for index, name in enumerate(names)}
    unary = [rule for rule in useful.rules if len(rule.rhs) == 1 and rule.rhs[0] in number]
    done: dict[Symbol, dict[_RightSide, float]] = {}
    size = 0
    for group in strong_components(
        ((number[r.rhs[0]], number[r.lhs]) for r in unary), range(len(names))
    ):
        limits.CYCLE.check(len(group), "A cycle of unary rules")
        place: dict[Symbol, int] = {names[member]: index for index, member in enumerate(group)}
        # `steps` has the unary rules within the group, and `exits` what each member makes besides.
        steps = np.full((len(group), len(group)), -np.inf)
        exits: list[list[tuple[_RightSide, float]]] = [[] for _ in group]
        for rule in (rule for member in group for rule in useful.rules_of[names[member]]):
            row, weight = place[rule.lhs], grammar.log_weight(rule)
            child = rule.rhs[0] if len(rule.rhs) == 1 else ""
            if child in place:
                steps[row, place[child]] = weight
            else:
                below = done.get(child, {rule.rhs: 0.0})
                exits[row] += [(rhs, weight + more) for rhs, more in below.items()]
        paths = closure(steps) if grammar.weights == "probability" else _best_paths(steps)
        for lhs, row in place.items():
            inherited = (
                (rhs, path_weight + weight)
                for path_weight, right_sides in zip(paths[row].tolist(), exits, strict=True)
                for rhs, weight in right_sides
            )
            done[lhs] = _merged(grammar, inherited)
            size += len(done[lhs])
            limits.RULES.check(size, "The normal form")
            old = useful.rules_of[str(lhs)]
            if children := [str(r.rhs[0]) for r in old if len(r.rhs) == 1 and r.rhs[0] in number]:
                names_below = " or ".join(children[:4])
                reason = (
                    f"{lhs} can be just {names_below}, so it copies the rules of {names_below}."
                )
                yield from _replace_rules(grammar, reason, old, done[lhs])


def _best_paths(steps: Floats) -> Floats:
    """Return the score of the best path between any two nodes (Floyd-Warshall)."""
    paths = steps.copy()
    np.fill_diagonal(paths, 0.0)
    for via in range(len(paths)):
        paths = np.maximum(paths, paths[:, via, None] + paths[via])
    return paths


def _drop_useless(grammar: Grammar) -> Iterator[Change]:
    """Remove the rules that are part of no parse."""
    useful = set(useful_rules(grammar))
    if not useful:
        raise InputError(f"{grammar.start} makes no sentence, so no rule would be left.")
    for lhs, rules in paced(grammar.rules_of.items()):
        if useless := tuple(rule for rule in rules if rule not in useful):
            yield Change(f"No parse can use these rules of {lhs}.", useless, ())


_TRANSFORMS = {
    "start": _new_start,
    "words": _separate_words,
    "long": _split_long,
    "empty": _drop_empty,
    "unary": _drop_unary,
    "useless": _drop_useless,
}
