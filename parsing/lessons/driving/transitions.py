"""Drive arc-standard or arc-eager towards a given tree."""

from dataclasses import replace
from functools import partial

from parsing.dependency.transitions import (
    ACTIONS,
    Action,
    Configuration,
    System,
    Transition,
    apply,
    arc_of,
    initial,
    lost_arcs,
    obstacles,
)
from parsing.findings import InputError
from parsing.lessons.driving.graph import Branch, Junction, explore
from parsing.lessons.driving.reasons import move_hints, why_illegal, why_lost
from parsing.lessons.trace import Drive, Item, Phrase, Pseudocode, Role, Trace
from parsing.lessons.transitions import effect, log_row, narrate_transitions
from parsing.trees.dependency import DependencyTree, word_names

_MOVES: dict[System, dict[str, str]] = {
    "arc-standard": {
        "start": "with a, b the top two words of the stack:",
        "SHIFT": "  SHIFT: push the next word",
        "LEFT-ARC": "  LEFT-ARC: add b → a, drop a",
        "RIGHT-ARC": "  RIGHT-ARC: add a → b, drop b",
    },
    "arc-eager": {
        "start": "with a the stack's top, b the buffer's front:",
        "SHIFT": "  SHIFT: push b",
        "LEFT-ARC": "  LEFT-ARC: add b → a, pop a",
        "RIGHT-ARC": "  RIGHT-ARC: add a → b, push b",
        "REDUCE": "  REDUCE: pop a, if it has a head",
    },
}


def drive_transitions(system: System, tree: DependencyTree) -> Trace:
    if findings := obstacles(system, tree):
        raise InputError(f"There is no way to drive. {findings[0].message}")
    watched, names = narrate_transitions(system, tree), word_names(tree.words)

    def tiles(now: Configuration) -> dict[str, Item]:
        stack = {f"stack/{place}": Item((names[word],)) for place, word in enumerate(now.stack)}
        return stack | {f"buffer/{word}": Item((names[word],)) for word in now.buffer}

    positions = explore(initial(tree), partial(_junction, system, tree), tiles)
    opening = watched.steps[0]._replace(text=("Build the faint tree, one move at a time.",))
    return replace(
        watched,
        panels={**watched.panels, "code": Pseudocode(_MOVES[system])},
        steps=[opening],
        legend={"built": "new arc", "rejected": "lost arc"},
        drive=Drive(dict.fromkeys(ACTIONS[system], ""), positions),
    )


def _junction(system: System, tree: DependencyTree, now: Configuration) -> Junction[Configuration]:
    if len(now.attached) == len(tree.words):
        return Junction()
    illegal = {a: why for a in ACTIONS[system] if (why := why_illegal(system, tree, now, a))}
    return Junction(
        [_branch(system, tree, now, action) for action in ACTIONS[system] if action not in illegal],
        {str(action): why for action, why in illegal.items()},
        hints=move_hints(system, tree, now),
    )


def _branch(
    system: System, tree: DependencyTree, now: Configuration, action: Action
) -> Branch[Configuration]:
    names, move = word_names(tree.words), Transition(action, arc_of(system, now, action))
    after, lost = apply(system, now, move), lost_arcs(system, tree, now, action)
    # Each word is pushed once and popped at most once, and every move does one or the other.
    row = f"moves/{2 * (len(tree.words) - len(now.buffer)) - len(now.stack) + 1}"
    adds = {row: Item(log_row(names, action if lost else move.name(tree), after))}
    marks: dict[str, Role] = {row: "rejected" if lost else "built"}
    marks |= {f"arcs/a{dependent}": "rejected" for _, dependent in lost}
    text: list[Phrase] = [("built", move.name(tree)), effect(system, names, now, move)]
    if lost:
        text = [why_lost(system, tree, now, action)]
    elif move.arc:
        adds[f"arcs/a{move.arc[1]}"], marks[f"arcs/a{move.arc[1]}"] = Item(), "built"
    return Branch(action, after, text, adds, marks, bool(lost))
