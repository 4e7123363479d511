"""Monotone lattices on the credit data, where most of very many sparse constraints bind."""

import math
import sys
import tempfile
from pathlib import Path

from peers import solvers
from peers.problem import SparseProblem, Spec, run_ours
from peers.solvers import Setting
from peers.tracing import print_row, print_traces, seconds_to, trace_peer
from support import bench

SMALLER = ("surface", "lattice-4", "lattice-8", "lattice-12")
LARGEST = "lattice-16"
LIMIT = 40  # Seconds.
PATIENCE = 1.5  # A peer is stopped at this multiple of the best peer's time so far.


def time_peers(problem: SparseProblem, accuracies: tuple[float, ...]) -> list[float]:
    """Prints each peer at the best of its settings, and returns the best time to each accuracy."""
    best = [math.inf] * len(accuracies)
    for peer in solvers.SPARSE_PEERS:
        limit = min(LIMIT, PATIENCE * best[-1])
        traces = []
        for variant in peer.variants:
            setting = Setting(variant, peer.tolerances[-1], threads=1)
            allowed = min(limit, PATIENCE * seconds_to(traces, accuracies[-1]))
            traces.append(trace_peer(peer, problem, setting, accuracies[-1], allowed))
        best = list(map(min, best, print_traces(peer.name, traces, accuracies, limit)))
    return best


def compare(name: str) -> None:
    accuracies = (1e-4,) if name == LARGEST else (1e-4, 1e-8)
    spec = Spec(name, "standard", 0, 0)
    with tempfile.TemporaryDirectory() as folder:
        ours = run_ours(spec, Path(folder), LIMIT, ["decoupling"], accuracies[-1])
        problem = SparseProblem(spec, Path(folder))
    print(f"\n{name}: d = {problem.d:,}, m = {len(problem.offsets):,}, f* = {ours['f']:.12f}")
    print_row("", (f"to {accuracy:.0e}" for accuracy in accuracies))
    print_row(
        "exact solver",
        [bench.format_seconds(ours["seconds"])] * len(accuracies),
        f"to x* itself, KKT {ours['kkt']:.0e}; the first call took "
        f"{bench.format_seconds(ours['first_seconds'])}",
    )
    decoupling = print_traces("decoupling", [ours["methods"]["decoupling"]], accuracies, LIMIT)[0]
    peers = time_peers(problem, accuracies)

    target = 4 if name == LARGEST else 20
    bench.print_ratio("  decoupling's lead to 1e-4", peers[0] / decoupling, "at least", target)
    if name == LARGEST:
        bench.print_ratio("  x*, over a peer to 1e-4", ours["seconds"] / peers[0], "at most", 4)
        bench.print_ratio("  peak memory, over 1 GB", ours["peak_bytes"] / 1e9, "at most", 1)
    else:
        bench.print_ratio("  x*'s lead on a peer to 1e-8", peers[1] / ours["seconds"], "at least", 5)


def main() -> None:
    print(
        "The time from x = 0 to ‖x − x*‖²/‖x*‖² ≤ 1e-4, 1e-8. Lambdascope has its default options.\n"
        "A peer gets exact sparse derivatives and the best of its settings, and is stopped at\n"
        f"{PATIENCE} times the best peer's time so far. BLAS: {solvers.blas_description()}."
    )
    for name in sys.argv[1:] or (*SMALLER, LARGEST):
        compare(name)


if __name__ == "__main__":
    main()
