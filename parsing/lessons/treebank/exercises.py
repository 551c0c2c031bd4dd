"""Exercises on reading a tree in brackets, finding its heads and making its arcs."""

from random import Random

from parsing.teaching.exercises import trees, words
from parsing.teaching.exercises.exercise import Exercise
from parsing.teaching.exercises.trees import node
from parsing.trees.phrase import Tree

_PENN_TAGS = {"Det": "DT", "Adj": "JJ", "N": "NNS", "P": "IN"}
_TASKS = {
    1: "Read the brackets, find each phrase's head word, and make the arcs.",
    2: "See where the PP is attached. Then find the head words, and make the arcs.",
    3: "This tree has Penn's tags and a trace. Find the head words, and make the arcs.",
}


def _plain_clause(rng: Random) -> Tree:
    subject = trees.noun_phrase(rng, words.PEOPLE, rng.randint(1, 2))
    return trees.clause(subject, trees.verb(rng), trees.noun_phrase(rng, words.ANIMALS, 2))


def _clause_with_a_place(rng: Random) -> Tree:
    subject = trees.noun_phrase(rng, words.PEOPLE, 1)
    thing = trees.noun_phrase(rng, words.ANIMALS, rng.randint(2, 3))
    attachments: list[trees.Attachment] = ["noun", "verb phrase"]
    where = trees.place(rng, 1)
    return trees.attached(subject, trees.verb(rng), thing, where, rng.choice(attachments))


def _passive(rng: Random) -> Tree:
    """Draw a tree such as that of "the owls were chased by poets near barns"."""
    subject = node("NP-SBJ-1", *trees.noun_phrase(rng, words.ANIMALS, 2).children)
    agent, where = trees.noun_phrase(rng, words.PEOPLE, 1), trees.place(rng, 1)
    if rng.random() < 0.5:
        rest = [node("PP", node("IN", "by"), node("NP", agent, where))]
    else:
        rest = [node("PP", node("IN", "by"), agent), node("PP-LOC", *where.children)]
    participle = node("VBN", rng.choice([verb for verb in words.TRANSITIVE if verb != "saw"]))
    action = node("VP", participle, node("NP", node("-NONE-", "*-1")), *rest)
    return trees.clause(subject, node("VBD", "were"), action).mapped(
        lambda old, children: [node(_PENN_TAGS.get(old.label, old.label), *children)]
    )


def _make(rng: Random, level: int) -> Exercise | None:
    tree = {1: _plain_clause, 2: _clause_with_a_place, 3: _passive}[level](rng)
    if not trees.has_distinct_words(tree):
        return None
    fields = {"bank": "own", "own_phrases": trees.write_trees(tree), "mode": "predict"}
    return Exercise(fields, _TASKS[level])


MAKERS = {"treebank": _make}
