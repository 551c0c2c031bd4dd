"""The CCG lesson: fill the chart, and then write one derivation under the words."""

from collections.abc import Sequence

from parsing.debugging.diagnosis import first_cause
from parsing.formalisms.ccg.categories import Category, Functor, innermost
from parsing.formalisms.ccg.chart import CcgInference, Item
from parsing.formalisms.ccg.parses import CcgParses, Derivation
from parsing.formalisms.ccg.rules import WORD
from parsing.lessons.ccg import questions
from parsing.lessons.ccg.inferences import explain_normal_form, inferences_to_narrate
from parsing.lessons.ccg.pictures import draw_derivation, entries_panel
from parsing.support import limits
from parsing.support.findings import counted, listed, quote
from parsing.trace.events import CATEGORIES, MOST_LISTED, RULES, use_of
from parsing.trace.recorder import Recorder
from parsing.trace.span_chart import SpanChart
from parsing.trace.trace import (
    Event,
    Log,
    Node,
    Panel,
    Phrase,
    Picture,
    Pseudocode,
    Role,
    Trace,
    column,
    row,
)
from parsing.trace.wording import CHART_LEGEND, show_words

_CHART, _DERIVATION, _OPENING = range(3)
_SCENES = [
    row((1, "chart"), (0, "code")),
    row((1, column((3, "derivation"), (1, "meanings"))), (0, "code")),
    row((1, "entries"), (0, "code")),
]
_Marks = dict[str, Role]


def narrate_ccg(
    parses: CcgParses, rank: int = 1, only_useful: bool = False, *, with_questions: bool = False
) -> Trace:
    out = Recorder(with_questions)
    inferences = inferences_to_narrate(parses, only_useful and parses.count > 0)
    out.abridged = (only_useful and parses.count > 0) or len(inferences) > limits.TRACE_STEPS
    if only_useful and not parses.count:
        out.notes.append("There is no parse, so all the categories are shown.")
    if len(inferences) > limits.TRACE_STEPS and parses.count and not only_useful:
        inferences = inferences_to_narrate(parses, True)
        out.notes.append("The whole chart would take too long, so this has what is in a parse.")
    if len(inferences) > limits.TRACE_STEPS:
        del inferences[limits.TRACE_STEPS :]
        out.notes.append(f"The chart stops after {limits.TRACE_STEPS:,} steps.")
    narrator = _Narrator(parses, out)
    entries, found = entries_panel(parses.lexicon, parses.words), parses.derivations(rank)
    out.reveal("entries", entries.drawing.figures)
    if found:  # a worksheet shows the derivation as it is at the first step
        out.reveal("derivation", (f"w{i}" for i in range(len(parses.words))))
    narrator.fill(inferences)
    narrator.conclude()
    code = {"word": WORD.schema} | {r.symbol: f"{r.symbol}  {r.schema}" for r in parses.rules}
    code = {name: line.replace("  ", "\N{EM SPACE}") for name, line in code.items()}
    chart = narrator.chart_panel.panel("Categories over words (click one)", 260, 2)
    panels: dict[str, Panel] = {
        "chart": chart,
        "code": Pseudocode(code | {"goal": f"accept {parses.lexicon.goal} over all words"}),
    }
    if found:
        narrator.derive(found[-1], len(found))
        drawing = draw_derivation(parses.words, found[-1].inferences)
        panels["derivation"] = Picture(f"Derivation {len(found)} of {parses.count:,}", drawing)
        panels["meanings"] = Log("", (("", 0), ("", 1)))
    return Trace(
        panels | {"entries": entries},
        _SCENES,
        out.steps,
        CHART_LEGEND,
        parses.summary,
        out.notes,
        narrator.nodes,
        result=found[-1].tree(parses.words) if found else None,
        possible_events=_grammar_events(parses),
        abridged=out.abridged,
    )


def _entry_events(word: str, category: Category) -> tuple[Event, ...]:
    return (CATEGORIES, str(category)), ("Lexical entries", f"{word} => {category}")


def _grammar_events(parses: CcgParses) -> list[Event]:
    """Return the events of the rules that are switched on, and of a lexicon that is not large."""
    events = [(RULES, rule.label) for rule in parses.rules]
    entries = parses.lexicon.entries
    if sum(map(len, entries.values())) <= MOST_LISTED:
        for word, categories in entries.items():
            events += (event for category in categories for event in _entry_events(word, category))
    return events


