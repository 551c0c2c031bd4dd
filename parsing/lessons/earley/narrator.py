"""The Earley lesson: a step for each operation that the parser recorded, and then the tree."""

from itertools import groupby

from parsing.constituency import earley
from parsing.constituency.cky.open_cell import to_beat
from parsing.constituency.cky.parser import CkyParses
from parsing.constituency.earley import Inference, fill_earley, parses_of_chart
from parsing.debugging.diagnosis import diagnose, first_cause
from parsing.grammar.cycles import best_derivations
from parsing.grammar.suite import Count
from parsing.lessons.earley import operations
from parsing.lessons.earley.backtrace import grow_tree
from parsing.lessons.earley.item_table import START, ItemTable
from parsing.lessons.earley.notation import NOTATIONS
from parsing.lessons.earley.pictures import CHART_SCENE, PAPER_SCENE, tree_scene
from parsing.lessons.earley.questions import which_completion, which_operation, which_predictions
from parsing.support.findings import counted, listed, quote
from parsing.support.grouping import grouped
from parsing.trace.events import finish_of, grammar_events, rule_events
from parsing.trace.finished_tree import with_finished_tree
from parsing.trace.recorder import Recorder
from parsing.trace.rule_list import RuleList
from parsing.trace.trace import Event, Node, Panel, Phrase, Pseudocode, Role, Trace
from parsing.trace.wording import CHART_LEGEND, show_arithmetic, show_count, show_words, summarise

_MOST_RULES_MARKED = 5  # as many as the grammar's panel can show at once


def narrate_earley(
    parses: CkyParses,
    only_useful: bool = False,
    *,
    rank: int = 1,
    book: str = "parsewalk",
    with_questions: bool = False,
    with_listing: bool = False,
) -> Trace:
    """Return the trace of Earley's algorithm; with `only_useful`, of the items in a parse alone.

    The CKY parses supply the grammar and the words, and the explanation if there is no parse. The
    trace ends with the tree of the parse with this rank. `with_listing` lays it out for paper.
    """
    chart, out = fill_earley(parses.chart.grammar, parses.chart.words), Recorder(with_questions)
    notation, earley_parses = NOTATIONS[book], parses_of_chart(chart)
    order = operations.in_order(chart, notation)
    shown = operations.to_show(chart, order, only_useful, out.notes)
    table = ItemTable(chart, order, notation, out)
    narrator = _Narrator(table, shown)
    narrator.narrate()
    panels: dict[str, Panel] = {**table.panels(), "code": Pseudocode(notation.code)}
    if with_listing:
        panels["listing"] = table.write_listing()
    scenes, tree = [PAPER_SCENE if with_listing else CHART_SCENE], None
    if chart.root is None:
        text = f"The last column has no finished {chart.grammar.start} that starts at 0."
        table.enlarge({})
        out.step("goal", f"{text} {first_cause(diagnose(parses.chart))}", adds=True)
    else:
        narrator.accept(chart.root, earley_parses.count)
        best = parses.best(rank)
        tree = best[-1].tree_with_helpers
        if chart.useful.keys() <= narrator.best.keys():  # not so if the trace was cut short
            out.scene = 1
            name = "the parse" if earley_parses.count == 1 else f"parse {len(best)}"
            picture = panels["tree"] = grow_tree(table, narrator.rules, tree, name)
            scenes.append(tree_scene(picture.drawing.width))
    trace = Trace(
        panels=panels | narrator.rules.panels,
        scenes=scenes,
        steps=out.steps,
        legend=CHART_LEGEND,
        summary=summarise(earley_parses),
        notes=out.notes,
        nodes=narrator.nodes,
        result=tree,
        possible_events=grammar_events(chart.grammar),
        abridged=len(shown) < len(order),
    )
    return with_finished_tree(trace, chart.grammar)


def _events(*items: earley.Item) -> tuple[Event, ...]:
    """Return the events of a step that makes these items."""
    events: list[Event] = []
    for rule, dot, _, _ in items:
        events += rule_events(rule)
        if dot == len(rule.rhs):
            events += finish_of(rule.lhs, rule)
    return tuple(events)


