"""The `parsewalk` command."""
