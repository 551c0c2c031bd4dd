"""A trace: plain data that says what an algorithm did, for the player to show.

A trace has panels, such as a chart or a stack, and a list of steps. Each step has a sentence of
explanation, the changes that it makes to the panels, and the things that it marks in colour. A
narrator is the code that turns an algorithm's result into a trace, with the help of a `Recorder`.

The player reads a trace as JSON, in which a named tuple is an array. So the order of the fields of
the named tuples here, and the names of the fields of the dataclasses, are shared with player/*.js.

Whatever a step can change or mark has a key, which starts with its panel's name:

    stack/2         the third item of a strip or log
    chart/1,4       a cell of a grid, which can be marked
    chart/1,4/0     the first entry in that cell
    tree/n7         a figure of a picture, shown while it has an item or a mark
"""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from parsing.trace.drawing.figures import Drawing
from parsing.trace.drawing.grids import Cell
from parsing.trees.dependency import DependencyTree
from parsing.trees.phrase import Tree

Role = Literal["built", "left", "right", "best", "rejected"]
"""Why a step marks something. Each role has one colour on every page, and lasts for one step."""

SIDES: tuple[Role, Role] = ("left", "right")
"""The roles of the two things that something is built from."""

Look = Literal["", "faint", "kept", "dropped", "heat1", "heat2", "heat3", "heat4"]
"""How an item looks until a later step changes it. The degrees of heat shade a whole cell."""

Phrase = str | tuple[Role, str]
"""A piece of an explanation: plain text, or text in the colour of a role."""


Event = tuple[str, str]
"""Something that a step uses: a heading and a name for "Run until", as in ("Categories", "NP")."""


class Item(NamedTuple):
    """The content at one key of a panel.

    In a grid or a strip, `parts` is a text and perhaps a note. In a log it is the columns of a row.
    In a picture it is empty, or has a new text for the figure's last label.
    """

    parts: tuple[str, ...] = ()
    look: Look = ""
    node: str = ""  # the name in `Trace.nodes` of what a click on it opens


class Node(NamedTuple):
    """What a click on an item opens: an explanation, and the tree that the item was built from."""

    label: str
    text: tuple[Phrase, ...] = ()
    children: tuple[str, ...] = ()  # names in `Trace.nodes`
    key: str = ""  # the key to mark while this node is shown
    spliced: bool = False  # in a parent's tree, its children take its place
    rows: tuple[tuple[str, str], ...] = ()  # a table to show in place of a tree


class Cue(NamedTuple):
    """Describes a step by what it does, for a link from a wrong answer. cues.py finds the step.

    `which` takes the first such step from the question on, the last of the unbroken run that
    starts there, or the latest one before the question.
    """

    which: Literal["first", "last", "earlier"] = "first"
    marks: Mapping[str, Role] = {}
    writes: str = ""  # a key that it sets
    events: tuple[Event, ...] = ()
    says: str = ""


class Option(NamedTuple):
    """An answer that a student may give. For a number, the label is its value."""

    label: str
    right: bool
    feedback: str = ""  # shown if a wrong option is chosen, or a right one is left out
    slack: float = 0  # how far off a number may be
    step: Cue | int | None = None  # shows the cause in `feedback`; by default, `Question.step`


class Question(NamedTuple):
    """A question for the student, who picks one option, picks several, or types a number."""

    kind: Literal["one", "many", "number"]
    prompt: tuple[Phrase, ...]
    options: tuple[Option, ...]
    hints: tuple[str, ...]
    answer: str
    marks: Mapping[str, Role]
    essential: bool  # whether a short exercise should keep it
    changes: Mapping[str, Item | None] = {}  # some of its step's, shown already while it is asked
    fallback: str = ""  # the likely cause of a wrong answer that has no feedback of its own
    step: Cue | int | None = None  # works the answer out; by default, the step that is asked about


