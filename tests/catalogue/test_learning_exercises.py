"""The answers of the exercises on learning, worked out again with NLTK and by enumeration."""

import hashlib
import json
import math
import re
from collections import Counter
from html import unescape

import nltk
import pytest

from parsing import walk
from parsing.catalogue.lessons import lesson, view_of
from parsing.catalogue.practice.lesson import exercise
from parsing.support.paths import APP_FOLDER
from parsing.trace.trace import plain
from tests.lessons.replay import check, questions, right_answers
from tests.oracles.dependencies import all_trees

KINDS = [
    "treebank",
    "rule-estimation",
    "parseval",
    "attachment-scores",
    "inside-outside",
    "perceptron",
]
NUMBERS = range(1, 21)
pytestmark = pytest.mark.parametrize("level", [1, 2, 3])


def asked(kind, level, number, *, for_paper=True):
    """Each question with its prompt. A worksheet has them all."""
    view = view_of("practice", {"kind": kind, "level": level, "number": number})
    trace = check(lesson(view, for_paper=for_paper).trace)
    return [(plain(question.prompt), question) for question in questions(trace)]


def value(question):
    return float(next(option.label for option in question.options if option.right))


def assert_picks(question, wanted):
    assert all(option.feedback for option in question.options)
    assert right_answers(question) == {option.label for option in question.options} & wanted
    assert right_answers(question) or not wanted


def quoted(words):
    return "“" + " ".join(words if len(words) <= 5 else [*words[:2], "…", *words[-2:]]) + "”"


def read_trees(text):
    return [nltk.Tree.fromstring(line) for line in text.splitlines()]


def read_rows(text):
    return [[line.split() for line in table.splitlines()] for table in text.split("\n\n")]


def phrases(tree):
    return list(tree.subtrees(lambda node: node.height() > 2))


def spoken(tree):
    return [word for word, tag in tree.pos() if tag != "-NONE-"]


def head_word(tree):
    if tree.height() == 2:
        return tree[0]
    kind = tree.label().split("-")[0]
    child = {"S": -1, "VP": 0, "PP": 0, "NP": -1 if tree.height() == 3 else 0}[kind]
    return head_word(tree[child])


def test_treebank(level):
    for number in NUMBERS:
        (tree,) = read_trees(exercise("treebank", level, number).fields["own_phrases"])
        wanted = {}
        for node in filter(spoken, phrases(tree)):
            phrase = f"{node.label()} over {quoted(node.leaves())}"
            wanted[f"children of {phrase}?"] = " ".join(child.label() for child in node)
            phrase = f"{node.label().split('-')[0]} over {quoted(spoken(node))}"
            wanted[f"head word of {phrase}?"] = head_word(node)
            for word in {head_word(child) for child in node if spoken(child)} - {head_word(node)}:
                wanted[f"“{word}” depend?"] = head_word(node)
        found = asked("treebank", level, number)
        for prompt, question in found:
            assert right_answers(question) == {a for end, a in wanted.items() if end in prompt}
        assert sum("depend" in prompt for prompt, _ in found) == len(spoken(tree)) - 1


def test_rule_estimation(level):
    for number in NUMBERS:
        fields = exercise("rule-estimation", level, number).fields
        trees, smoothing = read_trees(fields["own_phrases"]), float(fields["smoothing"] or 0)
        for node in (node for tree in trees if level == 2 for node in phrases(tree)):
            for child in (child for child in node if child.height() > 2):
                child.set_label(f"{child.label()}^{node.label().split('^')[0]}")
        rules = [[str(rule).replace("->", "→") for rule in tree.productions()] for tree in trees]
        counts = Counter(rule for own in rules for rule in own)
        vocabulary = {word for tree in trees for word in tree.leaves()}
        probabilities = 0
        for prompt, question in asked("rule-estimation", level, number):
            if match := re.search(r"tree (\d) use", prompt):
                assert_picks(question, set(rules[int(match[1]) - 1]))
                continue
            rule, lhs = re.search(r"probability of ((\S+) .*)\?", prompt).groups()
            own = [n for other, n in counts.items() if other.split()[0] == lhs]
            possible = len(vocabulary) if "'" in rule else len(own)
            wanted = (counts[rule] + smoothing) / (sum(own) + smoothing * possible)
            assert value(question) == pytest.approx(wanted)
            probabilities += 1
        assert probabilities >= 3


def brackets(tree):
    """The label, start and end of each phrase, by its name. The words are distinct."""
    words, found = tree.leaves(), {}
    for node in phrases(tree):
        places = [words.index(word) for word in node.leaves() if word != "."]
        label = node.label().split("-")[0]
        found[f"{label} over {quoted(node.leaves())}"] = label, places[0], places[-1] + 1
    return found


def test_parseval(level):
    for number in NUMBERS:
        fields, wanted = exercise("parseval", level, number).fields, []
        matched = gold_count = proposed_count = 0
        for trees in zip(read_trees(fields["gold"]), read_trees(fields["predicted"]), strict=True):
            gold, proposed = map(brackets, trees)
            right = {name for name, bracket in proposed.items() if bracket in gold.values()}
            spans = [set(range(i, j)) for _, i, j in gold.values()]
            own = [set(range(i, j)) for _, i, j in proposed.values()]
            crossing = sum(any(a & b and a - b and b - a for b in spans) for a in own)
            assert level == 3 or bool(crossing) == (level == 2)
            wanted += [len(gold), right, crossing]
            matched += len(right)
            gold_count += len(gold)
            proposed_count += len(proposed)
        precision, recall = matched / proposed_count, matched / gold_count
        assert precision != recall
        wanted += [precision, recall, 2 * precision * recall / (precision + recall)]
        assert_answers(asked("parseval", level, number), wanted)


