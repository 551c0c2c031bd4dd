"""Questions on the searches: what is built, what is pruned, and what comes off the agenda."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from parsing.constituency.search.comparison import is_best
from parsing.debugging.missing import why_not_built
from parsing.grammar.rules import Grammar, Word
from parsing.lessons.search.chart_panel import SearchPanels, show
from parsing.support.findings import listed
from parsing.trace.questions import fits_a_float, number, pick
from parsing.trace.trace import Option, Question

_MOST_RULES = 8  # that fit in a question


class Weighed(NamedTuple):
    """An item of a beam's cell, with the logarithms of its prior and its inside weight."""

    name: str
    prior: float
    inside: float

    @property
    def merit(self) -> float:
        return self.prior + self.inside

    @property
    def factors(self) -> str:
        return f"{show(self.prior)} × {show(self.inside)}"

    @property
    def working(self) -> str:
        return f"{self.name} has {self.factors} = {show(self.merit)}"


def _rules_for(categories: set[str], grammar: Grammar, words: Sequence[str]) -> str:
    """Name the categories' rules that bear on these words, since no panel shows the grammar."""
    spelt = tuple(map(Word, words))
    rules = [
        str(rule)
        for rule in grammar.usable_rules
        if rule.lhs in categories and (not rule.is_lexical or rule.rhs == spelt)
    ]
    return f" Go by {listed(rules, _MOST_RULES)}." if 0 < len(rules) <= _MOST_RULES else ""


def which_are_built(
    panels: SearchPanels, entries: Sequence[int], others: Sequence[int], i: int, j: int
) -> Question:
    """Ask what is built over a span. `others` are symbols that are not."""
    items, chart, options = panels.items, panels.found.chart, []
    for item in entries:
        sources = (source for source in (items.first[item], items.second[item]) if source >= 0)
        parts = [panels.phrase(s) if items.rule[s] >= 0 else panels.name(s) for s in sources]
        name = panels.name(item)
        options.append(Option(name, True, f"A rule builds {name} from {listed(parts)}."))
    for symbol in others:
        if isinstance(category := chart.tables.binary.symbols[symbol], str):
            why = why_not_built(chart, category, i, j)
            if symbol in panels.lost_symbols(i, j):
                why = f"Pruning has taken a part of that {category}. {why}"
            options.append(Option(panels.symbol(symbol), False, why))
    kept = ", from the items that were kept" if panels.lost_symbols(i, j) else ""
    rules = _rules_for({option.label for option in options}, chart.grammar, chart.words[i:j])
    return pick(
        [f"Which of these are built over {panels.quoted(i, j)}{kept}?{rules}"],
        options,
        hints=["Try each split and each rule, and then the unary rules."],
        answer=f"{listed([panels.name(item) for item in entries])}.",
        marks={panels.cell(i, j): "built"},
        several=True,
        essential=bool(kept),
    )


def bar_of_cell(panels: SearchPanels, cell: Sequence[Weighed], i: int, j: int) -> Question:
    """Ask for the merit below which the beam prunes. The cell's best item comes first."""
    threshold, (best, *rest) = panels.found.threshold, cell
    merit, inside = math.exp(best.merit), max(own.inside for own in cell)
    mistakes = [
        (merit, f"{show(best.merit)} is the best merit. The bar is {threshold:g} times that."),
        (threshold, f"{threshold:g} is only a share. Take it of the best merit: {best.working}."),
        (threshold * math.exp(inside), f"You used the inside {show(inside)} without its prior."),
        *(
            (threshold * math.exp(own.merit), f"You used {own.name}, but {best.name} has more.")
            for own in rest
        ),
        (merit / threshold, f"You divided {show(best.merit)} by {threshold:g}. Multiply them."),
    ]
    listing = listed([f"{own.name} ({own.factors})" for own in sorted(cell)])
    return number(
        [
            f"Over {panels.quoted(i, j)} there are {listing}, each as prior × inside. The "
            f"threshold is {threshold:g}. Below what merit is an item pruned here?"
        ],
        merit * threshold,
        mistakes,
        ["Find the highest merit, which is prior × inside.", "Multiply it by the threshold."],
        f"{best.working}, and {threshold:g} × {show(best.merit)} = "
        f"{show(best.merit + math.log(threshold))}.",
        {panels.cell(i, j): "built"},
        fallback=f"You may have taken the wrong merit as the best. {best.working}, and the bar is "
        f"{threshold:g} times that.",
    )


def which_are_pruned(
    panels: SearchPanels, kept: Sequence[Weighed], pruned: Sequence[Weighed], i: int, j: int
) -> Question:
    """Ask which items of a cell the beam prunes. The best of those that are kept comes first."""
    threshold = panels.found.threshold
    bar = show(kept[0].merit + math.log(threshold))
    options = [
        Option(
            f"{own.name}: {own.factors}",
            own in pruned,
            f"{own.working}, which is {'' if own in pruned else 'not '}below the bar of {bar}.",
        )
        for own in (*kept, *pruned)
    ]
    return pick(
        [f"The threshold is {threshold:g}. Which items over {panels.quoted(i, j)} are pruned?"],
        options,
        hints=["Multiply prior by inside.", f"The bar is {bar}."],
        answer=f"{listed([own.name for own in pruned])}.",
        marks={panels.cell(i, j): "built"},
        several=True,
        essential=True,
    )


