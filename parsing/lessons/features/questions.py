"""Feature grammars: whether two structures unify, what that binds, and what the rule builds."""

from collections.abc import Iterator, Mapping

from parsing.formalisms.features.clashes import show_clash, show_path
from parsing.formalisms.features.grammar import FeatureGrammar
from parsing.formalisms.features.printing import show, show_atom, show_feature, variable_names
from parsing.formalisms.features.structures import NAME, SLASH, TERM, Atom, Structure
from parsing.formalisms.meanings.terms import Term
from parsing.lessons.features.unification import FOUND, WANTED, Unification
from parsing.support.findings import listed, shorten
from parsing.trace.questions import pick
from parsing.trace.trace import Option, Question, Role

_MOST_FEATURES = 3
_LONGEST_ANSWER = 40


def leaves(structure: Structure, root: int) -> dict[tuple[str, ...], int]:
    """Return the atoms, terms and variables under a node by their paths, but for its name."""
    found, seen = {}, set()
    pending: list[tuple[tuple[str, ...], int]] = [((), root)]
    for path, number in pending:
        node = structure.nodes[number]
        if node is None or isinstance(node, Atom) or TERM in structure.arcs(number):
            found[path] = number
        elif number not in seen:
            seen.add(number)
            pending += (((*path, f), own) for f, own in structure.arcs(number).items())
    return {path: number for path, number in found.items() if path != (NAME,)}


def _feature_name(path: tuple[str, ...]) -> str:
    return "the gap" if SLASH in path else shorten(path[-1], 20)


def _compatible_features(unification: Unification) -> Iterator[tuple[str, str]]:
    """Yield each feature that does not clash, with the reason why not."""
    pair = unification.pair
    wanted, found = (leaves(pair, pair.arcs()[side]) for side in (WANTED, FOUND))
    clashing = {_feature_name(clash.path) for clash in unification.attempt.clashes}
    for path in wanted | found:
        if (feature := _feature_name(path)) in clashing:
            continue
        above = (own.get(path[:n]) for own in (wanted, found) for n in range(len(path) + 1))
        variable = next((n for n in above if n is not None and pair.nodes[n] is None), None)
        owners = [side for side, own in ((WANTED, wanted), (FOUND, found)) if path in own]
        node = pair.nodes[(wanted | found)[path]]
        # A value at this path, above it or below it is what a variable would take.
        on_both_sides = all(
            any(other[: len(path)] == path[: len(other)] for other in own)
            for own in (wanted, found)
        )
        if variable is not None and on_both_sides:
            name = variable_names(pair)[variable]
            why = f"{name} is a variable, and not a second value: it takes what the other side has."
            yield feature, f"{feature} does not clash. {why}"
        elif len(owners) > 1:
            value = shorten(show_atom(node), 24) if isinstance(node, Atom) else "the same term"
            yield feature, f"For {feature} both have {value}. Only two different values clash."
        else:
            why = "A feature that is left out fits any value."
            yield feature, f"Only {unification.text(owners[0])} has {feature}. {why}"


def _overlooked_clash(grammar: FeatureGrammar, unification: Unification) -> str:
    """Say why a student may think that two structures unify, although they clash."""
    clash = unification.attempt.clashes[0]
    cause = f"You may have passed over {show_path(clash.path)}"
    for path, number in leaves(unification.symbol, 0).items():
        variable = unification.symbol.sources[number].variable
        if clash.path[: len(path)] == path and variable in unification.before:
            value = shorten(unification.before[variable], 45)
            cause = f"You may have forgotten that {variable} is already bound to {value}"
    return f"{cause}: {show_clash(grammar, unification.attempt)}."


def ask_if_unifies(
    grammar: FeatureGrammar, unification: Unification, marks: Mapping[str, Role]
) -> Question:
    """Ask whether the two structures unify, and if not, which feature clashes."""
    attempt, compatible = unification.attempt, list(dict(_compatible_features(unification)).items())
    clashing_features = {
        _feature_name(c.path): show_clash(grammar, attempt, c) for c in reversed(attempt.clashes)
    }
    refusals = [Option(f"No: {feature}", True) for feature in clashing_features][:_MOST_FEATURES]
    refusals += [
        Option(f"No: {feature}", False, why) for feature, why in compatible[:_MOST_FEATURES]
    ]
    if attempt.clashes:
        hint = f"Look at {show_path(attempt.clashes[0].path)}."
        answer = f"They clash: {show_clash(grammar, attempt)}."
        yes = Option("Yes", False, _overlooked_clash(grammar, unification))
    else:
        hint = compatible[0][1] if compatible else "No feature is on both sides."
        answer = "They unify: no feature gets two values."
        yes = Option("Yes", True)
    return pick(
        [
            "Do ",
            ("left", unification.text(WANTED)),
            " and ",
            ("right", unification.text(FOUND)),
            " unify? If not, what clashes?",
        ],
        [yes, *sorted(refusals)],
        ["Compare them feature by feature. Only two different values clash.", hint],
        answer,
        marks,
        essential=bool(clashing_features),
        shuffle=False,
    )


