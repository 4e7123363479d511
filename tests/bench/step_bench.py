"""One penalty-svrg step, a loss and a constraint, beside one unconstrained scikit-learn SAGA step."""

import statistics
import subprocess
import time
import warnings
from typing import Any

from sklearn.datasets import load_svmlight_file
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LogisticRegression
from sklearn.preprocessing import StandardScaler
from support import bench

# The file, m, the scaling and the ratio to be met.
ROUNDS = 5
CASES = [("a1a", 100, "none", 2), ("mushrooms", 100, "none", 2), ("madelon.bz2", 400, "standard", 8)]


def saga_step_seconds(rows: Any, labels: Any) -> float:
    """The difference between a long fit and a short one, so that its set-up is not charged.

    It is CPU time, which a busy machine cannot lengthen as it does the wall time of a long fit.
    """

    def fit_seconds(epochs: int) -> float:
        model = LogisticRegression(solver="saga", fit_intercept=False, tol=0, max_iter=epochs)
        best = float("inf")
        for _ in range(25):
            start = time.thread_time()
            model.fit(rows, labels)
            best = min(best, time.thread_time() - start)
        assert model.n_iter_[0] == epochs
        return best

    short, long = 1, 6
    return (fit_seconds(long) - fit_seconds(short)) / ((long - short) * rows.shape[0])


def main() -> None:
    warnings.simplefilter("ignore", ConvergenceWarning)
    print(f"The median of {ROUNDS} rounds, each the best of many timings.")
    print("Ours is wall time with full gradients; SAGA's is CPU time without set-up.")
    for name, m, scaling, target in CASES:
        path = str(bench.DATA / "libsvm" / name)
        rows, labels = load_svmlight_file(path)
        if scaling == "standard":
            rows = StandardScaler().fit_transform(rows.toarray())
        command = [str(bench.program("step_bench")), path, str(m), scaling]
        # They take turns, so that a slow spell of the machine cannot fall on one alone.
        rounds = [
            (float(subprocess.check_output(command)), saga_step_seconds(rows, labels))
            for _ in range(ROUNDS)
        ]
        ours, theirs = (statistics.median(times) for times in zip(*rounds))
        label = (
            f"{name}, m = {m}: penalty-svrg {bench.format_seconds(ours)} a step, "
            f"scikit-learn SAGA {bench.format_seconds(theirs)}"
        )
        bench.print_ratio(label, theirs / ours, "at least", target)


if __name__ == "__main__":
    main()
