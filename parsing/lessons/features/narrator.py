"""Narrate a feature chart: a step for each word, and steps before and after each unification."""

from parsing.debugging.diagnosis import first_cause
from parsing.formalisms.features.chart import (
    INPUT_WORD,
    Constituent,
    DottedRule,
    FeatureInference,
    category_of,
)
from parsing.formalisms.features.clashes import show_clash, show_path
from parsing.formalisms.features.expansion import show_expansion
from parsing.formalisms.features.grammar import START, FeatureGrammar
from parsing.formalisms.features.parses import FeatureParses
from parsing.formalisms.features.printing import Printer, show, show_bindings
from parsing.grammar.rules import Word
from parsing.lessons.features import layout, questions
from parsing.lessons.features.chart_panel import ChartPanel, canonical
from parsing.lessons.features.pictures import FAILURE, UnificationPanel, entries_panel, matrix_of
from parsing.lessons.features.reductions import MOST_MEANINGS, ReductionNarrator, replay_reductions
from parsing.lessons.features.unification import FOUND, WANTED, Unification, replay_unification
from parsing.support import limits
from parsing.support.findings import listed, quote, shorten
from parsing.trace.events import MOST_LISTED, finish_of, use_of
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Event, Item, Panel, Phrase, Role, Strip, Trace
from parsing.trace.wording import show_count, show_words

Marks = dict[str, Role]


def narrate_features(
    parses: FeatureParses, only_useful: bool = False, *, with_questions: bool = False
) -> Trace:
    deduction, out = parses.deduction, Recorder(with_questions)
    inferences = [own for own in deduction.inferences if own.reason != INPUT_WORD]
    all_inferences = len(inferences)
    if deduction.goals and (only_useful or 2 * len(inferences) > limits.TRACE_STEPS):
        inferences = [own for own in inferences if own.conclusion in deduction.useful]
        if not only_useful:
            out.notes.append("This trace would be too long, so it has only what is in a parse.")
    elif only_useful:
        out.notes.append("There is no parse, so all the unifications are shown.")
    out.abridged = len(inferences) < all_inferences
    has_meanings = parses.grammar.has_meanings
    plain = show_expansion(parses.grammar)
    entries = entries_panel(parses.grammar, parses.words)
    out.scene = layout.OPENING_SCENE
    out.reveal("entries", entries.drawing.figures)
    out.step(
        "word",
        "Each word has a category, which may have features. A phrase fits a rule if their features "
        "unify: if no feature gets two different values.",
    )
    out.scene = layout.CHART_SCENE
    narrator, narrated = _Narrator(parses, out), set()
    for inference in inferences:
        if len(out.steps) >= limits.TRACE_STEPS - (4 if has_meanings else 2):
            out.notes.append(f"The run stops after {limits.TRACE_STEPS:,} steps.")
            out.abridged = True
            break
        key = inference.reason, *map(canonical, inference.premises)
        if key not in narrated:
            narrated.add(key)
            narrator.narrate(inference)
    narrator.conclude()
    panels: dict[str, Panel] = {
        "chart": narrator.chart.panel(),
        "rule": Strip("Rule"),
        "bindings": Strip("Bindings"),
        "unify": narrator.matrices.panel(),
        "code": layout.pseudocode(has_meanings),
    }
    if has_meanings:
        panels["term"] = narrator.reductions.terms.panel()
    panels["entries"] = entries
    return Trace(
        panels,
        layout.scenes(has_meanings),
        out.steps,
        layout.legend(has_meanings),
        f"{show_count(parses.count).capitalize()}; {plain}",
        out.notes,
        narrator.chart.nodes,
        result=next(iter(parses.trees(1, lambda category: show(category, ","))), None),
        possible_events=_grammar_events(parses.grammar),
        abridged=out.abridged,
    )


def _grammar_events(grammar: FeatureGrammar) -> list[Event]:
    if len(grammar.rules) > MOST_LISTED:
        return []
    return [event for rule in grammar.rules for event in use_of(rule.lhs.name, rule)]


