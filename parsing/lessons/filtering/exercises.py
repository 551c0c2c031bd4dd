"""Exercises on filtering grammars, at three levels.

They follow the one best parse from the words up, so the order of the search has no part in them.
"""

from random import Random

from parsing.formalisms.filtering.analysis import FilteringAnalysis
from parsing.formalisms.filtering.notation import read_filtering_grammar
from parsing.formalisms.filtering.search import CAP
from parsing.teaching.exercises import words
from parsing.teaching.exercises.exercise import Exercise

_TASKS = {
    1: "Each rule has one star. Find what each phrase exposes, and each word's head.",
    2: "A rule has two stars, so some words have a choice of heads. Let the scores choose.",
    3: "The phrases forbid an arc with a high score. Find the best parse, and its crossing arcs.",
}

_Tagged = list[tuple[str, str]]  # words with their categories


def _one_star(rng: Random) -> tuple[list[str], _Tagged]:
    who, whom = rng.choice(words.PEOPLE), rng.choice(words.ANIMALS)
    verb, tag = rng.choice(words.TRANSITIVE), rng.choice(("D", "A"))
    first = (rng.choice(words.DETERMINERS if tag == "D" else words.ADJECTIVES), tag)
    subject, clause = (who, "N"), [(verb, "V"), (whom, "N")]
    adverb = (rng.choice(words.ADVERBS), "Adv")
    place = [(rng.choice(words.PREPOSITIONS), "P"), (rng.choice(words.PLACES), "N")]
    noun_phrase = f"NP -> {tag} N*"
    return rng.choice(
        [
            (["S -> NP VP*", "VP -> V* N", noun_phrase], [first, subject, *clause]),
            (["S -> N VP*", "VP -> V* NP", noun_phrase], [subject, clause[0], first, clause[1]]),
            (["S -> N VP*", "VP -> V* N Adv"], [subject, *clause, adverb]),
            (
                ["S -> N VP*", "VP -> V* PP", "PP -> P N*"],
                [subject, (rng.choice(words.INTRANSITIVE), "V"), *place],
            ),
        ]
    )


def _two_stars(rng: Random, crossing: bool) -> tuple[list[str], _Tagged, list[tuple[int, int]]]:
    """Draw rules, words, and the arcs that may win, by the positions of their words."""
    place = [(rng.choice(words.PREPOSITIONS), "P"), (rng.choice(words.PLACES), "N")]
    verb, animal = (rng.choice(words.TRANSITIVE), "V"), (rng.choice(words.ANIMALS), "N")
    subject, adverb = (rng.choice(words.PEOPLE), "N"), (rng.choice(words.ADVERBS), "Adv")
    phrase = "PP -> P N*"
    if not crossing:
        rules = rng.choice(
            [["S -> N VP*", "VP -> V* N* PP"], ["S -> N VP* PP", "VP -> V* N*"]],
        )
        arcs = [(0, 2), (2, 1), (2, 3), (5, 4), (rng.choice((2, 3)), 5)]
        return [*rules, phrase], [subject, verb, animal, *place], arcs
    if rng.random() < 0.5:
        rules = ["S -> N VP* PP", "VP -> V* N* Adv", phrase]
        arcs = [(0, 2), (2, 1), (2, 3), (2, 4), (6, 5), (3, 6)]
        return rules, [subject, verb, animal, adverb, *place], arcs
    news = [(rng.choice(words.NEWS), "N"), (rng.choice(words.APPEARING), "V")]
    topic = [("about", "P"), animal]
    if rng.random() < 0.5:
        rules = ["S -> N* VP* PP", "VP -> V* Adv", phrase]
        return rules, [*news, adverb, *topic], [(0, 2), (2, 1), (2, 3), (5, 4), (1, 5)]
    rules = ["S -> NP* V* PP", "NP -> D N*", phrase]
    determiner = (rng.choice(words.DETERMINERS), "D")
    return rules, [determiner, *news, *topic], [(2, 1), (3, 2), (0, 3), (5, 4), (2, 5)]


def _scores(
    rng: Random, wanted: list[tuple[int, int]], grammar: str, sentence: list[str], level: int
) -> dict[tuple[int, int], int]:
    """Score the wanted arcs, some allowed rivals lower, and at level 3 a forbidden arc higher."""
    best = FilteringAnalysis(read_filtering_grammar(grammar), sentence, CAP).search.best
    assert best, "the rules were drawn for this sentence"
    allowed, positions = best.phrases.allowed(roots=False), best.phrases.words
    scores = {arc: rng.randint(3, 7) for arc in wanted}
    own = {word: score for (_, word), score in scores.items()}
    rivals = [arc for arc in allowed if arc not in wanted]
    for arc in rng.sample(rivals, min(3, len(rivals))):
        scores[arc] = rng.randint(1, own[arc[1]] - 1)
    if level == 3:
        with_a_choice = sorted({word for _, word in rivals})
        forbidden = [
            (head, word)
            for word in with_a_choice
            for head in positions
            if head != word and (head, word) not in allowed
        ]
        arc = rng.choice(forbidden)
        scores[arc] = own[arc[1]] + rng.randint(1, 2)
    return scores


def _make(rng: Random, level: int) -> Exercise:
    rules, tagged, wanted = (*_one_star(rng), []) if level == 1 else _two_stars(rng, level == 3)
    sentence = [word for word, _ in tagged]
    for tag in dict.fromkeys(tag for _, tag in tagged):
        rules.append(f"{tag} -> " + " | ".join(f"'{word}'" for word, own in tagged if own == tag))
    grammar = "".join(f"{rule}\n" for rule in rules)
    if wanted:
        names, scores = ["ROOT", *sentence], _scores(rng, wanted, grammar, sentence, level)
        for head, word in sorted(scores, key=lambda arc: arc[::-1]):
            grammar += f"%arc {names[head]} {names[word]} {scores[head, word]}\n"
    fields = {"grammar": grammar, "sentence": " ".join(sentence), "narration": "phrases"}
    return Exercise(fields | {"mode": "predict"}, _TASKS[level])


MAKERS = {"filtering": _make}
