"""What a parse tree is. The topic has no page, and opens the course."""
