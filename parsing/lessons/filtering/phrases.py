"""Narrate the best parse from the words up: what each phrase exposes, and which arcs it allows.

The steps are read from the parse that the search found, so they do not depend on its order.
"""

from parsing.formalisms.filtering.analysis import FilteringAnalysis
from parsing.formalisms.filtering.grammar import Exposure, MarkedRule
from parsing.formalisms.filtering.search import Search, TreePair
from parsing.grammar.rules import Rule, Word
from parsing.lessons.filtering import questions
from parsing.lessons.filtering.conclusion import crossing_verdict, summary
from parsing.lessons.filtering.items import show_exposed
from parsing.lessons.filtering.pictures import BUBBLES_KEY, Bubbles
from parsing.support.findings import listed, quote
from parsing.support.numerals import show_score, show_sum
from parsing.trace.drawing.arcs import draw_arcs
from parsing.trace.drawing.forest import draw_tree
from parsing.trace.events import finish_of, use_of
from parsing.trace.recorder import Recorder
from parsing.trace.trace import (
    Log,
    Look,
    Panel,
    Phrase,
    Picture,
    Pseudocode,
    Role,
    Trace,
    column,
    row,
)
from parsing.trace.wording import show_words
from parsing.trees.dependency import Arc, arcs_of, show_arc, unlabelled, word_names

_CODE = {
    "words": "each word is exposed at first",
    "phrase": "a phrase exposes what its starred children expose",
    "hidden": "its other children's words get their heads now",
    "top": "the words that the top exposes get theirs last",
}
_SCENES = [
    row((5, "bubbles"), (2.6, column((1, "grammar"), (1.6, "scores"), (0, "code")))),
    column((1, row((1, "tree"), (1, "arcs"))), (0, "code")),
]
_LEGEND: dict[Role, str] = {
    "built": "being built",
    "best": "chosen",
    "rejected": "forbidden",
    "left": "an arc",
    "right": "one that crosses it",
}
_MOST_SCORES = 200


def narrate_phrases(
    analysis: FilteringAnalysis, best: TreePair, *, with_questions: bool = False
) -> Trace:
    narrator = _Narrator(analysis.search, best, with_questions)
    narrator.narrate()
    panels = narrator.conclude()
    return Trace(
        panels,
        _SCENES,
        narrator.out.steps,
        _LEGEND,
        summary(analysis),
        narrator.out.notes,
        result=best.phrases.tree(),
        arcs=unlabelled(analysis.words, best.heads),
        abridged=True,
    )


