"""Arguments and files that several commands take."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from parsing.constituency.tables import tabulate
from parsing.files import read_file
from parsing.findings import InputError
from parsing.grammar.notation import read_grammar
from parsing.grammar.rules import Grammar


@contextmanager
def reading(name: str) -> Iterator[None]:
    """Put a file's name on any complaint about it."""
    try:
        yield
    except InputError as error:
        error.add_note("standard input" if name == "-" else name)
        raise


def between(least: int, most: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        if not (text.isdecimal() and least <= int(text) <= most):
            raise ArgumentTypeError(f"give a whole number from {least} to {most}, not {text!r}")
        return int(text)

    return whole_number


def add_grammar(parser: ArgumentParser) -> None:
    parser.add_argument("grammar", metavar="GRAMMAR", help="a grammar file")
    parser.add_argument("--start", metavar="S", help="the start symbol, if not the grammar's own")
    parser.add_argument(
        "--weights",
        choices=["probability", "score"],
        help="multiply the weights (the default) or add them",
    )


def load_grammar(arguments: Namespace) -> Grammar:
    with reading(arguments.grammar):
        text = read_file(arguments.grammar)
        grammar = read_grammar(text, start=arguments.start, weights=arguments.weights)
        tabulate(grammar)  # refuses a cycle that gains, while the file's name is at hand
        return grammar
