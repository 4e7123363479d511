"""Paths, timing and printing for the Python benchmarks: `from support import bench`."""

import os
import time
from collections.abc import Callable
from pathlib import Path
from typing import Literal

ROOT = Path(__file__).resolve().parents[3]
BUILD = Path(os.environ.get("LAMBDASCOPE_BUILD", ROOT / "build"))
PROGRAM = BUILD / "bin" / "lambdascope"
DATA = ROOT.parent / "shared" / "data"


def program(name: str) -> Path:
    """The program built from NAME.cpp in tests/bench, such as program("solver_bench")."""
    return BUILD / "bench" / name


def best_seconds(repeats: int, work: Callable[[], object]) -> float:
    """The shortest of so many calls: the one least disturbed by the rest of the machine."""
    best = float("inf")
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        best = min(best, time.perf_counter() - start)
    return best


def format_seconds(seconds: float) -> str:
    """Three digits and a unit, such as "81.4 ns" or "1.15 s"."""
    value = seconds * 1e9
    for unit in ("ns", "µs", "ms"):
        if value < 999.5:
            return f"{value:.3g} {unit}"
        value /= 1000
    return f"{value:.3g} s"


def print_ratio(
    label: str, ratio: float, goal: Literal["at least", "at most"], target: float
) -> None:
    """Prints a line such as "a1a, against Ipopt: 12.30x (target: at least 5x, met)"."""
    met = ratio >= target if goal == "at least" else ratio <= target
    print(f"{label}: {ratio:.2f}x (target: {goal} {target:g}x, {'met' if met else 'MISSED'})")
