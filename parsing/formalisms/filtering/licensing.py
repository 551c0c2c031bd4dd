"""The two constraints by which a phrase tree allows or forbids an arc.

A word's envelope is the smallest phrase round it that is not exposed. An arc may not leave its
head's envelope, and may enter its dependent's envelope only from that envelope's parent.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from parsing.formalisms.filtering.grammar import Exposure
from parsing.formalisms.filtering.notation import default_exposure, split_mark
from parsing.support.cache import cached_property
from parsing.support.findings import InputError, quote
from parsing.trees.dependency import Arc
from parsing.trees.phrase import Tree

_ONLY_CHILD_MARKS = ("", ":hidden", ":unlinked")  # by exposure: an only child needs no star


class Node(NamedTuple):
    """A phrase or a word over the words i + 1 to j. The top's parent is -1."""

    label: str
    i: int
    j: int
    parent: int
    exposure: Exposure
    is_word: bool = False

    def covers(self, word: int) -> bool:
        return self.i < word <= self.j


class Violation(NamedTuple):
    """Why an arc is forbidden."""

    envelope: int  # the number of the node that the arc would leave or enter
    reason: str


@dataclass(frozen=True, eq=False)
class MarkedTree:
    """A phrase tree in which each node is exposed, hidden or unlinked."""

    nodes: Sequence[Node]  # parents first, and from left to right

    @cached_property
    def words(self) -> dict[int, str]:
        return {node.j: node.label for node in self.nodes if node.is_word}

    @cached_property
    def envelopes(self) -> dict[int, int]:
        """Map each word's position to the number of the node that is its envelope."""
        around: list[int] = []
        for number, node in enumerate(self.nodes):
            exposed = node.parent >= 0 and node.exposure == Exposure.EXPOSED
            around.append(around[node.parent] if exposed else number)
        return {node.j: own for node, own in zip(self.nodes, around, strict=True) if node.is_word}

    def children(self, number: int) -> list[int]:
        return [child for child, node in enumerate(self.nodes) if node.parent == number]

    def exposed_by(self, number: int) -> list[int]:
        """Return the words of a node whose envelope is that node, or one further out."""
        node = self.nodes[number]
        return [word for word in range(node.i + 1, node.j + 1) if self.envelopes[word] <= number]

    def tree(self, *, marks: bool = False) -> Tree:
        """Return the phrase tree, with the marks on its labels if they are asked for."""
        below: list[list[Tree | str]] = [[] for _ in range(len(self.nodes) + 1)]
        for number, node in reversed(list(enumerate(self.nodes))):
            parent, label = self.nodes[node.parent], node.label
            if marks and number > 0:
                is_only_child = (parent.i, parent.j) == (node.i, node.j)
                label += _ONLY_CHILD_MARKS[node.exposure] if is_only_child else node.exposure.mark
            children = tuple(reversed(below[number]))
            below[node.parent].append(label if node.is_word else Tree(label, children))
        top = below[-1][0]
        assert isinstance(top, Tree)
        return top

    def named(self, number: int) -> str:
        """Name a node for a message, as in "the hidden NP over “the owl”"."""
        node = self.nodes[number]
        words = quote(" ".join(self.words[word] for word in range(node.i + 1, node.j + 1)))
        kind = node.exposure.name.lower() if number else "top"
        what = "word" if node.is_word else f"{node.label} over"
        return f"the {kind} {what} {words}"

    def violation(self, arc: Arc) -> Violation | None:
        """Return the constraint that an arc violates, or None if the tree allows the arc."""
        head, word = arc
        entered = self.envelopes[word]
        inner = self.nodes[entered]
        if head == 0:
            if entered == 0 or inner.exposure == Exposure.UNLINKED:
                return None
            return Violation(entered, f"would enter {self.named(entered)} from outside the tree")
        left = self.envelopes[head]
        if not self.nodes[left].covers(word):
            return Violation(left, f"would leave {self.named(left)}")
        if inner.exposure == Exposure.UNLINKED and not inner.covers(head):
            return Violation(entered, f"would enter {self.named(entered)}, which no arc may")
        if entered > 0 and not self.nodes[inner.parent].covers(head):
            origin = f"from outside its parent, {self.nodes[inner.parent].label}"
            return Violation(entered, f"would enter {self.named(entered)} {origin}")
        return None

    def allowed(self, *, roots: bool = True) -> list[Arc]:
        """Return the arcs that the tree allows, with or without those from ROOT."""
        heads = [0, *self.words] if roots else list(self.words)
        return [(h, d) for h in heads for d in self.words if h != d and not self.violation((h, d))]


def marked_tree(tree: Tree) -> MarkedTree:
    """Read a tree whose labels have marks, written as in rules."""
    nodes: list[Node] = []
    pending: list[tuple[Tree | str, int, bool]] = [(tree, -1, True)]
    position = 0
    while pending:
        part, parent, only = pending.pop()
        label, mark = split_mark(part if isinstance(part, str) else part.label)
        exposure = default_exposure(only) if mark is None else mark
        nodes.append(Node(label, position, position + 1, parent, exposure, isinstance(part, str)))
        if isinstance(part, str):
            position += 1
        elif part.children:
            pending += [(c, len(nodes) - 1, len(part.children) == 1) for c in part.children[::-1]]
        else:
            raise InputError(f"{label} has no words.")
    for number in range(len(nodes) - 1, 0, -1):
        parent = nodes[number].parent
        nodes[parent] = nodes[parent]._replace(j=max(nodes[parent].j, nodes[number].j))
    return MarkedTree(nodes)
