"""Explain a move: what it does, why it is illegal, or why it loses an arc of the tree."""

from parsing.dependency.transitions.reachability import Goal, lost_arcs, out_of_reach
from parsing.dependency.transitions.systems import (
    Action,
    Configuration,
    System,
    Transition,
    apply,
    arc_of,
    in_focus,
)
from parsing.lessons.transitions.books import in_book
from parsing.lessons.transitions.display import quoted
from parsing.support.findings import listed
from parsing.trees.dependency import Arc, DependencyTree, show_arc, word_names


def effect(system: System, tree: DependencyTree, before: Configuration, move: Transition) -> str:
    """Say what a move is about to do, in words that follow its name."""
    if move.action == "SHIFT":
        return f" moves {quoted(tree, before.buffer[0])} onto the stack."
    if move.action == "SWAP":
        second, top = (quoted(tree, word) for word in before.stack[-2:])
        return f" puts {second} back into the buffer, so that it follows {top}."
    if move.arc is None:
        return f" pops {quoted(tree, before.stack[-1])}, which already has its head."
    dependent = quoted(tree, move.arc[1])
    if system == "arc-eager" and move.action == "RIGHT-ARC":
        return f" adds the arc and pushes {dependent}, which may still take dependents."
    return f" adds the arc and takes {dependent} off the stack."


def why_illegal(
    system: System, tree: DependencyTree, now: Configuration, action: Action, book: str
) -> str:
    """Say why a move is illegal, or return "" if it is legal."""
    top, eager, name = now.stack[-1], system == "arc-eager", in_book(book, action)
    if not now.buffer and (action == "SHIFT" or (eager and action != "REDUCE")):
        return f"{name} needs a word in the buffer, which is empty."
    if not eager and action != "SHIFT" and len(now.stack) < 2:
        return f"{name} needs two words on the stack, and only ROOT is there."
    if action == "LEFT-ARC" and (top if eager else now.stack[-2]) == 0:
        return f"{name} would give ROOT a head."
    if action == "SWAP" and now.stack[-2] == 0:
        return "SWAP would put ROOT into the buffer."
    if action == "SWAP" and now.stack[-2] > top:
        return (
            f"SWAP needs its words in the order of the sentence, and {quoted(tree, top)} and "
            f"{quoted(tree, now.stack[-2])} have been swapped already."
        )
    if eager and action == "LEFT-ARC" and top in now.attached:
        return f"{name} would give {quoted(tree, top)} a second head."
    if action == "REDUCE" and top not in now.attached:
        return f"REDUCE needs a word with a head, and {quoted(tree, top)} has none."
    return ""


def arcs_lost_by(
    system: System,
    tree: DependencyTree,
    now: Configuration,
    action: Action,
    goal: Goal | None,
    book: str,
) -> tuple[list[Arc], str]:
    """Return the arcs that a legal move puts out of reach, and a sentence that says why.

    Only the swap system needs a `goal`, with which to search for arcs that are lost later.
    """
    if lost := lost_arcs(system, tree, now, action):
        cause = _why_lost_at_once(system, tree, now, action, lost)
    else:
        after = apply(system, now, Transition(action, arc_of(system, now, action)))
        lost = out_of_reach(goal, after) if goal else []
        if not goal or not lost:
            return [], ""
        cause = _why_unreachable(goal, after, lost)
    names = word_names(tree.words)
    arcs = listed([show_arc(names, arc) for arc in lost], 3)
    return lost, f"{in_book(book, action)} loses {arcs}: {cause}."


def _why_unreachable(goal: Goal, now: Configuration, lost: list[Arc]) -> str:
    """Say why no moves of the swap system can bring the words of a lost arc together."""
    head, dependent = (quoted(goal.tree, word) for word in lost[0])
    words = (*now.stack, *now.buffer)
    first, last = sorted(map(words.index, lost[0]))
    staying = set()  # the words that can never leave the stack
    for _, word in lost:
        while word:
            staying.add(word)
            word = goal.tree.heads[word - 1]
    # SWAP moves no word past one that it has passed already.
    if wedged := [w for w in words[first:last] if w in staying and words[first] > w > words[last]]:
        return (
            f"{quoted(goal.tree, wedged[0])} is caught between {head} and {dependent}, "
            "and SWAP cannot turn a pair back"
        )
    limited = " with the SWAPs allowed here," if goal.spare is not None else ""
    return (
        f"from here,{limited} {head} and {dependent} cannot meet on top of the stack "
        "without costing another arc"
    )


def _why_lost_at_once(
    system: System, tree: DependencyTree, now: Configuration, action: Action, lost: list[Arc]
) -> str:
    arc = arc_of(system, now, action)
    if arc and tree.heads[arc[1] - 1] != arc[0]:
        because = ", since the arc points the other way" if arc[::-1] in lost else ""
        return f"{quoted(tree, arc[1])} gets the wrong head{because}"
    if system == "arc-eager" and action in ("SHIFT", "RIGHT-ARC"):
        return f"{quoted(tree, now.buffer[0])} can no longer meet the words under it on the stack"
    if action == "SHIFT":
        return (
            f"{quoted(tree, now.stack[-1])} is buried, "
            "with no dependent to come that would uncover it"
        )
    return f"{quoted(tree, arc[1] if arc else now.stack[-1])} leaves the stack too early"


def move_hints(system: System, tree: DependencyTree, now: Configuration) -> list[str]:
    """Return the questions that lead a student to a good move."""
    pair = in_focus(system, now)
    if len(pair) < 2:
        return ["An arc needs two words."]
    then = (
        "If so, does its dependent have all its own dependents yet?"
        if system != "arc-eager"
        else f"If not, is {quoted(tree, pair[1])} linked to a word further down the stack?"
    )
    both = f"{quoted(tree, pair[0])} and {quoted(tree, pair[1])}"
    order = [f"If no arc can be added, are {both} in projective order?"] if system == "swap" else []
    return [f"Does a faint arc link {both}?", then, *order]
