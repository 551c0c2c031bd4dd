"""The usual mistakes of a decoder, each told by the answers that it gives."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations

from parsing.dependency.spanning_tree.chu_liu_edmonds import chu_liu_edmonds
from parsing.support.findings import Finding
from parsing.support.jit import Floats
from parsing.trees.dependency import arcs_of
from parsing.verification.cases import Attempt, Trial
from parsing.verification.decoders.cases import TableCase, read_heads
from parsing.verification.evidence import common_fault, cured_by, explains, fails_only_if

_MESSAGES = {
    "greedy-heads": "Greedy heads: each word gets its best head, whatever the others get. Such "
    "arcs need not form a tree.",
    "several-roots": "Several roots: the function lets ROOT be the head of several words. If "
    "your course allows that, check with --multi-root, or in Python with multi_root=True.",
    "one-root": "One root: the function finds the best tree in which ROOT is the head of only one "
    "word, but it was asked to allow several.",
    "crossing-arcs": "Crossing arcs: the function lets arcs cross, as Chu-Liu-Edmonds does. "
    "Eisner's algorithm finds the best projective tree.",
    "projective-only": "Projective trees only: the function never lets arcs cross, as in "
    "Eisner's algorithm. The best spanning tree may have arcs that do.",
    "transposed": "A transposed table: the function reads scores[dependent][head], but the table "
    "is scores[head][dependent].",
    "minimum": "The minimum in place of the maximum: the function finds the tree with the lowest "
    "score.",
    "off-by-one": "Heads that are off by one: the trees are right, but ROOT must be 0 and the "
    "first word 1.",
    "root-scores": "ROOT's scores are ignored: the trees are the best if row 0 is left out.",
    "greedy-root": "A greedy root: the function takes the word that ROOT scores highest, and finds "
    "the best tree under it. Another root may allow a better tree.",
    "negative-scores": "Negative scores or zeros: the function is right once every score is made "
    "positive. Does a search for the maximum start from 0 in place of −∞, or is 0 read as no arc?",
    "fractions": "Fractions: the function is right once every score is a whole number. Does it "
    "round, or keep scores in an array of integers?",
    "ties": "Ties: the function is right once no two trees have the same score.",
    "cycles": "Cycles: every wrong answer has one. After a cycle is contracted, the new graph may "
    "have another, and each must be broken where the chosen arc enters it.",
    "root-choice": "The choice of the root: the function fails only if the best of all trees has "
    "several roots. Check how it keeps ROOT to one dependent.",
    "second-cycle": "A second cycle: the function fails only if more than one must be contracted. "
    "Does it look for cycles again in the contracted graph, and expand them in reverse order?",
    "contraction": "Contraction: the function fails only if the best heads make a cycle. Check "
    "the scores of the arcs into and out of the cycle, and which arc is dropped when it expands.",
}
_BY_FAULT = {"roots": "several-roots", "crossing": "crossing-arcs", "cycle": "cycles"}


def name_mistakes(trials: Sequence[Trial[TableCase]], attempt: Attempt[TableCase]) -> list[Finding]:
    kinds = _other_algorithm(trials) or _weak_spot(trials, attempt)
    return [Finding(kind, _MESSAGES[kind]) for kind in kinds]


def _other_algorithm(trials: Sequence[Trial[TableCase]]) -> Sequence[str]:
    """Return the fewest mistakes with which a decoder would give all these answers."""
    first = trials[0].case
    possible = [
        "greedy-heads",
        "several-roots" if first.single_root else "one-root",
        "crossing-arcs" if first.projective else "projective-only",
        "transposed",
        "minimum",
        "off-by-one",
        "root-scores",
    ]
    for count in (1, 2, 3):
        for kinds in combinations(possible, count):
            if any(explains(trials, fits) for fits in _decoders_with(kinds)):
                return kinds
    return ["greedy-root"] if first.single_root and explains(trials, _has_greedy_root) else []


def _decoders_with(kinds: Sequence[str]) -> list[Callable[[TableCase, object], bool]]:
    """Return tests of whether an answer could come from a decoder with these mistakes."""

    def fits(offset: int, case: TableCase, answer: object) -> bool:
        heads = read_heads(answer, len(case.words))
        if heads is None:
            return False
        heads = [head + offset for head in heads]
        matrix = case.given.T.copy() if "transposed" in kinds else case.given.copy()
        if "minimum" in kinds:
            matrix = -matrix
        if "root-scores" in kinds:
            matrix[0] = 0
        if "greedy-heads" in kinds:
            return _is_greedy(matrix, heads)
        if abs(matrix[0, 1]) == float("inf"):  # ROOT's row is what was column 0
            return False
        projective = case.projective != ("crossing-arcs" in kinds or "projective-only" in kinds)
        single_root = case.single_root != ("several-roots" in kinds or "one-root" in kinds)
        return TableCase(matrix, projective, single_root).judge(heads) is None

    offsets = (1, -1) if "off-by-one" in kinds else (0,)
    return [partial(fits, offset) for offset in offsets]


def _is_greedy(matrix: Floats, heads: list[int]) -> bool:
    """Tell whether no word has a better head. One that is its own head may have looked at that."""
    nodes = range(len(matrix))
    return all(
        head in nodes and all(matrix[h, word] <= matrix[head, word] for h in nodes if h != word)
        for head, word in arcs_of(heads)
    )


def _has_greedy_root(case: TableCase, answer: object) -> bool:
    """Tell whether the root has ROOT's best arc, and the tree is the best with that root."""
    heads = read_heads(answer, len(case.words))
    if heads is None or 0 not in heads:
        return False
    root, matrix = heads.index(0) + 1, case.matrix.copy()
    if matrix[0, root] < matrix[0, 1:].max():
        return False
    matrix[0, root] += sum(map(abs, case.values)) + 1  # more than any other root could gain
    return replace(case, matrix=matrix).judge(heads) is None


