"""Shift-reduce: which move the parser makes next."""

from collections.abc import Sequence

from parsing.constituency.shift_reduce import Machine, Move, Stack
from parsing.grammar.rules import Rule, Word
from parsing.support.findings import quote
from parsing.trace.events import undo_events
from parsing.trace.questions import pick
from parsing.trace.trace import Cue, Option, Question
from parsing.trace.wording import show_end, show_words

_POLICY = {
    "follow": "Find the first node of the faint tree that is missing. Children come first.",
    "greedy": "Greedy reduces whenever a rule matches, by the longest one.",
    "backtracking": "Reductions come first, the longest before the rest, and then the shift.",
}


def move_label(move: Move) -> str:
    return "shift" if isinstance(move, Word) else f"reduce {move}"


def _with_word(move: Move) -> str:
    return f"shift {quote(move.text)}" if isinstance(move, Word) else move_label(move)


def next_move(
    machine: Machine,
    strategy: str,
    before: Stack,
    move: Move,
    tried: Sequence[Move],
    *,
    essential: bool,
) -> Question:
    """Ask which move follows the stack `before`. The moves in `tried` have failed there."""
    symbols = [item.symbol for item in before.items()]
    options = [Option(move_label(move), True)]
    top = show_end(list(map(str, symbols)), 30) or "nothing"
    for other in machine.moves(before):
        name, step = _with_word(other), None
        if other in tried:
            why = f"With {top} on the stack, {name} was tried already, and failed."
            step = Cue(
                "earlier",
                events=undo_events(other),
                says=str(other) if isinstance(other, Rule) else name,
            )
        elif strategy != "follow":
            why = f"It is legal to {name}, but another move goes first. {_POLICY[strategy]}"
        elif isinstance(other, Word):
            why = (
                f"To {name} is legal, but too early: the tree first needs a reduction after {top}."
            )
        else:
            after = machine.apply(before, other)
            words = show_words(machine.words[after.start : after.end])
            why = f"That is legal, but {other} over {words} is not the tree's next node."
        options.append(Option(move_label(other), False, why, step=step))
    if machine.words:
        last = quote(machine.words[-1])
        shifted = Cue("earlier", says=f"Shift {last}")
        why = f"The buffer is empty: {last} was the last word."
        options.append(Option("shift", False, why, step=shifted))
    upcoming = tuple(map(Word, machine.words[before.end : before.end + 1]))
    for rule in machine.grammar.usable_rules[:200]:
        needs = " then ".join(map(str, rule.rhs))
        if len(rule.rhs) > 1 and list(reversed(rule.rhs)) == symbols[-len(rule.rhs) :]:
            why = f"The order is swapped: it needs {needs}, and the stack ends in {top}."
        elif symbols and symbols[-1] in rule.rhs:
            why = f"It needs {needs} on top. The stack ends in {top}."
        elif upcoming and rule.rhs == upcoming:
            why = (
                f"{quote(upcoming[0].text)} is still in the buffer, and a rule can only use the "
                "stack."
            )
        else:
            continue
        options.append(Option(move_label(rule), False, why))
    matching = "A rule" if any(isinstance(m, Rule) for m in machine.moves(before)) else "No rule"
    return pick(
        ["Which move does the parser make next?"],
        options,
        [_POLICY[strategy], f"{matching} matches the top of the stack."],
        f"The move is {move_label(move)}.",
        essential=essential,
    )
