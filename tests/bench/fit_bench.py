"""`fit` beside glum under sign constraints, and `predict` beside reading the same rows."""

import gzip
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import asdict, dataclass, replace
from operator import itemgetter
from pathlib import Path

from support import bench

REPEATS = 7
ACCURACY = 1e-9  # Of f, relative.
GLUM = Path(os.environ.get("LAMBDASCOPE_GLUM", bench.BUILD / "glum"))


@dataclass
class Problem:
    path: str
    loss: str
    label: str
    exposure: str | None
    numbers: list[str]
    categories: list[str]
    signs: dict[str, int]


DELAYS = ["PAY_0", "PAY_2", "PAY_3", "PAY_4", "PAY_5", "PAY_6"]
BILLS = [f"BILL_AMT{month}" for month in range(1, 7)]
PAYMENTS = [f"PAY_AMT{month}" for month in range(1, 7)]
CREDIT = Problem(
    str(bench.DATA / "csv" / "credit.csv.gz"),
    "logistic",
    "default payment next month",
    None,
    ["LIMIT_BAL", "AGE", *DELAYS, *BILLS, *PAYMENTS],
    ["SEX", "EDUCATION", "MARRIAGE"],
    dict.fromkeys(DELAYS + BILLS, 1) | dict.fromkeys(["LIMIT_BAL", *PAYMENTS], -1),
)
CLAIMS = Problem(
    str(bench.DATA / "regression" / "dataCar.csv.gz"),
    "poisson",
    "numclaims",
    "exposure",
    ["veh_value", "veh_age", "agecat"],
    ["veh_body", "gender", "area"],
    {"veh_value": 1, "veh_age": 1, "agecat": -1},
)


def fit_command(problem: Problem, folder: Path) -> list[str]:
    rules = folder / "signs.txt"
    rules.write_text("".join(f"{sign}*{name} >= 0\n" for name, sign in problem.signs.items()))
    return [
        *(str(bench.PROGRAM), "fit", problem.path, "--constraints", str(rules)),
        *("--loss", problem.loss, "--label", problem.label),
        *("--use", ",".join(problem.numbers + problem.categories)),
        *("--categorical", ",".join(problem.categories)),
        *(("--exposure", problem.exposure) if problem.exposure else ()),
    ]


def output_of(command: list[str]) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def compare_with_glum(name: str, problem: Problem, folder: Path) -> None:
    command = [*fit_command(problem, folder), "--json"]
    answers = [json.loads(output_of(command)) for _ in range(REPEATS)]
    solving = [answer["seconds"]["solve"] for answer in answers]
    whole = bench.best_seconds(REPEATS, lambda: output_of(command))
    f = answers[0]["optimum"]["f"]
    task = json.dumps(asdict(problem) | {"f": f, "accuracy": ACCURACY})
    script = Path(__file__).parent / "peers" / "glum_peer.py"
    timing = [str(GLUM / "bin" / "python"), str(script), task]
    # On a busy machine one thread can be far faster than all.
    limits = ([], ["env", "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1"])
    peer = min((json.loads(output_of(limit + timing)) for limit in limits), key=itemgetter("best"))

    show = bench.format_seconds
    active = answers[0]["optimum"]["active_inequalities"]
    print(f"\n{name}: n = {answers[0]['n']:,}, d = {answers[0]['d']}, {active} bind, f* = {f:.12f}")
    print(f"  fit: {show(min(solving))} at best, {show(solving[0])} at first")
    print(f"  glum {peer['version']}: {show(peer['best'])} at best, {show(peer['first'])} at first")
    print(f"  from the file: {show(whole)}, against {show(peer['read'] + peer['best'])} by pandas")
    if abs(peer["error"]) > ACCURACY:
        sys.exit(f"glum's f differs by {peer['error']:.1e}")
    bench.print_ratio(f"{name}, against glum", peer["best"] / min(solving), "at least", 2)


def seconds_and_megabytes(command: list[str]) -> tuple[float, float]:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command[1]} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1000


def time_predict(folder: Path) -> None:
    model = str(folder / "model.csv")
    output_of([*fit_command(CLAIMS, folder), "--model", model])
    header, _, rows = gzip.decompress(Path(CLAIMS.path).read_bytes()).partition(b"\n")
    peaks = []
    for copies in (1, 15):
        path = folder / "rows.csv"
        with path.open("wb") as file:
            file.writelines([header + b"\n", *[rows] * copies])
        command = [str(bench.PROGRAM), "predict", model, str(path)]
        runs = [seconds_and_megabytes(command) for _ in range(3)]
        peaks.append(runs[0][1])
    fitting = fit_command(replace(CLAIMS, path=str(path)), folder)
    reading = [fitting[0], "info", fitting[2], *fitting[5:]]
    read = bench.best_seconds(3, lambda: output_of(reading))
    count = copies * rows.count(b"\n")
    show = bench.format_seconds
    print(f"\npredict, {count:,} rows: {show(min(runs)[0])} at best, {show(runs[0][0])} at first")
    print(f"  peak memory: {peaks[1]:.0f} MB, and {peaks[0]:.0f} MB for a fifteenth of the rows")
    bench.print_ratio("predict, against reading by info", min(runs)[0] / read, "at most", 1)


def main() -> None:
    if not (GLUM / "bin" / "python").exists() and shutil.which("micromamba"):
        output_of(["micromamba", "create", "-y", "-p", str(GLUM), "-c", "conda-forge", "glum"])
    with tempfile.TemporaryDirectory() as scratch:
        if (GLUM / "bin" / "python").exists():
            compare_with_glum("credit", CREDIT, Path(scratch))
            compare_with_glum("claims", CLAIMS, Path(scratch))
        else:
            print("glum comes from conda-forge: install micromamba to compare with it.")
        time_predict(Path(scratch))


if __name__ == "__main__":
    main()
