"""What the benchmarks share: cold timing, synthetic sites, and peers in a throw-away environment."""

import gc
import json
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from geocore.core.caching import forget
from geocore.ground import Ground, GroundInputs
from geocore.ground.editing import with_files
from geocore.ground.samples import synthetic_gef


def site(count: int, step_m: float = 0.02) -> Ground:
    files = [
        (f"{n}.gef", synthetic_gef(f"S{n}", variation=n, position=(n % 10 * 20, n // 10 * 20), step_m=step_m))
        for n in range(count)
    ]
    return with_files(Ground(GroundInputs(water_level_m=-0.4)), files)[0]


def _forget_results() -> None:
    """Empties every cache above the ground model: the CPTs stay read, as they do for the peer."""
    forget(lambda function: not function.__module__.startswith("geocore.ground"))


def best_seconds(work: Callable[[], object], repeats: int = 9) -> float:
    times = []
    for _ in range(repeats):
        _forget_results()
        gc.collect()
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def run_peer(script: str, requirements: list[str], work: dict[str, Any]) -> dict[str, Any]:
    """The script in peers/ reads the work as JSON, and prints its figures as the last line."""
    with tempfile.TemporaryDirectory() as folder:
        python = Path(folder) / ("Scripts" if sys.platform == "win32" else "bin") / "python"
        if uv := shutil.which("uv"):
            subprocess.run([uv, "venv", "-q", "--python", sys.executable, folder], check=True)
            install = [uv, "pip", "install", "-q", "--python", str(python)]
        else:
            subprocess.run([sys.executable, "-m", "venv", folder], check=True)
            install = [str(python), "-m", "pip", "install", "-q"]
        subprocess.run([*install, *requirements], check=True, stdout=sys.stderr)
        command = [str(python), "-W", "ignore", str(Path(__file__).parent / "peers" / script)]
        output = subprocess.run(command, input=json.dumps(work), stdout=subprocess.PIPE, text=True, check=True).stdout
    figures: dict[str, Any] = json.loads(output.splitlines()[-1])
    return figures
