"""One penalty-svrg step, a loss and a constraint, beside one unconstrained scikit-learn SAGA step."""

import subprocess
import time
import warnings
from typing import Any

from sklearn.datasets import load_svmlight_file
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LogisticRegression
from sklearn.preprocessing import StandardScaler
from support import bench

ROUNDS = 10
SHORT_FIT, LONG_FIT = 1, 6  # In epochs.
# The file, m, the scaling and the ratio to be met.
CASES = [("a1a", 100, "none", 2), ("mushrooms", 100, "none", 2), ("madelon.bz2", 400, "standard", 8)]


def fit_seconds(rows: Any, labels: Any, epochs: int) -> float:
    """CPU time, which a busy machine cannot lengthen as it does the wall time of a long fit."""
    model = LogisticRegression(solver="saga", fit_intercept=False, tol=0, max_iter=epochs)
    best = float("inf")
    for _ in range(15):
        start = time.thread_time()
        model.fit(rows, labels)
        best = min(best, time.thread_time() - start)
    assert model.n_iter_[0] == epochs
    return best


def main() -> None:
    warnings.simplefilter("ignore", ConvergenceWarning)
    print(f"For both, the best of many timings in {ROUNDS} rounds.")
    print("Ours is wall time with full gradients; SAGA's is CPU time without set-up.")
    for name, m, scaling, target in CASES:
        path = str(bench.DATA / "libsvm" / name)
        rows, labels = load_svmlight_file(path)
        if scaling == "standard":
            rows = StandardScaler().fit_transform(rows.toarray())
        command = [str(bench.program("step_bench")), path, str(m), scaling]
        # They take turns, and each is given its best: a virtual core can be slow for seconds while
        # the other is not, so a median would depend on where each had been placed.
        rounds = [
            (
                float(subprocess.check_output(command)),
                fit_seconds(rows, labels, SHORT_FIT),
                fit_seconds(rows, labels, LONG_FIT),
            )
            for _ in range(ROUNDS)
        ]
        ours, short, long = (min(times) for times in zip(*rounds))
        # The difference leaves out SAGA's set-up.
        theirs = (long - short) / ((LONG_FIT - SHORT_FIT) * rows.shape[0])
        label = (
            f"{name}, m = {m}: penalty-svrg {bench.format_seconds(ours)} a step, "
            f"scikit-learn SAGA {bench.format_seconds(theirs)}"
        )
        bench.print_ratio(label, theirs / ours, "at least", target)


if __name__ == "__main__":
    main()
