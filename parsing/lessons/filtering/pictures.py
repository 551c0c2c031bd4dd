"""Draw phrases as nested bubbles round a row of words, with dependency arcs above."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from parsing.formalisms.filtering.grammar import Exposure
from parsing.formalisms.filtering.licensing import MarkedTree
from parsing.formalisms.filtering.search import TreePair
from parsing.trace.drawing.figures import (
    MARGIN,
    SMALL_FONT_SIZE,
    Drawing,
    Figure,
    Label,
    Path,
    Point,
    arrowhead,
    points,
    rounded_box,
    text_width,
)
from parsing.trace.trace import Look
from parsing.trees.dependency import Arc, arcs_of

BUBBLES_KEY = "Dashed: exposed. Solid: hidden. Dotted: no parent. Thin arc: allowed"

Outline = Literal["solid", "dashed", "dotted", "double"]
_OUTLINES: tuple[Outline, ...] = ("dashed", "solid", "double")  # by exposure
_DASHES = {"dashed": (9, 6), "dotted": (2, 5)}
_SIDE, _ABOVE, _BELOW, _CORNER, _DOME = 6, 5, 24, 14, 22


class _Bubble(NamedTuple):
    label: str
    i: int
    j: int
    outline: Outline
    level: int  # how deep bubbles are nested here, counting this one
    left: int  # the same, of those that share its left end
    right: int  # and of those that share its right end


class Bubbles:
    """A picture to which any trees and arcs over the words can be added. Figure `w2` is word 2."""

    def __init__(self, words: Sequence[str]) -> None:
        self.words = words
        self._bubbles: dict[_Bubble, str] = {}
        self._arcs: dict[Arc, str] = {}

    def add_tree(self, tree: MarkedTree, *, with_marks: bool = True) -> dict[int, str]:
        """Add a tree's bubbles, and return their names by node.

        A bubble without a mark, such as the top, is dotted.
        """
        inner: defaultdict[int, list[_Bubble]] = defaultdict(list)
        figures = {}
        for number, node in reversed(list(enumerate(tree.nodes))):
            if node.is_word and node.exposure == Exposure.EXPOSED:
                continue
            parent = tree.nodes[node.parent]
            has_sibling = number > 0 and (parent.i, parent.j) != (node.i, node.j)
            star = "*" if with_marks and has_sibling and node.exposure == Exposure.EXPOSED else ""
            bubble = _Bubble(
                "" if node.is_word else node.label + star,
                node.i,
                node.j,
                _OUTLINES[node.exposure] if number and with_marks else "dotted",
                1 + max((b.level for b in inner[number]), default=0),
                1 + max((b.left for b in inner[number] if b.i == node.i), default=0),
                1 + max((b.right for b in inner[number] if b.j == node.j), default=0),
            )
            inner[node.parent].append(bubble)
            figures[number] = self._bubbles.setdefault(bubble, f"b{len(self._bubbles)}")
        return figures

    def add_arcs(self, arcs: Iterable[Arc]) -> list[str]:
        """Add arcs, and return the names of their figures."""
        return [self._arcs.setdefault(arc, "a{},{}".format(*arc)) for arc in arcs]

    def goal(self, parse: TreePair, without_arcs: bool) -> dict[str, Look]:
        """Add a parse, and return its figures. Its arcs would answer a student's questions."""
        words = [f"w{n}" for n in range(1, len(self.words) + 1)]
        figures: dict[str, Look] = dict.fromkeys(words, "")
        figures |= dict.fromkeys(self.add_tree(parse.phrases).values(), "")
        if not without_arcs:
            figures |= dict.fromkeys(self.add_arcs(arcs_of(parse.heads)), "kept")
        return figures

    def _word_edges(self) -> tuple[list[float], list[float]]:
        """Return where each word, from 1, starts and ends, with room for the outlines between."""
        bubbles, starts, ends = self._bubbles, [0.0], [0.0]
        for n, text in enumerate(self.words, 1):
            names = (b.label for b in bubbles if (b.i, b.j) == (n - 1, n))
            width = max(text_width(text), 28, *(text_width(t, SMALL_FONT_SIZE) for t in names))
            before = max((b.right for b in bubbles if b.j == n - 1), default=0)
            after = max((b.left for b in bubbles if b.i == n - 1), default=0)
            starts.append(ends[-1] + _SIDE * (before + after) + MARGIN)
            ends.append(starts[-1] + width)
        return starts, ends

    def draw(self) -> Drawing:
        bubbles, (starts, ends) = self._bubbles, self._word_edges()
        xs = [(start + end) / 2 for start, end in zip(starts, ends, strict=True)]
        levels = max((b.level for b in bubbles), default=0)
        heights = {  # a leftward arc is higher, to keep it clear of its reverse
            (h, d): _ABOVE * levels + 14 + 24 * abs(h - d) ** 0.8 + (7 if h > d else 0)
            for h, d in self._arcs
            if h != 0
        }
        top = MARGIN + 22 if any(h == 0 for h, _ in self._arcs) else MARGIN
        floor = top + max([_ABOVE * levels + 40, *heights.values()])
        figures: dict[str, Figure] = {}
        for b, name in sorted(bubbles.items(), key=lambda pair: -pair[0].level):
            left, right = starts[b.i + 1] - _SIDE * b.left, ends[b.j] + _SIDE * b.right
            bottom = floor + 32 + _BELOW * b.level
            outline = _outline(b.outline, left, floor - _ABOVE * b.level, right, bottom)
            figures[name] = (*outline, Label("note", b.label, (left + right) / 2, bottom - 13))
        for n, text in enumerate(self.words, 1):
            figures[f"w{n}"] = (Label("word", text, xs[n], floor + 18),)
        for (head, word), name in self._arcs.items():
            tip = xs[word], floor + 4
            if head:
                start = xs[head] + math.copysign(12, word - head)
                figures[name] = _arch((start, tip[1]), tip, heights[head, word])
            else:
                line = Path("line", f"M{points((tip[0], top), (tip[0], floor - 6))}")
                root = Label("note", "ROOT", tip[0], top - 11)
                figures[name] = (line, arrowhead((tip[0], top), tip), root)
        last = max((b.right for b in bubbles if b.j == len(self.words)), default=0)
        width = ends[-1] + _SIDE * last + MARGIN
        return Drawing(width, floor + 32 + _BELOW * levels + MARGIN, figures)


