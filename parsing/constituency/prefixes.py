"""Which stacks can still grow into a sentence: the LR(0) automaton, built as it is needed."""

from collections import defaultdict

from parsing.grammar.rules import Grammar, Symbol

State = frozenset[tuple[int, int]]
"""The rules under way, each with how many of its symbols are on the stack. Empty at a dead end."""


class Prefixes:
    def __init__(self, grammar: Grammar) -> None:
        self._bodies = [*(rule.rhs for rule in grammar.usable_rules), (grammar.start,)]
        self._rules_of: defaultdict[Symbol, list[int]] = defaultdict(list)
        for number, rule in enumerate(grammar.usable_rules):
            self._rules_of[rule.lhs].append(number)
        self._exits: dict[State, dict[Symbol, State]] = {}
        self.start: State = frozenset({(len(self._bodies) - 1, 0)})

    def after(self, state: State, symbol: Symbol) -> State:
        """The state once `symbol` is pushed."""
        if state not in self._exits:
            advanced: dict[Symbol, list[tuple[int, int]]] = {}
            pending = list(state)
            while pending:
                rule, dot = pending.pop()
                for following in self._bodies[rule][dot : dot + 1]:
                    if following not in advanced:
                        pending += [(other, 0) for other in self._rules_of.get(following, ())]
                    advanced.setdefault(following, []).append((rule, dot + 1))
            self._exits[state] = {symbol: frozenset(items) for symbol, items in advanced.items()}
        return self._exits[state].get(symbol, frozenset())
