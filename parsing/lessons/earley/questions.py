"""Earley: the operation that an item calls for, and the items that it gives."""

from collections.abc import Mapping, Sequence

from parsing.constituency.earley import Item
from parsing.grammar.rules import Grammar, Word
from parsing.lessons.earley.notation import Notation
from parsing.support.findings import listed, quote
from parsing.trace.questions import pick
from parsing.trace.trace import Cue, Option, Question, Role


def _writing_of(marks: Mapping[str, Role]) -> Cue | None:
    """Describe the step that wrote the item which is marked as the left source."""
    keys = [key for key, role in marks.items() if role == "left"]
    return Cue("earlier", {keys[0]: "built"}) if keys else None


def which_operation(notation: Notation, item: Item, key: str, right: str) -> Question:
    """Ask which operation the item, which is written at `key`, calls for. That one is `right`."""
    scanned = "a part of speech or a word" if notation.scans_parts_of_speech else "a word"
    predicted = "a phrase's category" if notation.scans_parts_of_speech else "a category"
    places = {
        "predict": f"before {predicted}",
        "scan": f"before {scanned}",
        "complete": "at the end",
    }
    uses = {
        operation: f"{notation.operations[operation].capitalize()} is for a dot {place}"
        for operation, place in places.items()
    }
    following = item.rule.rhs[item.dot :]
    if not following:
        dot = "at the end"
    elif isinstance(following[0], Word):
        dot = f"before the word {quote(following[0].text)}"
    elif right == "scan":
        dot = f"before the part of speech {following[0]}"
    else:
        dot = f"before the category {following[0]}"
    return pick(
        [
            "Which operation does ",
            ("left", notation.with_span(item)),
            f" in {notation.column(item.end)} call for?",
        ],
        [
            Option(
                notation.operations[operation],
                operation == right,
                ""
                if operation == right
                else f"{use}, but in {notation.with_span(item)} it is {dot}.",
            )
            for operation, use in uses.items()
        ],
        ["Look at what follows the dot.", f"The dot is {dot}."],
        f"{uses[right]}.",
        {key: "left"},
        shuffle=False,
    )


def which_predictions(
    notation: Notation, grammar: Grammar, items: Sequence[Item], marks: Mapping[str, Role]
) -> Question:
    """Ask which items a prediction adds. `items` are those that it does add."""
    first = items[0]
    lhs, here = first.rule.lhs, first.end
    options = [
        Option(
            notation.with_span(item),
            True,
            f"You missed a rule for {lhs}. Predicting {lhs} adds them all, even those that will "
            f"fail at {here}.",
        )
        for item in items
    ]
    if first.rule.rhs:
        why = f"A dot after {first.rule.rhs[0]} says that it is found, and nothing is found yet."
        options.append(Option(notation.with_span(first._replace(dot=1)), False, why))
    if here:
        why = f"A predicted {notation.noun} starts where {lhs} is wanted: at {here}, and not at 0."
        options.append(
            Option(notation.with_span(first._replace(start=0)), False, why, step=_writing_of(marks))
        )
    options += [
        Option(
            notation.with_span(Item(rule, 0, here, here)),
            False,
            f"{rule} has {lhs} on its right. It builds {rule.lhs}, and {lhs} is what is wanted.",
        )
        for rule in grammar.usable_rules[:200]
        if lhs in rule.rhs and rule.lhs != lhs
    ][:2]
    return pick(
        [f"Which of these does predicting {lhs} add to {notation.column(here)}?"],
        options,
        [
            f"Take the rules with {lhs} on their left.",
            f"The dot comes first. They start at {here}.",
        ],
        f"It adds {listed(list(map(notation.with_span, items)), 4)}.",
        marks,
        several=True,
        essential=len(items) > 1,
    )


def which_completion(
    notation: Notation, done: Item, result: Item, marks: Mapping[str, Role], *, again: bool
) -> Question:
    """Ask which item the finished item `done` gives. With `again`, the chart has it already."""
    waiting = result._replace(dot=result.dot - 1, end=done.start)
    unmoved = waiting._replace(end=result.end)
    starts = (
        f"The new {notation.noun} keeps the start of {notation.with_span(waiting)}, which waited: "
        f"{result.start}."
    )
    options = [
        Option(notation.with_span(result), True),
        Option(
            notation.with_span(unmoved),
            False,
            f"{done.rule.lhs} is found now, so the dot must pass over it.",
        ),
        *(
            Option(
                notation.with_span(result._replace(start=s)), False, starts, step=_writing_of(marks)
            )
            for s in (done.start, done.end)
        ),
    ]
    if result.dot < len(result.rule.rhs):
        too_far = notation.with_span(result._replace(dot=result.dot + 1))
        options.append(
            Option(
                too_far,
                False,
                f"The dot moves over {done.rule.lhs} alone. {result.rule.rhs[result.dot]} is still "
                "to be found.",
            )
        )
    return pick(
        [
            ("right", notation.with_span(done)),
            " is finished, and ",
            ("left", notation.with_span(waiting)),
            f" waits for it. Which {notation.noun} does that give?",
        ],
        options,
        [
            f"Move the waiting {notation.noun}'s dot over {done.rule.lhs}.",
            "Its start stays as it is.",
        ],
        f"It gives {notation.with_span(result)}, in {notation.column(result.end)}.",
        marks,
        essential=again,
    )
