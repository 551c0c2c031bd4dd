"""Prepare a trace for driving, in which the student chooses the parser's moves.

Every position from which the goal can be reached is worked out in advance, with a step for each
move out of it. So the player needs neither the algorithm nor a server.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Generic, NamedTuple, TypeVar

from parsing.support import limits
from parsing.trace.trace import Choice, Item, Phrase, Position, Role, Step

State = TypeVar("State", bound=Hashable)


class Branch(NamedTuple, Generic[State]):
    """A legal move out of a state, and what is said and shown when the student makes it."""

    label: str
    after: State
    text: Sequence[Phrase]
    adds: Mapping[str, Item]  # figures and rows, which stay until the move is taken back
    marks: Mapping[str, Role]
    lost: bool  # whether the move puts the goal out of reach
    loses: str = ""  # this and the rest are as in `Choice`
    detail: str = ""
    arc: tuple[str, ...] = ()


class Junction(NamedTuple, Generic[State]):
    """The moves out of a state; the goal has none. The other fields are as in `Position`."""

    branches: Iterable[Branch[State]] = ()
    illegal: Mapping[str, str] = {}
    situation: str = ""
    hints: Sequence[str] = ()


def explore(
    start: State,
    junction: Callable[[State], Junction[State]],
    tiles: Callable[[State], Mapping[str, Item]],
) -> list[Position]:
    """Return a position for each state that leads to the goal, with that of `start` first.

    `junction` gives the moves out of a state, and `tiles` the items of its stack and buffer.
    """
    states, numbers, positions = [start], {start: 0}, []
    for state in states:  # breadth first: the list grows as new states are reached
        limits.POSITIONS.check(len(states), "This exercise")
        here, before, choices = junction(state), tiles(state), []
        for label, after, text, adds, marks, lost, loses, detail, arc in here.branches:
            now = tiles(after)
            changes = {
                key: now.get(key) for key in {**before, **now} if before.get(key) != now.get(key)
            }
            if not lost and after not in numbers:
                numbers[after] = len(states)
                states.append(after)
            step = Step(tuple(text), "", {**changes, **adds}, marks, True, 0)
            target = None if lost else numbers[after]
            choices.append(Choice(label, step, target, loses, detail, arc))
        good = " or ".join(choice.label for choice in choices if choice.target is not None)
        hints = (*here.hints, f"Take {good}.") if good else ()
        positions.append(Position(tuple(choices), here.illegal, here.situation, hints))
    return positions
