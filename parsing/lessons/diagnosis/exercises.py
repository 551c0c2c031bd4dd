"""Exercises on finding a grammar's fault, at three levels.

Each plants its fault and names the rules to choose from, so the ranking of repairs plays no
part.
"""

from random import Random
from typing import NamedTuple

from parsing.teaching.exercises import words
from parsing.teaching.exercises.exercise import Exercise
from parsing.teaching.exercises.phrases import quoted, write_rules

_TASKS = {
    1: "One rule is missing. Find where the sentence stops, and which rule it needs.",
    2: "A slip has made some rules useless. Find them, and mend the grammar.",
    3: "One rule is missing. Several would let the sentence in, but starred lines must stay out.",
}


class _Fault(NamedTuple):
    """A faulty grammar, and a sentence that it should accept."""

    rules: dict[str, list[str]]
    sentence: str
    candidates: list[str]  # the repair, and then rules that will not do
    starred: tuple[str, ...] = ()


def _missing_rule(rng: Random) -> _Fault:
    who, whom = rng.choice(words.PEOPLE), rng.choice(words.ANIMALS)
    the, verb = rng.choice(words.DETERMINERS), rng.choice(words.EITHER_WAY)
    rules = {
        "S": ["NP VP"],
        "NP": ["D N", "N"],
        "VP": ["V", "V NP"],
        "D": quoted(the),
        "N": quoted(who, whom),
        "V": quoted(verb),
    }
    repair, *wrong = rng.choice(
        [
            ["VP -> V NP", "VP -> NP V", "NP -> V NP", "S -> V NP"],
            ["NP -> N", "N -> NP", "NP -> N D", "VP -> N"],
            ["VP -> V", "V -> VP", "NP -> N V", "S -> VP"],
            [f"N -> '{whom}'", f"V -> '{whom}'", f"D -> '{whom}'", f"VP -> '{whom}'"],
        ]
    )
    lhs, rhs = repair.split(" -> ")
    rules[lhs].remove(rhs)
    if rhs == "V":
        sentence = rng.choice((f"{the} {who} {verb}", f"{the} {whom} {verb}"))
    else:
        sentence = rng.choice((f"{the} {who} {verb} {whom}", f"{who} {verb} {the} {whom}"))
    return _Fault(rules, sentence, [repair, *wrong])


def _useless_rules(rng: Random) -> _Fault:
    who, where = rng.choice(words.PEOPLE + words.ANIMALS), rng.choice(words.PLACES)
    verb, adjective = rng.choice(words.INTRANSITIVE), rng.choice(words.ADJECTIVES)
    the, near = rng.choice(words.DETERMINERS), rng.choice(words.PREPOSITIONS)
    clause, verbs = {"S": ["NP VP"], "VP": ["V"]}, {"V": quoted(verb)}
    described = {"Det": quoted(the), "Adj": quoted(adjective), "N": quoted(who)} | verbs
    placed = {"Prep": quoted(near), "N": quoted(who, where)} | verbs
    with_adjective, with_place = f"{the} {adjective} {who} {verb}", f"{who} {verb} {near} {where}"
    faults = [
        _Fault(
            clause | {"NP": ["Det N", rng.choice(("Det Ajd N", "Det ADJ N"))]} | described,
            with_adjective,
            ["NP -> Det Adj N", "NP -> Det N N", "NP -> Adj Det N", "NP -> Adj N"],
        ),
        _Fault(
            clause | {"NP": ["Det N", "Det Nom"], "Nom": ["Adj Nom"]} | described,
            with_adjective,
            ["Nom -> N", "Nom -> Nom N", "N -> Nom", "Nom -> Adj"],
        ),
        _Fault(
            clause | {"NP": ["N"], "PP": ["Prep NP"]} | placed,
            with_place,
            ["VP -> V PP", "NP -> NP PP", "VP -> PP V", "PP -> V PP"],
        ),
        _Fault(
            clause
            | {"VP": ["V", "V PP"], "NP": ["N"], "PP": [rng.choice(("Perp NP", "PREP NP"))]}
            | placed,
            with_place,
            ["PP -> Prep NP", "PP -> N NP", "VP -> V NP", "NP -> NP PP"],
        ),
    ]
    return rng.choice(faults)


def _too_generous(rng: Random) -> _Fault:
    the, adjective = rng.choice(words.DETERMINERS), rng.choice(words.ADJECTIVES)
    who, whom = rng.choice(words.PEOPLE), rng.choice(words.ANIMALS)
    alone, with_one = rng.choice(words.INTRANSITIVE), rng.choice(words.TRANSITIVE)
    with_two, what = rng.choice(words.DITRANSITIVE), rng.choice(words.THINGS)
    either_way = rng.choice(words.EITHER_WAY)
    they, them = rng.choice((("they", "them"), ("we", "us"), ("she", "her"), ("he", "him")))
    faults = [
        _Fault(
            {"S": ["NP VP"], "VP": ["Vi", "Vt NP", "Vd NP"], "NP": quoted(who, whom, what)}
            | {"Vi": quoted(alone), "Vt": quoted(with_one), "Vd": quoted(with_two)},
            f"{who} {with_two} {whom} {what}",
            ["VP -> Vd NP NP", "VP -> VP NP", "NP -> NP NP", "VP -> Vt NP NP"],
            (f"{who} {alone} {what}", f"{who} {what} {alone}"),
        ),
        _Fault(
            {"S": ["NP VP"], "VP": ["V", "V NP"], "NP": ["D N", "N"], "D": quoted(the)}
            | {"A": quoted(adjective), "N": quoted(who, whom), "V": quoted(with_one)},
            f"{adjective} {who} {with_one} {the} {whom}",
            ["N -> A N", "NP -> A NP", "NP -> N A", "D -> A D"],
            (f"{adjective} {the} {who} {with_one} {whom}", f"{who} {adjective} {with_one} {whom}"),
        ),
        _Fault(
            {"S": ["NP VP", "Subj VP"], "VP": ["V", "V NP"], "NP": ["N"], "Subj": quoted(they)}
            | {"Obj": quoted(them), "N": quoted(who, whom), "V": quoted(either_way)},
            f"{who} {either_way} {them}",
            ["VP -> V Obj", "NP -> Obj", "N -> Obj", "VP -> V Subj"],
            (f"{them} {either_way} {whom}", f"{who} {either_way} {they}"),
        ),
    ]
    return rng.choice(faults)


def _make(rng: Random, level: int) -> Exercise:
    fault = {1: _missing_rule, 2: _useless_rules, 3: _too_generous}[level](rng)
    suite = [fault.sentence, *(f"*{line}" for line in fault.starred)] if fault.starred else []
    fields = {
        "grammar": write_rules(fault.rules),
        "sentence": fault.sentence,
        "suite": "\n".join(suite),
        "candidates": "\n".join(fault.candidates),
        "mode": "predict",
    }
    return Exercise(fields, _TASKS[level])


MAKERS = {"debugging": _make}
