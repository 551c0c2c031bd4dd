"""Chu-Liu-Edmonds: the best dependency tree, whether or not its arcs cross.

The nodes are ROOT (0), the words (1 to n), and then each contracted cycle in turn. An arc is
always named by the word that it leaves, so contracting a cycle changes only the arcs into it.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from parsing.dependency.scores import FORBIDDEN, ArcScores, arc_scores
from parsing.jit import Floats, Ints, kernel
from parsing.trees.dependency import Arc

NONE = -1


class Contractions(NamedTuple):
    """All that the algorithm did. Each array has a row for each node."""

    weight: Floats  # [node, word]: the score of the best arc from the word into the node
    enters: Ints  # [cycle, word]: the member at which that arc comes in
    inside: Ints  # the cycle that the node became part of
    first_choice: Ints  # the word that its best arc leaves
    choice: Ints  # the same, after any second thoughts about ROOT
    head: Ints  # the word that its arc leaves in the end
    nodes: int
    demoted_at: int  # how many nodes there were when ROOT became the last resort, if it did


@kernel
def _best_head(weights: Floats, avoid_root: bool) -> int:
    head, best = NONE, FORBIDDEN
    for word in range(1 if avoid_root else 0, len(weights)):
        if weights[word] > best:
            head, best = word, weights[word]
    return 0 if head == NONE and weights[0] > FORBIDDEN else head


@kernel
def _node_on_cycle(choice: Ints, group: Ints) -> int:
    """Follow the chosen arcs backwards from each word, until a walk meets itself."""
    walk = np.zeros(len(choice), np.int32)
    for word in range(1, len(group)):
        node = group[word]
        while node != 0 and walk[node] == 0:
            walk[node] = word
            node = group[choice[node]]
        if walk[node] == word:
            return int(node)
    return NONE


@kernel
def _search(score: Floats, single_root: bool) -> Contractions:
    size = len(score)
    weight, enters = np.empty((2 * size, size)), np.empty((2 * size, size), np.int32)
    inside = np.full(2 * size, NONE, np.int32)
    first_choice, choice, head = inside.copy(), inside.copy(), inside.copy()
    group = np.arange(size).astype(np.int32)  # the outermost node around each word
    nodes, demoted_at, possible = size, NONE, True

    # Each word takes its best incoming arc.
    for node in range(1, size):
        for word in range(size):
            weight[node, word] = score[word, node]
        first_choice[node] = choice[node] = _best_head(weight[node], False)
        possible = possible and choice[node] != NONE

    while possible:
        member = _node_on_cycle(choice, group)
        if member == NONE:
            roots = [node for node in range(1, nodes) if inside[node] == NONE and choice[node] == 0]
            if not single_root or len(roots) == 1:
                break
            # Too many roots. Go on as if every arc from ROOT cost a fortune: the cycles so far
            # would be the same, and the best tree pays for as few of those arcs as it can.
            possible = demoted_at == NONE
            if possible:
                demoted_at = nodes
                for node in roots:
                    choice[node] = _best_head(weight[node], True)
            continue

        cycle, total, members = nodes, 0.0, [member][:0]
        nodes += 1
        while inside[member] == NONE:
            inside[member] = cycle
            members.append(member)
            total += weight[member, choice[member]]
            member = group[choice[member]]
        for word in range(size):
            weight[cycle, word] = FORBIDDEN
            if inside[group[word]] == cycle:
                group[word] = cycle
        # weight(u → cycle) = max over members v of weight(u → v) − weight(v's own arc) + total
        for member in members:
            for word in range(size):
                through = weight[member, word] - weight[member, choice[member]] + total
                if group[word] != cycle and through > weight[cycle, word]:
                    weight[cycle, word], enters[cycle, word] = through, member
        first_choice[cycle] = choice[cycle] = _best_head(weight[cycle], demoted_at != NONE)
        possible = choice[cycle] != NONE

    # Expand, newest cycle first: the arc into a cycle replaces that of the member it enters.
    for node in range(nodes - 1 if possible else 0, 0, -1):
        if head[node] == NONE:
            head[node] = choice[node]
        if node >= size:
            head[enters[node, head[node]]] = head[node]
    return Contractions(weight, enters, inside, first_choice, choice, head, nodes, demoted_at)


@dataclass(frozen=True, eq=False)
class SpanningTree:
    scores: ArcScores
    single_root: bool
    log: Contractions

    @property
    def heads(self) -> list[int] | None:
        """Each word's head in the best tree, where 0 is ROOT; None if there is no tree."""
        heads: list[int] = self.log.head[1 : len(self.scores.matrix)].tolist()
        return None if NONE in heads else heads

    @property
    def score(self) -> float:
        """The best tree's score, or −∞ if there is no tree."""
        return self.scores.total(heads) if (heads := self.heads) else FORBIDDEN

    def members(self, cycle: int) -> list[int]:
        return [int(node) for node in np.flatnonzero(self.log.inside == cycle)]

    def arc(self, word: int, node: int) -> Arc:
        """The arc between two words that stands for the one from a word into a node."""
        while node >= len(self.scores.matrix):
            node = int(self.log.enters[node, word])
        return int(word), node


def chu_liu_edmonds(scores: ArcScores | ArrayLike, *, single_root: bool = True) -> SpanningTree:
    """Find the maximum spanning tree in O(n²) time (Chu and Liu 1965, Edmonds 1967)."""
    scores = arc_scores(scores)
    return SpanningTree(scores, single_root, _search(scores.matrix, bool(single_root)))
