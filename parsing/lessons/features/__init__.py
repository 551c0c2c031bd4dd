"""The lesson on feature grammars: a chart, and each unification that fills it."""
