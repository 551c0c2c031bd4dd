"""The panels of the lesson on an oracle's moves, and their layout."""

from collections.abc import Mapping

from parsing.dependency.transitions.systems import System
from parsing.lessons.transitions.books import in_book, stack_and_buffer, table_of_moves
from parsing.lessons.transitions.display import fits_beside_table
from parsing.trace.drawing.figures import Drawing
from parsing.trace.trace import Panel, Picture, Pseudocode, Split, Strip, column, row

_TOP_TWO = {
    "start": "a, b = the stack's top two words",
    "LEFT-ARC": "if b → a, and a is done: LEFT-ARC",
    "RIGHT-ARC": "if a → b, and b is done: RIGHT-ARC",
    "done": "  (done: has all its dependents)",
}
_ORACLES: dict[System, dict[str, str]] = {
    "arc-standard": {
        **_TOP_TWO,
        "SHIFT": "otherwise: SHIFT",
        "end": "repeat until only ROOT is left",
    },
    "arc-eager": {
        "start": "a = stack's top, b = buffer's front",
        "LEFT-ARC": "if b → a: LEFT-ARC, pop a",
        "RIGHT-ARC": "if a → b: RIGHT-ARC, push b",
        "REDUCE": "if b links to a word under a: REDUCE",
        "SHIFT": "otherwise: SHIFT",
        "end": "repeat until the buffer is empty",
    },
    "swap": {
        **_TOP_TWO,
        "SWAP": "if b's phrase goes before a: SWAP",
        "SHIFT": "otherwise: SHIFT",
        "end": "repeat until only ROOT is left",
    },
}
# Jurafsky and Martin's arc-eager parser goes on to empty its stack.
_EMPTYING = {
    "REDUCE": "if no b, or b links to a word under a: REDUCE",
    "end": "repeat until only ROOT is left",
}


def pseudocode(book: str, lines: Mapping[str, str]) -> Pseudocode:
    return Pseudocode({name: in_book(book, line) for name, line in lines.items()})


def panels_of(system: System, drawing: Drawing, book: str) -> dict[str, Panel]:
    lines = _ORACLES[system]
    if system == "arc-eager" and book == "jm":
        lines = lines | _EMPTYING
    panels: dict[str, Panel] = {
        "arcs": Picture("Arcs, from head to dependent", drawing),
        **stack_and_buffer(book),
        "code": pseudocode(book, lines),
        "moves": table_of_moves(book),
    }
    if system == "swap":
        panels["order"] = Strip("Projective order, in which no arcs would cross", "first")
    return panels


def scene_of(system: System, drawing: Drawing) -> Split:
    """Put a tall table beside a short sentence, and a wide one under a long sentence."""
    if fits_beside_table(drawing):
        width = max(drawing.width, 440)
        configuration = column((1, "arcs"), (0, "stack"), (0, "buffer"))
        return row(
            (width, configuration), (1040 - width, column((0, "code"), (0, "order"), (1, "moves")))
        )
    if system == "swap":
        strips = column((0, "order"), (0, row((1, "stack"), (1, "buffer"))))
        below = row((1, strips), (1, "moves"))
    else:
        below = row((3, column((0, "stack"), (0, "buffer"))), (5, "moves"))
    return column((1, row((3, "arcs"), (1.1, "code"))), (0, below))
