"""Parsewalk's parsers. These names are the public API, which docs/api.md describes."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "InputError",
    "chu_liu_edmonds",
    "cky",
    "eisner",
    "read_grammar",
    "read_scores",
    "verify",
    "walk",
]

if TYPE_CHECKING:
    from parsing.constituency.cky.parser import cky
    from parsing.dependency.eisner.fast.decoder import eisner
    from parsing.dependency.formats.reading import read_scores
    from parsing.dependency.spanning_tree.chu_liu_edmonds import chu_liu_edmonds
    from parsing.exports.notebook import walk
    from parsing.grammar.formats.reading import read_grammar
    from parsing.support.findings import InputError
    from parsing.verification.checking import verify
else:
    # Each is imported when it is first used, so that the server can listen before numba loads.
    _MODULES = {
        "InputError": "support.findings",
        "chu_liu_edmonds": "dependency.spanning_tree.chu_liu_edmonds",
        "cky": "constituency.cky.parser",
        "eisner": "dependency.eisner.fast.decoder",
        "read_grammar": "grammar.formats.reading",
        "read_scores": "dependency.formats.reading",
        "verify": "verification.checking",
        "walk": "exports.notebook",
    }

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module 'parsing' has no attribute {name!r}")
        return getattr(import_module(f"parsing.{_MODULES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
