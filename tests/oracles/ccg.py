"""NLTK's CCG parser under any of the switches, meanings by its logic package, and random lexicons.

A derivation is (category, rule, children...), or (category, "", word).
"""

import re
from copy import copy
from itertools import product

from nltk.ccg import chart, combinator, lexicon
from nltk.sem.logic import Expression


def _directed(forward, undirected, allows):
    kind = combinator.ForwardCombinator if forward else combinator.BackwardCombinator
    return chart.BinaryCombinatorRule(kind(undirected, allows))


def _raising_to(slashes, rule):
    """Each of NLTK's two rules raises in both directions. This keeps those that are wanted."""

    def combine(left, right):
        return (c for c in rule._combinator.combine(left, right) if c.dir().dir() in slashes)

    narrowed = copy(rule)
    narrowed._combinator = copy(rule._combinator)
    narrowed._combinator.combine = combine
    return narrowed


class _RaisingFirst:
    """NLTK's loop misses a raised category that comes too late in its cell's list. Not so this."""

    def __init__(self, rules):
        self.rules = rules

    def apply(self, table, lex, left, right):
        cells = [list(table.select(span=edge.span())) for edge in (left, right)]
        if [left, right] == [cell[0] for cell in cells]:
            for rule, one, other in product(self.rules, *cells):
                yield from rule.apply(table, lex, one, other)


def rule_set(on):
    """NLTK's own composition rules always cross, so without crossing they get other conditions."""
    composition = combinator.UndirectedComposition()
    forward, *backward = chart.CompositionRuleSet
    if "crossed" not in on:
        forward = _directed(True, composition, combinator.bothForward)
        backward = [_directed(False, composition, combinator.bothBackward)]
    rules = {
        "forward_application": chart.ApplicationRuleSet[:1],
        "backward_application": chart.ApplicationRuleSet[1:],
        "forward_composition": [forward],
        "backward_composition": backward,
        "substitution": chart.SubstitutionRuleSet,
    }
    slashes = "/" * ("forward_raising" in on) + "\\" * ("backward_raising" in on)
    raising = [_raising_to(slashes, rule) for rule in chart.TypeRaiseRuleSet]
    return [rule for name, own in rules.items() if name in on for rule in own] + [
        _RaisingFirst(raising)
    ]


def shown(category, outermost=True):
    if category.is_function():
        text = f"{shown(category.res(), False)}{category.dir()}{shown(category.arg(), False)}"
        return text if outermost else f"({text})"
    return "var" if category.is_var() else str(category).replace("'", "")


def _plain(tree):
    token, rule = tree.label()
    if rule == "Leaf":
        return shown(token.categ()), "", tree.leaves()[0]
    if "B" in rule:  # named by what it does, whichever of NLTK's rules did it
        ways = {child.label()[0].categ().dir().dir() for child in tree}
        rule = rule[:2] + "x" * (len(ways) - 1)
    if "T" in rule:
        rule = ">T" if token.categ().dir().is_forward() else "<T"
    return shown(token.categ()), rule, *map(_plain, tree)


def nltk_trees(text, words, rules=chart.DefaultRuleSet):
    return list(chart.CCGChartParser(lexicon.fromstring(text), rules).parse(words))


def derivations(trees):
    return set(map(_plain, trees))


def _slashes(category):
    return re.sub(r"[^/\\]", "", shown(category))


def confuses_slashes(tree):
    """Whether a step takes X/Y where X\\Y is sought, or the reverse."""
    rule = tree.label()[1]
    if rule == "Leaf":
        return False
    if len(tree) == 2 and "S" not in rule:
        main, other = [child.label()[0].categ() for child in tree][:: 1 if ">" in rule else -1]
        sought, found = main.arg(), other.res() if "B" in rule else other
        if "var" not in shown(sought) + shown(found) and _slashes(sought) != _slashes(found):
            return True
    return any(map(confuses_slashes, tree))


def rules_in(derivation):
    _, rule, *children = derivation
    return {rule}.union(*map(rules_in, children)) if rule else set()


_COMBINATORS = {
    "": Expression.fromstring(r"\F y.F(y)"),
    "B": Expression.fromstring(r"\F G x.F(G(x))"),
    "S": Expression.fromstring(r"\F G x.F(x,G(x))"),
    "T": Expression.fromstring(r"\x F.F(x)"),
}


def meaning(derivation):
    """Each word with its category is a constant. Bound variables are numbered as they come."""
    constants = []

    def term(node):
        category, rule, *children = node
        if not rule:
            constants.append(category)
            return Expression.fromstring(f"word{len(constants)}")
        parts = [term(child) for child in children]
        if rule == "&":
            return parts[1](parts[0])(parts[2])
        return _COMBINATORS[rule[1:2]](*parts[:: 1 if rule[0] == ">" else -1]).simplify()

    numbers = {}
    text = re.sub(
        r"\b[A-Za-z]\d*\b",
        lambda name: str(numbers.setdefault(name[0], len(numbers))),
        str(term(derivation)),
    )
    return text, *constants


def random_case(rng):
    """A lexicon and a sentence, most often grown from S by undoing rules, so that it parses."""

    def basic():
        return rng.choice(["S", "NP", "NP", "N", "NP[sg]"])

    def argument():
        slash = rng.choice("/\\")
        return f"(S{slash}NP)" if rng.random() < 0.2 else basic()

    def grow(category, size):
        if size == 1:
            return [category]
        if size >= 3 and rng.random() < 0.15:
            return [*grow(category, 1), r"var\.,var/.,var", *grow(category, size - 2)]
        cut, y = rng.randrange(1, size), argument()
        mark = rng.choice([",", ".,"]) if rng.random() < 0.1 else ""
        if simple := re.fullmatch(r"\((\w+|\(S.NP\))([/\\])(\w+)\)", category):
            x, slash, z = simple.groups()
            pair = rng.choice(
                [
                    (f"({x}/{y})", f"({y}{slash}{z})"),
                    (f"({y}{slash}{z})", f"({x}\\{y})"),
                    (f"({y}/{z})", f"(({x}\\{y})/{z})"),
                    (f"(({x}/{y})/{z})", f"({y}/{z})"),
                    ("NP", f"(({x}\\NP){slash}{z})"),
                ]
            )
        if not simple or rng.random() < 0.5:
            y = category if rng.random() < 0.25 and len(category) < 8 else y
            pair = rng.choice([(f"({category}/{mark}{y})", y), (y, f"({category}\\{mark}{y})")])
        return grow(pair[0], cut) + grow(pair[1], size - cut)

    categories = grow("S", rng.randint(3, 6))
    names = {category: f"w{n}" for n, category in enumerate(dict.fromkeys(categories))}
    entries = [(name, category) for category, name in names.items()]
    entries += [(rng.choice(entries)[0], rng.choice(categories)) for _ in range(rng.randint(0, 3))]
    words = [names[category] for category in categories]
    if rng.random() < 0.15:
        rng.shuffle(words)
    lines = [f"{word} => {category}" for word, category in dict.fromkeys(entries)]
    return "\n".join([":- S, NP, N", *lines]), tuple(words)
