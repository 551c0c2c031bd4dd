"""Questions on a tree's score, on which weights an update moves, and on where they end up."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from parsing.lessons.perceptron.weights import WeightChange, rounded, rounded_sum
from parsing.support.findings import listed
from parsing.trace.questions import number, pick
from parsing.trace.trace import Cue, Option, Question, Role


class ScoredArc(NamedTuple):
    """An arc, with its only feature."""

    name: str
    feature: WeightChange


class Counts(NamedTuple):
    """A feature, with the arcs that have it in each of the two trees."""

    name: str
    gold: list[str]
    predicted: list[str]

    def __str__(self) -> str:
        gold, predicted = (listed(arcs, 3) or "no arc" for arcs in (self.gold, self.predicted))
        return f"“{self.name}” is on {gold} in the gold tree, and on {predicted} in the other."


def _as_shown(value: float) -> float:
    """Round a weight as the panels do, for a student works with what they show."""
    return float(f"{value:.3g}") if abs(value) < 100 else round(value)


def _features(arcs: Sequence[ScoredArc]) -> str:
    return "; ".join(arc.feature.name for arc in arcs)


def _slips(arcs: Sequence[ScoredArc], weights: Sequence[float]) -> Iterator[tuple[float, str]]:
    """Yield what a tree's score comes to if one of its arcs is missed or has the wrong sign."""
    for arc, weight in zip(arcs, weights, strict=True):
        about = f"{arc.name}: its feature “{arc.feature.name}” weighs {rounded(weight)}"
        yield sum(weights) - weight, f"You seem to have left out {about}."
        if weight < 0:
            yield sum(weights) - 2 * weight, f"Mind the sign of {about}."


def which_score(
    predicted: Sequence[ScoredArc], gold: Sequence[ScoredArc], sentence: int
) -> Question:
    weights = [_as_shown(arc.feature.before) for arc in predicted]
    gold_score = sum(_as_shown(arc.feature.before) for arc in gold)
    other = listed([arc.name for arc in predicted if arc not in gold], 3)
    arcs = listed([arc.name for arc in predicted], 8)
    return number(
        [f"The predicted tree of sentence {sentence} has the arcs {arcs}. What is its score?"],
        sum(weights),
        [
            (gold_score, f"That is the gold tree's score. This tree has {other} instead."),
            *_slips(predicted, weights),
        ],
        [
            "Add up the weights of the arcs' features. A feature that is not listed weighs 0.",
            f"The features are {_features(predicted)}.",
        ],
        f"{rounded_sum(*weights)} = {rounded(sum(weights))}.",
        fallback=f"You may have misread an arc's tags or side. Check {_features(predicted)}.",
    )


def which_move(features: Sequence[Counts], sentence: int) -> list[Question]:
    """Ask which weights go up, and which go down."""

    def way(feature: Counts) -> str:
        difference = len(feature.gold) - len(feature.predicted)
        return "goes up" if difference > 0 else "goes down" if difference else "stays as it is"

    return [
        pick(
            [f"Which of these weights go {direction} after sentence {sentence}?"],
            [
                Option(
                    own.name,
                    way(own) == f"goes {direction}",
                    f"{own} So it {way(own)}.",
                    step=Cue(says=f"“{own.name}” is on"),
                )
                for own in features
            ],
            [f"A weight goes {direction} if the {tree} tree has more arcs with its feature."],
            f"{'; '.join(own.name for own in features if way(own) == f'goes {direction}')}.",
            several=True,
            essential=True,
        )
        for direction, tree in (("up", "gold"), ("down", "predicted"))
    ]


def which_weight(
    feature: WeightChange,
    rate: float,
    counts: Counts | None = None,
    marks: Mapping[str, Role] | None = None,
) -> Question:
    """Ask for a new weight. If its arcs' `counts` are given, the student has to find them."""
    was, difference, rate = map(_as_shown, (feature.before, feature.difference, rate))
    change, value = rate * difference, was + rate * difference
    old, by = rounded(was), rounded(difference)
    given = f"“{feature.name}” weighs {old}. "
    if not counts:
        given += f"Its count in the gold tree, less that in the prediction, is {by}. "
    if rate != 1:
        given += f"The step is {rounded(rate)}. "
    about = str(counts) if counts else f"The gold count less the predicted one is {by}."
    way = "up" if change > 0 else "down"
    mistakes = [
        (was - change, f"That is the wrong way. {about} So it goes {way}."),
        (was, f"It does change. {about}"),
        (change, f"{rounded(change)} is the change. Add it to the old weight, {old}."),
        (was + difference, f"Multiply the difference, {by}, by the step, {rounded(rate)}."),
    ]
    if counts:
        mistakes += [
            (was + rate * len(counts.gold), f"Take off the predicted arcs too. {about}"),
            (was - rate * len(counts.predicted), f"Add the gold arcs too. {about}"),
            (was + change / abs(difference), f"Each arc counts, so it changes more. {about}"),
        ]
    return number(
        [f"{given}What will it weigh?"],
        value,
        mistakes,
        ["A weight goes up for each gold arc, and down for each predicted one.", about],
        f"{feature._replace(after=value).worked(rate)}.",
        marks,
        essential=not counts or abs(difference) > 1,
        fallback=f"You may have miscounted the arcs with this feature. {about}",
    )


def which_new_score(gold: Sequence[ScoredArc], sentence: int) -> Question:
    weights = [_as_shown(arc.feature.after) for arc in gold]
    before = sum(_as_shown(arc.feature.before) for arc in gold)
    moved = [arc.feature for arc in gold if arc.feature.difference]
    mistakes = []
    for feature in moved:
        now = f"“{feature.name}” now weighs {rounded(feature.after)}, not {rounded(feature.before)}"
        mistakes += [
            (before, f"That is its score before the update. But {now}."),
            (sum(weights) - feature.after + feature.before, f"You used an old weight: {now}."),
        ]
    return number(
        [f"What does the gold tree of sentence {sentence} score after the update?"],
        sum(weights),
        [*mistakes, *_slips(gold, weights)],
        [f"Add up the new weights of {_features(gold)}."],
        f"{rounded_sum(*weights)} = {rounded(sum(weights))}.",
        essential=True,
        fallback=f"You may have mixed old and new weights. Check {_features(gold)}.",
    )


def which_average(feature: WeightChange, sentences: int) -> Question:
    """Ask for the mean of a weight's values after each of the sentences so far."""
    now = _as_shown(feature.after)
    earlier = _as_shown(round(feature.average * sentences - feature.after, 9))
    if sentences == 2:
        history = f"After sentence 1, “{feature.name}” weighed {rounded(earlier)}."
    else:
        history = (
            f"The weights that “{feature.name}” had after each of the {sentences - 1} earlier "
            f"sentences sum to {rounded(earlier)}."
        )
    total, terms = earlier + now, rounded_sum(earlier, now)
    return number(
        [f"{history} What is its average weight after sentence {sentences}?"],
        total / sentences,
        [
            (now, f"{rounded(now)} is its last weight. The average takes in the earlier ones too."),
            (total, f"{terms} is the total. Divide it by the {sentences} sentences."),
            (earlier / (sentences - 1), f"Take in its newest weight too, which is {rounded(now)}."),
            (total / (sentences + 1), f"Divide {terms} by {sentences}: one weight per sentence."),
        ],
        [f"Take the mean of its weights after each of the {sentences} sentences."],
        f"({terms}) ÷ {sentences} = {rounded(total / sentences)}.",
        fallback=f"Check your sum of {terms}, with its signs, before you divide.",
        essential=True,
    )
