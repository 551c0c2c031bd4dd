import random

import pytest

from parsing import InputError, cky, read_grammar
from parsing.grammar.rules import Rule, Word
from parsing.grammar.suite import read_suite

AWKWARD = ["<b>", '"', "\\", "$", "*T*", "{|}"]


def test_nltk_notation():
    grammar = read_grammar(
        "# comment\nN -> 'owls' | \"o'clock\" |\n%start S\nS->N V/NP^<S> \\\n  N # why\n"
    )
    assert (grammar.start, grammar.weights) == ("S", "none")
    assert grammar.rules == (
        Rule("N", (Word("owls"),)),
        Rule("N", (Word("o'clock"),)),
        Rule("N", ()),
        Rule("S", ("N", "V/NP^<S>", "N")),
    )
    assert [rule.line for rule in grammar.rules] == [2, 2, 2, 4]


@pytest.mark.parametrize(
    "category", [*AWKWARD, "PRP$", "-LRB-", ",", ".", ":", "``", "''", "ADVP|PRT", "N'", "S\\NP"]
)
def test_anything_with_a_rule_is_a_category(category):
    grammar = read_grammar(f"S -> {category} {category}\n{category} -> 'x'")
    assert grammar.rules[0].rhs == (category, category)
    assert cky(grammar, "x x").count == 1


def test_the_treebank_tag_for_the_pound_sign():
    assert cky(read_grammar("S -> # CD\n# -> '#'\nCD -> '5'\n# S -> 'gone'"), "# 5").count == 1


@pytest.mark.parametrize(
    ("written", "words"),
    [
        *[(f"'{word}'", [word]) for word in [*AWKWARD, "#", "|", "->", "[1]", "ε"]],
        (r"'\\'", ["\\"]),
        (r"'\' '|'", ["\\", "|"]),
        (r"'o\'clock'", ["o'clock"]),
        (r'"\""', ['"']),
        ("'New York'", ["New", "York"]),
        ("'a''b'", ["a", "b"]),
        ("''", []),
        ("ε", []),
    ],
)
def test_words(written, words):
    assert read_grammar(f"S -> {written}").rules[0].rhs == tuple(map(Word, words))


def test_weights():
    text = "S -> 'a' [.5] | 'b'[2.5e-1]|[1/4]"
    assert [rule.weight for rule in read_grammar(text).rules] == [0.5, 0.25, 0.25]
    assert read_grammar(text).weights == "probability"
    assert read_grammar(f"%weights score\n{text}").weights == "score"
    assert read_grammar(f"%weights score\n{text}", weights="probability").weights == "probability"


@pytest.mark.parametrize(
    ("text", "line", "says"),
    [
        ("# nothing", None, "no rules"),
        ("S -> A\nA 'a'", 2, "no arrow"),
        ("\n\n-> 'a'", 3, "no category"),
        ("S T -> A", 1, "One category"),
        ("'a' -> A", 1, "is a word"),
        ("S -> A\nA -> 'owls", 2, "do not pair up"),
        ("S -> 'o'clock'", 1, "apostrophe"),
        ("S -> A B -> C", 1, "two arrows"),
        ("S -> 'a' [0.5", 1, "no closing"),
        ("S -> 'a' [half]", 1, "not a number"),
        ("S -> 'a' [1/0]", 1, "divides by zero"),
        ("S -> 'a' [1e999]", 1, "too large"),
        ("S -> 'a' [1e-999]", 1, "too small"),
        ("S -> 'a' [0.5] 'b' [0.5]", 1, "missing"),
        ("S -> A [1]\nA -> 'a'", 2, "no weight"),
        ("S -> A [1]\nA -> 'a' [1.5]", 2, "%weights score"),
        ("S -> 'a'\n%start T", 2, "“T” has no rule"),
        ("%begin S\nS -> 'a'", 1, "unknown"),
        ("%start\nS -> 'a'", 1, "one value"),
        ("%weights cost\nS -> 'a'", 1, "probability or score"),
        ("S -> 'a'\nS -> '\x00'", 2, "not plain text"),
        pytest.param("S -> 'a'\n" * 100_001, None, "100,000 rules", id="lines"),
        pytest.param("S -> " + "A|" * 100_001, None, "100,000 rules", id="bars"),
    ],
)
def test_errors_give_the_line_and_the_cause(text, line, says):
    with pytest.raises(InputError, match=says) as error:
        read_grammar(text)
    assert error.value.line == line


def test_a_grammar_of_30000_rules_and_3_megabytes_parses_200_words():
    rng = random.Random(0)
    names = [f"Category_with_quite_a_long_name_{n:04}" for n in range(3000)]
    lines = ["S -> S W | W", "W -> 'w'", *(f"{name} -> 'w{n}'" for n, name in enumerate(names))]
    lines += ["{} -> {} {}".format(*rng.choices(names, k=3)) for _ in range(27_000)]
    text = "\n".join(lines)
    assert len(text) > 3_000_000
    assert cky(read_grammar(text), ["w"] * 200).count == 1


def test_suites():
    cases = read_suite("# note\n12 : a b\n*a\n\nb : c\ninfinite : a\n0 :\n3:30 pm")
    assert [(case.expected, case.sentence, case.line) for case in cases] == [
        (12, "a b", 2),
        (0, "a", 3),
        (None, "b : c", 5),
        (float("inf"), "a", 6),
        (0, "", 7),
        (None, "3:30 pm", 8),
    ]
    with pytest.raises(InputError, match="no sentences"):
        read_suite("# only a comment")
