"""The usual mistakes of an oracle, each told by the moves that it gives."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from parsing.dependency.transitions.systems import (
    Action,
    System,
    Transition,
    apply,
    arc_of,
    initial,
)
from parsing.support.findings import Finding
from parsing.trees.dependency import Arc, arcs_of
from parsing.verification.cases import Attempt, Trial
from parsing.verification.evidence import common_fault, cured_by, explains, fails_only_if
from parsing.verification.oracles.cases import TreeCase, why_illegal
from parsing.verification.oracles.spelling import read_moves

_MESSAGES = {
    "other-system": "The other transition system: the moves build the trees in {other}, but not "
    "in {system}.",
    "swapped-arcs": "LEFT-ARC and RIGHT-ARC are swapped. LEFT-ARC makes the word on the right the "
    "head of the one on the left.",
    "no-root-arc": "No arc from ROOT: the moves add all the other arcs. Here ROOT starts on the "
    "stack, and a RIGHT-ARC must attach the root word to it.",
    "arc-hybrid": "The arc-hybrid system: the function's LEFT-ARC takes its head from the buffer. "
    "In arc-standard, both kinds of arc join the top two words of the stack.",
    "off-by-one": "Heads that are off by one: the function takes heads[0] to be ROOT's entry. The "
    "list has none, so the head of word i is heads[i - 1].",
    "early-right-arc": "An early RIGHT-ARC: a word leaves the stack when it gets its head, so it "
    "must wait until it has all its own dependents.",
    "early-reduce": "An early REDUCE: a word that has its head must stay on the stack while it "
    "still has a dependent in the buffer.",
    "missing-reduce": "A missing REDUCE: the function fails only on trees that need one. REDUCE "
    "when the front of the buffer has its head or a dependent lower down the stack.",
    "unfinished": "The moves stop too soon: they are right as far as they go. Does the loop end "
    "while there are still arcs to add?",
    "several-roots": "Several roots: the function fails only if ROOT is the head of several words.",
}
_BY_FAULT = {
    "early RIGHT-ARC": "early-right-arc",
    "early REDUCE": "early-reduce",
    "unfinished": "unfinished",
}
_SWAPPED: dict[Action, Action] = {"LEFT-ARC": "RIGHT-ARC", "RIGHT-ARC": "LEFT-ARC"}
_Fits = Callable[[TreeCase, list[Action]], bool]


def name_mistakes(trials: Sequence[Trial[TreeCase]], attempt: Attempt[TreeCase]) -> list[Finding]:
    system = trials[0].case.system
    kind = _other_algorithm(trials) or _weak_spot(trials, attempt)
    if not kind:
        return []
    return [Finding(kind, _MESSAGES[kind].format(system=system, other=_other(system)))]


def _other(system: System) -> System:
    return "arc-standard" if system == "arc-eager" else "arc-eager"


def _other_algorithm(trials: Sequence[Trial[TreeCase]]) -> str:
    models: dict[str, _Fits] = {
        "other-system": lambda case, moves: (
            not replace(case, system=_other(case.system)).replay(moves)
        ),
        "swapped-arcs": lambda case, moves: not case.replay([_SWAPPED.get(m, m) for m in moves]),
        "no-root-arc": lambda case, moves: (
            _arcs_built(case, moves, case.system) == {arc for arc in arcs_of(case.heads) if arc[0]}
        ),
        "arc-hybrid": lambda case, moves: (
            case.system == "arc-standard"
            and _arcs_built(case, moves, "arc-eager") == set(arcs_of(case.heads))
        ),
    }
    return next((kind for kind in models if explains(trials, partial(_fit, models[kind]))), "")


def _fit(model: _Fits, case: TreeCase, answer: object) -> bool:
    if not isinstance(answer, list | tuple):
        return False
    actions = read_moves(case.system, answer)
    return None not in actions and model(case, [action for action in actions if action])


def _arcs_built(case: TreeCase, moves: list[Action], left_arcs: System) -> set[Arc] | None:
    """Return the arcs that legal moves add, if LEFT-ARC works as it does in the given system."""
    now, arcs = initial(case.tree), set()
    for action in moves:
        system = left_arcs if action == "LEFT-ARC" else case.system
        if why_illegal(system, now, action):
            return None
        if arc := arc_of(system, now, action):
            arcs.add(arc)
        now = apply(system, now, Transition(action, arc))
    return arcs


def _weak_spot(trials: Sequence[Trial[TreeCase]], attempt: Attempt[TreeCase]) -> str:
    """Return what the failures have in common, if anything."""
    if cured_by(trials, attempt, lambda case: replace(case, root_entry=True)):
        return "off-by-one"
    if fails_only_if(trials, lambda case: case.heads.count(0) > 1):
        return "several-roots"
    eager, kind = trials[0].case.system == "arc-eager", _BY_FAULT.get(common_fault(trials), "")
    if kind and not (eager and kind == "early-right-arc"):
        return kind
    if eager:
        return "missing-reduce" if _fails_just_if(trials, _needs_reduce) else ""
    # An oracle that attaches a word too early often goes on to raise an error.
    return "early-right-arc" if _fails_just_if(trials, _must_wait) else ""


def _fails_just_if(trials: Sequence[Trial[TreeCase]], test: Callable[[TreeCase], bool]) -> bool:
    fails_always = all(trial.fault for trial in trials if test(trial.case))
    return fails_always and fails_only_if(trials, test)


def _needs_reduce(case: TreeCase) -> bool:
    return "REDUCE" in case.expected


def _must_wait(case: TreeCase) -> bool:
    """Tell whether a word with its head on the left has a dependent on the right."""
    return any(case.heads[head - 1] < head < word for head, word in arcs_of(case.heads) if head)
