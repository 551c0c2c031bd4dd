"""Find the best dependency tree in a table of arc scores."""

from argparse import ArgumentParser, Namespace

from parsing.cli.inputs import load
from parsing.cli.output import DONE, NEGATIVE, emit
from parsing.dependency.comparison import why_no_tree
from parsing.dependency.eisner import eisner
from parsing.dependency.spanning import chu_liu_edmonds
from parsing.dependency.table import read_scores
from parsing.numerals import show_score
from parsing.trees.dependency import arcs_of, show_arc, word_names


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "scores", metavar="SCORES", help="rows are heads, ROOT first; columns are dependents"
    )
    parser.add_argument("--algorithm", choices=["mst", "eisner"], default="mst")
    parser.add_argument("--multi-root", action="store_true", help="let ROOT head several words")


def run(arguments: Namespace) -> int:
    scores = load(arguments, arguments.scores, read_scores)
    single_root = not arguments.multi_root
    decoder = eisner if arguments.algorithm == "eisner" else chu_liu_edmonds
    tree = decoder(scores, single_root=single_root)
    record = {"words": scores.words, "heads": tree.heads, "score": None, "findings": []}
    if tree.heads is None:
        finding = why_no_tree(scores, single_root)
        emit(arguments, record | {"findings": [finding.as_json()]}, [finding])
        return NEGATIVE
    names = word_names(scores.words)
    lines = [
        f"{show_arc(names, arc)}  {show_score(scores.matrix[arc])}" for arc in arcs_of(tree.heads)
    ]
    emit(arguments, record | {"score": tree.score}, [*lines, f"Score: {show_score(tree.score)}"])
    return DONE
