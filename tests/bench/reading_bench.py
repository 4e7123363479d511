"""Reading LIBSVM files beside scikit-learn, and the peak memory of loading large files.

Our time is all of loadData: finding the format, the rows, the checks and the SHA-256.
"""

import bz2
import gzip
import json
import statistics
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from sklearn.datasets import load_svmlight_file
from support import bench

REPEATS = 10
ALLOWANCE_BYTES = 150e6


def load(path: Path, repeats: int) -> dict[str, float]:
    command = [str(bench.program("reading_bench")), str(path), str(repeats)]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


def first_read_of_peer(path: Path) -> float:
    """The seconds of scikit-learn's first call in a new process, without its imports."""
    command = [sys.executable, __file__, str(path)]
    return float(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


def print_lead(label: str, ours: float, theirs: float, target: float) -> None:
    times = f"{bench.format_seconds(ours)} against {bench.format_seconds(theirs)}"
    bench.print_ratio(f"{label}, {times}", theirs / ours, "at least", target)


def compare_speed(name: str, path: Path) -> None:
    ours = load(path, REPEATS)
    if ours["nonzeros"] != load_svmlight_file(str(path))[0].count_nonzero():
        raise RuntimeError(f"the two readers disagree about {name}")
    firsts = [(load(path, 1)["seconds"], first_read_of_peer(path)) for _ in range(REPEATS)]
    our_first, their_first = (statistics.median(times) for times in zip(*firsts))
    print_lead(f"{name}, first read, median of {REPEATS} processes", our_first, their_first, 8)
    theirs = bench.best_seconds(REPEATS, partial(load_svmlight_file, str(path)))
    print_lead(f"{name}, best of {REPEATS} in one process", ours["seconds"], theirs, 5)


def measure_memory(name: str, path: Path) -> None:
    ours = load(path, 1)
    data, peak = ours["data_bytes"], ours["peak_bytes"]
    label = (
        f"{name}, {path.stat().st_size / 1e6:.0f} MB of text in "
        f"{bench.format_seconds(ours['seconds'])}: peak {peak / 1e6:.0f} MB for "
        f"{data / 1e6:.0f} MB of data; peak over (2 x data + 150 MB)"
    )
    bench.print_ratio(label, peak / (2 * data + ALLOWANCE_BYTES), "at most", 1)


def as_table(libsvm: bytes, width: int) -> bytes:
    """The same rows as CSV with no header, the label last."""
    lines = []
    for row in libsvm.splitlines():
        label, *entries = row.split()
        cells = [b"0"] * width
        for index, value in (entry.split(b":") for entry in entries):
            cells[int(index) - 1] = value
        lines.append(b",".join([*cells, label]) + b"\n")
    return b"".join(lines)


def main() -> None:
    madelon = bz2.decompress((bench.DATA / "libsvm/madelon.bz2").read_bytes())
    a9a = gzip.decompress((bench.DATA / "libsvm/a9a.gz").read_bytes())
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "data"
        for name, text in (("madelon", madelon), ("a9a", a9a)):
            path.write_bytes(text)
            compare_speed(name, path)
        for name, text, copies in (
            ("madelon", madelon, 50),
            ("a9a", a9a, 100),
            ("madelon as CSV", as_table(madelon, 500), 50),
        ):
            path.write_bytes(text * copies)
            measure_memory(f"{name} x {copies}", path)


if __name__ == "__main__":
    if len(sys.argv) == 2:
        print(bench.best_seconds(1, partial(load_svmlight_file, sys.argv[1])))
    else:
        main()
