"""Check a chart parser: CKY or the inside algorithm."""
