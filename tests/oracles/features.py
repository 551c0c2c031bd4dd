"""Random feature grammars, and what NLTK makes of them."""

import re
from collections import Counter

from nltk import Tree
from nltk.featstruct import FeatStruct
from nltk.grammar import FeatStructNonterminal, FeatureGrammar
from nltk.parse import FeatureChartParser

NAMES = "SABC"


def random_grammar(rng):
    """A rule of one symbol leads to a later name, and only gaps are empty, so it has no cycle."""

    def value(feature):
        if feature != "AGR":
            return rng.choice(["?x", "?x", "?y", "1", "2", "'1'"])
        inner = [f"{f}={value(f)}" for f in "NP" if rng.random() < 0.6]
        return rng.choice(["?a", "?a", "?b", f"[{', '.join(inner)}]", f"[{', '.join(inner)}]"])

    def category(name, slash=""):
        features = [f"{f}={value(f)}" for f in ("AGR", "F") if rng.random() < 0.5]
        features += rng.choice([[], [], [], [], ["+X"], ["-X"]])
        if rng.random() < 0.1:
            features = [f"AGR=(1)[N={value('N')}]", "OBJ->(1)"]
        elif rng.random() < 0.15:
            features.append(f"OBJ={value('AGR')}")
        return name + f"[{', '.join(features)}]" * bool(features) + slash

    lines = ["% start S", "C/C ->", f"{category('C', '/B')} ->"]
    for _ in range(rng.randint(5, 9)):
        place, gap = rng.randrange(3), rng.choice(["", "", "", "/?g", "/C"])
        rhs = [rng.choice(NAMES) for _ in range(rng.choice([1, 2, 2, 2, 3]))]
        if len(rhs) == 1:
            rhs = [rng.choice(NAMES[place + 1 :])]
        for _ in range(rng.choice([1, 1, 2])):  # twice, for rules that overlap
            symbols = [*map(category, rhs[:-1]), category(rhs[-1], gap)]
            passes = gap and rng.random() < 0.7
            if (gap and len(rhs) < 3) or rng.random() < 0.1:
                symbols.insert(rng.randint(0, len(symbols)), rng.choice(["'a'", "'b'"]))
            lines.append(f"{category(NAMES[place], gap if passes else '')} -> {' '.join(symbols)}")
    words = ["'a'", "'b'", "'a' | 'b'"]
    lines += [f"{category(name)} -> {rng.choice(words)}" for name in "SAABBCC"]
    return "\n".join(lines)


def nltk_trees(text, words):
    parser = FeatureChartParser(FeatureGrammar.fromstring(text))
    return Counter(
        _comparable(tree, Tree, lambda t: (t.label(), t)) for tree in parser.parse(words)
    )


def as_nltk_trees(trees):
    """Parsewalk's trees, with their labels read by NLTK."""

    def parts(tree):
        return FeatStructNonterminal(tree.label), tree.children

    return Counter(_comparable(tree, type(tree), parts) for tree in trees)


def _comparable(tree, kind, parts):
    if not isinstance(tree, kind):
        return tree
    label, children = parts(tree)
    names = {}
    text = re.sub(r"\?\w+", lambda m: names.setdefault(m[0], f"?{len(names)}"), _written(label, {}))
    return text, *(_comparable(child, kind, parts) for child in children)


def _written(value, seen):
    if not isinstance(value, FeatStruct):
        return str(value) if str(value).startswith("?") else repr(value)
    if id(value) in seen:
        return f"#{seen[id(value)]}"
    seen[id(value)] = len(seen)
    return "[" + " ".join(f"{f}={_written(value[f], seen)}" for f in sorted(value, key=str)) + "]"
