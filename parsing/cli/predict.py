"""Parse sentences with a model that was learnt."""

import sys
from argparse import ArgumentParser, Namespace
from dataclasses import replace

from parsing import limits
from parsing.cli.arguments import between
from parsing.cli.inputs import load, named
from parsing.cli.output import DONE, each_sentence, emit
from parsing.files import check_writable, read_file, write_file
from parsing.findings import counted
from parsing.grammar.sentences import tokenised
from parsing.learning.models import Model, flat_dependencies, flat_phrases, loaded
from parsing.learning.pcfg.parser import PcfgParser
from parsing.trees.columns import write_conllu
from parsing.trees.dependency import DependencyTree
from parsing.trees.phrase import Tree
from parsing.trees.treebank import read_sentences


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("model", metavar="MODEL")
    parser.add_argument("input", metavar="INPUT", help="a sentence a line, or a treebank")
    parser.add_argument(
        "-o", "--output", required=True, metavar="OUTPUT", help="- is standard output"
    )
    parser.add_argument(
        "--max-length",
        type=between(1, 10**9),
        default=limits.WORDS.most,
        metavar="N",
        help="give longer sentences a flat tree",
    )
    parser.add_argument("--tokenise", action="store_true", help="part punctuation from words")
    parser.add_argument("--retag", action="store_true", help="ignore the tags in INPUT")


def run(arguments: Namespace) -> int:
    with named(arguments.model):
        model = loaded(read_file(arguments.model, limits.MODEL_FILE))
    if arguments.output != "-":
        check_writable(arguments.output, [arguments.model, arguments.input])
    sentences = load(
        arguments,
        arguments.input,
        lambda text: read_sentences(text, tokenise=tokenised if arguments.tokenise else list),
        limits.TREEBANK_FILE,
    )
    texts, too_long, failed = [], 0, 0
    for sentence in each_sentence(sentences):
        if arguments.retag:
            sentence = replace(sentence, tags=(), fine_tags=(), morphology=())
        fits = len(sentence.words) <= min(arguments.max_length, limits.WORDS.most)
        tree = model.parse(sentence) if fits and sentence.words else None
        too_long, failed = too_long + (not fits), failed + (fits and tree is None)
        texts.append(_written(tree or _flat(model, sentence)))
    if arguments.output == "-":
        sys.stdout.write("".join(texts))
        return DONE
    write_file(arguments.output, "".join(texts).encode())
    record = {
        "sentences": len(texts),
        "flat": too_long + failed,
        "too_long": too_long,
        "no_parse": failed,
    }
    flat = f" A flat tree went to {too_long:,} too long and {failed:,} without a parse."
    said = (
        f"Wrote {counted(len(texts), 'tree')} to {arguments.output}.{flat * bool(record['flat'])}"
    )
    emit(arguments, {**record, "output": arguments.output}, [said])
    return DONE


def _flat(model: Model, sentence: DependencyTree) -> Tree | DependencyTree:
    return flat_phrases(sentence) if isinstance(model, PcfgParser) else flat_dependencies(sentence)


def _written(tree: Tree | DependencyTree) -> str:
    if isinstance(tree, DependencyTree):
        return write_conllu(tree)
    # CoNLL-U lets a word have a space in it, and brackets do not.
    return f"{tree.respelt(lambda word: word.replace(' ', '_'))}\n"
