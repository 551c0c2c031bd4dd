"""Exercises on inside and outside probabilities, each on a sentence with two parses."""

from random import Random

from parsing.teaching.exercises import phrases, words
from parsing.teaching.exercises.exercise import Exercise

_TASKS = {
    1: "Work out the inside and the outside probabilities, and then the posteriors.",
    2: "Work out the insides and the outsides. How likely is each attachment of the PP?",
    3: "Some words are both noun and verb. Mind the unary rules in the insides and outsides.",
}


def _compound(rng: Random) -> phrases.Example:
    """Draw an adjective before two nouns, as in "old otter ponds"."""
    adjective, first, second = map(rng.choice, (words.ADJECTIVES, words.SINGULAR, words.PLACES))
    rules = {
        "NP": ["Adj N", "N N"],
        "N": ["Adj N", "N N", *phrases.quoted(first, second)],
        "Adj": phrases.quoted(adjective),
    }
    return phrases.Example(rules, f"{adjective} {first} {second}")


def _make(rng: Random, level: int) -> Exercise | None:
    family = {1: _compound, 2: phrases.attachment, 3: phrases.homonyms}[level]
    fields, parses = phrases.parse_example(family(rng), rng)
    best, second = (parse.weight for parse in parses.best(2))
    # No weight that tenths can make lies so near to these bounds that rounding would matter.
    if second < 1.003e-4 or not 1.13 < best / second < 9.7:
        return None
    return Exercise(fields | {"sums": "sentence"}, _TASKS[level])


MAKERS = {"inside-outside": _make}
