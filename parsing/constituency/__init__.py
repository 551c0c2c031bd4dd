"""Parsers that build phrase trees from a context-free grammar."""
