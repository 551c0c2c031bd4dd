"""Files made from a trace: pictures, LaTeX, the offline page and the worksheet."""
