"""How big an input may be. docs/limits.md gives each limit to users."""

from dataclasses import dataclass

from parsing.support.findings import InputError
from parsing.support.pacing import in_job, pace


@dataclass(frozen=True)
class Limit:
    most: int
    unit: str
    advice: str = ""
    on_page: int | None = None  # a lower limit, where the memory is shared with other visitors

    @property
    def here(self) -> int:
        """The limit that holds for the caller: a page's, or that of the command line."""
        return self.on_page if self.on_page and in_job() else self.most

    def check(self, size: int, subject: str, line: int | None = None) -> None:
        pace()  # whatever needs a limit is a long loop
        if size > self.here:
            message = f"{subject} is past the limit of {self.here:,} {self.unit}. {self.advice}"
            raise InputError(message.strip(), line, kind="limit")


FILE = Limit(10_000_000, "bytes")
TREEBANK_FILE = Limit(50_000_000, "bytes")
SCORES_IN_PYTHON = Limit(FILE.most, "bytes", on_page=500_000)
MODEL_FILE = Limit(2_000_000_000, "bytes")
PROGRAM_STRINGS = Limit(100_000_000, "characters")
RULES = Limit(100_000, "rules")
GRAMMAR_SIZE = Limit(1_000_000, "symbols on the right of its rules")
PATTERN_DEPTH = Limit(50, "brackets inside one another")
PATTERN_STEPS = Limit(3_000_000, "steps to turn patterns into rules", "Split this rule up.")
CHARACTER_RANGE = Limit(256, "characters", "Name a token in its place, such as LETTER.")
WORDS = Limit(500, "words")
TRAINING_WORDS = Limit(2_000, "words for training", "Is an empty line missing in it?")
PAGE_WORDS = Limit(40, "words for a page", f"The command line takes {WORDS.most}.")
LATTICE = Limit(WORDS.most, "steps between states, or characters to segment", on_page=40)
FILTERING_WORDS = Limit(62, "words for a filtering grammar")
FILTERING_ARCS = Limit(3_000_000, "items", on_page=500_000)
FILTERING_FORESTS = Limit(5_000, "ways to give them heads", "Ask for the best parse alone.")
PAGE_SUITE = Limit(500, "sentences for a page", "The command line takes any number.")
PAGE_SUITE_SECONDS = 5  # after which a page runs the rest of a suite only on request
BEST = Limit(10_000, "trees")
CHART = Limit(50_000_000, "entries", "Try a shorter sentence.", on_page=8_000_000)
START_WEIGHTS = Limit(1_000, "starting weights")
TREE = Limit(100_000, "nodes")
PICTURE = Limit(2_000, "nodes for a picture", "The command line can print it.")
EARLEY = Limit(3_000_000, "steps", "CKY takes longer sentences.", on_page=600_000)
INFERENCES = Limit(1_000_000, "inferences", "Try a shorter sentence.", on_page=150_000)
FEATURE_DEPTH = Limit(100, "levels of nesting")
FEATURE_VALUES = Limit(2_000, "values")
FEATURE_CATEGORIES = Limit(5_000, "categories over the same words")
TERM_NESTING = Limit(100, "levels of nesting")
TERM_DEPTH = Limit(320, "levels")
TERM_SIZE = Limit(10_000, "symbols")
REDUCTIONS = Limit(1_000, "reductions", "Is a function applied to itself?")
CCG_LINE = Limit(2_000, "characters")
CCG_NESTING = Limit(50, "brackets inside one another")
CCG_CATEGORY = Limit(100, "basic categories in one category")
CCG_PAIRS = Limit(5_000_000, "pairs of categories", "Try a shorter sentence.", on_page=1_500_000)
CCG_CHECK = Limit(60_000, "pairs of categories")
CCG_LANGUAGE = Limit(300_000, "pairs of categories")
FEATURE_CHECK = Limit(500_000, "steps")
FEATURE_LANGUAGE = Limit(10_000_000, "steps", on_page=2_000_000)
CANDIDATES = Limit(2_000, "strings that do not parse")
TAG_DEPTH = Limit(100, "levels of brackets")
FOREST = Limit(20_000, "rules over spans")
COUNT = Limit(4_000, "digits")
CYCLE = Limit(500, "symbols that can all be rewritten as one another")
SLIDES = Limit(500, "slides", "Export a shorter range of steps.", on_page=100)
LINK = Limit(8_000, "characters", "Save the view to a file instead.")
LINK_INFLATED = Limit(200_000, "bytes when unpacked", "Save the view to a file instead.")
SAVED_FILE = Limit(60_000_000, "bytes")
LESSON_FILE = Limit(1_000_000, "bytes")
LESSON_SCREENS = Limit(100, "screens")
LIBRARY_FILE = Limit(200_000_000, "bytes")
PROGRESS_FILE = Limit(5_000_000, "bytes")
EXERCISE_LIST = Limit(100, "exercises")
POSITIONS = Limit(5_000, "positions to drive through", "Try a shorter sentence.")
FORM_WORDS = Limit(12, "words to fill in", "Try a shorter sentence, or another mode.")
FORM_ENTRIES = Limit(300, "entries to fill in", "Try a shorter sentence, or another mode.")
FORM_RULES = Limit(200, "rules to work with", "Try a smaller grammar, or another mode.")
PAGE_SECONDS = 30
TRAINING_SECONDS = 600
# For a student's function that `verify` runs.
CALL_SECONDS = 3
LOADING_SECONDS = 10
COMPILING_SECONDS = 60
CALL_MEMORY = 1_000_000_000
CALL_OUTPUT = 50_000_000
CACHE = Limit(3_000_000_000, "bytes", on_page=300_000_000)

# Past these the work is cut short, and says so, instead of being refused.
TRACE_STEPS = 15_000
TRACE_ENTRIES = 12_000
FILTERING_STEPS = 1_000
AGENDA_TURNS = 500
MEANING_WORDS = 100  # terms are written by recursion
MEANINGS = 30_000
STORED_QUANTIFIERS = 5
PAGE_MOVES = 3_000
SEARCH_MOVES = 200_000
PAGE_TREES = 100
PAGE_RULES = 300
FOREST_PICTURE = 150
REPAIR_WORDS = 40
REPAIR_RULES = 3
MENDING_SECONDS = 7
MENDING_WORDS = 100
REMOVAL_TRIES = 300
SPLIT_RULES = 2_000
SPLIT_WORK = 50_000
AMBIGUITY_WORDS = 12
AMBIGUITY_SENTENCES = 2_000
COMPARED_WORDS = 100  # stacks are joined by recursion
COMPARISON_STEPS = 500_000
GENERATED = 200
TAG_STRINGS = 1_000_000
QUESTIONS = 600
SWAP_SEARCH = 3_000
FREE_SWAP_WORDS = 6  # with seven, even a chain has too many positions
