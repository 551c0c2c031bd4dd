"""The lesson on EM: expected counts, new probabilities, and a likelihood that never falls."""

from collections.abc import Sequence

from parsing.grammar.rules import Grammar
from parsing.learning.pcfg.em import Iteration
from parsing.support import limits
from parsing.support.findings import counted
from parsing.trace.drawing.plots import draw_plot
from parsing.trace.events import grammar_events, rule_events
from parsing.trace.questions import number
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Item, Log, Picture, Pseudocode, Role, Trace, column, row

_CODE = {
    "expect": "E: count each rule in every parse, by its posterior",
    "maximise": "M: p(a rule of A) = its count ÷ count(A)",
}
_SCENE = row((1, "rules"), (1, column((1, "curve"), (0, "code"))))


def narrate_em(
    rounds: Sequence[Iteration], sentences: int, *, with_questions: bool = False
) -> Trace:
    """Return the trace of these rounds of EM, which learned from this many sentences."""
    out, listed = Recorder(with_questions), _rules_to_list(rounds[0])
    _show_rules(out, listed, rounds[0].grammar)
    out.put("curve/axes", look="faint")
    out.step(
        "expect",
        f"We have {counted(sentences, 'sentence')} and no trees. So every parse is counted, each "
        "by its share of its sentence's probability under the grammar so far.",
    )
    for index, now in enumerate(rounds):
        _show_rules(out, listed, now.grammar, now.counts)
        out.put(f"curve/c0.{index}")
        marks: dict[str, Role] = {f"curve/c0.{index}": "built"}
        likelihood = _show_likelihood(rounds, index)
        events = rule_events(*(now.grammar.rules[r] for r in listed if now.counts[r] > 0))
        if index + 1 < len(rounds):
            text = f"Round {index + 1} counts how often each rule is expected. {likelihood}"
            out.step("expect", text, marks=marks, events=events)
            _maximise(out, listed, now, rounds[index + 1].grammar, sentences, may_ask=index < 3)
        else:
            text = f"{likelihood} No round can lower it, but another start might end higher."
            out.step("expect", text, marks=marks, adds=True, events=events)
    curve = [(index, now.log_likelihood) for index, now in enumerate(rounds)]
    return Trace(
        panels={
            "rules": Log(
                "The grammar now", (("rule", 2), ("probability", 1.5), ("expected count", 1.5))
            ),
            "curve": Picture(
                "Likelihood of the sentences", draw_plot({"": curve}, "rounds", "log-likelihood")
            ),
            "code": Pseudocode(_CODE),
        },
        scenes=[_SCENE],
        steps=out.steps,
        legend={"built": "new"},
        summary=f"Log-likelihood from {curve[0][1]:.6g} to {curve[-1][1]:.6g}".replace(" -", " −"),
        notes=out.notes,
        possible_events=grammar_events(rounds[0].grammar),
        abridged=len(listed) < len(rounds[0].grammar.rules),
    )


def _rules_to_list(first: Iteration) -> list[int]:
    """Return the numbers of the rules to show. If there are too many, the most used are kept."""
    rules, rules_of = first.grammar.rules, first.grammar.rules_of
    numbers = list(range(len(rules)))
    if len(rules) > limits.PAGE_RULES:
        numbers.sort(key=lambda r: -first.counts[r])
    # A category with one rule has nothing to learn, so it goes last.
    return sorted(numbers, key=lambda r: len(rules_of[rules[r].lhs]) < 2)[: limits.PAGE_RULES]


def _show_rules(
    out: Recorder, listed: list[int], grammar: Grammar, counts: Sequence[float] = ()
) -> None:
    rules = grammar.rules
    rows = (
        (str(rules[r]), f"{rules[r].weight or 0:.4g}", f"{counts[r]:.4g}" if counts else "")
        for r in listed
    )
    out.fill("rules", map(Item, rows))


def _show_likelihood(rounds: Sequence[Iteration], index: int) -> str:
    now = rounds[index].log_likelihood
    gain = f", up by {max(0, now - rounds[index - 1].log_likelihood):.3g}" if index else ""
    return f"The log-likelihood is {now:.6g}{gain}.".replace(" -", " −")


def _maximise(
    out: Recorder,
    listed: list[int],
    now: Iteration,
    after: Grammar,
    sentences: int,
    *,
    may_ask: bool,
) -> None:
    """Record the M step, worked through for the rule whose probability changes most."""
    rules = now.grammar.rules
    old, new = ([rule.weight or 0 for rule in grammar.rules] for grammar in (now.grammar, after))
    moved = max(listed, key=lambda r: abs(new[r] - old[r]))
    rule, count = rules[moved], now.counts[moved]
    total = sum(n for other, n in zip(rules, now.counts, strict=True) if other.lhs == rule.lhs)
    worked = f"{count:.4g} ÷ {total:.4g} = {new[moved]:.4g}" if total else f"{new[moved]:.4g}"
    marks: dict[str, Role] = {f"rules/{listed.index(moved)}": "built"}
    if out.with_questions and may_ask and count > 1e-6:
        divisor = f"Divide by the counts of {rule.lhs}, which sum to {total:.4g}"
        out.ask(
            number(
                ["What is the new probability of ", ("built", str(rule)), "?"],
                new[moved],
                mistakes=[
                    (count / sum(now.counts), f"{divisor}, not by those of all the rules."),
                    (count / sentences, f"{divisor}, not by the {counted(sentences, 'sentence')}."),
                    (old[moved], f"That is its old probability. Use its count, {count:.4g}."),
                    (count, f"That is its expected count. {divisor}."),
                ],
                hints=[
                    f"The rules of {rule.lhs} must sum to one.",
                    f"Their counts sum to {total:.4g}.",
                ],
                answer=f"{worked}.",
                marks=marks,
                essential=True,
            )
        )
    _show_rules(out, listed, after, now.counts)
    out.step(
        "maximise",
        "The counts are divided. ",
        ("built", str(rule)),
        f" changes most, from {old[moved]:.4g} to {worked}.",
        marks=marks,
        adds=True,
        events=rule_events(rule),
    )
