"""Tree-adjoining grammar: substitution, adjunction, and a chart parser in O(n⁶) time."""
