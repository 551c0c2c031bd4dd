"""Questions on TAG: where a tree can go, what adjunction does to the words, and items' spans."""

from collections.abc import Iterator, Mapping, Sequence

from parsing.formalisms.tag.chart import Item
from parsing.formalisms.tag.grammar import Elementary, Node, Tag
from parsing.lessons.tag.wording import show_span
from parsing.support.findings import listed, quote, shorten
from parsing.trace.questions import pick
from parsing.trace.trace import Option, Question, Role

Marks = Mapping[str, Role]
_LONGEST_OPTION = 60


def _obstacle(grammar: Tag, tree: Elementary, node: Node) -> str:
    """Say why the tree cannot go at the node. Return "" if it can."""
    if node.label != tree.label:
        return f"The root of {tree.name} is {tree.label}, but this node is {node.label}."
    if not tree.auxiliary:
        why = f"{tree.name} has no foot, so it can only fill a leaf with ↓, and {node} has none."
        return "" if node.kind == "site" else why
    if node.kind == "site":
        return f"{node} is for an initial tree, but {tree.name} has a foot."
    if node.constraint == "NA":
        return f"The category fits {tree.name}, but the NA of {node} forbids any adjunction."
    why = f"The category fits {tree.name}, but {node} is a foot, and nothing adjoins there."
    return "" if grammar.adjoinable(node) else why


def _overlooked(tree: Elementary, node: Node) -> str:
    """Say why a student may have left out a node that can take the tree."""
    if node.kind == "site":
        why = f"Any leaf {node} can take {tree.name}, whichever the sentence needs."
    elif node.constraint == "OA":
        why = f"OA does not forbid an adjunction, but demands one, and {tree.name} fits."
    elif node.kind == "foot":
        why = f"This grammar lets a tree such as {tree.name} adjoin at a foot."
    elif node.parent is None:
        why = f"A root can take an adjunction too, and this one has the category of {tree.name}."
    else:
        why = f"It needs no ↓: {tree.name} has a foot, so it adjoins at an inner {tree.label}."
    return f"You left out {node} at {node.address}. {why}"


def targets(grammar: Tag, tree: Elementary, host: Elementary, key: str) -> Question:
    """Ask which nodes of `host` could take the tree. `key` names the host's figure."""
    nodes = [node for node in grammar.nodes_of(host) if node.kind not in ("word", "empty")]
    options = []
    for node in sorted(nodes, key=lambda node: node.label != tree.label)[:20]:
        name, obstacle = f"{node} at {node.address}", _obstacle(grammar, tree, node)
        options.append(Option(name, not obstacle, obstacle or _overlooked(tree, node)))
    options = options[: max(5, sum(option.right for option in options) + 1)]
    how = "adjoins at an inner node without NA" if tree.auxiliary else "fills a leaf with ↓"
    return pick(
        [
            "Which nodes of ",
            ("left", host.name),
            " could take ",
            ("right", tree.name),
            ", if they were free?",
        ],
        options,
        [f"The node must have the category of the root, {tree.label}.", f"This tree {how}."],
        f"It {how}: {listed([o.label for o in options if o.right], 5, 'or') or tree.label}.",
        {key: "left"},
        several=True,
        essential=tree.auxiliary,
    )


