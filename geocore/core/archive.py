"""Reading zip files within limits."""

import io
import zipfile
import zlib
from pathlib import PurePosixPath

from geocore.core.errors import FileError

MAX_MEMBERS = 2000
MAX_UNPACKED_MB = 500
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, ValueError)


def is_zip(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def unzip(content: bytes) -> dict[str, bytes]:
    """The files in a zip by their path, without what macOS and Windows add to a folder."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = [member for member in archive.infolist() if _is_content(member)]
            if len(members) > MAX_MEMBERS:
                raise FileError("too_large", f"The zip holds more than {MAX_MEMBERS} files.")
            if sum(member.file_size for member in members) > MAX_UNPACKED_MB * 2**20:
                raise FileError("too_large", f"The zip unpacks to more than {MAX_UNPACKED_MB} MB.")
            if any(member.flag_bits & 1 for member in members):
                raise FileError("broken_zip", "The zip has a password. Unpack it first.")
            return {member.filename.replace("\\", "/"): archive.read(member) for member in members}
    except FileError:
        raise
    except _DAMAGE as error:
        raise FileError("broken_zip", "The zip is damaged or cut short.") from error


def _is_content(member: zipfile.ZipInfo) -> bool:
    path = PurePosixPath(member.filename)
    litter = "__MACOSX" in path.parts or path.name in (".DS_Store", "Thumbs.db", "desktop.ini")
    return bool(member.filename) and not member.is_dir() and not litter
