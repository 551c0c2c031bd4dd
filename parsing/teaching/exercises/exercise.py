"""An exercise is drawn from a seed, again and again until it has what its level promises.

The exercises.py of a topic has a dictionary MAKERS, with a `Maker` for each kind of exercise.
"""

from collections.abc import Callable, Mapping
from random import Random
from typing import NamedTuple

from parsing.support.cache import cached
from parsing.teaching.fields import Value, Values


class Exercise(NamedTuple):
    """The values of the fields of a topic's page, and what the student is to do with them."""

    fields: Values
    task: str
    display: Mapping[str, Value] = {}  # further fields, which change only how it is shown


Maker = Callable[[Random, int], Exercise | None]
"""Draws an exercise of a level from 1 to 3. It returns None if that draw is not suitable."""


@cached
def draw_exercise(make: Maker, kind: str, level: int, number: int) -> Exercise:
    """Return the exercise with this number: the first suitable draw from its seed."""
    rng = Random(f"{kind} {level} {number}")
    while True:
        if exercise := make(rng, level):
            return exercise
