"""The transition systems by exhaustive search. A state is (stack, next word, arcs)."""

from functools import cache

START = ((0,), 1, frozenset())


def successors(system, state, n):
    stack, front, arcs = state
    headed, found = {dependent for _, dependent in arcs}, {}
    if front <= n:
        found["SHIFT"] = ((*stack, front), front + 1, arcs)
    if system == "arc-standard" and len(stack) > 1:
        *rest, a, b = stack
        found["RIGHT-ARC"] = ((*rest, a), front, arcs | {(a, b)})
        if a:
            found["LEFT-ARC"] = ((*rest, b), front, arcs | {(b, a)})
    if system == "arc-eager":
        top = stack[-1]
        if top in headed:
            found["REDUCE"] = (stack[:-1], front, arcs)
        if front <= n:
            found["RIGHT-ARC"] = ((*stack, front), front + 1, arcs | {(top, front)})
            if top and top not in headed:
                found["LEFT-ARC"] = (stack[:-1], front, arcs | {(front, top)})
    return found


@cache
def outcomes(system, state, n):
    """Every set of arcs that some moves lead to."""
    later = (outcomes(system, after, n) for after in successors(system, state, n).values())
    return frozenset({state[2]}).union(*later)
