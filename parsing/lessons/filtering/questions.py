"""Questions on filtering grammars: exposed words, a word's head, scores and priorities."""

from collections.abc import Sequence

from parsing.formalisms.filtering.licensing import MarkedTree
from parsing.formalisms.filtering.search import TreePair
from parsing.lessons.filtering.items import ChartItem, show_exposed
from parsing.support.findings import listed, quote
from parsing.support.jit import Floats
from parsing.support.numerals import show_score, show_sum
from parsing.trace.questions import number, pick
from parsing.trace.trace import Option, Phrase, Question
from parsing.trees.dependency import Arc, arcs_of, show_arc


def why_allowed(tree: MarkedTree, names: Sequence[str], arc: Arc) -> str:
    """Say why a tree allows an arc."""
    head, word = arc
    envelope, dependent = tree.envelopes[word], quote(names[word])
    if head == 0:
        return f"ROOT may be the head of any word that {tree.named(envelope)} exposes."
    if tree.envelopes[head] == envelope:
        return f"Both {quote(names[head])} and {dependent} are exposed by {tree.named(envelope)}."
    parent = tree.nodes[tree.nodes[envelope].parent].label
    return f"{parent} hides {dependent} and exposes {quote(names[head])}, so the two meet there."


def exposed(
    situation: Sequence[Phrase], tree: MarkedTree, phrase: int, names: Sequence[str]
) -> Question:
    """Ask which words a node of the tree exposes."""
    right, label, options = tree.exposed_by(phrase), tree.nodes[phrase].label, []
    for child in tree.children(phrase):
        node = tree.nodes[child]
        for word in range(node.i + 1, node.j + 1):
            name, envelope = quote(names[word]), tree.envelopes[word]
            if word in right:
                why = f"{name} comes from the starred child {node.label}, and so stays exposed."
            elif envelope == child:
                why = f"{name} comes from the child {node.label}, which has no star."
            else:
                why = f"{name} is hidden already, inside the child {node.label}."
            options.append(Option(names[word], word in right, why))
    return pick(
        [*situation, f" Which words does the new {label} expose?"],
        options,
        ["Look at the children with a star.", "Take all the words that those children expose."],
        f"It exposes {show_exposed(names, right)}.",
        several=True,
        shuffle=False,
        essential=len(right) > 1,
    )


def governors(
    situation: Sequence[Phrase], tree: MarkedTree, word: int, names: Sequence[str]
) -> Question:
    """Ask which words may be the head of a word that must now get one."""
    options = []
    for head in (0, *tree.words):
        if head == word:
            continue
        if violation := tree.violation((head, word)):
            why = f"{show_arc(names, (head, word))} {violation.reason}."
        else:
            why = why_allowed(tree, names, (head, word))
        options.append(Option(names[head], not violation, why))
    allowed = [option.label for option in options if option.right]
    return pick(
        [*situation, f" Which of these may be the head of {quote(names[word])}?"],
        options,
        [
            "No arc may leave a hidden phrase, and only its parent's words may reach into it.",
            f"Find the smallest phrase round {quote(names[word])} that is not exposed: "
            f"{tree.named(tree.envelopes[word])}.",
        ],
        f"Its head may be {listed(allowed, 8, 'or')}.",
        several=True,
        shuffle=False,
        essential=len(allowed) > 1,
    )


def best_head(tree: MarkedTree, chosen: Arc, scores: Floats, names: Sequence[str]) -> Question:
    """Ask which arc a word takes. `chosen` must score more than any other that is allowed."""
    word, answer = chosen[1], f"{show_arc(names, chosen)} scores {show_score(scores[chosen])}"
    options = [Option(show_arc(names, chosen), True)]
    heads = [head for head in (0, *tree.words) if head not in chosen]
    for head in sorted(heads, key=lambda head: -scores[head, word]):
        arc, score = show_arc(names, (head, word)), show_score(scores[head, word])
        if not (violation := tree.violation((head, word))):
            options.append(Option(arc, False, f"{arc} is allowed, but scores only {score}."))
        elif scores[head, word]:
            options.append(Option(arc, False, f"{arc} scores {score}, but it {violation.reason}."))
    return pick(
        [f"Which arc does {quote(names[word])} take?"],
        options,
        ["Of the arcs that the phrases allow, take the one with the highest score."],
        f"{answer}, and no other allowed arc scores as much.",
        essential=True,
    )


def arc_total(parse: TreePair, scores: Floats, names: Sequence[str]) -> Question:
    """Ask for the sum of the scores of a parse's arcs."""
    arcs, total = arcs_of(parse.heads), parse.arc_score
    mistakes = []
    for head, word in arcs:
        rival = int(scores[:, word].argmax()), word
        instead = f"You counted {show_arc(names, rival)} ({show_score(scores[rival])})"
        mistakes.append(
            (
                total - scores[head, word] + scores[rival],
                f"{instead}, but the parse has {show_arc(names, (head, word))}.",
            )
        )
    mistakes += [
        (
            total - scores[arc],
            f"You are {show_score(scores[arc])} short, which is the score of "
            f"{show_arc(names, arc)}. Each word has one arc, and an arc from ROOT counts too.",
        )
        for arc in sorted(arcs)
        if scores[arc] > 0
    ]
    terms = [float(scores[arc]) for arc in arcs]
    return number(
        ["Each word now has its head. What do the arcs of this parse score together?"],
        total,
        mistakes,
        ["Add the score of the arc into each word. An arc that is not listed scores 0."],
        f"{show_sum(*terms)} = {show_score(total)}.",
        size_of_terms=sum(map(abs, terms)),
        essential=True,
    )


def priority(made: ChartItem) -> Question:
    """Ask for the new item's priority."""
    own, outside, rest, total = made.rounded
    so_far, around, to_come = map(show_score, (own, outside, rest))
    return number(
        [
            ("built", made.name),
            f" over {made.span} scores {so_far} so far. At best, the phrases around it add "
            f"{around}, and the arcs to come add {to_come}. What is its priority?",
        ],
        total,
        [
            (own, f"{so_far} is only its score so far. A* adds what the rest could bring."),
            (own + outside, f"You left out the {to_come} for the words that still need a head."),
            (own + rest, f"You left out the {around} for the phrases around it."),
            (outside + rest, f"You left out the {so_far} that it has scored so far."),
            (own * outside * rest, f"You multiplied, but {so_far}, {around} and {to_come} add."),
        ],
        [
            "The priority is the most that a whole parse with this item could score.",
            "Add the three.",
        ],
        f"{show_sum(own, outside, rest)} = {show_score(total)}.",
        size_of_terms=sum(map(abs, made.terms)),
    )
