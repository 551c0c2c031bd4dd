"""Context-free grammars: their rules, their notation and their transforms."""
