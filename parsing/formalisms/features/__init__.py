"""Feature grammars: categories with features, which rules pass on by unification."""
