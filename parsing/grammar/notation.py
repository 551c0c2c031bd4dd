"""Read a grammar in NLTK's notation. docs/notation.md describes it."""

import re
from collections.abc import Iterator
from dataclasses import replace

from parsing import limits
from parsing.files import clean
from parsing.findings import InputError, quote
from parsing.grammar.rules import Grammar, Rule, Symbol, Weights, Word
from parsing.numerals import read_number

_ARROW = re.compile(r"-->|->|→")
_DIRECTIVE = re.compile(r"%\s*([A-Za-z]+)\b\s*(\S*)\s*(.*)")
# Treebanks tag the pound sign as `#`. Its rule is the one such line that is no comment.
_POUND_RULE = re.compile(r"""#\s+(?:->|→)\s*(['"])#\1\s*(?:\[[^]]*\])?""")
# Bounded, or a long line of alternatives without spaces would be scanned once for each.
_CHUNK = re.compile(r"\S{1,100}(?!\S)|\S")
_BARE = re.compile(r"[^\s|\[]+")
# NLTK has no escapes, so '\' is a word; 'o\'clock' is tried only where that reading does not fit.
_QUOTED = re.compile(r"""'[^']*'(?![^\s|\[#])|"[^"]*"(?![^\s|\[#])""")
_ESCAPED = re.compile(r"""'(?:\\.|[^'\\])*'(?!\w+')|"(?:\\.|[^"\\])*"(?!\w+")""")
_ESCAPE = re.compile(r"""\\([\\'"|\[#])""")
_EMPTY = frozenset({"ε", "ϵ"})


