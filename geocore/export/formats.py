"""The file formats of a report. Their libraries are slow to load, so each is imported when it is used."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module

from geocore.export.report import Progress
from geocore.project import Calculation, Project


@dataclass(frozen=True)
class Format:
    title: str
    _module: str

    def write(
        self,
        project: Project,
        calculations: Sequence[Calculation],
        full: bool = True,
        progress: Progress = lambda share: None,
    ) -> bytes:
        writer = getattr(import_module(f"geocore.export.{self._module}"), f"{self._module}_report")
        content: bytes = writer(project, calculations, full, progress)
        return content


# Not a message: these are the names of products.
FORMATS = {
    "pdf": Format("PDF", "pdf"),
    "docx": Format("Word", "word"),
    "xlsx": Format("Excel", "excel"),
}
