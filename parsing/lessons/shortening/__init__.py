"""Shortening a sentence by deleting constituents. The topic has a lesson, and no page."""
