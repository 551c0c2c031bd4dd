"""Questions on an inside or outside sum, and on a posterior."""

import math
from collections.abc import Iterator, Mapping, Sequence

from parsing.lessons.inside_outside.terms import Factor, Term
from parsing.support.findings import listed
from parsing.support.numerals import show_probability
from parsing.trace.questions import fits_a_float, number
from parsing.trace.trace import Cue, Question, Role

_RECIPES = {
    "inside": "For each rule that builds it, multiply the rule by its children's insides. Add up.",
    "outside": "For each parent, multiply its outside, the rule and the sibling's inside. Add up.",
}


def _exp(log: float) -> float:
    """Return the number with this logarithm. One that is too large is never offered as a slip."""
    return math.exp(log) if log < 0 or fits_a_float(log) else math.inf


def _slips(terms: Sequence[Term]) -> Iterator[tuple[float, str]]:
    """Yield what a sum comes to if a term or a factor is left out, or a product is added up."""
    values = [_exp(term.log) for term in terms]
    total = sum(values)
    if len(terms) > 1:
        best = max(terms, key=lambda term: term.log)
        others = show_probability(math.log(max(total - max(values), 1e-300)))
        why = f"That is the largest term alone, by {best.rule}, as in CKY. Add the other {others}."
        yield max(values), why
        for term, value in zip(terms, values, strict=True):
            yield total - value, f"You missed the term by {term.rule}: {term.product}."
    rules = [factor.name for term in terms for factor in term.factors if factor.is_rule]
    if len(rules) > 1:
        without = sum(_exp(sum(f.log for f in term.factors if not f.is_rule)) for term in terms)
        yield without, f"You left out the rules' own factors, such as {rules[0]}."
    for term, value in zip(terms, values, strict=True):
        for place, factor in enumerate(term.factors):
            rest = sum(other.log for n, other in enumerate(term.factors) if n != place)
            yield total - value + _exp(rest), f"You left out {factor.name}."
    added = sum(_exp(factor.log) for term in terms for factor in term.factors)
    yield added, f"You added the factors of a term. Multiply them, as in {terms[0].product}."
    if len(terms) > 1:
        why = f"You multiplied the {len(terms)} terms. They are alternatives, so add them."
        yield math.prod(values), why


def which_sum(
    side: str,
    phrase: str,
    terms: Sequence[Term],
    logs: Mapping[str, float],
    worked: str,
    marks: Mapping[str, Role],
) -> Question:
    """Ask for the "inside" or the "outside" of a phrase. `logs` has the logarithms of both."""
    mistakes = list(_slips(terms))
    if side == "outside":
        inside = show_probability(logs["inside"])
        mistakes += [
            (
                _exp(logs["outside"] + logs["inside"]),
                f"You multiplied by its own inside, {inside}. The outside leaves that part out.",
            ),
            (_exp(logs["inside"]), f"{inside} is its inside. The outside is the rest of the tree."),
            (1 - _exp(logs["inside"]), f"The outside is not what {inside} lacks of 1."),
        ]
    return number(
        [f"What is the {side} probability of ", ("built", phrase), "?"],
        math.exp(logs[side]),
        mistakes,
        [_RECIPES[side], f"Work out {' + '.join(term.product for term in terms)}."],
        f"{worked}.",
        marks,
        essential=len(terms) > 1 or (side == "outside" and len(terms[0].factors) > 2),
        fallback="You probably took a factor from another entry or rule. Check yours against "
        f"{' + '.join(term.product for term in terms)}.",
    )


def with_reminder(question: Question, factors: Sequence[Factor]) -> Question:
    """Add to a question the numbers that it needs, and that are no longer in view."""
    facts = dict.fromkeys(
        f"{factor.owner} was {show_probability(factor.log)}" for factor in factors
    )
    reminder = f" Remember that {listed(list(facts), 4)}." if facts else ""
    return question._replace(prompt=(*question.prompt, reminder))


def which_posterior(
    phrase: str, logs: Mapping[str, float], log_total: float, worked: str, marks: Mapping[str, Role]
) -> Question:
    inside, outside, total = map(math.exp, (logs["inside"], logs["outside"], log_total))
    own, around, whole = map(show_probability, (logs["inside"], logs["outside"], log_total))
    posterior = math.exp(logs["inside"] + logs["outside"] - log_total)
    return number(
        [
            ("built", phrase),
            f" has the inside {own} and the outside {around}. The sentence has the probability "
            f"{whole}. What is the entry's posterior?",
        ],
        posterior,
        [
            (inside * outside, f"That is {own} × {around}. Divide it by the sentence's {whole}."),
            (inside / total, f"You left out its outside, {around}."),
            (outside / total, f"You left out its inside, {own}."),
            ((inside + outside) / total, f"Multiply {own} and {around}: a tree needs both parts."),
            (1 / posterior, f"That is upside down. Divide by the sentence's {whole}."),
            (1 - posterior, f"That is the share of the parses without {phrase}."),
        ],
        ["Divide the probability of the parses that have it by that of all the parses."],
        f"{worked}.",
        marks,
        essential=True,
        fallback=f"A digit probably slipped. Check {own} × {around}, and the division by {whole}.",
        step=Cue(says=f"{phrase} has the posterior"),
    )
