"""Narrate why a sentence fails: where it stops, what is built, useless rules, and a repair."""

from collections.abc import Sequence

from parsing.constituency.cky.parser import CkyParses
from parsing.constituency.derivations import rule_at
from parsing.debugging.diagnosis import cover, diagnose, expected_symbols, first_cause, show_cover
from parsing.debugging.missing import useless_rules
from parsing.debugging.regression import Outcome
from parsing.grammar.suite import Case
from parsing.lessons.diagnosis import questions
from parsing.lessons.diagnosis.trials import Trial, outcomes_of
from parsing.support.findings import InputError, counted, listed, quote, shorten
from parsing.support.grouping import grouped
from parsing.trace.drawing.forest import Forest, draw_tree
from parsing.trace.recorder import Recorder
from parsing.trace.rule_list import RuleList
from parsing.trace.trace import Item, Log, Panel, Picture, Pseudocode, Role, Trace, column, row
from parsing.trace.wording import show_count, show_words

_CODE = {
    "read": "find the first word that cannot follow",
    "pieces": "see what was built",
    "rules": "look for rules that no tree can use",
    "repair": "edit the grammar, and parse again",
}
_SCENES = [
    row((2, column((1, "grammar"), (0, "code"))), (4, column((1, picture), (0.8, "suite"))))
    for picture in ("pieces", "tree")
]
_LEGEND: dict[Role, str] = {"best": "fits", "rejected": "at fault", "built": "new"}
_MOST_FAULTS = 5


def narrate_diagnosis(
    parses: CkyParses, suite: Sequence[Case], trials: Sequence[Trial], *, with_questions: bool
) -> Trace:
    """Return the trace. The repair is the first of the `trials` that works, if any does."""
    if not parses.words:
        raise InputError("There is nothing to debug. The sentence is empty.")
    narrator = _Narrator(parses, suite, with_questions)
    if parses:
        narrator.show_parse()
        narrator.find_useless_rules()
        summary = show_count(parses.count).capitalize()
    else:
        narrator.read_words()
        narrator.show_pieces()
        narrator.find_useless_rules()
        summary = narrator.repair(trials)
    out = narrator.out
    return Trace(narrator.panels, _SCENES, out.steps, _LEGEND, summary, out.notes)


