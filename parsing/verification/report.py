"""The result of a check, as text, as JSON and as a notebook's output."""

import math
import textwrap
from dataclasses import dataclass
from html import escape

import numpy as np

from parsing.support.findings import Finding, counted, shorten
from parsing.verification.cases import Case
from parsing.verification.outcome import Outcome

_WIDTH = 88
_PRINTED_LINES = 8


@dataclass(frozen=True)
class Counterexample:
    """An input on which the function fails."""

    case: Case
    outcome: Outcome
    message: str
    link: str
    earlier: tuple[Case, ...]  # the calls that must come before it

    @property
    def words(self) -> list[str]:
        return list(self.case.words)

    @property
    def arguments(self) -> tuple[object, ...]:
        """New copies of the function's arguments."""
        values = self.case.arguments().values()
        return tuple(value.copy() if isinstance(value, np.ndarray) else value for value in values)

    @property
    def expected(self) -> object:
        return self.case.expected

    @property
    def got(self) -> object:
        return self.outcome.answer

    @property
    def error(self) -> str | None:
        """Why there is no answer, with the student's own lines."""
        return "\n".join([self.outcome.error, *self.outcome.traceback()]) or None

    def as_python(self, function: str) -> str:
        lines: list[str] = []
        for case in (*self.earlier, self.case):
            lines += [
                line for line in case.as_python() if not (lines and line.startswith("import"))
            ]
            lines.append(f"{function}({', '.join(case.arguments())})")
        return "\n".join([*lines[:-1], f"print({lines[-1]})"])

    def as_json(self, function: str) -> dict[str, object]:
        record = {"words": self.words, **self.case.arguments(), "expected": self.expected}
        record |= {"error": self.error} if self.error else {"got": self.got}
        record |= {"message": self.message, "link": self.link, "python": self.as_python(function)}
        if self.earlier:
            record["earlier"] = [case.arguments() for case in self.earlier]
        if self.outcome.printed:
            record["printed"] = self.outcome.printed
        return {name: _for_json(value) for name, value in record.items()}


@dataclass(frozen=True, repr=False)
class Report:
    """What `verify` found. It is true if the function is correct."""

    algorithm: str
    function: str
    seed: int
    tried: int
    failed: int
    longest: int  # the most words in an input
    counterexample: Counterexample | None
    mistakes: tuple[Finding, ...]
    notes: tuple[Finding, ...]

    @property
    def correct(self) -> bool:
        return self.counterexample is None

    @property
    def findings(self) -> list[Finding]:
        return [*self.mistakes, *self.notes]

    def __bool__(self) -> bool:
        return self.correct

    def as_json(self) -> dict[str, object]:
        record: dict[str, object] = {"correct": self.correct, "tried": self.tried}
        if self.counterexample:
            record["counterexample"] = self.counterexample.as_json(self.function)
        findings = [finding.as_json() for finding in self.findings]
        return record | {"failed": self.failed, "seed": self.seed, "findings": findings}

    def __repr__(self) -> str:
        paragraphs = self._paragraphs()
        if self.counterexample:
            advice = "To step through this input, run `parsewalk` and open:"
            paragraphs.append(f"{advice}\n{self.counterexample.link}")
        return "\n\n".join(paragraphs)

    def _repr_html_(self) -> str:
        text = escape("\n\n".join(self._paragraphs()))
        html = f'<pre style="white-space: pre-wrap">{text}</pre>'
        if self.counterexample:
            link = f'<a href="{escape(self.counterexample.link)}" target="_blank">'
            html += f"<p>Run <code>parsewalk</code>, and {link}step through this input</a>.</p>"
        return html

    def _paragraphs(self) -> list[str]:
        inputs = f"{counted(self.tried, 'input')} of up to {counted(self.longest, 'word')}"
        notes = [_wrapped(f"Note: {note}") for note in self.notes]
        example = self.counterexample
        if example is None:
            return [f"Correct: {self.function} passed all {inputs}.", *notes]
        paragraphs = [
            f"Not correct: {self.function} failed on {self.failed:,} of {inputs}.",
            *(_wrapped(mistake.message) for mistake in self.mistakes),
            f"The simplest failure that was found has {counted(len(example.words), 'word')}:",
            example.as_python(self.function),
        ]
        expected = f"Expected: {example.expected!r}"
        if example.error:
            paragraphs.append(f"{expected}\nError:    {example.error}")
        else:
            got = f"Got:      {shorten(repr(example.got), 400)}"
            paragraphs.append(f"{expected}\n{got}\n{_wrapped(example.message)}")
        if lines := example.outcome.printed.splitlines():
            shown = [f"  {shorten(line, _WIDTH)}" for line in lines[:_PRINTED_LINES]]
            more = ["  …"] if len(lines) > _PRINTED_LINES else []
            paragraphs.append("\n".join(["On this input it printed:", *shown, *more]))
        return [*paragraphs, *notes]


def _wrapped(text: str) -> str:
    return textwrap.fill(text, _WIDTH, break_on_hyphens=False, break_long_words=False)


def _for_json(value: object) -> object:
    """Turn arrays into lists. JSON has no infinities and no NaN, so those become strings."""
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, dict):
        return {str(key): _for_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_for_json(item) for item in value]
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value
