"""The panels of the Chu-Liu-Edmonds lesson: the words' graph, the contracted graph and the table.

A step says which arcs and nodes it is about, and the display draws and marks them in each panel.
"""

from collections.abc import Mapping

from parsing.lessons.spanning_tree.layout import row_width
from parsing.lessons.spanning_tree.pictures import GraphPicture, ShownArc
from parsing.lessons.spanning_tree.state import State
from parsing.support.numerals import show_score
from parsing.trace.drawing.figures import Drawing, Figure
from parsing.trace.drawing.grids import arc_table
from parsing.trace.events import arc_events
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Grid, Item, Panel, Phrase, Picture, Role, Split, column, row
from parsing.trees.dependency import Arc

_MOST_ARCS = 16  # beyond this, a picture of them all is a tangle
_MOST_SCORED_NODES = 8  # in a longer row, only the arcs in play have their scores
_SMALL_WIDTH = 440  # two graphs of this width fit side by side
_FULL_WIDTH = 900  # the least for two graphs of which one is above the other
_TALLEST_WIDTH = 1100  # a wider graph is no taller, or the player could not zoom in on it
_CRAMPED_WIDTH = 1600  # in a wider graph, a word can be read only while it is marked
_MOST_ARCS_WITH_ENDS = 4  # so that marking their words does not make a heap
_HEIGHT_ALONE, _HEIGHT_ABOVE, _HEIGHT_BELOW = 0.45, 0.27, 0.22  # as shares of the width


