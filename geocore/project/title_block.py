"""What a project says about its reports: the title block, the logo and the decimal mark."""

import io
import warnings
from typing import Annotated, Literal

from geocore.core.errors import FileError
from geocore.core.fields import Choice, Text
from geocore.core.inputs import Inputs
from geocore.core.messages import msg

MAX_LOGO_MB, _MAX_LOGO_PIXELS, _STORED_SIZE = 5, 25_000_000, (900, 400)


class TitleBlock(Inputs):
    number: Annotated[str, Text(msg("Project number"), empty=msg("none"), longest=40)] = ""
    revision: Annotated[str, Text(msg("Revision"), empty=msg("none"), longest=40)] = ""
    client: Annotated[str, Text(msg("Client"), empty=msg("none"), help=msg("Opdrachtgever."))] = ""
    author: Annotated[str, Text(msg("Author"), empty=msg("to sign"), longest=60)] = ""
    checker: Annotated[str, Text(msg("Checked by"), empty=msg("to sign"), longest=60)] = ""
    date: Annotated[str, Text(msg("Date"), empty=msg("day of export"), longest=40)] = ""
    decimal_mark: Annotated[
        Literal[".", ","],
        Choice(
            msg("Decimals"),
            {".": msg("Point: {example}", example="1.5"), ",": msg("Comma: {example}", example="1,5")},
            help=msg("On screen and in reports. You may type both."),
        ),
    ] = "."


def as_logo(content: bytes) -> bytes:
    """Returns a PNG or JPEG picture as a small PNG, which every report format can hold."""
    from PIL import Image  # Slow to import.

    too_large = FileError(
        "too_large", msg("A logo takes at most {max_logo} MB and 25 million pixels.", max_logo=MAX_LOGO_MB)
    )
    if len(content) > MAX_LOGO_MB * 2**20:
        raise too_large
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(content), formats=["PNG", "JPEG"]) as image,
        ):
            if image.width * image.height > _MAX_LOGO_PIXELS:
                raise Image.DecompressionBombError
            picture = image.convert("RGBA")
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError):
        raise FileError("bad_logo", msg("The logo is not a PNG or JPEG picture, or is damaged.")) from None
    picture.thumbnail(_STORED_SIZE)
    picture.info.clear()
    stored = io.BytesIO()
    picture.save(stored, "PNG")
    return stored.getvalue()
