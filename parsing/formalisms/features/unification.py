"""Unification: merge two structures, so long as no feature gets two values."""

from typing import NamedTuple

from parsing.formalisms.features.structures import NAME, SLASH, Atom, Cell, Source

NO_SLASH = Atom(False)


class Side(NamedTuple):
    atom: Atom | None  # None for a value that has features of its own
    source: Source


class Clash(NamedTuple):
    path: tuple[str, ...]
    wanted: Side
    found: Side


def unify(wanted: Cell, found: Cell) -> list[Clash]:
    """Merge `found` into `wanted`. Where they clash, each keeps its own value."""
    clashes = []
    pending: list[tuple[tuple[str, ...], Cell, Cell]] = [((), wanted, found)]
    while pending:
        path, one, other = pending.pop()
        if (one := one.now()) is (other := other.now()):
            continue
        mine, its = one.content, other.content
        if its is None:
            other.forward = one
        elif mine is None:
            one.forward = other
        elif isinstance(mine, dict) and isinstance(its, dict):
            other.forward = one
            # Any other feature that is left out is free, but no slash means no gap.
            if (SLASH in mine) != (SLASH in its):
                plain, source = (its, other.source) if SLASH in mine else (mine, one.source)
                plain[SLASH] = Cell(NO_SLASH, source)
            shared = sorted(mine.keys() & its.keys(), key=lambda f: (f not in (NAME, SLASH), f))
            pending += (((*path, f), mine[f], its[f]) for f in reversed(shared))
            one.content = its | mine
        elif mine != its:
            clashes.append(Clash(path, _side(one), _side(other)))
    return clashes


def _side(cell: Cell) -> Side:
    return Side(cell.content if isinstance(cell.content, Atom) else None, cell.source)
