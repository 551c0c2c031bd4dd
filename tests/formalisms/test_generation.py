"""Generation and the checks for unusable parts, against parsing every short string."""

import random
from itertools import product

import pytest

from parsing.catalogue.formalisms import debugged
from parsing.catalogue.topics import FORMALISMS
from parsing.formalisms.ccg.rules import SWITCHES
from parsing.teaching.debugged import DebuggedFormalism
from parsing.teaching.formalism import formalism_of
from tests.oracles import ccg, features, tag

SAMPLES = [s for name in ("features", "ccg", "tag") for s in FORMALISMS[name].samples.values()]
SAMPLES.remove(FORMALISMS["features"].samples["misspelt-feature"])
SAMPLES += FORMALISMS["lexicalised"].samples.values()


def read(name, text, **options):
    formalism = formalism_of(FORMALISMS[name])
    return DebuggedFormalism(
        formalism, formalism.grammar_of(text), formalism.default_options | options
    )


def analysis(grammar, words):
    return grammar.formalism.analyse(grammar.grammar, words, grammar.options)


def by_brute_force(grammar, longest):
    strings = (s for n in range(longest + 1) for s in product(sorted(grammar.vocabulary), repeat=n))
    return [words for words in strings if analysis(grammar, words).best(1)]


def random_features(rng):
    return read("features", features.random_grammar(rng))


def random_ccg(rng):
    text, _ = ccg.random_case(rng)
    off = {switch: "off" for switch in SWITCHES if rng.random() < 0.2}
    return read("ccg", text, **off)


def random_tag(rng):
    trees = tag.random_tag(rng, wordless=rng.random() < 0.3)
    text = "".join(f"{name}: {tag.written(tree)}\n" for name, tree in trees.items())
    return read("tag", text + "%foot-adjunction" * (rng.random() < 0.25))


@pytest.mark.parametrize(
    ("make", "longest", "seeds"),
    [(random_features, 3, 60), (random_ccg, 3, 40), (random_tag, 4, 50)],
)
def test_the_shortest_sentences_are_those_that_parse(make, longest, seeds):
    compared = 0
    for seed in range(seeds):
        grammar = make(random.Random(seed))
        if expected := by_brute_force(grammar, longest):
            found, findings = grammar.generated(len(expected))
            assert sorted(found) == sorted(expected), (seed, findings)
            assert list(map(len, found)) == list(map(len, expected))
            compared += len(expected)
    assert compared > 40


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.name)
def test_a_sample_has_no_faults_and_generates_only_what_parses(sample):
    grammar = read(sample.kind.name, sample.text)
    assert grammar.findings() == []
    shortest, sampled = grammar.generated(8).sentences, grammar.generated(4, seed=1).sentences
    assert len(set(shortest)) == (4 if sample.name in ("number", "hunting") else 8)  # all they have
    assert len(set(sampled)) == len(sampled) >= 3
    assert sampled == grammar.generated(4, seed=1).sentences
    assert all(analysis(grammar, words).best(1) for words in shortest + sampled)


def test_a_tag_is_generated_without_the_help_of_its_parser():
    for seed in range(30):
        grammar = random_tag(random.Random(seed))
        lengths = grammar.formalism.candidates(grammar.grammar, {}).by_length(100)
        found = [words for _ in range(4) for words in next(lengths)]
        assert sorted(found) == sorted(by_brute_force(grammar, 3)), seed


def test_no_rule_that_a_parse_uses_is_called_unusable():
    reported = 0
    for seed in range(60):
        grammar = random_features(random.Random(seed))
        rules = grammar.grammar.rules
        kinds = ("never-unifies", "unused-rule")
        faults = [f for f in grammar.findings() if f.kind in kinds and f.line]
        reported += len(faults)
        for words in by_brute_force(grammar, 3):
            chart = analysis(grammar, words).deduction
            numbers = {chart.inferences[n].reason.rule for i in chart.useful for n in chart.ways[i]}
            for rule in (rules[number] for number in numbers if number >= 0):
                assert not any(f.line == rule.line and rule.brief in f.message for f in faults)
    assert reported > 20


def test_no_entry_that_a_parse_uses_is_called_unusable():
    reported = 0
    for seed in range(60):
        rng = random.Random(seed)
        text, words = ccg.random_case(rng)
        for word in words:
            text += f"\n{word} => " + rng.choice("/\\").join(rng.choices(["S", "NP", "N"], k=2))
        grammar = read("ccg", text)
        lines = {f.line for f in grammar.findings() if f.kind.startswith(("unused", "unsupplied"))}
        reported += len(lines)
        for item in analysis(grammar, tuple(words)).chart.useful:
            if item.end == item.start + 1 and not item.origin:
                assert grammar.grammar.lines[words[item.start], item.category] not in lines, seed
    assert reported > 5


def test_features_that_count_give_a_language_that_is_not_context_free():
    letters = "".join(
        f"{x}[N=[S=?n]] -> '{x.lower()}' {x}[N=?n]\n{x}[N=one] -> '{x.lower()}'\n" for x in "ABC"
    )
    found, _ = debugged(f"S -> A[N=?n] B[N=?n] C[N=?n]\n{letters}").generated(3)
    assert ["".join(words) for words in found] == ["abc", "aabbcc", "aaabbbccc"]


def test_generation_says_why_it_gives_fewer_than_were_asked_for():
    found, (finding,) = debugged("S -> N[F=?x] N[F=?x]\nN[F=1] -> 'a'\nN[F=2] -> 'b'").generated(5)
    assert (sorted(found), finding.kind) == ([("a", "a"), ("b", "b")], "no-more-sentences")
    endless = "S -> A[F=x] 'b'\nA[F=[G=?x]] -> A[F=?x]\nA[F=x] -> 'a'"
    assert [finding.kind for finding in debugged(endless).generated(5).findings] == [
        "generation-limit"
    ]
