"""Questions on lexicalised grammars: what some children build, and what that weighs."""

import math
from collections.abc import Mapping, Sequence

from parsing.formalisms.lexicalised.checks import explain_mismatch
from parsing.formalisms.lexicalised.grammar import Headed, HeadedRule, LexicalisedGrammar
from parsing.support.findings import listed, quote
from parsing.trace.questions import number, pick
from parsing.trace.trace import Option, Phrase, Question, Role
from parsing.trace.wording import show_arithmetic

_NOTHING = "nothing"


def _origin(rule: HeadedRule) -> str:
    """Say where a rule gets its parent's head."""
    if rule.parent.head or rule.head_position is None:
        return f"{rule} has {rule.parent} on its left"
    return f"{rule} takes the head of {rule.children[rule.head_position].symbol}"


def ask_what_is_built(
    grammar: LexicalisedGrammar,
    children: Sequence[Headed],
    rules: Sequence[HeadedRule],
    sources: Sequence[Phrase],
    marks: Mapping[str, Role],
) -> Question:
    """Ask what can be built from these children.

    `rules` are those that the next step uses, but whatever else the children make is right too.
    """
    symbols = tuple(child.symbol for child in children)
    made, options = dict[Headed, HeadedRule](), []
    for rule in grammar.rules_by_rhs[symbols]:
        parent = Headed(rule.parent.symbol, rule.head_over(children))
        if clashes := rule.clashes(children):
            why = f"{rule} wants {clashes[0][0]}, and this is {clashes[0][1]}."
            options.append(Option(str(parent), False, why))
        elif grammar.log_weight([rule]) == -math.inf:
            options.append(Option(str(parent), False, f"{rule} has probability 0."))
        else:
            made.setdefault(parent, rule)
    for parent, rule in made.items():
        if parent.head:
            wrong = [
                Option(
                    str(Headed(parent.symbol, child.head)),
                    False,
                    f"{quote(child.head)} is the head of {child.symbol}, but {_origin(rule)}.",
                )
                for child in children
            ]
            options = wrong + options
    if made:
        answer = f"{_origin(rules[0])}, so it makes {listed(list(map(str, made)), 3, 'or')}."
        nothing = Option(_NOTHING, False, f"{rules[0]} fits {listed(list(map(str, children)))}.")
    else:
        answer, nothing = f"Nothing. {explain_mismatch(grammar, children)}", Option(_NOTHING, True)
    shown = " ".join(map(str, symbols))
    hints = [f"Find the rules with {shown} on their right."]
    if any(
        rule.parent.head or rule.head_position is not None for rule in grammar.rules_by_rhs[symbols]
    ):
        heads = listed([quote(child.head) for child in children])
        hints.append(f"Any head that a rule names must be the child's. Here you have {heads}.")
    return pick(
        [*sources, ". What can be built from that?"],
        [*(Option(str(parent), True) for parent in made), nothing, *options],
        hints,
        answer,
        marks,
        essential=len(children) > 1,
    )


def ask_weight(
    grammar: LexicalisedGrammar,
    parent: Headed,
    rules: Sequence[HeadedRule],
    terms: Sequence[float],
    sources: Sequence[Phrase],
    marks: Mapping[str, Role],
) -> Question:
    """Ask for a phrase's weight. The first term is the rules' own, and the rest the children's."""
    weight_format, scored = grammar.weight_format, grammar.weights == "score"
    own, below = terms[0], sum(terms[1:])
    rivals = [rule for rule in grammar.rules_by_rhs[rules[0].plain.rhs] if rule not in rules][:5]
    weight, shown = weight_format.weight, weight_format.show
    mistakes = [(weight(below), f"You left out the rule's own {grammar.weights}, {shown(own)}.")]
    if len(rules) > 1:
        together = "the highest score counts" if scored else f"together they have {shown(own)}"
        mistakes += [
            (
                weight(grammar.log_weight([rule]) + below),
                f"You used only {rule}. {len(rules)} rules fit these children, and {together}.",
            )
            for rule in rules
        ]
    mistakes += [
        (
            weight(grammar.log_weight([rule]) + below),
            f"You used {rule}, but the rule is {rules[0]}.",
        )
        for rule in rivals
    ]
    mistakes += [
        (weight(own + below - term), f"You left out a child's {grammar.weights}, {shown(term)}.")
        for term in terms[1:]
    ]
    mistakes.append((weight(own), f"{shown(own)} is the rule alone. Its children count too."))
    numbers = listed(list(map(shown, terms)))
    if scored:
        mistakes.append((math.prod(terms), f"You multiplied {numbers}, but scores are added."))
    else:
        mistakes.append((sum(map(weight, terms)), f"You added {numbers}. Multiply them."))
    named, factors = listed(list(map(str, rules)), 3), list(map(weight_format.show, terms[1:]))
    return number(
        [*sources, f". What {grammar.weights} does that give {parent}?"],
        weight_format.weight(own + below),
        mistakes,
        [
            f"Use {named}: {weight_format.show(own)}.",
            f"{'Add' if scored else 'Multiply by'} {listed(factors)}.",
        ],
        f"{show_arithmetic(weight_format, terms, own + below)}.",
        marks,
        size_of_terms=sum(map(abs, terms)) if scored else None,
        essential=bool(rivals),
        fallback=f"You may have used another rule or entry. Check {named} and {listed(factors)}.",
    )