class Step(NamedTuple):
    """One step of a trace: what is said, what changes and what is marked."""

    text: tuple[Phrase, ...]
    line: str  # the name of the line of pseudocode to highlight
    changes: Mapping[str, Item | None]  # by key, since the step before; None removes the item
    marks: Mapping[str, Role]
    adds: bool  # whether "next addition" stops here
    scene: int  # an index into `Trace.scenes`
    questions: tuple[Question, ...] = ()  # asked before it, while the step before is in view
    events: tuple[Event, ...] = ()  # the player gets these as `Trace.uses`, and not step by step


class Choice(NamedTuple):
    """A legal move for a student who drives the parser, and the step that shows it."""

    label: str
    step: Step
    target: int | None  # an index into `Drive.positions`; None if the goal is then out of reach
    loses: str = ""  # the key of the figure that can then no longer be built
    detail: str = ""  # what may be written after the move's name: its label, or its word
    arc: tuple[str, ...] = ()  # the head and the dependent of the arc that it adds


class Position(NamedTuple):
    """A state that a student can drive the parser into. One without choices is the goal."""

    choices: tuple[Choice, ...]
    illegal: Mapping[str, str]  # why a move is illegal here, if there is a particular reason
    situation: str  # explains any other illegal move, together with what that move needs
    hints: tuple[str, ...]


class Drive(NamedTuple):
    """All the positions that a student can drive the parser through. The first is the start."""

    moves: Mapping[str, str]  # the label of every move, with a sentence on what it needs
    positions: Sequence[Position]


@dataclass(frozen=True)
class Grid:
    """A panel of cells at fixed places, such as a chart or a table of scores."""

    title: str
    cells: Mapping[str, Cell]
    pointers: bool = False  # draw lines from the cell being built to its sources
    scrolls: bool = False  # its cells are long lists: show the part in use, and not an overview
    close_up: bool = True  # False if another panel shows what is marked here, and larger
    spare: bool = False  # it is folded away if a picture needs the room


@dataclass(frozen=True)
class Strip:
    """A panel with one row of tiles, such as a stack or a buffer."""

    title: str
    active_end: Literal["first", "last"] = "last"
    large: bool = False  # it repeats, in large type, what a step marks in another panel


@dataclass(frozen=True)
class Log:
    """A panel with a list of rows, such as the moves so far."""

    title: str
    columns: tuple[tuple[str, float], ...]  # headings, and shares of the width
    spare: bool = False  # it is folded away if a picture needs the room


@dataclass(frozen=True)
class Picture:
    """A panel with a drawing, whose figures the steps show, hide and mark."""

    title: str
    drawing: Drawing


@dataclass(frozen=True)
class Pseudocode:
    """A panel with the algorithm's lines, of which each step highlights one."""

    lines: Mapping[str, str]  # the text of each line, by the name that `Step.line` uses
    title: str = ""
    spare: bool = False  # it is folded away if a picture needs the room


Panel = Grid | Strip | Log | Picture | Pseudocode


class Split(NamedTuple):
    """A layout of panels in a row or a column.

    Each part is a share of the room, with a panel's name or a further layout. A part whose share is
    0 takes just the room that it needs.
    """

    direction: Literal["row", "column"]
    parts: tuple[tuple[float, "str | Split"], ...]


class Way(NamedTuple):
    """A way to build an entry of a chart, which applies if the chart has all of its sources."""

    rule: str
    weight: float  # of the rule, together with any child that the student need not write
    sources: tuple[tuple[str, str], ...]  # each a cell, and the name of an entry there


class Answer(NamedTuple):
    """An entry that a student might write in a cell of a chart."""

    right: bool
    cause: str  # of leaving it out if it is right, or else of writing it
    step: int  # shows that cause
    ways: Sequence[Way]  # to tell whether a mistake follows from the student's other cells
    weight: Question | None = None  # marks the number that goes with it
    optional: bool = False


class Blank(NamedTuple):
    """A cell of a chart that the student fills in."""

    about: str  # such as: cell 1–3, over “saw owls”
    answers: Mapping[str, Answer]  # by their names
    hints: tuple[str, ...]  # the last is the answer
    first_step: int  # from which on the steps give the cell away
    last_step: int  # at which it is complete


