"""The plots show either the chosen pile or the whole site."""
