"""The debugging of one sentence, step by step. The topic has exercises, and no page."""
