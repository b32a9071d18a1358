"""The topics share these things about piles: types, sections, ξ and the reductions of qc."""
