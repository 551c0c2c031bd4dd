"""A whole CKY chart for the student to fill in, with the cause of each likely mistake."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, cast

from parsing.constituency.cky.chart import Entry
from parsing.constituency.cky.parser import CkyParses
from parsing.grammar.binary import Prefix, ShortRule
from parsing.grammar.rules import Word
from parsing.lessons.cky.narrator import narrate_cky
from parsing.lessons.cky.questions import CellQuestions, cell_hint
from parsing.support import limits
from parsing.support.findings import InputError, listed
from parsing.support.pacing import paced
from parsing.trace.cky_chart import ChartPanel
from parsing.trace.cues import StepFinder
from parsing.trace.forms import KEYS, check_form_length, form_name
from parsing.trace.recorder import Recorder
from parsing.trace.rule_list import RuleList
from parsing.trace.span_chart import spans
from parsing.trace.trace import Answer, Blank, ChartForm, Cue, Grid, Option, Trace, Way, row

_MOST_FALSE_WAYS = 300  # in a cell: those that need an entry which the right chart lacks
_COMBINE: dict[str, Literal["", "product", "sum"]] = {
    "none": "",
    "probability": "product",
    "score": "sum",
}


def chart_to_fill(parses: CkyParses, *, by_column: bool) -> Trace:
    """Return the trace of CKY with an empty chart, whose marking links to the trace's steps."""
    chart, grammar = parses.chart, parses.chart.grammar
    if not chart.words:
        raise InputError("An empty sentence has no chart to fill in. Type some words.")
    check_form_length(chart.words)
    limits.FORM_ENTRIES.check(chart.size, "The chart")
    # The rules of other words are of no use here, and a large lexicon would hide the rest.
    words = {chart.label(e) for i, j in spans(len(chart.words)) for e in chart.entries(i, j)}
    rules = [
        rule
        for rule in grammar.usable_rules
        if all(symbol in words for symbol in rule.rhs if isinstance(symbol, Word))
    ]
    limits.FORM_RULES.check(len(rules), "The grammar")

    trace = narrate_cky(parses, by_column=by_column)
    if "grammar" not in trace.panels:
        out = Recorder()
        panels = RuleList(grammar, out, used=set(rules)).panels
        out.step("")
        opening = trace.steps[0]._replace(
            changes={**trace.steps[0].changes, **out.steps[0].changes}
        )
        trace = replace(trace, panels={**trace.panels, **panels}, steps=[opening, *trace.steps[1:]])
    key = _AnswerKey(ChartPanel(chart, brackets=by_column), trace)
    order = spans(len(chart.words))
    if by_column:
        order.sort(key=lambda span: span[1])
    cells = cast(Grid, trace.panels["chart"]).cells
    form = ChartForm(
        title="Your chart",
        name=form_name(
            chart.words, [(str(rule), grammar.show(grammar.log_weight(rule))) for rule in rules]
        ),
        task=_task(key.panel),
        scene=row((0, "grammar"), (1, "form")),
        spellings=key.spellings(),
        cells={name: cell for name, cell in cells.items() if not name.startswith("p")},
        blanks={f"{i},{j}": key.blank(i, j) for i, j in order},
        combine=_COMBINE[grammar.weights],
    )
    return replace(trace, form=form)


def _task(panel: ChartPanel) -> str:
    weights = panel.grammar.weights
    entries = "the categories that cover its words, as in “X, Y”"
    if weights != "none":
        entries = f"each category that covers its words, with its best {weights}: “X 0.5, Y 0.02”"
    has_long_rules = any(isinstance(symbol, Prefix) for symbol in panel.binary.symbols)
    parts = " Parts of long rules may be left out." if has_long_rules else ""
    return f"In every cell, write {entries}. Some cells may stay empty.{parts} {KEYS}"


