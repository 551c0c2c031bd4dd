"""A tagger that fills in whatever tags and morphology a sentence lacks."""

from parsing.learning.tagger.model import Tagger
from parsing.learning.tagger.training import train_tagger

__all__ = ["Tagger", "train_tagger"]
