"""Whether a tree is projective. Only exercises and guided lessons show this topic."""
