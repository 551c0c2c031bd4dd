"""What is wrong with a grammar, why a sentence fails or is ambiguous, and what to change."""