def assert_answers(found, wanted):
    for (prompt, question), answer in zip(found, wanted, strict=True):
        if isinstance(answer, set):
            assert_picks(question, answer)
        else:
            assert value(question) == pytest.approx(answer), prompt


def test_attachment_scores(level):
    for number in NUMBERS:
        fields, wanted, size = exercise("attachment-scores", level, number).fields, [], 0
        for gold, parse in zip(
            read_rows(fields["gold"]), read_rows(fields["predicted"]), strict=True
        ):
            rows = list(zip(gold, parse, strict=True))
            heads = {g[1] for g, p in rows if g[2] != p[2]}
            wanted += [heads, {g[1] for g, p in rows if g[3].split(":")[0] != p[3]} - heads]
            size += len(rows)
        uas, las = (1 - sum(map(len, wrong)) / size for wrong in (wanted[::2], wanted))
        assert 0 < las < uas < 1
        assert_answers(asked("attachment-scores", level, number), [*wanted, uas, las])


def test_inside_and_outside(level):
    for number in NUMBERS:
        fields = exercise("inside-outside", level, number).fields
        grammar, words = nltk.PCFG.fromstring(fields["grammar"]), fields["sentence"].split()
        weights = {(rule.lhs(), rule.rhs()): rule.prob() for rule in grammar.productions()}
        chart = nltk.ChartParser(grammar).chart_parse(words)
        parses = list(chart.parses(grammar.start()))
        assert len(parses) == (7 if level == 3 else 2)

        def weigh(trees, weights=weights):
            return sum(
                math.prod(weights[rule.lhs(), rule.rhs()] for rule in tree.productions())
                for tree in trees
            )

        for prompt, question in asked("inside-outside", level, number):
            label, text = re.search(r"(\S+) over “(.*?)”", prompt).groups()
            start, own = words.index(text.split()[0]), text.split()
            edges = chart.select(start=start, end=start + len(own), is_complete=True)
            edges = [edge for edge in edges if str(edge.lhs()) == label]
            inside = weigh(tree for edge in edges for tree in chart.trees(edge, complete=True))
            having = weigh(
                tree
                for tree in parses
                if (label, own) in [(node.label(), node.leaves()) for node in tree.subtrees()]
            )
            if "posterior" in prompt:
                assert value(question) == pytest.approx(having / weigh(parses))
            else:
                assert value(question) == pytest.approx(
                    inside if "inside probability" in prompt else having / inside
                )
        kept = " ".join(p for p, _ in asked("inside-outside", level, number, for_paper=False))
        assert all(part in kept for part in ("inside probab", "outside probab", "posterior"))


def features(rows, heads):
    tags = ["ROOT", *(row[2] for row in rows)]
    return [
        f"{tags[head]} → {tags[word]}, {'left' if word < head else 'right'}"
        for word, head in enumerate(heads, 1)
    ]


def test_perceptron(level):
    for number in NUMBERS:
        fields, wanted, history = exercise("perceptron", level, number).fields, [], []
        lines = (line.split(": ") for line in fields["start_weights"].splitlines())
        weights, found = (
            Counter({name: int(n) for name, n in lines}),
            asked("perceptron", level, number),
        )
        names = (re.search("“(.*)”", prompt)[1] for prompt, _ in found if "“" in prompt)
        for rows in read_rows(fields["own_dependencies"]):
            trees = [
                features(rows, h) for h in all_trees(len(rows), single_root=True, projective=False)
            ]
            scores = [sum(weights[name] for name in tree) for tree in trees]
            assert scores.count(max(scores)) == 1, "no tie is left to the decoder"
            gold = Counter(features(rows, [int(row[3]) for row in rows]))
            predicted = Counter(trees[scores.index(max(scores))])
            up, down = gold - predicted, predicted - gold
            assert level != 2 or 2 in (up + down).values()
            weights.update(up)
            weights.subtract(down)
            history.append(weights.copy())
            wanted += [max(scores), set(up), set(down), *(weights[next(names)] for _ in up + down)]
            wanted.append(sum(weights[name] for name in gold.elements()))
        if level == 3:
            name = next(names)
            wanted.append((history[0][name] + history[1][name]) / 2)
        assert_answers(found, wanted)


@pytest.mark.parametrize("kind", KINDS)
def test_a_worksheet_has_all_that_the_questions_need(kind, level):
    fields = exercise(kind, level, 1).fields
    sheet = walk("practice", kind=kind, level=level, number=1).export("worksheet").decode()
    front, key = sheet.split("<article>")[1:]
    front, key = (unescape(re.sub("[\u2066-\u2069]", "", page)) for page in (front, key))
    for prompt, question in asked(kind, level, 1):
        assert prompt in front
        assert question.answer in key
    for name in {"own_phrases", "own_dependencies", "start_weights", "grammar"} & fields.keys():
        assert fields[name].strip() in front
    if "gold" in fields:
        assert front.count("<svg") == 2
        assert front.count("<pre>") == (2 if level == 3 else 0)
    assert ("Head rules" in front) == (kind == "treebank")


def fingerprint(kind, level):
    drawn = [exercise(kind, level, number).fields for number in range(1, 6)]
    return hashlib.sha256(json.dumps(drawn, sort_keys=True).encode()).hexdigest()[:12]


def test_a_number_keeps_its_exercise(level):
    path = APP_FOLDER / "tests/fixtures/exercises-learning-1.json"
    kept = json.loads(path.read_text("utf-8"))
    assert {kind: fingerprint(kind, level) for kind in KINDS} == {
        kind: prints[level - 1] for kind, prints in kept.items()
    }
