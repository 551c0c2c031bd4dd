"""The three forms of question: pick one, pick all that apply, and give a number."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple
from zlib import crc32

from parsing.support.findings import listed
from parsing.trace.trace import Cue, Option, Phrase, Question, Role

_MOST_OPTIONS = 7
_THREE_DIGITS = 0.006  # the rounding of an answer to three digits, and of the factors to four

Mistake = tuple[float, str] | tuple[float, str, Cue | None]
"""A likely wrong number, its cause, and perhaps the step that shows the cause."""


class Term(NamedTuple):
    """A term of a sum or a product, with the step that worked it out if there is one."""

    name: str  # with its value, as in: NP over “a shirt” (0.3)
    value: float
    step: Cue | None = None


def pick(
    prompt: Sequence[Phrase],
    options: Iterable[Option],
    hints: Sequence[str],
    answer: str,
    marks: Mapping[str, Role] | None = None,
    *,
    several: bool = False,
    essential: bool = False,
    shuffle: bool = True,
    step: Cue | None = None,
) -> Question:
    """Make a multiple-choice question. With `several`, the student picks all that apply.

    Give the most instructive options first, because the last are left out if there are too many. Of
    options with the same label one is kept, and a right one is preferred. `marks` are shown while
    the question is asked, and `essential` keeps the question in a short exercise. `step` works
    the answer out, if the step that follows the question does not.
    """
    distinct: dict[str, Option] = {}
    for option in options:
        if option.right or option.label not in distinct:
            distinct[option.label] = option
    right = [option for option in distinct.values() if option.right][: _MOST_OPTIONS - 2]
    wrong = [option for option in distinct.values() if not option.right]
    kept = {option.label for option in (*right, *wrong[: _MOST_OPTIONS - len(right)])}
    shown = [option for option in distinct.values() if option.label in kept]
    if shuffle:  # in a way that is the same on every run, and says nothing about the answer
        shown.sort(key=lambda option: crc32(f"{option.label}{answer}".encode()))
    return Question(
        "many" if several else "one",
        tuple(prompt),
        tuple(shown),
        tuple(hints),
        answer,
        marks or {},
        essential,
        fallback=" ".join(["Something has been overlooked.", *hints[:1]]),
        step=step,
    )


def fits_a_float(*logs: float) -> bool:
    """Return whether the numbers with these logarithms neither overflow nor underflow."""
    return all(abs(log) < 690 for log in logs)


def number(
    prompt: Sequence[Phrase],
    value: float,
    mistakes: Iterable[Mistake],
    hints: Sequence[str],
    answer: str,
    marks: Mapping[str, Role] | None = None,
    *,
    size_of_terms: float | None = None,
    essential: bool = False,
    fallback: str = "",
    step: Cue | None = None,
) -> Question:
    """Make a question whose answer is the number `value`.

    `mistakes` are likely wrong answers, each with its feedback. One that is too close to the right
    answer or to an earlier mistake is left out. The answer may be rounded to three digits. For a
    sum, pass the total of its terms' absolute values as `size_of_terms`: the terms are shown with
    six digits, so the answer must then be about as exact.

    Any other wrong number gets the `fallback`, which should name the terms to check. Without one
    it gets the last hint. `step` is as for `pick`.
    """

    def slack(of: float) -> float:
        return _THREE_DIGITS * abs(of) if size_of_terms is None else 1e-5 * size_of_terms + 1e-9

    options = {value: Option(repr(float(value)), True, "", slack(value))}
    for wrong, feedback, *cue in mistakes:
        if math.isfinite(wrong) and all(abs(wrong - other) > 2 * slack(other) for other in options):
            options[wrong] = Option(repr(float(wrong)), False, feedback, slack(wrong), *cue)
    return Question(
        "number",
        tuple(prompt),
        tuple(options.values()),
        tuple(hints),
        answer,
        marks or {},
        essential,
        fallback=fallback or " ".join(["A number was probably misread or left out.", *hints[-1:]]),
        step=step,
    )


def slips(terms: Sequence[Term], *, multiplied: bool = False) -> list[Mistake]:
    """Return the usual slips in a sum or a product: a term left out, repeated or negated."""
    combine = math.prod if multiplied else sum
    values = [term.value for term in terms]
    left_out: list[Mistake] = []
    others: list[Mistake] = []
    for place, (name, value, step) in enumerate(terms):
        rest = values[:place] + values[place + 1 :]
        if rest:
            left_out.append((combine(rest), f"You seem to have left out {name}.", step))
        others.append((combine([*values, value]), f"You seem to have used {name} twice.", step))
        if not multiplied:
            others.append((sum(rest) - value, f"Check the sign that you gave {name}.", step))
    return left_out + others


def terms_to_check(terms: Sequence[Term]) -> str:
    """Return the fallback of a question whose answer is made of these terms."""
    return f"Probably a term was misread. Check {listed([term.name for term in terms])}."
