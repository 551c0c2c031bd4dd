"""The pieces of Eisner's algorithm, without scores. Only guided lessons show this topic."""
