"""What the check needs to know about an algorithm and about each of its inputs."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from random import Random
from typing import Generic, NamedTuple, Self, TypeVar

from parsing.support.findings import Finding, shorten
from parsing.teaching.view import View
from parsing.verification.outcome import Outcome


class Fault(NamedTuple):
    """Why one answer is wrong. While an input is shrunk, its fault keeps its kind."""

    kind: str
    message: str


class Case(ABC):
    """One input, with the means to judge an answer to it."""

    @property
    @abstractmethod
    def words(self) -> tuple[str, ...]: ...

    @property
    @abstractmethod
    def expected(self) -> object:
        """A right answer, from Parsewalk's own algorithm."""

    @property
    @abstractmethod
    def complexity(self) -> tuple[float, ...]:
        """What shrinking lowers. It starts with the number of words."""

    @abstractmethod
    def arguments(self) -> dict[str, object]:
        """Return the function's arguments by their names, in order."""

    @abstractmethod
    def as_python(self) -> list[str]:
        """Return lines of Python that give the arguments their values."""

    @abstractmethod
    def view(self) -> View:
        """Return the page of the app that steps through this input."""

    @abstractmethod
    def judge(self, answer: object) -> Fault | None:
        """Return what is wrong with an answer, if anything is."""

    @abstractmethod
    def variants(self) -> Iterator[Self]:
        """Yield similar inputs that may be simpler, with the biggest changes first."""

    @property
    def has_ties(self) -> bool:
        """Whether several answers score best, which makes a counterexample harder to follow."""
        return False

    def respellings(self) -> Iterator[Self]:
        """Yield the same input in forms that are easier to write down."""
        return iter(())


AnyCase = TypeVar("AnyCase", bound=Case)


@dataclass(frozen=True)
class Trial(Generic[AnyCase]):
    """One call of the function, and its verdict."""

    case: AnyCase
    outcome: Outcome
    fault: Fault | None


def judged(case: AnyCase, outcome: Outcome) -> Trial[AnyCase]:
    if outcome.stopped:
        return Trial(case, outcome, Fault("stopped", outcome.error))
    if outcome.error:
        return Trial(case, outcome, Fault(outcome.error.partition(":")[0], outcome.error))
    return Trial(case, outcome, case.judge(outcome.answer))


def wrong_shape(answer: object, wanted: str, advice: str = "") -> Fault:
    if answer is None and not advice:
        advice = "Is a `return` missing?"
    message = f"The answer must be {wanted}, but it is {shorten(repr(answer), 80)}. {advice}"
    return Fault("shape", message.strip())


Attempt = Callable[[AnyCase], Trial[AnyCase]]
"""Calls the student's function on one more input."""


@dataclass(frozen=True)
class Convention(Generic[AnyCase]):
    """Another way than the template's to read the task. A function may keep to it throughout."""

    note: str
    convert: Callable[[AnyCase], AnyCase]
    luck: float = 0.25  # the share of right answers that a function may get without keeping to it


@dataclass(frozen=True)
class Task(Generic[AnyCase]):
    """An algorithm that a student is to write."""

    counts: dict[int, int]  # how many inputs are tried for each number of words
    draw: Callable[[Random, int, int], list[AnyCase]]  # given the number of words and of inputs
    mistakes: Callable[[Sequence[Trial[AnyCase]], Attempt[AnyCase]], list[Finding]]
    conventions: tuple[Convention[AnyCase], ...] = ()


_LETTERS = "abcdefghijklmnopqrstuvwxyz"


def lettered_words(n: int) -> tuple[str, ...]:
    """Return names for words that only have positions: a, b, …, z, aa, bb and so on."""
    return tuple(_LETTERS[at % 26] * (at // 26 + 1) for at in range(n))