def ask_result(unification: Unification, marks: Mapping[str, Role]) -> Iterator[Question]:
    """Ask for the unification, if each side adds a value to it and it fits on a button."""
    pair, result = unification.pair, unification.result
    if result is None:
        return
    options = [Option(show(result), True)]
    for side, other in ((WANTED, FOUND), (FOUND, WANTED)):
        own = leaves(pair, pair.arcs()[side])
        added = [
            show_feature(path[-1], atom)
            for path, number in leaves(pair, pair.arcs()[other]).items()
            if isinstance(atom := pair.nodes[number], Atom)
            and SLASH not in path
            and not any(path[:n] in own for n in range(len(path) + 1))
        ]
        if not added:
            return
        why = f"That is one side alone. The result also has the other's {listed(added, 3)}."
        options.append(Option(unification.text(side), False, why))
    if max(len(option.label) for option in options) <= _LONGEST_ANSWER:
        yield pick(
            [
                "What is the unification of ",
                ("left", unification.text(WANTED)),
                " and ",
                ("right", unification.text(FOUND)),
                "?",
            ],
            options,
            ["Nothing is lost: the result has every feature that either side has."],
            f"It is {show(result)}.",
            marks,
            essential=True,
        )


def ask_binding(
    grammar: FeatureGrammar, unification: Unification, marks: Mapping[str, Role]
) -> Iterator[Question]:
    """Ask for the value of the first variable that is bound to an atom, if there is one."""
    pair, bindings = unification.pair, unification.attempt.bindings
    places = leaves(pair, pair.arcs()[WANTED])
    for path, number in places.items():
        variable = pair.sources[number].variable
        if pair.nodes[number] is not None or variable not in unification.new_bindings:
            continue
        atom = bindings.nodes[bindings.arcs()[variable]]
        if not isinstance(atom, Atom) or isinstance(atom.value, Term):  # too long for a button
            continue
        value, where = shorten(unification.new_bindings[variable], 24), show_path(path)
        options = [
            Option(value, True),
            Option(
                "nothing yet",
                False,
                f"{variable} does not wait for the rule's end. It stands at {where}, and there "
                f"{unification.text(FOUND)} has a value.",
            ),
        ]
        for other, own in leaves(pair, pair.arcs()[FOUND]).items():
            if isinstance(node := pair.nodes[own], Atom) and node != atom:
                why = f"That is the value of {show_path(other)}, but {variable} stands at {where}."
                options.append(Option(shorten(show_atom(node), 24), False, why))
        why = f"That is another word's {where}. Read it from {unification.text(FOUND)} alone."
        options += (Option(v, False, why) for v in _values(grammar, path[-1]) if path[-1] != NAME)
        yield pick(
            ["They unify. What is ", ("built", variable), " bound to?"],
            options[:6],
            [f"Find {variable} in what the rule wants.", f"Read {where} in what was found."],
            f"{variable} = {value}, from here on in this use of the rule.",
            marks,
        )
        return


def _values(grammar: FeatureGrammar, feature: str) -> Iterator[str]:
    """Yield the values that the grammar's first rules give this feature, as wrong answers."""
    for rule in grammar.rules[:200]:
        for node, source in zip(rule.lhs.nodes, rule.lhs.sources, strict=True):
            if isinstance(node, Atom) and source.feature == feature:
                yield shorten(show_atom(node), 24)


def ask_what_is_built(
    unification: Unification, built: Structure, marks: Mapping[str, Role]
) -> Iterator[Question]:
    """Ask what a finished rule builds, if the answers are short enough to be buttons."""
    lhs, label = unification.rule.lhs, show(built)
    known = listed([f"{name} = {value}" for name, value in unification.after.items()], 3)
    mistakes = {}
    if unification.result and unification.result.name != built.name:
        child = show(unification.result)
        mistakes[built.name + child.removeprefix(unification.result.name)] = (
            f"Those are the features of the last child, {unification.result.name}. The phrase has "
            f"just those of the rule's left side, {show(lhs)}."
        )
    mistakes[built.name] = f"That drops the features of the left side, {show(lhs)}."
    mistakes[show(lhs)] = f"That is the left side as written. The bindings hold there too: {known}."
    if known and max(map(len, [label, *mistakes])) <= _LONGEST_ANSWER:
        yield pick(
            [
                "That finishes ",
                ("left", shorten(str(unification.rule), 90)),
                ". What does it build?",
            ],
            [Option(label, True), *(Option(text, False, why) for text, why in mistakes.items())],
            [f"Start from the left side, {show(lhs)}.", f"The bindings are {known}."],
            f"It builds {label}.",
            marks,
            essential=True,
        )
