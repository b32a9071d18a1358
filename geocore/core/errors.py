"""The one error type for impossible input, and its form for files."""

from geocore.core.messages import arranged

FieldPath = tuple[str | int, ...]


class InputError(ValueError):
    """This is input that cannot be computed with. `field` leads to the input at fault, where there is one."""

    def __init__(self, message: str, *field: str | int) -> None:
        super().__init__(message)
        self.field: FieldPath = field

    def within(self, *parents: str | int) -> "InputError":
        return InputError(str(self), *parents, *self.field)


class FileError(InputError):
    """This is a file that is refused. `code` names the kind of cause, for programs."""

    def __init__(self, code: str, cause: str, file_name: str = "") -> None:
        super().__init__(arranged("{file}: {cause}", file=file_name, cause=cause) if file_name else cause)
        self.code = code
        self.cause = cause
        self.file_name = file_name

    def in_file(self, file_name: str) -> "FileError":
        return FileError(self.code, self.cause, file_name)
