"""The questions that a student can be asked before a step, with the mistakes that they invite."""
