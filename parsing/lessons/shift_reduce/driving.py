"""The shift-reduce lesson in which the student makes the moves, towards a parse."""

from dataclasses import dataclass, field, replace

from parsing.constituency.cky.parser import CkyParses
from parsing.constituency.shift_reduce import Machine, Move, Stack, follow
from parsing.debugging.diagnosis import diagnose, first_cause
from parsing.grammar.rules import Rule, Word
from parsing.lessons.shift_reduce.narrator import log_row, narrate_shift_reduce, show_stack
from parsing.lessons.shift_reduce.questions import move_label
from parsing.support import limits
from parsing.support.findings import InputError, listed, quote
from parsing.trace.drawing.forest import Forest
from parsing.trace.driving import Branch, Junction, explore
from parsing.trace.recorder import Recorder
from parsing.trace.rule_list import RuleList
from parsing.trace.trace import Drive, Item, Phrase, Picture, Pseudocode, Role, Trace
from parsing.trace.wording import show_words
from parsing.trees.phrase import Tree

_MOST_LISTED = 60  # rules offered as moves; a longer grammar offers only those that are ever legal
_CODE = {
    "shift": "shift: push the next word",
    "reduce": "reduce: replace a rule's right side by its left side",
}


@dataclass(eq=False)
class _State:
    """The parser after some moves, and the moves from there that still lead to a goal.

    A parse has exactly one sequence of moves, so the states form a trie.
    """

    stack: Stack
    nodes: tuple[int, ...]  # the forest's node for each item on the stack
    depth: int = 0  # how many moves have been made
    empties: int = 0  # how many empty leaves lie at the buffer's start
    good_moves: dict[Move, "_State"] = field(default_factory=dict)


def drive_shift_reduce(parses: CkyParses, rank: int | None) -> Trace:
    """Return a trace to be driven to the parse with this rank, or without one, to any parse."""
    if not parses:
        raise InputError(f"There is no parse to drive to. {first_cause(diagnose(parses.chart))}")
    notes = []
    if rank is None:
        size = sum(1 for _ in parses.best()[0].tree_with_helpers.bottom_up())
        if parses.count * size > limits.POSITIONS.most:
            rank = 1
            notes.append("The parses are too many to accept them all, so the goal is the first.")
    goals = parses.best(rank)[-1:] if rank else parses.best(int(parses.count))
    routes = _Routes(parses, [goal.tree_with_helpers for goal in goals], chosen=rank is not None)
    positions = explore(routes.start, routes.junction, routes.tiles)

    watched = narrate_shift_reduce(parses, "follow", rank or 1)
    goal = "the faint tree" if rank else f"one {parses.chart.grammar.start} over all the words"
    opening = watched.steps[0]._replace(text=(f"Build {goal}, one move at a time.",), line="")
    if rank:
        figures = routes.forest.category_figures(goals[0].tree_with_helpers)
        faint = {f"forest/{figure}": Item((), "faint") for figure in figures}
        opening = opening._replace(changes={**opening.changes, **faint})
    rules = parses.chart.grammar.usable_rules
    moves = {"shift": "It needs a word in the buffer."} | {
        move_label(rule): f"It needs {' then '.join(map(str, rule.rhs))} on top of the stack."
        for rule in (rules if len(rules) <= _MOST_LISTED else routes.legal_rules)
    }
    return replace(
        watched,
        panels={
            **watched.panels,
            "forest": Picture("Trees so far", routes.forest.draw()),
            "code": Pseudocode(_CODE),
        },
        steps=[opening],
        legend={"built": "being built", "rejected": "wrong move"},
        notes=notes,
        drive=Drive(moves, positions),
    )


