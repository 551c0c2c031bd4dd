"""Check a student's own parser against ours. docs/verify.md is the manual."""
