"""Exercises on shift-reduce parsing, at three levels."""

from random import Random

from parsing.constituency.shift_reduce import Machine, follow, greedy
from parsing.grammar.rules import Rule
from parsing.teaching.exercises import phrases
from parsing.teaching.exercises.exercise import Exercise


def _make(rng: Random, level: int) -> Exercise | None:
    families = (
        (phrases.clause, phrases.two_objects),
        (phrases.attachment, phrases.scope),
        (phrases.homonyms,),
    )
    fields, parses = phrases.parse_example(rng.choice(families[level - 1])(rng))
    machine, rank = Machine(parses.chart.grammar, parses.chart.words), rng.randint(1, 2)
    moves = list(follow(machine, parses.best(rank)[-1].tree))
    if [event.move for event in greedy(machine)] == [event.move for event in moves]:
        return None
    reduce_reduce_conflicts = (
        isinstance(event.move, Rule) and isinstance(other, Rule)
        for event in moves
        for other in event.others
    )
    if level == 3 and not any(reduce_reduce_conflicts):
        return None
    tasks = {
        1: "Find your way to a parse. Reducing whenever you can will not get you there.",
        2: "The sentence is ambiguous. Settle each conflict so as to build the faint tree.",
        3: "Build the faint tree. Some words can be reduced in two ways.",
    }
    goal: dict[str, str | int] = {"goal": "chosen", "parse": rank} if level > 1 else {}
    return Exercise(fields | goal | {"mode": "drive"}, tasks[level])


MAKERS = {"shift-reduce": _make}
