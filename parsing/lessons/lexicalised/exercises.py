"""Exercises on lexicalised grammars, at three levels."""

from random import Random

from parsing.teaching.exercises import words
from parsing.teaching.exercises.exercise import Exercise

_TASKS = {
    1: "Pass the head words up the tree. Mind the rules that ask for a particular word.",
    2: "Fill the chart with probabilities. A rule without heads backs up those with heads.",
    3: "The PP can attach in two places. Which do the head words prefer?",
}


def _own_heads(tag: str, *own: str) -> list[str]:
    return [f"{tag}({word}) -> '{word}' [1]" for word in own]


def _verb_frames(rng: Random) -> tuple[list[str], str]:
    """Draw a clause whose verb has the categories of a rule that is kept for another verb."""
    who, whom = rng.choice(words.PEOPLE), rng.choice(words.ANIMALS)
    verb, alone = rng.choice(words.TRANSITIVE), rng.choice(words.INTRANSITIVE)
    tag = rng.choice(("D", "A"))
    first = rng.choice(words.DETERMINERS if tag == "D" else words.ADJECTIVES)
    rules = [
        "S -> NP VP*",
        f"NP -> {tag} N* | N*",
        *rng.sample([f"VP -> V({verb})* NP", f"VP -> V({alone})*"], 2),
        f"{tag} -> '{first}'",
        f"N -> '{who}' | '{whom}'",
        f"V -> '{verb}' | '{alone}'",
    ]
    return rules, rng.choice((f"{first} {who} {verb} {whom}", f"{who} {verb} {first} {whom}"))


def _backing_off(rng: Random) -> tuple[list[str], str]:
    """Draw a clause of which one pair of words has a rule of its own, and the other has none."""
    one, other = rng.sample(rng.choice((words.ANIMALS, words.PEOPLE)), 2)
    verb = rng.choice(words.TRANSITIVE)
    # A rule without heads fits both nouns, so it counts twice in its category's sum.
    for_subject, for_object = rng.sample((5, 10, 15, 20), 2)
    named = rng.choice((one, other))
    rules = [
        f"S -> N({named}) VP({verb})* [{(100 - 2 * for_subject) / 100}]",
        f"S -> N VP* [{for_subject / 100}]",
        f"VP -> V({verb})* N({named}) [{(100 - 2 * for_object) / 100}]",
        f"VP -> V* N [{for_object / 100}]",
        *_own_heads("N", one, other),
        *_own_heads("V", verb),
    ]
    return rules, f"{one} {verb} {other}"


def _attachment(rng: Random) -> tuple[list[str], str] | None:
    """Draw an attachment of a PP, with probabilities that depend on the noun in it."""
    who, whom = rng.choice(words.PEOPLE), rng.choice(words.ANIMALS)
    verb, preposition = rng.choice(words.TRANSITIVE), rng.choice(words.PREPOSITIONS)
    places = rng.sample(words.PLACES, 2)
    to_verb, to_noun = rng.sample(range(1, 5), 2), rng.sample(range(1, 5), 2)
    if (to_verb[0] - to_noun[0]) * (to_verb[1] - to_noun[1]) >= 0:
        return None  # one place must prefer the verb, and the other the noun
    rules = [
        f"S -> NP({who}) VP* [1]",
        f"VP({verb}) -> V* NP({whom}) [0.{10 - sum(to_verb)}]",
        *(f"VP({verb}) -> VP* PP({p}) [0.{n}]" for p, n in zip(places, to_verb, strict=True)),
        *(f"NP({whom}) -> NP* PP({p}) [0.{n}]" for p, n in zip(places, to_noun, strict=True)),
        f"NP({whom}) -> '{whom}' [0.{10 - sum(to_noun)}]",
        "PP -> P NP* [1]",
        *_own_heads("NP", who, *places),
        *_own_heads("V", verb),
        *_own_heads("P", preposition),
    ]
    return rules, f"{who} {verb} {whom} {preposition} {rng.choice(places)}"


def _make(rng: Random, level: int) -> Exercise | None:
    if not (drawn := {1: _verb_frames, 2: _backing_off, 3: _attachment}[level](rng)):
        return None
    rules, sentence = drawn
    grammar = "".join(f"{rule}\n" for rule in rules)
    return Exercise({"grammar": grammar, "sentence": sentence, "mode": "predict"}, _TASKS[level])


MAKERS = {"lexicalised": _make}
