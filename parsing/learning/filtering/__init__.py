"""The factored model of phrases and dependencies, learnt from a pair of treebanks."""
