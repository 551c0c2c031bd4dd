"""The TAG lesson: one derivation, and then the chart that finds them all."""
