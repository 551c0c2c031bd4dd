"""Check an oracle of the arc-standard or the arc-eager system."""