@dataclass(frozen=True, kw_only=True)
class Form:
    """A chart or a table that a student fills in unaided. A scene names it as the panel `form`."""

    title: str
    name: str  # the same for the same task, so that the browser can keep what was typed
    task: str
    scene: Split
    spellings: Mapping[str, Sequence[str]]  # the ways to type each name that may be written


@dataclass(frozen=True, kw_only=True)
class ChartForm(Form):
    """A chart, each of whose cells takes a set of entries, perhaps with weights."""

    cells: Mapping[str, Cell]  # the places of the blanks and the headings
    blanks: Mapping[str, Blank]  # in the order in which they are filled
    combine: Literal["", "product", "sum"]  # how a way's weights combine, if there are weights


@dataclass(frozen=True, kw_only=True)
class TableForm(Form):
    """A table with a row for each position on any way through `Trace.drive` to a goal."""

    strips: Mapping[str, str]  # the headings of the first columns, by the strips that they repeat
    move_heading: str
    arc_heading: str  # empty if the moves add no arcs
    moves: Mapping[str, Sequence[str]]  # the ways to type each move, by its label
    goals: Sequence[int]  # the positions at which the table may end


def plain(text: Iterable[Phrase]) -> str:
    """Return an explanation as a string, without its colours."""
    return "".join(part if isinstance(part, str) else part[1] for part in text)


def row(*parts: tuple[float, str | Split]) -> Split:
    """Lay out panels side by side. Each part is a share of the width and what goes there."""
    return Split("row", parts)


def column(*parts: tuple[float, str | Split]) -> Split:
    """Lay out panels one above another. Each part is a share of the height and what goes there."""
    return Split("column", parts)


@dataclass(frozen=True)
class Trace:
    """Everything that the player needs to show one run of an algorithm.

    A scene is a layout of the panels, and each step names the scene that it is shown in. A scene
    may name a panel that the trace lacks, which is then left out.
    """

    panels: Mapping[str, Panel]
    scenes: Sequence[Split]
    steps: Sequence[Step]
    legend: Mapping[Role, str]
    summary: str = ""
    notes: Sequence[str] = ()  # where the trace shows less than was asked for, and why
    nodes: Mapping[str, Node] = field(default_factory=dict)
    drive: Drive | None = None
    form: Form | None = None
    result: Tree | DependencyTree | None = None  # for exports; the player does not get it
    arcs: DependencyTree | None = None  # a second result, beside a phrase tree
    possible_events: Sequence[Event] = ()  # listed for "Run until" even if no step has them
    abridged: bool = False  # whether the algorithm did work that no step names in its events

    @property
    def results(self) -> list[Tree | DependencyTree]:
        return [tree for tree in (self.result, self.arcs) if tree is not None]

    def uses(self) -> dict[str, dict[str, list[int]]]:
        """Return the indices of the steps that have each event, by its heading and its name."""
        found: defaultdict[str, dict[str, list[int]]] = defaultdict(dict)
        for heading, name in self.possible_events:
            found[heading][name] = []
        for index, step in enumerate(self.steps):
            for heading, name in dict.fromkeys(step.events):
                found[heading].setdefault(name, []).append(index)
        return dict(found)


_NOT_FOR_THE_PLAYER = ("result", "arcs", "possible_events")


def as_json(data: object) -> str:
    """Write data as JSON: named tuples as arrays, and dataclasses as objects with a `kind`."""
    return json.dumps(
        data,
        default=_as_object,
        ensure_ascii=False,
        separators=(",", ":"),
    )


def _as_object(value: object) -> dict[str, object]:
    fields = {name: data for name, data in vars(value).items() if name not in _NOT_FOR_THE_PLAYER}
    if isinstance(value, Trace):
        # Each event's name is written once, however many steps have it.
        fields["steps"] = [step[:-1] for step in value.steps]
        fields["uses"] = value.uses()
    return {"kind": type(value).__name__} | fields
