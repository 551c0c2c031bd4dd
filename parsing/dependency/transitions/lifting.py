"""Pseudo-projective parsing (Nivre and Nilsson 2005), with the Head scheme of labels.

`relcl↑obj` is a `relcl` that was lifted from a head labelled `obj`. A backslash goes before any
arrow or backslash that a label had already, so lowering never takes one for a lift.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from parsing.dependency.projectivity import descendants, gaps
from parsing.support.pacing import pace
from parsing.trees.dependency import Arc, DependencyTree

ARROW = "↑"
_LIFTED = re.compile(rf"((?:\\.|[^\\{ARROW}])*){ARROW}(.*)")


class Lift(NamedTuple):
    """One step that moves an arc up to its head's head."""

    arc: Arc  # as it was
    gap: int  # a word under it that its head does not dominate
    after: DependencyTree


class Lowering(NamedTuple):
    """One search for the head that an arc was lifted from."""

    arc: Arc  # as it was
    wanted: str  # the label of the head that it came from
    tried: tuple[int, ...]  # the words before the one found
    found: int | None
    after: DependencyTree


def lift(tree: DependencyTree) -> DependencyTree:
    """Return a projective version of the tree, whose labels say what was lifted."""
    return [escaped(tree), *(step.after for step in lifts(tree))][-1]


def lower(tree: DependencyTree) -> DependencyTree:
    """Undo `lift`, as far as the labels allow. An arc with nowhere to go keeps its head."""
    tree = [tree, *(step.after for step in lowerings(tree))][-1]
    return replace(tree, labels=tuple(decode(label)[0] for label in tree.labels))


def lifts(tree: DependencyTree) -> Iterator[Lift]:
    """Lift the shortest non-projective arc, the leftmost in a tie, until none is left."""
    given = now = escaped(tree)
    while non_projective := gaps(now.heads):
        pace()
        head, word = min(non_projective, key=lambda arc: (abs(arc[0] - arc[1]), min(arc)))
        label = given.labels[word - 1] + ARROW + given.labels[given.heads[word - 1] - 1]
        now = _with_arc(now, (now.heads[head - 1], word), label)
        yield Lift((head, word), non_projective[head, word], now)


def lowerings(tree: DependencyTree) -> Iterator[Lowering]:
    """Lower the lifted arcs, from the top down.

    An arc that finds no head waits, since another may bring its head back.
    """
    while lifted := [w for w in descendants(tree.heads, 0) if _LIFTED.match(tree.labels[w - 1])]:
        pace()
        steps = (_lowering_of(tree, word) for word in lifted)
        step = next((step for step in steps if step.found), None) or _lowering_of(tree, lifted[0])
        tree = step.after
        yield step


def _lowering_of(tree: DependencyTree, word: int) -> Lowering:
    """Look under a lifted word's head for the first word with the label that it came from."""
    head, (own, wanted) = tree.heads[word - 1], decode(tree.labels[word - 1])
    tried, found = [], None
    for other in descendants(tree.heads, head, without=word):
        if decode(tree.labels[other - 1])[0] == wanted:
            found = other
            break
        tried.append(other)
    after = _with_arc(tree, (found or head, word), _escape(own))
    return Lowering((head, word), wanted or "", tuple(tried), found, after)


def escaped(tree: DependencyTree) -> DependencyTree:
    """Return the tree with a backslash before each arrow or backslash in its labels."""
    return replace(tree, labels=tuple(map(_escape, tree.labels)))


def decode(label: str) -> tuple[str, str | None]:
    """Return a word's own label and, if it was lifted, that of the head that it came from."""
    if match := _LIFTED.match(label):
        return _unescape(match[1]), _unescape(match[2])
    return _unescape(label), None


def _escape(label: str) -> str:
    return re.sub(rf"[\\{ARROW}]", r"\\\g<0>", label)


def _unescape(label: str) -> str:
    return re.sub(rf"\\([\\{ARROW}])", r"\1", label)


def _with_arc(tree: DependencyTree, arc: Arc, label: str) -> DependencyTree:
    heads, labels = list(tree.heads), list(tree.labels)
    heads[arc[1] - 1], labels[arc[1] - 1] = arc[0], label
    return replace(tree, heads=tuple(heads), labels=tuple(labels))
