"""Parse sentences with a grammar."""

import math
import sys
from argparse import ArgumentParser, Namespace

from parsing import limits
from parsing.cli.inputs import add_grammar, between, load_grammar, reading
from parsing.cli.output import DONE, NEGATIVE, emit, number, progress
from parsing.constituency.cky import Parses, cky
from parsing.constituency.diagnosis import diagnose
from parsing.constituency.kbest import Parse
from parsing.constituency.shift_reduce import Machine, backtrack
from parsing.files import read_file, split_words
from parsing.findings import Finding, InputError
from parsing.grammar.rules import Grammar
from parsing.lessons.wording import summarise


def configure(parser: ArgumentParser) -> None:
    add_grammar(parser)
    parser.add_argument("sentence", nargs="?", metavar="SENTENCE", help="words between spaces")
    parser.add_argument("--input", metavar="FILE", help="a sentence a line; - is standard input")
    parser.add_argument("--algorithm", choices=["cky", "shift-reduce"], default="cky")
    parser.add_argument(
        "--best", type=between(1, limits.BEST.most), default=1, metavar="K", help="give K trees"
    )
    parser.add_argument("--best-only", action="store_true", help="skip the count and the total")


def run(arguments: Namespace) -> int:
    grammar = load_grammar(arguments)
    sentences = _sentences(arguments)
    parsed = [_report(arguments, grammar, words) for words in progress(sentences, "sentences")]
    return DONE if all(parsed) else NEGATIVE


def _sentences(arguments: Namespace) -> list[tuple[str, ...]]:
    if arguments.sentence is not None:
        if arguments.input:
            raise InputError("Give a sentence or --input FILE, not both.")
        return [split_words(arguments.sentence)]
    if not arguments.input and sys.stdin.isatty():
        raise InputError("Give a sentence in quotes, or --input FILE.")
    with reading(name := arguments.input or "-"):
        lines = [tuple(line.split()) for line in read_file(name).split("\n")]
        for line, words in enumerate(lines, 1):
            limits.WORDS.check(len(words), "The sentence", line)
        if not any(lines):
            raise InputError("There is no sentence to parse.")
    return [words for words in lines if words]


def _report(arguments: Namespace, grammar: Grammar, words: tuple[str, ...]) -> bool:
    parses = cky(grammar, words, progress=progress)
    findings = [*diagnose(parses.chart), *grammar.remarks[:5]]
    if parses and arguments.algorithm == "shift-reduce":
        trees = _search(parses, arguments.best, findings)
    else:
        trees = parses.best(arguments.best)

    record: dict[str, object] = {"tokens": words}
    lines = [" ".join(words)]
    if not arguments.best_only:
        too_large = parses.total == math.inf > parses.log_total
        record["count"] = number(parses.count)
        record["total"] = None if too_large else number(_total(parses))
        record["log_total"] = number(parses.log_total)
        lines.append(f"  {summarise(parses)}")
    record["parses"] = [
        {"tree": str(parse.tree), "weight": number(parse.weight), "log_weight": parse.log_weight}
        for parse in trees
    ]
    record["findings"] = [finding.as_json() for finding in findings]
    lines += [f"  {parse.tree}  {grammar.show(parse.log_weight)}".rstrip() for parse in trees]
    emit(arguments, record, lines + [f"  {finding}" for finding in findings])
    return bool(parses)


def _total(parses: Parses) -> float:
    """Without weights each tree weighs 1, so the total is the count, free of rounding."""
    return float(parses.count) if parses.chart.grammar.weights == "none" else parses.total


def _search(parses: Parses, k: int, findings: list[Finding]) -> list[Parse]:
    """The best k by backtracking. With weights, that means finding them all."""
    grammar = parses.chart.grammar
    found = []
    for moves, event in enumerate(backtrack(Machine(grammar, parses.chart.words))):
        if event.kind == "accept" and not isinstance(event.stack.tree, str):
            weight = event.stack.log_weight
            found.append(Parse(event.stack.tree, grammar.weight(weight), weight))
            if len(found) == k and grammar.weights == "none":
                break
        if moves == limits.SEARCH_MOVES:
            message = f"Backtracking had not finished after {moves:,} steps, so CKY gave the trees."
            findings.append(Finding("search-limit", message))
            return parses.best(k)
    return sorted(found, key=lambda parse: -parse.log_weight)[:k]
