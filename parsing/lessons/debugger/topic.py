"""The Debugger page: its menu entry, its fields and its explanation."""

from parsing.support import limits
from parsing.teaching import fields
from parsing.teaching.fields import Choice, Number, Text
from parsing.teaching.samples import GRAMMAR_FILES
from parsing.teaching.topic import Topic

TAB = Choice(
    "tab",
    {
        "failure": "Why no parse?",
        "expectation": "Why not this tree?",
        "forest": "Why so many?",
        "overgeneration": "Why does it parse?",
        "suite": "Suite",
        "compare": "Compare",
        "generate": "Generate",
        "understood": "As understood",
    },
)
# Any value but the first is the name of the page whose grammar is debugged.
FORMALISM = Choice(
    "formalism",
    {
        "plain": "Context-free",
        "features": "Features",
        "ccg": "CCG",
        "tag": "TAG",
        "lexicalised": "Lexicalised",
        "filtering": "Filtering",
    },
)
EXPECTED = Text("expected")
OTHER = Text("other")  # the grammar to compare with
FIRST = Number("first", most=limits.BEST.most)
SECOND = Number("second", default=2, most=limits.BEST.most)
ORDER = Choice("order", {"shortest": "Shortest first", "sampled": "Sampled"})
SENTENCES = Number("sentences", default=10, most=limits.GENERATED)

TOPIC = Topic(
    folder=__package__,
    title="Debugger",
    group="Grammars",
    order=310,
    about="Why a sentence fails, why it is ambiguous, and what to change.",
    takes=GRAMMAR_FILES,
    sample="broken",
    opens_on="missing-rule",
    fields=(
        fields.GRAMMAR,
        fields.SENTENCE,
        fields.WEIGHTS,
        fields.SUITE,
        FORMALISM,
        TAB,
        EXPECTED,
        OTHER,
        FIRST,
        SECOND,
        ORDER,
        SENTENCES,
        fields.SEED,
    ),
    idea=(
        "“No parse” does not tell you which rule to change. But a failed parse leaves a chart of "
        "all that was found, and going down from the start symbol gives all that was wanted. "
        "Where a wanted category lies over pieces that were found, one rule would join the two. "
        "Each such repair is checked by parsing again, and ranked by how much it looks like the "
        "grammar's other rules."
    ),
    recurrence=(
        "wanted[B, i, k]  if  wanted[A, i, j], A → B C and found[C, k, j]\n"
        "wanted[C, k, j]  if  wanted[A, i, j], A → B C and found[B, i, k]"
    ),
    cost="O(n³ · G) time, like CKY, and one more parse for each repair.",
    source="debugging/repair/sentence.py",
)
