"""A project: its ground and its calculations, as a file and in the server's store."""

from geocore.project.file_format import read_project, write_project
from geocore.project.model import Calculation, Project

__all__ = ["Calculation", "Project", "read_project", "write_project"]
