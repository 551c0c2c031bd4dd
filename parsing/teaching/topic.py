"""The description of a topic. Each folder in lessons/ has one, as TOPIC in its topic.py.

Every command and page loads all the descriptions, so a topic.py imports nothing heavy. The code
that narrates a topic is imported when it is first needed.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import NamedTuple

from parsing.teaching.fields import BOOK, MODE, Field, Text, Values, unused_treebanks
from parsing.teaching.samples import FileKind


class ExerciseKind(NamedTuple):
    """A series of exercises on the Practice page. Links and progress store its name."""

    name: str
    label: str
    order: int  # its place in the Practice page's list


@dataclass(frozen=True, eq=False, kw_only=True)
class Topic:
    folder: str  # the package of its lesson, whose last part is the topic's name and URL
    title: str

    # The menu entry. A topic without a group has no page, and is met only in exercises.
    group: str = ""
    order: int = 0  # pages are listed in this order, and groups in that of their first pages
    about: str = ""

    # The inputs.
    takes: FileKind | None = None
    sample: str = ""  # what a link or a program gets if it leaves the input out
    opens_on: str = ""  # the sample that the app opens on, if that is another
    fields: Sequence[Field] = ()  # the first is the main input, which a saved view must have
    modes: Sequence[str] = ()
    can_drive: Callable[[Values], bool] = lambda _: True
    unused: Callable[[Values], Sequence[Text]] = unused_treebanks  # which links can leave out

    # For each value of the field `book`, a sentence on what it does here. Empty if it does nothing.
    books: Mapping[str, str] = field(default_factory=dict)

    # What "How it works" shows.
    idea: str = ""
    recurrence: str = ""
    cost: str = ""
    source: str = ""  # the algorithm's file, as a path inside parsing/

    # Paper and practice.
    task: str = ""  # what the worksheet asks for
    blanks: Sequence[str] = ()  # the panels that the worksheet leaves empty
    exercises: Sequence[ExerciseKind] = ()
    named_after: Sequence[str] = ()  # the fields whose values go into an exported file's name

    # Views that the server narrates when it starts, so that nobody waits for them.
    warm_up: Sequence[Values] = ()

    @property
    def name(self) -> str:
        return self.folder.rpartition(".")[2]

    @property
    def first_sample(self) -> str:
        return self.opens_on or self.sample

    @property
    def script(self) -> str:
        return f"pages/{self.name}.py"

    @property
    def stored(self) -> dict[str, Field]:
        """The fields that a link to this page has, by their names."""
        fields = list(self.fields)
        if self.modes:
            fields.append(MODE)
        if self.books:
            fields.append(BOOK)
        return {own.name: own for own in fields}

    @property
    def how(self) -> dict[str, str]:
        return {
            "title": self.title,
            "idea": self.idea,
            "recurrence": self.recurrence,
            "cost": self.cost,
        }

    @property
    def has_steps(self) -> bool:
        return find_spec(f"{self.folder}.lesson") is not None

    def module(self, name: str) -> ModuleType:
        """Import a module of this topic's folder: its `lesson` or its `exercises`."""
        return import_module(f"{self.folder}.{name}")

    def session_key(self, name: str) -> str:
        return self.takes.session_key(name) if self.takes else name