def read_grammar(text: str, *, start: str | None = None, weights: Weights | None = None) -> Grammar:
    """Read a grammar, or raise an InputError that gives the line and the cause.

    `start` and `weights` override the text's `%start` and `%weights` lines.
    """
    directives: dict[str, tuple[str, int]] = {}
    statements: list[tuple[int, str, str]] = []
    for number, line in _lines(clean(text)):
        if (directive := _DIRECTIVE.fullmatch(line)) and not _ARROW.search(line):
            directives[directive[1]] = _read_directive(directive, number), number
        else:
            statements.append((number, *_split_at_arrow(line, number)))
            limits.RULES.check(len(statements), "The grammar")
    if not statements:
        raise InputError("The grammar has no rules. Write one like this: S -> NP VP")

    categories = frozenset(lhs for _, lhs, _ in statements)
    rules: list[Rule] = []
    size = 0
    for number, lhs, rest in statements:
        for rhs, weight in _alternatives(rest, categories, number):
            rules.append(Rule(lhs, rhs, weight, number))
            size += len(rhs)
            limits.RULES.check(len(rules), "The grammar")
            limits.GRAMMAR_SIZE.check(size, "The grammar")

    symbol, where = (clean(start), None) if start else directives.get("start", (rules[0].lhs, None))
    if symbol not in categories:
        raise InputError(f"The start symbol {quote(symbol)} has no rule.", where)
    if weights is None:
        weights = "score" if directives.get("weights", [""])[0] == "score" else "probability"
    return _weighted(rules, symbol, weights)


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Each statement with the line that it starts on. A closing backslash continues a line."""
    can_continue = not re.search(r"^[ \t]*\\[ \t]+(?:->|→)", text, re.MULTILINE)
    parts: list[str] = []
    first = 0
    for number, raw in enumerate(text.split("\n"), 1):
        line = raw.strip()
        if not line or (line.startswith("#") and not _POUND_RULE.fullmatch(line)):
            continue
        first = first if parts else number
        if can_continue and line.endswith("\\"):
            parts.append(line[:-1])
        else:
            yield first, " ".join([*parts, line])
            parts = []
    if parts:
        yield first, " ".join(parts)


def _read_directive(match: re.Match[str], line: int) -> str:
    name, value, rest = match.groups()
    if name not in ("start", "weights"):
        raise InputError(f"%{name} is unknown. There are %start and %weights.", line)
    if not value or (rest and not rest.startswith("#")):
        raise InputError(f"%{name} takes exactly one value.", line)
    if name == "weights" and value not in ("probability", "score"):
        raise InputError(f"%weights is probability or score, not {quote(value)}.", line)
    return value


def _split_at_arrow(text: str, line: int) -> tuple[str, str]:
    arrow = _ARROW.search(text)
    if not arrow:
        raise InputError(f"{quote(text)} has no arrow. Write a rule like this: S -> NP VP", line)
    lhs = text[: arrow.start()].strip()
    if not lhs or lhs == "|":
        raise InputError("The rule has no category before its arrow.", line)
    if len(lhs.split()) > 1:
        raise InputError(f"One category goes before the arrow, not {quote(lhs)}.", line)
    if len(lhs) > 2 and _QUOTED.fullmatch(lhs):
        raise InputError(f"A category goes before the arrow, but {lhs} is a word.", line)
    return lhs, text[arrow.end() :]


def _alternatives(
    text: str, categories: frozenset[str], line: int
) -> Iterator[tuple[tuple[Symbol, ...], float | None]]:
    """The right-hand sides between the bars, each with its weight."""
    symbols: list[Symbol] = []
    weight = None
    at = 0
    while chunk := _CHUNK.search(text, at):
        at, token = chunk.start(), chunk[0]
        # Whatever has a rule of its own is a category, however odd its spelling.
        known = token in categories and not text[chunk.end() : chunk.end() + 1].strip()
        if not known and token[0] == "#":
            break
        if not known and token[0] == "|":
            yield tuple(symbols), weight
            symbols, weight, at = [], None, at + 1
        elif weight is not None:
            raise InputError(f"{quote(token)} follows the weight. Is a | missing?", line)
        elif known:
            symbols.append(token)
            at = chunk.end()
        elif token[0] == "[":
            if (close := text.find("]", at)) < 0:
                raise InputError(f"The weight {quote(text[at:])} has no closing ].", line)
            weight, at = read_number(text[at + 1 : close], line), close + 1
        else:
            found, at = _read_symbol(text, at, categories, line)
            symbols += found
    yield tuple(symbols), weight


def _read_symbol(
    text: str, at: int, categories: frozenset[str], line: int
) -> tuple[list[Symbol], int]:
    if text[at] in "'\"":
        match = _QUOTED.match(text, at) or _ESCAPED.match(text, at)
        if not match:
            advice = "A word with an apostrophe goes in double quotes."
            raise InputError(f"The quotes in {quote(text[at:])} do not pair up. {advice}", line)
        return [Word(word) for word in _ESCAPE.sub(r"\1", match[0][1:-1]).split()], match.end()
    match = _BARE.match(text, at)
    assert match, "the caller has dealt with bars and brackets"
    if _ARROW.search(match[0]):
        raise InputError("There are two arrows. Give each rule a line of its own.", line)
    return [] if match[0] in _EMPTY - categories else [match[0]], match.end()


def _weighted(rules: list[Rule], start: str, weights: Weights) -> Grammar:
    example = next((rule for rule in rules if rule.weight is not None), None)
    if example is None:
        return Grammar(tuple(rules), start)
    if weights == "none":
        return Grammar(tuple(replace(rule, weight=None) for rule in rules), start)
    for rule in rules:
        if rule.weight is None:
            raise InputError(
                f"{rule} has no weight, but {example} on line {example.line} has one. "
                "Give every rule a weight, or none.",
                rule.line,
            )
        if weights == "probability" and not 0 <= rule.weight <= 1:
            raise InputError(
                f"{rule} has the weight {rule.weight:g}, and a probability is between 0 and 1. "
                "If the weights are scores to be added, put the line “%weights score” first.",
                rule.line,
            )
    return Grammar(tuple(rules), start, weights)