class Display:
    def __init__(self, state: State, out: Recorder) -> None:
        self.state, self.out = state, out
        self.has_few_arcs = len(state.scores) <= _MOST_ARCS
        self.shows_unchosen = self.has_few_arcs
        self.cycle_arcs: list[Arc] = []  # those of the cycle in hand
        self.graph = GraphPicture(state, 0)
        levels = range(len(state.cycles) + 1)
        self.levels = [GraphPicture(state, level, f"{level}:") for level in levels]
        self.width = max(row_width(level.widths.values()) for level in self.levels)
        self.is_wide = self.width > _TALLEST_WIDTH  # the graphs then need the whole stage
        self._opening: int | None = None
        self._enlarged: dict[int, Role] = {}  # words that are marked only so as to be legible
        self._chosen: dict[Arc, None] = {}  # a set that keeps its order
        self._items: dict[str, dict[str, Item]] = {"graph": {}, "contracted": {}}
        self._table_texts: set[str] = set()

    def step(
        self,
        line: str,
        *text: Phrase,
        arcs: Mapping[Arc, Role] = {},
        nodes: Mapping[int, Role] = {},
        old_scores: Mapping[Arc, float] = {},
        opening: int | None = None,
        adds: bool = False,
    ) -> None:
        """Record a step that is about these arcs and nodes.

        The words' graph shows any `old_scores`, to compare with the new ones in the contracted
        graph. `opening` is a cycle that this step expands, whose members still carry its name.
        """
        state, self._opening = self.state, opening
        self._update_table()
        marks = {"table/{},{}".format(*arc): role for arc, role in arcs.items()}
        self._enlarged = {}
        if self.width > _CRAMPED_WIDTH and len(arcs) <= _MOST_ARCS_WITH_ENDS:
            for arc, role in arcs.items():
                for word in arc:
                    if word not in nodes:
                        self._enlarged.setdefault(word, role)
        unmarked = list(self._chosen)
        if self.shows_unchosen:
            others = [arc for arc, look in state.looks.items() if look == "faint"]
            unmarked += sorted(others, key=lambda arc: -state.scores[arc])
        in_view = list(dict.fromkeys([*arcs, *unmarked]))

        marks |= self._draw("graph", {arc: arc for arc in in_view}, arcs, old_scores)
        if self._has_contracted_graph():
            marks |= self._draw("contracted", self._contracted_arcs(in_view), arcs, {})
        else:
            self._replace("contracted", {})
        self.out.scene = 1 if self._has_contracted_graph() else 0
        marks |= self._node_marks({**self._enlarged, **nodes})
        self.out.step(line, *text, marks=marks, adds=adds, events=arc_events(state.names, *arcs))

    def question_marks(
        self, arcs: Mapping[Arc, Role], nodes: Mapping[int, Role]
    ) -> dict[str, Role]:
        """Return the marks for a question that is asked while the last step is in view."""
        names = self.graph.figures_with({arc: show_score(self.state.scores[arc]) for arc in arcs})
        marks = {f"graph/{names[arc]}": role for arc, role in arcs.items()}
        marks |= {"table/{},{}".format(*arc): role for arc, role in arcs.items()}
        return marks | self._node_marks(nodes)

    def _has_contracted_graph(self) -> bool:
        return self.state.level > 0 or self._opening is not None

    def _picture(self, panel: str) -> GraphPicture:
        return self.graph if panel == "graph" else self.levels[self.state.level]

    def _update_table(self) -> None:
        state = self.state
        for arc in state.changed:
            text, look = show_score(state.scores[arc]), state.looks[arc]
            self.out.put("table/{},{}/0".format(*arc), text, look="" if look == "faint" else look)
            self._table_texts.add(text)
            if look == "kept":
                self._chosen[arc] = None
            else:
                self._chosen.pop(arc, None)
        state.changed.clear()

    def _contracted_arcs(self, arcs: list[Arc]) -> dict[Arc, Arc]:
        """Return, for each pair of the contracted graph's nodes, the first arc that joins them."""
        picture, joining = self._picture("contracted"), dict[Arc, Arc]()
        for arc in arcs:
            head, node = picture.node_of[arc[0]], self.state.enters[arc]
            if node in picture.texts and head != node:
                joining.setdefault((head, node), arc)
        return joining

    def _cycles_of_members(self, panel: str) -> dict[int, int]:
        """Return the cycle that each node is shown to be in."""
        state = self.state
        if panel == "contracted":
            if self._opening is None:
                return {}
            return dict.fromkeys(state.tree.members(self._opening), self._opening)
        level = state.level if self._opening is None else state.level + 1
        return {
            word: node
            for word, node in enumerate(self.levels[level].node_of)
            if node != word and word not in self._enlarged
        }

    def _draw(
        self,
        panel: str,
        joining: Mapping[Arc, Arc],
        roles: Mapping[Arc, Role],
        old_scores: Mapping[Arc, float],
    ) -> dict[str, Role]:
        """Show a graph with an arc between each of these pairs of nodes, and return their marks."""
        state, picture = self.state, self._picture(panel)
        shown, marks = {}, {}
        for pair, arc in joining.items():
            score = show_score(old_scores.get(arc, state.scores[arc]))
            if arc in roles or self.has_few_arcs:
                shown[pair] = ShownArc(score, "kept" if arc in self._chosen else "faint")
            else:
                shown[pair] = self._in_the_background(panel, arc, score)
            if arc in roles:
                marks[f"{panel}/{picture.arc_name(pair)}"] = roles[arc]
        nodes = picture.show_nodes(self._cycles_of_members(panel))
        self._replace(panel, nodes | picture.show_arcs(shown))
        return marks

    def _in_the_background(self, panel: str, arc: Arc, score: str) -> ShownArc:
        """Tone down a chosen arc of a large graph, so that the marked arcs stand out."""
        if panel == "graph" and self._has_contracted_graph():
            if arc not in self.cycle_arcs:
                return ShownArc("", "faint")
            return ShownArc(score if self.out.with_questions else "", "")
        has_room = len(self._picture(panel).texts) <= _MOST_SCORED_NODES
        return ShownArc(score if has_room else "", "")

    def _replace(self, panel: str, items: dict[str, Item]) -> None:
        before, self._items[panel] = self._items[panel], items
        for name in before:
            if name not in items:
                self.out.remove(f"{panel}/{name}")
        for name, item in items.items():
            if before.get(name) != item:
                self.out.put(f"{panel}/{name}", *item.parts, look=item.look)

    def _node_marks(self, nodes: Mapping[int, Role]) -> dict[str, Role]:
        """Mark each node in whichever of the two graphs shows it."""
        marks = {}
        for panel, items in self._items.items():
            for node, role in nodes.items():
                for is_member in (False, True):
                    name = self._picture(panel).node_name(node, is_member=is_member)
                    if name in items:
                        marks[f"{panel}/{name}"] = role
        return marks

    def scenes(self) -> list[Split]:
        """Return the layouts without and with the contracted graph."""
        both = column((_HEIGHT_ABOVE, "graph"), (_HEIGHT_BELOW, "contracted"))
        if self.width <= _SMALL_WIDTH:
            both = row((1, "graph"), (1, "contracted"))
        side = column((0, "code"), (1, "table"))
        return [row((5, "graph"), (2, side)), row((5, both), (2, side))]

    def panels(self) -> dict[str, Panel]:
        """Lay out the graphs and the table, once every step has been recorded."""
        state, width = self.state, float(_SMALL_WIDTH)
        height = lower_height = 320
        if self.width > _SMALL_WIDTH:
            width = max(_FULL_WIDTH, self.width)
            share = _HEIGHT_ABOVE if state.cycles else _HEIGHT_ALONE
            height = round(min(width, _TALLEST_WIDTH) * share)
            lower_height = round(min(width, _TALLEST_WIDTH) * _HEIGHT_BELOW)
        title = "Arcs, from head to dependent"
        if not self.has_few_arcs:
            title = "The chosen arcs, and this step's; the table has them all"
        panels: dict[str, Panel] = {
            "graph": Picture(title, Drawing(width, height, self.graph.draw(width, height)))
        }
        if state.cycles:
            figures: dict[str, Figure] = {}
            for level in self.levels:
                figures |= level.draw(width, lower_height)
            drawing = Drawing(width, lower_height, figures)
            panels["contracted"] = Picture("The contracted graph", drawing)
        cells = arc_table(state.names[: state.size], self._table_texts)
        title = "Scores now: rows are heads"
        panels["table"] = Grid(title, cells, close_up=False, spare=self.is_wide)
        return panels
