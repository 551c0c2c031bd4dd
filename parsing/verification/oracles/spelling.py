"""The names that courses and textbooks give to the moves."""

import re
from collections.abc import Sequence

from parsing.dependency.transitions.systems import Action, System

# A name may be followed by a label, as in LEFT-ARC:det, LA(det) and left_det.
_SPELLINGS: dict[Action, str] = {
    "LEFT-ARC": "(?:ARC|REDUCE|RE) ?L(?:EFT)?|L(?:EFT)?(?: ?ARC| ?REDUCE)?|LA|AL|←",
    "RIGHT-ARC": "(?:ARC|REDUCE|RE) ?R(?:IGHT)?|RIGHT(?: ?ARC| ?REDUCE)?|R ?ARC|R ?REDUCE|RA|AR|→",
    "SHIFT": "SHIFT|SH|S",
    "REDUCE": "REDUCE|RED|RE|RD",
}


def read_moves(system: System, moves: Sequence[object]) -> list[Action | None]:
    """Return the action that each move names, or None for one that names none."""
    names = [_name(move) for move in moves]
    actions = [_action(name) for name in names]
    # Every tree needs a RIGHT-ARC, so a bare R is one unless that has another name in the list.
    bare: Action = "REDUCE" if system == "arc-eager" and "RIGHT-ARC" in actions else "RIGHT-ARC"
    return [
        action or (bare if re.match(r"R\b", name) else None)
        for name, action in zip(names, actions, strict=True)
    ]


def _name(move: object) -> str:
    """Return a move's name in capitals. Of a move such as ("LA", "det"), it is the first string."""
    parts = list(move.values()) if isinstance(move, dict) else move
    if isinstance(parts, list | tuple):
        move = next((part for part in parts if isinstance(part, str)), "")
    return re.sub(r"[-_‑–\s]+", " ", str(move)).strip().upper()


def _action(name: str) -> Action | None:
    for action, spellings in _SPELLINGS.items():
        if re.match(rf"(?:{spellings})(?![A-Z])", name):
            return action
    return None
