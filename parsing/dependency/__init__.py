"""Parsers that build dependency trees."""
