"""The guided course: lessons that are read from text files, and the glossary of their terms."""
