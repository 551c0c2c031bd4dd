"""A whole table of shifts and reductions for the student to fill in."""

from dataclasses import replace

from parsing.constituency.cky.parser import CkyParses
from parsing.debugging.diagnosis import diagnose, first_cause
from parsing.grammar.rules import Rule, Word
from parsing.lessons.shift_reduce.driving import drive_shift_reduce
from parsing.lessons.shift_reduce.questions import move_label
from parsing.support.findings import InputError
from parsing.trace.forms import KEYS, check_form_length, form_name
from parsing.trace.trace import TableForm, Trace, row


def table_to_fill(parses: CkyParses, rank: int | None) -> Trace:
    """Return an empty table that leads to the parse with this rank, or without one, to any."""
    grammar, words = parses.chart.grammar, parses.chart.words
    check_form_length(words)
    if not parses:
        raise InputError(f"No table leads to a parse. {first_cause(diagnose(parses.chart))}")
    trace = drive_shift_reduce(parses, rank)
    assert trace.drive, "a sentence with a parse can be driven"
    rules = [rule for rule in grammar.usable_rules if move_label(rule) in trace.drive.moves]
    spellings = {rule.lhs: [rule.lhs] for rule in rules}
    for word in words:  # which has quotation marks on the stack, and none in the buffer
        for name in (word, str(Word(word))):
            spellings[name] = [word, f"'{word}'", f'"{word}"', f"“{word}”"]
    # The goal is also one tree if the parses are too many, which a note then says.
    has_tree = rank is not None or bool(trace.notes)
    goal = "the faint tree" if has_tree else "any parse"
    scene = (
        row((0, "grammar"), (3, "form"), (2, "forest"))
        if has_tree
        else row((0, "grammar"), (1, "form"))
    )
    form = TableForm(
        title="Your table",
        name=form_name(words, list(trace.drive.moves), rank),
        task=(
            f"Build {goal}. In each row, write the stack (top on the right), the buffer and the "
            f"next move: “shift” or “reduce X -> Y Z”. A list may be cut short with “...”. {KEYS}"
        ),
        scene=scene,
        spellings=spellings,
        strips={"stack": "stack", "buffer": "buffer"},
        move_heading="move",
        arc_heading="",
        moves={"shift": ["shift", "sh", "s"]} | {move_label(r): _spellings(r) for r in rules},
        goals=[n for n, position in enumerate(trace.drive.positions) if not position.choices],
    )
    return replace(trace, form=form)


def _spellings(rule: Rule) -> list[str]:
    """Return the ways to type a reduction: with its rule, its left side, or neither."""
    forms = (
        [str(rule)]
        if rule.rhs
        else [f"{rule.lhs} → {end}" for end in ("ε", "", "e", "eps", "epsilon")]
    )
    verbs = ("reduce", "reduce by", "reduce to", "red", "re", "r")
    return [*forms, *(f"{verb} {rest}" for verb in verbs for rest in (*forms, rule.lhs, ""))]
