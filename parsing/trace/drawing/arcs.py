"""Dependency arcs above a row of words."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, pairwise
from math import ceil

from parsing.trace.drawing.figures import (
    MARGIN,
    SMALL_FONT_SIZE,
    Drawing,
    Figure,
    Label,
    Path,
    arrowhead,
    points,
    text_width,
)
from parsing.trees.dependency import Arc

_LEVEL, _CORNER, _BESIDE = 40, 16, 12


def _word_centres(
    names: Sequence[str], tags: Sequence[str], labels: Mapping[Arc, str], least: float
) -> tuple[list[float], float]:
    """Return the x of each word's middle, at least `least` apart, and the width of the row.

    Words move further apart only under an arc whose label needs the room.
    """
    widths = [max(text_width(name) + 20, least) for name in names]
    for word, tag in enumerate(tags, 1):
        widths[word] = max(widths[word], text_width(tag, SMALL_FONT_SIZE) + 16)
    gaps = [(left + right) / 2 for left, right in pairwise(widths)]
    for arc in sorted(labels, key=_length):
        under = range(min(arc), max(arc))
        needed = text_width(labels[arc], SMALL_FONT_SIZE) + 2 * _BESIDE
        lacking = max(0, needed - sum(gaps[gap] for gap in under))
        for gap in under:
            gaps[gap] += ceil(lacking / len(under))
    centres = list(accumulate(gaps, initial=MARGIN + widths[0] / 2))
    return centres, centres[-1] + widths[-1] / 2 + MARGIN


def _length(arc: Arc) -> int:
    return abs(arc[0] - arc[1])


def _side_left_by(arc: Arc, arcs: Iterable[Arc]) -> int:
    """Return the side of its head on which an arc starts: -1 for the left, and 1 for the right.

    That is its dependent's side, unless it would then seem to cross a shorter arc into the head.
    """
    head, dependent = arc
    side = 1 if dependent > head else -1
    is_blocked = any(word == head and min(arc) < start < max(arc) for start, word in arcs)
    return -side if is_blocked else side


def _label_centre(label: str, start: float, end: float, uprights: Iterable[float]) -> float:
    """Return the middle of an arc, or of its widest free stretch if a line would cut the label."""
    left, right = sorted((start, end))
    cuts, middle = sorted(x for x in uprights if left < x < right), (left + right) / 2
    room = text_width(label, SMALL_FONT_SIZE)
    if all(abs(x - middle) > room / 2 for x in cuts):
        return middle
    left, right = max(pairwise([left, *cuts, right]), key=lambda ends: ends[1] - ends[0])
    return (left + right) / 2 if right - left >= room else middle


def draw_arcs(
    names: Sequence[str],
    labels: Mapping[Arc, str],
    least: float = 58,
    tags: Sequence[str] = (),
    figure: str = "a{word}",
) -> Drawing:
    """Draw labelled arcs over words that are at least `least` apart, with any tags beneath.

    Figure `w2` is word 2 and `t2` its tag. The pattern `figure` names an arc from its `head` and
    its `word`: by default, `a2` is the arc into word 2.
    """
    xs, width = _word_centres(names, tags, labels, least)

    # Short arcs go first, and each runs one level above all those that it overlaps.
    levels: dict[Arc, int] = {}
    for arc in sorted(labels, key=_length):
        under = (
            n for other, n in levels.items() if min(arc) < max(other) and min(other) < max(arc)
        )
        levels[arc] = 1 + max(under, default=0)
    baseline = MARGIN + 20 + _LEVEL * max(levels.values(), default=-0.5)

    figures: dict[str, Figure] = {
        f"w{position}": (Label("word" if position else "name", name, x, baseline + 18),)
        for position, (name, x) in enumerate(zip(names, xs, strict=True))
    }
    figures |= {
        f"t{n}": (Label("note", tag, xs[n], baseline + 50),) for n, tag in enumerate(tags, 1)
    }
    feet = {arc: (xs[arc[0]] + _side_left_by(arc, labels) * _BESIDE, xs[arc[1]]) for arc in levels}
    for (head, dependent), level in levels.items():
        direction, label = 1 if dependent > head else -1, labels[head, dependent]
        (start, end), top = feet[head, dependent], baseline - _LEVEL * level
        uprights = [x for other, n in levels.items() if n > level for x in feet[other]]
        rise = f"V{top + _CORNER}Q{points((start, top), (start + direction * _CORNER, top))}"
        fall = f"H{end - direction * _CORNER}Q{points((end, top), (end, top + _CORNER))}"
        figures[figure.format(head=head, word=dependent)] = (
            Path("line", f"M{points((start, baseline))}{rise}{fall}V{baseline - 10}"),
            arrowhead((end, top), (end, baseline)),
            Label("note", label, _label_centre(label, start, end, uprights), top - 13),
        )
    return Drawing(width, baseline + (62 if tags else 32) + MARGIN, figures, least_height=0.75)
