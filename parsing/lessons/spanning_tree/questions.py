"""Chu-Liu-Edmonds: the best incoming arc, the cycle, a new score, and the arc that is dropped."""

from collections.abc import Iterable, Sequence

from parsing.dependency.scores import FORBIDDEN, NONE
from parsing.lessons.spanning_tree.display import Display
from parsing.support.findings import listed
from parsing.support.numerals import show_score, show_sum
from parsing.trace.questions import Term, number, pick, slips, terms_to_check
from parsing.trace.trace import Cue, Option, Question
from parsing.trees.dependency import Arc, in_prose, show_arc

_MOST_CANDIDATES = 5  # arcs into a node, all of which the graph shows while the question is asked


def _naming(arc: str) -> Cue:
    """Describe the latest step that names an arc."""
    return Cue("earlier", says=arc)


def best_arc(display: Display, node: int) -> Question:
    """Ask for the best arc into a node, which is a word or a contracted cycle."""
    state, tree, names = display.state, display.state.tree, display.state.names
    log, name, size = tree.log, in_prose(names[node]), state.size
    arcs = {arc[0]: arc for arc in state.incoming(node)}
    weights, chosen = log.weight[node], int(log.first_choice[node])
    avoids_root = chosen != 0 and 0 <= log.demoted_at <= node
    reminder = " Use the new scores, not the original ones." if node >= size else ""

    def option(word: int) -> Option:
        label = show_arc(names, arcs[word])
        if word == chosen:
            return Option(label, True)
        if word == 0 and avoids_root:
            return Option(
                label,
                False,
                f"Only one word may hang from ROOT, so {label} is now the last resort.",
                step=_naming("last resort"),
            )
        if weights[word] < weights[chosen]:
            why = (
                f"{label} scores {show_score(state.scores[arcs[word]])}, and another arc into "
                f"{name} scores more."
            )
            return Option(label, False, why + reminder, step=_naming(label) if reminder else None)
        return Option(label, True, "It ties with an earlier word's arc, which the algorithm takes.")

    candidates = sorted(arcs, key=lambda word: -weights[word])[:_MOST_CANDIDATES]
    options = [option(word) for word in candidates]
    if node < size and tree.scores.matrix[node].max() > FORBIDDEN:
        leaving = show_arc(names, (node, int(tree.scores.matrix[node].argmax())))
        options.insert(
            1,
            Option(
                leaving,
                False,
                f"{leaving} leaves {name}, so you read its row. The arcs into it are in its "
                "column.",
            ),
        )
    where = f"the column of {name}" if node < size else f"the arcs that enter {name}"
    return pick(
        ["Which is the best arc into ", ("built", name), "?"],
        options,
        ["Each node takes the one incoming arc with the highest score.", f"Compare {where}."],
        f"{option(chosen).label} scores {show_score(state.scores[arcs[chosen]])}.",
        display.question_marks({arcs[word]: "built" for word in candidates}, {node: "built"}),
        essential=node >= size,
    )


def which_cycle(
    names: Sequence[str], cycle_arcs: Sequence[Arc], other_arcs: Iterable[Arc]
) -> Question:
    """Ask which of the chosen arcs lie on a cycle."""
    arcs = [show_arc(names, arc) for arc in cycle_arcs]
    options = [
        Option(
            show_arc(names, arc),
            True,
            "That does not close the cycle yet. Which chosen arc enters "
            f"{in_prose(names[arc[1]])}?",
        )
        for arc in cycle_arcs
    ]
    options += [
        Option(
            show_arc(names, arc),
            False,
            f"{show_arc(names, arc)} is on no cycle: no chosen arcs lead from "
            f"{in_prose(names[arc[1]])} back to {in_prose(names[arc[0]])}.",
        )
        for arc in other_arcs
    ]
    return pick(
        ["Which of these chosen arcs lie on a cycle? A contracted cycle is one node."],
        options,
        [
            "From any node, go back along its chosen arc, again and again. You end at ROOT or "
            "in a cycle.",
            f"Start at {in_prose(names[cycle_arcs[0][1]])}.",
        ],
        f"{listed(arcs)} form a cycle.",
        several=True,
        essential=True,
    )


