"""The lesson of the filtering parser."""
