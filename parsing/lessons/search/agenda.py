"""The steps of A*: one for each item that comes off the agenda."""

import numpy as np

from parsing.constituency.search.agenda import Turns
from parsing.lessons.search.chart_panel import ROWS, SearchPanels, show
from parsing.lessons.search.questions import next_on_the_agenda
from parsing.support import limits
from parsing.support.findings import counted
from parsing.support.jit import Longs
from parsing.trace.trace import SIDES


class AgendaNarrator:
    """Narrates A*. In each turn, one item comes off the agenda; the words take the first turns."""

    def __init__(self, panels: SearchPanels, turns: Turns) -> None:
        self.panels, self.items, self.turns = panels, panels.items, turns

    def narrate(self) -> None:
        panels, items, turns = self.panels, self.items, self.turns
        finished = np.flatnonzero(items.dropped == 0)
        order = finished[np.argsort(turns.gone[finished])].tolist()
        words = int(np.count_nonzero(items.rule < 0))
        work = panels.found.preparation + int(turns.work[:words].sum())
        waiting = self._show(0, words)
        panels.out.step(
            "offer",
            f"The words put {counted(len(waiting), 'item')} on the agenda. In the chart, an item "
            "is faint while it waits.",
        )
        for turn, item in enumerate(order[words : words + limits.AGENDA_TURNS], words + 1):
            if panels.out.with_questions and len(waiting) > 1:
                panels.out.ask(next_on_the_agenda(panels, item, waiting[:4].tolist()))
            waiting, own_work = self._show(turn - 1, turn), int(turns.work[item])
            work += own_work
            sources = zip((items.first[item], items.second[item]), SIDES, strict=True)
            marks = {panels.cell(*panels.span(s)): side for s, side in sources if s >= 0}
            panels.out.step(
                "pop",
                ("built", panels.phrase(item)),
                f" comes off the agenda with {panels.estimated(item)} = {show(items.merit[item])}. "
                f"Building on it takes {counted(own_work, 'rule application')}. "
                f"The work so far is {work:,}.",
                marks=marks | {panels.cell(*panels.span(item)): "built"},
                adds=True,
                events=panels.events([item]),
            )
        if len(order) > words + limits.AGENDA_TURNS:
            panels.out.notes.append(
                f"The steps show the first {limits.AGENDA_TURNS} of {len(order) - words:,} turns, "
                "and then the end."
            )
        self._show(-1, len(order), final=True)

    def _show(self, since: int, turn: int, *, final: bool = False) -> Longs:
        """Show what changed after turn `since` up to `turn`, and return the agenda, best first."""
        panels, items, turns = self.panels, self.items, self.turns
        known = np.arange(np.searchsorted(turns.offered, turn, "right"))
        known = known[items.rule[known] >= 0]  # a word has no rule
        known = known[np.argsort(-items.merit[known], kind="stable")]
        waits = turns.gone[known] > turn
        done = ~waits & (items.dropped[known] == 0)
        changed = known[(turns.offered[known] > since) | (~waits & (turns.gone[known] > since))]
        starts, ends = items.i[known], items.j[known]
        cells = set(zip(items.i[changed].tolist(), items.j[changed].tolist(), strict=True))
        for i, j in sorted(cells):
            here = (starts == i) & (ends == j)
            kept, others = (panels.names(known[here & group].tolist()) for group in (done, waits))
            panels.write_cell((i, j), kept, others, ("", "dropped" if final else "faint"))
        waiting: Longs = known[waits]
        # In order of merit, the rows would answer the question of which comes next.
        first = np.sort(waiting[:ROWS]) if panels.out.with_questions else waiting[:ROWS]
        panels.write_table(
            [(panels.brief(n), panels.estimated(n), "") for n in first], len(waiting)
        )
        return waiting
