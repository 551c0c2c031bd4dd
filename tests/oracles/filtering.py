"""Pairs of trees by brute force, from the constraints alone. Nothing here uses what it checks.

A rule is (category, ((symbol, exposure), ...)), with exposures E, H and U. Capitals are categories.
"""

import itertools
import random

from tests.oracles.dependencies import all_trees

MARKS = {"E": "*", "H": ":hidden", "U": ":unlinked"}


def random_rules(seed, *, one_head=False):
    rng = random.Random(seed)
    rules = {(c, ((w, "E"),)) for c in "AB" for w in "ab" if rng.random() < 0.7}
    rules |= {("A", (("a", "E"),)), ("B", (("b", "E"),)), ("S", (("A", rng.choice("EU")),))}
    if one_head:
        rules -= {("S", (("A", "U"),))}
    for lhs in ["S", "A", *rng.choices("SAB", k=2)]:
        marks = rng.choices("H" if one_head else "EEHHHU", k=rng.choice([2, 2, 2, 3]))
        marks[rng.randrange(len(marks))] = "E"
        rules.add((lhs, tuple((rng.choice("AABBa"), mark) for mark in marks)))
    return {rule: rng.randint(1, 9) / 10 for rule in sorted(rules)}


def as_text(rules):
    lines = [
        f"{lhs} -> "
        + " ".join((s if s.isupper() else f"'{s}'") + MARKS[e] for s, e in rhs)
        + f" [{weight}]"
        for (lhs, rhs), weight in rules.items()
    ]
    return "\n".join(["%start S", *lines])


def phrase_trees(rules, symbol, words, i, j):
    """Each is its nodes, parents first, and its weight. A node: (label, i, j, exposure, depth)."""
    if not symbol.isupper():
        yield from [([(symbol, i, j, "E", 0)], 1.0)] * (words[i:j] == (symbol,))
    for (lhs, rhs), weight in rules.items():
        for cuts in itertools.combinations(range(i + 1, j), len(rhs) - 1) if lhs == symbol else ():
            spans = itertools.pairwise((i, *cuts, j))
            options = (
                phrase_trees(rules, s, words, *span)
                for (s, _), span in zip(rhs, spans, strict=True)
            )
            for children in itertools.product(*options):
                nodes, total = [(lhs, i, j, "E", 0)], weight
                for (own, share), (_, mark) in zip(children, rhs, strict=True):
                    nodes += [(*n[:3], n[3] if n[4] else mark, n[4] + 1) for n in own]
                    total *= share
                yield nodes, total


def licensed(nodes, heads):
    def around(word):
        return [node for node in nodes if node[1] < word <= node[2]]

    def envelope(word):
        return [node for node in around(word) if node[3] != "E" or not node[4]][-1]

    for word, head in enumerate(heads, 1):
        own = envelope(word)
        if not head:
            if own[3] == "H":
                return False
            continue
        join = [node for node in around(word) if node in around(head)][-1]
        if envelope(head) not in around(word) or join[4] < own[4] - (own[3] == "H"):
            return False
    return sum(not head and not envelope(word)[4] for word, head in enumerate(heads, 1)) <= 1


def pairs(rules, words):
    """The weight of the phrases, by (their labels, spans and exposures; the heads)."""
    return {
        (tuple(node[:4] for node in nodes), tuple(heads)): weight
        for nodes, weight in phrase_trees(rules, "S", words, 0, len(words))
        for heads in all_trees(len(words), single_root=False, projective=False)
        if licensed(nodes, heads)
    }
