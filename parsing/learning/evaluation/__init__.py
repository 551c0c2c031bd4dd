"""Score parses against gold trees: PARSEVAL as evalb does, and attachment as CoNLL 2018 does."""

from parsing.learning.evaluation.attachment import relation
from parsing.learning.evaluation.files import evaluate, with_failed_parses
from parsing.learning.evaluation.parseval import FLAT, Bracket, crosses, scored_nodes
from parsing.learning.evaluation.scores import FIGURE_NAMES, Evaluation, Scored, Verdict
from parsing.learning.evaluation.significance import permutation_test
from parsing.learning.evaluation.words import check_words

__all__ = [
    "FIGURE_NAMES",
    "FLAT",
    "Bracket",
    "Evaluation",
    "Scored",
    "Verdict",
    "check_words",
    "crosses",
    "evaluate",
    "permutation_test",
    "relation",
    "scored_nodes",
    "with_failed_parses",
]
