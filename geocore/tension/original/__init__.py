"""The conventions and the examples of the original sheets."""
