"""How an update changed a weight, and how weights are written."""

from typing import NamedTuple

from parsing.support.numerals import show_score
from parsing.trace.trace import Item

WITHOUT_AVERAGES = ("perceptron", "voted")


def rounded(value: float) -> str:
    """Write a number with three digits, or as a whole number if it is large."""
    return show_score(float(f"{value:.3g}") if abs(value) < 100 else round(value))


def rounded_sum(*terms: float) -> str:
    """Write a sum of rounded numbers, as in "2 + 1.5 − 3"."""
    return " + ".join(map(rounded, terms)).replace("+ −", "− ")


class WeightChange(NamedTuple):
    """How an update changed one feature's weight."""

    name: str
    before: float
    difference: float  # its count in the gold tree, less that in the predicted one
    after: float
    average: float

    def as_row(self, trainer: str) -> Item:
        texts = (self.name, rounded(self.before), rounded(self.after))
        return Item(texts if trainer in WITHOUT_AVERAGES else (*texts, rounded(self.average)))

    def worked(self, rate: float) -> str:
        """Write how the new weight is worked out, for an update with this size of step."""
        step = "" if rate == 1 else f" × {rounded(rate)}"
        return f"{rounded_sum(self.before, self.difference)}{step} = {rounded(self.after)}"
