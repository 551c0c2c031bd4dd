"""The transition systems by exhaustive search. A state is (stack, buffer, arcs)."""

from functools import cache


def start(n):
    return (0,), tuple(range(1, n + 1)), frozenset()


def successors(system, state):
    stack, buffer, arcs = state
    headed, found = {dependent for _, dependent in arcs}, {}
    if buffer:
        found["SHIFT"] = ((*stack, buffer[0]), buffer[1:], arcs)
    if system != "arc-eager" and len(stack) > 1:
        *rest, a, b = stack
        found["RIGHT-ARC"] = ((*rest, a), buffer, arcs | {(a, b)})
        if a:
            found["LEFT-ARC"] = ((*rest, b), buffer, arcs | {(b, a)})
        if system == "swap" and 0 < a < b:
            found["SWAP"] = ((*rest, b), (a, *buffer), arcs)
    if system == "arc-eager":
        top = stack[-1]
        if top in headed:
            found["REDUCE"] = (stack[:-1], buffer, arcs)
        if buffer:
            front = buffer[0]
            found["RIGHT-ARC"] = ((*stack, front), buffer[1:], arcs | {(top, front)})
            if top and top not in headed:
                found["LEFT-ARC"] = (stack[:-1], buffer, arcs | {(front, top)})
    return found


@cache
def outcomes(system, state):
    """Every set of arcs that some moves lead to."""
    later = (outcomes(system, after) for after in successors(system, state).values())
    return frozenset({state[2]}).union(*later)


@cache
def outcomes_within(system, state, gold):
    """Those outcomes that have no wrong arc. Unlike all of them, they are few even with swap."""
    onward = (after for after in successors(system, state).values() if after[2] <= gold)
    later = (outcomes_within(system, after, gold) for after in onward)
    return frozenset({state[2]}).union(*later) if state[2] <= gold else frozenset()
