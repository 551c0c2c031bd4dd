"""Categories, and when one can stand where another is sought."""

from typing import NamedTuple

ANY_MARKS = "_"


class Basic(NamedTuple):
    name: str
    features: tuple[str, ...] = ()

    def __str__(self) -> str:
        return self.name + f"[{','.join(self.features)}]" * bool(self.features)


class Variable(NamedTuple):
    """Each line of a lexicon has its own."""

    line: int

    def __str__(self) -> str:
        return "var"


class Functor(NamedTuple):
    """Among the marks of its slash, "," forbids composing and "." forbids crossing."""

    result: "Category"
    forward: bool
    argument: "Category"
    marks: str = ""

    def __str__(self) -> str:
        slash = "/" if self.forward else "\\"
        return f"{bracketed(self.result)}{slash}{self.marks}{bracketed(self.argument)}"

    @property
    def side(self) -> str:
        return "right" if self.forward else "left"


Category = Basic | Variable | Functor
Bindings = dict[Category | str, Category | str]
"""A category for each variable, and marks for the slashes that take any."""

CONJ = Basic("conj")


def bracketed(category: Category) -> str:
    return f"({category})" if isinstance(category, Functor) else str(category)


def leaves(category: Category) -> list[Basic | Variable]:
    if isinstance(category, Functor):
        return leaves(category.result) + leaves(category.argument)
    return [category]


def innermost(functor: Functor) -> Functor:
    """What is left of it when it has all its arguments but the last."""
    while isinstance(functor.result, Functor):
        functor = functor.result
    return functor


def filled(category: Category, bindings: Bindings) -> Category:
    if not bindings or isinstance(category, Basic):
        return category
    if isinstance(category, Variable):
        value = bindings.get(category, category)
        assert not isinstance(value, str)
        return value
    result, forward, argument, marks = category
    marks = str(bindings.get(marks, marks))
    return Functor(filled(result, bindings), forward, filled(argument, bindings), marks)


def match(sought: Category, found: Category) -> Bindings | None:
    """None unless they have the same shape, and what is found has every feature that is sought."""
    if isinstance(sought, Variable):
        return {sought: found}
    if isinstance(sought, Basic):
        return {} if isinstance(found, Basic) and _satisfies(found, sought) else None
    if isinstance(found, Variable):
        return {found: sought}
    if isinstance(found, Basic) or sought.forward != found.forward:
        return None
    if (first := match(sought.result, found.result)) is None:
        return None
    if ANY_MARKS in (sought.marks, found.marks):
        first.setdefault(ANY_MARKS, sought.marks if found.marks == ANY_MARKS else found.marks)
    elif sought.marks != found.marks:
        return None
    if _is_circular(first):
        return None
    second = match(filled(sought.argument, first), filled(found.argument, first))
    if second is None:
        return None
    return second | {k: v if isinstance(v, str) else filled(v, second) for k, v in first.items()}


def _is_circular(bindings: Bindings) -> bool:
    """Whether a variable is to hold itself, so that matching might never end."""
    values = [v for k, v in bindings.items() if not isinstance(v, str) and v != k]
    return any(bindings.get(leaf, leaf) != leaf for value in values for leaf in leaves(value))


def _satisfies(found: Basic, sought: Basic) -> bool:
    return found.name == sought.name and set(sought.features) <= set(found.features)


def bare(category: Category) -> Category:
    """Without features and marks."""
    if isinstance(category, Functor):
        return Functor(bare(category.result), category.forward, bare(category.argument))
    return Basic(category.name) if isinstance(category, Basic) else category
