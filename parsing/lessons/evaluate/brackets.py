"""The steps of PARSEVAL: a parse's brackets are matched one by one, and the counts are divided."""

from parsing.learning.evaluation import Evaluation, Scored
from parsing.lessons.evaluate import bracket_questions
from parsing.lessons.evaluate.judged_brackets import Judgement, judge, sides_of
from parsing.lessons.evaluate.shares import show_division, show_percentage
from parsing.support.findings import counted, listed
from parsing.trace.events import CATEGORIES
from parsing.trace.recorder import Recorder
from parsing.trace.trace import (
    Log,
    Panel,
    Picture,
    Pseudocode,
    Role,
    Split,
    Strip,
    Trace,
    column,
    row,
)
from parsing.trees.phrase import Tree
from parsing.trees.treebank import Treebank

_CODE = {
    "gold": "list the gold tree's brackets",
    "match": "look for each proposed one there",
    "precision": "P = matched ÷ proposed",
    "recall": "R = matched ÷ gold",
    "f1": "F1 = 2 × P × R ÷ (P + R)",
}
_SIDE = column((0, "code"), (1, "brackets"))


def narrate_parseval(
    gold: Treebank, parses: Treebank, scores: Evaluation, with_questions: bool = False
) -> Trace:
    """Trace the scoring of the sentences that `scores` has."""
    out, scenes = Recorder(with_questions), list[Split]()
    panels: dict[str, Panel] = {
        "brackets": Log("Brackets", (("bracket", 2), ("verdict", 1))),
        "counts": Strip("Counts"),
        "code": Pseudocode(_CODE),
    }
    totals = dict.fromkeys(("gold", "proposed", "matched"), 0)
    judged = []
    for scored in scores.sentences:
        sentence = _SentenceNarrator(out, scored, totals, len(scores.sentences) > 1)
        out.scene = len(scenes)
        trees = row((1, sentence.gold_panel), (1, sentence.parse_panel))
        scenes.append(row((5, column((1, trees), (0, "counts"))), (2, _SIDE)))
        judged += sentence.narrate(
            gold.phrases[scored.number - 1], parses.phrases[scored.number - 1], panels
        )
    summary = _divide(out, scores, totals, judged)
    legend: dict[Role, str] = {"built": "being counted", "best": "matches", "rejected": "no match"}
    return Trace(panels, scenes, out.steps, legend, summary, out.notes)


class _SentenceNarrator:
    def __init__(
        self, out: Recorder, scored: Scored, totals: dict[str, int], is_one_of_several: bool
    ) -> None:
        self.out, self.scored, self.totals = out, scored, totals
        self.gold_panel, self.parse_panel = f"gold{scored.number}", f"parse{scored.number}"
        self.where = f" in sentence {scored.number}" if is_one_of_several else ""

    def narrate(self, gold_tree: Tree, parse: Tree, panels: dict[str, Panel]) -> list[Judgement]:
        """Add the sentence's steps and its two pictures, and return what was found."""
        out, scored = self.out, self.scored
        gold, proposed = sides_of(gold_tree, parse)
        panels[self.gold_panel] = Picture(f"Gold tree{self.where}", gold.drawing)
        panels[self.parse_panel] = Picture(f"The parser's tree{self.where}", proposed.drawing)
        out.reveal(self.gold_panel, gold.drawing.figures)
        out.reveal(self.parse_panel, proposed.drawing.figures)
        out.fill("brackets")
        self._count("gold", 0)
        failure = "" if scored.parsed else " The parser found no tree."
        out.step(
            "gold",
            f"Sentence {scored.number} is scored by its brackets. A bracket is a phrase's label "
            f"with the words that it covers.{failure}",
        )
        if out.with_questions and gold.phrases:
            out.ask(bracket_questions.how_many_brackets(gold, self.where))
        self._count("gold", len(gold.phrases))
        out.step(
            "gold",
            "The gold tree has ",
            ("built", counted(len(gold.phrases), "bracket")),
            ". The tags just above the words do not count.",
            marks={f"{self.gold_panel}/{phrase.figure}": "built" for phrase in gold.phrases},
        )
        judged = judge(gold.phrases, proposed.phrases)
        if out.with_questions and judged:
            out.ask(*bracket_questions.which_match(judged, self.where))
            out.ask(bracket_questions.how_many_cross(judged, scored.crossing, self.where))
        for judgement in judged:
            self._match(judgement)
        found = [judgement.gold for judgement in judged if judgement.verdict == "matches"]
        missed = [phrase for phrase in gold.phrases if phrase not in found]
        marks: dict[str, Role] = {}
        for phrase in missed:
            marks[out.append("brackets", str(phrase), "missed")] = "built"
            marks[f"{self.gold_panel}/{phrase.figure}"] = "built"
        out.step(
            "match",
            "The parser missed ",
            ("built", listed(list(map(str, missed)), 3)) if missed else "no gold bracket",
            f". It has {counted(scored.crossing, 'crossing bracket')}.",
            marks=marks,
            adds=True,
        )
        return judged

    def _match(self, judgement: Judgement) -> None:
        phrase, verdict, gold, reason = judgement
        out, matches = self.out, verdict == "matches"
        role: Role = "best" if matches else "rejected"
        figures = [f"{self.parse_panel}/{phrase.figure}"]
        marks = dict.fromkeys([*figures, out.append("brackets", str(phrase), verdict)], role)
        if gold:
            figures.append(f"{self.gold_panel}/{gold.figure}")
            marks[figures[-1]] = "best" if matches else "built"
        self._count("proposed", 1)
        if matches:
            self._count("matched", 1)
            for figure in figures:
                out.restyle(figure, "kept")
        out.step(
            "match",
            (role, str(phrase)),
            f" {'matches' if matches else 'has no match'}. {reason}",
            marks=marks,
            adds=not matches,
            events=((CATEGORIES, phrase.label),),
        )

    def _count(self, name: str, more: int) -> None:
        self.totals[name] += more
        for slot, (own, total) in enumerate(self.totals.items()):
            self.out.put(f"counts/{slot}", own, str(total))


def _divide(
    out: Recorder, scores: Evaluation, totals: dict[str, int], judged: list[Judgement]
) -> str:
    """Add the steps for precision, recall and F1, and return a summary of the three."""
    figures, (gold, proposed, matched) = scores.figures(), totals.values()
    worked = {
        "precision": show_division(matched, proposed, figures["precision"]),
        "recall": show_division(matched, gold, figures["recall"]),
        "f1": show_division(2 * matched, gold + proposed, figures["f1"]),
    }
    explanations = {
        "precision": ("Precision", " is the share of the proposed brackets that match"),
        "recall": ("Recall", " is the share of the gold brackets that were found"),
        "f1": (
            "F1",
            f" joins the two. It comes to 2 × {matched} matched, over {gold} gold + {proposed} "
            "proposed",
        ),
    }
    for slot, (figure, (name, meaning)) in enumerate(explanations.items(), len(totals)):
        if out.with_questions and gold and proposed:
            out.ask(bracket_questions.which_figure(figure, scores, judged, worked[figure]))
        out.put(
            f"counts/{slot}", name if figure == "f1" else figure, show_percentage(figures[figure])
        )
        out.step(
            figure,
            ("built", name),
            f"{meaning}: {worked[figure]}.",
            marks={f"counts/{slot}": "built"},
            adds=True,
        )
    precision, recall, f1 = (show_percentage(figures[figure]) for figure in worked)
    return f"Precision {precision}, recall {recall}, F1 {f1}"
