"""A whole table of transitions for the student to fill in."""

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from parsing.dependency.transitions.systems import ACTIONS, Action, System, obstacles
from parsing.lessons.transitions.books import in_book
from parsing.lessons.transitions.display import fits_beside_table
from parsing.lessons.transitions.driving import drive_transitions
from parsing.support.findings import InputError
from parsing.trace.forms import KEYS, check_form_length, form_name
from parsing.trace.trace import Picture, Position, TableForm, Trace, column, row
from parsing.trees.dependency import ROOT, DependencyTree, word_names

_SPELLINGS: dict[Action, tuple[str, ...]] = {
    "SHIFT": ("shift", "sh", "s"),
    "LEFT-ARC": ("left-arc", "arc-left", "left", "l-arc", "la", "l"),
    "RIGHT-ARC": ("right-arc", "arc-right", "right", "r-arc", "ra", "r"),
    "REDUCE": ("reduce", "red", "re", "rd", "r"),
    "SWAP": ("swap", "sw"),
}


def table_to_fill(system: System, tree: DependencyTree, book: str) -> Trace:
    """Return an empty table, in which any legal moves that build the tree are right."""
    check_form_length(tree.words)
    if findings := obstacles(system, tree):
        raise InputError(f"There is no table to fill in. {findings[0].message}")
    trace = drive_transitions(system, tree, book, may_go_on=True)
    if not trace.drive:
        raise InputError("SWAP can build this tree in too many ways to mark. Try a shorter one.")
    names = word_names(tree.words)
    spellings = {ROOT: [ROOT, "0", "$"]} | {
        names[n]: [names[n], word, str(n), f"{word}{n}", f"{word}-{n}", f"{word}_{n}"]
        for n, word in enumerate(tree.words, 1)
    }
    drawing = cast(Picture, trace.panels["arcs"]).drawing
    scene = column((2, row((3, "arcs"), (1.2, "code"))), (3, "form"))
    if fits_beside_table(drawing):
        scene = row((2, column((1, "arcs"), (0, "code"))), (3, "form"))
    buffer = "word list" if book == "jm" else "buffer"
    form = TableForm(
        title="Your table",
        name=form_name(system, tree.words, tree.heads, tree.labels),
        task=(
            f"In each row, write the stack (ROOT first), the {buffer}, the next move, and any arc "
            f"that it adds as “head -> dependent”. A list may be cut short with “...”. {KEYS}"
        ),
        scene=scene,
        spellings=spellings,
        strips={"stack": "stack", "buffer": buffer},
        move_heading="action" if book == "jm" else "move",
        arc_heading="relation added" if book == "jm" else "arc",
        moves={in_book(book, action): _SPELLINGS[action] for action in ACTIONS[system]},
        goals=_with_whole_tree(trace.drive.positions, len(tree.words)),
    )
    return replace(trace, form=form)


def _with_whole_tree(positions: Sequence[Position], arcs: int) -> list[int]:
    """Return the positions in which all the arcs are built, whatever is left on the stack."""
    built = {0: 0}
    for number, position in enumerate(positions):  # each is listed after one that leads to it
        for choice in position.choices:
            if choice.target is not None:
                built[choice.target] = built[number] + bool(choice.arc)
    return [number for number, count in built.items() if count == arcs]
