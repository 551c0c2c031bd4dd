"""Check your own parser, written in Python, and find a small input on which it fails."""

from argparse import ArgumentParser, Namespace

from parsing.cli.arguments import typed
from parsing.cli.output import DONE, NEGATIVE, emit
from parsing.support.findings import InputError
from parsing.verification.algorithms import ALGORITHMS, usual_name
from parsing.verification.checking import SERVER, check
from parsing.verification.running.programs import read_program, split_target
from parsing.verification.templates import write_template


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("algorithm", choices=ALGORITHMS, help="what the function should compute")
    parser.add_argument(
        "target", nargs="?", metavar="FILE.py:FUNCTION", help="your file, and the function in it"
    )
    parser.add_argument("--multi-root", action="store_true", help="let ROOT head several words")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="draw other inputs")
    parser.add_argument(
        "--server",
        type=typed,
        default=SERVER,
        metavar="ADDRESS",
        help=f"where the app is, for the link; by default {SERVER}",
    )
    parser.add_argument(
        "--template", action="store_true", help="write FILE.py for you to start from"
    )


def run(arguments: Namespace) -> int:
    algorithm, name = arguments.algorithm, usual_name(arguments.algorithm)
    if arguments.template:
        file, name = split_target(arguments.target or f"my_{name}.py", name)
        command = write_template(algorithm, file, name, multi_root=arguments.multi_root)
        lines = [f"Wrote {file}. Fill in the function, and check it with:", command]
        emit(arguments, {"output": file, "function": name}, lines)
        return DONE
    if not arguments.target:
        raise InputError(
            f"Name your file and its function, as in my_{name}.py:{name}. "
            "If you have none yet, --template writes one."
        )
    report = check(
        algorithm,
        read_program(arguments.target, name, arguments.code_page),
        multi_root=arguments.multi_root,
        seed=arguments.seed,
        server=arguments.server,
    )
    emit(arguments, report.as_json(), [report])
    return DONE if report.correct else NEGATIVE