class _AnswerKey:
    """Works out what belongs in each cell, and what else a student might write there."""

    def __init__(self, panel: ChartPanel, trace: Trace) -> None:
        self.panel, self.chart, self.binary = panel, panel.chart, panel.binary
        self.questions, self.finder = CellQuestions(panel, set()), StepFinder(trace.steps)
        self.held = {
            (self.chart.symbol(entry), i, j): entry
            for i, j in [(0, 0), *spans(len(self.chart.words))]
            for entry in self.chart.entries(i, j)
        }
        words = {symbol for symbol, _, _ in self.held}
        self.rules = [
            rule
            for rule in self.binary.rules
            if all(child in words for child in rule.children if self._is_word(child))
        ]

    def spellings(self) -> dict[str, list[str]]:
        """Return the ways to type each category, and each part of a long rule."""
        names = (self.binary.name(rule.parent) for rule in self.binary.rules)
        return {
            name: list(dict.fromkeys([name, *(name.replace("·", sign) for sign in ".+")]))
            for name in names
        }

    def blank(self, i: int, j: int) -> Blank:
        panel, questions, finder = self.panel, self.questions, self.finder
        first = finder.find(Cue(marks={panel.cell(i, j): "built"}), 0, 0)
        last = finder.find(questions.completing(i, j), first, first)
        entries = [entry for entry in self.chart.entries(i, j) if not self.chart.is_word(entry)]
        options: dict[int, Option] = questions.not_in_cell(i, j)
        options |= {self.chart.symbol(entry): questions.left_out(entry) for entry in entries}
        ways = self._ways(i, j)
        answers = {}
        for symbol in dict.fromkeys([*options, *ways]):
            option = options.get(symbol) or questions.unfounded(symbol, i, j)
            entry, weight = self.held.get((symbol, i, j)), None
            if entry and panel.grammar.weights != "none" and questions.can_be_typed(entry):
                asked = finder.link(questions.ask_weight(entry, self.chart.ways(entry)), first)
                weight = asked._replace(prompt=(), hints=(), marks={})
            answers[self.binary.name(symbol)] = Answer(
                option.right,
                option.feedback,
                finder.find(option.step, first, last),
                ways[symbol],
                weight,
                optional=isinstance(self.binary.symbols[symbol], Prefix),
            )
        about = f"cell {panel.cell_name(i, j)}, over {panel.words(i, j)}"
        return Blank(about, answers, (cell_hint(i, j), self._solution(entries)), first, last)

    def _solution(self, entries: list[Entry]) -> str:
        panel = self.panel
        written = [
            f"{panel.name(entry)} {panel.grammar.show(self.chart.score(entry))}".strip()
            for entry in entries
            if not panel.is_prefix(entry)
        ]
        return f"The cell gets {listed(written, len(written)) or 'no category'}."

    def _ways(self, i: int, j: int) -> defaultdict[int, list[Way]]:
        """Return each symbol's ways to be built in a cell, from right entries or wrong ones."""
        found = [
            (sum(child not in self.held for child in children), rule, children)
            for rule in paced(self.rules)
            for children in self._placements(rule, i, j)
        ]
        found.sort(key=lambda way: way[0])
        true_ways = sum(lacking == 0 for lacking, _, _ in found)
        ways: defaultdict[int, list[Way]] = defaultdict(list)
        for _, rule, children in found[: true_ways + _MOST_FALSE_WAYS]:
            given = [child for child in children if self._is_given(*child)]
            log = rule.weight + sum(self.chart.score(self.held[child]) for child in given)
            sources = tuple(
                (f"{start},{end}", self.binary.name(symbol))
                for symbol, start, end in children
                if (symbol, start, end) not in given
            )
            if math.isfinite(weight := self.panel.grammar.weight(log)):
                name = str(rule.source or self.binary.name(rule.parent))
                ways[rule.parent].append(Way(name, weight, sources))
        return ways

    def _placements(self, rule: ShortRule, i: int, j: int) -> Iterator[list[tuple[int, int, int]]]:
        """Yield each way to give a rule's children spans, such that those which are given exist."""
        if len(rule.children) == 2:
            divisions = [[(i, k), (k, j)] for k in range(i, j + 1)]
        else:
            divisions = [[(i, j)]] if rule.children else []
        for division in divisions:
            children = [
                (symbol, start, end) if start < end else (symbol, 0, 0)
                for symbol, (start, end) in zip(rule.children, division, strict=True)
            ]
            if all(child in self.held for child in children if self._is_given(*child)):
                yield children

    def _is_given(self, symbol: int, i: int, j: int) -> bool:
        """The student writes neither the words nor what covers no words."""
        return i == j or self._is_word(symbol)

    def _is_word(self, symbol: int) -> bool:
        return isinstance(self.binary.symbols[symbol], Word)
