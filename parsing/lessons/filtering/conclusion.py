"""What both narrations say at their end: how many parses there are, and whether arcs cross."""

from parsing.dependency.projectivity import crossings
from parsing.formalisms.filtering.analysis import FilteringAnalysis
from parsing.formalisms.filtering.grammar import Exposure
from parsing.formalisms.filtering.search import Search, TreePair
from parsing.support.numerals import show_score
from parsing.trace.trace import SIDES, Phrase, Role
from parsing.trace.wording import show_count
from parsing.trees.dependency import Arc, show_arc, word_names


def summary(analysis: FilteringAnalysis) -> str:
    best = analysis.search.best
    count = "Too many parses to count" if analysis.count is None else show_count(analysis.count)
    score = f", best score {show_score(best.score)}" if best and analysis.weights != "none" else ""
    return count.capitalize() + score


def crossing_verdict(found: Search, best: TreePair) -> tuple[list[Phrase], list[tuple[Arc, Role]]]:
    """Say whether a parse's arcs cross, and return the first two that do, each with its colour."""
    remarks = [f" {finding}" for finding in found.findings]
    if not (pairs := crossings(best.heads)):
        return ["These are the two trees. No dependencies cross.", *remarks], []
    one, other = (show_arc(word_names(found.chart.words), arc) for arc in pairs[0])
    verdict = " cross, which cannot happen if each phrase has just one head word."
    if any(node.exposure == Exposure.UNLINKED for node in best.phrases.nodes):
        verdict = " cross."  # the arc from ROOT to an unlinked word may cross in any grammar
    text: list[Phrase] = [("left", one), " and ", ("right", other), verdict, *remarks]
    return text, list(zip(pairs[0], SIDES, strict=True))