class _Narrator:
    """Narrates some of a chart's operations. A node is the index of an item or a phrase."""

    def __init__(self, table: ItemTable, shown: list[int]) -> None:
        self.table, self.notation, self.out = table, table.notation, table.out
        self.chart, self.grammar = table.chart, table.chart.grammar
        self.ways = [self.chart.ways[index] for index in shown]
        self.ways_of = grouped((way.node, way) for way in self.ways)
        best = best_derivations(self.chart.as_rules(shown))
        self.best = {node: (score, self.ways[index]) for node, (score, index) in best.items()}
        predicted = {table.item(way.node).rule for way in self.ways if way.operation == "predict"}
        self.rules = RuleList(self.grammar, self.out, spare=False, used=predicted)
        self.asked_about: set[int] = set()
        self.nodes: dict[str, Node] = {}

    def finishing_item(self, node: int) -> int:
        """Return the best finished item of a phrase, or its first while that is not yet written.

        For a word, return the word's own node.
        """
        _, way = self.best[node]
        if not way.parts:
            return node
        return way.parts[0] if way.parts[0] in self.table.keys else self.ways_of[node][0].parts[0]

    def narrate(self) -> None:
        marks = self.table.enlarge({START: "built"})
        # A question asks for the first items, so then they are not given away.
        if not self.notation.has_dummy_start and not self.out.with_questions:
            first = [w.node for w in self.ways if w.operation == "predict" and w.cause == START]
            self.table.preview(first)
        self.out.step("predict", self.notation.opening, marks=marks)
        ways = (way for way in self.ways if way.operation not in ("pack", "read"))
        for (kind, _), group in groupby(ways, lambda way: (way.operation, way.cause)):
            if kind != "predict":
                for way in group:
                    self._advance(way)
            elif predictions := [way for way in group if not self.table.is_left_out(way.node)]:
                self._predict(predictions)
        # A click explains an item as it is in the finished chart, so the nodes are made last.
        for node in self.best:
            self._add_node(node)

    def accept(self, root: int, count: Count) -> None:
        """Record the step that ends the chart, which strikes out the items that are in no parse."""
        table = self.table
        useless = [node for node in table.scores if node not in self.chart.useful]
        for node in useless:
            self.out.restyle(table.keys[node], "dropped")
        goal: dict[int, Role] = {self.finishing_item(root): "best"} if root in self.best else {}
        items = counted(len(table.keys), self.notation.noun)
        self.out.step(
            "goal",
            "The last column has a ",
            ("best", f"finished {self.grammar.start}"),
            " that starts at 0",
            *(f", {table.reference(node)}" for node in goal),
            f": {show_count(count)}.",
            f" Of {items}, {len(table.keys) - len(useless):,} are part of a parse."
            if useless
            else "",
            marks=table.enlarge(goal),
            adds=True,
        )

    def _predict(self, ways: list[Inference]) -> None:
        """Record one step for all the items that are predicted for a category at a position."""
        table, cause = self.table, ways[0].cause
        for way in ways:
            table.write(way, [cause], self.chart.weight(way), is_best=True)
        items = [table.item(way.node) for way in ways]
        lhs, position = items[0].rule.lhs, items[0].end
        text: list[Phrase]
        if cause in table.keys:
            text = [("left", table.name(cause)), f" wants {lhs} at {position}"]
        elif cause == START:
            text = [f"The goal is {lhs}"]
        else:
            text = [f"{lhs} is wanted at {position}"]
        if self.out.with_questions:
            self._ask_operation(cause, "predict")
            if cause == START or len(items) > 1:
                given = table.mark({cause: "left"})
                self.out.ask(which_predictions(self.notation, self.grammar, items, given))
        marks = table.enlarge({cause: "left", **{way.node: "built" for way in ways}})
        for item in items[:_MOST_RULES_MARKED]:
            marks |= self.rules.marks(item.rule)
        self.out.step(
            "predict",
            *text,
            f". {self.notation.operations['predict'].capitalize()} gives ",
            ("built", listed([table.name(way.node) for way in ways], 3)),
            ".",
            marks=marks,
            adds=True,
            events=_events(*items),
        )

    def _waiting_item(self, way: Inference) -> int:
        """Return the item whose dot moves or, if the book leaves it out, the one that wanted it."""
        before = way.parts[0]
        return self.best[before][1].cause if self.table.is_left_out(before) else before

    def _sources(self, way: Inference) -> tuple[list[Phrase], dict[int, Role]]:
        """Describe what a scan or a completion combines, and give each of its items a role."""
        table, before = self.table, self._waiting_item(way)
        phrase = self.chart.nodes[way.parts[1]]
        words = self.chart.words[phrase.start : phrase.end]
        if way.operation == "complete":
            done = self.finishing_item(way.parts[1])
            return [
                ("right", table.name(done)),
                f" covers {show_words(words)}, and ",
                ("left", table.name(before)),
                f" waits for it at {phrase.start}",
            ], {before: "left", done: "right"}
        word: Phrase = ("right", quote(words[0]))
        if before == way.parts[0]:
            return [("left", table.name(before)), " meets its word, ", word], {before: "left"}
        lhs = table.item(way.node).rule.lhs
        wanting: list[Phrase] = [f"{lhs} is wanted"]
        if before in table.keys:
            wanting = [("left", table.name(before)), f" wants {lhs}"]
        return [*wanting, ", and the next word, ", word, ", can be one"], {before: "left"}

    def _advance(self, way: Inference) -> None:
        """Record a scan or a completion, which moves the dot of an item."""
        table = self.table
        item, (text, sources) = table.item(way.node), self._sources(way)
        weighted_parts = way.parts if way.operation == "complete" else way.parts[:1]
        terms = [self.best[part][0] for part in weighted_parts]
        score, old = sum(terms), table.scores.get(way.node)
        arithmetic = show_arithmetic(self.grammar, terms, score)
        text += [
            f". {self.notation.operations[way.operation].capitalize()} gives ",
            ("built", table.name(way.node)),
            f": {arithmetic}." if "=" in arithmetic else ".",
        ]
        wins = old is None or score > to_beat(old)
        if old is not None and self.grammar.weights == "none":
            noun = self.notation.noun
            text.append(f" The {noun} is there already, so these words are ambiguous.")
        elif old is not None:
            verdict: Phrase = ("best", "beats") if wins else ("rejected", "does not beat")
            text += [" That ", verdict, f" the {self.grammar.show(old)} that it had."]
        phrase = self.chart.nodes[way.parts[1]]
        words: dict[str, Role] = {f"chart/w{i}": "right" for i in range(phrase.start, phrase.end)}
        if self.out.with_questions:
            self._ask(way, table.mark(sources) | words, again=old is not None)
        table.write(way, list(sources), score, is_best=wins)
        marks = table.enlarge({**sources, way.node: "built"})
        self.out.step(
            way.operation,
            *text,
            marks=marks | words | self.rules.marks(item.rule),
            adds=wins,
            events=_events(item),
        )

    def _ask_operation(self, node: int, operation: str) -> None:
        """Ask which operation an item calls for, unless that has been asked before."""
        if node in self.table.keys and node not in self.asked_about:
            self.asked_about.add(node)
            item, key = self.table.item(node), self.table.keys[node]
            self.out.ask(which_operation(self.notation, item, key, operation))

    def _ask(self, way: Inference, marks: dict[str, Role], *, again: bool) -> None:
        if way.operation == "scan":
            self._ask_operation(self._waiting_item(way), "scan")
            return
        done = self.finishing_item(way.parts[1])
        self._ask_operation(done, "complete")
        finished, result = self.table.item(done), self.table.item(way.node)
        self.out.ask(which_completion(self.notation, finished, result, marks, again=again))

    def _add_node(self, node: int) -> None:
        """Make what a click on an item opens, from the ways in which the item was made."""
        table, item, best = self.table, self.chart.nodes[node], self.best[node][1]
        if isinstance(item, earley.Phrase):
            if best.operation == "read":
                word = self.chart.words[item.start]
                self.nodes[str(node)] = Node(word, key=f"chart/w{item.start}")
            return
        if table.is_left_out(node):
            self.nodes[str(node)] = Node(item.rule.lhs, spliced=True)
            return
        text: list[Phrase] = [("built", table.name(node)), f", from {item.start} to {item.end}"]
        if best.parts:
            for way in [best, *(way for way in self.ways_of[node][:4] if way is not best)]:
                text += [": " if way is best else ". Also, ", *self._sources(way)[0]]
        else:
            cause = "the start" if best.cause == START else table.name(best.cause)
            text.append(f", was predicted for {cause}")
        children = tuple(map(str, [*best.parts[:1], *map(self.finishing_item, best.parts[1:])]))
        if not item.rule.rhs:
            self.nodes["ε"], children = Node("ε"), ("ε",)
        self.nodes[str(node)] = Node(
            item.rule.lhs,
            (*text, "."),
            children,
            table.keys[node],
            spliced=item.dot < len(item.rule.rhs),
        )
