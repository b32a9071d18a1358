"""Reading zip files within limits."""

import io
import zipfile
import zlib
from contextlib import suppress
from pathlib import PurePosixPath

from geocore.core.errors import FileError
from geocore.core.messages import msg

MAX_MEMBERS = 2000
MAX_UNPACKED_MB = 500
_LONGEST_DIRECTORY = 2 * 2**20
_PASSWORD, _UTF8_NAME = 0x1, 0x800
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, OverflowError, ValueError)


def is_zip(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def unzip(content: bytes, most_bytes: int = MAX_UNPACKED_MB * 2**20) -> dict[str, bytes]:
    """Gives the files in a zip by their path, without what macOS and Windows add to a folder.

    A file of over `most_bytes` is unpacked only far enough to show that.
    """
    _check_directory(content)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = [member for member in archive.infolist() if _is_content(member)]
            if len(members) > MAX_MEMBERS:
                raise FileError("too_large", msg("The zip holds more than {most} files.", most=MAX_MEMBERS))
            size = sum(member.file_size for member in members)
            _check_size(size)
            files = {}
            for member in members:
                files[_path(member)] = data = _read(archive, member, most_bytes)
                # A workbook is a zip too, and is unpacked in its turn.
                size += sum(stated_sizes(data).values())
                _check_size(size)
            return files
    except FileError:
        raise
    except _DAMAGE as error:
        raise FileError("broken_zip", msg("The zip is damaged or cut short.")) from error


def stated_sizes(content: bytes) -> dict[str, int]:
    """Gives the unpacked size of each file without unpacking, and nothing for anything but a sound zip."""
    if is_zip(content) and not _has_long_directory(content):
        with suppress(*_DAMAGE), zipfile.ZipFile(io.BytesIO(content)) as archive:
            return {member.filename: member.file_size for member in archive.infolist()}
    return {}


def _has_long_directory(content: bytes) -> bool:
    """Merely listing a million files takes seconds, so the size of the list is read from the zip's last record."""
    end = content.rfind(b"PK\x05\x06")
    size = int.from_bytes(content[end + 12 : end + 16], "little")
    if (wide_end := content.rfind(b"PK\x06\x06", max(end - 100, 0), end)) >= 0:
        size = int.from_bytes(content[wide_end + 40 : wide_end + 48], "little")
    return end >= 0 and _LONGEST_DIRECTORY < size <= len(content)


def _check_directory(content: bytes) -> None:
    if _has_long_directory(content):
        raise FileError("too_large", msg("The zip holds more than {most} files.", most=MAX_MEMBERS))


def _check_size(size: int) -> None:
    if size > MAX_UNPACKED_MB * 2**20:
        raise FileError("too_large", msg("The zip unpacks to more than {most} MB.", most=MAX_UNPACKED_MB))


def _read(archive: zipfile.ZipFile, member: zipfile.ZipInfo, most_bytes: int) -> bytes:
    if member.flag_bits & _PASSWORD:
        raise FileError("broken_zip", msg("The zip has a password. Unpack it first."))
    # Only these two methods stop at the size that is asked for, whatever the data holds.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise FileError(
            "broken_zip", msg("The zip is packed by another method than the usual Deflate. Unpack it first.")
        )
    with archive.open(member) as file:
        return file.read(min(member.file_size, most_bytes) + 1)


def _path(member: zipfile.ZipInfo) -> str:
    path = member.filename.replace("\\", "/")
    if not member.flag_bits & _UTF8_NAME:
        # macOS writes UTF-8 without saying so.
        with suppress(UnicodeError):
            return path.encode("cp437").decode()
    return path


def _is_content(member: zipfile.ZipInfo) -> bool:
    path = PurePosixPath(_path(member))
    # Not a message: these are the files that macOS and Windows add.
    litter = "__MACOSX" in path.parts or path.name in (".DS_Store", "Thumbs.db", "desktop.ini")
    return bool(path.name) and not _path(member).endswith("/") and not litter
