"""Exercises on inside and outside probabilities, each on some words with several parses."""

from random import Random

from parsing.teaching.exercises import phrases, words
from parsing.teaching.exercises.exercise import Exercise

_TASKS = {
    1: "Work out the inside and the outside probabilities, and then the posteriors.",
    2: "Work out the insides and the outsides. How likely is each attachment of the PP?",
    3: "There are seven parses. Mind the unary rule in the insides and the outsides.",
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


def _long_compound(rng: Random) -> phrases.Example:
    """Draw an adjective before three nouns, as in "old otter pond maps"."""
    adjective, first, last = map(rng.choice, (words.ADJECTIVES, words.SINGULAR, words.THINGS))
    nouns = first, rng.choice(words.PLACES).removesuffix("s"), last
    rules = {
        "NP": ["N", "Adj NP"],
        "N": ["Adj N", "N N", *phrases.quoted(*nouns)],
        "Adj": phrases.quoted(adjective),
    }
    return phrases.Example(rules, " ".join([adjective, *nouns]))


def _make(rng: Random, level: int) -> Exercise | None:
    family = {1: _compound, 2: phrases.attachment, 3: _long_compound}[level]
    fields, parses = phrases.parse_example(family(rng), rng)
    best, second = (parse.weight for parse in parses.best(2))
    # The numbers must not be tiny, and of just two parses neither may tie with or swamp the other.
    # No product of tenths lies so near to these bounds that rounding would matter.
    is_contest = level == 3 or 1.13 < best / second < 9.7
    if second < (1.003e-5 if level == 3 else 1.003e-4) or not is_contest:
        return None
    return Exercise(fields | {"sums": "sentence"}, _TASKS[level])


MAKERS = {"inside-outside": _make}
