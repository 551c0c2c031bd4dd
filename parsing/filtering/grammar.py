"""A filtering grammar, and the tables that its parser reads."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from parsing.constituency.tables import Tables, tables_of
from parsing.grammar.binary import BinaryGrammar, Prefix, ShortRule
from parsing.grammar.rules import Grammar, Rule, Symbol
from parsing.jit import Ints
from parsing.memory import kept_property
from parsing.pacing import paced


class Exposure(IntEnum):
    EXPOSED = 0
    HIDDEN = 1
    UNLINKED = 2

    @property
    def mark(self) -> str:
        return ("*", "", ":unlinked")[self]


CARRIED = 3  # in the tables: a child that is an active arc, and hands on its sets


class MarkedRule(NamedTuple):
    rule: Rule
    exposures: tuple[Exposure, ...]

    def shown(self, dot: int | None = None) -> str:
        parts = [f"{s}{e.mark}" for s, e in zip(self.rule.rhs, self.exposures, strict=True)]
        parts[dot or 0 : dot or 0] = ["•"] * (dot is not None)
        return f"{self.rule.lhs} → {' '.join(parts)}"


class Compiled(NamedTuple):
    """The rules as CKY's tables, in which a rule with a dot inside it is a symbol of its own."""

    tables: Tables
    exposures: Ints  # [short rule, side]
    is_active: Ints  # by symbol
    origins: list[tuple[MarkedRule, int]]  # by short rule: its rule, and the children found


@dataclass(frozen=True, eq=False)
class FilteringGrammar:
    rules: tuple[MarkedRule, ...]
    plain: Grammar  # without the marks; it has the start symbol and the kind of weights
    arcs: Mapping[tuple[str, str], float] = field(default_factory=dict)  # by words or tags
    dotted: bool = True  # if not, rules of two children are applied without an active arc
    single_root: bool = False  # even of an unlinked child

    @kept_property
    def compiled(self) -> Compiled:
        numbers: dict[Symbol | Prefix, int] = {self.plain.start: 0}
        shorts: list[ShortRule] = []
        sides: list[Sequence[int]] = []
        origins = []
        for index, marked in enumerate(paced(self.rules)):
            rule, weight = marked.rule, self.plain.log_weight(marked.rule)
            parent, *rhs = (numbers.setdefault(s, len(numbers)) for s in (rule.lhs, *rule.rhs))
            children, exposures = list[int](), list[int]()
            for found, (child, exposure) in enumerate(zip(rhs, marked.exposures, strict=True), 1):
                children, exposures = [*children, child], [*exposures, exposure]
                if found == len(rhs) or self.dotted or found > 1:
                    done = found == len(rhs)
                    made = (
                        parent if done else numbers.setdefault(Prefix(index, found), len(numbers))
                    )
                    shorts.append(ShortRule(made, tuple(children), weight * done, rule))
                    sides.append([*exposures, -1][:2])
                    origins.append((marked, found))
                    children, exposures = [made], [CARRIED]
        return Compiled(
            tables_of(BinaryGrammar(list(numbers), numbers, shorts)),
            np.array(sides, np.int32).reshape(-1, 2),
            np.array([isinstance(symbol, Prefix) for symbol in numbers], np.int32),
            origins,
        )
