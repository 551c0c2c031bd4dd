"""The parts of the debugger page: the editor with its findings, and a file for each tab."""
