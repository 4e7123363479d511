"""The time to x*, beside Ipopt, CVXOPT and SLSQP at the best of their settings."""

import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

from peers import solvers
from peers.problem import Problem, Spec, run_ours
from peers.solvers import Peer, Setting
from support import bench

ACCURACY = 1e-9
TARGET = 5
HOPELESS_SECONDS = 3  # A variant that fails after so long is not tried at finer tolerances.
PROBLEMS = (
    Spec("a1a", "none", 100, 0.5),
    Spec("mushrooms", "none", 100, 0.5),
    Spec("madelon.bz2", "standard", 400, 0.5),
)


@dataclass(frozen=True)
class Timing:
    seconds: float
    setting: Setting


def search_settings(peer: Peer, problem: Problem) -> Timing | None:
    """The fastest variant, each at the loosest tolerance that gives the accuracy."""
    timings: list[Timing] = []
    for variant in peer.variants:
        for tolerance in peer.tolerances:
            setting = Setting(variant, tolerance, threads=1)
            outcome = peer.solve(problem, setting, 2 if problem.d < 200 else 1, None)
            if problem.is_solved_by(outcome.x, ACCURACY):
                timings.append(Timing(outcome.seconds, setting))
                break
            if outcome.seconds > HOPELESS_SECONDS:
                break
    return min(timings, key=lambda timing: timing.seconds, default=None)


def time_peer(peer: Peer, problem: Problem) -> Timing | None:
    best = search_settings(peer, problem)
    if best is None:
        return None
    runs = min(int(1 / best.seconds), 20)
    for threads in (1, 2) if runs > 0 else (2,):
        setting = replace(best.setting, threads=threads)
        outcome = peer.solve(problem, setting, max(runs, 1), None)
        if outcome.seconds < best.seconds and problem.is_solved_by(outcome.x, ACCURACY):
            best = Timing(outcome.seconds, setting)
    return best


def compare(spec: Spec) -> None:
    with tempfile.TemporaryDirectory() as folder:
        ours = run_ours(spec, Path(folder))
        problem = Problem(spec, Path(folder))
    title = f"{spec.file}{', standardised' if spec.scale == 'standard' else ''}, m = {spec.m}"
    print(f"\n{title}: f* = {ours['f']:.12f}")
    print(
        f"  {'Lambdascope':12}{bench.format_seconds(ours['seconds']):>9}  KKT residual "
        f"{ours['kkt']:.0e}; the first call took {bench.format_seconds(ours['first_seconds'])}"
    )
    times = {}
    for peer in solvers.PEERS:
        if timing := time_peer(peer, problem):
            times[peer.name] = timing.seconds
            print(f"  {peer.name:12}{bench.format_seconds(timing.seconds):>9}  {timing.setting}")
        else:
            print(f"  {peer.name:12}no setting reached the accuracy")
    fastest = min(times, key=times.__getitem__)
    ratio = times[fastest] / ours["seconds"]
    bench.print_ratio(f"  faster than the best peer, {fastest}", ratio, "at least", TARGET)


def main() -> None:
    print(
        "Time to x* from x = 0 with the problem in memory, as the best of repeated runs.\n"
        f"Lambdascope goes to full precision. A peer need only bring f within {ACCURACY:g} of f*,\n"
        "and x within as much of every constraint. Peers get exact derivatives; Ipopt's come from\n"
        f"Lambdascope's own kernels, on all cores. BLAS: {solvers.blas_description()}."
    )
    for spec in PROBLEMS:
        compare(spec)


if __name__ == "__main__":
    main()
