"""The TAG page: its menu entry, its fields and its explanation."""

from parsing.teaching import fields
from parsing.teaching.samples import formalism_files
from parsing.teaching.topic import ExerciseKind, Topic

TOPIC = Topic(
    folder=__package__,
    title="TAG",
    group="Beyond",
    order=540,
    about="Substitute and adjoin trees, and parse what no context-free grammar can.",
    takes=formalism_files(
        __package__, ".tag", order=80, recogniser="parsing.formalisms.recognition:is_tag"
    ),
    sample="adverbs",
    opens_on="adjunction",
    fields=(fields.GRAMMAR, fields.SENTENCE, fields.PARSE, fields.ITEMS, fields.TREES),
    modes=("watch", "predict"),
    idea=(
        "A context-free grammar can pair words that nest, but not any number of pairs that cross, "
        "as nouns and verbs do in Dutch. A tree-adjoining grammar can. Its pieces are small trees. "
        "Substitution fills a leaf with a tree. Adjunction splits a node and puts a tree in "
        "between, so it can add words on both sides of a phrase at once. An item therefore has "
        "four positions: two for its ends, and two for the gap under its foot."
    ),
    recurrence=(
        "substitute:  root of α over i…j                       ⟹  leaf X↓ over i…j\n"
        "adjoin:      root of β over i…j with the gap k…l,\n"
        "             and node X over k…l with the gap p…q     ⟹  node X over i…j with the gap p…q"
    ),
    cost="O(n⁶) time and O(n⁴) space for n words.",
    source="formalisms/tag/chart.py",
    task="Draw the derived tree and the derivation tree.",
    blanks=("derived", "derivation"),
    exercises=(ExerciseKind("tag", "TAG", order=330),),
)
