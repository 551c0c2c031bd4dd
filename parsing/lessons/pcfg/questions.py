"""Questions on the rules that a tree uses, and on the probability that a rule gets."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from parsing.constituency.derivations import rule_at
from parsing.grammar.rules import Rule
from parsing.learning.pcfg.estimation import RuleCounts
from parsing.support.findings import counted
from parsing.trace.events import rule_events
from parsing.trace.questions import number, pick
from parsing.trace.trace import Cue, Option, Question
from parsing.trace.wording import show_words
from parsing.trees.penn import TOP, is_tag
from parsing.trees.phrase import Tree


def which_rules(tree: Tree, tree_number: int) -> list[Question]:
    """Ask which rules a tree's phrases use, if it has any phrases."""
    nodes = [node for node in tree.bottom_up() if isinstance(node, Tree)]
    phrases = [node for node in reversed(nodes) if not is_tag(node) and node.label != TOP]
    options = [
        Option(
            str(rule_at(node)),
            True,
            f"{_describe(node)} uses {rule_at(node)} too.",
            step=_counting(node),
        )
        for node in phrases
    ]
    used = {str(rule_at(node)) for node in nodes}
    wrong = [
        option._replace(step=_counting(node)) for node in phrases for option in _misreadings(node)
    ]
    question = pick(
        [f"Which of these rules does tree {tree_number} use?"],
        options + [option for option in wrong if option.label not in used],
        ["Each node gives one rule: its own label, and the labels just under it."],
        f"It uses {'; '.join(dict.fromkeys(option.label for option in options))}.",
        several=True,
    )
    return [question] if phrases else []


def _counting(node: Tree) -> Cue:
    """Describe the step that counts a node's rule."""
    return Cue(events=rule_events(rule_at(node)))


def _describe(node: Tree) -> str:
    return f"{node.label} over {show_words(node.words())}"


def _misreadings(node: Tree) -> Iterator[Option]:
    """Yield the rules that might wrongly be read off a node."""
    for place, child in enumerate(node.children):
        if isinstance(child, Tree) and not is_tag(child):
            children = (*node.children[:place], *child.children, *node.children[place + 1 :])
            why = f"That skips the node {_describe(child)}. A rule goes down one level only."
            yield Option(str(rule_at(replace(node, children=children))), False, why)
    if len(node.children) > 2:
        why = f"{_describe(node)} has {len(node.children)} children, and its rule has them all."
        yield Option(str(rule_at(replace(node, children=node.children[:2]))), False, why)


def which_probability(
    rule: Rule, rules: int, observed: RuleCounts, count_rows: Sequence[str]
) -> Question:
    """Ask for the probability of a rule, which is one of so many `rules` of its category.

    The student reads the counts off the rows with the keys `count_rows`, or without any is told.
    """
    lhs, own, smoothing = rule.lhs, observed.counts[rule.lhs], observed.settings.smoothing
    count, seen = int(own.get(rule.rhs, 0)), int(sum(own.values()))
    everything = int(sum(sum(counts.values()) for counts in observed.counts.values()))
    trees = int(sum(observed.counts[TOP].values()))
    above, below = count + smoothing, seen + smoothing * rules
    counts = f"{rule} was seen {counted(count, 'time')}, and {lhs} {counted(seen, 'time')}."
    given = "" if count_rows else f"{counts} All rules together were seen {everything:,} times. "
    if smoothing:
        given += f"λ is {smoothing:g}, and {lhs} may have {rules} rules, seen or not. "
    all_lambdas = f"each of the {rules} rules of {lhs} gets λ, so divide by {below:g}"
    divisor = f"Divide by the {seen:,} uses of {lhs}"
    mistakes = [
        (count / seen, f"That is {count:,} ÷ {seen:,}, without λ. This rule's count is {above:g}."),
        (above / (seen + smoothing), f"You added λ to the {seen:,} only once, but {all_lambdas}."),
        (above / seen, f"You added λ above the line only, but {all_lambdas}."),
        (
            above / (seen + smoothing * len(own)),
            f"You added λ only for the {counted(len(own), 'rule')} seen, but {all_lambdas}.",
        ),
        (count / below, f"This rule gets λ too, so its count is {above:g}."),
        (count / everything, f"{divisor}, not by the {everything:,} of all rules."),
        (count / trees, f"{divisor}, not by the {counted(trees, 'tree')}."),
        (1 / rules, f"That makes the {rules} rules of {lhs} equal. But {counts}"),
        (count / len(own), f"{divisor}, not by its {counted(len(own), 'different rule')}."),
        (below / above, f"That is upside down. The rule's own count, {above:g}, goes on top."),
        (above, f"That is its count. Divide it by {below:g}."),
    ]
    if seen > count:
        why = f"{divisor}. They include this rule's own {count:,}."
        mistakes.append((count / (seen - count), why))
    return number(
        [given, "What is the probability of ", ("built", str(rule)), "?"],
        above / below,
        mistakes,
        [
            f"The probabilities of the rules of {lhs} must sum to one.",
            *([counts] if count_rows else []),
        ],
        f"{above:g} ÷ {below:g} = {above / below:.4g}.",
        dict.fromkeys(count_rows, "built"),
        fallback=f"You may have read the count of another rule. {counts}",
        essential=True,
    )
