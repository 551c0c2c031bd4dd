"""The parts of the pages on treebanks, learning and evaluation."""
