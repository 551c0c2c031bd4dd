"""A typed grammar with a typed sentence: its tags, and the arc scores that the grammar gives."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from parsing.constituency.cky import cky
from parsing.filtering.grammar import Exposure, FilteringGrammar, MarkedRule
from parsing.filtering.search import CAP, Search, search
from parsing.grammar.rules import Rule, Word
from parsing.grammar.sentences import readings
from parsing.trees.dependency import ROOT


def search_typed(
    grammar: FilteringGrammar,
    tokens: Sequence[str],
    cap: int = CAP,
    *,
    logged: bool = False,
    to_the_end: bool = False,
) -> Search:
    """`word/TAG` needs no rule of its own. Case and punctuation are adjusted as for CKY."""
    categories = {s for marked in grammar.rules for s in marked.rule.rhs if isinstance(s, str)}
    words, given = list(tokens), dict[int, str]()
    for place, (word, _, tag) in enumerate(token.rpartition("/") for token in tokens):
        if word and tag in categories and tokens[place] not in grammar.plain.vocabulary:
            words[place], given[place] = word, tag
    entries = dict.fromkeys(Rule(tag, (Word(words[place]),)) for place, tag in given.items())
    known = {(rule.lhs, rule.rhs) for rule in grammar.plain.rules}
    if more := [rule for rule in entries if (rule.lhs, rule.rhs) not in known]:
        rules = (*grammar.rules, *(MarkedRule(rule, (Exposure.EXPOSED,)) for rule in more))
        plain = replace(grammar.plain, rules=(*grammar.plain.rules, *more))
        grammar = replace(grammar, rules=rules, plain=plain)
    if not given and not grammar.plain.vocabulary.issuperset(words):
        attempts = (own for own in readings(grammar.plain, tuple(words)) if cky(grammar.plain, own))
        words = list(next(attempts, words))
    names = [{ROOT}] + [
        {word, *([given[place]] if place in given else _tags(grammar, word))}
        for place, word in enumerate(words)
    ]
    scores = np.array(
        [
            [sum(grammar.arcs.get((h, d), 0.0) for h in heads for d in own) for own in names]
            for heads in names
        ]
    )
    return search(grammar, words, scores, cap=cap, logged=logged, to_the_end=to_the_end)


def _tags(grammar: FilteringGrammar, word: str) -> list[str]:
    return [rule.lhs for rule in grammar.plain.rules if rule.rhs == (Word(word),)]
