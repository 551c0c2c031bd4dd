"""The terms of an inside or outside sum."""

from collections.abc import Sequence
from typing import NamedTuple

from parsing.grammar.rules import Rule
from parsing.support.numerals import show_probability
from parsing.trace.trace import Role


class Factor(NamedTuple):
    """A rule's probability, or the inside or outside probability of an entry."""

    owner: str  # such as: the inside of N over “eggs”
    log: float
    is_rule: bool = False

    @property
    def name(self) -> str:
        return f"{self.owner}, {show_probability(self.log)}"


class Term(NamedTuple):
    """One use of a rule, which adds the product of its factors to the sum."""

    rule: str
    factors: Sequence[Factor]
    marks: dict[str, Role]
    source: Rule | None  # the user's rule; None for the start of a long one

    @property
    def log(self) -> float:
        return sum(factor.log for factor in self.factors)

    @property
    def product(self) -> str:
        return " × ".join(show_probability(factor.log) for factor in self.factors)
