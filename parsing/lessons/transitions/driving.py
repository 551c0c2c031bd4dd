"""Let a student choose the moves of arc-standard, arc-eager or swap towards a given tree."""

from dataclasses import replace
from functools import partial
from itertools import combinations
from math import comb

from parsing.dependency.transitions.reachability import Goal, exceeds_swap_limit, widest_goal
from parsing.dependency.transitions.systems import (
    ACTIONS,
    Action,
    Configuration,
    System,
    Transition,
    apply,
    arc_of,
    in_focus,
    initial,
    obstacles,
)
from parsing.lessons.transitions.books import OWN_BOOK, Rows, in_book, move_name
from parsing.lessons.transitions.display import (
    label_of,
    pair_marks,
    quoted,
    tiles,
)
from parsing.lessons.transitions.narrator import narrate_transitions
from parsing.lessons.transitions.panels import pseudocode
from parsing.lessons.transitions.reasons import arcs_lost_by, move_hints, why_illegal
from parsing.support.findings import InputError, counted
from parsing.trace.driving import Branch, Junction, explore
from parsing.trace.trace import Drive, Item, Phrase, Role, Trace
from parsing.trees.dependency import DependencyTree, show_arc, word_names

_LEGEND: dict[Role, str] = {
    "built": "last move, and the arc it added",
    "left": "left word",
    "right": "right word",
    "rejected": "lost arc",
}
_STANDARD_MOVES = {
    "start": "a, b = the stack's top two words",
    "SHIFT": "SHIFT: push the next word",
    "LEFT-ARC": "LEFT-ARC: add b → a, drop a",
    "RIGHT-ARC": "RIGHT-ARC: add a → b, drop b",
}
_MOVES: dict[System, dict[str, str]] = {
    "arc-standard": _STANDARD_MOVES,
    "arc-eager": {
        "start": "a = stack's top, b = buffer's front",
        "SHIFT": "SHIFT: push b",
        "LEFT-ARC": "LEFT-ARC: add b → a, pop a",
        "RIGHT-ARC": "RIGHT-ARC: add a → b, push b",
        "REDUCE": "REDUCE: pop a, if it has a head",
    },
    "swap": _STANDARD_MOVES | {"SWAP": "SWAP: put a back into the buffer"},
}


def drive_transitions(
    system: System, tree: DependencyTree, book: str = OWN_BOOK, *, may_go_on: bool = False
) -> Trace:
    """Return a trace with every configuration that a student can reach, and its moves.

    The student acts on the configuration in view. It has the table's last row, without a move yet.
    With `may_go_on`, arc-eager may empty its stack in either book once the tree is built.
    """
    if findings := obstacles(system, tree):
        raise InputError(f"There is no way to drive. {findings[0].message}")
    goal = widest_goal(tree) if system == "swap" else None
    if system == "swap" and not goal:
        predicted = narrate_transitions(system, tree, with_questions=True, book=book)
        note = "This tree has too many positions to drive through, so predict the oracle's moves."
        return replace(predicted, notes=[note, *predicted.notes])
    watched, names = narrate_transitions(system, tree, book=book), word_names(tree.words)
    rows, start = Rows(book, names), initial(tree)
    moves = _Moves(system, tree, goal, rows, may_go_on)
    positions = explore(start, moves.junction, partial(tiles, names))
    first_row = Item(rows.waiting(moves.step_number(0), start, "?"))
    opening = watched.steps[0]._replace(
        text=("Build the faint tree, one move at a time.",),
        changes={**watched.steps[0].changes, "moves/0": first_row},
        marks=pair_marks(names, start, in_focus(system, start)),
    )
    return replace(
        watched,
        panels={**watched.panels, "code": pseudocode(book, _MOVES[system])},
        steps=[opening],
        legend=_LEGEND,
        summary=watched.summary.partition(",")[0],  # the student's moves may be more or fewer
        notes=[f"This sentence is too long to allow every SWAP. {_swap_limit(goal)}"]
        if goal and goal.spare is not None
        else [],
        drive=Drive({in_book(book, action): "" for action in ACTIONS[system]}, positions),
    )


def _swap_limit(goal: Goal) -> str:
    if not goal.spare:
        return "Here SWAP may only put two words into projective order."
    return f"Here SWAP may have at most {counted(goal.spare, 'pair')} out of projective order."