class _Narrator:
    def __init__(self, found: Search, best: TreePair, with_questions: bool) -> None:
        self.found, self.best, self.tree = found, best, best.phrases
        self.out, self.names = Recorder(with_questions), word_names(found.chart.words)
        self.bubbles = Bubbles(found.chart.words)
        # A phrase has its mark only once its parent is built.
        self.marked_boxes = self.bubbles.add_tree(self.tree)
        self.boxes = self.bubbles.add_tree(self.tree, with_marks=False)
        self.figures: dict[str, Look] = {f"w{word}": "" for word in self.tree.words}
        nodes = self.tree.nodes
        inner = [number for number, node in enumerate(nodes) if not node.is_word]
        self.tags = [number for number in inner if self._is_tag(number)]
        # Children come before their parents, and otherwise from left to right.
        self.phrases = sorted(set(inner) - set(self.tags), key=lambda n: (nodes[n].j, -n))
        rules = dict.fromkeys(self._rule(number) for number in sorted(self.phrases))
        self.rule_rows = {rule: self.out.append("grammar", rule) for rule in rules}
        self.score_rows = {
            arc: self.out.append("scores", show_arc(self.names, arc), self._score(arc))
            for arc in self._arcs_with_scores()
        }

    def _is_tag(self, number: int) -> bool:
        """Return whether a node is just the category of one word."""
        children = [self.tree.nodes[child] for child in self.tree.children(number)]
        return len(children) == 1 and children[0].is_word and bool(self.tree.exposed_by(number))

    def _rule(self, number: int) -> str:
        children = [self.tree.nodes[child] for child in self.tree.children(number)]
        symbols = tuple(Word(child.label) if child.is_word else child.label for child in children)
        exposures = tuple(child.exposure for child in children)
        return MarkedRule(Rule(self.tree.nodes[number].label, symbols), exposures).shown()

    def _arcs_with_scores(self) -> list[Arc]:
        words, scores = self.tree.words, self.found.scores
        arcs = [(h, d) for d in words for h in (0, *words) if h != d and scores[h, d]]
        return arcs if len(arcs) <= _MOST_SCORES else arcs_of(self.best.heads)

    def _score(self, arc: Arc) -> str:
        return show_score(self.found.scores[arc])

    def _marks(self, arc: Arc, role: Role) -> dict[str, Role]:
        """Mark an arc in the picture, and in the list of scores if it is there."""
        keys = [f"bubbles/{name}" for name in self.bubbles.add_arcs([arc])]
        if arc in self.score_rows:
            keys.append(self.score_rows[arc])
        return dict.fromkeys(keys, role)

    def narrate(self) -> None:
        self.out.show("bubbles", self.bubbles.goal(self.best, self.out.with_questions))
        self.out.step(
            "words",
            "A parse here is two trees that fit each other: phrases, drawn as boxes, and "
            "dependencies, drawn as arcs. The phrases decide which arcs are allowed.",
        )
        self.figures |= {self.boxes[tag]: "" for tag in self.tags}
        self.out.show("bubbles", self.figures)
        self.out.step(
            "words",
            "We build the best parse from the words up. At first each word is exposed: an arc may "
            "still join it to any other word.",
            adds=True,
        )
        for number in self.phrases:
            self._build(number)
            for child in self.tree.children(number):
                if self.tree.nodes[child].exposure != Exposure.EXPOSED:
                    for word in self.tree.exposed_by(child):
                        self._attach(word, "hidden")
        for word in self.tree.exposed_by(0):
            self._attach(word, "top")

    def _build(self, number: int) -> None:
        """Record the step that builds a phrase."""
        node, rule, children = (
            self.tree.nodes[number],
            self._rule(number),
            self.tree.children(number),
        )
        words = show_words(self.found.chart.words[node.i : node.j])
        situation: list[Phrase] = [f"{rule} builds ", ("built", node.label), f" over {words}."]
        if self.out.with_questions and len(children) > 1:
            self.out.ask(questions.exposed(situation, self.tree, number, self.names))
        exposed = self.tree.exposed_by(number)
        closed = [w for c in children for w in self.tree.exposed_by(c) if w not in exposed]
        for child in children:
            if child in self.boxes:  # an exposed word has no box
                self.figures.pop(self.boxes[child], None)
                self.figures[self.marked_boxes[child]] = ""
        self.figures[self.boxes[number]] = ""
        self.out.show("bubbles", self.figures)
        self.out.step(
            "phrase",
            *situation,
            f" It exposes {show_exposed(self.names, exposed)}",
            f", and hides {show_exposed(self.names, closed)}." if closed else ".",
            marks={f"bubbles/{self.boxes[number]}": "built", self.rule_rows[rule]: "built"},
            adds=True,
            events=use_of(node.label, rule) + finish_of(node.label, rule),
        )

    def _attach(self, word: int, line: str) -> None:
        """Record the arcs that a word may take, and the one that it does take."""
        tree, scores, name = self.tree, self.found.scores, quote(self.names[word])
        chosen = self.best.heads[word - 1], word
        arcs = [(head, word) for head in (0, *tree.words) if head != word]
        allowed = [arc for arc in arcs if not tree.violation(arc)]
        envelope = tree.nodes[tree.envelopes[word]]
        if line == "top":
            cause = f"The top, {envelope.label}, still exposes {name}"
        else:
            how = "hides" if envelope.exposure == Exposure.HIDDEN else "unlinks"
            cause = f"{tree.nodes[envelope.parent].label} {how} {name}"
        cause += ", which must now get its head."
        if self.out.with_questions:
            self.out.ask(questions.governors([cause], tree, word, self.names))
        text: list[Phrase] = [f"{cause} The phrases allow only ", self._chosen(chosen), "."]
        if rivals := [arc for arc in allowed if arc != chosen]:
            thin: dict[str, Look] = dict.fromkeys(self.bubbles.add_arcs(allowed), "faint")
            self.out.show("bubbles", thin | self.figures)
            self.out.step(
                line,
                f"{cause} The phrases allow ",
                listed([show_arc(self.names, arc) for arc in allowed], 4, "or"),
                ".",
                marks={f"bubbles/w{word}": "built"},
            )
            rival = max(rivals, key=lambda arc: scores[arc])
            if self.out.with_questions and scores[chosen] > scores[rival]:
                self.out.ask(questions.best_head(tree, chosen, scores, self.names))
            text = [f"{name} takes ", self._chosen(chosen), self._against(chosen, rival)]
        marks, tempting = self._marks(chosen, "best"), max(arcs, key=lambda arc: scores[arc])
        if scores[tempting] > scores[chosen] and (violation := tree.violation(tempting)):
            text += [" ", ("rejected", show_arc(self.names, tempting))]
            text.append(f" scores {self._score(tempting)}, but {violation.reason}.")
            marks |= self._marks(tempting, "rejected")
        self.figures |= dict.fromkeys(self.bubbles.add_arcs([chosen]), "kept")
        self.out.show("bubbles", self.figures)
        self.out.step(line, *text, marks=marks, adds=True)

    def _chosen(self, arc: Arc) -> Phrase:
        return "best", show_arc(self.names, arc)

    def _against(self, chosen: Arc, rival: Arc) -> str:
        """End a sentence by comparing the chosen arc with the best of the others."""
        scores, other = self.found.scores, show_arc(self.names, rival)
        if not self.score_rows:
            return ". No arc has a score, so any choice that makes a tree is as good."
        own = f", which scores {self._score(chosen)}"
        if scores[chosen] > scores[rival]:
            return f"{own}, against {self._score(rival)} for {other}."
        if scores[chosen] == scores[rival]:
            return f"{own}, as {other} does."
        return f"{own}. {other} scores {self._score(rival)}, but is in no better tree."

    def conclude(self) -> dict[str, Panel]:
        """Record the score and the two trees, and return the panels."""
        best, arcs = self.best, arcs_of(self.best.heads)
        if self.score_rows:
            if self.out.with_questions:
                self.out.ask(questions.arc_total(best, self.found.scores, self.names))
            terms = show_sum(*(self.found.scores[arc] for arc in arcs))
            working = f"{terms} = " if 1 < len(arcs) <= 10 else ""
            text = f"The arcs score {working}{show_score(best.arc_score)}."
            if best.phrase_score:
                total = f"{show_sum(best.arc_score, best.phrase_score)} = {show_score(best.score)}"
                is_probability = self.found.grammar.plain.weights == "probability"
                own = (
                    "the logarithm of the rules' probability"
                    if is_probability
                    else "the rules' scores"
                )
                text += f" With {own}, the parse scores {total}."
            rows: dict[str, Role] = {
                self.score_rows[a]: "best" for a in arcs if a in self.score_rows
            }
            self.out.step("top", text, marks=rows, adds=True)
        tree = draw_tree(self.tree.tree(marks=True))
        dependencies = draw_arcs(self.names, dict.fromkeys(arcs, ""))
        self.out.scene = 1
        self.out.reveal("tree", tree.figures)
        self.out.reveal("arcs", dependencies.figures)
        verdict, crossing = crossing_verdict(self.found, best)
        marks = {f"arcs/a{word}": side for (_, word), side in crossing}
        self.out.step("top", *verdict, marks=marks, adds=True)
        panels: dict[str, Panel] = {
            "bubbles": Picture(BUBBLES_KEY, self.bubbles.draw()),
            "tree": Picture("The phrase tree", tree),
            "arcs": Picture("The dependency tree", dependencies),
            "code": Pseudocode(_CODE, spare=True),
        }
        if self.rule_rows:
            panels["grammar"] = Log("Rules: a star exposes a child", (("", 1),))
        if self.score_rows:
            panels["scores"] = Log("Arc scores: any other is 0", (("", 1), ("", 0)))
        return panels
