"""Feature structures in the grammar's own notation."""

import re
from collections import Counter

from parsing.formalisms.features.structures import NAME, SLASH, Atom, Structure

_BARE = re.compile(r"(?!(?:True|False|None)$)[^\W\d][\w-]*")


def show_atom(atom: Atom) -> str:
    value = atom.value
    if isinstance(value, bool):
        return "+" if value else "-"
    if not isinstance(value, str) or _BARE.fullmatch(value):
        return str(value)
    return f'"{value}"' if "'" in value else f"'{value}'"


def show_feature(feature: str, atom: Atom) -> str:
    """For example NUM=sg or +AUX."""
    value = show_atom(atom)
    return f"{value}{feature}" if isinstance(atom.value, bool) else f"{feature}={value}"


def variable_names(structure: Structure) -> dict[int, str]:
    """As they were written, with a number where two different ones were written alike."""
    names: dict[int, str] = {}
    taken: set[str] = set()
    for number, node in enumerate(structure.nodes):
        if node is None:
            name = written = structure.sources[number].variable
            copies = 1
            while name in taken:
                name = f"{written}{(copies := copies + 1)}"
            names[number] = name
            taken.add(name)
    return names


class Printer:
    """It tags a shared value where it first prints it, and points to the tag after that."""

    def __init__(self, structure: Structure, comma: str = ", ", root: int = 0) -> None:
        self.structure, self.comma, self.names = structure, comma, variable_names(structure)
        self.tags: dict[int, int] = {}
        self.uses, pending = Counter([root]), [root]
        while pending:
            for number in structure.arcs(pending.pop()).values():
                self.uses[number] += 1
                pending += [number] * (self.uses[number] == 1)

    def tag(self, number: int) -> str:
        if self.uses[number] < 2:
            return ""
        return f"({self.tags.setdefault(number, len(self.tags) + 1)})"

    def name(self, number: int) -> str:
        """Of a category, which may be a variable. It is empty for a value that has none."""
        own = self.structure.arcs(number).get(NAME)
        if own is None:
            return ""
        node = self.structure.nodes[own]
        return str(node.value) if isinstance(node, Atom) else self.names.get(own, "?")

    def gap(self, number: int) -> int | None:
        own = self.structure.arcs(number).get(SLASH)
        return None if own is None or isinstance(self.structure.nodes[own], Atom) else own

    def features(self, number: int) -> dict[str, int]:
        return {f: n for f, n in self.structure.arcs(number).items() if f not in (NAME, SLASH)}

    def value(self, number: int, *, category: bool = False) -> str:
        node = self.structure.nodes[number]
        if node is None:
            return self.names[number]
        if isinstance(node, Atom):
            return show_atom(node)
        if number in self.tags:
            return f"->{self.tag(number)}"
        text, parts = self.tag(number) + (name := self.name(number)), []
        for feature, own in self.features(number).items():
            if isinstance(atom := self.structure.nodes[own], Atom):
                parts.append(show_feature(feature, atom))
            else:
                parts.append(feature + "=" * (own not in self.tags) + self.value(own))
        if parts or not (category and name):
            text += f"[{self.comma.join(parts)}]"
        gap = self.gap(number)
        return text if gap is None else f"{text}/{self.value(gap, category=True)}"


def show(category: Structure, comma: str = ", ") -> str:
    return Printer(category, comma).value(0, category=True)


def show_bindings(bindings: Structure) -> dict[str, str]:
    """Each variable that has a value, or is the same as another."""
    values = {v: Printer(bindings, root=n).value(n) for v, n in bindings.arcs().items()}
    return {variable: value for variable, value in values.items() if value != variable}


def outline(category: Structure) -> tuple[str, str]:
    """For where there is little room: the name with any gap, and the values alone."""
    printer = Printer(category)
    gap = printer.gap(0)
    name = printer.name(0) + ("" if gap is None else f"/{printer.name(gap) or '…'}")
    values = [
        show_atom(atom) + feature * isinstance(atom.value, bool)
        for number in range(len(category.nodes))
        for feature, own in printer.features(number).items()
        if isinstance(atom := category.nodes[own], Atom)
    ]
    return name, " ".join(values)