class _Narrator:
    def __init__(self, parses: CkyParses, suite: Sequence[Case], with_questions: bool) -> None:
        self.parses, self.chart, self.words = parses, parses.chart, parses.words
        self.out = Recorder(with_questions)
        self.rules = RuleList(self.chart.grammar, self.out, spare=False)
        self.panels: dict[str, Panel] = {"code": Pseudocode(_CODE, spare=True), **self.rules.panels}
        if suite:
            self.panels["suite"] = Log("Test suite: * must not parse", (("", 3), ("", 1)))
            self._show_suite(outcomes_of(self.chart.grammar, suite))

    def _show_suite(self, outcomes: Sequence[Outcome]) -> None:
        rows = []
        for outcome in outcomes:
            star = "*" if outcome.case.expected == 0 else ""
            verdict = "✓ passes" if outcome.passed else "✗ fails"
            rows.append(Item((star + shorten(outcome.case.sentence, 60), verdict)))
        self.out.fill("suite", rows)

    def show_parse(self) -> None:
        drawing = draw_tree(self.parses.best()[0].tree)
        self.panels["tree"] = Picture("Its first parse", drawing)
        self.out.scene = 1
        self.out.reveal("tree", drawing.figures)
        count = show_count(self.parses.count)
        self.out.step("read", f"{show_words(self.words)} has {count}, so it needs no repair.")

    def read_words(self) -> None:
        """Record a step for each word that can follow those before it, and one for the failure."""
        out, words = self.out, self.words
        out.reveal("pieces", (f"n{place}" for place in range(len(words))))
        out.step("read", f"{show_words(words)} has no parse. We look for the cause in the grammar.")
        expected = expected_symbols(self.chart)
        stop = len(expected) - 1
        if out.with_questions and expected:
            out.ask(questions.where_it_stops(words, stop, expected))
        fitting: dict[str, Role] = {}
        for place, word in enumerate(words[: max(stop, 0)]):
            fitting[f"pieces/n{place}"] = "best"
            out.step(
                "read",
                f"The grammar expects {expected[place]} here, and ",
                ("best", quote(word)),
                " can start that.",
                marks=dict(fitting),
            )
        if 0 <= stop < len(words):
            fitting[f"pieces/n{stop}"] = "rejected"
        findings = diagnose(self.chart)
        here = [finding for finding in findings if finding.position == stop + 1]
        out.step("read", first_cause(here or findings), marks=fitting, adds=True)

    def show_pieces(self) -> None:
        pieces, forest = cover(self.chart), Forest(self.words)
        tops = [
            forest.join(piece.categories[0], range(piece.start, piece.end))
            for piece in pieces
            if piece.categories
        ]
        drawing = forest.draw()
        self.panels["pieces"] = Picture("The sentence, and the pieces that were built", drawing)
        if self.out.with_questions and tops:
            self.out.ask(questions.which_are_built(self.chart, pieces))
        self.out.reveal("pieces", drawing.figures)
        marks: dict[str, Role] = {f"pieces/n{top}": "built" for top in tops}
        self.out.step("pieces", show_cover(pieces), marks=marks, adds=True)

    def find_useless_rules(self) -> None:
        useless, out = useless_rules(self.chart.grammar), self.out
        if not useless:
            out.step("rules", "Each rule of the grammar can be used in the tree of some sentence.")
            return
        if out.with_questions:
            out.ask(questions.which_are_useless(self.chart.grammar, useless))
        by_cause = grouped((finding, rule) for rule, finding in useless.items())
        # A category is often unreachable only because of one of the other faults.
        causes = sorted(by_cause, key=lambda finding: finding.kind == "unreachable")
        if len(causes) > _MOST_FAULTS:
            out.notes.append(f"Of {len(causes):,} faults in the rules, {_MOST_FAULTS} are shown.")
        for cause in causes[:_MOST_FAULTS]:
            marks: dict[str, Role] = {}
            for rule in by_cause[cause]:
                marks |= self.rules.marks(rule, "rejected")
            names = listed([shorten(str(rule), 60) for rule in by_cause[cause]], 3)
            text = f"{cause.message} So no tree can use "
            out.step("rules", text, ("rejected", names), ".", marks=marks, adds=True)

    def repair(self, trials: Sequence[Trial]) -> str:
        """Record the repair and the tree that it gives, and return the trace's summary."""
        out, parsing = self.out, [trial for trial in trials if trial.parses]
        if not parsing:
            out.step("repair", "No repair was found. Try a shorter sentence with the same fault.")
            return "No parse"
        chosen = next((trial for trial in parsing if trial.works), parsing[0])
        if out.with_questions and chosen.works:
            out.ask(questions.which_edit(trials, bool(chosen.outcomes)))
        marks: dict[str, Role] = {}
        for edit in chosen.edits:
            for key in self.rules.marks(edit.old):
                out.restyle(key, "dropped")
            if edit.new and "grammar" in self.panels:
                marks[out.append("grammar", str(edit.new), "")] = "built"
        out.step("repair", "The repair: ", ("built", chosen.label), ".", marks=marks, adds=True)

        new = {edit.new.sides for edit in chosen.edits if edit.new}
        tree, forest = chosen.parses.best()[0].tree, Forest(self.words)
        for number, node in forest.number_tree(tree).items():
            if rule_at(node).sides in new:
                marks |= {f"tree/n{number}": "built", f"tree/e{number}": "built"}
        drawing, count = forest.draw(), show_count(chosen.parses.count)
        self.panels["tree"] = Picture("The tree after the repair", drawing)
        out.scene = 1
        out.reveal("tree", drawing.figures)
        text = f"With the repair, {show_words(self.words)} has {count}."
        if chosen.outcomes:
            self._show_suite(chosen.outcomes)
            passed = sum(outcome.passed for outcome in chosen.outcomes)
            text += f" The suite passes {passed} of its {counted(len(chosen.outcomes), 'line')}."
        out.step("repair", f"{text} {chosen.drawback}".rstrip(), marks=marks, adds=True)
        return f"No parse, and {count} after the repair"
