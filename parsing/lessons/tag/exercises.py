"""Exercises on TAG: one adjunction, then one inside another, and then dependencies that cross."""

from random import Random
from typing import NamedTuple

from parsing.teaching.exercises import words
from parsing.teaching.exercises.exercise import Exercise


class _Example(NamedTuple):
    lines: list[str]  # of the grammar
    sentence: str
    task: str


def _initial(word: str, tree: str) -> str:
    return f"α_{word}: {tree}"


def _auxiliary(word: str, tree: str) -> str:
    return f"β_{word}: {tree}"


def _noun(word: str) -> str:
    return _initial(word, f"(NP (N {word}))")


def _adjective(word: str) -> str:
    return _auxiliary(word, f"(N (A {word}) N*)")


def _one_modifier(rng: Random) -> _Example:
    """Draw a clause with an adverb or an adjective, as in "poets often saw owls"."""
    who, whom = rng.choice(words.PEOPLE), rng.choice(words.ANIMALS)
    verb, adjective = rng.choice(words.TRANSITIVE), rng.choice(words.ADJECTIVES)
    early, late = rng.choice(("often", "never", "seldom", "once")), rng.choice(words.ADVERBS)
    modifiers = (
        (_auxiliary(early, f"(VP (Adv {early}) VP*)"), f"{who} {early} {verb} {whom}"),
        (_auxiliary(late, f"(VP VP* (Adv {late}))"), f"{who} {verb} {whom} {late}"),
        (_auxiliary("perhaps", "(S (Adv perhaps) S*)"), f"perhaps {who} {verb} {whom}"),
        (_adjective(adjective), f"{adjective} {who} {verb} {whom}"),
        (_adjective(adjective), f"{who} {verb} {adjective} {whom}"),
    )
    modifier, sentence = rng.choice(modifiers)
    lines = [_initial(verb, f"(S NP↓ (VP (V {verb}) NP↓))"), _noun(who), _noun(whom), modifier]
    return _Example(lines, sentence, "Substitute two trees, and adjoin one.")


def _stacked_modifiers(rng: Random) -> _Example:
    """Draw a clause in which one modifier adjoins to another, as in "very old owls slept again"."""
    who, verb = rng.choice(words.ANIMALS), rng.choice(words.INTRANSITIVE)
    adjective, adverb = rng.choice(words.ADJECTIVES), rng.choice(words.ADVERBS)
    degree = rng.choice(("very", "rather", "fairly"))
    lines = [
        _initial(verb, f"(S NP↓ (VP (V {verb})))"),
        _noun(who),
        _adjective(adjective),
        _auxiliary(degree, f"(A@NA (Deg {degree}) A*)"),
        _auxiliary(adverb, f"(VP VP* (Adv {adverb}))"),
    ]
    task = "One auxiliary tree adjoins inside another. Find where each goes."
    return _Example(lines, f"{degree} {adjective} {who} {verb} {adverb}", task)


def _distant_question(rng: Random) -> _Example:
    """Draw a question about the object of an inner clause: "what do poets say owls saw"."""
    who, inner = rng.choice(words.PEOPLE), rng.choice(words.ANIMALS)
    say, verb = rng.choice(("say", "think", "believe")), rng.choice(words.TRANSITIVE)
    what, do = rng.choice(("what", "whom")), rng.choice(("do", "did", "would"))
    lines = [
        "%start Q",
        _initial(verb, f"(Q (Wh {what}) (S@OA NP↓ (VP (V {verb}))))"),
        _initial(who, f"(NP {who})"),
        _initial(inner, f"(NP {inner})"),
        _auxiliary(say, f"(S@OA NP↓ (VP (V {say}) S*))"),
        _auxiliary(do, f"(S@NA (Aux {do}) S*)"),
    ]
    task = "A node with OA must take an adjunction. One auxiliary tree adjoins to another."
    return _Example(lines, f"{what} {do} {who} {say} {inner} {verb}", task)


def _copy(rng: Random) -> _Example:
    """Draw three letters and their copy, as in "x y y x y y"."""
    letters = rng.sample("bcdpqxyz", 2)
    half = rng.sample([*letters, rng.choice(letters)], 3)
    lines = ["α: (S ε)", *(_auxiliary(x, f"(S@NA {x} (S S*@NA {x}))") for x in sorted(letters))]
    task = "The second half copies the first. Each adjunction adds a letter to both."
    return _Example(lines, " ".join(half * 2), task)


def _dutch_verbs(rng: Random) -> _Example:
    """Draw three nouns and then their three verbs, as in "dat Anna Bram Kees zag helpen zingen"."""
    names = rng.sample(("Anna", "Bram", "Kees", "Els", "Joost", "Mies"), 3)
    saw, helping = rng.choice(("zag", "hoorde", "liet")), rng.choice(("helpen", "leren"))
    singing = rng.choice(("zingen", "zwemmen", "koken", "lezen"))
    first, second, third = names
    lines = [
        "%start CP",
        _initial(singing, f"(CP dat (S@NA (S@OA (NP {third})) (V {singing})))"),
        _auxiliary(helping, f"(S@NA (S@OA (NP {second}) S*) (V {helping}))"),
        _auxiliary(saw, f"(S@NA (NP {first}) (VP S* (V {saw})))"),
    ]
    task = "In Dutch the first noun goes with the first verb, and so on. Make the pairs cross."
    return _Example(lines, " ".join(["dat", *names, saw, helping, singing]), task)


_FAMILIES = {
    1: [_one_modifier],
    2: [_stacked_modifiers, _distant_question],
    3: [_copy, _dutch_verbs],
}


def _make(rng: Random, level: int) -> Exercise:
    lines, sentence, task = rng.choice(_FAMILIES[level])(rng)
    grammar = "".join(f"{line}\n" for line in lines)
    fields = {"grammar": grammar, "sentence": sentence, "items": "useful", "mode": "predict"}
    return Exercise(fields, task)


MAKERS = {"tag": _make}
