"""The grader is a script, so its properties are tested in the browser."""

import random
from fractions import Fraction
from itertools import combinations

import pytest

from parsing import player
from parsing.catalogue.lessons import lesson, view_of
from parsing.trace.trace import as_json
from tests.browser.test_practice import ASKED
from tests.lessons.replay import questions, right_answers


@pytest.fixture(scope="module")
def script(browser):
    page = browser.new_page()
    page.add_script_tag(content=player.joined("grader.js"))
    yield page.evaluate
    page.close()


def test_numbers_are_read_as_students_type_them(script):
    forms = ["0.015", ".015", "0,015", ",015", "3/200", " 3 / 200 ", "1.5e-2", "1,5E−2", "+0.0150"]
    forms += ["1.5%", "1.5×10^-2", "1.5 * 10**-2", "1.5x10⁻²", "０.０１５"]
    assert script("forms => forms.map(readNumber)", forms) == pytest.approx([0.015] * len(forms))
    assert script("['−3', '- 3', '-6/2'].map(readNumber)") == [-3] * 3
    junk = ["", "x", "1/0", "0.1.5", "1 5", "0.5*0.3", "1e999", "0x10", "--1"]
    assert script("forms => forms.map(text => Number.isNaN(readNumber(text)))", junk) == [True] * 9


def attempts(question, rng):
    """Answers, each with whether it is right."""
    right = right_answers(question)
    labels = [option.label for option in question.options]
    if question.kind == "one":
        return [([label], label in right) for label in labels]
    if question.kind == "many":
        subsets = (set(s) for size in range(len(labels) + 1) for s in combinations(labels, size))
        return [(sorted(subset), subset == right) for subset in subsets]
    value = min(map(float, right))  # a share is also right as a percentage
    plain, exact = f"{value:.10f}".rstrip("0"), Fraction(f"{value:.10g}")
    good = [
        plain,
        plain.replace(".", ","),
        (plain.removeprefix("0.") != plain and plain[1:]) or plain,
    ]
    good += [f"{value:.4e}", f"{exact.numerator}/{exact.denominator}"]
    good = [text.replace("-", rng.choice("-−")) if text != "." else "0" for text in good]
    bad = [label for label in labels if label not in right] + ["", "what", f"{value + 1}"]
    bad += [f"{value * factor}" for factor in (10, 0.1, -1, 1.02, rng.uniform(1.1, 3)) if value]
    return [(text, True) for text in good] + [(text, False) for text in bad]


@pytest.mark.parametrize("kind", ASKED)
def test_every_right_answer_is_accepted_and_no_wrong_one(script, kind):
    rng = random.Random(kind)
    views = [
        {"kind": kind, "level": level, "number": n} for level in (1, 2, 3) for n in range(1, 7)
    ]
    cases = [
        (question, attempts(question, rng))
        for fields in views
        for question in questions(lesson(view_of("practice", fields), for_paper=True).trace)
    ]
    misjudged = script(
        """text => JSON.parse(text).flatMap(([question, attempts]) => attempts
            .filter(([given, right]) => Boolean(grade(question, given).right) !== right)
            .map(([given]) => [question[1], given]))""",
        as_json(cases),
    )
    assert len(cases) >= 36
    assert misjudged == []
