"""Narrate the filling of the chart: a step for each inference, in the order of CKY."""

from collections import defaultdict, deque
from collections.abc import Iterable

from parsing.constituency.cky.open_cell import to_beat
from parsing.formalisms.lexicalised.analysis import HeadAnalysis
from parsing.formalisms.lexicalised.chart import HeadInference, Item, Partial, Phrase
from parsing.formalisms.lexicalised.checks import explain_mismatch
from parsing.formalisms.lexicalised.grammar import Headed, HeadedRule
from parsing.grammar.rules import Word
from parsing.lessons.lexicalised.questions import ask_weight, ask_what_is_built
from parsing.support import limits
from parsing.support.findings import listed, quote, shorten
from parsing.support.grouping import grouped
from parsing.trace import trace
from parsing.trace.events import use_of
from parsing.trace.recorder import Recorder
from parsing.trace.span_chart import SpanChart
from parsing.trace.trace import Log, Node, Panel, Role
from parsing.trace.wording import capitalised, show_arithmetic, show_words

_MOST_RULES = 200


def _is_word(item: Item) -> bool:
    return isinstance(item, Phrase) and isinstance(item.name.symbol, Word)


def _label(item: Item) -> str:
    if isinstance(item, Partial):
        return shorten(" ".join([*map(str, item.prefix.symbols), "…"]), 40)
    return str(item.name)


def _cell(inference: HeadInference) -> tuple[int, int]:
    """Return the width and the start of an inference's span, by which CKY orders its cells."""
    return inference.premises[-1].j - inference.premises[0].i, inference.premises[0].i


def _pseudocode_line(inference: HeadInference) -> str:
    if len(inference.premises) > 1:
        return "join"
    return "word" if _is_word(inference.premises[0]) else "unary"


def _gives(inference: HeadInference, children: list[Headed]) -> list[trace.Phrase]:
    """Say which rules an inference uses, what they build, and where its head comes from."""
    built: trace.Phrase = ("built", _label(inference.item))
    if isinstance(inference.item, Partial):
        return [" start a longer rule, and are kept as ", built]
    rule, *others = inference.reason
    rules = listed([shorten(str(own), 60) for own in inference.reason], 3)
    text = [f": {rules} {'together give' if others else 'gives'} ", built]
    if not rule.parent.head and rule.head_position is not None and len(children) > 1:
        chosen = ", which head rules choose" if rule.guessed else ""
        text.append(f", with the head of {children[rule.head_position].symbol}{chosen}")
    return text


def rule_events(rules: Iterable[HeadedRule]) -> list[trace.Event]:
    """Return the events of using these rules. A category is named without its head."""
    return [event for rule in rules for event in use_of(str(rule.parent.symbol), rule)]


