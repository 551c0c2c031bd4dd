"""A transition parser: arc-standard with SWAP, searched with a beam and trained globally."""

from parsing.learning.transition.parser import TransitionParser
from parsing.learning.transition.training import train_transition_parser

__all__ = ["TransitionParser", "train_transition_parser"]
