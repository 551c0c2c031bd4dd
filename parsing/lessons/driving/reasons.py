"""Why a move is illegal, or loses the goal, and hints at a good one."""

from parsing.constituency.shift_reduce import Move
from parsing.dependency.transitions import Action, Configuration, System, arc_of, lost_arcs
from parsing.findings import listed, quote
from parsing.grammar.rules import Word
from parsing.trees.dependency import ROOT, DependencyTree, show_arc, word_names


def move_label(move: Move) -> str:
    return "shift" if isinstance(move, Word) else f"reduce {move}"


def said(tree: DependencyTree, word: int) -> str:
    return quote(word_names(tree.words)[word]) if word else ROOT


def why_illegal(system: System, tree: DependencyTree, now: Configuration, action: Action) -> str:
    """Empty for a legal move."""
    top, eager = now.stack[-1], system == "arc-eager"
    if not now.buffer and (action == "SHIFT" or (eager and action != "REDUCE")):
        return f"{action} needs a word in the buffer, which is empty."
    if not eager and action != "SHIFT" and len(now.stack) < 2:
        return f"{action} needs two words on the stack, and only ROOT is there."
    if action == "LEFT-ARC" and (top if eager else now.stack[-2]) == 0:
        return "LEFT-ARC would give ROOT a head."
    if eager and action == "LEFT-ARC" and top in now.attached:
        return f"LEFT-ARC would give {said(tree, top)} a second head."
    if action == "REDUCE" and top not in now.attached:
        return f"REDUCE needs a word with a head, and {said(tree, top)} has none."
    return ""


def why_lost(system: System, tree: DependencyTree, now: Configuration, action: Action) -> str:
    """Empty for a legal move after which the tree can still be built."""
    if not (lost := lost_arcs(system, tree, now, action)):
        return ""
    arc = arc_of(system, now, action)
    if arc and tree.heads[arc[1] - 1] != arc[0]:
        cause = f"{said(tree, arc[1])} gets the wrong head"
        cause += ", since the arc points the other way" * (arc[::-1] in lost)
    elif action == "SHIFT" or (system, action) == ("arc-eager", "RIGHT-ARC"):
        cause = (
            f"{said(tree, now.buffer[0])} can no longer meet the words under it"
            if system == "arc-eager"
            else f"{said(tree, now.stack[-1])} is buried, with no dependent to come that would "
            "uncover it"
        )
    else:
        cause = f"{said(tree, arc[1] if arc else now.stack[-1])} leaves the stack too early"
    names = word_names(tree.words)
    return f"{action} loses {listed([show_arc(names, arc) for arc in lost], 3)}: {cause}."


def move_hints(system: System, tree: DependencyTree, now: Configuration) -> list[str]:
    pair = now.stack[-2:] if system == "arc-standard" else (now.stack[-1], *now.buffer[:1])
    if len(pair) < 2:
        return ["An arc needs two words."]
    then = (
        "If so, does its dependent have all its own dependents yet?"
        if system == "arc-standard"
        else f"If not, is {said(tree, pair[1])} linked to a word further down the stack?"
    )
    return [f"Does a faint arc link {said(tree, pair[0])} and {said(tree, pair[1])}?", then]