def safe_threshold(panels: SearchPanels, lost: Weighed, best: Weighed, i: int, j: int) -> Question:
    """Ask for the highest threshold at which the beam would have kept an item."""
    share, own, top = lost.merit - best.merit, show(lost.merit), show(best.merit)
    return number(
        [
            f"Over {panels.quoted(i, j)}, {lost.working} and {best.working}. What is the highest "
            f"threshold that would have kept {lost.name}?"
        ],
        math.exp(share),
        [
            (math.exp(-share), f"You divided {top} by {own}. A threshold is a share of the best."),
            (math.exp(lost.merit), f"{own} is its merit. A threshold is a share of {top}."),
            (
                math.exp(lost.inside - best.inside),
                f"You compared the insides, {show(lost.inside)} and {show(best.inside)}, and left "
                "out the priors.",
            ),
        ],
        ["It stays if its merit is at least the threshold times the best merit."],
        f"{own} ÷ {top} = {show(share)}.",
        {panels.cell(i, j): "rejected"},
        essential=True,
        fallback=f"The division probably slipped. Find what share {own} is of {top}.",
    )


def what_is_returned(panels: SearchPanels) -> Question:
    """Ask how a search that prunes ends, on a sentence that has a parse."""
    found, exact = panels.found, panels.exact
    if is_best(found, exact):
        right = "the best parse"
        why = f"No part of the best parse ({show(exact.score)}) was pruned."
    else:
        right, why = "a worse parse" if found.parses else "no parse", "The best parse is lost."
        if panels.loss:
            symbol, i, j = panels.loss.phrase
            why = f"The best parse needs {panels.symbol(symbol)} over {panels.quoted(i, j)}, "
            why += "which was pruned."
        if found.parses:
            why += f" The items that were kept still make one with {show(found.score)}."
        else:
            why += (
                f" The items that were kept make no {found.chart.grammar.start} of all the words."
            )
    labels = ("the best parse", "a worse parse", "no parse")
    return pick(
        ["The chart is finished. What does the search return?"],
        [Option(label, label == right, why) for label in labels],
        ["Look at the top cell. Then ask whether a pruned item could have made a better tree."],
        f"{right.capitalize()}. {why}",
        essential=True,
        shuffle=False,
    )


def bar_of_rows(best: float, threshold: float) -> Question:
    """Ask for the weight below which global thresholding prunes. `best` is a logarithm."""
    weight, shown = math.exp(best), show(best)
    return number(
        [
            f"The best row of items across the sentence weighs {shown}, and the threshold "
            f"is {threshold:g}. Below what weight of its own best row is an item pruned?"
        ],
        weight * threshold,
        mistakes=[
            (threshold, f"{threshold:g} is only a share. Take it of the best row's {shown}."),
            (weight, f"{shown} is the best row itself. The bar is {threshold:g} times that."),
            (weight / threshold, f"You divided {shown} by {threshold:g}. Multiply them."),
        ],
        hints=["Multiply the best row's weight by the threshold."],
        answer=f"{threshold:g} × {shown} = {show(best + math.log(threshold))}.",
    )


def posterior(what: str, inside: float, outside: float, total: float, cell: str) -> Question:
    """Ask for a plain item's posterior. The numbers are logarithms."""
    within, around, whole = map(show, (inside, outside, total))
    slips = [
        (inside + outside, f"That is {within} × {around}. Divide it by the sentence's {whole}."),
        (inside - total, f"You left out the outside, {around}."),
        (outside - total, f"You left out the inside, {within}."),
    ]
    return number(
        [
            f"Plain {what} has inside {within} and outside {around}, and the "
            f"sentence has {whole}. What is its posterior?"
        ],
        math.exp(inside + outside - total),
        mistakes=[(math.exp(log), why) for log, why in slips if fits_a_float(log)],
        hints=["posterior = inside × outside ÷ P(sentence)."],
        answer=f"{within} × {around} ÷ {whole} = {show(inside + outside - total)}.",
        marks={cell: "built"},
    )


def next_on_the_agenda(panels: SearchPanels, item: int, rivals: Sequence[int]) -> Question:
    """Ask which of the waiting items A* takes next."""
    merit, inside = panels.items.merit, panels.items.score

    def working(own: int) -> str:
        return f"{panels.brief(own)} has {panels.estimated(own)} = {show(merit[own])}"

    def option(rival: int) -> Option:
        if merit[rival] > merit[item] - 1e-9:
            return Option(panels.brief(rival), True)
        slip = "The highest inside need not win. " if inside[rival] > inside[item] else ""
        return Option(panels.brief(rival), False, f"{slip}{working(rival)}, but {working(item)}.")

    return pick(
        ["Which item comes off the agenda next?"],
        map(option, rivals),
        hints=["Multiply each inside by its estimate, and take the highest."],
        answer=f"{panels.brief(item)}, with {show(merit[item])}.",
    )
