"""A projective tree as an input, and the verdict on the moves that an oracle gives for it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Self

from parsing.catalogue.lessons import view_of
from parsing.dependency.projectivity import crossings
from parsing.dependency.transitions.reachability import lost_arcs
from parsing.dependency.transitions.systems import (
    ACTIONS,
    Action,
    Configuration,
    System,
    Transition,
    apply,
    arc_of,
    initial,
    oracle,
)
from parsing.support.cache import cached_property
from parsing.support.findings import listed
from parsing.teaching.view import View
from parsing.trees.dependency import Arc, DependencyTree, arcs_of, show_arc, word_names
from parsing.trees.formats.columns import write_conllu
from parsing.verification.cases import Case, Fault, lettered_words, wrong_shape
from parsing.verification.oracles.spelling import read_moves


@dataclass(frozen=True)
class TreeCase(Case):
    heads: tuple[int, ...]
    system: System
    # From the moves of another formulation of the system to ours. None if they cannot be its.
    translate: Callable[[list[Action]], list[Action] | None] = list
    first_number: int = 1  # the number that our first move has in that formulation
    root_entry: bool = False  # whether the function's list starts with an entry for ROOT

    @property
    def words(self) -> tuple[str, ...]:
        return lettered_words(len(self.heads))

    @cached_property
    def tree(self) -> DependencyTree:
        return DependencyTree(self.words, self.heads, ("",) * len(self.heads))

    @property
    def expected(self) -> list[Action]:
        return [move.action for move, _ in oracle(self.system, self.tree)]

    @property
    def complexity(self) -> tuple[float, ...]:
        return len(self.heads), self.heads.count(0)

    def arguments(self) -> dict[str, object]:
        return {"heads": [-1, *self.heads] if self.root_entry else list(self.heads)}

    def as_python(self) -> list[str]:
        return [f"heads = {self.arguments()['heads']}  # {self._shown(arcs_of(self.heads), 12)}"]

    def view(self) -> View:
        return view_of("transitions", {"tree": write_conllu(self.tree), "system": self.system})

    def judge(self, answer: object) -> Fault | None:
        if not isinstance(answer, list | tuple):
            return wrong_shape(answer, "a list of moves")
        actions = read_moves(self.system, answer)
        if None in actions:
            at, known = actions.index(None), listed(list(ACTIONS[self.system]), conjunction="or")
            return Fault("shape", f"Move {at + 1} is {answer[at]!r}, but a move is {known}.")
        moves = [action for action in actions if action]
        translated = self.translate(moves)
        if translated is None:
            return Fault("illegal", "The moves do not start and end as the function's others do.")
        return self.replay(translated)

    def replay(self, moves: Sequence[Action]) -> Fault | None:
        """Return the first move's fault that is illegal, or after which the tree is lost."""
        now = initial(self.tree)
        for number, action in enumerate(moves, self.first_number):
            if reason := why_illegal(self.system, now, action):
                message = f"{self._before(number, action, now)} is not allowed: {reason}."
                return Fault("illegal", message)
            arc = arc_of(self.system, now, action)
            if arc and arc not in arcs_of(self.heads):
                problem = f"adds {self._shown([arc])}, which is not in the tree."
                return Fault("wrong-arc", f"{self._before(number, action, now)} {problem}")
            if lost := lost_arcs(self.system, self.tree, now, action):
                problem = f"leaves no way to add {self._shown(lost)}."
                return Fault(f"early {action}", f"{self._before(number, action, now)} {problem}")
            now = apply(self.system, now, Transition(action, arc))
        if missing := [arc for arc in arcs_of(self.heads) if arc[1] not in now.attached]:
            return Fault("unfinished", f"The moves end without adding {self._shown(missing)}.")
        return None

    def variants(self) -> Iterator[Self]:
        """Leave out a word, and give its dependents its head."""
        for gone, its_head in enumerate(self.heads, 1):
            kept = [its_head if h == gone else h for w, h in enumerate(self.heads, 1) if w != gone]
            heads = tuple(head - 1 if head > gone else head for head in kept)
            if heads and heads.count(0) <= self.heads.count(0) and not crossings(heads):
                yield replace(self, heads=heads)

    def _shown(self, arcs: list[Arc], most: int = 6) -> str:
        names = word_names(self.words)
        return listed([show_arc(names, arc) for arc in arcs], most)

    def _before(self, number: int, action: Action, now: Configuration) -> str:
        names = word_names(self.words)
        stack, buffer = (" ".join(names[word] for word in part) for part in (now.stack, now.buffer))
        return f"With the stack [{stack}] and the buffer [{buffer}], move {number} ({action})"


def why_illegal(system: System, now: Configuration, action: Action) -> str:
    """Return the reason why a move cannot be made, or "" if it can."""
    eager, top = system == "arc-eager", now.stack[-1]
    if action not in ACTIONS[system]:
        return f"{system} has no such move"
    if not now.buffer and (action == "SHIFT" or (eager and action != "REDUCE")):
        return "the buffer is empty"
    if not eager and action != "SHIFT" and len(now.stack) < 2:
        return "the stack has only ROOT"
    if action == "LEFT-ARC" and now.stack[-1 if eager else -2] == 0:
        return "ROOT cannot get a head"
    if eager and action == "LEFT-ARC" and top in now.attached:
        return "the top of the stack has a head already"
    if action == "REDUCE" and top not in now.attached:
        return "the top of the stack has no head yet" if top else "ROOT stays on the stack"
    return ""
