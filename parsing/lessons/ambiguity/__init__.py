"""The parses of one sentence, side by side. The topic has a lesson, and no page."""
