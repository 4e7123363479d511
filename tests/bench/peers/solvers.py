"""Other solvers behind one interface, each with the settings that are worth trying."""

import os
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import cvxopt
import numpy as np
import threadpoolctl
from scipy import optimize, sparse

from peers.problem import Array, Problem
from support import bench

# Receives the seconds so far and ‖x − x*‖²/‖x*‖² at each iterate.
Watcher = Callable[[float, float], None]


@dataclass(frozen=True)
class Setting:
    variant: str
    tolerance: float
    threads: int

    def __str__(self) -> str:
        return f"{self.variant}, tolerance {self.tolerance:g}, {self.threads} BLAS thread(s)"


@dataclass(frozen=True)
class Outcome:
    seconds: float
    x: Array


@dataclass(frozen=True)
class Peer:
    name: str
    variants: tuple[str, ...]
    tolerances: tuple[float, ...]  # From loose to tight.
    solve: Callable[[Problem, Setting, int, Watcher | None], Outcome]  # The best of so many runs.


def blas_description() -> str:
    found = [pool for pool in threadpoolctl.threadpool_info() if pool["user_api"] == "blas"]
    return ", ".join(
        f"{pool['internal_api']} {pool['version']} with {pool.get('architecture')} kernels"
        for pool in found
    )


IPOPT_COMMON = (
    "print_level 0\nsb yes\njac_c_constant yes\njac_d_constant yes\nbound_relax_factor 0\n"
    "nlp_scaling_method none\nmumps_permuting_scaling 0\nmumps_scaling 0\nmumps_pivot_order 0\n"
    "min_refinement_steps 0\nconstr_mult_init_max 0\nmumps_mem_percent 50\n"
)
IPOPT_VARIANTS = {
    "probing barrier": "mu_strategy adaptive\nmu_oracle probing\n",
    "Mehrotra": "mehrotra_algorithm yes\nleast_square_init_primal no\n",
    "adaptive barrier": "mu_strategy adaptive\n",
    "monotone barrier": "mu_init 1e-3\n",
}


def solve_ipopt(problem: Problem, setting: Setting, runs: int, watch: Watcher | None) -> Outcome:
    options = f"{IPOPT_COMMON}{IPOPT_VARIANTS[setting.variant]}tol {setting.tolerance:g}\n"
    if watch is None:  # Mehrotra's variant can wander for minutes; a watched run has its own limit.
        options += "max_cpu_time 6\n"
    command = [str(bench.program("ipopt_peer")), *problem.spec.arguments(), str(runs), options]
    command.append(problem.optimum_file.name)
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": str(setting.threads)}
    outcomes = []
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as process:
        for line in process.stdout or ():
            kind, *words = line.split()
            if kind == "iterate" and watch:
                watch(float(words[0]), float(words[1]))
            elif kind == "solved":
                outcomes.append(Outcome(float(words[0]), np.array(words[1:], dtype=float)))
    if not outcomes:
        raise SystemExit(f"Ipopt ended with status {process.returncode} and no solution.")
    return min(outcomes, key=lambda outcome: outcome.seconds)


def best_in_process(
    problem: Problem,
    setting: Setting,
    runs: int,
    watch: Watcher | None,
    solve: Callable[[Callable[[Array], None]], Array],
) -> Outcome:
    """Times solve(see), which calls see(x) at each iterate."""
    outcomes = []
    start = 0.0

    def see(x: Array) -> None:
        if watch:
            watch(time.perf_counter() - start, problem.relative_error(x))

    with threadpoolctl.threadpool_limits(setting.threads):
        for _ in range(runs):
            start = time.perf_counter()
            x = solve(see)
            outcomes.append(Outcome(time.perf_counter() - start, x))
    return min(outcomes, key=lambda outcome: outcome.seconds)


def as_cvxopt(matrix: Any) -> Any:
    if not sparse.issparse(matrix):
        return cvxopt.matrix(matrix)
    entries = matrix.tocoo()
    rows, columns = (cvxopt.matrix(each.astype(int)) for each in (entries.row, entries.col))
    return cvxopt.spmatrix(entries.data, rows, columns, entries.shape)


