"""Top-down parsing: which rule is tried next, and why a guess is a dead end."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from parsing.constituency.top_down import State, moves
from parsing.grammar.rules import Grammar, Rule, Word
from parsing.support.findings import counted
from parsing.trace.events import undo_events
from parsing.trace.questions import pick
from parsing.trace.trace import Cue, Option, Question, Role
from parsing.trace.wording import show_words

_GOAL: Mapping[str, Role] = {"goals/0": "built"}


def next_expansion(
    grammar: Grammar, words: Sequence[str], before: State, rule: Rule, tried: Sequence[Rule]
) -> Question:
    """Ask which rule is tried in the state `before`. Those in `tried` have failed there."""
    following = Word(words[before.position]) if before.position < len(words) else None
    alternatives, options = grammar.rules_of[rule.lhs], [Option(str(rule), True)]
    for other in alternatives[:50]:
        step = None
        if other in tried:
            why = f"{other} was tried for this {rule.lhs} already, and failed."
            successor = [*tried, rule][tried.index(other) + 1]
            step = Cue("earlier", events=undo_events(other), says=str(successor))
        elif other.rhs and isinstance(other.rhs[0], Word) and other.rhs[0] != following:
            why = f"It starts with the word {other.rhs[0]}, but next is {following or 'the end'}."
        elif alternatives.index(other) > alternatives.index(rule):
            why = f"{other} may get its turn, but an earlier rule for {rule.lhs} is still untried."
        else:
            why = f"No words can ever be derived by {other}."
        options.append(Option(str(other), False, why, step=step))
    if before.goal and before.goal.rest:
        later = before.goal.rest.symbol
        why = f"{later} has to wait. The leftmost symbol, {rule.lhs}, goes first."
        options += [Option(str(r), False, why) for r in grammar.rules_of.get(str(later), ())[:1]]
    options += [
        Option(str(other), False, f"That has {rule.lhs} on its right. It must be on the left.")
        for other in grammar.usable_rules[:200]
        if rule.lhs in other.rhs and other.lhs != rule.lhs
    ][:1]
    return pick(
        ["Which rule does the parser try next?"],
        options,
        [
            f"The leftmost symbol still to find is {rule.lhs}.",
            "Take its first rule that has not failed here and does not start with a wrong word.",
        ],
        f"It tries {rule}.",
        _GOAL,
        essential=bool(tried),
    )


def dead_end(grammar: Grammar, state: State, left: Sequence[str], kind: str) -> Question:
    """Ask why a state is a dead end. `left` has the words that are still to be matched."""
    goal, reasons = state.goal, dict[str, str]()  # for each kind that it is not, why not
    rest = f"{counted(len(left), 'word')} left" + (f", {show_words(left)}" if left else "")
    if goal is None:
        reasons = dict.fromkeys(
            ("mismatch", "too-long"), f"There is no symbol still to find, with {rest}."
        )
    else:
        reasons["left-over"] = f"The tree is not finished: {goal.symbol} is still to find."
        if goal.needs <= len(left):
            reasons["too-long"] = (
                f"What is still to find could do with {counted(goal.needs, 'word')}, and you have "
                f"{rest}."
            )
        if kind != "mismatch" and moves(grammar, left, replace(state, position=0)):
            reasons["mismatch"] = f"There is still a move to try for {goal.symbol}, with {rest}."
    labels = {
        "mismatch": "the next word does not fit",
        "too-long": "too few words are left",
        "left-over": "words are left over",
    }
    return pick(
        ["This is a dead end. Why?"],
        [
            Option(label, name not in reasons, reasons.get(name, ""))
            for name, label in labels.items()
        ],
        ["Compare what is still to find with the words that are left."],
        f"{labels[kind].capitalize()}.",
        essential=True,
        shuffle=False,
    )
