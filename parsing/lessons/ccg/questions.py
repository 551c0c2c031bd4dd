"""Questions on CCG: which rule applies, what it gives, and whether the normal form allows it."""

from collections.abc import Mapping, Sequence

from parsing.formalisms.ccg.categories import Category, Functor, innermost
from parsing.formalisms.ccg.chart import CcgInference
from parsing.formalisms.ccg.rules import RULES, Rule, combined, forbidding_mark
from parsing.support.findings import counted, shorten
from parsing.trace.questions import number, pick
from parsing.trace.trace import Option, Phrase, Question, Role

_Marks = Mapping[str, Role]


def _pair(inference: CcgInference) -> list[Phrase]:
    left, right = inference.premises
    return [("left", str(left.category)), " and ", ("right", str(right.category))]


def _main_and_other(inference: CcgInference) -> tuple[Functor, Category]:
    """Return the main functor, and the other category."""
    left, right = (premise.category for premise in inference.premises)
    main, other = (left, right) if inference.reason.rule.forward else (right, left)
    assert isinstance(main, Functor)
    return main, other


def _pick_result(
    inference: CcgInference,
    prompt: list[Phrase],
    wrong: Sequence[tuple[Category, str]],
    hints: list[str],
    marks: _Marks,
) -> Question:
    """Ask for an inference's result among wrong categories, each of which has its feedback."""
    result = inference.item.category
    options = [Option(str(result), True), *(Option(str(c), False, why) for c, why in wrong)]
    is_application = inference.reason.rule.kind == "application"
    return pick(prompt, options, hints, f"It gives {result}.", marks, essential=not is_application)


def _why_not(rule: Rule, left: Category, right: Category) -> str:
    """Explain why a rule does not join two categories."""
    main, other = (left, right) if rule.forward else (right, left)
    place, side = ("first", "right") if rule.forward else ("second", "left")
    if not isinstance(main, Functor):
        return f"That needs a functor in {place} place, but {main} seeks nothing."
    if main.forward != rule.forward:
        return f"That needs {main} to look to its {side}, but its main slash looks {main.side}."
    if rule.kind == "application":
        return f"{main} seeks {main.argument}, but its neighbour as a whole is {other}."
    if not isinstance(other, Functor):
        return f"Composition joins two functors, but {other} seeks nothing."
    if rule.crossed == (main.forward == other.forward):
        lean = "the same way" if rule.crossed else "opposite ways"
        return f"That is {rule.schema}, but the main slashes of {left} and {right} lean {lean}."
    if mark := forbidding_mark(rule, main, other):
        return f"The shapes fit, but the “{mark}” on a slash of {left} or {right} forbids it."
    return f"{main} seeks {main.argument}, but {other} would give {other.result}."


def which_rule(inference: CcgInference, rules: Sequence[Rule], marks: _Marks) -> Question:
    rule = inference.reason.rule
    left, right = (premise.category for premise in inference.premises)
    offered = [
        other
        for other in RULES.values()
        if other.kind == "application"
        or other == rule
        or (
            other.kind == "composition"
            and other in rules
            and (other.forward == rule.forward or not other.crossed)
        )
    ]
    options = [
        Option(other.label, True)
        if combined(other, left, right) is not None
        else Option(other.label, False, _why_not(other, left, right))
        for other in offered
    ]
    return pick(
        ["Which rule joins ", *_pair(inference), "?"],
        options,
        [
            "Find each category's main slash: it is the one outside all brackets.",
            f"The main functor is {_main_and_other(inference)[0]}.",
            f"The pattern is {rule.schema}.",
        ],
        f"It is {rule.name}: {rule.schema}.",
        marks,
        essential=rule.kind != "application",
        shuffle=False,
    )


