"""A view: a page, the values of its fields, and a place in its trace."""

from collections.abc import Mapping
from typing import NamedTuple

from parsing.support.findings import InputError, quote
from parsing.teaching.fields import Value
from parsing.teaching.layout import Layout, read_layout
from parsing.teaching.samples import Sample
from parsing.teaching.topic import Topic


class View(NamedTuple):
    topic: Topic
    values: tuple[tuple[str, Value], ...]  # pairs, so that a view can be a key of the cache
    step: int = 1  # from 1, as the player counts
    moves: tuple[int, ...] = ()  # when driving: which of the legal moves was made each time
    layout: Layout = Layout()

    @property
    def page(self) -> str:
        return self.topic.name

    @property
    def inputs(self) -> "View":
        """The same view at its first step."""
        return View(self.topic, self.values)

    @property
    def place(self) -> dict[str, object]:
        """The step, the moves and the layout, as the player and a saved file have them."""
        return {"step": self.step, "moves": self.moves, "layout": self.layout._asdict()}

    @property
    def modes(self) -> list[str]:
        """The page's modes that these inputs allow."""
        can_drive = self.topic.can_drive(dict(self.values))
        return [mode for mode in self.topic.modes if can_drive or mode not in ("drive", "fill")]

    @property
    def sample(self) -> Sample | None:
        """The sample that is shown, if its text and its sentence are untouched."""
        values, kind = dict(self.values), self.topic.takes
        if kind is None:
            return None
        for sample in kind.samples.values():
            same_sentence = "sentence" not in values or values["sentence"] in sample.sentences
            if same_sentence and sample.text == values[kind.field.name]:
                return sample
        return None

    def text(self, name: str) -> str:
        return str(dict(self.values)[name])

    def number(self, name: str) -> int:
        return int(dict(self.values)[name])

    def at(self, step: object, moves: object = ()) -> "View":
        """Return this view at another place, which may come from a link or a file."""
        if type(step) is not int or step < 1:
            raise InputError(f"The step must be a whole number from 1, not {quote(str(step))}.")
        if not isinstance(moves, list | tuple) or any(type(m) is not int or m < 0 for m in moves):
            raise InputError("The moves must be a list of whole numbers.")
        return self._replace(step=step, moves=tuple(moves))

    def at_place(self, place: Mapping[str, object]) -> "View":
        """Return this view at a place in the form that `place` gives. Any part may be left out."""
        moved = self.at(place.get("step", 1), place.get("moves", ()))
        return moved._replace(layout=read_layout(place.get("layout", {})))