class _Routes:
    """The sequences of moves that build the goal trees, which are given best first."""

    def __init__(self, parses: CkyParses, goals: list[Tree], *, chosen: bool) -> None:
        self.machine = Machine(parses.chart.grammar, parses.chart.words)
        self.words, self.chosen = self.machine.words, chosen
        self.forest = Forest(self.words)
        self.empty_rules = [rule for rule in self.machine.grammar.usable_rules if not rule.rhs]
        # The rows themselves come with the opening step. This is only asked for their marks.
        self.rules = RuleList(self.machine.grammar, Recorder())
        self.legal_rules: dict[Rule, None] = {}
        self.start = _State(self.machine.bottom, ())
        for tree in goals:
            state = self.start
            for event in follow(self.machine, tree):
                if move := event.move:
                    if move not in state.good_moves:
                        state.good_moves[move] = self._after(state, move)
                    state = state.good_moves[move]

    def _after(self, state: _State, move: Move) -> _State:
        stack, nodes, empties = self.machine.apply(state.stack, move), state.nodes, state.empties
        if isinstance(move, Word):
            nodes, empties = (*nodes, stack.start), 0
        elif size := len(move.rhs):
            nodes = (*nodes[:-size], self.forest.join(move.lhs, nodes[-size:]))
        else:
            nodes, empties = (*nodes, self.forest.empty(move.lhs, stack.end, empties)), empties + 1
        return _State(stack, nodes, state.depth + 1, empties)

    def tiles(self, state: _State) -> dict[str, Item]:
        """Return the items of a state's stack and buffer, by their keys."""
        stack = enumerate(state.stack.items())
        buffer = range(state.stack.end, len(self.words))
        return {f"stack/{index}": Item((str(item.symbol),)) for index, item in stack} | {
            f"buffer/{index}": Item((self.words[index],)) for index in buffer
        }

    def junction(self, state: _State) -> Junction[_State]:
        """Return the legal moves out of a state, with hints."""
        if not state.good_moves:
            return Junction()
        legal = list(dict.fromkeys([*self.machine.moves(state.stack), *self.empty_rules]))
        self.legal_rules |= {move: None for move in legal if isinstance(move, Rule)}
        symbols = show_stack(state.stack, 40)
        matching = [str(move) for move in legal if isinstance(move, Rule)]
        return Junction(
            [self._branch(state, move) for move in legal],
            {} if state.stack.end < len(self.words) else {"shift": "The buffer is empty."},
            f"The stack ends in {symbols}." if symbols else "The stack is empty.",
            [
                "Does a phrase of the finished tree end exactly here? If so reduce, or else shift.",
                f"What matches here is {listed(matching, 4) or 'no rule'}.",
            ],
        )

    def _branch(self, state: _State, move: Move) -> Branch[_State]:
        lost = move not in state.good_moves
        after = self._after(state, move) if lost else state.good_moves[move]
        node, row = after.nodes[-1], f"moves/{state.depth}"
        role: Role = "rejected" if lost else "built"
        text: list[Phrase]
        if isinstance(move, Word):
            figures, text = [f"forest/n{node}"], ["Shift ", (role, quote(move.text)), "."]
        else:
            figures = [f"forest/n{node}", f"forest/e{node}"]
            text = ["Reduce by ", (role, str(move)), f", over {self._covered(after.stack)}."]
        loses = ""
        if lost:
            why, loses = self._explain_loss(state)
            text.append(why)
        adds = dict.fromkeys(figures, Item()) | {row: Item(log_row(self.words, move, after.stack))}
        marks = dict.fromkeys([*figures, row, f"stack/{len(after.nodes) - 1}"], role)
        marks |= self.rules.marks(move, role)
        word = move.text if isinstance(move, Word) else ""
        return Branch(move_label(move), after, text, adds, marks, lost, loses, word)

    def _covered(self, stack: Stack) -> str:
        return show_words(self.words[stack.start : stack.end])

    def _explain_loss(self, state: _State) -> tuple[str, str]:
        """Name the phrase that a wrong move loses, and give the key of its figure.

        It is the next phrase to use the top of the stack.
        """
        move, built = _best_move(state)
        needed = "came first" if isinstance(move, Rule) else "needed the stack as it was"
        if isinstance(move, Word):
            # Go on to the reduction that takes in the present top of the stack.
            height = max(1, len(state.nodes))
            while not (isinstance(move, Rule) and move.rhs and len(built.nodes) <= height):
                move, built = _best_move(built)
        goal = "The faint tree is out of reach" if self.chosen else "No parse goes on from here"
        why = f" {goal}. You lost {move.lhs} over {self._covered(built.stack)}: {move} {needed}."
        return why, f"forest/n{built.nodes[-1]}"


def _best_move(state: _State) -> tuple[Move, _State]:
    """Return the move towards the best parse that is still in reach, and the state after it."""
    return next(iter(state.good_moves.items()))
