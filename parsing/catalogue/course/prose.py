"""The little markup that a lesson's text may have. The browser gets it as plain data."""

import re
from typing import Literal, NamedTuple, get_args

from parsing.trace.trace import Role

_MARKED = re.compile(rf"\*\*(.+?)\*\*|`(.+?)`|\{{({'|'.join(get_args(Role))}): *(.+?)\}}")


class Block(NamedTuple):
    """A paragraph, an item of a list, or lines that are shown as they are written."""

    kind: Literal["paragraph", "item", "lines"]
    runs: tuple[tuple[str, str], ...]  # each a style ("", "bold", "code" or a role) and a text


def blocks_of(text: str) -> list[Block]:
    blocks = []
    # Every second part lies between two lines of ```.
    for number, part in enumerate(re.split(r"(?m)^[ \t]*```\w*[ \t]*$", text)):
        if number % 2:
            blocks.append(Block("lines", (("code", part.strip("\n")),)))
            continue
        for written in re.split(r"\n\s*\n|\n(?=[ \t]*- )", part):
            if words := " ".join(written.split()):
                kind: Literal["item", "paragraph"] = "item" if words[:2] == "- " else "paragraph"
                blocks.append(Block(kind, _runs(words.removeprefix("- "))))
    return blocks


def _runs(text: str) -> tuple[tuple[str, str], ...]:
    runs, done = [], 0
    for match in _MARKED.finditer(text):
        bold, code, role, coloured = match.groups()
        style = "bold" if bold else "code" if code else role
        runs += [("", text[done : match.start()]), (style, bold or code or coloured)]
        done = match.end()
    runs.append(("", text[done:]))
    return tuple(run for run in runs if run[1])


def without_markup(text: str) -> str:
    return "\n".join("".join(words for _, words in block.runs) for block in blocks_of(text))
