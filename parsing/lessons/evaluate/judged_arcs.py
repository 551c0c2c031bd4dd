"""The words of a sentence, each with what the attachment scores make of its arc."""

from collections.abc import Sequence
from typing import NamedTuple

from parsing.learning.evaluation import Verdict, relation
from parsing.support.findings import quote
from parsing.trees.dependency import DependencyTree, word_names


class JudgedWord(NamedTuple):
    name: str
    verdict: Verdict
    finding: str  # a sentence about the word, without its subject
    has_gold_label: bool  # whatever its head is
    differs_in_subtype: bool  # which does not make a label wrong
    is_reversed: bool  # its arc is a gold one, but points the other way


def judged_words(
    gold: DependencyTree, parse: DependencyTree, verdicts: Sequence[Verdict]
) -> list[JudgedWord]:
    names, found = word_names(gold.words), []
    for index, verdict in enumerate(verdicts):
        head, gold_head = quote(names[parse.heads[index]]), quote(names[gold.heads[index]])
        label, gold_label = parse.labels[index] or "none", gold.labels[index] or "none"
        has_gold_label = relation(label) == relation(gold_label)
        in_subtype = verdict is Verdict.RIGHT and label.lower() != gold_label.lower()
        is_reversed = parse.heads[index] > 0 and gold.heads[parse.heads[index] - 1] == index + 1
        if verdict is Verdict.WRONG_HEAD:
            finding = f"has the wrong head: {head} in place of {gold_head}"
            if is_reversed:
                finding += ". The gold arc between the two points the other way"
            elif has_gold_label:
                finding += f". So its label, {label}, earns nothing"
        elif verdict is Verdict.WRONG_LABEL:
            finding = f"has the right head, {head}, but the label {label} in place of {gold_label}"
        elif in_subtype:
            finding = f"has the right head, {head}, and {label} counts as {gold_label}"
        else:
            finding = f"has the right head, {head}, and the right label, {label}"
        found.append(
            JudgedWord(names[index + 1], verdict, finding, has_gold_label, in_subtype, is_reversed)
        )
    return found
