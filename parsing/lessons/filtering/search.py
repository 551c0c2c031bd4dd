"""Narrate the search, with a step for each item that leaves the agenda or is made."""

import heapq
from collections import defaultdict

from parsing.debugging.diagnosis import first_cause
from parsing.formalisms.filtering.agenda import CAPPED, LEFT, NONE, RIGHT, RULE, STATUS
from parsing.formalisms.filtering.analysis import FilteringAnalysis
from parsing.formalisms.filtering.grammar import FilteringGrammar
from parsing.formalisms.filtering.search import Derivation, Search, TreePair
from parsing.lessons.filtering import questions
from parsing.lessons.filtering.conclusion import crossing_verdict, summary
from parsing.lessons.filtering.items import ChartItem, chart_item, show_exposed
from parsing.lessons.filtering.pictures import BUBBLES_KEY, Bubbles
from parsing.support import limits
from parsing.support.findings import counted, listed
from parsing.support.numerals import show_score, show_sum
from parsing.trace.events import MOST_LISTED, finish_of, use_of
from parsing.trace.recorder import Recorder
from parsing.trace.trace import (
    Event,
    Item,
    Log,
    Look,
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
from parsing.trees.dependency import Arc, arcs_of, show_arc, unlabelled, word_names

_CODE = {
    "take": "move the best item from the agenda to the chart",
    "extend": "start or extend a rule with it",
    "commit": "if the rule is complete, give its hidden words heads",
    "goal": "stop when nothing that waits can beat a parse",
}
_SCENES = [
    row((5, column((1, "bubbles"), (0, "code"))), (3, column((1, "agenda"), (1, "chart")))),
    column((1, "bubbles"), (0, "code")),
]
_SIDES: tuple[Role, Role] = ("left", "right")
_WAITING_SHOWN = 4
_COLUMNS = (("span", 1.8), ("item", 5), ("its words", 5))
_TOO_LONG = "With all its items this run would be too long, so it has those of the best parse."


def narrate_search(
    analysis: FilteringAnalysis, only_useful: bool, *, with_questions: bool = False
) -> Trace:
    """Return the trace of the search. With `only_useful` it has just the best parse's items."""
    found = analysis.logged()
    is_long = len(found.record.turns) + len(found.record.offers) > limits.FILTERING_STEPS
    narrator = _Narrator(found, analysis.weights != "none", with_questions)
    narrator.narrate(only_useful or is_long)
    if found.best:
        narrator.conclude(found.best)
    else:
        narrator.out.step("goal", f"There is no parse. {first_cause(analysis.findings)}", adds=True)
    columns = (*_COLUMNS, ("priority", 2.8)) if narrator.scored else _COLUMNS
    panels: dict[str, Panel] = {
        "bubbles": Picture(BUBBLES_KEY, narrator.bubbles.draw()),
        "agenda": Log("Agenda: items that wait, best first", columns),
        "chart": Log("Chart: items that rules may use", columns),
        "code": Pseudocode(_CODE),
    }
    return Trace(
        panels,
        _SCENES,
        narrator.out.steps,
        CHART_LEGEND,
        summary(analysis),
        [_TOO_LONG, *narrator.out.notes] if is_long and not only_useful else narrator.out.notes,
        result=found.best.phrases.tree() if found.best else None,
        arcs=unlabelled(analysis.words, found.best.heads) if found.best else None,
        possible_events=_grammar_events(found.grammar),
        abridged=only_useful or is_long,
    )


def _grammar_events(grammar: FilteringGrammar) -> list[Event]:
    if len(grammar.rules) > MOST_LISTED:
        return []
    return [event for marked in grammar.rules for event in use_of(marked.rule.lhs, marked.shown())]


class _Narrator:
    def __init__(self, found: Search, scored: bool, with_questions: bool) -> None:
        self.found, self.scored, self.out = found, scored, Recorder(with_questions)
        self.names, self.bubbles = word_names(found.chart.words), Bubbles(found.chart.words)
        self.waiting: dict[int, ChartItem] = {}
        self.taken: dict[int, ChartItem] = {}
        self.chart_keys: dict[int, str] = {}  # the key of each item's row in the chart
        self.agenda_keys: dict[int, str] = {}  # and on the agenda, if it is shown there

    def narrate(self, only_best: bool) -> None:
        record, offers = self.found.record, defaultdict(list)
        wanted = self._items_under(record.winner) if only_best else range(len(record.arcs))
        for turn, item, rule, *children in record.offers.tolist():
            if item in wanted and all(child == NONE or child in wanted for child in children):
                offers[turn].append((item, rule, [child for child in children if child != NONE]))
        for word in (record.arcs[:, RULE] == NONE).nonzero()[0].tolist():
            self.waiting[word] = self._item(self.found.derivation(word))
        self._show(None)
        if self.found.best:
            self.out.show("bubbles", self.bubbles.goal(self.found.best, self.out.with_questions))
        self.out.step(
            "take",
            "The search looks for phrases (boxes) and dependencies (arcs) that fit each other. Its "
            "first items are the words. ",
            "An item's priority is the most that a parse with it could score."
            if self.scored
            else "Nothing has a score here, so the oldest item goes first.",
        )
        for turn, item in enumerate(record.turns.tolist()):
            if item in wanted:
                self._take(self.waiting.pop(item))
                for offer in offers[turn]:
                    self._combine(*offer)

    def _items_under(self, item: int) -> set[int]:
        """Return the items in an item's best derivation, itself among them."""
        if item == NONE:
            return set()
        left, right = self.found.record.arcs[item, [LEFT, RIGHT]].tolist()
        return {item} | self._items_under(left) | self._items_under(right)

    def _item(self, derivation: Derivation) -> ChartItem:
        return chart_item(self.found, self.names, derivation)

    def _row(self, item: ChartItem) -> tuple[str, ...]:
        row = item.span, item.name, item.sets
        return (*row, show_score(item.rounded[-1])) if self.scored else row

    def _picture(self, item: ChartItem | None, allowed: list[Arc], kept: list[Arc]) -> str:
        """Show an item's phrases and these dependencies. Return the key of its outermost figure."""
        shapes = self.bubbles.add_tree(item.tree) if item else {}
        words = [f"w{n}" for n in range(1, len(self.names))]
        figures: dict[str, Look] = dict.fromkeys([*words, *shapes.values()], "")
        figures |= dict.fromkeys(self.bubbles.add_arcs(allowed), "faint")
        figures |= dict.fromkeys(self.bubbles.add_arcs(kept), "kept")
        self.out.show("bubbles", figures)
        return f"bubbles/{shapes.get(0, f'w{item.tree.nodes[0].j}')}" if item else ""

    def _show(self, item: ChartItem | None) -> str:
        """Show the top of the agenda and the item's picture, and return the picture's key."""
        first = heapq.nsmallest(
            _WAITING_SHOWN, self.waiting.values(), key=lambda own: (-own.priority, own.number)
        )
        items = [Item(self._row(own)) for own in first]
        if rest := len(self.waiting) - len(first):
            more = ("", f"and {rest:,} more", "")
            items.append(Item((*more, "") if self.scored else more, "faint"))
        self.out.fill("agenda", items)
        self.agenda_keys = {own.number: f"agenda/{n}" for n, own in enumerate(first)}
        return self._picture(item, item.open_arcs() if item else [], item.committed if item else [])

    def _take(self, item: ChartItem) -> None:
        """Record the step in which an item leaves the agenda."""
        whole, self.taken[item.number] = self._show(item), item
        text: list[Phrase] = [("best", item.name), f"{self._over(item)} is first on the agenda"]
        if self.found.record.arcs[item.number, STATUS] == CAPPED:
            text.append(
                f", but is turned away: the chart has {counted(self.found.cap, 'item')} of that "
                "span and category, which is the cap."
            )
            self.out.step("take", *text, marks={whole: "rejected"})
            return
        key = self.out.append("chart", *self._row(item), look="faint" if item.is_active else "")
        self.chart_keys[item.number] = key
        self.out.step(
            "take",
            *text,
            f", with priority {show_score(item.rounded[-1])}" if self.scored else "",
            ", so it goes into the chart.",
            " The dot shows how much of its rule has been found." if item.is_active else "",
            marks={key: "best", whole: "best"},
        )

    def _combine(self, number: int, rule: int, children: list[int]) -> None:
        """Record the step in which a rule makes an item from items in the chart."""
        left, right, *_ = [*map(self.found.derivation, children), None]
        made = self._item((number, rule, left, right))
        marked, dot = self.found.grammar.compiled.origins[rule]
        sources = [self.taken[child] for child in children]
        situation: list[Phrase] = [("left", sources[0].name)]
        if len(sources) > 1:
            exposure = marked.exposures[dot - 1].name.lower()
            situation += [" takes ", ("right", sources[1].name), f" as its next child, {exposure}."]
        else:
            situation.append(f" {'starts' if made.is_active else 'fits'} {marked.shown()}.")
        before = {arc for source in sources for arc in source.committed}
        new = [arc for arc in made.committed if arc not in before]
        if self.out.with_questions:
            self._ask(situation, made, sources, new)
        text = [*situation, " That gives ", ("built", made.name), f", which {self._exposes(made)}."]
        if new:
            text.append(f" The rule is complete, so its hidden words take {self._listed(new)}.")
        if self.scored:
            own, outside, rest, total = map(show_score, made.rounded)
            around = f" + {outside} for the phrases around it" if made.rounded[1] else ""
            text.append(
                f" Priority: {own} so far{around} + {rest} for the arcs to come = {total}.".replace(
                    "+ −", "− "
                )
            )
        rival = self.taken.get(number) or self.waiting.get(number)
        wins = not rival or made.priority > rival.priority
        if rival:
            verdict: Phrase = ("best", "beats") if wins else ("rejected", "does not beat")
            text += [" It ", verdict, " an earlier item of this kind."]
        if wins and number not in self.taken:
            self.waiting[number] = made
        marks: dict[str, Role] = {
            self.chart_keys[c]: side for c, side in zip(children, _SIDES, strict=False)
        }
        built = [self._show(made), *(f"bubbles/{name}" for name in self.bubbles.add_arcs(new))]
        if number in self.agenda_keys:
            built.append(self.agenda_keys[number])
        events = use_of(marked.rule.lhs, marked.shown())
        if not made.is_active:
            events += finish_of(marked.rule.lhs, marked.shown())
        self.out.step(
            "extend" if made.is_active else "commit",
            *text,
            marks=marks | dict.fromkeys(built, "built"),
            adds=wins and not made.is_active,
            events=events,
        )

    def _ask(
        self, situation: list[Phrase], made: ChartItem, sources: list[ChartItem], new: list[Arc]
    ) -> None:
        sets = "".join(f" {source.name} {self._exposes(source)}." for source in sources)
        if len(sources) > 1 and made.exposed:
            self.out.ask(questions.exposed([*situation, sets], made.tree, 0, self.names))
        if new:
            complete = [*situation, sets, " The rule is then complete."]
            self.out.ask(questions.governors(complete, made.tree, new[-1][1], self.names))
            if self.scored:
                self.out.ask(questions.priority(made))

    def _over(self, item: ChartItem) -> str:
        """Return " over" and an item's words, or nothing if the item is a word itself."""
        top = item.tree.nodes[0]
        return "" if top.is_word else f" over {show_words(self.found.chart.words[top.i : top.j])}"

    def _exposes(self, item: ChartItem) -> str:
        return f"exposes {show_exposed(self.names, item.exposed)}"

    def _listed(self, arcs: list[Arc]) -> str:
        return listed([show_arc(self.names, arc) for arc in arcs], 4)

    def conclude(self, best: TreePair) -> None:
        """Record the last two steps: the best parse, and whether its dependencies cross."""
        top = self._item(self.found.derivation(self.found.record.winner))
        arcs = arcs_of(best.heads)
        self.out.scene = 1
        self._picture(top, best.phrases.allowed(roots=False), arcs)
        last = [arc for arc in arcs if arc not in top.committed]
        text: list[Phrase] = [("best", top.name), " covers the sentence"]
        text.append(f", and its exposed words take {self._listed(last)}." if last else ".")
        if self.scored:
            terms = show_sum(best.phrase_score, best.arc_score)
            text.append(
                f" Phrases and dependencies score {terms} = {show_score(best.score)}, which "
                "nothing on the agenda can beat."
            )
        marks: dict[str, Role] = {
            f"bubbles/{name}": "built" for name in self.bubbles.add_arcs(last)
        }
        self.out.step("goal", *text, marks=marks, adds=True)
        self._picture(top, [], arcs)
        text, crossing = crossing_verdict(self.found, best)
        marks = {"bubbles/" + self.bubbles.add_arcs([arc])[0]: side for arc, side in crossing}
        self.out.step("goal", *text, marks=marks, adds=True)
