"""The questions on projectivity. Each wrong answer is explained in the tree's own words."""

from collections.abc import Sequence
from itertools import combinations

from parsing.support.findings import listed, quote
from parsing.trace.questions import pick
from parsing.trace.trace import Option, Question
from parsing.trace.wording import show_words
from parsing.trees.dependency import ROOT, Arc, DependencyTree, arcs_of, show_arc, word_names

_Pair = tuple[Arc, Arc]


def whether_projective(tree: DependencyTree, crossing: Sequence[_Pair], verdict: str) -> Question:
    names = word_names(tree.words)
    if crossing:
        options = [Option("yes", False, _overlooked(names, crossing)), Option("no", True)]
    else:
        options = [Option("yes", True), Option("no", False, _mistaken_for_crossing(tree))]
    return pick(
        ["Is this tree projective?"],
        options,
        ["Does any word under an arc have its head, or a dependent, outside it?", "ROOT counts."],
        verdict,
        essential=True,
        shuffle=False,
    )


def which_cross(tree: DependencyTree, crossing: Sequence[_Pair]) -> Question:
    names = word_names(tree.words)
    options = [
        Option(_label(names, pair), True, f"You missed a crossing: {_why_crossing(names, pair)}.")
        for pair in crossing[:2]
    ]
    for one, other in _pairs_of_arcs(tree):
        if (one, other) not in crossing and (other, one) not in crossing and len(options) < 4:
            why = f"Those do not cross: {_why_not_crossing(names, (one, other))}."
            options.append(Option(_label(names, (one, other)), False, why))
    answers = [option.label for option in options if option.right]
    return pick(
        ["Which of these pairs of arcs cross?"],
        options,
        ["Write each arc as its two positions. Arcs s…t and u…v cross if s < u < t < v."],
        f"{listed(answers)}." if answers else "None of them.",
        several=True,
        essential=True,
    )


def whether_arc_is_projective(names: Sequence[str], arc: Arc, gap: int | None) -> Question:
    """Ask about one arc. `gap` is a word under it that does not hang from its head."""
    head, under = _name(names, arc[0]), show_words(names[min(arc) + 1 : max(arc)])
    if gap:
        why = f"{_name(names, gap)} lies under the arc, and no arrows lead to it from {head}."
        options = [Option("yes", False, why), Option("no", True)]
    else:
        why = f"Arrows lead from {head} to {under}. A way through other words counts too."
        options = [Option("yes", True), Option("no", False, why)]
    return pick(
        ["Is the arc ", ("left", show_arc(names, arc)), " projective?"],
        options,
        [f"Under it lies {under}. Can you get to each word there from {head}, along the arrows?"],
        "It is not projective." if gap else "It is projective.",
        {f"arcs/a{arc[1]}": "left"},
        shuffle=False,
    )


def _overlooked(names: Sequence[str], crossing: Sequence[_Pair]) -> str:
    """Say what a student missed who found no crossing."""
    between_words = [pair for pair in crossing if pair[0][0] > 0 and pair[1][0] > 0]
    if between_words:
        return f"You may have missed that {_why_crossing(names, between_words[0])}."
    return f"You may have forgotten the arc from ROOT: {_why_crossing(names, crossing[0])}."


def _mistaken_for_crossing(tree: DependencyTree) -> str:
    """Name the two arcs of a projective tree that look most like a crossing."""
    names, pairs = word_names(tree.words), _pairs_of_arcs(tree)
    if not pairs:
        return f"{show_arc(names, (0, 1))} is the only arc, so there is none for it to cross."
    pair = max(pairs, key=lambda pair: (_nests(pair), bool(set(pair[0]) & set(pair[1]))))
    return f"Perhaps you took two arcs for a crossing, but {_why_not_crossing(names, pair)}."


def _pairs_of_arcs(tree: DependencyTree) -> list[_Pair]:
    """Return all the pairs of arcs, with the longer arcs first."""
    return list(combinations(sorted(arcs_of(tree.heads), key=lambda a: -abs(a[0] - a[1])), 2))


def _nests(pair: _Pair) -> bool:
    longer, shorter = pair
    return min(longer) <= min(shorter) and max(shorter) <= max(longer)


def _why_crossing(names: Sequence[str], pair: _Pair) -> str:
    over, other = pair if pair[0][0] > 0 else pair[::-1]
    head, dependent = other
    if min(over) < dependent < max(over):
        inside, outside = dependent, f"its head {_name(names, head)}"
    else:
        inside, outside = head, f"its dependent {_name(names, dependent)}"
    return f"{_name(names, inside)} lies under {show_arc(names, over)}, and {outside} lies outside"


def _why_not_crossing(names: Sequence[str], pair: _Pair) -> str:
    longer, shorter = (show_arc(names, arc) for arc in pair)
    if _nests(pair):
        how = f"{shorter} lies wholly under {longer}"
    else:
        how = f"{shorter} and {longer} lie side by side"
    shared = [_name(names, word) for word in pair[0] if word in pair[1]]
    return f"{how}, and they only meet at {shared[0]}" if shared else how


def _label(names: Sequence[str], pair: _Pair) -> str:
    return " with ".join(show_arc(names, arc) for arc in pair)


def _name(names: Sequence[str], word: int) -> str:
    return quote(names[word]) if word else ROOT
