"""The grammars and sentences that a chart parser is tried on."""

from random import Random

from parsing.verification.cases import Task
from parsing.verification.charts.cases import (
    CATEGORIES,
    START,
    WORDS,
    GrammarCase,
    NormalRule,
    well_formed,
)
from parsing.verification.charts.mistakes import name_mistakes

_COUNTS = {1: 24, 2: 56, 3: 80, 4: 80, 5: 40, 6: 24, 7: 16, 8: 8, 10: 8, 12: 4, 16: 2}
_KNOWN_WORDS, _UNKNOWN_WORD = WORDS[:-1], WORDS[-1]
_Sides = tuple[str, tuple[str, ...]]
_LONGEST_TINY = 5  # words; with more, tiny probabilities would underflow in single precision


def chart_task(*, sums: bool) -> Task[GrammarCase]:
    def draw(random: Random, n: int, count: int) -> list[GrammarCase]:
        return [_case(random, n, number % 8, sums) for number in range(count)]

    return Task(_COUNTS, draw, name_mistakes)


def _case(random: Random, n: int, style: int, sums: bool) -> GrammarCase:
    """Draw an input. Of the eight styles, most have a parse, and often many."""
    categories = CATEGORIES[: random.randint(2, 3 if n < 3 else len(CATEGORIES))]
    words = [random.choice(_KNOWN_WORDS) for _ in range(n)]
    sides: list[_Sides] = [
        (category, (random.choice(_KNOWN_WORDS),)) for category in categories[1:]
    ]
    sides += [
        (random.choice(categories), (random.choice(categories), random.choice(categories)))
        for _ in range(random.randint(1, 4))
    ]
    if style in (2, 6):  # each word is known, but a parse is a matter of luck
        sides += [(random.choice(categories), (word,)) for word in words]
        sides.append((START, (random.choice(categories), random.choice(categories))))
    else:
        for _ in range(random.randint(1, 3) if n < 8 else 1):
            sides += _tree(random, START, words, categories)
    if style == 4:
        words[random.randrange(n)] = _UNKNOWN_WORD
    random.shuffle(sides)
    rules = well_formed(
        NormalRule(left, right, _probability(random, n, style)) for left, right in sides
    )
    return GrammarCase(rules, tuple(words), sums)


def _tree(random: Random, top: str, words: list[str], categories: tuple[str, ...]) -> list[_Sides]:
    """Return the rules of a random tree over the words."""
    if len(words) == 1:
        return [(top, (words[0],))]
    split = random.randint(1, len(words) - 1)
    left, right = random.choice(categories), random.choice(categories)
    return [
        (top, (left, right)),
        *_tree(random, left, words[:split], categories),
        *_tree(random, right, words[split:], categories),
    ]


def _probability(random: Random, n: int, style: int) -> float:
    if style == 3:  # many ties, and logarithms that are 0
        return random.choice((0.5, 0.5, 1.0))
    if style == 5 and n <= _LONGEST_TINY:
        return random.randint(1, 9) / 1000
    return random.randint(5, 95) / 100
