"""Questions on PARSEVAL: which brackets count, which match, and what the figures are."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from parsing.learning.evaluation import Evaluation
from parsing.lessons.evaluate.judged_brackets import Judgement, Side
from parsing.lessons.evaluate.shares import ask_for_share, share
from parsing.support.findings import counted, listed
from parsing.trace.questions import number, pick
from parsing.trace.trace import Cue, Option, Question

_HINTS = {
    "precision": "Divide the brackets that match by all those that the parser proposed.",
    "recall": "Divide the brackets that match by all those that are gold.",
    "f1": "F1 is 2 × precision × recall ÷ (precision + recall).",
}


def how_many_brackets(gold: Side, where: str) -> Question:
    phrases, count = gold.phrases, len(gold.phrases)
    short = [str(own) for own in phrases if own.bracket[2] - own.bracket[1] == 1]
    return number(
        [f"How many brackets does the gold tree have{where}?"],
        count,
        [
            (
                count + gold.tags,
                f"You counted the {counted(gold.tags, 'tag')} too. Only phrases count.",
            ),
            (count - len(short), f"A phrase of one word counts too: {listed(short, 3)}."),
            (count - 1, f"You left one out. The largest, {phrases[-1]}, counts too."),
            (count + 1, "That is one too many. Neither a tag nor a ROOT at the top counts."),
            (2 * count, f"An opening and a closing bracket count as one, such as {phrases[0]}."),
        ],
        ["Count the nodes, but for the tags just above the words."],
        f"It has {count}: {listed([phrase.label for phrase in phrases], 12)}.",
        fallback=f"You probably lost count. Go down from {phrases[-1]}, and stop above the tags.",
    )


def which_match(judged: Sequence[Judgement], where: str) -> list[Question]:
    """Ask about the brackets that their label and words tell apart, if there are any."""
    names = Counter(str(judgement.phrase) for judgement in judged)
    options = [
        Option(
            str(phrase),
            verdict == "matches",
            f"{phrase} {'matches too' if verdict == 'matches' else 'has no match'}. {reason}",
            step=Cue(says=f"{phrase} {'matches' if verdict == 'matches' else 'has no match'}"),
        )
        for phrase, verdict, _, reason in reversed(judged)
        if names[str(phrase)] == 1
    ]
    wrong = [option.label for option in options if not option.right]
    question = pick(
        [f"Which of these brackets of the parser match gold ones{where}?"],
        options,
        ["The label, the first word and the last word must all agree. The children need not."],
        f"All but {listed(wrong)}." if wrong else "All of them.",
        several=True,
        essential=True,
    )
    return [question] if options else []


def how_many_cross(judged: Sequence[Judgement], crossing: int, where: str) -> Question:
    crossers = [own for own in judged if own.verdict == "crosses"]
    others = [own for own in judged if own.verdict not in ("crosses", "matches")]
    mistakes: list[tuple[float, str]] = []
    if crossers:
        example = f"{crossers[0].phrase} and the gold {crossers[0].gold}"
        mistakes += [
            (count, f"Look at {example}: they overlap, and neither holds the other.")
            for count in (0, crossing - 1)
        ]
    mistakes += [
        (crossing + more, f"{own.phrase} has no match, but it cuts through no gold bracket.")
        for more, own in enumerate(others, 1)
    ]
    if crossers:
        mistakes.append((2 * crossing, f"Of {example}, count only the parser's."))
    else:
        mistakes.append((1, f"A bracket such as {judged[0].phrase} may lie inside another."))
    return number(
        [f"How many of the parser's brackets cross a gold one{where}?"],
        crossing,
        mistakes,
        ["Two brackets cross if they share some words, and each has a word that the other lacks."],
        f"{crossing}: {listed([str(own.phrase) for own in crossers])}." if crossers else "None.",
        step=Cue(says="It crosses" if crossers else "crossing bracket"),
        fallback="You may have counted brackets that nest, or that only lack a match. Two cross if "
        "they share some words, and each has a word that the other lacks.",
    )


def which_figure(
    figure: str, scores: Evaluation, judged: Sequence[Judgement], worked: str
) -> Question:
    """Ask for the "precision", the "recall" or the "f1" of all the sentences together."""
    matched, gold, proposed = map(int, scores.counts().sum(axis=0))
    precision, recall = matched / proposed, matched / gold
    if figure == "f1":
        both = f"{matched}/{proposed} and {matched}/{gold}"
        part, whole = 2, gold + proposed
        mistakes = [
            ((precision + recall) / 2, f"That is the plain mean of {both}. F1 is a little lower."),
            (matched / whole, f"You forgot to double the product of {both}."),
            (precision * recall, f"That is only the product of {both}."),
            (2 * precision * recall, f"Divide by the sum of {both} as well."),
        ]
    else:
        whole, other = (proposed, gold) if figure == "precision" else (gold, proposed)
        part, kind = 1, "proposed" if figure == "precision" else "gold"
        divisor = (
            f"Divide the {counted(matched, 'match', 'matches')} by the {whole} {kind} brackets"
        )
        mistakes = [
            (matched / other, f"You swapped precision and recall. {divisor}, not by {other}."),
            (share(whole, matched), f"That is upside down. {divisor}."),
            (1 - matched / whole, f"That is the share of the {whole} that have no match."),
        ]
    if relabelled := [str(own.phrase) for own in judged if own.verdict == "wrong label"]:
        why = f"The label must agree too, so there is no match for {listed(relabelled, 3)}."
        mistakes.append((part * (matched + len(relabelled)) / whole, why))
    if len(scores.sentences) > 1:
        each = [replace(scores, sentences=[own]).figures()[figure] for own in scores.sentences]
        why = f"You averaged the sentences. Add up their counts first: {matched} match in all."
        mistakes.append((sum(each) / len(each) / 100, why))
    name = "F1" if figure == "f1" else f"the {figure}"
    together = " of the sentences together" if len(scores.sentences) > 1 else ""
    return ask_for_share(
        name + together, scores.figures()[figure], mistakes, _HINTS[figure], worked
    )
