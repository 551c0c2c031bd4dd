"""One unification as a lesson shows it: the two structures, their result, and what it binds."""

from dataclasses import dataclass

from parsing.formalisms.features.chart import (
    Attempt,
    DottedRule,
    FeatureInference,
    category_of,
)
from parsing.formalisms.features.grammar import FeatureGrammar, FeatureRule
from parsing.formalisms.features.printing import Printer, show_bindings
from parsing.formalisms.features.structures import (
    NO_BINDINGS,
    Structure,
    bundle,
    freeze,
    thaw,
    unbundle,
)
from parsing.formalisms.features.unification import unify
from parsing.lessons.features.matrices import Matrix
from parsing.lessons.features.pictures import matrix_of
from parsing.support.findings import shorten


@dataclass(frozen=True)
class Unification:
    rule: FeatureRule
    attempt: Attempt
    symbol: Structure  # what is wanted, as the rule writes it
    pair: Structure  # both in one, so that variables that differ are named apart
    sides: list[Matrix]  # what is wanted and what was found
    result: Structure | None
    before: dict[str, str]  # the rule's bindings, as text
    after: dict[str, str]

    def text(self, side: str) -> str:
        printer = Printer(self.pair, root=self.pair.arcs()[side])
        return shorten(printer.value(printer.root, category=True), 70)

    @property
    def new_bindings(self) -> dict[str, str]:
        return {name: value for name, value in self.after.items() if self.before.get(name) != value}

    @property
    def is_trivial(self) -> bool:
        """Say whether the rule asks for a category name alone, and gets it."""
        return len(self.pair.arcs(self.pair.arcs()[WANTED])) == 1 and not self.attempt.clashes


WANTED, FOUND = "1", "2"


def replay_unification(grammar: FeatureGrammar, inference: FeatureInference) -> Unification:
    """Repeat an inference's unification, to get the structures that the parser did not keep."""
    attempt, waiting = inference.reason, inference.premises[0]
    rule = grammar.rule(attempt.rule)
    wanted, found = rule.rhs[attempt.dot], category_of(inference.premises[-1])
    assert isinstance(wanted, Structure)
    assert found
    before = waiting.bindings if isinstance(waiting, DottedRule) else NO_BINDINGS
    cells = {WANTED: thaw(wanted, unbundle(before)), FOUND: thaw(found)}
    pair = bundle(cells)
    sides = [matrix_of(Printer(pair, root=pair.arcs()[side])) for side in (WANTED, FOUND)]
    clashes = unify(cells[WANTED], cells[FOUND])
    result = None if clashes else freeze(cells[WANTED])
    bindings = show_bindings(before), show_bindings(attempt.bindings)
    return Unification(rule, attempt, wanted, pair, sides, result, *bindings)
