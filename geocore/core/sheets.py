"""The original Excel sheets' inputs and printed values, as shipped in geocore/sheets."""

import json
from importlib.resources import files
from typing import Any


def original_sheet(topic: str, name: str) -> dict[str, Any]:
    sheet: dict[str, Any] = json.loads((files("geocore") / "sheets" / topic / f"{name}.json").read_bytes())
    return sheet
