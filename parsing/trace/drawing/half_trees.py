"""Eisner's triangles and trapezoids, in two rows under the words. The tall side is the head's."""

from collections.abc import Sequence
from itertools import pairwise

from parsing.dependency.eisner.chart import COMPLETE, INCOMPLETE, RIGHT, Span
from parsing.trace.drawing.figures import (
    MARGIN,
    Drawing,
    Figure,
    Label,
    Path,
    arrowhead,
    text_width,
)
from parsing.trees.dependency import Arc

PARTS_ROW, RESULT_ROW = 0, 1

_STAGE_WIDTH = 1100  # about what a picture has when it spans the stage
_LONGEST_LINE = 1500  # past this, the words take turns on two lines
_WORD_LINE, _SHAPE_HEIGHT, _ROW_GAP = 31, 56, 27
_ARC_HEIGHT, _ARC_LEVEL = 22, 21  # of an arc with none under it, and for each level above that
_INSET = 5  # keeps apart two shapes that meet


class SpanPicture:
    """A row of words, which collects the figures that the steps show above and under it.

    Each method that draws returns the key of its figure in the `panel`. The words are spread over
    at least `width`, with room for the `scores`. There is room for `levels` of arcs above them.
    """

    def __init__(
        self, panel: str, words: Sequence[str], scores: Sequence[str], width: float, levels: int = 1
    ) -> None:
        self.panel = panel
        spacing = max(width / len(words), 16 + max(map(text_width, scores)))
        lines = 1 if _centres(words, max(spacing, 72), 1)[-1] < _LONGEST_LINE else 2
        self.xs = _centres(words, max(spacing, 72 if lines == 1 else 54), lines)
        self.width = self.xs[-1] + max(spacing, _room_for(words[-1])) / 2 + MARGIN
        # Word i has the room from edges[i] to edges[i + 1].
        self.edges = [MARGIN, *((a + b) / 2 for a, b in pairwise(self.xs)), self.width - MARGIN]

        # A wide picture is shown smaller, which leaves room to make it taller, unless arcs need it.
        self.stretch = min(1.35, max(1, self.width / _STAGE_WIDTH)) if levels == 1 else 1
        self.words_top = self._arc_height(levels) + 25 * self.stretch
        self.words_bottom = self.words_top + _WORD_LINE * lines + 3
        self.figures: dict[str, Figure] = {}
        for position, (word, x) in enumerate(zip(words, self.xs, strict=True)):
            y = round(self.words_top + _WORD_LINE * (position % lines) + 15)
            self.figures[f"w{position}"] = (Label("word" if position else "name", word, x, y),)
        self._span_names: dict[tuple[Span, int, str], str] = {}

    @property
    def drawing(self) -> Drawing:
        height = self._base(RESULT_ROW) + 4 if self._span_names else self.words_bottom
        return Drawing(self.width, height, self.figures, least_height=0.85)

    def word(self, position: int) -> str:
        return f"{self.panel}/w{position}"

    def span(self, span: Span, row: int, label: str) -> str:
        """Draw a span. A trapezoid ends under its dependent, and a triangle past its last word."""
        name = self._span_names.setdefault((span, row, label), f"s{len(self._span_names)}")
        if name not in self.figures:
            head, last = span.arc
            end: float = self.xs[last]
            if span.shape == COMPLETE:
                end = self.edges[last + 1 if span.way == RIGHT else last]
            self.figures[name] = self._shape(span.shape, self.xs[head], end, row, label)
        return f"{self.panel}/{name}"

    def specimens(self) -> list[str]:
        """Draw a triangle and a trapezoid that belong to no words, each with its name in it."""
        middle, keys = self.width / 2, []
        for shape, name, head in ((COMPLETE, "triangle", -290), (INCOMPLETE, "trapezoid", 20)):
            left = middle + head
            self.figures[name] = self._shape(shape, left, left + 270, RESULT_ROW, name)
            keys.append(f"{self.panel}/{name}")
        return keys

    def split(self, span: Span, r: int) -> str:
        """Draw where two parts meet: after word r for a trapezoid, and at it for a triangle."""
        x = round(self.edges[r + 1] if span.shape == INCOMPLETE else self.xs[r])
        top, base = round(self.words_bottom), self._base(PARTS_ROW)
        dashes = "".join(f"M{x},{y}V{y + 6}" for y in range(top, base - 5, 12))
        label = Label("note", f"split r = {r}", x, round(base + _ROW_GAP * self.stretch / 2))
        name = f"r{span.shape}.{r}"
        self.figures[name] = (Path("line", dashes), label)
        return f"{self.panel}/{name}"

    def new_arc(self, arc: Arc, score: str) -> str:
        """Draw the arc that a trapezoid adds, with its score as large as those of the spans."""
        name = "a{}.{}".format(*arc)
        if name not in self.figures:
            top = round(self.words_top - self._arc_height(1))
            label = Label("name", score, self._middle(arc), round(top - 14 * self.stretch))
            self.figures[name] = (*self._arrow(arc, top), label)
        return f"{self.panel}/{name}"

    def tree_arc(self, arc: Arc, score: str, level: int) -> str:
        """Draw an arc of the tree, which is named after its dependent."""
        name, top = f"a{arc[1]}", round(self.words_top - self._arc_height(level))
        label = Label("note", score, self._middle(arc), top - 10)
        self.figures[name] = (*self._arrow(arc, top), label)
        return f"{self.panel}/{name}"

    def _middle(self, arc: Arc) -> int:
        return (self.xs[arc[0]] + self.xs[arc[1]]) // 2

    def _arc_height(self, level: int) -> float:
        return _ARC_HEIGHT * self.stretch + _ARC_LEVEL * (level - 1)

    def _base(self, row: int) -> int:
        """Return the y of the line on which the shapes of a row stand."""
        below_words = _SHAPE_HEIGHT + row * (_ROW_GAP + _SHAPE_HEIGHT)
        return round(self.words_bottom + below_words * self.stretch)

    def _shape(self, shape: int, head: float, end: float, row: int, label: str) -> Figure:
        direction = 1 if end > head else -1
        head, end = round(head + _INSET * direction), round(end - _INSET * direction)
        base, height, length = self._base(row), round(_SHAPE_HEIGHT * self.stretch), abs(end - head)
        if shape == INCOMPLETE:
            far_side, inward = round(0.55 * height), length / 2
        else:  # the label keeps to the tall end
            far_side, inward = 0, min(length / 2, max(length / 4, text_width(label) / 2 + 4))
        outline = f"M{head},{base}V{base - height}L{end},{base - far_side}V{base}Z"
        x, y = round(head + inward * direction), round(base - 15 * self.stretch)
        return Path("area", outline), Label("name", label, x, y)

    def _arrow(self, arc: Arc, top: int) -> Figure:
        head, dependent = arc
        way = 1 if dependent > head else -1
        start, end, foot = self.xs[head] + 10 * way, self.xs[dependent], round(self.words_top)
        line = (
            f"M{start},{foot}V{top + 10}Q{start},{top} {start + 10 * way},{top}"
            f"H{end - 10 * way}Q{end},{top} {end},{top + 10}V{foot - 10}"
        )
        return Path("line", line), arrowhead((end, top), (end, foot))


def arc_levels(arcs: Sequence[Arc]) -> dict[Arc, int]:
    """Give each arc a level, from 1, that is above all the shorter arcs that it overlaps."""
    levels: dict[Arc, int] = {}
    for arc in sorted(arcs, key=_length):
        under = [
            n for other, n in levels.items() if min(arc) < max(other) and min(other) < max(arc)
        ]
        levels[arc] = 1 + max(under, default=0)
    return levels


def _length(arc: Arc) -> int:
    return abs(arc[0] - arc[1])


def _room_for(word: str) -> float:
    """Return the width that a word needs, even in bold or when the player has enlarged it."""
    return 1.18 * text_width(word) + 6


def _centres(words: Sequence[str], spacing: float, lines: int) -> list[int]:
    """Return the x of each word: `spacing` after the one before, and clear of those on its line."""
    widths = list(map(_room_for, words))
    xs: list[int] = []
    for position, width in enumerate(widths):
        after_last = xs[-1] + spacing if xs else MARGIN + spacing / 2
        neighbour = position - lines
        taken = xs[neighbour] + widths[neighbour] / 2 if neighbour >= 0 else MARGIN
        xs.append(round(max(after_last, taken + width / 2)))
    return xs
