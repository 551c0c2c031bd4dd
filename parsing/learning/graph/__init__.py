"""Arc-factored dependency parsers (McDonald, Crammer and Pereira 2005), and their trainers."""
