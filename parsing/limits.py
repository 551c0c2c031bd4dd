"""How big an input may be. docs/limits.md gives each limit to users."""

from dataclasses import dataclass

from parsing.findings import InputError


@dataclass(frozen=True)
class Limit:
    most: int
    unit: str
    advice: str = ""

    def check(self, size: int, subject: str, line: int | None = None) -> None:
        if size > self.most:
            message = f"{subject} is past the limit of {self.most:,} {self.unit}. {self.advice}"
            raise InputError(message.strip(), line, kind="limit")


FILE = Limit(10_000_000, "bytes")
TREEBANK_FILE = Limit(50_000_000, "bytes")
RULES = Limit(100_000, "rules")
GRAMMAR_SIZE = Limit(1_000_000, "symbols on the right of its rules")
WORDS = Limit(500, "words")
PAGE_WORDS = Limit(40, "words for a page", f"The command line takes {WORDS.most}.")
PAGE_SUITE = Limit(500, "sentences for a page", "The command line takes any number.")
BEST = Limit(10_000, "trees")
CHART = Limit(50_000_000, "entries", "Try a shorter sentence.")
TREE = Limit(100_000, "nodes")
PICTURE = Limit(2_000, "nodes for a picture", "The command line can print it.")
EARLEY = Limit(3_000_000, "steps", "CKY takes longer sentences.")
FOREST = Limit(20_000, "rules over spans")
COUNT = Limit(4_000, "digits")
CYCLE = Limit(500, "symbols that can all be rewritten as one another")

# Past these the work is cut short, and says so, instead of being refused.
TRACE_STEPS = 15_000
TRACE_ENTRIES = 12_000
PAGE_MOVES = 3_000
SEARCH_MOVES = 200_000
PAGE_TREES = 100
PAGE_RULES = 300
FOREST_PICTURE = 150
REPAIR_WORDS = 40
AMBIGUITY_WORDS = 12
AMBIGUITY_SENTENCES = 2_000
GENERATED = 200
