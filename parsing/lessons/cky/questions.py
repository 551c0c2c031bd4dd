"""The questions before a cell is filled: its categories, and their best splits and weights."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, product

from parsing.constituency.cky.chart import Candidate, Entry
from parsing.constituency.cky.open_cell import to_beat
from parsing.grammar.binary import ShortRule
from parsing.support.findings import listed
from parsing.support.numerals import show_score
from parsing.trace.cky_chart import ChartPanel
from parsing.trace.questions import Mistake, Term, number, pick, slips, terms_to_check
from parsing.trace.trace import Cue, Option, Phrase, Question, Role, plain

_MOST_ASKED = 2  # entries of a cell whose weight is asked for
_MOST_SEARCHED = 12  # entries of a source cell in which a mistake is looked for
_SMALLEST_LOG = math.log(1e-300)


def cell_hint(i: int, j: int) -> str:
    """Say how to fill cell i–j."""
    if j == i + 1:
        return "Find the rules with this word alone on their right, then the rules over those."
    return (
        "For each split, pair a category of the left cell with one of the right cell, "
        "and look for a rule with that right side. Then look for unary rules."
    )


class CellQuestions:
    """Makes the questions on each cell, with wrong options that come from likely mistakes."""

    def __init__(self, panel: ChartPanel, wanted: set[Entry]) -> None:
        self.panel, self.chart, self.wanted = panel, panel.chart, wanted
        self.by_children: defaultdict[tuple[int, ...], list[ShortRule]] = defaultdict(list)
        self.by_child: defaultdict[int, list[ShortRule]] = defaultdict(list)
        for rule in panel.binary.rules:
            if rule.source:
                self.by_children[rule.children].append(rule)
                for child in rule.children:
                    self.by_child[child].append(rule)

    def before(self, i: int, j: int) -> Iterator[Question]:
        """Yield the questions to ask before cell i–j is filled."""
        panel = self.panel
        entries = [e for e in panel.shown_entries(i, j, self.wanted) if not panel.is_prefix(e)]
        if j == i + 1:
            worth_asking = i == 0 or len(entries) > 1
        else:  # an empty cell is of interest if a rule would fit with its children swapped
            worth_asking = bool(entries) or any(self._swapped(i, j))
        if worth_asking:
            yield self._ask_categories(i, j, entries)
        candidates = {entry: self.chart.ways(entry) for entry in entries[:_MOST_SEARCHED]}
        most_ambiguous = sorted(candidates, key=lambda entry: -len(candidates[entry]))[:_MOST_ASKED]
        for entry in sorted(most_ambiguous):
            best = self.chart.back_pointer(entry)
            if j > i + 2 and i < best.split < j:
                yield self._ask_split(entry, candidates[entry])
            if "=" in panel.arithmetic(best) and self.can_be_typed(entry):
                yield self.ask_weight(entry, candidates[entry])

    def can_be_typed(self, entry: Entry) -> bool:
        """Return whether an entry's weight is large enough for the browser's numbers."""
        return self.panel.grammar.weights == "score" or self.chart.score(entry) > _SMALLEST_LOG

    def left_out(self, entry: Entry) -> Option:
        """Return an entry as a right option, with the cause of leaving it out."""
        best = self.chart.back_pointer(entry)
        return Option(
            self.panel.name(entry), True, self._missed(entry), step=self._weighing(entry, best)
        )

    def not_in_cell(self, i: int, j: int) -> dict[int, Option]:
        """Return the wrong categories that a cell tempts to, by symbol, the likeliest first."""
        held = {self.chart.symbol(entry) for entry in self.chart.entries(i, j)}
        options: dict[int, Option] = {}
        for rule, why, step in chain(self._tempting(i, j), self._half_found(i, j)):
            if rule.parent not in held and rule.parent not in options:
                name = self.panel.binary.name(rule.parent)
                options[rule.parent] = Option(name, False, why, step=step)
        return options

    def unfounded(self, symbol: int, i: int, j: int) -> Option:
        """Return a wrong option for a category that nothing in the chart suggests for a cell."""
        name, words = self.panel.binary.name(symbol), self.panel.words(i, j)
        why = f"No rule for {name} fits any split of {words}."
        if j == i + 1:
            why = f"No rule makes {name} from the word {words} alone."
        return Option(name, False, why, step=self.completing(i, j))

    def completing(self, i: int, j: int, *, earlier: bool = False) -> Cue:
        """Describe the last step that works on a cell."""
        return Cue("earlier" if earlier else "last", {self.panel.cell(i, j): "built"})

    def _weighing(self, entry: Entry, candidate: Candidate) -> Cue:
        """Describe the step that tries a candidate for an entry."""
        marks: dict[str, Role] = {self.panel.cell(entry.i, entry.j): "built"}
        if entry.i < candidate.split < entry.j:
            marks[f"chart/p{candidate.split}"] = "built"
        return Cue(marks=marks, events=self.panel.events(candidate))

    def _trying_split(self, i: int, k: int, j: int) -> Cue:
        return Cue(marks={self.panel.cell(i, j): "built", f"chart/p{k}": "built"})

    def _ask_categories(self, i: int, j: int, entries: list[Entry]) -> Question:
        panel = self.panel
        options = [*map(self.left_out, entries[:_MOST_SEARCHED]), *self.not_in_cell(i, j).values()]
        held = {self.chart.symbol(entry) for entry in self.chart.entries(i, j)}
        options += [
            self.unfounded(rule.parent, i, j)
            for rule in panel.binary.rules[:40]
            if rule.source and rule.parent not in held
        ]
        rules = listed([panel.rule(self.chart.back_pointer(entry)) for entry in entries], 3)
        return pick(
            [
                "Which of these go in ",
                ("built", f"cell {panel.cell_name(i, j)}"),
                f", over {panel.words(i, j)}?",
            ],
            options,
            [
                cell_hint(i, j),
                f"Look at {rules}." if entries else "Check the order of each rule's children.",
            ],
            f"The cell gets {listed([panel.name(entry) for entry in entries]) or 'no category'}.",
            panel.span_marks(i, j, "built"),
            several=True,
            essential=len(entries) > 1,
            step=self.completing(i, j),
        )

    def _missed(self, entry: Entry) -> str:
        """Return the feedback for a student who overlooks an entry's best candidate."""
        panel, best = self.panel, self.chart.back_pointer(entry)
        if entry.i < best.split < entry.j:
            sources = plain(panel.sources(best, with_weights=False))
            return f"You missed a split: {sources} meet at {best.split}, and a rule joins them."
        if all(map(self.chart.is_word, best.children)):
            return f"You missed a category of the word {panel.words(entry.i, entry.j)}."
        below = next(child for child in best.children if child.i < child.j)
        how = "a rule whose other child is empty" if len(best.children) > 1 else "a unary rule"
        return f"You missed {how}: what can be built on {panel.phrase(below)}?"

    def _needs(self, rule: ShortRule) -> str:
        name = self.panel.binary.name
        return f"{name(rule.parent)} needs {' then '.join(map(name, rule.children))}"

    def _sources(self, i: int, j: int) -> list[Entry]:
        return self.chart.entries(i, j)[:_MOST_SEARCHED]

    def _swapped(self, i: int, j: int) -> Iterator[tuple[ShortRule, Entry, Entry]]:
        """Yield each rule that would fit with its children swapped, and the two entries."""
        symbol = self.chart.symbol
        for k in range(i + 1, j):
            for left, right in product(self._sources(i, k), self._sources(k, j)):
                if symbol(left) != symbol(right):
                    for rule in self.by_children.get((symbol(right), symbol(left)), ()):
                        yield rule, left, right

    def _why_swapped(self, rule: ShortRule, left: Entry) -> str:
        first = self.panel.phrase(left)
        return f"The children are swapped: {self._needs(rule)}, but here {first} comes first."

    def _tempting(self, i: int, j: int) -> Iterator[tuple[ShortRule, str, Cue]]:
        """Yield the rules whose children are swapped, or whose only child covers too few words."""
        panel = self.panel
        for rule, left, _ in self._swapped(i, j):
            yield rule, self._why_swapped(rule, left), self._trying_split(i, left.j, j)
        for span in [(i, j - 1), (i + 1, j)] if j > i + 1 else []:
            for entry in self._sources(*span):
                for rule in self.by_children.get((self.chart.symbol(entry),), ()):
                    if not self.chart.is_word(entry):
                        why = (
                            f"{rule.source} needs {panel.name(entry)} over all of "
                            f"{panel.words(i, j)}, and it covers only {panel.words(*span)}."
                        )
                        yield rule, why, self.completing(*span, earlier=True)

    def _half_found(self, i: int, j: int) -> Iterator[tuple[ShortRule, str, Cue]]:
        """Yield each binary rule that has a child at some split, with feedback on the other."""
        panel = self.panel
        for k, side in product(range(i + 1, j), (0, 1)):
            spans = (i, k), (k, j)
            for entry in self._sources(*spans[side]):
                for rule in self.by_child.get(self.chart.symbol(entry), ())[:_MOST_SEARCHED]:
                    if len(rule.children) > 1 and rule.children[side] == self.chart.symbol(entry):
                        lacks, rest = panel.binary.name(rule.children[1 - side]), spans[1 - side]
                        why = (
                            f"{self._needs(rule)}. You have {panel.phrase(entry)}, but no {lacks} "
                            f"covers {panel.words(*rest)}."
                        )
                        yield rule, why, self.completing(*rest, earlier=True)

    def _prompt(self, opening: str, entry: Entry) -> list[Phrase]:
        return [
            opening,
            ("built", self.panel.name(entry)),
            f" over {self.panel.words(entry.i, entry.j)}",
        ]

    def _ask_split(self, entry: Entry, candidates: list[Candidate]) -> Question:
        panel, (_, i, j) = self.panel, entry
        best, weighted = self.chart.back_pointer(entry), panel.grammar.weights != "none"
        options = []
        for k in range(i + 1, j):
            here = max((c for c in candidates if c.split == k), key=lambda c: c.score, default=None)
            if here is None:
                halves = f"{panel.words(i, k)} and {panel.words(k, j)}"
                why = f"No rule for {panel.name(entry)} joins {halves}."
                options.append(Option(str(k), False, why, step=self._trying_split(i, k, j)))
            elif best.score > to_beat(here.score):
                why = (
                    f"At {k}, {panel.rule(here)} gives {panel.arithmetic(here)}. Another split "
                    "does better."
                )
                options.append(Option(str(k), False, why, step=self._weighing(entry, here)))
            else:
                sources = plain(panel.sources(here))
                missed = (
                    "" if weighted else f"You missed a split: {panel.rule(here)} joins {sources}."
                )
                options.append(Option(str(k), True, missed, step=self._weighing(entry, here)))
        opening = "Which split gives the best " if weighted else "Which splits give "
        return pick(
            [*self._prompt(opening, entry), "? A split is the position where two cells meet."],
            options,
            [
                f"Position {i + 1} lies after {panel.words(i, i + 1)}. At each position, see "
                "what the cells on its two sides hold.",
                f"Look at {listed(list(dict.fromkeys(map(panel.rule, candidates))), 3)}.",
            ],
            plain(panel.explain(entry, best)),
            panel.span_marks(i, j, "built"),
            several=not weighted,
            essential=len(candidates) > 1,
            shuffle=False,
            step=self._weighing(entry, best),
        )

    def _terms(self, entry: Entry, candidate: Candidate) -> list[Term]:
        """Return the weights of a candidate's rule and of its children."""
        panel, grammar = self.panel, self.panel.grammar
        rule = panel.binary.rules[candidate.rule]
        name = (
            f"the {grammar.weights} of the rule {panel.rule(candidate)} "
            f"({grammar.show(rule.weight)})"
        )
        terms = [Term(name, grammar.weight(rule.weight))] if rule.source else []
        for child in panel.factors(candidate):
            is_earlier = child.j - child.i < entry.j - entry.i
            step = self.completing(child.i, child.j, earlier=is_earlier)
            terms.append(Term(panel.source(child), grammar.weight(self.chart.score(child)), step))
        return terms

    def _mistakes(self, entry: Entry, candidates: list[Candidate]) -> Iterator[Mistake]:
        """Yield the wrong weights that a student is likely to give an entry."""
        panel, grammar, best = self.panel, self.panel.grammar, self.chart.back_pointer(entry)
        has_scores, value, terms = (
            grammar.weights == "score",
            grammar.weight,
            self._terms(entry, best),
        )
        for rival in candidates[:_MOST_SEARCHED]:
            better = "Another rule wins." if rival.split == best.split else self._missed(entry)
            why = f"That is what {panel.rule(rival)} gives: {panel.arithmetic(rival)}. {better}"
            yield value(rival.score), why, self._weighing(entry, best)
        rivals = listed([grammar.show(rival.score) for rival in candidates], 4)
        yield (
            sum(value(rival.score) for rival in candidates),
            f"You summed the candidates, {rivals}. The cell keeps only their maximum.",
            self._weighing(entry, candidates[-1]),
        )
        weights = [term.value for term in terms]
        shown = listed([show_score(weight) for weight in weights])
        if len(terms) > 1 and panel.binary.rules[best.rule].source:
            children = sum(map(self.chart.score, panel.factors(best)))
            yield value(children), f"You forgot {terms[0].name}."
            yield (
                weights[0],
                f"That is {panel.rule(best)} alone. Each child brings its {grammar.weights} too.",
            )
        if has_scores:
            yield math.prod(weights), f"You multiplied {shown}. Scores are added."
        else:
            yield sum(weights), f"You added {shown}. Probabilities are multiplied."
        for rule, left, right in self._swapped(entry.i, entry.j):
            if rule.parent == self.chart.symbol(entry):
                score = rule.weight + self.chart.score(left) + self.chart.score(right)
                yield (
                    value(score),
                    self._why_swapped(rule, left),
                    self._trying_split(entry.i, left.j, entry.j),
                )
        for child in panel.factors(best):
            if child.i < child.j and not self.chart.is_word(child):
                yield from self._misread(entry, child)
        yield from slips(terms, multiplied=not has_scores)

    def _misread(self, entry: Entry, child: Entry) -> Iterator[Mistake]:
        """Yield the weights that an entry gets if its child has that of a losing candidate."""
        panel, rest = self.panel, self.chart.score(entry) - self.chart.score(child)
        for loser in self.chart.candidates(
            child.i, child.j, [self.chart.symbol(child)], _MOST_SEARCHED
        )[0]:
            why = (
                f"You seem to have taken {panel.grammar.show(loser.score)} for "
                f"{panel.phrase(child)}. "
                f"Its best is {panel.grammar.show(self.chart.score(child))}."
            )
            is_earlier = child.j - child.i < entry.j - entry.i
            yield (
                panel.grammar.weight(rest + loser.score),
                why,
                self.completing(child.i, child.j, earlier=is_earlier),
            )

    def ask_weight(self, entry: Entry, candidates: list[Candidate]) -> Question:
        """Ask for an entry's best weight, given all the ways to build it."""
        panel, grammar, best = self.panel, self.panel.grammar, self.chart.back_pointer(entry)
        has_scores, terms = grammar.weights == "score", self._terms(entry, best)
        sign = "+" if has_scores else "×"
        return number(
            [*self._prompt(f"What is the best {grammar.weights} of ", entry), "?"],
            grammar.weight(best.score),
            self._mistakes(entry, candidates),
            [
                f"For each way to build it, take the rule {sign} its children. Keep the highest.",
                f"Use {panel.rule(best)} on {listed(list(map(panel.source, best.children)))}.",
            ],
            f"{panel.rule(best)} gives {panel.arithmetic(best)}.",
            panel.span_marks(entry.i, entry.j, "built"),
            size_of_terms=sum(abs(term.value) for term in terms) if has_scores else None,
            essential=len(candidates) > 1,
            fallback=terms_to_check(terms),
            step=self._weighing(entry, best),
        )
