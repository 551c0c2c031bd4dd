"""The lesson on reading a treebank, and on turning its phrases into dependencies."""
