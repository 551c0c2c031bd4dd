"""The lesson on a treebank's PCFG: count the rules tree by tree, and divide."""

from collections import Counter
from collections.abc import Sequence

from parsing.constituency.derivations import rule_at
from parsing.grammar.rules import Rule
from parsing.learning.pcfg.annotation import Settings, annotated
from parsing.learning.pcfg.estimation import Counts, RuleCounts
from parsing.lessons.pcfg import questions
from parsing.support import limits
from parsing.support.findings import counted, listed, shorten
from parsing.support.numerals import show_score
from parsing.trace.drawing.forest import Forest
from parsing.trace.events import rule_events
from parsing.trace.recorder import Recorder
from parsing.trace.trace import (
    Item,
    Log,
    Panel,
    Picture,
    Pseudocode,
    Split,
    Trace,
    column,
    row,
)
from parsing.trees.penn import TOP, is_tag, stripped_tree, tagged_words, without_top
from parsing.trees.phrase import Tree

_CODE = {
    "tree": "for each tree, for each of its nodes:",
    "count": "  count(A → its children) += 1",
    "divide": "p(a rule of A) = its count ÷ count(A)",
}
_MOST_TREES, _MOST_CATEGORIES, _MOST_RULES = 5, 25, 40  # that are shown one by one


def narrate_pcfg(
    trees: Sequence[Tree], observed: RuleCounts, smoothed: Counts, *, with_questions: bool = False
) -> Trace:
    """Trace the counting of rules in the first few trees, and then the division of the counts."""
    out, seen = Recorder(with_questions), Counter[Rule]()
    panels: dict[str, Panel] = {
        "counts": Log("Counts so far", (("rule", 3.5), ("count", 1))),
        "shares": Log(
            "One category's rules",
            (("rule", 4), ("seen", 1), ("smoothed", 1.7), ("probability", 2)),
        ),
        "code": Pseudocode(_CODE),
    }
    short = [tree for tree in trees[:200] if 0 < len(tagged_words(tree)) <= limits.PAGE_WORDS.most]
    scenes = []
    for index, tree in enumerate(short[:_MOST_TREES]):
        panels[f"tree{index}"] = _count_rules(out, index, tree, observed.settings, seen)
        scenes.append(_scene(f"tree{index}"))

    out.scene = len(scenes)
    by_category = sorted(seen, key=lambda rule: rule.lhs)  # so that their counts can be added up
    for slot, rule in enumerate(by_category):
        out.put(f"counts/{slot}", str(rule), f"{observed.counts[rule.lhs][rule.rhs]:,}")
    all_trees = counted(len(trees), "tree")
    out.step(
        "tree",
        f"After all {all_trees}, {_number_of_rules(observed.counts)} have been seen.",
        adds=True,
    )
    categories = sorted(smoothed, key=lambda lhs: (lhs != TOP, -sum(observed.counts[lhs].values())))
    for lhs in categories[:_MOST_CATEGORIES]:
        rows = [f"counts/{slot}" for slot, rule in enumerate(by_category) if rule.lhs == lhs]
        _divide(out, lhs, observed, smoothed, rows if len(scenes) == len(trees) else [])
    summary = f"{_number_of_rules(smoothed)} from {all_trees}"
    out.step(
        "divide", f"The same is done for every category. The grammar has {summary}.", adds=True
    )
    return Trace(
        panels,
        [*scenes, _scene("shares")],
        out.steps,
        {"built": "being counted"},
        summary,
        out.notes,
        abridged=len(scenes) < len(trees),
    )


def _scene(main_panel: str) -> Split:
    return row((5, main_panel), (2, column((0, "code"), (1, "counts"))))


def _number_of_rules(counts: Counts) -> str:
    return counted(sum(map(len, counts.values())), "rule")


