"""The steps of the searches that fill the chart a width at a time."""

import math
from collections import defaultdict

import numpy as np

from parsing.constituency.search.mask import Mask
from parsing.constituency.search.posteriors import Posteriors
from parsing.constituency.search.priors import log_priors
from parsing.constituency.search.search import floor_of
from parsing.grammar.binary import BinaryGrammar
from parsing.grammar.rules import Word
from parsing.lessons.search import questions
from parsing.lessons.search.chart_panel import ROWS, SearchPanels, show
from parsing.support.findings import counted, listed, shorten
from parsing.support.jit import Ints
from parsing.trace.questions import fits_a_float
from parsing.trace.span_chart import spans
from parsing.trace.trace import Event, Look


def _pruned_events(binary: BinaryGrammar, symbols: Ints) -> tuple[Event, ...]:
    """Return the events of a step that prunes items with these symbols."""
    labels = (binary.symbols[number] for number in np.unique(symbols).tolist())
    categories = (("Pruned categories", label) for label in labels if isinstance(label, str))
    return ("Search", "it prunes"), *categories


class PruningNarrator:
    """Narrates exhaustive CKY, a beam, global thresholding or coarse-to-fine, cell by cell."""

    def __init__(self, panels: SearchPanels) -> None:
        self.panels, self.out = panels, panels.out
        self.found, self.items = panels.found, panels.items
        self.prior = log_priors(self.found.chart.tables)[self.items.symbol]
        self.has_prior = self.found.method in ("beam", "global")
        self.merit = self.items.score + self.prior if self.has_prior else self.items.score
        self.log_threshold, self.work = floor_of(self.found.threshold), self.found.preparation
        self.cells: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
        self.ruled_out: dict[tuple[int, int], list[str]] = {}  # names, by the coarse pass
        order = np.argsort(-self.merit, kind="stable")
        for item in order[self.items.rule[order] >= 0].tolist():  # a word has no rule
            self.cells[panels.span(item)].append(item)

    def narrate(self) -> None:
        n = len(self.panels.words)
        if self.found.coarse and self.found.mask:
            for i, j in spans(n):
                self._coarse(self.found.coarse, self.found.mask, i, j)
        for i, j in spans(n):
            if self.cells[i, j]:
                self._fill(i, j)
            elif (i, j) in self.ruled_out:
                self.panels.write_cell((i, j), [], self.ruled_out[i, j])
            if self.found.method == "beam":
                self._beam(i, j)
            if self.found.method == "global" and j == n:
                self._global(j - i)

    def _show_cell(self, span: tuple[int, int], width: int) -> None:
        """Show a cell as it is once the spans of this width have been pruned."""
        entries, names = self.cells[span], self.panels.names
        pruned = {item for item in entries if 0 < self.items.dropped[item] <= width}
        lost = self.ruled_out.get(span) or names(item for item in entries if item in pruned)
        self.panels.write_cell(span, names(item for item in entries if item not in pruned), lost)

    def _factors(self, item: int) -> str:
        """Write an item's merit: its inside weight, times its prior if the search uses one."""
        inside = show(self.items.score[item])
        return f"{show(self.prior[item])} × {inside}" if self.has_prior else inside

    def _show_cell_and_table(self, span: tuple[int, int], width: int) -> None:
        self._show_cell(span, width)
        rows: list[tuple[str, str, Look]] = [
            (
                self.panels.name(item),
                self._factors(item),
                "dropped" if 0 < self.items.dropped[item] <= width else "",
            )
            for item in self.cells[span][:ROWS]
        ]
        self.panels.write_table(rows, len(self.cells[span]))

    def _fill(self, i: int, j: int) -> None:
        """Record the step that builds a cell's items, before any are pruned."""
        panels, entries, work = self.panels, self.cells[i, j], int(self.found.cell_work[i, j])
        self.work += work
        names = [panels.name(item) for item in entries[:50]]
        built = (
            listed(names, 5) if len(entries) <= 50 else f"{names[0]} and {len(entries) - 1:,} more"
        )
        if self.out.with_questions and len(entries) <= 5:
            self._ask_what_is_built(i, j)
        self._show_cell_and_table((i, j), 0)
        self.out.step(
            "fill",
            "Over ",
            ("built", panels.quoted(i, j)),
            f", {counted(work, 'rule application')} {'builds' if work == 1 else 'build'} {built}. "
            f"The work so far is {self.work:,}.",
            marks={panels.cell(i, j): "built"},
            adds=self.found.method == "exhaustive",
            events=panels.events(entries),
        )

    def _ask_what_is_built(self, i: int, j: int) -> None:
        """Ask it of exhaustive CKY, and of a beam where pruning has changed the answer."""
        lost = self.panels.lost_symbols(i, j) if self.found.method == "beam" else []
        if lost or self.found.method == "exhaustive":
            entries, symbol = self.cells[i, j], self.items.symbol
            near = [int(symbol[item]) for cell in self.cells.values() for item in cell[:1]]
            others = [own for own in dict.fromkeys([*lost, *near]) if own not in symbol[entries]]
            self.out.ask(questions.which_are_built(self.panels, entries, others[:6], i, j))

    def _beam(self, i: int, j: int) -> None:
        """Record the step in which the beam prunes a cell, if it prunes anything."""
        panels, entries, dropped = self.panels, self.cells[i, j], self.items.dropped
        pruned = [item for item in entries if dropped[item]]
        if not pruned:
            return
        best, bar = entries[0], self.merit[entries[0]] + self.log_threshold
        spared = [item for item in entries if not dropped[item] and self.merit[item] < bar - 1e-9]
        names = listed([panels.name(item) for item in pruned], 5)
        asks = self.out.with_questions and len(entries) <= 5
        weighed = {item: self._weighed(item) for item in entries} if asks else {}
        has_numbers = all(fits_a_float(2 * own.inside, 2 * own.merit) for own in weighed.values())
        if asks:
            if has_numbers:
                self.out.ask(questions.bar_of_cell(panels, list(weighed.values()), i, j))
            kept = [own for item, own in weighed.items() if item not in (*pruned, *spared)]
            lost = [weighed[item] for item in pruned]
            self.out.ask(questions.which_are_pruned(panels, kept, lost, i, j))
        self._show_cell_and_table((i, j), j - i)
        stays = f" {panels.name(spared[0])} stays, as a kept item is built on it." if spared else ""
        self.out.step(
            "prune",
            f"The best merit here is that of {panels.name(best)}: {self._factors(best)} = "
            f"{show(self.merit[best])}. The bar is {self.found.threshold:g} × "
            f"{show(self.merit[best])} = {show(bar)}, "
            "which prunes ",
            ("rejected", names),
            f".{stays}",
            marks={panels.cell(i, j): "rejected"},
            adds=True,
            events=_pruned_events(self.found.chart.tables.binary, self.items.symbol[pruned]),
        )
        if panels.loss and panels.loss.phrase[1:] == (i, j):
            if asks and has_numbers:
                needed = next(
                    n for n in pruned if self.items.symbol[n] == panels.loss.phrase.symbol
                )
                self.out.ask(questions.safe_threshold(panels, weighed[needed], weighed[best], i, j))
            self._note_loss(*panels.loss.phrase)

    def _weighed(self, item: int) -> questions.Weighed:
        prior, inside = float(self.prior[item]), float(self.items.score[item])
        return questions.Weighed(self.panels.name(item), prior, inside)

    def _global(self, width: int) -> None:
        """Record what global thresholding prunes once the spans of this width are filled."""
        panels, items = self.panels, self.items
        pruned = np.flatnonzero(items.dropped == width)
        if not pruned.size:
            return
        order = pruned[np.argsort(-items.merit[pruned], kind="stable")].tolist()
        best, threshold = float(items.rival[order[0]]), self.found.threshold
        product = f"{threshold:g} × {show(best)} = {show(best + self.log_threshold)}"
        if self.out.with_questions and fits_a_float(best, best + self.log_threshold):
            self.out.ask(questions.bar_of_rows(best, threshold))
        cells = list(dict.fromkeys(map(panels.span, order)))
        for span in cells:
            self._show_cell(span, width)
        panels.write_table(
            [(panels.brief(n), show(items.merit[n]), "dropped") for n in order[:ROWS]], len(order)
        )
        self.out.step(
            "prune",
            f"After width {width}, the bar for a row of items across the sentence is {product}. "
            f"That prunes {counted(len(order), 'item')}. The best row through ",
            ("rejected", panels.phrase(order[0])),
            f" weighs only {show(items.merit[order[0]])}.",
            marks={panels.cell(*span): "rejected" for span in cells},
            adds=True,
            events=_pruned_events(self.found.chart.tables.binary, items.symbol[pruned]),
        )
        if panels.loss and panels.loss.width == width:
            self._note_loss(*panels.loss.phrase)

    def _coarse(self, coarse: Posteriors, mask: Mask, i: int, j: int) -> None:
        """Record what the coarse pass allows in a cell, with one posterior worked out."""
        panels, binary, total = self.panels, coarse.tables.binary, coarse.log_total
        logs = {
            entry: float(coarse.inside[entry] + coarse.outside[entry])
            for entry in range(coarse.cells.begin[i, j], coarse.stop[i, j])
            if not isinstance(binary.symbols[coarse.symbol[entry]], Word)
        }
        if not logs:
            return
        entries = sorted(logs, key=lambda entry: -logs[entry])
        name = {entry: shorten(binary.name(coarse.symbol[entry]), 40) for entry in entries}
        pruned = [entry for entry in entries if not mask.allowed[entry]]
        self.ruled_out[i, j] = [name[entry] for entry in pruned]
        entry = (pruned or entries)[0]
        inside, outside = float(coarse.inside[entry]), float(coarse.outside[entry]) + total
        what = f"{name[entry]} over {panels.quoted(i, j)}"
        worked = f"{show(inside)} × {show(outside)} ÷ {show(total)} = {show(logs[entry])}"
        if (
            self.out.with_questions
            and fits_a_float(inside, outside, total, logs[entry])
            and logs[entry] < -0.01
        ):
            self.out.ask(questions.posterior(what, inside, outside, total, panels.cell(i, j)))
        kept = [name[entry] for entry in entries if mask.allowed[entry]]
        panels.write_cell((i, j), kept, self.ruled_out[i, j], ("faint", "dropped"))
        panels.write_table(
            [
                (name[e], show(logs[e]), "" if mask.allowed[e] else "dropped")
                for e in entries[:ROWS]
            ],
            len(entries),
        )
        if entry >= coarse.cells.end[i, j]:
            fate = " falls out of the plain pass's own beam"
        elif logs[entry] == -math.inf:
            fate = " is in no parse that the plain pass keeps"
        else:
            below = f", which is below {self.found.threshold:g}" if pruned else ""
            fate = f" has the posterior {worked}{below}"
        events = _pruned_events(binary, coarse.symbol[pruned]) if pruned else ()
        self.out.step(
            "prune",
            "Plain ",
            ("rejected" if pruned else "built", what),
            fate,
            f". So {'no' if pruned else 'any'} annotated {name[entry]} may be built here.",
            marks={panels.cell(i, j): "rejected" if pruned else "built"},
            adds=bool(pruned),
            events=events,
        )
        if panels.loss and panels.loss.phrase[1:] == (i, j):
            self._note_loss(*panels.loss.phrase)

    def _note_loss(self, symbol: int, i: int, j: int) -> None:
        """Record a step that says that this phrase of the best parse has just been pruned."""
        panels = self.panels
        self.out.step(
            "prune",
            f"Here the best parse ({show(panels.exact.score)}) is lost: it needs ",
            ("rejected", f"{panels.symbol(symbol)} over {panels.quoted(i, j)}"),
            ". The search cannot know that.",
            marks={panels.cell(i, j): "rejected"},
            adds=True,
            events=(("Search", "it loses the best parse"),),
        )
