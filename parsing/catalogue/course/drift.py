"""Find where a lesson's text says something that its example does not show.

A number in the text must be on the screen, or in the text of an earlier screen, or be the result
of a sum that the text writes out. Each phrase that a screen lists under `shows` must be on it.
"""

import math
import re
from collections.abc import Iterator, Sequence

from parsing.catalogue.course.formats import GuidedLesson, Screen
from parsing.catalogue.course.prose import without_markup
from parsing.catalogue.course.replay import Replay, says
from parsing.support.findings import InputError, quote
from parsing.trace.drawing.figures import Label
from parsing.trace.trace import Grid, Item, Picture, plain

_DIGITS = r"(?:\d{1,3}(?:,\d{3})+(?!\d)|\d+)(?:\.\d+)?"
_NUMBER = re.compile(rf"(?<![\w.]){_DIGITS}")
_OPERAND = rf"−?{_DIGITS}%?"
_SUM = re.compile(rf"(?<![\w.])({_OPERAND}(?: [×/+−] {_OPERAND})+) ([=≈]) ({_OPERAND})")


def faults(lesson: GuidedLesson, replays: Sequence[Replay | InputError]) -> list[list[str]]:
    """Return what is wrong with each screen."""
    found = []
    established: set[float] = set()
    for screen, replayed in zip(lesson.screens, replays, strict=True):
        if isinstance(replayed, InputError):
            found.append([str(replayed)])
            continue
        shown, text = "\n".join(on_screen(replayed)), _text_of(screen)
        own = [
            f"The example does not show {quote(words, 80)}."
            for words in screen.shows
            if not says(shown, words)
        ]
        known = established | set(map(_value, _NUMBER.findall(shown)))
        for match in _SUM.finditer(text):
            known.add(abs(_value(match[3])))
            if not _adds_up(*match.groups()):
                own.append(f"The sum {match[0]} is wrong.")
        numbers = dict.fromkeys(_NUMBER.findall(text))
        own += [
            f"The text has the number {number}, which the example does not show."
            for number in numbers
            if _value(number) not in known
        ]
        established.update(map(_value, numbers))
        found.append(own)
    return found


def _text_of(screen: Screen) -> str:
    """Return all that a screen claims. A wrong answer claims nothing."""
    parts = [screen.title, screen.text, screen.question]
    parts += [f"{answer.label}\n\n{answer.feedback}" for answer in screen.answers if answer.right]
    return without_markup("\n\n".join(parts))


def on_screen(replayed: Replay) -> Iterator[str]:
    """Yield the inputs, and every text that the player shows during a screen's steps."""
    view, trace, last = replayed
    yield from (value for _, value in view.values if isinstance(value, str))
    yield f"{view.step} / {len(trace.steps)}"
    if last == len(trace.steps):
        yield trace.summary
    panels = {name: panel for name, panel in trace.panels.items() if name not in view.layout.hide}
    for panel in panels.values():
        yield panel.title
        if isinstance(panel, Grid):
            yield from (cell.caption for cell in panel.cells.values())
    items: dict[str, Item | None] = {}
    for number, step in enumerate(trace.steps[:last], 1):
        items.update(step.changes)
        if number < view.step:
            continue
        yield plain(step.text)
        yield from (plain(question.prompt) for question in step.questions)
        for key in {key for key, item in items.items() if item} | step.marks.keys():
            name, _, slot = key.partition("/")
            item, shown_in = items.get(key), panels.get(name)
            if shown_in and item:
                yield " ".join(item.parts)
            if isinstance(shown_in, Picture):
                figure = shown_in.drawing.figures.get(slot, ())
                yield from (shape.text for shape in figure if isinstance(shape, Label))


def _value(number: str) -> float:
    return float(number.replace(",", "").replace("−", "-").removesuffix("%"))


def _adds_up(expression: str, relation: str, result: str) -> bool:
    """Check a sum. After ≈ the result may be rounded to the digits that it has."""

    def exact(number: str) -> float:
        return _value(number) / (100 if number.endswith("%") else 1)

    first, *rest = expression.split()
    terms = [exact(first)]
    for sign, operand in zip(rest[::2], map(exact, rest[1::2]), strict=True):
        if sign == "×":
            terms[-1] *= operand
        elif sign == "/":
            terms[-1] = terms[-1] / operand if operand else math.nan
        else:
            terms.append(operand if sign == "+" else -operand)
    decimals = len(result.removesuffix("%").partition(".")[2]) + (2 if "%" in result else 0)
    slack = 0.5 * 10**-decimals if relation == "≈" else 0
    return math.isclose(sum(terms), exact(result), abs_tol=slack + 1e-15)
