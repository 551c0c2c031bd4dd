"""Check a decoder of dependency trees: Chu-Liu-Edmonds or Eisner's algorithm."""
