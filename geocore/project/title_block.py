"""What a project says about its reports: the title block, the logo and the decimal mark."""

import io
import warnings
from typing import Annotated, Literal

from geocore.core.errors import FileError
from geocore.core.fields import Choice, Text
from geocore.core.inputs import Inputs

MAX_LOGO_MB, _MAX_LOGO_PIXELS, _STORED_SIZE = 5, 25_000_000, (900, 400)


class TitleBlock(Inputs):
    number: Annotated[str, Text("Project number", empty="none", longest=40)] = ""
    revision: Annotated[str, Text("Revision", empty="none", longest=40)] = ""
    client: Annotated[str, Text("Client", empty="none", help="Opdrachtgever.")] = ""
    author: Annotated[str, Text("Author", empty="to sign", longest=60)] = ""
    checker: Annotated[str, Text("Checked by", empty="to sign", longest=60)] = ""
    date: Annotated[str, Text("Date", empty="day of export", longest=40)] = ""
    decimal_mark: Annotated[
        Literal[".", ","],
        Choice("Decimals", {".": "Point: 1.5", ",": "Comma: 1,5"}, help="On screen and in reports. You may type both."),
    ] = "."


def as_logo(content: bytes) -> bytes:
    """A PNG or JPEG picture as a small PNG, which every report format can hold."""
    from PIL import Image  # Slow to import.

    too_large = FileError("too_large", f"A logo takes at most {MAX_LOGO_MB} MB and 25 million pixels.")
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
        raise FileError("bad_logo", "The logo is not a PNG or JPEG picture, or is damaged.") from None
    picture.thumbnail(_STORED_SIZE)
    picture.info.clear()
    stored = io.BytesIO()
    picture.save(stored, "PNG")
    return stored.getvalue()
