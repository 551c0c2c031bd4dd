"""The kernels against NLTK and NetworkX on the same inputs, with the answers checked equal."""

import math
import time
from collections.abc import Callable
from typing import TypeVar

import networkx as nx
import nltk
import numpy as np

from parsing import chu_liu_edmonds, cky, read_grammar
from parsing.samples import samples

_Answer = TypeVar("_Answer")


def timed(work: Callable[[], _Answer]) -> tuple[_Answer, float]:
    """The answer and the best of five times. The first call, which may compile, is not timed."""
    answer, times = work(), []
    for _ in range(5):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return answer, min(times)


def report(name: str, ours: Callable[[], float], theirs: Callable[[], float]) -> None:
    (answer, fast), (expected, slow) = timed(ours), timed(theirs)
    if not math.isclose(answer, expected, rel_tol=1e-9):
        raise SystemExit(f"{name}: the answers differ, {answer} and {expected}")
    print(f"{name:58}{slow / fast:8.0f}×")


def main() -> None:
    text = samples("grammar")["attachment"].text
    words = ("we watched the owl" + " in the barn" * 7).split()
    grammar, viterbi = read_grammar(text), nltk.ViterbiParser(nltk.PCFG.fromstring(text))
    report(
        "Best parse, 25 words, against NLTK's ViterbiParser",
        lambda: cky(grammar, words).best()[0].weight,
        lambda: next(viterbi.parse(words)).prob(),
    )

    scores = np.random.default_rng(0).uniform(1, 2, (41, 41))
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_weighted_edges_from(
        (h, d, scores[h, d]) for h in range(41) for d in range(1, 41) if h != d
    )
    report(
        "Spanning tree, 40 words, against NetworkX",
        lambda: chu_liu_edmonds(scores, single_root=False).score,
        lambda: nx.maximum_spanning_arborescence(graph).size("weight"),
    )


if __name__ == "__main__":
    main()
