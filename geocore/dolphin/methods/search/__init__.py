"""The lightest pile within bounds that passes, on every chosen CPT, each check that the pile has a part in.

For each diameter and tip level, the walls start thin and grow to what the moments ask, until they stop changing.
It is a search on a grid, not a proof that nothing lighter exists.
"""