def solve_cvxopt(problem: Problem, setting: Setting, runs: int, watch: Watcher | None) -> Outcome:
    split = problem.equalities
    matrices = {
        "G": as_cvxopt(problem.normals[split:]),
        "h": cvxopt.matrix(problem.offsets[split:]),
    }
    if split > 0:
        matrices["A"] = cvxopt.matrix(problem.normals[:split])
        matrices["b"] = cvxopt.matrix(problem.offsets[:split])
    options = {"show_progress": False, "refinement": 0, "maxiters": 200}
    options |= dict.fromkeys(("abstol", "reltol", "feastol"), setting.tolerance)

    def solve(see: Callable[[Array], None]) -> Array:
        def objective(point: Any = None, weights: Any = None) -> tuple[Any, ...]:
            if point is None:
                return 0, cvxopt.matrix(0.0, (problem.d, 1))
            x = np.asarray(point).ravel()
            value, gradient = problem.value_and_gradient(x)
            first_order = float(value), cvxopt.matrix(gradient).T
            if weights is None:
                return first_order
            see(x)
            return *first_order, as_cvxopt(problem.hessian(x, weights[0]))

        answer = cvxopt.solvers.cp(
            objective, kktsolver=setting.variant, options=options, **matrices
        )
        return np.asarray(answer["x"]).ravel()

    return best_in_process(problem, setting, runs, watch, solve)


def solve_slsqp(problem: Problem, setting: Setting, runs: int, watch: Watcher | None) -> Outcome:
    def constraint(kind: str, rows: slice) -> dict[str, Any]:
        normals, offsets = -problem.normals[rows], problem.offsets[rows]
        return {"type": kind, "fun": lambda x: offsets + normals @ x, "jac": lambda _: normals}

    constraints = [constraint("ineq", slice(problem.equalities, None))]
    if problem.equalities > 0:
        constraints.append(constraint("eq", slice(problem.equalities)))
    # Its first guess at the Hessian is the identity, so the scale of f is its one real setting.
    scale = float(setting.variant.removeprefix("f times "))

    def objective(x: Array) -> tuple[float, Array]:
        value, gradient = problem.value_and_gradient(x)
        return scale * value, scale * gradient

    def solve(see: Callable[[Array], None]) -> Array:
        options = {"ftol": scale * setting.tolerance, "maxiter": 2000}
        start = np.zeros(problem.d)
        return optimize.minimize(
            objective, start, jac=True, method="SLSQP", constraints=constraints, options=options,
            callback=see,
        ).x  # fmt: skip

    return best_in_process(problem, setting, runs, watch, solve)


def solve_multipliers(
    problem: Problem, setting: Setting, runs: int, watch: Watcher | None
) -> Outcome:
    """The method of multipliers for inequalities, around SciPy's L-BFGS-B. A variant is ρ/μ and the
    iterations between two updates of the multipliers."""
    stiffness, iterations = map(int, setting.variant.split())
    rho = stiffness * problem.mu
    normals, transposed = problem.normals, problem.normals.T.tocsr()

    def forces(x: Array, multipliers: Array) -> Array:
        return np.maximum(multipliers + rho * (normals @ x - problem.offsets), 0)

    def lagrangian(x: Array, multipliers: Array) -> tuple[float, Array]:
        """Over ρ, since L-BFGS-B's first guess at the Hessian is the identity."""
        value, gradient = problem.value_and_gradient(x)
        force = forces(x, multipliers)
        return (value + force @ force / (2 * rho)) / rho, (gradient + transposed @ force) / rho

    def solve(see: Callable[[Array], None]) -> Array:
        options = {"maxiter": iterations, "maxcor": 5, "ftol": 0, "gtol": 0}
        x, multipliers = np.zeros(problem.d), np.zeros(len(problem.offsets))
        while True:
            previous = x
            x = optimize.minimize(
                lagrangian, x, (multipliers,), "L-BFGS-B", jac=True, options=options, callback=see
            ).x
            multipliers = forces(x, multipliers)
            if np.linalg.norm(x - previous) <= setting.tolerance * np.linalg.norm(x):
                return x

    return best_in_process(problem, setting, runs, watch, solve)


IPOPT = Peer("Ipopt", tuple(IPOPT_VARIANTS), (1e-8, 1e-9, 1e-10, 1e-11, 1e-12), solve_ipopt)
CVXOPT = Peer("CVXOPT", ("chol", "chol2"), (1e-7, 1e-8, 1e-9, 1e-10), solve_cvxopt)
SLSQP = Peer(
    "SLSQP", ("f times 100", "f times 10", "f times 1000"), (1e-9, 1e-10, 1e-11, 1e-12), solve_slsqp
)
PEERS = (IPOPT, CVXOPT, SLSQP)
MULTIPLIERS = Peer(
    "L-BFGS-B, multipliers", ("100 10", "300 10", "30 10", "1000 20"), (1e-12,), solve_multipliers
)
SPARSE_PEERS = (
    MULTIPLIERS,
    replace(CVXOPT, variants=("chol2",)),  # Its only factorisation that is sparse.
    replace(IPOPT, variants=IPOPT.variants[:2]),
)
