"""The shift-reduce lesson: a step for each event of a search."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import islice
from typing import Literal

from parsing.constituency.cky.parser import CkyParses
from parsing.constituency.shift_reduce import Event, Machine, Move, Stack, backtrack, follow, greedy
from parsing.grammar.rules import Rule, Word
from parsing.lessons.shift_reduce.questions import next_move
from parsing.support import limits
from parsing.support.findings import counted, listed, quote
from parsing.trace.drawing.forest import Forest
from parsing.trace.events import grammar_events, rule_events, undo_events
from parsing.trace.finished_tree import with_finished_tree
from parsing.trace.recorder import Recorder
from parsing.trace.rule_list import RuleList
from parsing.trace.search_scene import fitted_log, search_scene
from parsing.trace.trace import Item, Phrase, Picture, Pseudocode, Role, Strip, Trace
from parsing.trace.wording import search_failure, show_end, show_start, show_words, summarise
from parsing.trees.phrase import Tree

Strategy = Literal["follow", "greedy", "backtracking"]

_MOST_RIVALS = 3  # that a sentence names
_ACCEPT = {"accept": "accept at the start symbol"}
_CODE: dict[Strategy, dict[str, str]] = {
    "follow": {
        "start": "for each node, children first:",
        "shift": "  a word: shift it",
        "reduce": "  a phrase: reduce to it",
    },
    "greedy": {
        "start": "repeat:",
        "reduce": "  if a rule matches: reduce",
        "shift": "  else if a word is left: shift",
        "dead": "  else: fail",
    },
    "backtracking": {
        "start": "try each move in turn:",
        "reduce": "  reduce by a rule",
        "shift": "  or shift the next word",
        "dead": "  if that leads nowhere:",
        "undo": "    undo it",
    },
}
_OPENING: dict[Strategy, str] = {
    "follow": "The parser makes the moves that build the faint tree.",
    "greedy": "The parser reduces whenever it can, and never looks back.",
    "backtracking": "The parser tries reducing first, and undoes any move that leads nowhere.",
}
_LEGEND: dict[Role, str] = {
    "built": "being built",
    "left": "its children",
    "best": "accepted",
    "rejected": "rejected",
}


def narrate_shift_reduce(
    parses: CkyParses, strategy: Strategy, rank: int = 1, *, with_questions: bool = False
) -> Trace:
    """Return the trace of a shift-reduce parser with this strategy.

    `rank` is the parse to follow, from 1. If there is no parse to follow, the greedy parser runs.
    """
    out, machine = Recorder(with_questions), Machine(parses.chart.grammar, parses.chart.words)
    notes = []
    if strategy == "follow" and not parses:
        strategy = "greedy"
        notes.append("There is no parse to follow, so this is the greedy parser's attempt.")
    goal = parses.best(rank)[-1].tree_with_helpers if strategy == "follow" else None
    if goal:
        search = follow(machine, goal)
    else:
        search = greedy(machine) if strategy == "greedy" else backtrack(machine)

    events: list[Event] = []
    for event in islice(search, limits.PAGE_MOVES):
        events.append(event)
        if event.kind == "accept":
            break
    narrator, tree = _Narrator(machine, strategy, out, goal, events), None
    for event in events:
        narrator.narrate(event)
    if events and events[-1].kind == "accept":
        tree = events[-1].stack.tree
    else:
        cut_short = next(search, None) is not None
        if cut_short:
            out.abridged = True
            notes.append(f"The run stops after {limits.PAGE_MOVES:,} steps.")
        out.step("dead", _failure(parses, strategy, cut_short), adds=True)

    drawing = narrator.forest.draw()
    moves = fitted_log("Moves", ("move", "stack", "buffer"), "moves", out.steps)
    trace = Trace(
        panels={
            "forest": Picture("Trees so far", drawing),
            "stack": Strip("Stack, top on the right"),
            "buffer": Strip("Buffer", "first"),
            "code": Pseudocode(_CODE[strategy] | _ACCEPT),
            "moves": moves,
            **narrator.rules.panels,
        },
        scenes=[search_scene(("forest", drawing), ("moves", moves), "stack")],
        steps=out.steps,
        legend=_LEGEND,
        summary=summarise(parses),
        notes=notes + out.notes,
        result=tree if isinstance(tree, Tree) else None,
        possible_events=grammar_events(machine.grammar),
        abridged=out.abridged,
    )
    return with_finished_tree(trace, machine.grammar)


def show_stack(stack: Stack, room: int) -> str:
    """Write the symbols at the top of a stack, in about `room` characters."""
    return show_end([str(item.symbol) for item in stack.items()], room)


def log_row(words: Sequence[str], move: Move, after: Stack) -> tuple[str, ...]:
    """Return a move's row in the log: the move, and the stack and the buffer after it."""
    name = str(move) if isinstance(move, Rule) else "shift"
    return name, show_stack(after, 12), show_start(words[after.end :], 9)


