"""Inputs as fields and tables, tied to what is stored."""
