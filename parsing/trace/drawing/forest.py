"""Phrase trees over one row of words, with room for every tree that a search builds on the way."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from parsing.support import limits
from parsing.trace.drawing.figures import MARGIN, Drawing, Figure, Label, Path, points, text_width
from parsing.trees.phrase import Tree

_ROW, _GAP, _CLEARANCE = 52, 18, 14
_LEAST_REACH = 9  # the room that a column takes to either side, even where it has only a line


class _Column(NamedTuple):
    """The place of a leaf. Columns sort from left to right, with empty leaves before a word."""

    position: int  # how many words lie before it
    words: int  # 1 for a word, and 0 for an empty leaf
    earlier: int = 0  # how many empty leaves lie before it at this position


class _Node(NamedTuple):
    label: str
    children: tuple[int, ...]
    first: _Column  # of its leftmost leaf
    last: _Column  # of its rightmost leaf
    level: int  # its height above the words


class Forest:
    """Trees over the same words, which share their equal subtrees.

    The nodes are numbered, and word i is node i. In the drawing, figure `n3` is the label of node 3
    and `e3` is the lines to its children.
    """

    def __init__(self, words: Sequence[str]) -> None:
        self.nodes = [_Node(w, (), _Column(i, 1), _Column(i, 1), 0) for i, w in enumerate(words)]
        self._numbers: dict[_Node, int] = {}

    def join(self, label: str, children: Sequence[int]) -> int:
        """Add a category over these nodes, and return its number."""
        below = [self.nodes[child] for child in children]
        level = 1 + max(node.level for node in below)
        return self._add(_Node(label, tuple(children), below[0].first, below[-1].last, level))

    def empty(self, label: str, position: int, earlier: int) -> int:
        """Add a category over ε, after `earlier` others at this position. Return its number."""
        column = _Column(position, 0, earlier)
        return self._add(_Node(label, (), column, column, 1))

    def add_tree(self, tree: Tree) -> int:
        """Add a tree, and return the number of its root."""
        return list(self.number_tree(tree))[-1]

    def category_figures(self, tree: Tree) -> list[str]:
        """Add a tree, and return the names of all its figures but those of the words."""
        return [name for node in self.number_tree(tree) for name in (f"n{node}", f"e{node}")]

    def outline(self, number: int) -> tuple[tuple[str, int, int], ...]:
        """Return the label, start and end of a node and of each of its children."""
        nodes = [self.nodes[n] for n in (number, *self.nodes[number].children)]
        return tuple(
            (node.label, node.first.position, node.last.position + node.last.words)
            for node in nodes
        )

    def number_tree(self, tree: Tree) -> dict[int, Tree]:
        """Add a tree, and return its subtrees by their numbers, with the root last."""
        numbered = {}
        built: list[int] = []
        position, empties = 0, Counter[int]()
        for node in tree.bottom_up():
            if isinstance(node, str):
                built.append(position)
                position += 1
            elif size := len(node.children):
                built[-size:] = [self.join(node.label, built[-size:])]
            else:
                built.append(self.empty(node.label, position, empties[position]))
                empties[position] += 1
            if isinstance(node, Tree):
                numbered[built[-1]] = node
        limits.PICTURE.check(len(self.nodes), "The tree")
        return numbered

    def _add(self, node: _Node) -> int:
        """Return a node's number, adding the node if it is new."""
        if node not in self._numbers:
            self._numbers[node] = len(self.nodes)
            self.nodes.append(node)
        return self._numbers[node]

    def draw(self) -> Drawing:
        """Draw every node, with the words in the bottom row."""
        rows = self._rows()
        centres, width = self._place_columns(rows)
        baseline = MARGIN + _CLEARANCE + _ROW * max(rows, default=0)
        places: list[tuple[float, float]] = []
        figures: dict[str, Figure] = {}
        for number, node in enumerate(self.nodes):
            below = [places[child] for child in node.children] or [(centres[node.first], baseline)]
            x, y = round((below[0][0] + below[-1][0]) / 2, 1), baseline - _ROW * rows[number]
            places.append((x, y))
            figures[f"n{number}"] = (Label("name" if node.level else "word", node.label, x, y),)
            if node.level:
                fork, bend = (x, y + _CLEARANCE), y + _ROW - _CLEARANCE
                lines = "".join(
                    f"M{points(fork, (cx, bend))}V{cy - _CLEARANCE}" for cx, cy in below
                )
                leaf = () if node.children else (Label("word", "ε", x, baseline),)
                figures[f"e{number}"] = (Path("line", lines), *leaf)
        return Drawing(width, baseline + _CLEARANCE + MARGIN, figures, least_height=0.65)

    def _rows(self) -> list[int]:
        """Return each node's row, counted up from the words.

        As in a textbook, a category stands just under its parent, or under the lowest of several.
        """
        rows = [node.level for node in self.nodes]
        ceilings: dict[int, int] = {}
        for number, node in reversed(list(enumerate(self.nodes))):  # parents come first
            if node.level and number in ceilings:
                rows[number] = ceilings[number] - 1
            for child in node.children:
                ceilings[child] = min(rows[number], ceilings.get(child, rows[number]))
        return rows

    def _place_columns(self, rows: Sequence[int]) -> tuple[dict[_Column, float], float]:
        """Return the centre of each leaf's column, and the width of them all.

        Each column stands as near to the one before as the labels in each row allow.
        """
        height = max(rows, default=0) + 1
        # How far the labels of each row reach to either side of a column's centre.
        reaches: defaultdict[_Column, list[float]] = defaultdict(lambda: [_LEAST_REACH] * height)
        for node, row in zip(self.nodes, rows, strict=True):
            reach = text_width(node.label) / 2
            if node.first != node.last:  # it is at least this far inside its outer columns
                reach -= _LEAST_REACH + _GAP / 2
            for column in (node.first, node.last):
                reaches[column][row] = max(reaches[column][row], reach)
        centres = {}
        edges = [MARGIN - _GAP / 2] * height  # how far each row is filled
        for column, own in sorted(reaches.items()):
            centres[column] = _GAP + max(map(sum, zip(edges, own, strict=True)))
            edges = [centres[column] + reach for reach in own]
        return centres, max(edges) + _GAP / 2 + MARGIN


def draw_tree(tree: Tree) -> Drawing:
    forest = Forest(tree.words())
    forest.add_tree(tree)
    return forest.draw()


def draw_contrast(tree: Tree, rival: Tree) -> tuple[Drawing, list[str]]:
    """Draw a tree, and name the figures of each phrase that the rival does not build as it does."""
    forest, rival_forest = Forest(tree.words()), Forest(rival.words())
    unmatched = Counter(map(rival_forest.outline, rival_forest.number_tree(rival)))
    own = []
    for number in forest.number_tree(tree):
        if unmatched[forest.outline(number)]:
            unmatched[forest.outline(number)] -= 1
        else:
            own += [f"n{number}", f"e{number}"]
    return forest.draw(), own
