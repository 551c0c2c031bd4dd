"""A grammar and a sentence as an input, and the verdict on the probability that is given for it."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import permutations
from typing import NamedTuple, Self

from parsing.catalogue.lessons import view_of
from parsing.constituency.cky.parser import CkyParses, cky
from parsing.grammar.rules import Grammar, Rule, Word
from parsing.support.cache import cached_property
from parsing.support.findings import counted, shorten
from parsing.teaching.view import View
from parsing.verification.cases import Case, Fault, wrong_shape

START = "S"
CATEGORIES = (START, "A", "B", "C", "AB")
WORDS = ("fish", "duck", "bark", "moo")
_ROUND_PROBABILITIES = (0.5, 0.1, 0.2, 0.01, 0.001, 1.0)  # the roundest first
_TOLERANCE = 1e-5  # relative; single precision passes


class NormalRule(NamedTuple):
    """A rule in Chomsky normal form. `right` is one word or two categories."""

    left: str
    right: tuple[str, ...]
    probability: float

    def as_rule(self, weight: float) -> Rule:
        right = self.right if len(self.right) == 2 else (Word(self.right[0]),)
        return Rule(self.left, right, weight)


@dataclass(frozen=True)
class GrammarCase(Case):
    rules: tuple[NormalRule, ...]
    sentence: tuple[str, ...]
    sums: bool  # over the trees, as the inside algorithm does; otherwise the best tree counts
    start: str = START

    @property
    def words(self) -> tuple[str, ...]:
        return self.sentence

    @cached_property
    def parses(self) -> CkyParses:
        rules = tuple(rule.as_rule(rule.probability) for rule in self.rules)
        return cky(Grammar(rules, self.start, "probability"), self.words)

    @cached_property
    def probability(self) -> float:
        if not self.parses:
            return 0.0
        found = self.parses.total if self.sums else self.parses.best()[0].weight
        return float(f"{found:.12g}")  # without the rounding errors of logarithms

    @property
    def expected(self) -> float:
        return self.probability

    @property
    def complexity(self) -> tuple[float, ...]:
        symbols = [*self.words, *(s for rule in self.rules for s in (rule.left, *rule.right))]
        oddness = sum(_oddness(rule.probability) for rule in self.rules)
        names = sum((*CATEGORIES, *WORDS).index(symbol) for symbol in set(symbols))
        disorder = self.rules != _in_order(self.rules)
        return len(self.words), len(self.rules), oddness, names, disorder

    def arguments(self) -> dict[str, object]:
        return {"rules": [tuple(rule) for rule in self.rules], "words": list(self.words)}

    def as_python(self) -> list[str]:
        rules = [f"    {tuple(rule)!r}," for rule in self.rules]
        return ["rules = [", *rules, "]", f"words = {list(self.words)!r}"]

    def view(self) -> View:
        rules = (f"{rule.as_rule(1)} [{rule.probability}]" for rule in self.rules)
        fields = {
            "grammar": "\n".join([f"%start {START}", *rules, ""]),
            "sentence": " ".join(self.words),
            "weights": "probability",
        }
        # With no parse there is nothing to sum, but CKY's chart shows why.
        return view_of("inside_outside" if self.sums and self.parses else "cky", fields)

    def judge(self, answer: object) -> Fault | None:
        got = read_probability(answer)
        if got is None:
            advice = "" if self.parses else "With no parse it is 0."
            if isinstance(answer, list | tuple | dict):
                advice = "Return the probability alone, without a tree or a chart."
            return wrong_shape(answer, "one number, a probability", advice)
        if is_close(got, self.probability):
            return None
        if not self.parses:
            return Fault("no-parse", "The sentence has no parse, so its probability is 0.")
        tree = shorten(str(self.parses.best()[0].tree), 200)
        if self.parses.count == 1:
            message = f"The only tree is {tree}, with the probability"
        elif self.sums:
            message = f"The probabilities of the {counted(int(self.parses.count), 'tree')} sum to"
        else:
            message = f"The best of {self.parses.count:,} trees is {tree}, with the probability"
        return Fault("probability", f"{message} {self.probability:g}.")

    def variants(self) -> Iterator[Self]:
        words, rules = self.words, self.rules
        for at in range(len(words) if len(words) > 1 else 0):
            yield replace(self, sentence=words[:at] + words[at + 1 :])
        yield from self._with(rule._replace(probability=0.5) for rule in rules)
        yield from self._with(rule for rule in rules if rule.right[0] in (*CATEGORIES, *words))
        for category in CATEGORIES[1:]:
            yield from self._with(rule for rule in rules if rule.left != category)
        for dropped in rules:
            yield from self._with(rule for rule in rules if rule != dropped)
        for old, new in (*permutations(CATEGORIES, 2), *permutations(WORDS, 2)):
            yield from self._renamed(old, new)
        for changed in rules:
            for value in (*_ROUND_PROBABILITIES, float(f"{changed.probability:.1g}")):
                rounded = changed._replace(probability=value)
                yield from self._with(rounded if rule == changed else rule for rule in rules)
        yield from self._with(_in_order(rules))

    def _renamed(self, old: str, new: str) -> Iterator[Self]:
        """Give a symbol a new name, which may make it one with another."""

        def name(symbol: str) -> str:
            return new if symbol == old else symbol

        yield from replace(self, sentence=tuple(map(name, self.words)))._with(
            NormalRule(name(left), tuple(map(name, right)), probability)
            for left, right, probability in self.rules
        )

    def _with(self, rules: Iterable[NormalRule]) -> Iterator[Self]:
        """Yield the input with other rules, unless that leaves none for the start symbol."""
        kept = well_formed(rules)
        if any(rule.left == START for rule in kept):
            yield replace(self, rules=kept)


def well_formed(rules: Iterable[NormalRule]) -> tuple[NormalRule, ...]:
    """Drop repeated rules, and those that use a category which has no rule of its own."""
    kept = tuple({(rule.left, rule.right): rule for rule in rules}.values())
    while True:
        known = {*WORDS, *(rule.left for rule in kept)}
        usable = tuple(rule for rule in kept if known.issuperset(rule.right))
        if usable == kept:
            return kept
        kept = usable


def read_probability(answer: object) -> float | None:
    return float(answer) if isinstance(answer, int | float) and answer is not True else None


def is_close(got: float, expected: float) -> bool:
    return math.isclose(got, expected, rel_tol=_TOLERANCE)


def _oddness(probability: float) -> int:
    if probability in _ROUND_PROBABILITIES:
        return _ROUND_PROBABILITIES.index(probability)
    return len(_ROUND_PROBABILITIES) + len(repr(probability))


def _in_order(rules: tuple[NormalRule, ...]) -> tuple[NormalRule, ...]:
    return tuple(sorted(rules, key=lambda rule: (CATEGORIES.index(rule.left), rule.right)))
