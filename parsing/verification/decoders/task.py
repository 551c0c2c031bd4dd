"""The tables that a decoder is tried on."""

from dataclasses import replace
from random import Random

import numpy as np

from parsing.dependency.scores import FORBIDDEN
from parsing.support.jit import Floats
from parsing.verification.cases import Convention, Task
from parsing.verification.decoders.cases import TableCase
from parsing.verification.decoders.mistakes import name_mistakes

_COUNTS = {1: 8, 2: 32, 3: 80, 4: 128, 5: 80, 6: 48, 7: 32, 8: 24, 10: 16, 12: 8, 16: 4, 20: 2}
_MINUS_INFINITY = Convention[TableCase](
    "The function needs −∞ on the diagonal and in column 0, and was given that.",
    lambda case: replace(case, unused=FORBIDDEN),
    luck=0.1,
)


def decoder_task(*, projective: bool, single_root: bool) -> Task[TableCase]:
    def draw(random: Random, n: int, count: int) -> list[TableCase]:
        styles = [_STYLES[number % len(_STYLES)] for number in range(count)]
        return [TableCase(style(random, n), projective, single_root) for style in styles]

    return Task(_COUNTS, draw, name_mistakes, (_MINUS_INFINITY,))


def _between(random: Random, n: int, least: int, most: int) -> Floats:
    """Draw a table of whole numbers."""
    draws = [[random.random() for _ in range(n + 1)] for _ in range(n + 1)]
    matrix: Floats = np.floor(np.array(draws) * (most - least + 1)) + least
    return matrix


def _nested_cycles(random: Random, n: int) -> Floats:
    """Join groups of words into cycles, and those into larger cycles, with ever weaker arcs."""
    matrix = _between(random, n, 0, 9)
    groups, strength = [[word] for word in range(1, n + 1)], 10 * min(n, 8)
    while len(groups) > 1:
        random.shuffle(groups)
        size = random.randint(2, min(3, len(groups)))
        cycle, groups = groups[:size], groups[size:]
        for heads, dependents in zip(cycle, [*cycle[1:], cycle[0]], strict=True):
            matrix[random.choice(heads), random.choice(dependents)] += strength
        groups.append([word for group in cycle for word in group])
        strength = max(strength - 10, 10)
    return matrix


def _with_root_changed(matrix: Floats, amount: int) -> Floats:
    matrix[0] += amount
    return matrix


_STYLES = (
    lambda random, n: _between(random, n, -20, 20),
    _nested_cycles,
    lambda random, n: _between(random, n, 0, 2),  # many ties
    lambda random, n: _between(random, n, -20, -1),
    lambda random, n: _between(random, n, 1, 999) / 1000,
    lambda random, n: _with_root_changed(_between(random, n, 1, 20), 10),  # several roots tempt
    lambda random, n: _with_root_changed(_between(random, n, -900, 900), -900) / 100,
    lambda random, n: _between(random, n, 1, 99),
)