def score_with_cycle(display: Display, arc: Arc, cycle: int, total: float) -> Question:
    """Ask for the score of an arc into a contracted cycle, whose own arcs sum to `total`."""
    state = display.state
    replaced = state.chosen[state.enters[arc]]
    own, old = state.scores[arc], state.scores[replaced]
    value, gone = own - old + total, state.with_score(replaced)
    whole = f"{state.names[cycle]} ({show_score(total)})"
    choosing = Cue("earlier", says=gone)
    terms = [
        Term(state.with_score(arc), own),
        Term(f"{gone}, which is taken off", -old, choosing),
        Term(f"the cycle {whole}", total),
    ]
    others = [
        state.chosen[member] for member in state.tree.members(cycle) if member != state.enters[arc]
    ]
    return number(
        [
            "What is the new score of ",
            ("built", state.with_score(arc)),
            f", as an arc into {state.names[cycle]}?",
        ],
        value,
        [
            (
                own + total,
                f"You forgot to take off {gone}, the arc that it would replace.",
                choosing,
            ),
            (
                own - old,
                f"Some books stop there. Here the score of the whole cycle {whole} is added.",
            ),
            (own + old + total, f"The arc that it replaces, {gone}, is taken off, not added."),
            *(
                (
                    own - state.scores[other] + total,
                    f"You took off {state.with_score(other)}. The arc that goes is the one into "
                    f"the same node, {gone}.",
                    choosing,
                )
                for other in others
            ),
            (
                own + old,
                f"You kept {gone}, but it enters the same node, so it is the one that goes.",
                choosing,
            ),
            (
                old - own + total,
                f"You subtracted the wrong way round. Take {gone} from {state.with_score(arc)}.",
            ),
            (
                own,
                f"{show_score(own)} is its old score, from before {state.names[cycle]} was "
                "contracted.",
            ),
            *slips(terms),
        ],
        [
            "Take the arc, less the cycle's arc into the same node, plus the whole cycle.",
            f"It would replace {state.with_score(replaced)}, and the cycle scores "
            f"{show_score(total)}.",
        ],
        f"{show_sum(own, -old, total)} = {show_score(value)}.",
        display.question_marks({arc: "built"}, {cycle: "built"}),
        size_of_terms=abs(own) + abs(old) + abs(total),
        fallback=terms_to_check(terms),
        essential=True,
    )


def score_less_best(display: Display, arc: Arc, node: int) -> Question:
    """Ask for the score of an arc once that of the node's chosen arc is subtracted."""
    state, chosen = display.state, display.state.chosen[node]
    own, best = state.scores[arc], state.scores[chosen]
    taken, choosing = state.with_score(chosen), _naming(state.with_score(chosen))
    return number(
        [
            f"The arcs into {in_prose(state.names[node])} are rescored. What is the new score of ",
            ("built", state.with_score(arc)),
            "?",
        ],
        own - best,
        [
            (
                best - own,
                f"You subtracted the wrong way round. Take {taken} from {state.with_score(arc)}.",
            ),
            (own + best, f"The chosen arc, {taken}, is taken off, not added."),
            (
                own,
                f"{show_score(own)} is its old score. The chosen arc, {taken}, is still to be "
                "taken off.",
                choosing,
            ),
            (0, f"0 is the new score of the chosen arc, {taken}.", choosing),
        ],
        [
            "Subtract the score of the arc that the node has chosen.",
            f"It has chosen {state.with_score(chosen)}.",
        ],
        f"{show_sum(own, -best)} = {show_score(own - best)}.",
        display.question_marks({arc: "built", chosen: "best"}, {node: "built"}),
        size_of_terms=abs(own) + abs(best),
        fallback=f"Probably a score was misread. Check {state.with_score(arc)}, less {taken}.",
        essential=bool(state.log.inside[node] != NONE),
    )


def dropped_arc(display: Display, cycle: int, entering: Arc, dropped: Arc) -> Question:
    """Ask which of a cycle's arcs is dropped when the cycle is expanded."""
    state, names = display.state, display.state.names
    cycle_arcs = [state.chosen[member] for member in state.tree.members(cycle)]
    arc, word = show_arc(names, entering), in_prose(names[entering[1]])

    def option(own: Arc) -> Option:
        label = show_arc(names, own)
        why = f"{label} does not point to {word}, which would keep two heads. Scores do not decide."
        return Option(label, own == dropped, "" if own == dropped else why)

    return pick(
        [
            ("best", arc),
            " enters ",
            ("built", names[cycle]),
            ". Which arc of that cycle is dropped?",
        ],
        map(option, cycle_arcs),
        ["Each node keeps exactly one incoming arc.", f"The new arc comes in at {word}."],
        f"{show_arc(names, dropped)} is dropped.",
        display.question_marks({entering: "best"}, {cycle: "built"}),
        essential=True,
    )
