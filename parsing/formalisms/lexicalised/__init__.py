"""Lexicalised grammars, in which each phrase carries a head word."""
