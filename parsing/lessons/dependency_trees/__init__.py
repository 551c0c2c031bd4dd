"""What a dependency tree is. The topic has no page, and only guided lessons show it."""
