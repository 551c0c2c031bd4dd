"""A tree that grows from the top down, before it is known which words its parts will cover."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from parsing.grammar.rules import Rule, Symbol, Word
from parsing.trace.drawing.figures import MARGIN, Drawing, Figure, Label, Path, points, text_width
from parsing.trace.wording import show_start

_LEVEL, _CLEARANCE, _GAP = 52, 14, 18
_LETTERS_UNDER_OUTLINE = 24


@dataclass
class TreeNode:
    symbol: Symbol
    depth: int
    rule: Rule | None = None  # if the node has been expanded
    children: list["TreeNode"] = field(default_factory=list)
    figure: str = ""  # its name in the drawing
    x: float = 0.0
    room: float = 0.0  # the width that the labels above it need, if they are over it alone


class GrowingTree:
    """Collects the figures of every partial tree of a search into one drawing.

    Each leaf has a column, as wide as the labels that stand over it. So a node moves only when
    something under it or to its left grows.
    """

    def __init__(self, start: str) -> None:
        self._start = start
        self._names: dict[Figure, str] = {}

    def outline(self, words: Sequence[str]) -> str:
        """Draw the unknown tree as a triangle over the words, and return the figure's name."""
        sentence = show_start(words, _LETTERS_UNDER_OUTLINE) or "ε"
        width = max(text_width(sentence), text_width(self._start), _LEVEL)
        left = MARGIN + _GAP / 2
        x, top = left + width / 2, MARGIN + _CLEARANCE
        base = top + 3 * _LEVEL - 1.5 * _CLEARANCE
        corners = points((x, top + _CLEARANCE), (left, base), (left + width, base))
        figure = (
            Path("line", f"M{corners}Z"),
            Label("name", self._start, x, top),
            Label("name", "?", x, top + 2 * _LEVEL),
            Label("word", sentence, x, top + 3 * _LEVEL),
        )
        return self._names.setdefault(figure, "outline")

    def grow(self, leftmost: Sequence[Rule]) -> list[TreeNode]:
        """Lay out the tree of a leftmost derivation, and return its nodes in pre-order."""
        nodes, pending, rules = [], [TreeNode(self._start, 0)], iter(leftmost)
        while pending:
            node = pending.pop()
            nodes.append(node)
            node.room = max(node.room, text_width(_text(node.symbol)) + _GAP)
            if isinstance(node.symbol, str) and (rule := next(rules, None)):
                node.rule, node.children = rule, [TreeNode(s, node.depth + 1) for s in rule.rhs]
                for child in node.children:
                    child.room = node.room / len(node.children)
                pending += reversed(node.children)
        edge: float = MARGIN
        for leaf in (node for node in nodes if not node.children):
            leaf.x, edge = edge + leaf.room / 2, edge + leaf.room
        for node in reversed(nodes):
            if node.children:
                node.x = (node.children[0].x + node.children[-1].x) / 2
            node.figure = self._names.setdefault(self._figure(node), f"f{len(self._names)}")
        return nodes

    def _figure(self, node: TreeNode) -> Figure:
        x, y = round(node.x, 1), MARGIN + _CLEARANCE + _LEVEL * node.depth
        label = Label("name" if isinstance(node.symbol, str) else "word", _text(node.symbol), x, y)
        if not node.rule:
            return (label,)
        ends = [child.x for child in node.children] or [x]
        top, bottom = y + _CLEARANCE, y + _LEVEL - _CLEARANCE
        lines = Path("line", "".join(f"M{points((x, top), (end, bottom))}" for end in ends))
        return (
            (lines, label) if node.children else (lines, Label("word", "ε", x, y + _LEVEL), label)
        )

    def draw(self) -> Drawing:
        labels = [shape for figure in self._names for shape in figure if isinstance(shape, Label)]
        return Drawing(
            width=max(label.x + text_width(label.text) / 2 for label in labels) + _GAP + MARGIN,
            height=max(label.y for label in labels) + _CLEARANCE + MARGIN,
            figures={name: figure for figure, name in self._names.items()},
            least_height=0.65,
        )


def _text(symbol: Symbol) -> str:
    return symbol.text if isinstance(symbol, Word) else symbol