class _Moves:
    """Works out what is said and shown for each move that a student might make."""

    def __init__(
        self, system: System, tree: DependencyTree, goal: Goal | None, rows: Rows, may_go_on: bool
    ) -> None:
        self.system, self.tree, self.goal, self.may_go_on = system, tree, goal, may_go_on
        self.rows, self.book, self.names = rows, rows.book, rows.names

    def junction(self, now: Configuration) -> Junction[Configuration]:
        """Sort the moves from a configuration into the legal and the illegal ones."""
        if self.is_finished(now) and not (self.may_go_on and len(now.stack) > 1):
            return Junction()
        branches, illegal = [], {}
        for action in ACTIONS[self.system]:
            if why := self.refusal(now, action):
                illegal[in_book(self.book, action)] = why
            else:
                branches.append(self.branch(now, action))
        return Junction(branches, illegal, hints=move_hints(self.system, self.tree, now))

    def is_finished(self, now: Configuration) -> bool:
        """Jurafsky and Martin's arc-eager is done only when it has also emptied its stack."""
        is_cleared = len(now.stack) == 1 or self.book != "jm"
        return len(now.attached) == len(self.tree.words) and is_cleared

    def refusal(self, now: Configuration, action: Action) -> str:
        """Say why a move may not be made, or return "" if it may."""
        if why := why_illegal(self.system, self.tree, now, action, self.book):
            return why
        if self.goal and action == "SWAP" and exceeds_swap_limit(self.goal, now):
            second, top = (quoted(self.tree, word) for word in now.stack[-2:])
            return f"{second} and {top} are in projective order already. {_swap_limit(self.goal)}"
        return ""

    def branch(self, now: Configuration, action: Action) -> Branch[Configuration]:
        """Work out the step that a legal move makes."""
        move = Transition(action, arc_of(self.system, now, action))
        after, button = apply(self.system, now, move), in_book(self.book, action)
        lost, why = arcs_lost_by(self.system, self.tree, now, action, self.goal, self.book)
        slot, next_slot = (_log_slot(self.system, len(self.tree.words), c) for c in (now, after))
        label = "" if lost else label_of(self.tree, move)
        remark = "Stuck" if lost else "Done" if self.is_finished(after) else "?"
        row = f"moves/{slot}"
        adds = {
            row: Item(self.rows.moving(self.step_number(slot), now, move, label)),
            f"moves/{next_slot}": Item(
                self.rows.waiting(self.step_number(next_slot), after, remark)
            ),
        }
        arc = tuple(self.names[word] for word in move.arc or ())
        detail = self.names[now.buffer[0]] if action == "SHIFT" else label_of(self.tree, move)
        if lost:
            keys = [row, *(f"arcs/a{dependent}" for _, dependent in lost)]
            rejected: dict[str, Role] = dict.fromkeys(keys, "rejected")
            return Branch(button, after, [why], adds, rejected, True, keys[1], detail, arc)

        text: list[Phrase] = [("built", move_name(self.book, action, label)), self.done(now, move)]
        marks: dict[str, Role] = {}
        if move.arc:
            adds[f"arcs/a{move.arc[1]}"] = Item()
            marks[f"arcs/a{move.arc[1]}"] = "built"
        if len(pair := in_focus(self.system, after)) == 2:
            left, right = (quoted(self.tree, word) for word in pair)
            text += [" Now look at ", ("left", left), " and ", ("right", right), "."]
            marks |= pair_marks(self.names, after, pair)
        return Branch(button, after, text, adds, marks, lost=False, detail=detail, arc=arc)

    def step_number(self, slot: int) -> int | None:
        """Return a row's number. With SWAP it has none, as ways of many lengths can lead to it."""
        return None if self.system == "swap" else slot

    def done(self, before: Configuration, move: Transition) -> str:
        """Say what a move has done, in words that follow its name."""
        if move.arc:
            return f" added {show_arc(self.names, move.arc)}."
        if move.action == "SHIFT":
            return f" moved {quoted(self.tree, before.buffer[0])} onto the stack."
        if move.action == "SWAP":
            return f" put {quoted(self.tree, before.stack[-2])} back into the buffer."
        return f" popped {quoted(self.tree, before.stack[-1])}."


def _log_slot(system: System, length: int, now: Configuration) -> int:
    """Return a slot of the log that grows with every move, whichever moves led here."""
    # Each word is pushed once and popped at most once, and every move does one or the other.
    moves = 2 * (length - len(now.buffer)) - len(now.stack) + 1
    if system != "swap":
        return moves
    # SWAP undoes a push, but leaves one pair fewer in the order of the sentence.
    in_order = sum(a < b for a, b in combinations((*now.stack[1:], *now.buffer), 2))
    return moves + 2 * (comb(length, 2) - in_order)