def _weak_spot(trials: Sequence[Trial[TableCase]], attempt: Attempt[TableCase]) -> list[str]:
    """Return what the failures have in common, if anything."""
    if cured_by(trials, attempt, _made_positive):
        return ["negative-scores"]
    if cured_by(trials, attempt, _made_whole):
        return ["fractions"]
    first, kind = trials[0].case, _BY_FAULT.get(common_fault(trials))
    if kind and not (kind == "cycles" and first.projective):
        return [kind]
    if fails_only_if(trials, lambda case: case.has_ties):
        return ["ties"]
    # With tied heads, which cycles are met depends on how the function breaks the ties.
    clear = [trial for trial in trials if not _has_tied_heads(trial.case)]
    if first.single_root and fails_only_if(clear, _tempts_several_roots):
        return ["root-choice"]
    if first.projective:
        return []
    if fails_only_if(clear, lambda case: _cycles(case) > 1):
        return ["second-cycle"]
    return ["contraction"] if fails_only_if(clear, lambda case: _cycles(case) > 0) else []


def _made_positive(case: TableCase) -> TableCase:
    lowest = min(case.values)
    return case if lowest > 0 else case.mapped(lambda score: score - round(lowest) + 2)


def _made_whole(case: TableCase) -> TableCase:
    if all(score.is_integer() for score in case.values):
        return case
    return case.mapped(lambda score: round(score * 1000))


def _has_tied_heads(case: TableCase) -> bool:
    columns = case.scores.matrix.T[1:]
    return any((column == column.max()).sum() > 1 for column in columns) or case.has_ties


def _tempts_several_roots(case: TableCase) -> bool:
    return replace(case, single_root=False).best_heads.count(0) > 1


def _cycles(case: TableCase) -> int:
    """Return how many cycles Chu-Liu-Edmonds contracts."""
    return chu_liu_edmonds(case.scores, single_root=case.single_root).nodes - len(case.matrix)
