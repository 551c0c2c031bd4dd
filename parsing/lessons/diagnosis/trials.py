"""Try edits of a grammar on a sentence that fails, and on the suite."""

from collections.abc import Sequence
from typing import NamedTuple

from parsing.constituency.cky.chart import Chart
from parsing.constituency.cky.parser import CkyParses, cky
from parsing.debugging.diagnosis import diagnose, first_cause
from parsing.debugging.regression import Outcome, run_case
from parsing.debugging.repair.sentence import repairs
from parsing.grammar.edits import Edit, edited
from parsing.grammar.formats.reading import read_grammar
from parsing.grammar.rules import Grammar, Rule
from parsing.grammar.suite import Case
from parsing.support.findings import InputError, listed, quote
from parsing.trace.wording import show_count, show_expected


class Trial(NamedTuple):
    """Some edits, with the sentence's parses and the suite's outcomes after them."""

    edits: tuple[Edit, ...]
    parses: CkyParses
    outcomes: list[Outcome]
    broken: list[Outcome]  # of the lines that passed before

    @property
    def label(self) -> str:
        return listed(list(map(str, self.edits)))

    @property
    def works(self) -> bool:
        return bool(self.parses) and not self.broken

    @property
    def drawback(self) -> str:
        """Say what is wrong with the edits, if anything is."""
        if not self.parses:
            return f"The sentence then still fails. {first_cause(diagnose(self.parses.chart))}"
        if not self.broken:
            return ""
        case, count = self.broken[0].case, self.broken[0].count
        if case.expected == 0:
            return f"That also lets in {quote(case.sentence)}, which must not parse."
        return f"{quote(case.sentence)} then has {show_count(count)}, not {show_expected(case)}."


def outcomes_of(grammar: Grammar, suite: Sequence[Case]) -> list[Outcome]:
    return [run_case(grammar, case)[0] for case in suite]


def _trials(chart: Chart, suite: Sequence[Case], choices: list[tuple[Edit, ...]]) -> list[Trial]:
    before, trials = outcomes_of(chart.grammar, suite), []
    for edits in dict.fromkeys(choices):
        grammar = edited(chart.grammar, edits)
        outcomes = outcomes_of(grammar, suite)
        broken = [outcome for outcome in outcomes if outcome.since(before) == "broke"]
        trials.append(Trial(edits, cky(grammar, chart.words), outcomes, broken))
    return trials


def debugger_trials(chart: Chart, suite: tuple[Case, ...]) -> list[Trial]:
    """Try the debugger's likeliest repair, and the slips that a student might make in its place."""
    choices = [repair.edits for repair in repairs(chart, suite, most=1)]
    if choices and len(choices[0]) == 1 and (rule := choices[0][0].new):
        slips = [Rule(rule.lhs, rule.rhs[::-1])]
        others = (name for name in chart.grammar.rules_of if name not in (rule.lhs, *rule.rhs))
        slips += [Rule(name, rule.rhs) for name in list(others)[:2]]
        known = {own.sides for own in (rule, *chart.grammar.rules)}
        choices += [(Edit(None, slip),) for slip in slips if slip.sides not in known]
    return _trials(chart, suite, choices)


def candidate_trials(chart: Chart, suite: Sequence[Case], text: str, lines: str) -> list[Trial]:
    """Try each of these rules, which are written one to a line as they would be in the `text`."""
    grammar, choices = chart.grammar, list[tuple[Edit, ...]]()
    known = {rule.sides for rule in grammar.rules}
    for line in filter(str.strip, lines.splitlines()):
        try:
            rules = read_grammar(f"{text}\n{line}").rules
        except InputError as error:
            cause = f"The candidate {quote(line)} cannot be read: {error.finding.message}"
            raise InputError(cause) from None
        new = [rule for rule in rules if rule.sides not in known]
        if not new:
            raise InputError(f"The grammar has the candidate {quote(line)} already.")
        choices.append(tuple(Edit(_misspelt(grammar, rule), rule) for rule in new))
    return _trials(chart, suite, choices)


def _misspelt(grammar: Grammar, new: Rule) -> Rule | None:
    """Return a rule that differs from the new one only in categories that have no rule."""
    for old in grammar.rules_of.get(new.lhs, ()):
        if len(old.rhs) == len(new.rhs) and all(
            symbol == other or (isinstance(symbol, str) and symbol not in grammar.rules_of)
            for symbol, other in zip(old.rhs, new.rhs, strict=True)
        ):
            return old
    return None
