"""The lesson on inside and outside probabilities, read off what the kernels summed."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from parsing.constituency.cky.chart import Candidate, Entry
from parsing.constituency.cky.expected_counts import InsideOutside, inside_outside
from parsing.constituency.cky.parser import CkyParses
from parsing.debugging.diagnosis import diagnose, first_cause
from parsing.lessons.inside_outside import questions
from parsing.lessons.inside_outside.pictures import CutTree
from parsing.lessons.inside_outside.terms import Factor, Term
from parsing.support import limits
from parsing.support.findings import InputError, counted, shorten
from parsing.support.numerals import show_probability
from parsing.trace.cky_chart import ChartPanel, fits_split_by_split
from parsing.trace.drawing.grids import cell_width, pyramid
from parsing.trace.events import CATEGORIES, RULES, grammar_events
from parsing.trace.questions import fits_a_float
from parsing.trace.span_chart import spans
from parsing.trace.trace import (
    SIDES,
    Event,
    Grid,
    Log,
    Look,
    Pseudocode,
    Role,
    Trace,
    column,
    row,
)
from parsing.trace.wording import summarise

_CODE = {
    "inside": "in(A) = Σ p(A → B C) × in(B) × in(C)",
    "top": "out(the start symbol at the top) = 1",
    "outside": "out(B) = Σ out(A) × p(A → B C) × in(C)",
    "posterior": "posterior = in × out ÷ P(sentence)",
}
_SIDE = column((1, "cut"), (0, "code"))
_SCENE = row((0, "grammar"), (5, column((3, "chart"), (1, "terms"))), (3.6, _SIDE))
# The questions take some height, and cannot be answered unless the chart has room for its numbers.
_SCENE_FOR_QUESTIONS = row((0, "grammar"), (5, "chart"), (3.6, _SIDE))
_LEGEND: dict[Role, str] = {
    "built": "being summed",
    "left": "left source",
    "right": "right source",
    "best": "parent",
}
_MOST_ENTRIES, _MOST_TERMS = 3, 30  # shown in a cell of a large chart, and listed for a sum
_PARTS = ("inside", "outside")
_SHADES = 4  # degrees of heat


def narrate_inside_outside(parses: CkyParses, *, with_questions: bool = False) -> Trace:
    """Return the trace of the inside pass, the outside pass and the posteriors."""
    chart = parses.chart
    if not parses or not chart.words:
        cause = first_cause(diagnose(chart)) if chart.words else "The sentence is empty."
        raise InputError(f"There is nothing to sum. {cause}")
    narrator = _Narrator(inside_outside(chart), with_questions)
    narrator.narrate()
    cells = pyramid(
        chart.words,
        cell_width([*chart.words, *narrator.texts], 90, 210),
        max(map(len, narrator.cells.values())),
    )
    return Trace(
        panels={
            "chart": Grid("Chart: inside ↑, outside ↓, and then the posterior", cells),
            "code": Pseudocode(_CODE),
            "terms": Log("Terms of the sum", (("rule", 2), ("product", 3))),
            "cut": narrator.picture.panel(),
            # A question cannot be answered without the rules, so then they are never folded away.
            **{
                name: replace(rules, spare=not with_questions)
                for name, rules in narrator.panel.rules.panels.items()
                if isinstance(rules, Log)
            },
        },
        scenes=[_SCENE_FOR_QUESTIONS if with_questions else _SCENE],
        steps=narrator.out.steps,
        legend=_LEGEND,
        summary=summarise(parses),
        notes=narrator.out.notes,
        result=parses.best()[0].tree,
        possible_events=grammar_events(chart.grammar),
        # The symbols that cover no words are summed beforehand, and have no steps.
        abridged=not narrator.in_full or bool(chart.entries(0, 0)),
    )


class _Narrator:
    def __init__(self, sums: InsideOutside, with_questions: bool) -> None:
        self.sums, self.chart = sums, sums.chart
        self.panel = ChartPanel(sums.chart, with_questions)
        self.out, self.texts = self.panel.out, list[str]()
        self.picture = CutTree(self.chart.words, self.chart.grammar.start, self.out)
        self.in_full = fits_split_by_split(self.chart)
        self.overwritten: set[Factor] = set()  # the insides that the chart no longer shows
        self.cells = {span: self._entries(*span) for span in spans(len(self.chart.words))}
        self.keys = {
            entry: f"chart/{i},{j}/{line}"
            for (i, j), entries in self.cells.items()
            for line, entry in enumerate(entries)
        }
        self.outside_terms: defaultdict[Entry, list[Term]] = defaultdict(list)
        if not self.in_full:
            self.out.notes.append(
                f"The chart is large, so each cell shows its {_MOST_ENTRIES} likeliest "
                "categories, and an outside sum is given without its terms."
            )

    def _entries(self, i: int, j: int) -> list[Entry]:
        """Return a cell's entries to show: all, or in a large chart its likeliest categories."""
        chart = self.chart
        entries = [entry for entry in chart.entries(i, j) if not chart.is_word(entry)]
        if self.in_full:
            return entries
        categories = (entry for entry in entries if not self.panel.is_prefix(entry))
        return sorted(sorted(categories, key=self.sums.posterior, reverse=True)[:_MOST_ENTRIES])

    def narrate(self) -> None:
        # The first picture is cut at the entry whose place in the tree is least certain.
        example = min(self.keys, key=self._certainty)
        self._cut(example)
        self.out.step(
            "inside",
            "Cut a tree at a node, such as ",
            ("built", self.panel.phrase(example)),
            ". The part under it is inside, and all the rest is outside. Each part gets the sum "
            "over all the ways to build it.",
            marks=self.picture.marks(example.i, example.j, "inside"),
        )
        for entry in self.keys:
            most = limits.TRACE_STEPS if self.in_full else _MOST_TERMS + 1
            candidates, _ = self.chart.candidates(
                entry.i, entry.j, [self.chart.symbol(entry)], most
            )
            self._sum(
                "inside", entry, [self._terms_of(entry, candidate) for candidate in candidates]
            )
        for entry in reversed(self.keys):
            if entry == self.chart.root and not self.outside_terms[entry]:
                self._write(entry, "outside")
                self.out.fill("terms")
                self.out.step(
                    "top",
                    "The outside probabilities are worked out from the top down. There is nothing "
                    "outside the top of the tree, so it gets 1.",
                    marks=self._marks({entry: "built"}),
                    adds=True,
                    events=self._events(entry),
                )
            else:
                self._sum("outside", entry, self.outside_terms[entry])
        self._posteriors()

    def _terms_of(self, entry: Entry, candidate: Candidate) -> Term:
        """Return a candidate's term of the inside sum, and save its children's outside terms."""
        rule, name = self.panel.binary.rules[candidate.rule], self.panel.rule(candidate)
        weight = [Factor(f"the rule {name}", rule.weight, is_rule=True)] if rule.source else []
        sides = {
            child: side
            for child, side in zip(candidate.children, SIDES, strict=False)
            if not self.chart.is_word(child)
        }
        if self.in_full and self._log(entry, "outside") > -math.inf:
            for child in sides:
                # out(B) gains out(A) × p(A → B C) × in(C)
                siblings = {other: side for other, side in sides.items() if other != child}
                factors = [self._factor(entry, "outside"), *weight]
                factors += [self._factor(other, "inside") for other in siblings]
                marks = self._marks(siblings | {entry: "best"})
                self.outside_terms[child].append(Term(name, factors, marks, rule.source))
        # in(A) gains p(A → B C) × in(B) × in(C)
        children = [self._factor(child, "inside") for child in candidate.children if child in sides]
        marks = self._marks(sides) | self.panel.rules.marks(rule.source)
        return Term(name, weight + children, marks, rule.source)

    def _log(self, entry: Entry, side: str) -> float:
        """Return the logarithm of an entry's "inside" or "outside" probability."""
        return float((self.sums.inside if side == "inside" else self.sums.outside)[entry.number])

    def _logs(self, entry: Entry) -> dict[str, float]:
        return {side: self._log(entry, side) for side in _PARTS}

    def _factor(self, entry: Entry, side: str) -> Factor:
        return Factor(f"the {side} of {self.panel.phrase(entry)}", self._log(entry, side))

    def _certainty(self, entry: Entry) -> tuple[bool, bool, float, bool]:
        """Return a key by which the categories that only some parses have come first."""
        share = self.sums.posterior(entry)
        is_whole = entry.j - entry.i == len(self.chart.words)
        return self.panel.is_prefix(entry), share == 0, round(abs(share - 0.5), 9), is_whole

    def _cut(self, entry: Entry, *known: str, asked: str = "") -> None:
        """Draw the tree cut at an entry, with the probabilities of the parts that are `known`."""
        notes = {side: f"{side} ?" if side == asked else side for side in _PARTS}
        notes |= {side: f"{side} {show_probability(self._log(entry, side))}" for side in known}
        label, is_top = shorten(self.panel.name(entry), 14), entry == self.chart.root
        self.picture.show(entry.i, entry.j, label, *notes.values(), is_top=is_top)

    def _cut_marks(self, entry: Entry, *sides: str) -> dict[str, Role]:
        drawn = [side for side in sides if side == "inside" or entry != self.chart.root]
        return self.picture.marks(entry.i, entry.j, *drawn)

    def _marks(self, roles: dict[Entry, Role]) -> dict[str, Role]:
        """Return marks for those of these entries that are shown, and for their cells."""
        return {
            key: role
            for entry, role in roles.items()
            if entry in self.keys
            for key in (self.panel.cell(entry.i, entry.j), self.keys[entry])
        }

    def _write(self, entry: Entry, side: str) -> None:
        """Write an entry's "inside" or "outside" probability in the chart and in the picture."""
        log = self._log(entry, side)
        self._cut(entry, "inside", side)
        note = f"{'↑' if side == 'inside' else '↓'}{show_probability(log)}"
        if side == "outside":
            self.overwritten.add(self._factor(entry, "inside"))
        parts = self.panel.name(entry), note
        self.texts.append(" ".join(parts))
        self.out.put(
            self.keys[entry],
            *parts,
            look="faint" if log == -math.inf or self.panel.is_prefix(entry) else "",
        )

    def _sum(self, side: str, entry: Entry, terms: list[Term]) -> None:
        """Record the step that sums an entry's "inside" or "outside" terms."""
        out, log = self.out, self._log(entry, side)
        products = [show_probability(term.log) for term in terms]
        worked = [
            f"{term.product} = {product}" if len(term.factors) > 1 else term.product
            for term, product in zip(terms, products, strict=True)
        ]
        total = show_probability(log)
        if len(terms) == 1 and len(terms[0].factors) > 1:
            total = worked[0]
        elif 1 < len(terms) <= 4 and (side == "inside" or entry != self.chart.root):
            total = f"{' + '.join(products)} = {total}"
        if log == -math.inf:
            total += ": no parse has it"
        out.fill("terms")
        part = self._cut_marks(entry, side)
        if out.with_questions and "=" in total and fits_a_float(log):
            self._cut(entry, *(["inside"] if side == "outside" else []), asked=side)
            cell: dict[str, Role] = {self.panel.cell(entry.i, entry.j): "built"}
            phrase, logs = self.panel.phrase(entry), self._logs(entry)
            question = questions.which_sum(side, phrase, terms, logs, total, cell | part)
            factors = (factor for term in terms for factor in term.factors)
            hidden = [factor for factor in factors if factor in self.overwritten]
            out.ask_about_changes(questions.with_reminder(question, hidden))
        self._write(entry, side)
        for term, text in zip(terms[:_MOST_TERMS], worked, strict=False):
            out.append("terms", term.rule, text or "1")
        if len(terms) > _MOST_TERMS:
            out.append("terms", "and more", "", look="faint")
        marks = {key: role for term in reversed(terms[:4]) for key, role in term.marks.items()}
        out.step(
            side,
            f"The {side} probability of ",
            ("built", self.panel.phrase(entry)),
            f" is {total}.",
            marks=marks | self._marks({entry: "built"}) | part,
            adds=len(terms) > 1,
            events=self._events(entry, terms),
        )

    def _events(self, entry: Entry, terms: Sequence[Term] = ()) -> tuple[Event, ...]:
        """Return the events of a step about an entry: its category, and the rules of its terms."""
        events = [(RULES, str(rule)) for rule in dict.fromkeys(t.source for t in terms) if rule]
        if not self.panel.is_prefix(entry):
            events.append((CATEGORIES, str(self.chart.label(entry))))
        return tuple(events)

    def _posteriors(self) -> None:
        """Record the steps that shade the chart, and work out the most uncertain posteriors."""
        sums, out, panel = self.sums, self.out, self.panel
        uncertain = [
            e for e in self.keys if 0.005 < sums.posterior(e) < 0.995 and not panel.is_prefix(e)
        ]
        explained = sorted(uncertain, key=lambda entry: abs(sums.posterior(entry) - 0.5))[:8]
        out.fill("terms")
        # The shaded chart gives every posterior away, so the questions come before it.
        for entry in explained[:2] if out.with_questions else ():
            logs, phrase = self._logs(entry), panel.phrase(entry)
            if fits_a_float(*logs.values(), sums.log_total):
                self._cut(entry, *_PARTS)
                marks = self._marks({entry: "built"}) | self._cut_marks(entry, *_PARTS)
                worked = self._worked_posterior(entry)
                out.ask_about_changes(
                    questions.which_posterior(phrase, logs, sums.log_total, worked, marks)
                )
        for (i, j), entries in self.cells.items():
            for entry in entries:
                share = sums.posterior(entry)
                out.put(
                    self.keys[entry],
                    panel.name(entry),
                    f"{share:.0%}",
                    look="" if share >= 0.005 else "faint",
                )
            if shade := math.ceil(_SHADES * sums.spans[i, j] - 0.02):  # next to nothing gets none
                out.put(panel.cell(i, j), look=cast(Look, f"heat{shade}"))
        example = min(self.keys, key=self._certainty)
        self._cut(example, *_PARTS)
        out.step(
            "posterior",
            "Inside times outside is the probability of all the parses that have an entry. The "
            "darker a cell, the likelier it is that its words are a phrase.",
            marks=self._cut_marks(example, *_PARTS),
            adds=True,
        )
        for entry in explained:
            self._cut(entry, *_PARTS)
            out.step(
                "posterior",
                ("built", panel.phrase(entry)),
                f" has the posterior {self._worked_posterior(entry)}.",
                marks=self._marks({entry: "built"}) | self._cut_marks(entry, *_PARTS),
                adds=True,
                events=self._events(entry),
            )
        out.step(
            "posterior",
            f"The parses disagree about {counted(len(uncertain), 'entry', 'entries')}."
            if uncertain
            else "The parses agree about every entry.",
            adds=True,
        )

    def _worked_posterior(self, entry: Entry) -> str:
        inside, outside = map(show_probability, self._logs(entry).values())
        total = show_probability(self.sums.log_total)
        return f"{inside} × {outside} ÷ {total} = {self.sums.posterior(entry):.3g}"