def leaves_after(
    grammar: Tag, tree: Elementary, target: int, before: list[str], span: slice, marks: Marks
) -> Iterator[Question]:
    """Ask what the leaves will read after an adjunction, unless they are too long for a button."""
    assert tree.foot is not None

    def leaves(numbers: range) -> list[str]:
        nodes = (grammar.nodes[number] for number in numbers)
        return [str(node) for node in nodes if node.kind in ("word", "site")]

    left, right = leaves(range(tree.root, tree.foot)), leaves(range(tree.foot, tree.nodes.stop))
    head, under, tail = before[: span.start], before[span], before[span.stop :]
    moved, before_foot, after_foot = (
        quote(" ".join(part), 40) if part else "nothing" for part in (under, left, right)
    )
    around = f"{tree.name} has {before_foot} before its foot, and {after_foot} after it."
    answers = [
        ([*head, *left, *under, *right, *tail], ""),
        ([*head, *left, *right, *tail], f"That loses {moved}, which goes down to the foot."),
        (
            [*left, *before, *right],
            f"That puts {tree.name} at the very top. This node is over just {moved}.",
        ),
        ([*head, *right, *under, *left, *tail], f"That has the sides swapped. {around}"),
        ([*head, *left, *right, *under, *tail], f"That puts the foot last, but {around}"),
        ([*head, *under, *left, *right, *tail], f"That puts the foot first, but {around}"),
    ]
    distinct: dict[str, str] = {}
    for words, why in answers:
        distinct.setdefault(" ".join(words) or "ε", why)
    options = [Option(label, not why, why) for label, why in distinct.items()][:4]
    if len(options[0].label) <= _LONGEST_OPTION:
        yield pick(
            [
                ("right", tree.name),
                " adjoins to ",
                ("left", grammar.where(target)),
                ". What will the leaves read?",
            ],
            options,
            [f"That node is over {shorten(' '.join(under), 40) or 'ε'}.", around],
            f"They read {options[0].label}.",
            marks,
            essential=True,
        )


def _span_question(
    prompt: str,
    named: Sequence[str],
    answers: Sequence[tuple[str, str]],
    hints: Sequence[str],
    marks: Marks,
    *,
    essential: bool,
) -> Question:
    """Ask what an inference's result covers. The first of the answers is the right one."""
    return pick(
        [prompt, ("left", named[0]), " and ", ("right", named[1]), ". What does the result cover?"],
        [Option(label.replace(" with the", ","), not why, why) for label, why in answers],
        hints,
        f"It covers {answers[0][0]}.",
        marks,
        essential=essential,
    )


def adjoined_span(root: Item, bottom: Item, *, named: Sequence[str], marks: Marks) -> Question:
    """Ask for the span and the gap that an adjunction gives."""
    ends, inner = (root.start, root.end), (bottom.start, bottom.end)
    answers = [
        (show_span(*ends, bottom.gap), ""),
        (
            show_span(*ends, root.gap),
            f"The gap {show_span(*inner)} has just been filled, by what moved down to the foot.",
        ),
        (
            show_span(*inner, bottom.gap),
            f"That only fills the gap. The auxiliary tree's words widen it to {show_span(*ends)}.",
        ),
    ]
    if bottom.gap:
        why = f"The bottom has a gap of its own, {show_span(*bottom.gap)}, which is still open."
        answers.append((show_span(*ends), why))
    hints = ["The ends are those of the auxiliary tree.", "Only a gap of the bottom is left."]
    return _span_question("Adjunction combines ", named, answers, hints, marks, essential=True)


def joined_span(left: Item, right: Item, *, named: Sequence[str], marks: Marks) -> Question:
    """Ask for the span and the gap of two joined items, one of which has a gap."""
    ends, gap = (left.start, right.end), left.gap or right.gap
    assert gap
    other, hole = right if left.gap else left, show_span(*gap)
    answers = [
        (show_span(*ends, gap), ""),
        (
            show_span(*ends),
            f"That drops the gap {hole}, which stays open until the tree is adjoined.",
        ),
        (
            show_span(*ends, (other.start, other.end)),
            f"That takes the other child for the gap. The gap is what lies under the foot, {hole}.",
        ),
        (
            show_span(other.start, other.end, gap),
            f"That is the other child's span. The result runs over both, and so includes {hole}.",
        ),
    ]
    hints = [
        "Go from the first one's start to the second one's end.",
        "A gap is handed up as it is.",
    ]
    return _span_question("Join ", named, answers, hints, marks, essential=False)
