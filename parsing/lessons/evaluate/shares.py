"""Figures that are shares of a whole: how they are written, and how they are asked for."""

from collections.abc import Iterable

from parsing.trace.questions import number
from parsing.trace.trace import Question


def share(part: float, whole: float) -> float:
    return part / whole if whole else 0.0


def show_percentage(percentage: float) -> str:
    return f"{round(percentage, 1):g}%"


def show_division(part: int, whole: int, percentage: float) -> str:
    """Write how a figure is worked out, as in "3 ÷ 4 = 75%"."""
    return f"{part} ÷ {whole} = {show_percentage(percentage)}" if whole else "taken as 0%"


def ask_for_share(
    name: str, percentage: float, mistakes: Iterable[tuple[float, str]], hint: str, worked: str
) -> Question:
    """Ask for a figure. The `mistakes` are shares of 1, but 75 is taken for 75% as well."""
    question = number(
        [f"What is {name}? Give a fraction or a percentage."],
        percentage / 100,
        mistakes,
        [hint],
        f"It is {worked}.",
        essential=True,
        fallback=f"One of the two counts is probably off. {hint}",
    )
    without_sign = [
        option._replace(label=repr(100 * float(option.label)), slack=100 * option.slack)
        for option in question.options
    ]
    taken = {option.label for option in question.options}
    further = (option for option in without_sign if option.label not in taken)
    return question._replace(options=(*question.options, *further))
