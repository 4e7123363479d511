"""A benchmark problem as the Python peers see it, and our own solver's run on it."""

import json
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse, special
from scipy.linalg import blas

from support import bench

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Spec:
    """Random constraints with seed 1 on a data set, or a named lattice, with μ = 1/n."""

    file: str
    scale: str
    m: int
    equality_share: float

    def arguments(self) -> list[str]:
        return [self.file, self.scale, str(self.m), str(self.equality_share)]


def run_ours(
    spec: Spec,
    folder: Path | None,
    limit: float = 0,
    methods: Sequence[str] = (),
    accuracy: float = 1e-4,
) -> dict[str, Any]:
    """Times our solvers, and leaves the problem in the folder, if there is one."""
    command = [str(bench.program("solver_bench")), *spec.arguments(), str(folder or "-")]
    command += [str(limit), str(accuracy), *methods]
    output = subprocess.run(command, stdout=subprocess.PIPE, check=True)
    return dict(json.loads(output.stdout))


class Problem:
    """f with exact derivatives, and the constraints, from the folder that run_ours filled."""

    def __init__(self, spec: Spec, folder: Path) -> None:
        self.spec = spec
        self.optimum: Array = np.fromfile(folder / "optimum")
        self.optimum_file = tempfile.NamedTemporaryFile()  # For a peer that is a program.
        self.optimum.tofile(self.optimum_file.name)
        self.d = len(self.optimum)
        self.offsets: Array = np.fromfile(folder / "offsets")
        self.equalities = int(spec.m * spec.equality_share)
        labels = np.fromfile(folder / "labels")
        self.n = len(labels)
        self.mu = 1 / self.n
        self._read_rows(folder, labels)

    def _read_rows(self, folder: Path, labels: Array) -> None:
        self.normals: Any = np.fromfile(folder / "normals").reshape(-1, self.d)
        self._rows: Array = labels[:, None] * np.fromfile(folder / "features").reshape(-1, self.d)
        self._scaled = np.empty_like(self._rows)
        # Products with a vector are faster on sparse rows, but the Hessian is faster by BLAS.
        is_sparse = np.count_nonzero(self._rows) < self._rows.size / 4
        self._product = sparse.csr_matrix(self._rows) if is_sparse else self._rows
        self._transposed = self._product.T

    def value_and_gradient(self, x: Array) -> tuple[float, Array]:
        margins = self._product @ x
        odds = np.exp(-np.abs(margins))
        loss = (np.log1p(odds).sum() - np.minimum(margins, 0).sum()) / self.n
        derivatives = np.where(margins < 0, 1, odds) / (1 + odds)
        gradient = self.mu * x - self._transposed @ derivatives / self.n
        return loss + self.mu / 2 * (x @ x), gradient

    def hessian(self, x: Array, factor: float) -> Any:
        """The lower triangle of factor·∇²f(x)."""
        chances = special.expit(self._product @ x)
        np.multiply(self._rows, np.sqrt(chances * (1 - chances))[:, None], out=self._scaled)
        lower: Array = blas.dsyrk(factor / self.n, self._scaled.T, lower=1)
        lower[np.diag_indices(self.d)] += factor * self.mu
        return lower

    def relative_error(self, x: Array) -> float:
        return float(np.sum((x - self.optimum) ** 2) / np.sum(self.optimum**2))

    def is_solved_by(self, x: Array, tolerance: float) -> bool:
        """Whether f(x) is within the tolerance of f*, and x within it of every constraint."""
        residuals = self.normals @ x - self.offsets
        residuals[: self.equalities] = np.abs(residuals[: self.equalities])
        gap = self.value_and_gradient(x)[0] - self.value_and_gradient(self.optimum)[0]
        return bool(abs(gap) <= tolerance and residuals.max() <= tolerance)


class SparseProblem(Problem):
    """The same where the data and the constraints are both sparse, and stay so."""

    def _read_rows(self, folder: Path, labels: Array) -> None:
        def read(name: str, rows: int) -> Any:
            i, k, values = np.fromfile(folder / name).reshape(-1, 3).T
            return sparse.csr_matrix((values, (i.astype(int), k.astype(int))), (rows, self.d))

        self.normals = read("normals", len(self.offsets))
        self._product = sparse.diags(labels) @ read("features", self.n)
        self._transposed = self._product.T.tocsr()

    def hessian(self, x: Array, factor: float) -> Any:
        chances = special.expit(self._product @ x)
        weighted = sparse.diags(factor / self.n * chances * (1 - chances)) @ self._product
        ridge = factor * self.mu * sparse.identity(self.d)
        return sparse.tril(self._transposed @ weighted + ridge)