def _arch(start: Point, tip: Point, height: float) -> Figure:
    """Draw an arc with upright sides and a low dome, so that arcs which nest do not touch."""
    shoulder = tip[1] - height + _DOME
    pull = shoulder - _DOME * 4 / 3
    dome = points((start[0], pull), (tip[0], pull), (tip[0], shoulder))
    line = f"M{points(start)}V{shoulder:.1f}C{dome}V{tip[1] - 10:.1f}"
    return Path("line", line), arrowhead((tip[0], shoulder), tip)


def _outline(kind: Outline, left: float, top: float, right: float, bottom: float) -> Figure:
    """Draw a bubble's outline. Dashes are part of the path, so that every export has them."""
    if kind not in _DASHES:
        insets = (0, 3) if kind == "double" else (0,)
        boxes = (rounded_box(left + d, top + d, right - d, bottom - d) for d in insets)
        return tuple(Path("line", box.data) for box in boxes)
    r = min(_CORNER, (right - left) / 2)
    centres = [(right - r, bottom - r), (left + r, bottom - r), (left + r, top + r)]
    corners = [
        (x + r * math.cos(angle), y + r * math.sin(angle))
        for quarter, (x, y) in enumerate([*centres, (right - r, top + r)])
        for angle in ((quarter + part / 3) * math.pi / 2 for part in range(4))
    ]
    perimeter = []  # a point for each pixel of the way round
    for (x, y), (next_x, next_y) in pairwise([*corners, corners[0]]):
        length = round(math.dist((x, y), (next_x, next_y)))
        dx, dy = next_x - x, next_y - y
        perimeter += [(x + dx * step / length, y + dy * step / length) for step in range(length)]
    dash, gap = _DASHES[kind]
    starts = range(0, len(perimeter) - dash - 2, dash + gap)
    return (
        Path("line", "".join(f"M{points(perimeter[at], perimeter[at + dash])}" for at in starts)),
    )
