"""A Document in other notations. Nothing here knows any geotechnics."""
