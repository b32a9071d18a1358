"""What the topics share about piles: types, sections, ξ and the reductions of qc."""
