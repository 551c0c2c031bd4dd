"""The lesson on lexicalised grammars."""
