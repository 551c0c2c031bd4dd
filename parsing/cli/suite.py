"""Check a grammar against sentences that should and should not parse."""

from argparse import ArgumentParser, Namespace

from parsing.cli.inputs import add_grammar, load_grammar, reading
from parsing.cli.output import DONE, NEGATIVE, emit, number, progress
from parsing.constituency.cky import cky
from parsing.constituency.diagnosis import diagnose
from parsing.files import read_file
from parsing.grammar.suite import read_suite
from parsing.lessons.wording import show_count


def configure(parser: ArgumentParser) -> None:
    add_grammar(parser)
    parser.add_argument(
        "suite", metavar="SUITE", help="lines of the forms '12 : sentence', '*sentence', 'sentence'"
    )


def run(arguments: Namespace) -> int:
    grammar = load_grammar(arguments)
    with reading(arguments.suite):
        cases = read_suite(read_file(arguments.suite))
    failures, lines = [], []
    for case in progress(cases, "sentences"):
        parses = cky(grammar, case.sentence, progress=progress)
        if case.accepts(parses.count):
            continue
        findings = diagnose(parses.chart)
        failures.append(
            {
                "line": case.line,
                "sentence": case.sentence,
                "expected": "some" if case.expected is None else number(case.expected),
                "count": number(parses.count),
                "findings": [finding.as_json() for finding in findings],
            }
        )
        expected = "a parse" if case.expected is None else show_count(case.expected)
        lines.append(f"Line {case.line}: {case.sentence}")
        lines.append(f"  Expected {expected}, found {show_count(parses.count)}.")
        lines += [f"  {finding}" for finding in findings]
    passed = len(cases) - len(failures)
    record = {"passed": passed, "failed": len(failures), "failures": failures}
    emit(arguments, record, [*lines, f"{passed} passed, {len(failures)} failed"])
    return NEGATIVE if failures else DONE
