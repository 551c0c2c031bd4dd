"""Earley's chart as the textbook's table: numbered items, each with its operation and sources."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from parsing.constituency.earley import EarleyChart, Inference, Item
from parsing.grammar.rules import Rule, Word
from parsing.lessons.earley.notation import Notation, dotted
from parsing.lessons.earley.pictures import chart_cells
from parsing.trace import trace
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Grid, Log, Role, Strip

START = -1
"""The node of the dummy start item. The parser gives it as the cause of the first predictions."""

_MOST_WAYS_SHOWN = 2  # of an ambiguous item, on the screen
_LETTERS_ENLARGED = 105  # about as many as fit on one line above the chart


class ItemTable:
    """Writes items into the panel `chart`, and those that a step uses into `inference`.

    A node is the parser's index of an item. Items are numbered through the whole chart, so each
    keeps its number when only those in a parse are shown.
    """

    def __init__(
        self, chart: EarleyChart, order: Iterable[int], notation: Notation, out: Recorder
    ) -> None:
        self.chart, self.notation, self.out = chart, notation, out
        self.keys: dict[int, str] = {}  # where each item is written
        self.scores: dict[int, float] = {}  # the best log weight of each item so far
        self._columns: list[list[int]] = [[] for _ in range(len(chart.words) + 1)]
        self._operations: dict[int, str] = {}
        self._sources: defaultdict[int, list[str]] = defaultdict(list)  # a text for each way
        self._numbers = {START: 0}
        for index in order:
            node = chart.ways[index].node
            if isinstance(chart.nodes[node], Item) and not self.is_left_out(node):
                self._numbers.setdefault(node, len(self._numbers))
        if notation.has_dummy_start:
            self._add(START, "Dummy start")
            out.put(self.keys[START], *self._row(START))

    def item(self, node: int) -> Item:
        if node == START:
            return Item(Rule("γ", (self.chart.grammar.start,)), 0, 0, 0)
        item = self.chart.nodes[node]
        assert isinstance(item, Item)
        return item

    def is_left_out(self, node: int) -> bool:
        """Return whether this is an item such as Noun → • 'owl', in a book that has none."""
        rule, dot, _, _ = self.item(node)
        is_lexical = len(rule.rhs) == 1 and isinstance(rule.rhs[0], Word)
        return self.notation.scans_parts_of_speech and is_lexical and dot == 0

    def reference(self, node: int) -> str:
        """Return an item's number as a sentence gives it, as in "(7)" or "(S7)"."""
        return f"({self._number(node)})"

    def name(self, node: int) -> str:
        """Return an item's number and its dotted rule."""
        return f"{self.reference(node)} {dotted(self.item(node))}"

    def write(self, way: Inference, sources: Sequence[int], score: float, *, is_best: bool) -> None:
        """Record one way of making an item. The sources of its best way are listed first."""
        node = way.node
        if node not in self.keys:
            operation = self.notation.operations[way.operation]
            is_start = way.operation == "predict" and way.cause == START
            self._add(node, "start" if is_start and START not in self.keys else operation)
        numbers = ", ".join(self._number(source) for source in sources if source in self.keys)
        if is_best:
            self.scores[node] = score
            self._sources[node].insert(0, numbers)
        else:
            self._sources[node].append(numbers)
        self.out.put(self.keys[node], *self._row(node), node=str(node))

    def preview(self, nodes: Sequence[int]) -> None:
        """Write the first items faintly where they will go, and the very first above the chart."""
        for place, node in enumerate(nodes):
            item = self.item(node)
            parts = self._number(node), dotted(item), self.notation.span(item)
            self.out.put(f"chart/0/{place}", *parts, "", "", look="faint")
            if place == 0:
                self.out.fill("inference", [trace.Item(parts)])

    def mark(self, roles: Mapping[int, Role]) -> dict[str, Role]:
        """Return the marks of those of these items that are written in the chart."""
        return {self.keys[node]: role for node, role in roles.items() if node in self.keys}

    def enlarge(self, roles: Mapping[int, Role]) -> dict[str, Role]:
        """Show some items above the chart, and return their marks both there and in the chart.

        The first three are always shown. Any more that do not fit are given by their numbers.
        """
        nodes = [node for node in roles if node in self.keys]
        tiles: list[tuple[str, ...]] = []
        letters = 0
        for place, node in enumerate(nodes):
            parts = tuple(filter(None, self._row(node)[:-1]))
            letters += len(" ".join(parts)) + 3
            if letters > _LETTERS_ENLARGED and place >= 2 and len(nodes) > 3:
                last = f"–{self._number(nodes[-1])}" if node != nodes[-1] else ""
                tiles.append((self._number(node) + last, "…"))
                break
            tiles.append(parts)
        self.out.fill("inference", map(trace.Item, tiles))
        enlarged = {f"inference/{place}": roles[nodes[place]] for place in range(len(tiles))}
        # Where they do not all fit, the chart scrolls to the first new item among its marks.
        return self.mark(dict(reversed(list(roles.items())))) | enlarged

    def panels(self) -> dict[str, Grid | Strip]:
        """Return the two panels, with columns that are sized for all that has been written."""
        notation, weights = self.notation, self.chart.grammar.weights
        rows = [[self._row(node) for node in nodes] for nodes in self._columns]
        weight = "" if weights == "none" else f" best {weights},"
        title = f"Chart: number, {notation.noun}, {notation.span_name},{weight} operation, sources"
        cells = chart_cells(self.chart.words, rows, notation)
        return {
            "chart": Grid(title, cells, scrolls=True, close_up=False),
            "inference": Strip(f"{notation.noun.capitalize()}s in use", "first", large=True),
        }

    def write_listing(self) -> Log:
        """Write all the items one under another into the panel `listing`, which fits on paper."""
        grammar, notation = self.chart.grammar, self.notation
        for j, nodes in enumerate(self._columns):
            for node in nodes:
                number, rule, span, weight, _ = self._row(node)
                self.out.append(
                    "listing",
                    notation.column_heading.format(j),
                    number,
                    f"{rule} {span}",
                    *([weight] if grammar.weights != "none" else []),
                    self._operations[node],
                    "; ".join(self._sources[node]),
                )
        weights = [f"best {grammar.weights}"] if grammar.weights != "none" else []
        item = f"{notation.noun} and {notation.span_name}"
        headings = ["column", "number", item, *weights, "operation", "sources"]
        return Log("Chart", tuple((heading, 1) for heading in headings))

    def _add(self, node: int, operation: str) -> None:
        end = self.item(node).end
        self.keys[node] = f"chart/{end}/{len(self._columns[end])}"
        self._columns[end].append(node)
        self._operations[node] = operation

    def _number(self, node: int) -> str:
        return self.notation.number.format(self._numbers[node])

    def _row(self, node: int) -> tuple[str, str, str, str, str]:
        """Return an item's number, dotted rule, span, weight, and operation with its sources."""
        item, ways = self.item(node), self._sources[node]
        sources = "; ".join(ways[:_MOST_WAYS_SHOWN])
        if len(ways) > _MOST_WAYS_SHOWN:
            sources += "; …"
        weight = self.chart.grammar.show(self.scores[node]) if node in self.scores else ""
        made_by = f"{self._operations[node]} {sources}".strip()
        return self._number(node), dotted(item), self.notation.span(item), weight, made_by
