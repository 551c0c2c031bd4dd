"""Random grammars, and their trees by brute force. Nothing here uses the code that it checks.

A grammar is a dict from (category, right-hand side) to a weight. Capitals are categories.
"""

import itertools
import math
import random
from functools import cache

MANY = 10**12


def random_rules(seed, *, empty=True):
    rng = random.Random(seed)
    categories = "SABC"[: rng.randint(1, 4)]
    lengths = [0] * empty + [1, 1, 2, 2, 2, 3, 4]
    bodies = {(category, (rng.choice("ab"),)) for category in categories if rng.random() < 0.8}
    for lhs in ["S", *rng.choices(categories, k=rng.randint(2, 6))]:
        bodies.add((lhs, tuple(rng.choices(categories + "ab", k=rng.choice(lengths)))))
    shares = {body: rng.randint(1, 9) for body in sorted(bodies)}
    # Each category's rules sum to 0.8, so that sums over cycles converge quickly.
    return {
        (lhs, rhs): round(0.8 * share / sum(s for (a, _), s in shares.items() if a == lhs), 4)
        for (lhs, rhs), share in shares.items()
    }


def as_text(rules, *, weighted=True):
    lines = ["%start S"]
    for (lhs, rhs), weight in rules.items():
        body = " ".join(symbol if symbol.isupper() else f"'{symbol}'" for symbol in rhs)
        lines.append(f"{lhs} -> {body} [{weight}]" if weighted else f"{lhs} -> {body}")
    return "\n".join(lines)


def sentences(longest):
    return [words for n in range(longest + 1) for words in itertools.product("ab", repeat=n)]


def _cuts(words, parts):
    if parts == 0:
        return [] if words else [()]
    inner = itertools.combinations_with_replacement(range(len(words) + 1), parts - 1)
    return [[words[a:b] for a, b in itertools.pairwise((0, *cut, len(words)))] for cut in inner]


def height_limited_sum(rules, *, counting):
    """The number or the total weight of the trees of at most a given height."""

    @cache
    def value(symbol, words, height):
        if not symbol.isupper():
            return int(words == (symbol,))
        if height == 0:
            return 0
        total = sum(
            (1 if counting else weight)
            * math.prod(value(s, part, height - 1) for s, part in zip(rhs, cut, strict=True))
            for (lhs, rhs), weight in rules.items()
            if lhs == symbol
            for cut in _cuts(words, len(rhs))
        )
        return min(total, MANY)

    return value


def count(counter, words):
    """A tree taller than (categories × lengths) repeats itself, and can go on doing so."""
    tall = 4 * (len(words) + 1)
    low, high = counter("S", words, tall), counter("S", words, 3 * tall)
    return low if low == high < MANY else math.inf


def trees(rules, words, floor=0.0):
    """Every tree that weighs more than `floor`, as {brackets: product of weights}."""
    counter = height_limited_sum(rules, counting=True)

    def grow(symbol, span, least):
        if not symbol.isupper():
            yield symbol, 1.0
            return
        for (lhs, rhs), weight in rules.items():
            if lhs == symbol and weight > least:
                for cut in _cuts(span, len(rhs)):
                    parts = list(zip(rhs, cut, strict=True))
                    if all(counter(s, part, 4 * (len(part) + 1)) for s, part in parts):
                        for children, rest in row(parts, least / weight):
                            yield f"({lhs} {' '.join(children)})", weight * rest

    def row(parts, least):
        if not parts:
            yield [], 1.0
            return
        for first, weight in grow(*parts[0], least):
            for others, rest in row(parts[1:], least / weight):
                yield [first, *others], weight * rest

    return dict(grow("S", words, floor))
