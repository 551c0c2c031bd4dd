"""Narrate how the terms of a new phrase are reduced, one redex a step."""

from collections.abc import Iterator, Sequence

from parsing.formalisms.features.chart import Constituent, FeatureInference
from parsing.formalisms.features.evaluation import unreduced_terms
from parsing.formalisms.features.meaning import Meaning
from parsing.formalisms.features.parses import FeatureParses
from parsing.formalisms.features.structures import freeze, thaw, unbundle
from parsing.formalisms.meanings.printing import show_around, show_term
from parsing.formalisms.meanings.reduction import Reduction, reductions
from parsing.formalisms.meanings.substitution import substitute
from parsing.formalisms.meanings.terms import Kind, abstracted
from parsing.lessons.features.layout import CHART_SCENE, MEANING_SCENE, TERM_SCENE
from parsing.lessons.features.term_pictures import Piece, TermPanel
from parsing.support import limits
from parsing.support.findings import listed, shorten
from parsing.trace.questions import pick
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Option, Phrase, Question, Role

MOST_MEANINGS = 4
_LONGEST_ANSWER = 44


def replay_reductions(
    parses: FeatureParses, inference: FeatureInference
) -> list[tuple[str, Reduction]]:
    """Repeat the reductions that built an inference's phrase, each with its feature's name."""
    phrase, grammar = inference.conclusion, parses.grammar
    if not grammar.has_meanings or not isinstance(phrase, Constituent):
        return []
    lhs = grammar.rule(inference.reason.rule).lhs
    category = freeze(thaw(lhs, unbundle(inference.reason.bindings)))
    names = grammar.new_names(phrase.start, phrase.end, len(parses.words))
    terms = unreduced_terms(category, names)
    return [(path[-1], step) for path, term in terms.items() for step in reductions(term)]


class ReductionNarrator:
    def __init__(self, out: Recorder) -> None:
        self.out, self.terms = out, TermPanel(out)

    def narrate(self, steps: Sequence[tuple[str, Reduction]]) -> None:
        """Add a step for each reduction."""
        marks: dict[str, Role] = {"rule/0": "built"}
        self.out.scene = TERM_SCENE
        for number, (feature, step) in enumerate(steps):
            if len(self.out.steps) >= limits.TRACE_STEPS - 3:
                break
            before = shorten(feature, 9), _redex_pieces(step)
            if self.out.with_questions and number:  # so the step before is in this scene
                self.out.ask(*_ask_result(step, marks))
            start, result, end = show_around(step.after, step.path)
            after = "becomes", [Piece(start), Piece(result, "built"), Piece(end)]
            self.out.step(
                "reduce",
                *_explanation(step),
                marks=marks | self.terms.show(before, after),
                events=(("Terms that are reduced", shorten(feature, 30)),),
            )
        self.out.scene = CHART_SCENE

    def conclude(self, meanings: Sequence[Meaning | None], count: float) -> None:
        """Add the step that gives the meanings of the first parses, if they have any."""
        known = {f"parse {n}": meaning for n, meaning in enumerate(meanings, 1) if meaning}
        if not known:
            return
        first = next(iter(known.values()))
        rows = {heading: meaning.text for heading, meaning in known.items()}
        text: list[Phrase] = ["The sentence means ", ("best", shorten(first.text, 130)), "."]
        if count > 1:
            text = ["A parse means what its top phrase means."]
            if count > len(meanings):
                text.append(f" These are the first {len(meanings)}.")
        elif first.readings:
            readings = enumerate(first.readings[:MOST_MEANINGS], 1)
            rows |= {f"reading {n}": reading for n, reading in readings}
            text = [
                "The sentence's meaning has a core and a store. Taking the quantifiers out of the "
                f"store in each order, and applying each to the core, gives {len(first.readings)} ",
                "reading." if len(first.readings) == 1 else "readings.",
            ]
        self.out.scene = MEANING_SCENE
        shown = self.terms.show(*((heading, [Piece(own, "best")]) for heading, own in rows.items()))
        self.out.step("goal", *text, marks=shown, adds=True)


def _redex_pieces(step: Reduction) -> list[Piece]:
    """Cut a term into pieces, of which those that the reduction joins are marked."""
    start, redex, end = show_around(step.before, step.path)
    if step.redex.kind not in (Kind.APPLICATION, Kind.MERGE):
        return [Piece(start), Piece(redex, "left"), Piece(end)]
    opening, first, _ = show_around(step.redex, (0,))
    up_to_second, second, closing = show_around(step.redex, (1,))
    return [
        Piece(start + opening),
        Piece(first, "left"),
        Piece(up_to_second.removeprefix(opening + first)),
        Piece(second, "right"),
        Piece(closing + end),
    ]


def _explanation(step: Reduction) -> list[Phrase]:
    redex = step.redex
    renamed = listed([f"{old} to {new}" for old, new in step.renamed], 3)
    if redex.kind is Kind.APPLICATION:
        function, argument = redex.parts
        variable = shorten(function.name, 20)
        value: Phrase = ("right", shorten(show_term(argument), 50))
        text: list[Phrase] = ["β-reduction: drop ", ("left", f"λ{variable}"), ", and "]
        if function.name in function.parts[0].free:
            text += ["put ", value, f" in place of {variable}."]
        else:
            text += [value, f" with it, since the body has no {variable}."]
        if renamed:
            text.append(
                f" First rename {renamed}, so that no variable of the argument is captured."
            )
        return text
    if redex.kind is Kind.MERGE:
        text = ["Merge the two boxes into one, with the referents and the conditions of both."]
        return [*text, f" First rename {renamed}, which both use."] if renamed else text
    if redex.kind is Kind.UNION:
        return ["Join the parts into one set, which has each member once."]
    return ["Join the parts end to end, into one tuple."]


def _ask_result(step: Reduction, marks: dict[str, Role]) -> Iterator[Question]:
    """Ask for the result of a β-reduction, if the answers are short enough to be buttons."""
    if step.redex.kind is not Kind.APPLICATION or step.renamed:
        return
    function, argument = step.redex.parts
    variable, body, answer = function.name, function.parts[0], show_term(step.result)
    given = show_term(argument)
    mistakes = {
        show_term(
            body
        ): f"That drops λ{variable}, but does not put {given} in place of {variable}.",
        show_term(abstracted(variable, substitute(body, {variable: argument}))): (
            f"That keeps λ{variable}, which {given} has used up."
        ),
        given: f"That is the argument alone. The function's body, {show_term(body)}, stays.",
    }
    if max(map(len, [answer, *mistakes])) <= _LONGEST_ANSWER:
        yield pick(
            ["What does ", ("left", show_term(step.redex)), " become in one step?"],
            [Option(answer, True), *(Option(text, False, why) for text, why in mistakes.items())],
            [f"Drop λ{variable}.", f"Put {given} in place of {variable}."],
            f"It becomes {answer}.",
            marks,
        )
