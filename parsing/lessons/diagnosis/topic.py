"""The description of the topic that takes the debugger's findings one step at a time."""

from parsing.teaching import fields
from parsing.teaching.fields import Text
from parsing.teaching.topic import ExerciseKind, Topic

CANDIDATES = Text("candidates")  # rules to choose the repair from, in place of the debugger's own

TOPIC = Topic(
    folder=__package__,
    title="Debugging a grammar",
    fields=(fields.GRAMMAR, fields.SENTENCE, fields.WEIGHTS, fields.SUITE, CANDIDATES),
    modes=("watch", "predict"),
    idea=(
        "A parser that says only “no parse” leaves you to search the whole grammar. So find the "
        "first word that cannot follow, see which phrases were built, and look for rules that no "
        "tree can use. Then mend the rule that would join the pieces, and check that no wrong "
        "sentence gets in."
    ),
    recurrence="a rule is useful  if  the start symbol leads to it, and its children lead to words",
    cost="O(n³ · G) time, like CKY, and one more parse for each repair.",
    source="debugging/diagnosis.py",
    task="The sentence should parse. Find the grammar's fault, and mend it.",
    exercises=(ExerciseKind("debugging", "Find the fault", order=75),),
)
