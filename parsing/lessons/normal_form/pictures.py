"""The sentence's tree under each stage's grammar, all in one drawing."""

from collections.abc import Sequence

from parsing.constituency.cky.parser import cky
from parsing.grammar.rules import Grammar
from parsing.trace.drawing.figures import Drawing, Figure
from parsing.trace.drawing.forest import draw_contrast
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Role
from parsing.trees.phrase import Tree


class ChangingTree:
    """Shows one tree after another in the panel `tree`."""

    def __init__(self, words: Sequence[str], out: Recorder) -> None:
        self._words, self._out = words, out
        self._tree: Tree | None = None
        self._drawings: list[Drawing] = []

    def show(self, grammar: Grammar) -> dict[str, Role]:
        """Show the sentence's best tree in this grammar, and return marks for its new phrases."""
        tree = cky(grammar, self._words).best()[0].tree_with_helpers
        drawing, new = draw_contrast(tree, self._tree or tree)
        number, self._tree = len(self._drawings), tree
        self._drawings.append(drawing)
        self._out.show("tree", {f"{number}-{name}": "" for name in drawing.figures})
        return {f"tree/{number}-{name}": "built" for name in new}

    def draw(self) -> Drawing:
        figures: dict[str, Figure] = {
            f"{number}-{name}": figure
            for number, drawing in enumerate(self._drawings)
            for name, figure in drawing.figures.items()
        }
        return Drawing(
            width=max(drawing.width for drawing in self._drawings),
            height=max(drawing.height for drawing in self._drawings),
            figures=figures,
            least_height=max(drawing.least_height for drawing in self._drawings),
        )
