"""Which of the parser's operations the lesson tells of, and in which order."""

from itertools import chain

from parsing.constituency.earley import EarleyChart
from parsing.lessons.earley.notation import Notation
from parsing.support import limits
from parsing.support.pacing import paced


def in_order(chart: EarleyChart, notation: Notation) -> list[int]:
    """Return the indices of all the chart's operations, in the order of the book.

    With weights the parser's own order is kept, as that settles each weight before it is used.
    """
    if notation.uses_queue and chart.grammar.weights == "none":
        return _in_queue_order(chart)
    return list(range(len(chart.ways)))


def _in_queue_order(chart: EarleyChart) -> list[int]:
    """Order the operations as if each column were a queue, which is a breadth-first order.

    An operation's place is its column, with the chain of operations there that leads up to it.
    """
    places: list[tuple[int, int, tuple[int, ...]]] = []  # a column, a chain's length, the chain
    place_of_node: dict[int, tuple[int, int, tuple[int, ...]]] = {}
    for index, way in enumerate(paced(chart.ways)):
        sources = [place_of_node[node] for node in (*way.parts, way.cause) if node >= 0]
        end, length, before = max([(chart.nodes[way.node].end, 0, ()), *sources])
        if way.operation in ("pack", "read"):  # these are no operations of the book's
            places.append((end, length, before))
        else:
            places.append((end, length + 1, (*before, index)))
        place_of_node.setdefault(way.node, places[-1])
    return sorted(range(len(places)), key=places.__getitem__)


def to_show(chart: EarleyChart, order: list[int], only_useful: bool, notes: list[str]) -> list[int]:
    """Return those of the operations that are narrated, and note why any are left out."""
    if chart.root is not None and (only_useful or len(order) > limits.TRACE_STEPS):
        useful = set(chain.from_iterable(chart.useful.values()))
        order = [index for index in order if index in useful]
        if not only_useful:
            notes.append(
                "With all its items this run would be too long, so it has those in a parse."
            )
    elif only_useful:
        notes.append("There is no parse, so all the items are shown.")
    if len(order) > limits.TRACE_STEPS:
        notes.append(f"The run stops after {limits.TRACE_STEPS:,} operations.")
    return order[: limits.TRACE_STEPS]
