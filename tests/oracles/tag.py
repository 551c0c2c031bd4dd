"""Every derivation of a TAG, by pasting trees together. Nothing here knows of spans or charts.

A node is (label, constraint, children). A leaf is a word, "", ("site", label) or
("foot", label, constraint).
"""

from functools import cache

HOLE = object()


def random_tag(rng, *, wordless):
    """Named trees over the words a and b. Only if `wordless` may a tree go without a word."""

    def constraint():
        return rng.choices(["", "NA", "OA"], [12, 4, 1])[0]

    def leaf():
        return rng.choice(["a", "b", "a", "b", "", ("site", rng.choice("SX"))] + [""] * wordless)

    def node(label, depth, foot):
        children = [
            node(rng.choice("SX"), depth - 1, None) if depth and rng.random() < 0.3 else leaf()
            for _ in range(rng.choice([0, 1, 1, 2] if foot else [1, 1, 2, 3]))
        ]
        if foot:
            below = (
                node(rng.choice("SX"), depth - 1, foot) if depth and rng.random() < 0.5 else foot
            )
            children.insert(rng.randint(0, len(children)), below)
        return label, constraint(), children

    trees = {}
    for number, label in enumerate(["S", "X", *rng.choices("SX", k=rng.randint(3, 5))]):
        foot = ("foot", label, rng.choices(["", "NA", "OA"], [12, 3, 1])[0])
        foot = foot if number == 2 or (number > 2 and rng.random() < 0.6) else None
        while not (words_of(tree := node(label, 2 if number else 1, foot)) or wordless):
            pass
        trees[f"t{number}"] = tree
    return trees


def written(node):
    if isinstance(node, str):
        return node or "ε"
    if node[0] == "site":
        return f"{node[1]}↓"
    if node[0] == "foot":
        return f"{node[1]}*" + f"@{node[2]}" * bool(node[2])
    return f"({node[0]}{f'@{node[1]}' * bool(node[1])} {' '.join(map(written, node[2]))})"


def words_of(node):
    if isinstance(node, str):
        return [node] if node else []
    return [] if node[0] in ("site", "foot") else [w for c in node[2] for w in words_of(c)]


def _has_foot(node):
    if isinstance(node, str) or node[0] == "site":
        return False
    return node[0] == "foot" or any(map(_has_foot, node[2]))


def derivations(trees, start, most_words, most_trees, *, open_feet=False):
    """(words, derived tree, derivation tree, number of trees) for all within both bounds."""

    @cache
    def uses(label, auxiliary, words, room):
        """Finished trees: (tokens, name, attachments, words used, trees used)."""
        found = []
        for name, tree in trees.items() if room else ():
            own = len(words_of(tree))
            if tree[0] == label and _has_foot(tree) == auxiliary and own <= words:
                for tokens, attached, w, t in expand(tree, (), words - own, room - 1):
                    found.append((tokens, name, attached, w + own, t + 1))
        return found

    def expand(node, path, words, room):
        address = ".".join(map(str, path)) or "0"
        if isinstance(node, str):
            return [((("word", node),) if node else (), "", 0, 0)]
        if node[0] == "site":
            fillers = uses(node[1], False, words, room)
            return [(s, f" ({name}@{address}{a})", w, t) for s, name, a, w, t in fillers]
        if node[0] == "foot":
            label, constraint = node[1], node[2] or ("" if open_feet else "NA")
            plain = [((HOLE,), "", 0, 0)]
        else:
            label, constraint, children = node
            plain = [((("open", label),), "", 0, 0)]
            for place, child in enumerate(children, 1):
                plain = [
                    (s + s2, a + a2, w + w2, t + t2)
                    for s, a, w, t in plain
                    for s2, a2, w2, t2 in expand(child, (*path, place), words - w, room - t)
                ]
            plain = [((*s, ("close", "")), a, w, t) for s, a, w, t in plain]
        found = [] if constraint == "OA" else list(plain)
        for s, a, w, t in plain if constraint != "NA" else ():
            for outer, name, a2, w2, t2 in uses(label, True, words - w, room - t):
                hole = outer.index(HOLE)
                pasted = outer[:hole] + s + outer[hole + 1 :]
                found.append((pasted, f" ({name}@{address}{a2}){a}", w + w2, t + t2))
        return found

    return [
        (tuple(x for kind, x in s if kind == "word"), _brackets(s), f"({name}{attached})", t)
        for s, name, attached, _, t in uses(start, False, most_words, most_trees)
    ]


def _brackets(tokens):
    text, last = "", ""
    for kind, label in tokens:
        text += {"open": f" ({label}", "word": f" {label}", "close": " " * (last == "open") + ")"}[
            kind
        ]
        last = kind
    return text[1:]


def read_sample(text):
    """The samples' own spelling: a line `name: (…)` for each tree."""

    def node(tokens):
        if (token := tokens.pop(0)) == "(":
            label, _, constraint = tokens.pop(0).partition("@")
            children = []
            while tokens[0] != ")":
                children.append(node(tokens))
            tokens.pop(0)
            return label, constraint, children
        token, _, constraint = token.partition("@")
        if token.endswith("*"):
            return "foot", token[:-1], constraint
        return ("site", token[:-1]) if token.endswith("↓") else token.replace("ε", "")

    lines = [line.split(": ") for line in text.splitlines() if line[:1] not in "#%"]
    return {name: node(t.replace("(", "( ").replace(")", " )").split()) for name, t in lines}
