"""Random phrase trees, for the exercises that give a small treebank, and how those are written."""

from random import Random
from typing import Literal

from parsing.teaching.exercises import words
from parsing.trees.dependency import DependencyTree
from parsing.trees.phrase import Tree

Attachment = Literal["verb", "verb phrase", "noun"]
"""Where a PP goes: beside the verb and its object, beside their VP, or beside the object."""


def node(label: str, *children: Tree | str) -> Tree:
    return Tree(label, children)


def noun_phrase(rng: Random, nouns: tuple[str, ...], length: int) -> Tree:
    """Draw an NP of one, two or three words, as in "owls", "the owls" and "the old owls"."""
    before = [node("Det", rng.choice(words.DETERMINERS)), node("Adj", rng.choice(words.ADJECTIVES))]
    return node("NP", *before[: length - 1], node("N", rng.choice(nouns)))


def place(rng: Random, length: int) -> Tree:
    """Draw a PP whose NP has this many words, as in "near barns"."""
    preposition = node("P", rng.choice(words.PREPOSITIONS))
    return node("PP", preposition, noun_phrase(rng, words.PLACES, length))


def verb(rng: Random, verbs: tuple[str, ...] = words.TRANSITIVE) -> Tree:
    return node("V", rng.choice(verbs))


def clause(subject: Tree, *predicate: Tree) -> Tree:
    return node("S", subject, node("VP", *predicate))


def attached(subject: Tree, action: Tree, thing: Tree, where: Tree, to: Attachment) -> Tree:
    """Join a subject, a verb, an object and a PP into one of their three trees."""
    if to == "noun":
        return clause(subject, action, node("NP", thing, where))
    if to == "verb phrase":
        return clause(subject, node("VP", action, thing), where)
    return clause(subject, action, thing, where)


def has_distinct_words(tree: Tree) -> bool:
    """Return whether a question can name each word of a tree without doubt."""
    return len(set(tree.words())) == len(tree.words())


def write_trees(*trees: Tree) -> str:
    return "".join(f"{tree}\n" for tree in trees)


def write_rows(*trees: DependencyTree) -> str:
    """Write a row for each word: its number, the word, any tag, its head and its label."""
    tables = []
    for tree in trees:
        numbers = range(1, len(tree.words) + 1)
        columns = filter(None, (numbers, tree.words, tree.tags, tree.heads, tree.labels))
        tables.append("".join(f"{' '.join(map(str, row))}\n" for row in zip(*columns, strict=True)))
    return "\n".join(tables)
