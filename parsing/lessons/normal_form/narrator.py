"""The lesson on Chomsky normal form: the rules that each stage takes out and puts in."""

from collections.abc import Sequence

from parsing.constituency.cky.parser import CkyParses, cky
from parsing.grammar.normal_form import Change, Stage, normal_form
from parsing.grammar.rules import Grammar, Rule
from parsing.lessons.normal_form.pictures import ChangingTree
from parsing.lessons.normal_form.questions import which_added, which_removed
from parsing.support import limits
from parsing.support.findings import counted
from parsing.trace.events import grammar_events, rule_events
from parsing.trace.recorder import Recorder
from parsing.trace.trace import (
    Item,
    Log,
    Panel,
    Phrase,
    Picture,
    Pseudocode,
    Role,
    Trace,
    column,
    row,
)

_CODE = {
    "start": "keep the start symbol off right sides",
    "words": "separate words from other symbols",
    "long": "split long rules into pairs",
    "empty": "remove empty rules",
    "unary": "remove unary rules",
    "useless": "remove rules that no parse can use",
}
_NOTHING_TO_DO = {
    "start": "The start symbol is on no right side, and cannot be empty, so it can stay.",
    "words": "No rule mixes a word with anything else.",
    "long": "No rule has more than two symbols.",
    "empty": "There is no empty rule to remove.",
    "unary": "No rule has just one category on its right.",
    "useless": "Every rule is part of some parse.",
}
_SCENE = row((1, "rules"), (1, column((1, "removed"), (1, "added"))), (0, "code"))
_SCENE_WITH_TREE = row(
    (1, "rules"), (1.5, "tree"), (1.1, column((1, "removed"), (1, "added"), (0, "code")))
)
_COLUMNS = (("", 1.0), ("", 0.0))
_LEGEND: dict[Role, str] = {"built": "added", "rejected": "removed"}


def narrate_normal_form(
    parses: CkyParses, *, with_questions: bool = False, with_tree: bool = True
) -> Trace:
    """Return the trace of the conversion, which ends by parsing the sentence again.

    `with_tree` draws the sentence's tree after each stage, if it has one and the grammar is small.
    """
    grammar, out = parses.chart.grammar, Recorder(with_questions)
    stages = normal_form(grammar)
    brief = max(len(stage.result.rules) for stage in stages) > limits.PAGE_RULES
    if brief:
        out.notes.append(
            f"Each stage takes one step here, and lists only {limits.PAGE_RULES} rules."
        )
    rules = list(grammar.usable_rules)
    _show_rules(out, grammar, "rules", rules)
    tree = ChangingTree(parses.chart.words, out) if with_tree and parses and not brief else None
    if tree:
        tree.show(grammar)
    out.step(
        "start",
        "In Chomsky normal form, every rule has either two categories or one word on its right.",
    )
    for stage in stages:
        if out.with_questions:
            out.ask(*which_removed(stage, _CODE[stage.name], rules))
        if not stage.changes:
            out.fill("removed")
            out.fill("added")
            out.step(stage.name, _NOTHING_TO_DO[stage.name])
        elif brief:
            rules = _apply(out, grammar, stage, _as_one_change(stage), rules, {})
        else:
            for change in stage.changes:
                if out.with_questions:
                    out.ask(*which_added(stage, change, rules))
                # Part of the way through a stage, the rules may not cover the sentence.
                marks = tree.show(stage.result) if tree and change is stage.changes[-1] else {}
                rules = _apply(out, grammar, stage, change, rules, marks)

    result = stages[-1].result
    out.fill("removed")
    out.fill("added")
    kept = _compare(parses, cky(result, parses.chart.words))
    out.step(
        "useless", f"The normal form has {counted(len(result.rules), 'rule')}. {kept}", adds=True
    )
    panels: dict[str, Panel] = {
        "rules": Log("The grammar now", _COLUMNS),
        "removed": Log("Removed", _COLUMNS),
        "added": Log("Added", _COLUMNS),
        "code": Pseudocode(_CODE),
    }
    if tree:
        panels["tree"] = Picture("A tree of the sentence, after each stage", tree.draw())
    return Trace(
        panels=panels,
        scenes=[_SCENE_WITH_TREE if tree else _SCENE],
        steps=out.steps,
        legend=_LEGEND,
        summary=f"From {counted(len(grammar.usable_rules), 'rule')} to {len(result.rules):,}",
        notes=out.notes,
        possible_events=grammar_events(grammar),
        abridged=brief,
    )


def _apply(
    out: Recorder,
    grammar: Grammar,
    stage: Stage,
    change: Change,
    rules: list[Rule],
    tree_marks: dict[str, Role],
) -> list[Rule]:
    """Record the step of one change, and return the rules after it."""
    gone = set(change.removed)
    # The new rules take the place of the first that is removed.
    at = next((index for index, rule in enumerate(rules) if rule in gone), 0)
    rules = [*rules[:at], *change.added, *(rule for rule in rules[at:] if rule not in gone)]
    new_rows = _show_rules(out, grammar, "rules", rules)[at : at + len(change.added)]
    removed = _show_rules(out, grammar, "removed", change.removed)
    added = _show_rules(out, grammar, "added", change.added)
    marks: dict[str, Role] = dict.fromkeys(removed, "rejected")
    out.step(
        stage.name,
        f"{change.reason} That ",
        *_describe_counts(len(gone), len(change.added)),
        ".",
        marks=marks | tree_marks | dict.fromkeys([*added, *new_rows], "built"),
        adds=True,
        events=rule_events(*change.removed[: len(removed)], *change.added[: len(added)]),
    )
    return rules


def _describe_counts(removed: int, added: int) -> list[Phrase]:
    """Say what a change does, as in "removes 1 rule and adds 2"."""
    removing: Phrase = ("rejected", f"removes {counted(removed, 'rule')}")
    if removed and added:
        return [removing, " and ", ("built", f"adds {added:,}")]
    return [removing] if removed else [("built", f"adds {counted(added, 'rule')}")]


def _show_rules(out: Recorder, grammar: Grammar, panel: str, rules: Sequence[Rule]) -> list[str]:
    """Fill a panel with as many of the rules as a page may list, and return their keys."""
    shown = rules[: limits.PAGE_RULES]
    out.fill(panel, (Item((str(rule), grammar.show(grammar.log_weight(rule)))) for rule in shown))
    return [f"{panel}/{index}" for index in range(len(shown))]


def _as_one_change(stage: Stage) -> Change:
    removed = tuple(rule for change in stage.changes for rule in change.removed)
    added = tuple(rule for change in stage.changes for rule in change.added)
    reason, others = stage.changes[0].reason, len(stage.changes) - 1
    if others:
        reason += f" Likewise in {counted(others, 'more place')}."
    return Change(reason, removed, added)


def _compare(before: CkyParses, after: CkyParses) -> str:
    """Say what the sentence's parses were before the conversion, and what they are after it."""
    grammar = before.chart.grammar
    if grammar.weights == "none" or not before:
        old, new = ("parsed" if before else "did not parse"), ("does" if after else "does not")
        return f"The sentence {old} before, and {new} now."
    if grammar.weights == "score":
        old, new = (grammar.show(parses.best()[0].log_weight) for parses in (before, after))
        return f"The sentence's best score was {old}, and is {new}."
    old, new = grammar.show(before.log_total), grammar.show(after.log_total)
    return f"The sentence's probability was {old}, and is {new}."
