import pytest

from parsing import InputError
from parsing.formalisms.filtering.licensing import marked_tree
from parsing.formalisms.filtering.notation import read_filtering_grammar
from parsing.trees.formats.brackets import read_tree


@pytest.mark.parametrize(
    "text",
    [
        "S -> A* B C:unlinked",
        "S → A:exposed B:hidden C:unlinked  # A* is the head",
        "S -> A^Exposed B^{Hidden} C^{Unlinked} [1]",
        "S ::= A^* B:H C:U",
    ],
)
def test_the_spellings_of_marks(text):
    assert read_filtering_grammar(text).rules[0].shown().replace("'", "") == "S → A* B C:unlinked"


def test_a_star_in_quotes_is_a_word():
    grammar = read_filtering_grammar("E -> E '*'* E | 'a*'")
    assert grammar.vocabulary == {"*", "a*"}
    assert [rule.shown() for rule in grammar.rules] == ["E → E '*'* E", "E → 'a*'"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("A -> B C", "A → B C has no exposed child"),
        ("A -> B:unlinked", "no exposed child"),
        ("A -> B:shown C*", "“:shown” is no mark"),
        ("A* -> B", "One category goes before the arrow"),
        (
            "Sentence Front Left* Middle* Verbs* Final*",
            r"“Sentence Front .*Verbs\* Final\*” has no",
        ),
        ("A -> ε", "empty rule"),
        ("S -> A:unlinked B", "no exposed one for it to depend on"),
        ("%arc A 2", "%arc HEAD DEPENDENT"),
        ("%arc A B much", "%arc HEAD DEPENDENT"),
    ],
)
def test_an_ill_formed_rule_is_located(line, cause):
    with pytest.raises(InputError, match=cause) as raised:
        read_filtering_grammar(f"S -> A* B\n\n{line}\nB -> 'b'")
    assert raised.value.line == 3


def test_a_start_symbol_that_exposes_nothing_is_no_child():
    with pytest.raises(InputError, match=r"Line 2: S can expose nothing"):
        read_filtering_grammar("S -> A:unlinked\nA -> S* 'a' | 'a'")


def test_one_head_adds_up_rules_that_become_the_same():
    grammar = read_filtering_grammar("S -> 'a'* 'b'* [0.25] | 'a'* 'b' [0.5] | 'a' 'b'* [0.25]")
    rules = [(marked.shown(), marked.rule.weight) for marked in grammar.with_one_head().rules]
    assert rules == [("S → 'a'* 'b'", 0.75), ("S → 'a' 'b'*", 0.25)]


def test_a_forbidden_arc_names_its_envelope():
    tree = marked_tree(read_tree("(A (B* (X a) (Y* b)) (C (Z* c) (W* d)))"))
    assert tree.allowed() == [(0, 2), (2, 1), (2, 3), (2, 4), (3, 4), (4, 3)]
    assert tree.violation((3, 2)).reason.startswith("would leave the hidden C over “c d”")
    other = marked_tree(read_tree("(A (B* (X a) (Y* b)) (Z* c))"))
    reason = "would enter the hidden X over “a” from outside its parent, B"
    assert other.violation((3, 1)).reason == reason


@pytest.mark.parametrize("text", ["(A (B:hidden (C a)))", "(T (A:unlinked a* (B b) c))"])
def test_a_marked_tree_reads_back(text):
    assert str(marked_tree(read_tree(text)).tree(marks=True)) == text


def test_a_score_for_nothing_is_located():
    (remark,) = read_filtering_grammar("S -> 'a'* 'b'\n%arc a b 1\n%arc a c 1").remarks
    assert str(remark) == "Line 3: This score names “c”, which no rule has."