class ChartNarrator:
    """Records the steps, and keeps each entry's best weight and best children so far."""

    def __init__(self, analysis: HeadAnalysis, out: Recorder) -> None:
        self.words, self.deduction, self.out = analysis.words, analysis.deduction, out
        self.grammar, self.weight_format = analysis.grammar, analysis.grammar.weight_format
        self.chart = SpanChart(self.words, out)
        self.weights_so_far: dict[Item, float] = {}
        self.children: dict[Item, list[Headed]] = {}
        self.names = {item: f"w{item.i}" for item in self.deduction.ways if _is_word(item)}
        self.nodes = {f"w{i}": Node(word, key=f"chart/w{i}") for i, word in enumerate(self.words)}
        rules = self.grammar.rules if len(self.grammar.rules) <= _MOST_RULES else ()
        self.rows = {
            rule: out.append(
                "grammar",
                shorten(str(rule), 60),
                self.weight_format.show(self.grammar.log_weight([rule])),
            )
            for rule in rules
        }
        self.panels: dict[str, Panel] = (
            {"grammar": Log("Grammar", (("", 1), ("", 0)), spare=True)} if rules else {}
        )

    def narrate(self) -> None:
        cells = grouped((_cell(own), own) for own in self._inferences() if own.premises)
        for cell in sorted(cells):
            pending = deque(cells[cell])
            # If an entry improves, what was built on it in its own cell is worked out again.
            built_on: defaultdict[Item | None, list[HeadInference]] = defaultdict(list)
            while pending:
                if len(self.out.steps) >= limits.TRACE_STEPS:
                    self.out.notes.append(f"The chart stops after {limits.TRACE_STEPS:,} steps.")
                    self.out.abridged = True
                    return
                inference = pending.popleft()
                if inference.conclusion is None:
                    self._refuse(inference)
                    continue
                if len(inference.premises) == 1:
                    built_on[inference.premises[0]].append(inference)
                if self._offer(inference):
                    pending += built_on.pop(inference.conclusion, ())

    def _inferences(self) -> list[HeadInference]:
        """Return every inference, or only those in a parse if there are too many."""
        if len(self.deduction.inferences) <= limits.TRACE_STEPS or not self.deduction.goals:
            return self.deduction.inferences
        self.out.notes.append("In full this run would be too long, so it keeps to the parses.")
        self.out.abridged = True
        return [
            inference
            for inference in self.deduction.inferences
            if inference.conclusion in self.deduction.useful
        ]

    def _premises(self, inference: HeadInference) -> tuple[list[trace.Phrase], dict[str, Role]]:
        """Return the opening of a sentence that names the premises, and the marks for them."""
        text: list[trace.Phrase] = []
        marks: dict[str, Role] = {}
        roles: tuple[Role, Role] = "left", "right"
        for role, item in zip(roles, inference.premises, strict=False):
            words = self.words[item.i : item.j]
            if text:
                text.append(" and ")
            if _is_word(item):
                text.append((role, f"the word {quote(words[0])}"))
                marks[f"chart/w{item.i}"] = role
            else:
                text += [(role, _label(item)), f" over {show_words(words)}"]
                marks |= self.chart.marks(item, item.i, item.j, role)
        return capitalised(*text), marks

    def _children_of(self, inference: HeadInference) -> list[Headed]:
        """Return an inference's children, with those of an unfinished rule spelt out."""
        first = inference.premises[0]
        earlier = self.children[first] if isinstance(first, Partial) else []
        return earlier + [item.name for item in inference.premises if isinstance(item, Phrase)]

    def _refuse(self, inference: HeadInference) -> None:
        (text, marks), children = self._premises(inference), self._children_of(inference)
        if self.out.with_questions:
            self.out.ask(ask_what_is_built(self.grammar, children, [], text, dict(marks)))
        self.out.step(
            "refuse",
            *text,
            ": the categories fit, but ",
            ("rejected", "the heads do not"),
            f". {explain_mismatch(self.grammar, children)}",
            marks=marks,
            events=(("Heads that do not fit", " ".join(str(child.symbol) for child in children)),),
        )

    def _offer(self, inference: HeadInference) -> bool:
        """Narrate an inference, and say whether it makes a new entry or improves one."""
        item, children = inference.item, self._children_of(inference)
        sources, marks = self._premises(inference)
        terms = [inference.weight] if inference.reason else []
        terms += [
            self.weights_so_far[premise] for premise in inference.premises if not _is_word(premise)
        ]
        weight, old = sum(terms), self.weights_so_far.get(item)
        arithmetic = show_arithmetic(self.weight_format, terms, weight)
        text = [*sources, *_gives(inference, children), f": {arithmetic}." if arithmetic else "."]
        if self.out.with_questions and isinstance(item, Phrase):
            self._ask(inference, item, children, terms, sources, dict(marks))
        wins = old is None or weight > to_beat(old)
        if wins:
            self._write(inference, weight, children, text)
        if old is not None and self.grammar.weights == "none":
            text.append(" The entry is there already.")
        elif old is not None:
            verdict: trace.Phrase = ("best", "beats") if wins else ("rejected", "does not beat")
            text += [" That ", verdict, f" the {self.weight_format.show(old)} that it had."]
        marks |= self.chart.marks(item, item.i, item.j, "built")
        marks |= {self.rows[rule]: "built" for rule in inference.reason if rule in self.rows}
        events = rule_events(inference.reason)
        if isinstance(item, Phrase) and item.name.head:
            events.append(("Categories with their heads", _label(item)))
        self.out.step(
            _pseudocode_line(inference),
            *text,
            marks=marks,
            adds=wins,
            events=tuple(events),
        )
        return wins

    def _write(
        self,
        inference: HeadInference,
        weight: float,
        children: list[Headed],
        text: list[trace.Phrase],
    ) -> None:
        item = inference.item
        self.weights_so_far[item], self.children[item] = weight, children
        name, is_part = self.names.setdefault(item, str(len(self.names))), isinstance(item, Partial)
        parts = _label(item), self.weight_format.show(weight)
        key = self.chart.write(
            item, item.i, item.j, *parts, look="faint" if is_part else "", node=name
        )
        below = tuple(self.names[premise] for premise in inference.premises)
        self.nodes[name] = Node(_label(item), tuple(text), below, key, is_part)

    def _ask(
        self,
        inference: HeadInference,
        item: Phrase,
        children: list[Headed],
        terms: list[float],
        sources: list[trace.Phrase],
        marks: dict[str, Role],
    ) -> None:
        # That a word is its own head is not worth asking.
        obvious = _is_word(inference.premises[0]) and len(children) == 1
        if item not in self.weights_so_far and not (
            obvious and item.name.head in ("", children[0].head)
        ):
            self.out.ask(
                ask_what_is_built(self.grammar, children, inference.reason, sources, marks)
            )
        if self.grammar.weights != "none" and len(terms) > 1:
            self.out.ask(
                ask_weight(self.grammar, item.name, inference.reason, terms, sources, marks)
            )
