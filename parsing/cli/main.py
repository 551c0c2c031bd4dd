"""Choose a command and turn its outcome into an exit status. docs/command-line.md is the manual."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version

from parsing.cli.arguments import code_page
from parsing.cli.output import UNREADABLE, emit
from parsing.support.findings import InputError

# Each with its module, which is imported only when it is needed: numba takes half a second.
_COMMANDS = {
    "serve": "serve",
    "parse": "parse",
    "test": "suite",
    "check": "check",
    "repair": "repair",
    "compare": "compare",
    "generate": "generate",
    "decode": "decode",
    "oracle": "oracle",
    "verify": "verify",
    "stats": "stats",
    "train": "train",
    "predict": "predict",
    "evaluate": "evaluate",
    "convert": "convert",
    "export": "export",
    "lecture": "lecture",
    "lesson": "lesson",
    "samples": "samples",
}


def run() -> int:
    """Run the command as a process of its own."""
    # numba's modules and a grammar's rules are many objects that never become garbage.
    # Looking through them again and again would take much of a short command's time.
    gc.set_threshold(100_000)
    status = main()
    gc.freeze()
    return status


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    arguments = _arguments(list(sys.argv[1:] if argv is None else argv) or ["serve"])
    try:
        status: int = arguments.run(arguments)
    except InputError as error:
        where = "".join(f"{note}: " for note in getattr(error, "__notes__", ()))
        print(f"parsewalk: {where}{error}", file=sys.stderr)
        emit(arguments, {"findings": [error.finding.as_json()]}, [])
        return UNREADABLE
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader has left, as `head` does. Python would complain again when it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return status


def _arguments(argv: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="parsewalk", description="See how parsers work. With no command, open the app."
    )
    parser.add_argument("--version", action="version", version=f"parsewalk {version('parsewalk')}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    needed = [argv[0]] if argv[0] in _COMMANDS else list(_COMMANDS)
    for name in needed:
        module = import_module(f"parsing.cli.{_COMMANDS[name]}")
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        command.set_defaults(run=module.run, json=False, code_page=None, notation="")
        module.configure(command)
        if name not in ("serve", "samples"):
            command.add_argument(
                "--encoding",
                dest="code_page",
                type=code_page,
                metavar="E",
                help="such as cp1251, for files that are not in Unicode",
            )
        if name != "serve":
            command.add_argument("--json", action="store_true", help="print a JSON object a line")
    if argv[0] in commands.choices:
        # Only a command's own parser lets an optional argument come after a flag.
        return commands.choices[argv[0]].parse_intermixed_args(argv[1:])
    return parser.parse_args(argv)
