"""What a derivation means: a term in which each word is a constant, and each rule a combinator."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from parsing.formalisms.ccg.chart import Item, Move, made_by

_VARIABLES = "xyzuvw"


class Term(NamedTuple):
    """A word or a bound variable, with the arguments that it has taken in turn."""

    head: Item | int
    arguments: tuple[tuple["Meaning", ...], ...] = ()


Meaning = Term | Callable[["Meaning"], "Meaning"]
"""A λ-abstraction is a Python function, so calling it is β-reduction."""


def _call(function: Meaning, *arguments: Meaning) -> Meaning:
    if isinstance(function, Term):
        return Term(function.head, (*function.arguments, arguments))
    return function(*arguments)


def meaning(move: Move, parts: Sequence[Meaning]) -> Meaning:
    """Of a move's conclusion, from those of its premises."""
    rule = move.reason.rule
    if rule.kind == "word":
        return Term(made_by(move))
    if rule.kind == "coordination":
        return _call(parts[1], parts[0], parts[2])
    if rule.kind == "raising":
        return lambda f: _call(f, parts[0])  # T a = λf. f a
    f, g = parts if rule.forward else parts[::-1]
    if rule.kind == "composition":
        return lambda x: _call(f, _call(g, x))  # B f g = λx. f (g x)
    if rule.kind == "substitution":
        return lambda x: _call(_call(f, x), _call(g, x))  # S f g = λx. f x (g x)
    return _call(f, g)


def meanings(moves: Sequence[Move]) -> list[Meaning]:
    """One for each move of a derivation."""
    found: dict[Item, Meaning] = {}
    for move in moves:
        found[made_by(move)] = meaning(move, [found[premise] for premise in move.premises])
    return list(found.values())


def written(value: Meaning, name: Callable[[Item], str], depth: int = 0) -> str:
    """Variables are named by their depth, so equal meanings are written alike."""
    if not isinstance(value, Term):
        return f"λ{_variable(depth)}.{written(value(Term(depth)), name, depth + 1)}"
    text = _variable(value.head) if isinstance(value.head, int) else name(value.head)
    for arguments in value.arguments:
        parts = []
        for argument in arguments:
            parts += [written(argument, name, depth)]
        text += f"({', '.join(parts)})"
    return text


def _variable(depth: int) -> str:
    again, letter = divmod(depth, len(_VARIABLES))
    return _VARIABLES[letter] + "′" * again