class _Narrator:
    def __init__(self, parses: CcgParses, out: Recorder) -> None:
        self.parses, self.words, self.out = parses, parses.words, out
        self.chart_panel = SpanChart(parses.words, out)
        self.names: dict[Item, str] = {}
        self.nodes = {f"w{i}": Node(word, key=f"chart/w{i}") for i, word in enumerate(self.words)}

    def _phrase(self, item: Item, role: Role) -> list[Phrase]:
        words = show_words(self.words[item.start : item.end])
        return [f"{words} ", (role, str(item.category))]

    def _marks(self, item: Item, role: Role) -> _Marks:
        return self.chart_panel.marks(item.entry, item.start, item.end, role)

    def _describe(self, inference: CcgInference, role: Role = "built") -> list[Phrase]:
        """Return a sentence, without its full stop, that says what an inference does."""
        rule, item = inference.reason.rule, inference.item
        result: Phrase = (role, str(item.category))
        if rule == WORD:
            return [f"The lexicon gives {quote(self.words[item.start])} the category ", result]
        opening = f"{rule.name.capitalize()} ({rule.symbol})"
        first = self._phrase(inference.premises[0], "left")
        if rule.kind == "raising":
            return [f"{opening} turns ", *first, " into ", result]
        verb = "would join" if role == "rejected" else "joins"
        last = self._phrase(inference.premises[-1], "right")
        return [f"{opening} {verb} ", *first, " and ", *last, " into ", result]

    def _write(self, inference: CcgInference) -> None:
        item = inference.item
        name = self.names[item.entry] = str(len(self.names))
        key = self.chart_panel.write(
            item.entry, item.start, item.end, str(item.category), node=name
        )
        children = tuple(self.names[premise.entry] for premise in inference.premises)
        text = (*self._describe(inference), ".")
        self.nodes[name] = Node(str(item.category), text, children or (f"w{item.start}",), key)

    def fill(self, inferences: Sequence[tuple[CcgInference, bool]]) -> None:
        """Add a step for each word's categories, and then one for each other inference."""
        self.out.scene = _OPENING
        self.out.step(
            "word",
            "A category X/Y seeks a Y on its right, and X\\Y seeks one on its left. Either then "
            f"becomes an X. The goal is {self.parses.lexicon.goal} over all the words.",
        )
        self.out.scene = _CHART
        for i, word in enumerate(self.words):
            own = [
                inference
                for inference, _ in inferences
                if not inference.premises and inference.item.start == i
            ]
            marks: _Marks = {}
            events: list[Event] = []
            for inference in own:
                events += _entry_events(word, inference.item.category)
                self._write(inference)
                marks |= self._marks(inference.item, "built")
            names: Phrase = (
                "built",
                listed([str(inference.item.category) for inference in own], 4),
            )
            noun = "categories" if len(own) > 1 else "category"
            text = [f"gives {quote(word)} the {noun} ", names] if own else [f"lacks {quote(word)}"]
            marks = marks or {f"chart/w{i}": "rejected"}
            self.out.step(
                "word",
                "The lexicon ",
                *text,
                ".",
                marks=marks,
                adds=bool(own),
                events=tuple(events),
            )
        for inference, barred in inferences:
            if inference.premises:
                self._combine(inference, barred)

    def _combine(self, inference: CcgInference, barred: bool) -> None:
        rule, item, premises = inference.reason.rule, inference.item, inference.premises
        marks = self._marks(premises[-1], "right") | self._marks(premises[0], "left")
        text = [*self._describe(inference, "rejected" if barred else "built"), "."]
        events = use_of(str(item.category), rule.label)
        if neighbour := self.parses.raised_for.get(item):
            assert isinstance(neighbour.category, Functor)
            marks |= self._marks(neighbour, "right")
            wanted = f" has {innermost(neighbour.category).argument} as its last argument."
            text += [
                " This is tried because its neighbour ",
                ("right", str(neighbour.category)),
                wanted,
            ]
        is_new = item.entry not in self.chart_panel.keys and not barred
        if self.out.with_questions:
            self._ask(inference, dict(marks), barred=barred, is_new=is_new)
        if barred:
            text.append(" The normal form bars it: {} {}".format(*explain_normal_form(inference)))
            events += (("Chart", "a step that the normal form bars"),)
            marks[f"chart/{item.start},{item.end}"] = "rejected"
        else:
            if is_new:
                self._write(inference)
            else:
                text.append(" The cell has that already: this is another way to derive it.")
                events += (("Chart", "another way to a category"),)
            if self.parses.normal and inference.reason.breach:
                text.append(" It is not in normal form, but a reading would be lost without it.")
            marks |= self._marks(item, "built")
        self.out.step(rule.symbol, *text, marks=marks, adds=is_new, events=events)

    def _ask(self, inference: CcgInference, marks: _Marks, *, barred: bool, is_new: bool) -> None:
        rule, breach = inference.reason
        origin, why = explain_normal_form(inference)
        if rule.kind == "raising":
            neighbour = self.parses.raised_for[inference.item]
            self.out.ask(questions.which_raised(inference, neighbour.category, marks))
        elif rule.kind == "coordination":
            self.out.ask(questions.which_coordinated(inference, marks))
        elif self.parses.normal and origin and barred == breach:
            self.out.ask(questions.is_allowed(inference, origin, why, marks))
        else:
            self.out.ask(questions.which_rule(inference, self.parses.rules, marks))
            if is_new:
                self.out.ask(questions.which_result(inference, marks))

    def conclude(self) -> None:
        """Add the step that says whether the goal covers the sentence."""
        parses, goal = self.parses, str(self.parses.lexicon.goal)
        if not parses.count:
            cause = first_cause(parses.findings)
            self.out.step("goal", f"No {goal} covers all the words. {cause}", adds=True)
            return
        useful = {item.entry for item in parses.kept.useful}
        idle = [key for entry, key in self.chart_panel.keys.items() if entry not in useful]
        for key in idle:
            self.out.restyle(key, "faint")
        total = int(parses.chart.parses.count)
        if self.out.with_questions and parses.readings and total > 1 and len(parses.readings) < 10:
            meanings = [parses.term(group.meaning) for group in parses.readings.values()]
            self.out.ask(questions.how_many_readings(total, meanings))
        self.out.step(
            "goal",
            ("best", goal),
            f" covers all the words: {parses.summary}.",
            f" No parse uses the {counted(len(idle), 'category', 'categories')} in grey."
            if idle
            else "",
            marks=self._marks(parses.kept.goals[0], "best"),
            adds=True,
        )

    def derive(self, derivation: Derivation, rank: int) -> None:
        """Add the steps that write one derivation under the words."""
        out, inferences = self.out, derivation.inferences
        keys = {own.item: f"derivation/m{n}" for n, own in enumerate(inferences)}
        out.scene = _DERIVATION
        for own in inferences:
            if not own.premises:
                out.put(keys[own.item])
        out.step(
            "word",
            f"Derivation {rank} starts with a category under each word. Each step draws a line "
            "under what it uses, and gives a meaning.",
            adds=True,
        )
        rows: list[str] = []
        for number, inference in enumerate(inferences):
            if not inference.premises:
                continue
            item, rule = inference.item, inference.reason.rule
            marks: _Marks = {
                keys[item]: "built",
                keys[inference.premises[-1]]: "right",
                keys[inference.premises[0]]: "left",  # a lone premise ends up marked as left
            }
            out.put(keys[item])
            if derivation.terms:
                rows.append(
                    out.append("meanings", f"{item.category} means", derivation.terms[number])
                )
                marks[rows[-1]] = "built"
            out.step(
                rule.symbol,
                *self._describe(inference),
                ".",
                marks=marks,
                adds=True,
                events=use_of(str(item.category), rule.label),
            )
        best: _Marks = dict.fromkeys([keys[inferences[-1].item], *rows[-1:]], "best")
        out.step("goal", self._verdict(derivation), marks=best)

    def _verdict(self, derivation: Derivation) -> str:
        if self.parses.chart.parses.count == 1:
            return "That is the sentence's only derivation."
        text = f"The derivation is {'' if derivation.is_normal else 'not '}in normal form."
        groups = list((self.parses.readings or {}).values())
        if derivation.reading:
            others = groups[derivation.reading - 1].derivations - 1
            which = f"reading {derivation.reading:,} of {len(groups):,}"
            text += f" It has {which}" if len(groups) > 1 else " It has the sentence's only reading"
            dropped = " that the normal form drops" if self.parses.normal else ""
            shared = f", like {counted(others, 'other derivation')}{dropped}."
            text += shared if others else ", which no other derivation has."
        return text
