"""What came of one call of a student's function."""

from dataclasses import dataclass
from typing import NamedTuple


class Frame(NamedTuple):
    """A line of the student's own code."""

    file: str
    line: int
    function: str
    text: str


@dataclass(frozen=True)
class Outcome:
    answer: object  # made of None, numbers, strings, lists, tuples and dicts
    error: str  # what was raised, or why there is no answer
    stopped: str  # if the process is gone, the cause: "time", "memory", "output" or "crash"
    frames: tuple[Frame, ...]  # where it was then, with the innermost last
    printed: str
    changed: tuple[str, ...]  # the names of the arguments that it changed
    seconds: float

    def traceback(self) -> list[str]:
        lines = []
        for file, line, function, text in self.frames:
            inside = f", in {function}" if function not in ("", "<module>") else ""
            lines.append(f"  {file}, line {line}{inside}{':' if text else ''} {text}".rstrip())
        return lines
