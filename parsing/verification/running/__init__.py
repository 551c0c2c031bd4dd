"""Call a student's function in a process of its own. The app must never import this."""