def _failure(parses: CkyParses, strategy: Strategy, cut_short: bool) -> str:
    if strategy == "greedy" and parses and not cut_short:
        return "The sentence does have a parse: an earlier choice was wrong."
    return search_failure(parses, exhausted=strategy == "backtracking" and not cut_short)


def _show_move(move: Move) -> str:
    return f"shift {quote(move.text)}" if isinstance(move, Word) else f"reduce {move}"


class _Narrator:
    def __init__(
        self,
        machine: Machine,
        strategy: Strategy,
        out: Recorder,
        goal: Tree | None,
        events: Sequence[Event],
    ) -> None:
        self.machine, self.strategy, self.words = machine, strategy, machine.words
        self.out = out
        self.tried: defaultdict[Stack, list[Move]] = defaultdict(list)
        moves = {move for event in events for move in (event.move, *event.others)}
        used = {move for move in moves if isinstance(move, Rule)}
        self.rules = RuleList(machine.grammar, self.out, spare=False, used=used)
        self.forest = Forest(self.words)
        self.stack = machine.bottom
        self.nodes: dict[Stack, int] = {}  # the forest's node for the top of each stack
        self.empties = {machine.bottom: 0}  # how many empty leaves lie at the buffer's start
        self.rows: list[str] = []  # the keys of the moves that have not been undone
        out.reveal("forest", (f"n{word}" for word in range(len(self.words))), "faint")
        if goal:
            out.reveal("forest", self.forest.category_figures(goal), "faint")
        self._fill_stack_and_buffer(self.stack)
        buffer = counted(len(self.words), "word")
        self.out.step(
            "start", f"The stack is empty, and the buffer holds {buffer}. {_OPENING[strategy]}"
        )

    def narrate(self, event: Event) -> None:
        before, self.stack = self.stack, event.stack
        self._fill_stack_and_buffer(event.stack)
        if event.kind == "accept":
            self._accept()
        elif event.move is None:
            self._dead_end(event.kind)
        elif event.kind == "undo":
            self._undo(before, event.move, event.others)
        else:
            self._move(before, event.move, event.others)

    def _fill_stack_and_buffer(self, stack: Stack) -> None:
        self.out.fill("stack", (Item((str(item.symbol),)) for item in stack.items()))
        self.out.fill("buffer", (Item((word,)) for word in self.words[stack.end :]), stack.end)

    def _mark_top(self, role: Role) -> dict[str, Role]:
        if self.stack not in self.nodes:
            return {}
        return {
            f"stack/{len(self.stack.items()) - 1}": role,
            f"forest/n{self.nodes[self.stack]}": role,
        }

    def _mark_move(self, move: Move, role: Role) -> dict[str, Role]:
        """Mark a move that is not made: its rule, or the word that waits in the buffer."""
        if isinstance(move, Word):
            return {f"buffer/{self.stack.end}": role}
        return self.rules.marks(move, role)

    def _move(self, before: Stack, move: Move, others: tuple[Move, ...]) -> None:
        """Record a shift or a reduction. `others` are the moves that were also legal."""
        stack, out = self.stack, self.out
        marks: dict[str, Role] = {}
        text: list[Phrase]
        if isinstance(move, Word):
            node, self.empties[stack] = before.end, 0
            text = ["Shift ", ("built", quote(move.text)), " from the buffer onto the stack."]
        else:
            if move.rhs:
                children = [self.nodes[item] for item in before.items()[-len(move.rhs) :]]
                node = self.forest.join(move.lhs, children)
                self.empties[stack] = self.empties[before]
                marks = {f"forest/n{child}": "left" for child in children}
            else:
                node = self.forest.empty(move.lhs, stack.end, self.empties[before])
                self.empties[stack] = self.empties[before] + 1
            out.put(f"forest/e{node}")
            marks |= {f"forest/e{node}": "built", **self.rules.marks(move)}
            text = self._reduction(move)
        self.nodes[stack] = node
        out.put(f"forest/n{node}")
        self.rows.append(out.append("moves", *log_row(self.words, move, stack)))
        # A word can always be shifted, so a shift is a rival only where some rule could use it.
        rivals = [m for m in others if isinstance(m, Rule) or self.machine.expects(before, m)]
        conflict, tried = self._conflict(move, rivals), self.tried[before]
        if out.with_questions:
            out.ask(
                next_move(
                    self.machine,
                    self.strategy,
                    before,
                    move,
                    tried,
                    essential=bool(conflict or tried),
                )
            )
        tried.append(move)
        for rival in rivals[:_MOST_RIVALS]:
            marks |= self._mark_move(rival, "rejected")
        out.step(
            "shift" if isinstance(move, Word) else "reduce",
            *text,
            *conflict,
            marks=marks | self._mark_top("built") | {self.rows[-1]: "built"},
            adds=isinstance(move, Rule),
            events=rule_events(move) if isinstance(move, Rule) else (),
        )

    def _reduction(self, rule: Rule) -> list[Phrase]:
        if not rule.rhs:
            return ["Reduce by ", ("built", str(rule)), f": push {rule.lhs} over no words."]
        words = show_words(self.words[self.stack.start : self.stack.end])
        top: Phrase = ("left", " ".join(map(str, rule.rhs)))
        return ["The stack ends in ", top, ". Reduce by ", ("built", str(rule)), f", over {words}."]

    def _conflict(self, move: Move, rivals: Sequence[Move]) -> list[Phrase]:
        """Describe the conflict between a move and its rivals, if it has any."""
        if not rivals:
            return []
        shifts = any(isinstance(one, Word) for one in (move, *rivals))
        kind = "shift-reduce" if shifts else "reduce-reduce"
        outcome = {
            "follow": "The chosen tree says not to.",
            "greedy": "A greedy parser never tries that.",
            "backtracking": "It will try that if this fails.",
        }[self.strategy]
        names = listed([_show_move(rival) for rival in rivals], _MOST_RIVALS, "or")
        return [f" A {kind} conflict: it could also ", ("rejected", names), f". {outcome}"]

    def _undo(self, undone: Stack, move: Move, untried: tuple[Move, ...]) -> None:
        node, row_key = self.nodes[undone], self.rows.pop()
        self.out.restyle(row_key, "dropped")
        figures = [f"forest/n{node}"]
        if isinstance(move, Word):
            self.out.restyle(figures[0], "faint")
        else:
            figures.append(f"forest/e{node}")
            for figure in figures:
                self.out.remove(figure)
        marks: dict[str, Role] = dict.fromkeys([*figures, row_key], "rejected")
        marks |= self._mark_move(move, "rejected")
        after: list[Phrase] = ["No other move is left here."]
        if untried:
            after = ["Next, try to ", ("built", _show_move(untried[0])), "."]
            marks |= self._mark_move(untried[0], "built")
        self.out.step(
            "undo",
            "Undo ",
            ("rejected", _show_move(move)),
            ". ",
            *after,
            marks=marks,
            events=undo_events(move),
        )

    def _accept(self) -> None:
        grammar = self.machine.grammar
        weight = grammar.show(self.stack.log_weight)
        self.out.step(
            "accept",
            "The buffer is empty and the stack holds only ",
            ("best", grammar.start),
            f": accept, after {counted(len(self.rows), 'move')}.",
            f" The tree's {grammar.weights} is {weight}." if weight else "",
            marks=self._mark_top("best"),
            adds=True,
        )

    def _dead_end(self, kind: str) -> None:
        start = self.machine.grammar.start
        opening, ending = {
            "stuck": ("the buffer is empty, and no rule reduces ", f" to {start}."),
            "hopeless": ("no sentence can start with ", "."),
            "loop": ("the parser is going in circles, and is back at ", "."),
            "known": ("the stack ", " has already failed at this word."),
        }[kind]
        self.out.step(
            "dead",
            f"Dead end: {opening}",
            ("rejected", show_stack(self.stack, 50) or "nothing"),
            ending,
            marks=self._mark_top("rejected"),
        )
