"""A narrator says how things stand, and the recorder keeps only what changed."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from parsing.lessons.trace import Event, Item, Look, Phrase, Role, Step


class Recorder:
    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.scene = 0
        self._state: dict[str, Item] = {}
        self._changes: dict[str, Item | None] = {}
        self._figures: defaultdict[str, set[str]] = defaultdict(set)
        self._lengths: defaultdict[str, int] = defaultdict(int)

    def put(self, key: str, *parts: str, look: Look = "", node: str = "") -> None:
        self._set(key, Item(parts, look, node))

    def restyle(self, key: str, look: Look) -> None:
        """Change how an item looks, if it is there."""
        if key in self._state:
            self._set(key, self._state[key]._replace(look=look))

    def remove(self, key: str) -> None:
        if self._state.pop(key, None) is not None:
            self._changes[key] = None

    def append(self, panel: str, *parts: str, look: Look = "") -> str:
        """Add an item to a strip or log, and return its key."""
        key = f"{panel}/{self._lengths[panel]}"
        self._lengths[panel] += 1
        self.put(key, *parts, look=look)
        return key

    def fill(self, panel: str, items: Iterable[Item] = ()) -> None:
        """Make a strip or log hold exactly these items."""
        length = 0
        for length, item in enumerate(items, 1):
            self._set(f"{panel}/{length - 1}", item)
        for index in range(length, self._lengths[panel]):
            self.remove(f"{panel}/{index}")
        self._lengths[panel] = length

    def show(self, panel: str, figures: Mapping[str, Look]) -> None:
        """Make a picture show exactly these figures."""
        for name in sorted(self._figures[panel] - figures.keys()):
            self.remove(f"{panel}/{name}")
        for name, look in figures.items():
            self.put(f"{panel}/{name}", look=look)
        self._figures[panel] = set(figures)

    def step(
        self,
        line: str,
        *text: Phrase,
        marks: Mapping[str, Role] | None = None,
        adds: bool = False,
        events: tuple[Event, ...] = (),
    ) -> None:
        """End a step, which takes every change since the last."""
        self.steps.append(Step(text, line, self._changes, marks or {}, adds, self.scene, events))
        self._changes = {}

    def _set(self, key: str, item: Item) -> None:
        if self._state.get(key) != item:
            self._state[key] = self._changes[key] = item
