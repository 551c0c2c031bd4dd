"""Derivations: which rule the leftmost or the rightmost derivation uses next."""

from collections.abc import Sequence

from parsing.grammar.rules import Rule
from parsing.trace.questions import pick
from parsing.trace.trace import Option, Question, Role


def next_rewrite(side: Role, pending: Sequence[Rule], used: Sequence[Rule]) -> Question:
    """Ask which rule the leftmost or the rightmost derivation uses next.

    `pending` has the rule of each category still to rewrite, from the given side inwards. `used`
    has all the rules of the tree.
    """
    rule, inwards = pending[0], "right" if side == "left" else "left"
    options = [Option(str(rule), True)]
    options += [
        Option(
            str(other),
            False,
            f"{other} comes later: it rewrites {other.lhs} further {inwards}, and the {side}most "
            "category goes first.",
        )
        for other in reversed(pending[1:])
    ]
    options += [
        Option(
            str(other),
            False,
            f"The tree uses {other} for another {rule.lhs}. The {side}most one has other children.",
        )
        for other in used
        if other.lhs == rule.lhs
    ]
    options += [
        Option(
            str(other),
            False,
            f"That {other.lhs} is not there yet. Its parent, {rule.lhs}, is rewritten first.",
        )
        for other in used
        if other.lhs in rule.rhs
    ][:2]
    return pick(
        ["Which rule does the ", (side, f"{side}most"), " derivation use next?"],
        options,
        [
            f"Find the {side}most category in the last line of that derivation.",
            f"It is {rule.lhs}. Read its children off the faint tree.",
        ],
        f"It uses {rule}.",
        essential=len(pending) > 1,
    )
