"""Read a guided lesson from its file or its link. docs/course.md gives the format."""

import difflib
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, NoReturn

from parsing.catalogue import links
from parsing.support import limits
from parsing.support.findings import InputError, listed, quote

VERSION = 1
FORMAT = "parsewalk-lesson"
SUFFIX = ".lesson.toml"

_LINK_INFLATED = replace(limits.LINK_INFLATED, advice="Send the lesson's file instead.")


class Term(NamedTuple):
    """An entry of the glossary."""

    name: str
    meaning: str
    forms: tuple[str, ...] = ()  # other spellings; a plural in -s or -es need not be listed


class Answer(NamedTuple):
    """An answer to a screen's own question, with what is said to a student who picks it."""

    label: str
    right: bool
    feedback: str


@dataclass(frozen=True)
class Screen:
    """One screen of a lesson: a text, and the steps that the player shows beside it."""

    title: str
    text: str
    page: str  # the topic that is shown
    fields: Mapping[str, object]  # with those that the screens before have set
    step: str | int  # a step's number, "first", "last", or some words of its sentence
    to: str | int
    panels: tuple[str, ...]
    predict: tuple[str, ...]  # some words of each question that is asked
    shows: tuple[str, ...]
    edit: tuple[str, ...]
    question: str
    answers: tuple[Answer, ...]


@dataclass(frozen=True)
class GuidedLesson:
    title: str
    about: str
    chapter: str
    order: int
    practice: tuple[str, ...]  # the kinds of exercise that go with it
    terms: tuple[Term, ...]  # those that it introduces
    screens: tuple[Screen, ...]


class _Table:
    """A table of the file. It checks each value as it is taken, and says where a fault is."""

    def __init__(self, values: object, place: str, keys: str) -> None:
        self.place = place
        if not isinstance(values, dict):
            self.refuse("This must be a table of keys and values.")
        self.values: dict[str, Any] = values
        for key in values.keys() - keys.split():
            close = difflib.get_close_matches(key, keys.split(), 1)
            advice = f"Is it {quote(close[0])}?" if close else f"Use {listed(keys.split(), 20)}."
            self.refuse(f"There is no key {quote(key)}. {advice}")

    def refuse(self, message: str) -> NoReturn:
        raise InputError(f"{self.place}: {message}")

    def _take(self, key: str, default: object, types: tuple[type, ...], description: str) -> Any:
        value = self.values.get(key, default)
        if type(value) not in types:
            self.refuse(f"{quote(key)} must be {description}.")
        return value

    def text(self, key: str, *, required: bool = False) -> str:
        text: str = self._take(key, "", (str,), "text in quotation marks").strip()
        if required and not text:
            self.refuse(f"{quote(key)} is missing.")
        return text

    def number(self, key: str) -> int:
        return int(self._take(key, 0, (int,), "a whole number"))

    def step(self, key: str) -> str | int:
        step: str | int = self._take(key, "", (str, int), "a step's number, or words from it")
        return step

    def texts(self, key: str) -> tuple[str, ...]:
        texts = self._take(key, [], (list, str), 'a list such as ["a", "b"]')
        if isinstance(texts, str):
            return (texts,)
        if not all(isinstance(text, str) for text in texts):
            self.refuse(f"Each item of {quote(key)} must be text in quotation marks.")
        return tuple(texts)

    def table(self, key: str) -> dict[str, Any]:
        return dict(self._take(key, {}, (dict,), f"a table, with lines such as {key}.name = …"))


def read_file(text: str) -> GuidedLesson:
    limits.LESSON_FILE.check(len(text), "The lesson")
    record = _toml(text)
    if record.get("format") != FORMAT:
        raise InputError(f'This is not a lesson. A lesson starts with format = "{FORMAT}".')
    links.check_version(record.get("version"), "lesson", VERSION)
    keys = "format version title about chapter order practice terms screen"
    table = _Table(record, "The lesson", keys)
    written = record.get("screen")
    if not isinstance(written, list) or not written:
        table.refuse("It has no screens. Start each with the line [[screen]].")
    limits.LESSON_SCREENS.check(len(written), "The lesson")
    screens: list[Screen] = []
    for number, values in enumerate(written, 1):
        screens.append(_screen(values, number, screens[-1] if screens else None))
    return GuidedLesson(
        table.text("title", required=True),
        table.text("about"),
        table.text("chapter"),
        table.number("order"),
        table.texts("practice"),
        tuple(_term(name, entry) for name, entry in table.table("terms").items()),
        tuple(screens),
    )


def _toml(text: str) -> dict[str, Any]:
    lines = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n").split("\n")
    try:
        return tomllib.loads("\n".join(lines))
    except RecursionError:
        raise InputError("The lesson has too many brackets inside one another.") from None
    except ValueError as error:
        cause, number = str(error), None
        if place := re.search(r" \(at line (\d+), column \d+\)", cause):
            cause, number = cause[: place.start()], int(place[1])
        advice = ""
        if number and re.search(r"=\s*\[?[“”‘’]", lines[number - 1]):
            advice = " Put straight quotation marks around a value, and not curly ones."
        elif number and "\\" in lines[number - 1]:
            advice = " Put text with a backslash between ''' and '''."
        raise InputError(f"The lesson is not valid TOML. {cause}.{advice}", number) from None


def _term(name: str, entry: object) -> Term:
    values = {"meaning": entry} if isinstance(entry, str) else entry
    table = _Table(values, f"The term {quote(name)}", "meaning forms")
    forms = table.texts("forms")
    if not all(form.strip() for form in (name, *forms)):
        table.refuse("A term cannot be empty.")
    return Term(name, " ".join(table.text("meaning", required=True).split()), forms)


def _screen(values: object, number: int, before: Screen | None) -> Screen:
    keys = "title text page fields step to panels predict shows edit question right wrong"
    table = _Table(values, f"Screen {number}", keys)
    page, fields = table.text("page", required=not before), table.table("fields")
    if before and not page:
        page, fields = before.page, {**before.fields, **fields}
    answers = []
    for key in ("right", "wrong"):
        for label, feedback in table.table(key).items():
            if not isinstance(feedback, str) or not feedback.strip():
                table.refuse(f"The answer {quote(label)} needs a sentence that says why.")
            answers.append(Answer(label, key == "right", feedback.strip()))
    question = table.text("question", required=bool(answers))
    if question and {answer.right for answer in answers} != {True, False}:
        table.refuse("A question needs a right answer and a wrong one.")
    return Screen(
        table.text("title", required=True),
        table.text("text", required=True),
        page,
        fields,
        table.step("step"),
        table.step("to"),
        table.texts("panels"),
        table.texts("predict"),
        table.texts("shows"),
        table.texts("edit"),
        question,
        tuple(answers),
    )


def write_query(text: str) -> str | None:
    """Return what follows the ? in a link to a lesson with this text. None if it is too big."""
    record = {"text": text}
    query = f"own={links.pack(record)}"
    return query if links.fits_a_link(query, record) else None


def read_token(token: str) -> str:
    """Return the text of the lesson that a link holds as `own`."""
    limits.LINK.check(len(token), "The link")
    text = links.unpack(token, _LINK_INFLATED).get("text")
    if not isinstance(text, str):
        raise InputError(f"The link holds no lesson. {links.DAMAGED}")
    return text
