"""Which stacks can still grow into a sentence: the LR(0) automaton, built as it is needed."""

from collections import defaultdict
from functools import lru_cache

from parsing.grammar.cycles import components
from parsing.grammar.rules import Grammar, Symbol

State = tuple[frozenset[tuple[int, int]], int]
"""The rules under way, each with how many of its symbols are on the stack; and as bits, the
categories that can start next. It is DEAD at a dead end."""

DEAD: State = (frozenset(), 0)


class Prefixes:
    def __init__(self, grammar: Grammar) -> None:
        self._bodies = [*(rule.rhs for rule in grammar.usable_rules), (grammar.start,)]
        bit: dict[Symbol, int] = {name: index for index, name in enumerate(grammar.rules_of)}
        self._starting: defaultdict[Symbol, list[tuple[int, int]]] = defaultdict(list)
        corners = defaultdict(set)
        for number, rule in enumerate(grammar.usable_rules):
            for first in rule.rhs[:1]:
                self._starting[first].append((number, bit[rule.lhs]))
                corners[bit[rule.lhs]].update([bit[first]] if first in bit else [])
        # Each category with all that it can start with, children first.
        opens = dict.fromkeys(bit.values(), 0)
        for group in components(((b, a) for a in corners for b in corners[a]), opens):
            bits = 0
            for member in group:
                bits |= 1 << member
                for corner in corners[member]:
                    bits |= opens[corner]
            opens |= dict.fromkeys(group, bits)
        self._opens = {name: opens[index] for name, index in bit.items()}
        self.start = self._state([(len(self._bodies) - 1, 0)])
        self.after = lru_cache(maxsize=20_000)(self._after)

    def _after(self, state: State, symbol: Symbol) -> State:
        """The state once `symbol` is pushed."""
        items, opens = state
        moved = [(r, dot + 1) for r, dot in items if self._bodies[r][dot : dot + 1] == (symbol,)]
        begun = [(rule, 1) for rule, bit in self._starting.get(symbol, ()) if opens >> bit & 1]
        return self._state(moved + begun)

    def _state(self, items: list[tuple[int, int]]) -> State:
        opens = 0
        for rule, dot in items:
            for following in self._bodies[rule][dot : dot + 1]:
                opens |= self._opens.get(following, 0)
        return frozenset(items), opens
