"""A Document on screen: its answer, plots, tables and formulas."""
