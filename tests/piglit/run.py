#!/usr/bin/env python3
"""Runs the listed piglit tests, and compares the outcome with expected-failures.tsv.

    scripts/with-xvfb build/bin/refloat run --profile g80 -- tests/piglit/run.py --match glx

A list has one test a line: name, tab, command. Every listed test is within OpenGL 2.1 and the
extensions of the g80 profile, so a skip counts as a failure. So does a pass that was not expected.
PIGLIT_ROOT names piglit's directory if it is not where Debian puts it.
"""

import argparse
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

HERE = Path(__file__).resolve().parent
DEVICES = ("lavapipe", "swiftshader", "discrete")
RESULT = re.compile(r'^PIGLIT: \{"result": "(\w+)"', re.M)
SECONDS_FOR_A_TEST = 120


def read_table(path: Path) -> list[list[str]]:
    lines = path.read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("#")]


def read_expected_failures(device: str, names: set[str]) -> set[str]:
    expected = set()
    for row in read_table(HERE / "expected-failures.tsv"):
        devices = set(DEVICES if row[0] == "all" else row[0].split(","))
        if len(row) != 3 or not devices <= set(DEVICES) or row[1] not in names or not row[2]:
            sys.exit(f"expected-failures.tsv: {row} is not devices, a listed test and a reason")
        if device in devices:
            expected.add(row[1])
    return expected


def find_piglit() -> Path:
    named = os.environ.get("PIGLIT_ROOT")
    for place in [Path(named)] if named else Path("/usr/lib").glob("*/piglit"):
        if (place / "bin/shader_runner").exists():
            return place
    sys.exit("piglit is missing; install the package piglit, or set PIGLIT_ROOT")


def run_test(piglit: Path, command: str) -> tuple[str, str]:
    """Returns the verdict and the output."""
    program, *words = shlex.split(command)
    arguments = [str(piglit / word) if word.startswith(("tests/", "generated_tests/")) else word
                 for word in words]
    environment = dict(os.environ, PIGLIT_PLATFORM="glx", PIGLIT_SOURCE_DIR=str(piglit))
    try:
        with tempfile.TemporaryDirectory() as scratch:
            done = subprocess.run([piglit / "bin" / program, *arguments], cwd=scratch,
                                  env=environment, timeout=SECONDS_FOR_A_TEST, errors="replace",
                                  stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    except subprocess.TimeoutExpired:
        return "timeout", ""
    if done.returncode < 0:
        return "crash", done.stdout
    if "Validation Error" in done.stdout:
        return "validation", done.stdout
    return (RESULT.findall(done.stdout) or ["no-result"])[-1], done.stdout


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--device", choices=DEVICES, default=DEVICES[0],
                        help="whose expected failures apply")
    parser.add_argument("--match", default="", metavar="REGEX", help="pick tests by name")
    parser.add_argument("--every", type=int, default=1, metavar="N",
                        help="run one test in N, another for each device; PIGLIT_EVERY overrides")
    options = parser.parse_args()
    every = max(int(os.environ.get("PIGLIT_EVERY", options.every)), 1)

    piglit = find_piglit()
    listed = [row for path in sorted(HERE.glob("lists/*.tsv")) for row in read_table(path)]
    expected = read_expected_failures(options.device, {name for name, _ in listed})
    first = every * DEVICES.index(options.device) // len(DEVICES)
    tests = [test for test in listed if re.search(options.match, test[0])][first::every]

    passed = surprises = 0
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        outcomes = pool.map(lambda test: run_test(piglit, test[1]), tests)
        for (name, command), (verdict, output) in zip(tests, outcomes):
            passed += verdict == "pass"
            # The list excuses wrong answers, never a crash or a hang.
            if verdict not in (("fail", "skip", "warn") if name in expected else ("pass",)):
                surprises += 1
                tail = "".join(f"    {line}\n" for line in output.splitlines()[-8:])
                print(f"unexpected {verdict}\t{name}\t{command}\n{tail}", end="", flush=True)
    print(f"{passed} of {len(tests)} passed; {surprises} unexpected")
    return 1 if surprises or not tests else 0


if __name__ == "__main__":
    sys.exit(main())