class _Narrator:
    def __init__(self, parses: FeatureParses, out: Recorder) -> None:
        self.parses, self.grammar, self.out = parses, parses.grammar, out
        self.chart = ChartPanel(parses.grammar, parses.words, out)
        self.matrices = UnificationPanel(out)
        self.reductions = ReductionNarrator(out)

    def narrate(self, inference: FeatureInference) -> None:
        if inference.premises and category_of(inference.premises[-1]):
            self._unify(inference, replay_unification(self.grammar, inference))
        else:
            self._scan(inference)

    def _words(self, item: Constituent | DottedRule) -> str:
        words = self.parses.words[item.start : item.end]
        return show_words(words) if words else "no words"

    def _show_rule(self, inference: FeatureInference, bindings: dict[str, str]) -> Marks:
        """Show the rule and its bindings, and return marks for the two things to be matched."""
        number, dot = inference.reason.rule, inference.reason.dot
        lhs, *rhs = (shorten(symbol, 60) for symbol in self.grammar.rule(number).symbols)
        symbols = ["start symbol" if number == START else f"{lhs} →", *(rhs or ["ε"])]
        self.out.fill("rule", [Item((symbol,)) for symbol in symbols])
        self._show_bindings(bindings)
        marks: Marks = {f"rule/{dot + 1}": "left"}
        for premise in inference.premises:
            marks |= self.chart.marks(
                premise, "right" if isinstance(premise, Constituent) else "left"
            )
        return marks

    def _show_bindings(self, bindings: dict[str, str]) -> None:
        self.out.fill("bindings", [Item((v, f"= {shorten(b, 60)}")) for v, b in bindings.items()])

    def _scan(self, inference: FeatureInference) -> None:
        """Narrate a rule that takes a word or is empty, so that there is nothing to unify."""
        rule, built = self.grammar.rule(inference.reason.rule), category_of(inference.conclusion)
        marks = self._show_rule(inference, show_bindings(inference.reason.bindings))
        self.matrices.show(None, None, matrix_of(Printer(built)) if built else None)
        marks |= self.matrices.marks(2, "built")
        if not rule.rhs:
            empty = f"{shorten(str(rule), 80)} needs no words, so it fits anywhere."
            self._end_step(inference, "word", [empty], marks)
            return
        word, is_entry = rule.rhs[inference.reason.dot], len(rule.rhs) == 1
        assert isinstance(word, Word)
        subject: Phrase = ("right", quote(word.text))
        named = shorten(rule.symbols[0] if is_entry else str(rule), 90)
        if built and is_entry and not replay_reductions(self.parses, inference):
            named = shorten(show(built), 90) if self.grammar.has_meanings else named
            self.chart.add(inference)
            marks = (
                self.chart.marks(inference.premises[0], "right")
                | self.matrices.marks(2, "built")
                | self.chart.marks(inference.item, "built")
                | {"rule/0": "built"}
            )
            text: list[Phrase] = [subject, " is ", ("built", named), "."]
            self.out.step("word", *text, marks=marks, adds=True, events=self._events(inference))
        else:
            link = " has the entry " if is_entry else " is the next symbol of "
            self._end_step(inference, "word", [subject, link, ("left", named), "."], marks)

    def _unify(self, inference: FeatureInference, unification: Unification) -> None:
        attempt, first, found = unification.attempt, inference.premises[0], inference.premises[-1]
        marks = self._show_rule(inference, unification.before)
        self.matrices.show(*unification.sides)
        marks |= self.matrices.marks(0, "left") | self.matrices.marks(1, "right")
        who = "The start symbol is" if attempt.rule == START else f"{unification.rule.brief} wants"
        if isinstance(first, DottedRule) and first.start < first.end:
            who = f"After {self._words(first)} the rule wants"
        text: list[Phrase] = [
            f"{who} ",
            ("left", unification.text(WANTED)),
            f". Over {self._words(found)} there is ",
            ("right", unification.text(FOUND)),
            ".",
        ]
        if not unification.is_trivial:
            self.out.step(
                "goal" if attempt.rule == START else "unify",
                *text,
                marks=marks,
                events=self._use(inference),
            )
            text = []
            if self.out.with_questions:
                self._ask(inference, unification, marks)
        if unification.result is None:
            self.out.step(
                "unify",
                "They do not unify: ",
                ("rejected", show_clash(self.grammar, attempt)),
                ".",
                marks=self._show_failure(marks, unification),
                events=(
                    *self._use(inference),
                    ("Features that clash", show_path(attempt.clashes[0].path)),
                ),
            )
            return
        self.matrices.show(*unification.sides, matrix_of(Printer(unification.result)))
        self._show_bindings(unification.after)
        new_bindings = unification.new_bindings
        marks = marks | self.matrices.marks(2, "built")
        marks |= {
            f"bindings/{n}": "built"
            for n, name in enumerate(unification.after)
            if name in new_bindings
        }
        text.append(" They unify" if unification.is_trivial else "They unify")
        if new_bindings:
            bound = listed(
                [f"{name} = {shorten(value, 45)}" for name, value in new_bindings.items()], 3
            )
            text += [", which binds ", ("built", bound)]
        self._end_step(inference, "unify", [*text, "."], marks)

    def _ask(self, inference: FeatureInference, unification: Unification, marks: Marks) -> None:
        self.out.ask(
            questions.ask_if_unifies(self.grammar, unification, marks),
            *questions.ask_result(unification, marks),
            *questions.ask_binding(self.grammar, unification, marks),
        )
        if (built := category_of(inference.conclusion)) and not self.grammar.has_meanings:
            self.out.ask(*questions.ask_what_is_built(unification, built, marks))

    def _show_failure(self, marks: Marks, unification: Unification) -> Marks:
        """Show that a unification fails, and return the marks with its clashes added."""
        self.matrices.show(*unification.sides, FAILURE)
        marks = marks | {f"rule/{unification.attempt.dot + 1}": "rejected"}
        for clash in unification.attempt.clashes:
            for side in (0, 1):
                marks |= self.matrices.marks(side, "rejected", clash.path)
        return marks

    def _end_step(
        self, inference: FeatureInference, line: str, text: list[Phrase], marks: Marks
    ) -> None:
        """End the step of a successful match by saying what came of it."""
        attempt, item, adds = inference.reason, inference.conclusion, False
        if item is None:
            other = self.grammar.rule(attempt.same_as or 0).line
            text.append(f" The rule is now the same as that on line {other}, so it adds no tree.")
        elif attempt.rule == START:
            line, text = "goal", [*text, " So the words are a sentence."]
        elif built := category_of(item):
            if steps := replay_reductions(self.parses, inference):
                text.append(" That completes the rule, so its terms are filled in and reduced.")
                self.out.step(line, *text, marks=marks, events=self._use(inference))
                self.reductions.narrate(steps)
                text = ["No β-reduction is left to do."]
            adds = item not in self.chart
            self.chart.add(inference)
            line, marks = "build", marks | self.chart.marks(item, "built") | {"rule/0": "built"}
            ending = "." if adds else " again, so these words are ambiguous."
            text += [" That builds ", ("built", shorten(show(built), 70)), ending]
        else:
            self.chart.add(inference)
            wanted = self.grammar.rule(attempt.rule).symbols[attempt.dot + 2]  # 0 is the left side
            text.append(f" Next the rule wants {shorten(wanted, 50)}.")
        self.out.step(line, *text, marks=marks, adds=adds, events=self._events(inference))

    def _use(self, inference: FeatureInference) -> tuple[Event, ...]:
        """Return the events of trying an inference's rule, whether or not it fits."""
        if inference.reason.rule == START:
            return ()
        rule = self.grammar.rule(inference.reason.rule)
        return use_of(rule.lhs.name, rule)

    def _events(self, inference: FeatureInference) -> tuple[Event, ...]:
        """Return the events of an inference's last step, which may finish its rule."""
        if not isinstance(inference.conclusion, Constituent):
            return self._use(inference)
        rule = self.grammar.rule(inference.reason.rule)
        return *self._use(inference), *finish_of(rule.lhs.name, rule)

    def conclude(self) -> None:
        """Add the last step, which marks the parses or shows the clash that prevents one."""
        parses, deduction = self.parses, self.parses.deduction
        marks: Marks = {}
        if not deduction.goals:
            if parses.blocking_clashes:
                unification = replay_unification(self.grammar, parses.blocking_clashes[0])
                marks = self._show_rule(parses.blocking_clashes[0], unification.before)
                marks = self._show_failure(marks, unification)
            text = f"There is no parse. {first_cause(parses.findings)}"
            self.out.step("goal", text, marks=marks, adds=True)
            return
        useful = set(map(canonical, deduction.useful))
        for item, key in self.chart.spans.keys.items():
            self.out.restyle(key, "kept" if item in useful else "faint")
        for goal in deduction.goals:
            (sentence,) = deduction.inferences[deduction.ways[goal][0]].premises
            marks |= self.chart.marks(sentence, "best")
        self.out.step(
            "goal",
            "The chart is full, and the sentence has ",
            ("best", show_count(parses.count)),
            ". The marked entries are part of a parse.",
            marks=marks,
            adds=True,
        )
        self.reductions.conclude(parses.meanings(MOST_MEANINGS), parses.count)
