"""Probabilistic grammars: counted from trees, or re-estimated from sentences."""
