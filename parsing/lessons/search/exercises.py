"""Exercises on pruning with a beam, at three levels."""

import math
from random import Random

import numpy as np

from parsing.constituency.search.comparison import is_best
from parsing.constituency.search.search import Search, search
from parsing.grammar.formats.reading import read_grammar
from parsing.teaching.exercises import words
from parsing.teaching.exercises.exercise import Exercise
from parsing.teaching.exercises.phrases import quoted, write_rules

# The tenths of VP → V NP and of NP → N NP. With each pair a tree has ten nodes on average, so
# the priors are round numbers.
_TENTHS = ((8, 1), (6, 2), (4, 3))
_PLURAL_OR_VERB = ("fish", "police")
_VERBS_BEFORE_A_PLURAL = [word for word in words.NOUN_OR_VERB if word not in _PLURAL_OR_VERB]
_TASKS = {
    1: "Fill the chart with a beam. Which items does it prune, and what does that save?",
    2: "Fill the chart with a beam, and find where it prunes an item that the sentence needs.",
    3: "The sentence has two parses. Fill the chart with a beam, and see which of them is left.",
}


def _lexicon(rng: Random, level: int) -> tuple[dict[str, list[str]], list[str]]:
    """Draw a sentence in which some words have two categories."""
    who, what = rng.choice(words.PEOPLE), rng.choice(words.PLACES)
    one, other = rng.sample(words.NOUN_OR_VERB, 2)
    if level == 1:
        one, other = rng.choice(_VERBS_BEFORE_A_PLURAL), rng.choice(_PLURAL_OR_VERB)
        return {"N": [who, one, other], "V": [one, other]}, [who, one, other]
    if level == 2:
        return {"N": [who, one, what], "V": [one, other]}, [who, one, what]
    return {"N": [who, one, other, what], "V": [one, other]}, [who, one, other, what]


def _is_clear_cut(found: Search) -> bool:
    """Return whether rough sums decide each item, and the bar alone decides what is pruned."""
    built = found.items.rule >= 0
    margins = (found.items.merit - found.items.rival)[built] - math.log(found.threshold)
    is_pruned = found.items.dropped[built] > 0
    return bool(np.all(abs(margins) > 0.15) and np.array_equal(margins < 0, is_pruned))


def _make(rng: Random, level: int) -> Exercise | None:
    lexicon, sentence = _lexicon(rng, level)
    (with_object, recursive), threshold = rng.choice(_TENTHS), rng.choice(("0.1", "0.3"))
    text = (
        "S -> NP VP [1]\n"
        f"VP -> V NP [0.{with_object}] | V [0.{10 - with_object}]\n"
        f"NP -> N [0.{10 - recursive}] | N NP [0.{recursive}]\n"
    ) + write_rules({tag: quoted(*own) for tag, own in lexicon.items()}, rng)
    grammar = read_grammar(text)
    found = search(grammar, tuple(sentence), "beam", float(threshold))
    exact = search(grammar, tuple(sentence), "exhaustive")
    pruned_cells = set(found.items.i[found.items.dropped > 0].tolist())
    shows_its_point = {
        1: is_best(found, exact) and len(pruned_cells) > 1 and found.work < exact.work,
        2: not found.parses,
        3: bool(found.parses) and found.score < exact.score - 0.1,
    }[level]
    if not (shows_its_point and _is_clear_cut(found)):
        return None
    fields = {"grammar": text, "sentence": " ".join(sentence), "mode": "predict"}
    return Exercise(fields | {"method": "beam", "threshold": threshold}, _TASKS[level])


MAKERS = {"search": _make}
