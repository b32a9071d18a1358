"""Public CPTs and other programs' results. They stay outside the project, in the folder GEOCORE_SHARED names."""

import json
import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
SHARED = Path(os.environ.get("GEOCORE_SHARED", ROOT.parent / "shared")).resolve()
REASON = f"needs the shared folder ({SHARED}); set GEOCORE_SHARED to where it is"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason=REASON)


def load(path):
    return json.loads(Path(path).read_text(encoding="utf-8"))


def shared_files(pattern):
    """Parameters for a test: every matching file, or one skip that says why there are none."""
    if not SHARED.is_dir():
        return [pytest.param(None, marks=pytest.mark.skip(reason=REASON))]
    paths = sorted(SHARED.glob(pattern))
    assert paths, f"nothing in {SHARED} matches {pattern}"
    return [pytest.param(path, id=f"{path.parent.name}/{path.name}") for path in paths]


def real_files(pattern):
    return [(path.name, path.read_bytes()) for path in sorted((SHARED / "cpt/real").glob(pattern))]
