"""Normal form: which rules a stage removes, and which rules take their place."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from parsing.grammar.normal_form import Change, Stage
from parsing.grammar.rules import Rule, Word
from parsing.support.findings import counted, listed
from parsing.trace.events import rule_events
from parsing.trace.questions import pick
from parsing.trace.trace import Cue, Option, Question

_TARGETS = {
    "words": "a rule of two or more symbols, one of which is a word",
    "long": "a rule of more than two symbols",
    "empty": "a rule with nothing on its right",
    "unary": "a rule with just one category on its right",
}


def _is_target(stage: str, rule: Rule) -> bool:
    """Return whether a rule is of the kind that this stage removes."""
    words = sum(isinstance(symbol, Word) for symbol in rule.rhs)
    return {
        "words": len(rule.rhs) > 1 and words > 0,
        "long": len(rule.rhs) > 2,
        "empty": not rule.rhs,
        "unary": len(rule.rhs) == 1 and not words,
    }[stage]


def _right_side(rule: Rule) -> str:
    """Say what a rule's right side is made of, as in "2 categories and 1 word"."""
    words = sum(isinstance(symbol, Word) for symbol in rule.rhs)
    categories = len(rule.rhs) - words
    parts = [counted(categories, "category", "categories")] if categories else []
    if words:
        parts.append(counted(words, "word"))
    return listed(parts) or "nothing"


def which_removed(stage: Stage, task: str, rules: Sequence[Rule]) -> Iterator[Question]:
    """Yield a question on which of the rules a stage removes, if the stage suits one."""
    if stage.name not in _TARGETS or not stage.changes:
        return
    kind = _TARGETS[stage.name]
    found = [rule for rule in rules if _is_target(stage.name, rule)]
    # The most tempting wrong options are the rules that another stage removes.
    others = sorted(
        (rule for rule in rules if not _is_target(stage.name, rule)),
        key=lambda rule: not any(_is_target(other, rule) for other in _TARGETS),
    )
    options = [
        Option(
            str(rule),
            True,
            f"You missed {kind}. Look at the rules of {rule.lhs}.",
            step=Cue(events=rule_events(rule)),
        )
        for rule in found
    ]
    options += [
        Option(
            str(rule),
            False,
            f"{rule} has {_right_side(rule)} on its right. This stage looks for {kind}.",
        )
        for rule in others
    ]
    yield pick(
        [f"The next stage is to {task}. Which of these rules must go?"],
        options,
        [f"Look for {kind}.", "Words are in quotes, and categories are not."],
        f"It removes {listed(list(map(str, found)), 4) or 'none of these'}.",
        several=True,
        essential=True,
    )


def which_added(stage: Stage, change: Change, rules: Sequence[Rule]) -> Iterator[Question]:
    """Yield a question on which rules a category gains as an empty or a unary rule goes."""
    present = set(map(str, rules))
    new = [rule for rule in change.added if str(rule) not in present]
    if stage.name not in ("empty", "unary") or not new:
        return
    lhs, empty = new[0].lhs, stage.name == "empty"
    missed = (
        f"a way to leave an empty child out of a rule of {lhs}"
        if empty
        else f"a rule of a category that unary rules lead to from {lhs}"
    )
    options = [Option(str(rule), True, f"You missed {missed}.") for rule in new]
    wrong = [
        (
            replace(rule, rhs=rule.rhs[::-1]),
            f"{rule.rhs[-1]} and {rule.rhs[0]} are swapped. A new rule keeps its children in their "
            "order.",
        )
        for rule in new
        if len(rule.rhs) > 1
    ]
    own = [rule for rule in rules if rule.lhs == lhs]
    if empty:
        wrong += [
            (
                Rule(lhs, (kept,)),
                f"To get that from {rule}, {dropped} must be able to be empty, and {kept} to have "
                "words.",
            )
            for rule in own
            if len(rule.rhs) > 1
            for kept, dropped in (rule.rhs, rule.rhs[::-1])
        ]
        wrong.append(
            (Rule(lhs, ()), f"{lhs} → ε is an empty rule, and this stage is there to remove those.")
        )
    else:
        wrong += [
            (
                Rule(str(rule.rhs[0]), (lhs,)),
                f"That turns {rule} round. It is {lhs} that takes over the rules of {rule.rhs[0]}.",
            )
            for rule in own
            if _is_target("unary", rule)
        ]
        wrong += [
            (Rule(lhs, rule.rhs), f"No unary rules lead from {lhs} to {rule.lhs}.")
            for rule in rules[:50]
            if rule.lhs != lhs and not _is_target("unary", rule)
        ]
    options += [Option(str(rule), False, why) for rule, why in wrong if str(rule) not in present]
    yield pick(
        ["Which of these rules does ", ("built", lhs), " gain in this stage?"],
        options,
        [change.reason],
        f"It gains {listed(list(map(str, new)), 4)}.",
        several=True,
        essential=True,
    )
