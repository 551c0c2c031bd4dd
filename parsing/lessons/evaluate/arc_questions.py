"""Questions on attachment scores: which words are right, and what UAS and LAS are."""

from collections.abc import Sequence
from dataclasses import replace

from parsing.learning.evaluation import Evaluation, Verdict
from parsing.lessons.evaluate.judged_arcs import JudgedWord
from parsing.lessons.evaluate.shares import ask_for_share, share
from parsing.support.findings import listed, quote
from parsing.trace.questions import pick
from parsing.trace.trace import Cue, Option, Question

_HINTS = {
    "uas": "Divide the words that have the right head by all the words.",
    "las": "Divide the words that have the right head and the right label by all the words.",
}


def _names(words: Sequence[JudgedWord]) -> str:
    return listed([quote(word.name) for word in words], 4)


def _option(word: JudgedWord, wanted: Verdict) -> Option:
    why, step = f"{quote(word.name)} {word.finding}.", Cue(events=(("Words", word.name),))
    return Option(word.name, word.verdict is wanted, why, step=step)


def which_words(words: Sequence[JudgedWord], where: str) -> list[Question]:
    """Ask for the words with a wrong head, and for those with only a wrong label."""
    asked = {
        Verdict.WRONG_HEAD: (
            "a wrong head",
            "Find the arrow that points to a word, and see where it starts in each tree.",
        ),
        Verdict.WRONG_LABEL: (
            "the right head, but a wrong label",
            "Compare the labels of the arcs that both trees have, up to any colon.",
        ),
    }
    # Words of which something is amiss make the most instructive options.
    ranked = sorted(words, key=lambda w: w.verdict is Verdict.RIGHT and not w.differs_in_subtype)
    return [
        pick(
            [f"Which of these words have {fault}{where}?"],
            [_option(word, verdict) for word in ranked],
            [hint],
            f"{_names([word for word in words if word.verdict is verdict]) or 'None'}.",
            several=True,
            essential=True,
        )
        for verdict, (fault, hint) in asked.items()
    ]


def which_figure(
    figure: str, scores: Evaluation, words: Sequence[JudgedWord], worked: str
) -> Question:
    """Ask for the "uas" or the "las" of all the sentences together."""
    size, sentences = len(words), len(scores.sentences)
    misplaced = [word for word in words if word.verdict is Verdict.WRONG_HEAD]
    mislabelled = [word for word in words if word.verdict is Verdict.WRONG_LABEL]
    heads = size - len(misplaced)
    both = heads - len(mislabelled)
    if figure == "uas":
        right, turned = heads, [word for word in misplaced if word.is_reversed]
        mistakes = [
            (
                both / size,
                f"That is LAS. For UAS, the label of {_names(mislabelled)} may be wrong.",
            ),
            (
                (heads + len(turned)) / size,
                f"The direction counts: the arc to {_names(turned)} is the wrong way round.",
            ),
        ]
    else:
        right, lucky = both, [word for word in misplaced if word.has_gold_label]
        subtyped = [word for word in words if word.differs_in_subtype]
        mistakes = [
            (heads / size, f"That is UAS. LAS also loses {_names(mislabelled)}, for the label."),
            (
                (both + len(lucky)) / size,
                f"A right label counts only with the right head, so leave out {_names(lucky)}.",
            ),
            (
                (both - len(subtyped)) / size,
                f"What follows a colon is ignored, so the label of {_names(subtyped)} is right.",
            ),
            (share(both, heads), f"Divide by all {size} words, not by the {heads} right heads."),
        ]
    if sentences > 1:
        each = [replace(scores, sentences=[own]).figures()[figure] for own in scores.sentences]
        why = f"You averaged the sentences. Count all their {size} words together."
        mistakes.append((sum(each) / sentences / 100, why))
    mistakes += [
        (1 - right / size, f"That is the share of the {size} words that are wrong."),
        (right / (size + sentences), f"ROOT is not a word. There are {size} words."),
        (
            share(right - sentences, size - sentences),
            f"The word under ROOT counts like any other, so there are {size} words.",
        ),
    ]
    together = " of the sentences together" if sentences > 1 else ""
    return ask_for_share(
        f"the {figure.upper()}{together}",
        scores.figures()[figure],
        mistakes,
        _HINTS[figure],
        worked,
    )
