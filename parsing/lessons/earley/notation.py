"""How Earley's items and operations are written, in each book's conventions."""

from collections.abc import Mapping
from dataclasses import dataclass

from parsing.constituency.earley import Item
from parsing.support.findings import shorten


def dotted(item: Item) -> str:
    """Write an item's rule with its dot, as in "VP → V • NP"."""
    rhs = list(map(str, item.rule.rhs))
    return shorten(" ".join([item.rule.lhs, "→", *rhs[: item.dot], "•", *rhs[item.dot :]]), 90)


@dataclass(frozen=True, kw_only=True)
class Notation:
    """A book's words for the parts of the chart. The texts with braces are format strings."""

    noun: str  # what an item is called
    number: str
    span_format: str
    span_name: str
    column_heading: str
    column_name: str  # in a sentence
    operations: Mapping[str, str]
    opening: str
    code: Mapping[str, str]
    # The chart opens with a dummy item, numbered 0, that wants the start symbol.
    has_dummy_start: bool = False
    # A rule such as Noun → 'owl' is not predicted, but added in one go when its word is scanned.
    scans_parts_of_speech: bool = False
    # The items of a column are processed in the order in which they were added.
    uses_queue: bool = False

    def span(self, item: Item) -> str:
        return self.span_format.format(start=item.start, end=item.end)

    def with_span(self, item: Item) -> str:
        return f"{dotted(item)} {self.span(item)}"

    def column(self, position: int) -> str:
        return self.column_name.format(position)


NOTATIONS = {
    "parsewalk": Notation(
        noun="item",
        number="{}",
        span_format="[{start}]",
        span_name="[start]",
        column_heading="{}",
        column_name="column {}",
        operations={"predict": "predict", "scan": "scan", "complete": "complete"},
        opening=(
            "An item is a rule with a dot after the part that has been found. That part starts at "
            "the position in square brackets, and ends at the position of the item's column."
        ),
        code={
            "predict": "• before a category: predict",
            "scan": "• before a word: scan",
            "complete": "• at the end: complete",
            "goal": "accept if the goal is finished",
            "follow": "follow the sources back",
        },
    ),
    "jm": Notation(
        noun="state",
        number="S{}",
        span_format="[{start},{end}]",
        span_name="[span]",
        column_heading="Chart[{}]",
        column_name="Chart[{}]",
        operations={"predict": "Predictor", "scan": "Scanner", "complete": "Completer"},
        opening=(
            "A state is a rule with a dot, and the span [i,j] of what lies before the dot. "
            "Chart[j] holds the states that end at j. The dummy state S0 starts it off."
        ),
        code={
            "predict": "• before a phrase: Predictor",
            "scan": "• before a POS: Scanner",
            "complete": "• at the end: Completer",
            "goal": "accept if the goal is finished",
            "follow": "follow the sources back",
        },
        has_dummy_start=True,
        scans_parts_of_speech=True,
        uses_queue=True,
    ),
}
