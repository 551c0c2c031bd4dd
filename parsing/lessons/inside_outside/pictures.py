"""A tree over the sentence, cut at one node into the part inside it and the part outside."""

from collections.abc import Sequence
from itertools import accumulate

from parsing.trace.drawing.figures import (
    MARGIN,
    Drawing,
    Figure,
    Label,
    Path,
    Point,
    points,
    text_width,
)
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Look, Picture, Role

_LEAST_WIDTH = 330
_TOP, _BASE = 56, 176  # of the whole tree
_TALLEST = 92  # the height of an inside part that covers every word
_INWARDS = 22


class CutTree:
    """The panel `cut`. A triangle stands for all the trees that could fill it."""

    def __init__(self, words: Sequence[str], start: str, out: Recorder) -> None:
        self.out, self._size = out, len(words)
        widths = [text_width(word) + 14 for word in words]
        more = max(0, _LEAST_WIDTH - sum(widths)) / len(words)
        self._edges = list(accumulate((width + more for width in widths), initial=MARGIN))
        self._middle = (self._edges[0] + self._edges[-1]) / 2
        self._figures: dict[str, Figure] = {
            f"w{i}": (Label("word", word, self._centre(i, i + 1), _BASE + 18),)
            for i, word in enumerate(words)
        }
        out.reveal("cut", self._figures)
        self._figures["start"] = (Label("name", start, self._middle, _TOP - 14),)

    def show(
        self, i: int, j: int, label: str, inside: str, outside: str, *, is_top: bool = False
    ) -> None:
        """Cut the tree at a node over words i to j, with a note for each of the two parts."""
        self._add_figures(i, j)
        texts = {f"inside{i},{j}": inside, f"node{i},{j}": label}
        texts["nothing" if is_top else f"outside{i},{j}"] = outside
        shown: dict[str, Look] = dict.fromkeys(texts if is_top else [*texts, "start"], "")
        self.out.show("cut", shown)
        for name, text in texts.items():
            self.out.put(f"cut/{name}", text)

    def marks(self, i: int, j: int, *parts: str) -> dict[str, Role]:
        """Return marks for the node in view, and for its "inside" part, its "outside" or both."""
        return {f"cut/{part}{i},{j}": "built" for part in ("node", *parts)}

    def panel(self) -> Picture:
        drawing = Drawing(self._edges[-1] + MARGIN, _BASE + 60, self._figures)
        return Picture("A tree, cut at the entry", drawing)

    def _centre(self, i: int, j: int) -> float:
        return (self._edges[i] + self._edges[j]) / 2

    def _add_figures(self, i: int, j: int) -> None:
        first, left, right, last = (self._edges[n] for n in (0, i, j, self._size))
        # An inside part is a smaller copy of the widest one, so it never sticks out of the tree.
        apex = self._centre(i, j), _BASE - _TALLEST * (right - left) / (last - first)
        cut = [(right, _BASE), apex, (left, _BASE)]
        whole = [(first, _BASE), (self._middle, _TOP), (last, _BASE)]
        # The note under the words keeps clear of the picture's edges.
        under = min(max(apex[0], first + 75), last - 75)
        # At an end of the sentence, the node's label moves in from the side of the tree.
        inwards = (_INWARDS if i == 0 else 0) - (_INWARDS if j == self._size else 0)
        above = Label("note", "outside", self._middle, _TOP - 40)
        self._figures |= {
            f"outside{i},{j}": (_area([*whole, *cut]), above),
            f"inside{i},{j}": (_area(cut), Label("note", "inside", under, _BASE + 44)),
            f"node{i},{j}": (Label("name", "", apex[0] + inwards, apex[1] - 12),),
            "nothing": (above,),
        }


def _area(corners: Sequence[Point]) -> Path:
    return Path("area", "M" + "L".join(map(points, corners)) + "Z")
