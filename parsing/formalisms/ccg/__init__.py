"""Combinatory categorial grammar: lexicons, rules, meanings and the normal form."""
