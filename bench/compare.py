"""Run the workloads on Refloat, Zink and llvmpipe in turn, and print tables of their times.

Zink and Refloat use the same Vulkan device. A ratio above 1 means that Refloat is faster.
"""

import argparse
import json
import math
import statistics
import subprocess
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

SIDE = 1024
SCALE = 10
# The workloads that can take any side. Ten times the texture buffer is past lavapipe's limit.
SIZED = ("saxpy", "jacobi", "arithmetic", "gather", "transfer", "rgb9e5")


@dataclass(frozen=True)
class Result:
    name: str
    right: bool
    wall_ms: float
    caller_ms: float
    process_ms: float
    passes: int
    peak_kib: int
    renderer: str


@dataclass(frozen=True)
class Driver:
    name: str
    renderer: str  # how its GL_RENDERER starts
    command: Sequence[str]


Results = dict[str, Result]
Clock = Callable[[Result], float]
CLOCKS: dict[str, Clock] = {"wall": lambda it: it.wall_ms, "cpu": lambda it: it.process_ms}


def find_drivers(build: Path) -> list[Driver]:
    program = str(build / "bench/workloads")
    mesa = ["env", "LIBGL_ALWAYS_SOFTWARE=1", "__GLX_VENDOR_LIBRARY_NAME=mesa"]
    arb = [program, "--dialect", "arb"]
    return [
        Driver("Refloat", "Refloat", [str(build / "bin/refloat"), "run", "--", program]),
        Driver("Zink", "zink",
               [*mesa, "GALLIUM_DRIVER=zink", "MESA_LOADER_DRIVER_OVERRIDE=zink", *arb]),
        Driver("llvmpipe", "llvmpipe", [*mesa, "GALLIUM_DRIVER=llvmpipe", *arb]),
    ]


def run(driver: Driver, arguments: Sequence[str]) -> list[Result]:
    """Exits unless the driver that was meant gave the right result for every workload."""
    process = subprocess.run([*driver.command, *arguments], capture_output=True, text=True)
    results = [Result(**json.loads(line)) for line in process.stdout.splitlines()]
    for result in results:
        if not result.renderer.startswith(driver.renderer):
            sys.exit(f"{driver.name} did not load: the workloads ran on {result.renderer}")
        if not result.right:
            sys.exit(f"{driver.name} gave a wrong result for {result.name}")
    if process.returncode != 0:
        sys.exit(f"{process.stderr}The workloads failed on {driver.name}")
    return results


def keep_best(best: Results, results: Sequence[Result], clock: Clock) -> None:
    for result in results:
        best[result.name] = min(result, best.get(result.name, result), key=clock)


def print_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(header, *rows)]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
    for first, *others in (header, rule, *rows):
        cells = [first.ljust(widths[0]), *map(str.rjust, others, widths[1:])]
        print("|", " | ".join(cells), "|")
    print()


def compare(drivers: Sequence[Driver], names: Sequence[str], rounds: int, clock: Clock) -> None:
    best: list[Results] = [{} for _ in drivers]
    for _ in range(rounds):
        for driver, results in zip(drivers, best):
            keep_best(results, run(driver, names), clock)
    ours, *peers = best
    ratios = [{name: clock(peer[name]) / clock(ours[name]) for name in ours} for peer in peers]

    print(next(iter(ours.values())).renderer, end="\n\n")
    print_table(
        ["Workload", *(f"{driver.name}, ms" for driver in drivers),
         *(f"x {driver.name}" for driver in drivers[1:]), "Calling thread, us a pass"],
        [[name, *(f"{clock(results[name]):.1f}" for results in best),
          *(f"{ratio[name]:.2f}" for ratio in ratios),
          f"{1000 * result.caller_ms / result.passes:.2f}"] for name, result in ours.items()])
    for driver, ratio in zip(drivers[1:], ratios):
        print(f"Against {driver.name}: geometric mean "
              f"{statistics.geometric_mean(ratio.values()):.2f}, lowest {min(ratio.values()):.2f}")


def show_scaling(driver: Driver, names: Sequence[str], rounds: int, clock: Clock) -> None:
    """Peak memory belongs to a process, so each measurement has its own."""
    def measure(name: str, *options: str) -> Result:
        return min((run(driver, [*options, name])[0] for _ in range(rounds)), key=clock)

    larger = ["--side", str(math.isqrt(SCALE * SIDE * SIDE))]
    longer = ["--repeat", str(SCALE)]
    rows = []
    for name in names or [it.name for it in run(driver, ["--side", "16", "--runs", "1"])]:
        plain = measure(name)
        scaled = [measure(name, *longer), *([measure(name, *larger)] if name in SIZED else [])]
        growth = [ratio for result in scaled
                  for ratio in (clock(result) / clock(plain), result.peak_kib / plain.peak_kib)]
        rows.append([name, *(f"{ratio:.2f}" for ratio in growth), "", ""][:5])
    print_table(["Workload", f"Time, {SCALE} x passes", "Memory", f"Time, {SCALE} x pixels",
                 "Memory"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("workloads", nargs="*", metavar="WORKLOAD", help="default: all")
    parser.add_argument("--build", type=Path, default=Path("build"), help=argparse.SUPPRESS)
    parser.add_argument("--rounds", type=int, choices=range(1, 100), default=3, metavar="N",
                        help="keep the best of N processes (default: 3)")
    parser.add_argument("--clock", choices=CLOCKS, default="wall",
                        help="cpu adds up all threads, and is steadier on a busy machine")
    parser.add_argument("--scaling", action="store_true",
                        help=f"instead, run Refloat at {SCALE} times the passes and the pixels")
    arguments = parser.parse_args()
    drivers = find_drivers(arguments.build)
    settings = arguments.workloads, arguments.rounds, CLOCKS[arguments.clock]
    if arguments.scaling:
        show_scaling(drivers[0], *settings)
    else:
        compare(drivers, *settings)


if __name__ == "__main__":
    main()
