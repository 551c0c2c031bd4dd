"""A filtering grammar, and the tables that its parser reads."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from parsing.constituency.cky.rule_arrays import Tables, tables_of
from parsing.grammar.binary import BinaryGrammar, Prefix, ShortRule
from parsing.grammar.rules import Grammar, Rule, Symbol
from parsing.support.cache import cached_property
from parsing.support.findings import Finding, quote
from parsing.support.jit import Ints
from parsing.support.pacing import paced
from parsing.trees.dependency import ROOT


class Exposure(IntEnum):
    """How a rule marks a child, which decides where the child's words may find their heads."""

    EXPOSED = 0
    HIDDEN = 1
    UNLINKED = 2

    @property
    def mark(self) -> str:
        return ("*", "", ":unlinked")[self]


CARRIED = 3  # in the tables: a child that is an active arc, and hands on its sets


class MarkedRule(NamedTuple):
    """A context-free rule with an exposure for each child."""

    rule: Rule
    exposures: tuple[Exposure, ...]

    def shown(self, dot: int | None = None) -> str:
        """Write the rule with its marks, and with a dot after `dot` children if that is given."""
        parts = [f"{s}{e.mark}" for s, e in zip(self.rule.rhs, self.exposures, strict=True)]
        if self.exposures == (Exposure.EXPOSED,):  # an only child needs no star
            parts = [str(self.rule.rhs[0])]
        if dot is not None:
            parts.insert(dot, "•")
        return f"{self.rule.lhs} → {' '.join(parts)}"


class CompiledGrammar(NamedTuple):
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
    arc_lines: Mapping[tuple[str, str], int] = field(default_factory=dict)
    dotted: bool = True  # if not, rules of two children are applied without an active arc
    single_root: bool = False  # whether only one word of an unlinked child may hang from ROOT

    @property
    def vocabulary(self) -> frozenset[str]:
        return self.plain.vocabulary

    @cached_property
    def remarks(self) -> list[Finding]:
        """Say how the text was read, and warn of arc scores that can never apply."""
        symbols = (s for rule in self.plain.rules for s in (rule.lhs, *rule.rhs))
        known = {ROOT, *self.vocabulary, *(s for s in symbols if isinstance(s, str))}
        return [*self.plain.notes] + [
            Finding("unknown-arc", f"This score names {quote(name)}, which no rule has.", line)
            for arc, line in self.arc_lines.items()
            for name in arc
            if name not in known and self.vocabulary
        ]

    def with_rules(self, rules: Sequence[MarkedRule]) -> "FilteringGrammar":
        plain = replace(self.plain, rules=tuple(marked.rule for marked in rules))
        return replace(self, rules=tuple(rules), plain=plain)

    def with_one_head(self) -> "FilteringGrammar":
        """Return the grammar in which each rule hides all its exposed children but the first."""
        weights: dict[MarkedRule, list[float]] = {}
        for rule, marks in self.rules:
            exposures = tuple(
                Exposure.HIDDEN if mark == Exposure.EXPOSED and mark in marks[:n] else mark
                for n, mark in enumerate(marks)
            )
            own = weights.setdefault(MarkedRule(replace(rule, weight=None), exposures), [])
            if rule.weight is not None:
                own.append(rule.weight)
        merge = sum if self.plain.weights == "probability" else max
        return self.with_rules(
            [
                MarkedRule(replace(rule, weight=merge(own) if own else None), marks)
                for (rule, marks), own in weights.items()
            ]
        )

    @cached_property
    def compiled(self) -> CompiledGrammar:
        """Cut the rules into short ones, of one or two children, and put those into arrays."""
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
                done = found == len(rhs)
                if done or self.dotted or found > 1:
                    lhs = parent if done else numbers.setdefault(Prefix(index, found), len(numbers))
                    shorts.append(ShortRule(lhs, tuple(children), weight if done else 0.0, rule))
                    sides.append(exposures if len(exposures) == 2 else [*exposures, -1])
                    origins.append((marked, found))
                    children, exposures = [lhs], [CARRIED]
        return CompiledGrammar(
            tables_of(BinaryGrammar(list(numbers), numbers, shorts)),
            np.array(sides, np.int32).reshape(-1, 2),
            np.array([isinstance(symbol, Prefix) for symbol in numbers], np.int32),
            origins,
        )
