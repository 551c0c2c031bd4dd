"""Exercises on CCG: application alone, then composition, and then type raising too."""

from random import Random

from parsing.lessons.ccg.topic import COMBINATORS
from parsing.teaching.exercises import words
from parsing.teaching.exercises.exercise import Exercise

_Entry = tuple[str, str]  # a word and its category

_INTRANSITIVE, _TRANSITIVE = r"S\NP", r"(S\NP)/NP"
_AND = ("and", "conj")
_APPLICATION = ("forward_application", "backward_application")
_COMPOSITION = (*_APPLICATION, "forward_composition", "coordination")
_RULES = {1: _APPLICATION, 2: _COMPOSITION, 3: (*_COMPOSITION, "forward_raising")}
_TASKS = {
    1: "Derive the sentence by forward and backward application.",
    2: "Application is not enough. Compose two words, so that “and” can join like categories.",
    3: "A verb's object is not beside it. Raise the subject, and compose it with the verb.",
}


def _noun_phrases(rng: Random) -> list[_Entry]:
    """Draw three different words: two for people, and one for animals."""
    return [(noun, "NP") for noun in (*rng.sample(words.PEOPLE, 2), rng.choice(words.ANIMALS))]


def _verb_of_two_words(rng: Random) -> list[_Entry]:
    """Draw two words that compose into a transitive verb, as in "may feed" or "waved at"."""
    if rng.random() < 0.5:
        auxiliary = rng.choice(("may", "will", "must", "could"))
        return [(auxiliary, r"(S\NP)/VP"), (rng.choice(("feed", "draw", "avoid")), "VP/NP")]
    verb, preposition = rng.choice(("waved at", "listened to", "looked for", "hid from")).split()
    return [(verb, r"(S\NP)/PP"), (preposition, "PP/NP")]


def _plain_sentence(rng: Random) -> list[_Entry]:
    """Draw a sentence of four or five words, each of which finds its arguments beside it."""
    who, whom, _ = _noun_phrases(rng)
    determiner, noun = (rng.choice(words.DETERMINERS), "NP/N"), (rng.choice(words.ANIMALS), "N")
    adjective, adverb = (rng.choice(words.ADJECTIVES), "N/N"), rng.choice(words.ADVERBS)
    saw = rng.choice(words.TRANSITIVE), _TRANSITIVE
    slept = rng.choice(words.INTRANSITIVE), _INTRANSITIVE
    sent = rng.choice(words.DITRANSITIVE), r"((S\NP)/NP)/NP"
    sentences = (
        [who, saw, determiner, noun],
        [determiner, adjective, noun, saw, whom],
        [determiner, noun, slept, (adverb, r"(S\NP)\(S\NP)")],
        [who, sent, whom, (rng.choice(words.THINGS), "NP")],
        [who, (rng.choice(("said", "thought", "knew")), r"(S\NP)/S"), determiner, noun, slept],
        [who, *_verb_of_two_words(rng), determiner, noun],
    )
    return rng.choice(sentences)


def _joined_verbs(rng: Random) -> list[_Entry]:
    """Draw two verbs that share an object, as in "poets saw and may feed owls"."""
    who, _, what = _noun_phrases(rng)
    verbs = [[(rng.choice(words.TRANSITIVE), _TRANSITIVE)], _verb_of_two_words(rng)]
    first, second = rng.sample(verbs, 2)
    return [who, *first, _AND, *second, what]


def _distant_object(rng: Random) -> list[_Entry]:
    """Draw a sentence in which a subject and its verb make S/NP, as in "owls that poets saw …"."""
    who, other, what = _noun_phrases(rng)
    saw, heard = ((verb, _TRANSITIVE) for verb in rng.sample(words.TRANSITIVE, 2))
    slept = rng.choice(words.INTRANSITIVE), _INTRANSITIVE
    that = rng.choice(("that", "which")), r"(NP\NP)/(S/NP)"
    sentences = (
        [what, that, who, saw, slept],
        [what, that, who, *_verb_of_two_words(rng), slept],
        [("whatever", "NP/(S/NP)"), who, saw, slept],
        [who, saw, _AND, other, heard, what],
    )
    return rng.choice(sentences)


def _make(rng: Random, level: int) -> Exercise:
    entries = {1: _plain_sentence, 2: _joined_verbs, 3: _distant_object}[level](rng)
    used = "".join(category for _, category in entries)
    basic = ["S", "NP", *(name for name in ("VP", "PP") if name in used)]
    if any(category == "N" for _, category in entries):
        basic.append("N")
    lines = [f":- {', '.join(basic)}", *(f"{word} => {category}" for word, category in entries)]
    fields = {
        "grammar": "".join(f"{line}\n" for line in lines),
        "sentence": " ".join(word for word, _ in entries),
        "mode": "predict",
        **{name: "off" for name in COMBINATORS if name not in _RULES[level]},
    }
    return Exercise(fields, _TASKS[level])


MAKERS = {"ccg": _make}
