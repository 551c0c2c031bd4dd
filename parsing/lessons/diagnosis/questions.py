"""Questions on a grammar's fault: where a sentence stops, what is built, and what to change."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from parsing.constituency.cky.chart import Chart
from parsing.debugging.diagnosis import Piece, categories
from parsing.debugging.missing import why_not_built
from parsing.grammar.analysis import useful_rules
from parsing.grammar.rules import Grammar, Rule
from parsing.lessons.diagnosis.trials import Trial
from parsing.support.findings import Finding, listed, quote
from parsing.trace.questions import pick
from parsing.trace.trace import Option, Question
from parsing.trace.wording import show_words

_ENDS_EARLY = "none: the sentence ends too soon"


def where_it_stops(words: Sequence[str], stop: int, expected: Sequence[str]) -> Question:
    """Ask for the first word that cannot follow. `stop` is how many words can start a sentence."""
    labels = [f"{word} (word {place})" for place, word in enumerate(words, 1)] + [_ENDS_EARLY]
    after = f"after {quote(words[stop - 1])}" if stop else "at the start"
    found = f"finds {quote(words[stop])}" if stop < len(words) else "finds no more words"
    cause = f"The grammar expects {expected[stop]} {after}, and {found}."
    options = []
    for place in range(max(0, stop - 4), min(len(labels), stop + 4)):
        if place < stop:
            why = (
                f"The grammar expects {expected[place]}, and {quote(words[place])} can start that."
            )
        else:
            why = f"The parser never gets that far. {cause}"
        options.append(Option(labels[place], place == stop, "" if place == stop else why))
    return pick(
        ["Read from the left. Which is the first word that no sentence could have there?"],
        options,
        ["After each word, ask which rules are under way and what they need next."],
        cause,
        essential=True,
        shuffle=False,
    )


def which_are_built(chart: Chart, pieces: Sequence[Piece]) -> Question:
    """Ask which phrases the chart has. The wrong ones are a piece or a word too long."""
    words, options = chart.words, list[Option]()

    def offer(category: str, i: int, j: int) -> None:
        label = f"{category} over {show_words(words[i:j])}"
        if category in categories(chart, i, j):
            entry = chart.find(chart.tables.binary.numbers[category], i, j)
            assert entry
            rule = chart.tables.binary.rules[chart.back_pointer(entry).rule].source
            why = f"{rule} builds it. A parser keeps such a piece even if the sentence fails."
            options.append(Option(label, True, why))
        else:
            options.append(Option(label, False, why_not_built(chart, category, i, j)))

    named = [piece for piece in pieces if piece.categories][:4]
    for piece in named:
        offer(piece.categories[0], piece.start, piece.end)
    offer(chart.grammar.start, 0, len(words))
    for piece, following in pairwise(pieces[:4]):
        if following.categories:
            offer(following.categories[0], piece.start, following.end)
        if piece.categories:
            offer(piece.categories[0], piece.start, piece.end + 1)
    question = pick(
        ["The parser still builds what it can. Which of these phrases does it build?"],
        options,
        ["Work from the words up, as CKY does, with the rules just as they are written."],
        "",
        several=True,
    )
    right = [option.label for option in question.options if option.right]
    return question._replace(answer=f"{listed(right) or 'None of them'}.")


def which_are_useless(grammar: Grammar, useless: Mapping[Rule, Finding]) -> Question:
    """Ask which rules no tree can use."""
    shown, useful = list(useless)[:3], useful_rules(grammar)
    options = [Option(str(rule), True, useless[rule].message) for rule in shown]
    for rule in sorted(useful, key=lambda rule: rule.is_lexical)[:4]:
        parent = next((own for own in useful if rule.lhs in own.rhs and own.lhs != rule.lhs), None)
        way_in = f"{rule.lhs} is the start symbol"
        if parent and rule.lhs != grammar.start:
            way_in = f"{parent} leads to {rule.lhs}"
        below = [symbol for symbol in dict.fromkeys(rule.rhs) if isinstance(symbol, str)]
        way_out = f"{listed(below)} can become words" if below else "it needs no other rule"
        options.append(Option(str(rule), False, f"Some tree can use it: {way_in}, and {way_out}."))
    return pick(
        ["Which of these rules can be in no tree of any sentence?"],
        options,
        [
            "Can each category on its right be rewritten until only words are left?",
            f"Can its left side be reached from {grammar.start}, by rules that can be finished?",
        ],
        f"{listed(list(map(str, shown)))}.",
        several=True,
        essential=True,
    )


def which_edit(trials: Sequence[Trial], has_suite: bool) -> Question:
    """Ask which edit mends the sentence. At least one must work."""
    proviso = ", and breaks no line of the suite" if has_suite else ""
    return pick(
        [f"Which edit makes the sentence parse{proviso}?"],
        [Option(trial.label, trial.works, trial.drawback) for trial in trials],
        [
            "Look for a rule that joins the pieces where the sentence stops.",
            "Then try it on each starred line." if has_suite else "Mind the order of its children.",
        ],
        f"{next(trial.label for trial in trials if trial.works)}.",
        essential=True,
    )