def _count_rules(
    out: Recorder, index: int, tree: Tree, settings: Settings, seen: Counter[Rule]
) -> Picture:
    """Add the rules of a tree to those `seen`, with a step for each. Return the tree's picture."""
    is_plain = without_top(stripped_tree(tree)).outline() == without_top(tree).outline()
    tree, panel, out.scene = annotated(tree, settings), f"tree{index}", index
    forest = Forest(tree.words())
    nodes = forest.number_tree(tree)
    drawing = forest.draw()
    out.show(panel, dict.fromkeys(drawing.figures, "faint"))
    out.step(
        "tree",
        f"Tree {index + 1}: “{shorten(' '.join(tree.words()), 90)}”.",
        _explain_labels(settings, is_plain) if index == 0 else "",
        adds=True,
    )
    if out.with_questions:
        out.ask(*questions.which_rules(tree, index + 1))
    for node, subtree in nodes.items():
        rule = rule_at(subtree)
        seen[rule] += 1
        row_key = f"counts/{list(seen).index(rule)}"
        out.put(row_key, str(rule), str(seen[rule]))
        figures = [f"{panel}/n{node}", f"{panel}/e{node}"]
        for figure in figures + [f"{panel}/n{child}" for child in forest.nodes[node].children]:
            out.put(figure)
        times = "is new" if seen[rule] == 1 else f"has now been seen {seen[rule]} times"
        start = f" {TOP} is put on every tree, as the start symbol." if rule.lhs == TOP else ""
        out.step(
            "count",
            ("built", str(rule)),
            f" {times}.{start}",
            marks=dict.fromkeys([*figures, row_key], "built"),
            adds=not is_tag(subtree),
            events=rule_events(rule),
        )
    return Picture("Tree", drawing)


def _explain_labels(settings: Settings, is_plain: bool) -> str:
    parts = []
    if settings.parent:
        parts.append("NP^S is an NP under S")
    if settings.refined:
        parts.append("~ marks a kind of phrase")
    if settings.siblings is not None:
        parts.append(
            "@ is the rest of a long rule, with "
            f"{counted(settings.siblings, 'child', 'children')} remembered"
        )
    if parts:
        return f" Here {listed(parts)}."
    return "" if is_plain else " Traces and function tags are left out."


def _rounded(count: float) -> str:
    return show_score(round(count, 3))


def _divide(
    out: Recorder, lhs: str, observed: RuleCounts, smoothed: Counts, count_rows: list[str]
) -> None:
    """Add the step that turns the counts of one category's rules into probabilities.

    If the list of counts is complete, `count_rows` has the keys of this category's rows.
    """
    rules, raw = sorted(smoothed[lhs].items(), key=lambda pair: -pair[1]), observed.counts[lhs]
    total, seen = sum(smoothed[lhs].values()), sum(raw.values())
    rows = [
        Item((str(Rule(lhs, rhs)), f"{raw.get(rhs, 0):,}", _rounded(count), f"{count / total:.4g}"))
        for rhs, count in rules[:_MOST_RULES]
    ]
    if len(rules) > _MOST_RULES:
        rows.append(Item((f"and {len(rules) - _MOST_RULES:,} more", "", "", ""), "faint"))
    out.fill("shares", rows)
    rhs, count = rules[0]
    # Unknown words can add to the counts too, and then the question's formula would not hold.
    only_lambda_added = abs(total - seen - observed.settings.smoothing * len(rules)) < 1e-6
    has_choice = len(raw if lhs == TOP else rules) > 1
    if out.with_questions and has_choice and only_lambda_added:
        unseen = [other for other, _ in rules[:_MOST_RULES] if other not in raw]
        for asked in (rhs, *unseen[:1]):
            out.ask(questions.which_probability(Rule(lhs, asked), len(rules), observed, count_rows))
    text = f"{lhs} was seen {counted(int(seen), 'time')}. "
    if abs(total - seen) > 1e-6:
        text += f"With what smoothing adds, that is {_rounded(total)}. "
    out.step(
        "divide",
        text,
        ("built", str(Rule(lhs, rhs))),
        f" gets {_rounded(count)} ÷ {_rounded(total)} = {count / total:.4g}.",
        marks={"shares/0": "built"},
        adds=True,
        events=rule_events(*(Rule(lhs, listed_rhs) for listed_rhs, _ in rules[:_MOST_RULES])),
    )
