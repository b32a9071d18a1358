"""Times geocore beside a peer on the same work, in one run: `python benchmarks/run.py TOPIC [--json]`."""

import argparse
import importlib
import json
import sys
from pathlib import Path

TOPICS = ("bearing", "lateral", "liquefaction", "pages", "readers", "reports", "server", "start", "tension")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("topic", choices=TOPICS)
    parser.add_argument("--json", action="store_true")
    arguments = parser.parse_args()
    sys.path[0] = str(Path(__file__).resolve().parent.parent)
    figures = importlib.import_module(f"benchmarks.{arguments.topic}").measure()
    if arguments.json:
        print(json.dumps(figures, indent=2))
        return
    for name, value in figures.items():
        print(f"{name}: {value:.4g}" if isinstance(value, float) else f"{name}: {value}")


if __name__ == "__main__":
    main()
