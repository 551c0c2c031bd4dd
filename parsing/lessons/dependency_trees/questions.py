"""Which word is a word's head, and which words make a head's phrase?"""

from parsing.dependency.projectivity import descendants
from parsing.support.findings import counted, listed, quote
from parsing.trace.questions import pick
from parsing.trace.trace import Option, Question
from parsing.trees.dependency import ROOT, DependencyTree, word_names


def which_head(tree: DependencyTree, word: int) -> Question:
    names, head = word_names(tree.words), tree.heads[word - 1]
    others = sorted(set(range(len(names))) - {word, head}, key=lambda other: abs(other - word))
    options = [Option(names[other], False, _why_not_head(tree, word, other)) for other in others]
    return pick(
        ["Which is the head of ", ("right", quote(names[word])), "?"],
        [Option(names[head], True), *options],
        [
            f"Which word does {quote(names[word])} complete or describe? If none, take ROOT.",
            f"Its head lies to its {'left' if head < word else 'right'}.",
        ],
        f"It is {quote(names[head]) if head else ROOT}.",
        {f"arcs/w{word}": "right"},
    )


def _why_not_head(tree: DependencyTree, word: int, other: int) -> str:
    names = word_names(tree.words)
    asked, given = quote(names[word]), quote(names[other])
    if other == 0:
        return f"ROOT is the head of the main word alone, and {asked} depends on another word."
    if other in descendants(tree.heads, word):
        return f"That is the wrong way round: {given} hangs from {asked}."
    if word in descendants(tree.heads, other):
        return f"That is too high. {asked} does hang from {given}, but by way of another word."
    if tree.heads[other - 1] == tree.heads[word - 1]:
        return f"{given} and {asked} have the same head, and neither depends on the other."
    if abs(other - word) == 1:
        return f"{given} only stands next to {asked}. It belongs to another phrase."
    return f"{asked} neither completes nor describes {given}."


def which_phrase(tree: DependencyTree, head: int) -> Question:
    names, name = word_names(tree.words), quote(word_names(tree.words)[head])
    phrase = {head, *descendants(tree.heads, head)}

    def written(words: set[int]) -> str:
        return " ".join(names[word] for word in sorted(words))

    options = [Option(written(phrase), True)]
    direct = {head} | {word for word in phrase if tree.heads[word - 1] == head}
    for words in (direct, {head}):
        if missing := [quote(names[word]) for word in sorted(phrase - words)]:
            why = f"That stops too soon: the arcs from {name} also lead to {listed(missing, 4)}."
            options.append(Option(written(words), False, why))
    for other in sorted({tree.heads[head - 1], min(phrase) - 1, max(phrase) + 1} - phrase):
        if 0 < other < len(names):
            if other == tree.heads[head - 1]:
                why = f"You went against an arrow: {quote(names[other])} is the head of {name}."
            else:
                why = f"{quote(names[other])} stands next to it, but does not hang from {name}."
            options.append(Option(written(phrase | {other}), False, why))
    return pick(
        ["Which words make the phrase of ", ("left", name), "?"],
        options,
        [
            f"Start at {name}, and follow the arrows as far as they go.",
            f"It has {counted(len(phrase), 'word')}.",
        ],
        f"They are “{written(phrase)}”.",
        {f"arcs/w{head}": "left"},
    )
