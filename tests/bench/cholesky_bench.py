"""The exact solver's dense Cholesky factorisation, beside OpenBLAS's and Eigen's."""

import itertools
import subprocess
from functools import partial

import numpy as np
import threadpoolctl
from peers import solvers
from scipy.linalg import lapack
from support import bench

# The size, and how many timings to take the best of. The first two are d on a1a and madelon.
CASES = [(119, 200), (500, 50), (2000, 8)]


def lapack_seconds(size: int, repeats: int) -> float:
    """In place, with the better triangle and the better number of threads."""
    upper = np.triu(np.random.default_rng(1).random((size, size)), 1)
    matrix = upper + upper.T + size * np.eye(size)
    best = float("inf")
    for threads, lower in itertools.product((1, 2), (False, True)):
        with threadpoolctl.threadpool_limits(threads):
            for _ in range(repeats):
                factor = np.array(matrix, order="F")
                factorise = partial(lapack.dpotrf, factor, lower=lower, clean=0, overwrite_a=1)
                best = min(best, bench.best_seconds(1, factorise))
    return best


def main() -> None:
    print(f"The best of many timings. BLAS: {solvers.blas_description()}.")
    for size, repeats in CASES:
        command = [str(bench.program("cholesky_bench")), str(size), str(repeats)]
        ours, eigens = map(float, subprocess.check_output(command).split())
        theirs = lapack_seconds(size, repeats)
        label = (
            f"d = {size}: Lambdascope {bench.format_seconds(ours)}, "
            f"dpotrf {bench.format_seconds(theirs)}"
        )
        bench.print_ratio(label, theirs / ours, "at least", 1)
        label = f"d = {size}: Eigen's LLT {bench.format_seconds(eigens)}"
        bench.print_ratio(label, eigens / ours, "at least", 1)


if __name__ == "__main__":
    main()
