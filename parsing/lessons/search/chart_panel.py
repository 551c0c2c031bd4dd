"""The panels of a search: the chart, with what each cell keeps and loses, and a table of items."""

from collections.abc import Iterable, Sequence
from itertools import islice

from parsing.constituency.search.comparison import Phrase, derivation, loss
from parsing.constituency.search.search import Search
from parsing.support.findings import shorten
from parsing.support.numerals import show_probability
from parsing.trace.events import rule_events
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Event, Look
from parsing.trace.wording import show_words

ROWS = 8  # of the table beside the chart
_MOST_NAMED = 50  # of the rules that one step uses


def show(log: float) -> str:
    """Write the weight that has this logarithm."""
    return show_probability(float(log))


class SearchPanels:
    """Writes the items of the search `found`, by their numbers. `exact` is exhaustive CKY."""

    def __init__(self, found: Search, exact: Search, with_questions: bool) -> None:
        self.found, self.exact, self.items = found, exact, found.items
        self.words, self.out = found.chart.words, Recorder(with_questions)
        self.lines = 4 if len(self.words) <= 4 else 3 if len(self.words) == 5 else 2  # in a cell
        self.best_parse, self.loss = set(derivation(exact)), loss(found, exact)
        self.texts: set[str] = set()  # all that the cells ever show, to size them by
        self.is_crowded = False  # whether some cell has had to leave items out

    def symbol(self, number: int) -> str:
        return shorten(self.found.chart.tables.binary.name(number), 40)

    def name(self, item: int) -> str:
        return self.symbol(self.items.symbol[item])

    def span(self, item: int) -> tuple[int, int]:
        return int(self.items.i[item]), int(self.items.j[item])

    def quoted(self, i: int, j: int) -> str:
        return show_words(self.words[i:j])

    def phrase(self, item: int) -> str:
        """Name an item with its words, as in: NP over “a shirt”."""
        return f"{self.name(item)} over {self.quoted(*self.span(item))}"

    def brief(self, item: int) -> str:
        """Name an item with its span, as in: NP 2–4."""
        return f"{self.name(item)} {self.items.i[item]}–{self.items.j[item]}"

    def estimated(self, item: int) -> str:
        """Write an item's merit in A*, as its inside weight times its estimate."""
        inside = self.items.score[item]
        return f"{show(inside)} × {show(self.items.merit[item] - inside)}"

    def lost_symbols(self, i: int, j: int) -> list[int]:
        """Return the symbols that exhaustive CKY builds over a span, and this search does not."""
        own, every = (
            items.symbol[(items.i == i) & (items.j == j)].tolist()
            for items in (self.items, self.exact.items)
        )
        return sorted(set(every) - set(own))

    def cell(self, i: int, j: int) -> str:
        return f"chart/{i},{j}"

    def names(self, items: Iterable[int]) -> list[str]:
        """Name items, with those of the best parse first, since a cell may not show them all."""
        symbol = self.items.symbol
        ordered = sorted(
            items, key=lambda n: Phrase(int(symbol[n]), *self.span(n)) not in self.best_parse
        )
        return [self.name(item) for item in ordered]

    def events(self, items: Sequence[int]) -> tuple[Event, ...]:
        """Return the events of a step about these items, each with the best rule that built it."""
        rules = self.found.chart.tables.binary.rules
        sources = (rules[number].source for number in self.items.rule[list(items)].tolist())
        return rule_events(*islice(filter(None, sources), _MOST_NAMED))

    def write_cell(
        self,
        span: tuple[int, int],
        kept: Sequence[str],
        others: Sequence[str],
        looks: tuple[Look, Look] = ("", "dropped"),
    ) -> None:
        """Write the names of a cell's kept items and then of its others, each in their look.

        Each of the two groups gets at least one line.
        """
        room = min(len(kept), self.lines - 1 if others else self.lines)
        shown = _lines(kept, room, looks[0]) + _lines(others, self.lines - room, looks[1])
        for line in range(self.lines):
            key = f"{self.cell(*span)}/{line}"
            if line < len(shown):
                name, count, look = shown[line]
                self.is_crowded |= bool(count)
                self.texts.add(f"{name} {count}")
                self.out.put(key, name, count, look=look)
            else:
                self.out.remove(key)

    def write_table(self, rows: Sequence[tuple[str, str, Look]], size: int) -> None:
        """Write the first rows of the table of items, which has `size` rows in all."""
        self.out.fill("items")
        for name, figures, look in rows[:ROWS]:
            self.out.append("items", name, figures, look=look)
        if size > ROWS:
            self.out.append("items", f"and {size - ROWS:,} more", "", look="faint")


def _lines(names: Sequence[str], room: int, look: Look) -> list[tuple[str, str, Look]]:
    """Return a line for each name that there is room for. The last counts those left out."""
    return [
        (name, f"+{len(names) - room}" if line == room and len(names) > room else "", look)
        for line, name in enumerate(names[:room], 1)
    ]
