"""Models that are learnt from treebanks, and how well they do."""
