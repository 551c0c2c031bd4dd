"""Every tree of a lexicalised grammar, by trying each rule on each way of cutting the words.

A rule is (category, head, children, starred child, probability), and a child is (symbol, head).
A head that is not given is None. Words are in lower case, and unary rules have no cycles.
"""

import math
from collections import Counter
from itertools import combinations, product


def trees(rules, symbol, words):
    """Each (head, tree) with its probability, summed over the rules that build it."""
    if symbol.islower():
        return {(symbol, symbol): 1.0} if words == (symbol,) else {}
    found = Counter()
    for category, head, children, star, probability in rules:
        if category != symbol:
            continue
        for cuts in combinations(range(1, len(words)), len(children) - 1):
            spans = zip(children, (0, *cuts), (*cuts, len(words)), strict=True)
            options = [
                [
                    (own, text, weight)
                    for (own, text), weight in trees(rules, child, words[i:j]).items()
                    if wanted in (None, own)
                ]
                for (child, wanted), i, j in spans
            ]
            for chosen in product(*options):
                top = head or chosen[star][0]
                text = f"({category}[{top}] {' '.join(text for _, text, _ in chosen)})"
                found[top, text] += probability * math.prod(weight for *_, weight in chosen)
    return found
