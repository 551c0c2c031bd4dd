"""A packed forest: what a chart must offer for its trees to be counted, weighed and listed."""

from typing import Generic, NamedTuple, Protocol, TypeVar

from parsing.grammar.rules import Grammar, Symbol
from parsing.grammar.suite import Count

Node = TypeVar("Node")


class Candidate(NamedTuple, Generic[Node]):
    """One way to build an entry, scored with the best trees of its children."""

    rule: int
    split: int  # with the rule, it tells this way from the entry's others
    children: tuple[Node, ...]
    score: float


class Forest(Protocol[Node]):
    @property
    def grammar(self) -> Grammar: ...

    @property
    def words(self) -> tuple[str, ...]: ...

    @property
    def root(self) -> Node | None: ...

    def label(self, entry: Node) -> Symbol | None:
        """None for part of a rule, whose children belong to the entry above it."""

    def back_pointer(self, entry: Node) -> Candidate[Node]:
        """The best way. Back-pointers never run in a circle."""

    def ways(self, entry: Node) -> list[Candidate[Node]]: ...

    def count(self) -> Count: ...

    def log_total(self) -> float: ...