def which_result(inference: CcgInference, marks: _Marks) -> Question:
    rule, result = inference.reason.rule, inference.item.category
    main, other = _main_and_other(inference)
    if rule.kind == "application":
        hint = f"{main} seeks {main.argument}, and then becomes what is before its main slash."
        wrong: list[tuple[Category, str]] = [
            (main.argument, f"That is what {main} seeks. The result comes before the slash."),
            (main, f"That still seeks {main.argument}, which has just been found."),
            (
                innermost(main).result,
                f"That takes all the arguments of {main} at once. Only the outermost, "
                f"{main.argument}, has been found.",
            ),
        ]
    else:
        assert isinstance(result, Functor)
        assert isinstance(other, Functor)
        hint = f"Y is {other.result}, which cancels. Z is {other.argument}, which is still sought."
        swapped = result._replace(result=result.argument, argument=result.result)
        wrong = [
            (result.result, f"Nothing has supplied the {other.argument} that {other} seeks."),
            (
                result._replace(forward=not result.forward),
                f"The slash is turned round. {other} seeks {other.argument} on its "
                f"{other.side}, and so does the result.",
            ),
            (
                swapped,
                f"The sides are swapped. {result.argument} is sought, so it follows the slash.",
            ),
            (
                result._replace(argument=other.result),
                f"{other.result} cancels. What {other} still seeks is {other.argument}.",
            ),
        ]
    return _pick_result(
        inference,
        [f"What does {rule.label} make of ", *_pair(inference), "?"],
        wrong,
        [f"The rule is {rule.schema}.", hint],
        marks,
    )


def which_raised(inference: CcgInference, neighbour: Category, marks: _Marks) -> Question:
    rule, result = inference.reason.rule, inference.item.category
    unraised = inference.premises[0].category
    assert isinstance(result, Functor)
    inner = result.argument
    assert isinstance(inner, Functor)
    turned = result._replace(argument=inner._replace(forward=not inner.forward))
    wrong = [
        (
            result._replace(forward=inner.forward),
            f"The main slash is turned round. After {rule.symbol}, {unraised} seeks {inner} on its "
            f"{result.side}.",
        ),
        (turned, f"The functor that it seeks must look {inner.side}, to where {unraised} is."),
        (inner, f"That seeks {unraised}. A raised {unraised} seeks such a functor."),
    ]
    return _pick_result(
        inference,
        [f"What does {rule.label} make of ", ("left", str(unraised)), f", next to {neighbour}?"],
        wrong,
        [
            f"The rule is {rule.schema}.",
            f"T is {result.result}, which {neighbour} gives in the end.",
        ],
        marks,
    )


def which_coordinated(inference: CcgInference, marks: _Marks) -> Question:
    left, conj, right = (premise.category for premise in inference.premises)
    result = inference.item.category
    wrong: list[tuple[Category, str]] = [
        (conj, f"The conjunction is used up. The whole is like its two parts, {left} and {right}."),
        (
            Functor(result, False, result),
            f"That still seeks {result} on its left, but that has been found too.",
        ),
    ]
    if isinstance(result, Functor):
        wrong.append(
            (
                result.result,
                f"Coordination supplies no argument: both parts still seek {result.argument}.",
            )
        )
    return _pick_result(
        inference,
        [
            "What does coordination make of ",
            ("left", str(left)),
            ", conj and ",
            ("right", str(right)),
            "?",
        ],
        wrong,
        [
            "A coordination can stand wherever each of its two parts can.",
            "The rule is X conj X ⇒ X.",
        ],
        marks,
    )


def is_allowed(inference: CcgInference, origin: str, why: str, marks: _Marks) -> Question:
    """Ask whether the normal form allows an inference.

    `origin` says how the main functor was made, and `why` what follows from that.
    """
    barred, cause = inference.reason.breach, f"{origin} {why}"
    return pick(
        [
            f"Does the normal form allow {inference.reason.rule.label} of ",
            *_pair(inference),
            f"? {origin}",
        ],
        [
            Option("Yes", not barred, cause if barred else ""),
            Option("No", barred, "" if barred else cause),
        ],
        [
            "Only the main functor's history matters.",
            "A composed functor may not lead a rule in the same direction, and a raised one may "
            "compose but is not simply applied.",
        ],
        why,
        marks,
        essential=True,
        shuffle=False,
    )


def how_many_readings(derivations: int, meanings: Sequence[str]) -> Question:
    readings, first = len(meanings), shorten(meanings[0], 60)
    return number(
        [f"The rules give {counted(derivations, 'derivation')}. How many readings is that?"],
        readings,
        [
            (derivations, f"That counts the derivations. All that mean {first} are one reading."),
            (1, f"Besides {first}, the words can mean {shorten(meanings[-1], 60)}."),
        ],
        [
            "Composition and type raising change the order of the steps, not who does what.",
            "Count the ways in which the words can be given categories and arguments.",
        ],
        f"That is {counted(readings, 'reading')}.",
        size_of_terms=1,
        essential=True,
    )
