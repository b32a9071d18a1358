"""Geotechnical design from CPTs. The public API is what docs/python.md lists."""

from geocore.core.errors import FileError, InputError

__version__ = "0.3.0"
__all__ = ["FileError", "InputError"]
