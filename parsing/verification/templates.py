"""A file to start from, which states the task and its conventions."""

import keyword
import shlex
from pathlib import Path

from parsing.support.findings import InputError, quote

_FILE = '''\
"""{title}

Check it with: {command}
"""
{imports}

def {name}({parameters}):
    """{task}
    """
    # Replace this with your own code.
    {body}


if __name__ == "__main__":
    {example}
    print({name}({parameters}))  # should be {answer}
'''

_DECODER = """Return the heads of the best {trees}.

    scores is a NumPy array of floats with n + 1 rows and n + 1 columns. ROOT is 0, and the
    words are 1 to n. scores[h][d] is the score of the arc from the head h to the dependent d.
    Every score is finite, and may be zero or negative. The diagonal and column 0 hold 0, but
    are not arcs: no word is its own head, and ROOT has no head.

    Return a list of n numbers: the head of word 1, the head of word 2, and so on.
    {roots}
    A tree's score is the sum of its arcs' scores. If several trees are best, any one will do."""

_CHART = """Return {quantity}, or 0 if there is none.

    rules is a list of (left, right, probability) in Chomsky normal form. right is a tuple of
    two categories, as in ("S", ("A", "B"), 0.5), or of one word, as in ("A", ("fish",), 0.5).
    Categories are in capitals, and words in lower case. The start symbol is "S". The rules come
    in any order, and each comes once. A category's probabilities need not sum to 1.

    words is a list of one or more strings. A word may have no rule, or several.

    A tree's probability is the product of its rules' probabilities. Return a plain
    probability, and not its logarithm."""

_ORACLE = """Return a list of moves that build a projective tree.

    ROOT is 0, and the words are 1 to n. heads is a list of n numbers, in which heads[i - 1] is
    the head of word i. {roots}

    At the start, the stack holds ROOT and the buffer holds the words. The moves are strings:

    "SHIFT"      moves the front of the buffer onto the stack.
{moves}

    ROOT never gets a head. Any legal list that adds every arc, also from ROOT, is right.
    {end}"""

_STANDARD_MOVES = """\
    "LEFT-ARC"   makes the top of the stack the head of the word under it, and removes that word.
    "RIGHT-ARC"  makes the word under the top the head of the top, and removes the top."""

_EAGER_MOVES = """\
    "LEFT-ARC"   makes the front of the buffer the head of the top of the stack, which must have
                 no head yet, and removes the top.
    "RIGHT-ARC"  makes the top of the stack the head of the front of the buffer, and moves that
                 word onto the stack.
    "REDUCE"     removes the top of the stack, which must have a head."""

_RULES = """rules = [
        ("S", ("S", "S"), 0.5),
        ("S", ("fish",), 0.5),
    ]
    words = ["fish", "fish", "fish"]"""


def write_template(algorithm: str, file: str, name: str, *, multi_root: bool) -> str:
    """Write a new file, and return the command that checks it. An existing file is left alone."""
    if not name.isidentifier() or keyword.iskeyword(name):
        raise InputError(f"{quote(name)} cannot be the name of a Python function.")
    if not file.endswith(".py"):
        raise InputError(f"The name of the file must end in .py, and {quote(file)} does not.")
    target = shlex.quote(f"{Path(file).as_posix()}:{name}").replace("'", '"')
    command = f"parsewalk verify {algorithm} {target}{' --multi-root' if multi_root else ''}"
    text = _FILE.format(name=name, command=command, **_parts(algorithm, multi_root))
    try:
        with Path(file).open("x", encoding="utf-8") as stream:
            stream.write(text)
    except FileExistsError:
        raise InputError(
            f"{file} exists already, and was left as it is. Choose a new name."
        ) from None
    except OSError as error:
        raise InputError(f"{file} cannot be written: {error.strerror or error}.") from None
    return command


def _parts(algorithm: str, multi_root: bool) -> dict[str, str]:
    roots = f"ROOT is the head of {'one or more words' if multi_root else 'exactly one word'}."
    if algorithm in ("mst", "eisner"):
        spanning = algorithm == "mst"
        trees = "tree, whose arcs may cross" if spanning else "tree in which no arcs cross"
        return {
            "title": "The Chu-Liu-Edmonds algorithm." if spanning else "Eisner's algorithm.",
            "imports": "\nimport numpy as np\n",
            "parameters": "scores",
            "task": _DECODER.format(trees=trees, roots=roots),
            "body": "n = len(scores) - 1\n    return list(range(n))",
            "example": "scores = np.array([[0, 1, 5], [0, 0, 2], [0, 4, 0]], dtype=float)",
            "answer": "[2, 0]",
        }
    if algorithm in ("cky", "inside"):
        best = algorithm == "cky"
        quantity = (
            "the probability of the best tree" if best else "the summed probability of all trees"
        )
        return {
            "title": "Probabilistic CKY." if best else "The inside algorithm.",
            "imports": "",
            "parameters": "rules, words",
            "task": _CHART.format(quantity=quantity),
            "body": "return 0.0",
            "example": _RULES,
            "answer": "0.03125" if best else "0.0625",
        }
    if algorithm == "arc-standard":
        moves, answer = _STANDARD_MOVES, "['SHIFT', 'SHIFT', 'LEFT-ARC', 'RIGHT-ARC']"
        end = "The buffer is then empty, and only ROOT is left on the stack."
    else:
        moves, answer = _EAGER_MOVES, "['SHIFT', 'LEFT-ARC', 'RIGHT-ARC']"
        end = "The buffer is then empty. Words may stay on the stack, or be reduced."
    return {
        "title": f"An oracle for the {algorithm} transition system.",
        "imports": "",
        "parameters": "heads",
        "task": _ORACLE.format(roots=roots, moves=moves, end=end),
        "body": 'return ["SHIFT"] * len(heads)',
        "example": "heads = [2, 0]",
        "answer": answer,
    }
