"""CCG, TAG, lexicalised and filtering grammars as slides have them, and in any script."""

import random
from contextlib import suppress

import pytest

from parsing.formalisms.ccg.notation import read_lexicon
from parsing.formalisms.filtering.notation import read_filtering_grammar
from parsing.formalisms.lexicalised.notation import read_lexicalised
from parsing.formalisms.tag.notation import read_tag
from parsing.support.findings import InputError


def entries(text):
    return {word: list(map(str, own)) for word, own in read_lexicon(text).entries.items()}


@pytest.mark.parametrize(
    "text",
    [
        "Ana: NP\nhums: S\\NP",
        "Ana := NP : ana'\nhums := S\\NP : λx.hum(x)",
        "Ana: NP {a -> b}\nhums: S\\NP",
        "1. Ana ⊢ NP\n2. hums ⊢ S∖NP.",
        "Ana :- NP\nhums |- S\\NP",
        "Ana :: NP\nhums :: S\\NP",
        "Ana\tNP\nhums = S\\NP",
        "Ana: NP; hums: S\\NP",
        "Ana := NP   hums := S\\NP",
        "The lexicon:\n- Ana: NP\n- hums: $S \\backslash NP$",
    ],
)
def test_a_lexicon_needs_neither_arrows_nor_a_declaration(text):
    lexicon = read_lexicon(text)
    assert entries(text) == {"Ana": ["NP"], "hums": ["S\\NP"]}
    assert str(lexicon.goal) == "S"
    assert any("taken to be NP and S, and the goal is S" in r.message for r in lexicon.remarks)


def test_a_line_may_have_several_words_and_categories():
    assert entries("{Ana, Bo}: NP[a,b], N/,N\nCy | Di: N\nand: (X\\X)/X") == {
        "Ana": ["NP[a,b]", "N/,N"],
        "Bo": ["NP[a,b]", "N/,N"],
        "Cy": ["N"],
        "Di": ["N"],
        "and": ["(var\\var)/var"],
    }


def test_words_may_look_like_punctuation_of_the_notation():
    words = [":", "10:30", "a:", "=", "1.", "-", "1,000"]
    assert list(entries(":- N\n" + "\n".join(f"{word} => N" for word in words))) == words


@pytest.mark.parametrize(
    ("noun", "sentence"), [("संज्ञा", "वाक्य"), ("اِسْم", "جُمْلَة"), ("名词", "句"), ("نام\u200cها", "ก็")]
)
def test_names_may_be_in_any_script(noun, sentence):
    lexicon = read_lexicon(f"बिल्ली: {noun}\nसोती: {sentence}\\{noun}")
    assert (str(lexicon.goal), str(lexicon.entries["बिल्ली"][0])) == (sentence, noun)
    assert str(read_lexicon(f":- {sentence}, {noun}\na => {noun}").goal) == sentence

    tag = read_tag(f"({sentence} {noun}↓ सोती)\n({noun} बिल्ली)\n({noun} बड़ी {noun}*)")
    assert [node.kind for node in tag.nodes if node.label == noun].count("foot") == 1
    with pytest.raises(InputError, match="touches a bracket"):
        read_tag(f"{sentence}({noun} a)")

    headed = read_lexicalised(f"{sentence} -> {noun}[बिल्ली] {noun} (सोती)*\n{noun} -> 'बिल्ली'")
    assert [child.head for child in headed.rules[0].children] == ["बिल्ली", "सोती"]

    marked = read_filtering_grammar(f"{sentence} -> {noun} {noun}*\n{noun} -> बिल्ली")
    assert marked.rules[0].shown() == f"{sentence} → {noun} {noun}*"


def test_footnotes_and_fonts_are_taken_off_lexicalised_rules():
    grammar = read_lexicalised("S ¹\t→\tN(eel)\t1.0\nN(eel) ²\t→\t<i>eels</i>\t0.5")
    assert list(map(str, grammar.rules)) == ["S → N(eel)", "N(eel) → 'eels'"]
    assert [found.line for found in grammar.notes if found.kind == "notation"][:2] == [2, 1]


def test_filtering_rules_may_be_in_latex():
    text = "&\\quad S \\rightarrow A^{Hidden}B^{Exposed} \\\\\n&B \\rightarrow A^{*} A\nA -> 'a'"
    shown = [marked.shown() for marked in read_filtering_grammar(text).rules]
    assert shown == ["S → A B*", "B → A* A", "A → 'a'"]


def test_no_mutation_of_a_lexicon_gives_a_traceback():
    rng = random.Random(4)
    pieces = [*"()[]{},|;.:'#\\/=X\n\t ", "::", ":-", "⊢", "var", "\\backslash"]
    for _ in range(1500):
        text = "1. Ana, Bo: NP[a]; hums: S\\NP : hum\nDet :: NP/N\nthe ⊢ Det | N {x}"
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text))
            text = text[:at] + rng.choice(pieces) + text[at + rng.randrange(3) :]
        with suppress(InputError):
            read_lexicon(text)
