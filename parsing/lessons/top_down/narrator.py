"""The top-down lesson: a leftmost derivation that grows, fails and is taken back."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import islice

from parsing.constituency.cky.parser import CkyParses
from parsing.constituency.derivations import tree_of
from parsing.constituency.top_down import Event, State, initial, top_down
from parsing.grammar.rules import Rule, Symbol, Word
from parsing.lessons.top_down.pictures import GrowingTree, TreeNode
from parsing.lessons.top_down.questions import dead_end, next_expansion
from parsing.support import limits
from parsing.support.findings import counted, quote
from parsing.trace.events import CATEGORIES, grammar_events, rule_events, undo_events
from parsing.trace.finished_tree import with_finished_tree
from parsing.trace.recorder import Recorder
from parsing.trace.rule_list import RuleList
from parsing.trace.search_scene import fitted_log, search_scene
from parsing.trace.trace import Item, Look, Phrase, Picture, Pseudocode, Role, Strip, Trace
from parsing.trace.wording import search_failure, show_start, summarise

_CODE = {
    "start": "take the leftmost symbol:",
    "expand": "  a category: try a rule",
    "match": "  a word: match it",
    "dead": "if that leads nowhere:",
    "undo": "  undo the last move",
    "accept": "accept if nothing is left",
}
_LEGEND: dict[Role, str] = {"built": "being built", "best": "matched", "rejected": "rejected"}


def narrate_top_down(parses: CkyParses, *, with_questions: bool = False) -> Trace:
    """Return the trace of a top-down search with backtracking, as far as its first parse."""
    search = top_down(parses.chart.grammar, parses.chart.words)
    events: list[Event] = []
    for event in islice(search, limits.PAGE_MOVES):
        events.append(event)
        if event.kind == "accept":
            break
    out = Recorder(with_questions)
    narrator = _Narrator(parses, events, out)
    for event in events:
        narrator.narrate(event)
    if events[-1].kind != "accept":
        cut_short = next(search, None) is not None
        if cut_short:
            out.abridged = True
            out.notes.append(f"The run stops after {limits.PAGE_MOVES:,} steps.")
        out.step("dead", search_failure(parses, exhausted=not cut_short), adds=True)
    drawing = narrator.tree.draw()
    derivation = fitted_log("Leftmost derivation", ("rule", "gives"), "derivation", out.steps)
    trace = Trace(
        panels={
            "tree": Picture("Tree so far", drawing),
            "goals": Strip("Still to find", "first"),
            "buffer": Strip("Words left", "first"),
            "code": Pseudocode(_CODE),
            "derivation": derivation,
            **narrator.rules.panels,
        },
        scenes=[search_scene(("tree", drawing), ("derivation", derivation), "goals")],
        steps=out.steps,
        legend=_LEGEND,
        summary=summarise(parses),
        notes=out.notes,
        result=tree_of(events[-1].state.rules()) if events[-1].kind == "accept" else None,
        possible_events=grammar_events(parses.chart.grammar),
        abridged=out.abridged,
    )
    return with_finished_tree(trace, parses.chart.grammar)


def _goals(state: State) -> list[str]:
    """Return the symbols that are still to be found, from left to right."""
    return list(map(str, state.goal.symbols())) if state.goal else []


def _why_no_move(symbol: Symbol, left: Sequence[str]) -> str:
    """Finish a sentence that opens with a symbol which the words that are left do not fit."""
    if not left:
        return " is still to find, but no word is left."
    if isinstance(symbol, Word):
        return f" is needed, but the next word is {quote(left[0])}."
    return f" cannot start with {quote(left[0])}."


class _Narrator:
    def __init__(self, parses: CkyParses, events: list[Event], out: Recorder) -> None:
        self.grammar, self.words, self.out = parses.chart.grammar, parses.chart.words, out
        self.tried: defaultdict[State, list[Rule]] = defaultdict(list)
        moves = {move for event in events for move in (event.state.move, *event.untried)}
        used = {move for move in moves if isinstance(move, Rule)}
        self.rules = RuleList(self.grammar, self.out, spare=False, used=used)
        self.tree = GrowingTree(self.grammar.start)
        self.rows: list[Item] = []
        self.open_leaves: list[TreeNode] = []  # the leaves that are still to be found
        self._show(initial(self.grammar))
        out.show("tree", {self.tree.outline(self.words): ""})
        out.step(
            "start",
            f"The tree must lead from {self.grammar.start} down to the words. The parser starts at "
            "the top, and guesses which rules lie between.",
        )

    def _show(self, state: State) -> list[TreeNode]:
        """Make all the panels show a state, and return the nodes of its tree."""
        nodes, out = self.tree.grow(state.rules()), self.out
        matched = [node for node in nodes if isinstance(node.symbol, Word)][: state.position]
        leaves = [node for node in nodes if not node.rule]
        self.open_leaves = leaves[state.position :]
        looks: dict[str, Look] = {node.figure: "" if node.rule else "faint" for node in nodes}
        out.show("tree", looks | dict.fromkeys((node.figure for node in matched), "kept"))
        out.fill("goals", (Item((goal,)) for goal in _goals(state)))
        out.fill("buffer", (Item((word,)) for word in self.words[state.position :]), state.position)
        out.fill("derivation", self.rows)
        return nodes

    def _mark_leftmost(self, role: Role, count: int = 1) -> dict[str, Role]:
        """Mark the first symbols that are still to be found, in their list and in the tree."""
        marks: dict[str, Role] = {}
        for index, leaf in enumerate(self.open_leaves[:count]):
            marks |= {f"goals/{index}": role, f"tree/{leaf.figure}": role}
        return marks

    def narrate(self, event: Event) -> None:
        state, move = event.state, event.state.move
        if event.kind == "undo":
            self._undo(event)
        elif event.kind == "accept":
            self._accept(state)
        elif event.kind != "move":
            self._dead_end(state, event.kind)
        elif isinstance(move, Rule):
            self._expand(state, move)
        else:
            self._match(state)

    def _match(self, state: State) -> None:
        leaves = [node for node in self._show(state) if isinstance(node.symbol, Word)]
        self.out.step(
            "match",
            "The word ",
            ("best", quote(self.words[state.position - 1])),
            " is next, and matches the guess.",
            marks={f"tree/{leaves[state.position - 1].figure}": "best"},
            adds=True,
        )

    def _expand(self, state: State, rule: Rule) -> None:
        if self.out.with_questions and (before := state.before):
            self.out.ask(next_expansion(self.grammar, self.words, before, rule, self.tried[before]))
            self.tried[before].append(rule)
        form = " ".join([*self.words[: state.position], show_start(_goals(state), 60)])
        self.rows.append(Item((str(rule), form.strip() or "ε")))
        newest = [node for node in self._show(state) if node.rule][-1]
        text: list[Phrase] = [
            f"The leftmost category is {rule.lhs}. Try ",
            ("built", str(rule)),
            ".",
        ]
        if state.goal and state.recursions():
            text.append(
                f" That is left recursion: {state.goal.symbol} is wanted inside itself with no "
                "word read in between, which could go on for ever."
            )
        marks: dict[str, Role] = {
            f"tree/{newest.figure}": "built",
            f"derivation/{len(self.rows) - 1}": "built",
        }
        self.out.step(
            "expand", *text, marks=marks | self.rules.marks(rule), events=rule_events(rule)
        )

    def _undo(self, event: Event) -> None:
        move, before = event.state.move, event.state.before
        assert before, "only a move can be undone"
        if isinstance(move, Rule):
            self.rows.pop()
        self._show(before)
        what = str(move) if isinstance(move, Rule) else f"the match of {move}"
        marks = self.rules.marks(move, "rejected")
        if isinstance(move, Word):
            marks[f"buffer/{before.position}"] = "rejected"
        marks |= self._mark_leftmost("built" if event.untried else "rejected")
        after: list[Phrase] = ["No other move is left here."]
        if event.untried:
            after = ["Next, try ", ("built", str(event.untried[0])), "."]
            marks |= self.rules.marks(event.untried[0])
        self.out.step(
            "undo", "Undo ", ("rejected", what), ". ", *after, marks=marks, events=undo_events(move)
        )

    def _accept(self, state: State) -> None:
        weight = self.grammar.show(sum(map(self.grammar.log_weight, state.rules())))
        self.out.step(
            "accept",
            "No symbol and no word is left: ",
            ("best", "accept"),
            f". The derivation has {counted(len(self.rows), 'step')}.",
            f" Its {self.grammar.weights} is {weight}." if weight else "",
            marks={f"tree/{self._show(state)[0].figure}": "best"},
            adds=True,
        )

    def _dead_end(self, state: State, kind: str) -> None:
        goal, left = state.goal, self.words[state.position :]
        text: list[Phrase]
        marks = self._mark_leftmost("rejected")
        if goal is None:
            text = [
                "the tree is finished, but ",
                ("rejected", quote(" ".join(left))),
                " is left over.",
            ]
            marks = {f"buffer/{state.position}": "rejected"}
        elif kind == "too-long":
            text = [
                ("rejected", show_start(_goals(state), 40)),
                f" would take at least {counted(goal.needs, 'word')}, with only {len(left)} left.",
            ]
            if state.recursions():
                text.append(" This check is what ends the left recursion.")
            named = show_start(_goals(state), 40).removesuffix(" …").split()
            marks = self._mark_leftmost("rejected", len(named))
        elif kind == "too-deep":
            text = [
                ("rejected", str(goal.symbol)),
                " lies inside itself more often than there are words left to use.",
            ]
        else:
            text = [("rejected", str(goal.symbol)), _why_no_move(goal.symbol, left)]
            if left:
                marks[f"buffer/{state.position}"] = "rejected"
        if self.out.with_questions and kind != "too-deep":
            self.out.ask(dead_end(self.grammar, state, left, kind))
        wanted = goal.symbol if goal else None
        events = ((CATEGORIES, wanted),) if isinstance(wanted, str) else ()
        self.out.step("dead", "Dead end: ", *text, marks=marks, events=events)
