"""Exercises on unification: one feature, then linked features, and then nested structures."""

from collections.abc import Mapping, Sequence
from random import Random
from typing import NamedTuple

from parsing.formalisms.features.chart import category_of
from parsing.formalisms.features.notation import read_features
from parsing.formalisms.features.parses import parse_features
from parsing.teaching.exercises.exercise import Exercise


class _Language(NamedTuple):
    """A grammar's rules, and for each place in its sentences the words that may stand there."""

    rules: Sequence[str]
    places: Sequence[Mapping[str, Sequence[str]]]  # each category with its words
    task: str
    failures_kept: float  # the share of the sentences without a parse that are not drawn again


_SAME_IN_PLURAL = ("sheep", "deer", "fish", "moose", "bison")
_ENGLISH = _Language(
    ("S -> NP[NUM=?n] V[NUM=?n]", "NP[NUM=?n] -> Det[NUM=?n] N[NUM=?n]"),
    (
        {
            "Det[NUM=sg]": ("this", "that", "every", "one"),
            "Det[NUM=pl]": ("these", "those", "many", "two"),
            "Det": ("the", "our"),
        },
        {
            "N[NUM=sg]": ("owl", "goose", *_SAME_IN_PLURAL),
            "N[NUM=pl]": ("owls", "geese", *_SAME_IN_PLURAL),
        },
        {
            "V[NUM=sg]": ("sleeps", "waits", "swims", "listens"),
            "V[NUM=pl]": ("sleep", "wait", "swim", "listen"),
            "V": ("slept", "waited", "vanished"),
        },
    ),
    "NUM is singular (sg) or plural (pl). Fill the chart, and find each clash.",
    failures_kept=0.6,
)
_GERMAN = _Language(
    (
        "S -> Pro[PER=?p] VP[PER=?p]",
        "VP[PER=?p] -> V[PER=?p, OBJ=?c] NP[CASE=?c]",
        "NP[CASE=?c] -> Det[CASE=?c, GEN=?g] N[GEN=?g]",
    ),
    (
        {"Pro[PER=1]": ("ich",), "Pro[PER=2]": ("du",), "Pro[PER=3]": ("er",)},
        {
            "V[PER=1, OBJ=acc]": ("sehe", "suche", "finde"),
            "V[PER=2, OBJ=acc]": ("siehst", "suchst", "findest"),
            "V[PER=3, OBJ=acc]": ("sieht", "sucht", "findet"),
            "V[PER=1, OBJ=dat]": ("helfe", "folge", "danke"),
            "V[PER=2, OBJ=dat]": ("hilfst", "folgst", "dankst"),
            "V[PER=3, OBJ=dat]": ("hilft", "folgt", "dankt"),
        },
        {
            "Det[CASE=nom, GEN=m]": ("der",),
            "Det[CASE=nom, GEN=f]": ("die", "eine"),
            "Det[CASE=nom, GEN=n]": ("das",),
            "Det[CASE=acc, GEN=m]": ("den", "einen"),
            "Det[CASE=acc, GEN=f]": ("die", "eine"),
            "Det[CASE=acc, GEN=n]": ("das",),
            "Det[CASE=dat, GEN=m]": ("dem", "einem"),
            "Det[CASE=dat, GEN=f]": ("der", "einer"),
            "Det[CASE=dat, GEN=n]": ("dem", "einem"),
        },
        {
            "N[GEN=m]": ("Hund", "Fuchs", "Vogel"),
            "N[GEN=f]": ("Katze", "Eule", "Maus"),
            "N[GEN=n]": ("Pferd", "Schaf", "Kind"),
        },
    ),
    "In German, a verb's OBJ sets its object's CASE. Fill the chart, and follow each variable.",
    failures_kept=0.06,
)
_EITHER_GENDER = ("touriste", "pianiste", "pilote")
_FIRST_OR_THIRD_PERSON = ("chante", "danse", "tombe")
_FRENCH = _Language(
    ("S -> NP[AGR=?a] V[AGR=?a]", "NP[AGR=?a] -> Det[AGR=?a] N[AGR=?a] A[AGR=?a]"),
    (
        {
            "Det[AGR=[NUM=sg, PER=3]]": ("chaque", "notre", "votre"),
            "Det[AGR=[NUM=pl, PER=3]]": ("les", "ces", "nos"),
        },
        {
            "N[AGR=[GEN=f]]": ("souris", "brebis", "perdrix"),
            "N[AGR=[GEN=m]]": ("ours", "lynx", "putois"),
            "N[AGR=[GEN=f, NUM=sg]]": _EITHER_GENDER,
            "N[AGR=[GEN=m, NUM=sg]]": _EITHER_GENDER,
        },
        {
            "A[AGR=[GEN=m]]": ("gris", "roux", "curieux"),
            "A[AGR=[GEN=f, NUM=sg]]": ("grise", "rousse", "curieuse"),
            "A[AGR=[GEN=f, NUM=pl]]": ("grises", "rousses", "curieuses"),
            "A[AGR=[NUM=sg]]": ("timide", "malade"),
            "A[AGR=[NUM=pl]]": ("timides", "malades"),
        },
        {
            "V[AGR=[NUM=sg, PER=1]]": _FIRST_OR_THIRD_PERSON,
            "V[AGR=[NUM=sg, PER=3]]": _FIRST_OR_THIRD_PERSON,
            "V[AGR=[NUM=pl, PER=1]]": ("chantons", "dansons"),
            "V[AGR=[NUM=pl, PER=3]]": ("chantent", "dansent", "tombent"),
        },
    ),
    "Each French word gives only a part of AGR. Fill the chart, and gather the parts in ?a.",
    failures_kept=0.2,
)
_LANGUAGES = {1: _ENGLISH, 2: _GERMAN, 3: _FRENCH}


def _make(rng: Random, level: int) -> Exercise | None:
    language = _LANGUAGES[level]
    lines, sentence = ["% start S", *language.rules], []
    for place in language.places:
        word = rng.choice(rng.choice(list(place.values())))
        sentence.append(word)
        lines += (f"{category} -> '{word}'" for category in place if word in place[category])
    text = "".join(f"{line}\n" for line in lines)
    parses = parse_features(read_features(text), sentence)
    inferences = parses.deduction.inferences
    phrases = [category_of(own.conclusion) for own in inferences]
    # A sentence that fails before its NP is built would leave too little to do.
    has_noun_phrase = any(phrase and phrase.name == "NP" for phrase in phrases)
    if not (has_noun_phrase and any(own.reason.clashes for own in inferences)):
        return None
    if not parses.count and rng.random() > language.failures_kept:
        return None
    fields = {"grammar": text, "sentence": " ".join(sentence), "mode": "predict"}
    return Exercise(fields, language.task)


MAKERS = {"unification": _make}
