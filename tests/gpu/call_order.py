"""Checks that calls inside layer/gpu run one way, among its folders and among its files.

Usage: call_order.py NM OBJECT...
"""
import graphlib
import subprocess
import sys
from pathlib import Path

# Each folder may call those before it. The last is the layer's own top folder.
FOLDERS = ["posix", "x11", "device", "batch", "memory", "image", "pipeline", "command", "present",
           "rf_gpu.dir"]


def symbols(nm: str, option: str, path: Path) -> list[str]:
    lines = subprocess.check_output([nm, "--extern-only", option, path], text=True).splitlines()
    return [name for line in lines if (name := line.split()[-1]).startswith("rf_")]


def main() -> None:
    nm, paths = sys.argv[1], [Path(argument) for argument in sys.argv[2:]]
    homes = {name: path for path in paths for name in symbols(nm, "--defined-only", path)}
    calls = {path: [name for name in symbols(nm, "--undefined-only", path) if name in homes]
             for path in paths}
    assert any(calls.values()), "no calls were found"
    for path, names in calls.items():
        for name in names:
            assert FOLDERS.index(homes[name].parent.name) <= FOLDERS.index(path.parent.name), \
                f"{path.parent.name}/{path.stem} uses {name}, of {homes[name].parent.name}"

    # This raises an error that lists the files of a cycle.
    graphlib.TopologicalSorter(
        {path: {homes[name] for name in names} for path, names in calls.items()}).prepare()


if __name__ == "__main__":
    main()
