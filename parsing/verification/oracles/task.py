"""The trees that an oracle is tried on, and the formulations of a system that it may follow."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random

from parsing.dependency.transitions.systems import Action, System
from parsing.verification.cases import Convention, Task
from parsing.verification.oracles.cases import TreeCase
from parsing.verification.oracles.mistakes import name_mistakes

_COUNTS = {1: 1, 2: 3, 3: 12, 4: 55, 5: 273, 6: 60, 7: 40, 8: 30, 12: 20, 20: 10, 40: 4}
_ALL_TREES = 5  # up to this many words, every tree is tried


def _without_first_shift(moves: list[Action]) -> list[Action] | None:
    return moves[1:] if moves[:1] == ["SHIFT"] else None


def _with_last_shift_first(moves: list[Action]) -> list[Action] | None:
    # The front of its buffer is the top of our stack, so it is always one SHIFT behind.
    return ["SHIFT", *moves[:-1]] if moves[-1:] == ["SHIFT"] else None


_ROOT_IN_BUFFER = Convention[TreeCase](
    "The function starts with ROOT in the buffer, and shifts it first. Parsewalk starts with ROOT "
    "on the stack, so its moves lack that SHIFT.",
    lambda case: replace(case, translate=_without_first_shift, first_number=2),
)
_ARCS_TO_BUFFER = Convention[TreeCase](
    "The function's arcs join the top of the stack and the front of the buffer, and RIGHT-ARC puts "
    "the head back in the buffer. Parsewalk joins the top two words of the stack, so it has the "
    "last SHIFT first.",
    lambda case: replace(case, translate=_with_last_shift_first, first_number=0),
)


def oracle_task(system: System, *, single_root: bool) -> Task[TreeCase]:
    def draw(random: Random, n: int, count: int) -> list[TreeCase]:
        if n <= _ALL_TREES:
            trees = [
                heads for heads in _all_heads(0, 1, n) if heads.count(0) == 1 or not single_root
            ]
        else:
            trees = [_random_heads(random, 0, 1, n, single_root) for _ in range(count)]
        return [TreeCase(heads, system) for heads in trees]

    if system == "arc-eager":
        return Task(_COUNTS, draw, name_mistakes, (_ROOT_IN_BUFFER,))
    return Task(_COUNTS, draw, name_mistakes, (_ROOT_IN_BUFFER, _ARCS_TO_BUFFER))


def _all_heads(head: int, first: int, last: int) -> Iterator[tuple[int, ...]]:
    """Yield each way to make the words from first to last into subtrees of a head."""
    if first > last:
        yield ()
    for end in range(first, last + 1):  # of the first subtree
        for top in range(first, end + 1):
            for left in _all_heads(top, first, top - 1):
                for right in _all_heads(top, top + 1, end):
                    for rest in _all_heads(head, end + 1, last):
                        yield (*left, head, *right, *rest)


def _random_heads(
    random: Random, head: int, first: int, last: int, one_subtree: bool = False
) -> tuple[int, ...]:
    """Draw one of the ways that `_all_heads` yields."""
    if first > last:
        return ()
    end = last if one_subtree else random.choice((first, last, random.randint(first, last)))
    top = random.choice((first, end, random.randint(first, end)))
    return (
        *_random_heads(random, top, first, top - 1),
        head,
        *_random_heads(random, top, top + 1, end),
        *_random_heads(random, head, end + 1, last),
    )
