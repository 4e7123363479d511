"""The regime that the penalty exists for: a1a under a thousand to a million inequalities."""

import tempfile
from pathlib import Path

from peers import solvers
from peers.problem import Problem, Spec, run_ours
from peers.solvers import Peer, Setting
from peers.tracing import print_row, print_traces, trace_peer
from support import bench

LIMIT = 6  # Seconds, for every solver alike.
SIZES = (1_000, 10_000, 100_000, 1_000_000)
ACCURACIES = (1e-2, 1e-4)
METHODS = (
    "decoupling",
    "decoupling:sampling=uniform",
    "increasing-svrg",
    "increasing-svrg:sampling=uniform",
    "projected-svrg",
)


def compare(m: int, peers: list[Peer]) -> list[Peer]:
    """Prints one size, and returns the peers that are worth running on the next."""
    spec = Spec("a1a", "none", m, 0)
    with tempfile.TemporaryDirectory() as folder:
        ours = run_ours(spec, Path(folder) if peers else None, LIMIT, METHODS)
        problem = Problem(spec, Path(folder)) if peers else None
    print(f"\nm = {m:,}")
    print_row("", (f"to {accuracy:.0e}" for accuracy in ACCURACIES))
    exact = [bench.format_seconds(ours["seconds"])] * len(ACCURACIES)
    print_row("exact solver", exact, f"to x* itself, best of repeats, KKT {ours['kkt']:.0e}")
    times = {
        name: print_traces(name.replace(":sampling=", ", "), [trace], ACCURACIES, LIMIT)
        for name, trace in ours["methods"].items()
    }

    remaining = []
    for peer in solvers.PEERS:
        if problem is None or peer not in peers:
            print_row(peer.name, ("-", "-"), "not run: it reached neither at a smaller m")
            continue
        settings = [Setting(variant, peer.tolerances[-1], 1) for variant in peer.variants[:2]]
        traces = [trace_peer(peer, problem, each, ACCURACIES[-1], LIMIT) for each in settings]
        if print_traces(peer.name, traces, ACCURACIES, LIMIT)[0] <= LIMIT:
            remaining.append(peer)
    if m >= 100_000:
        lead = ours["seconds"] / times["decoupling"][1]
        bench.print_ratio("  decoupling to 1e-4, sooner than x*", lead, "at least", 2)
        lead = ours["seconds"] / times["increasing-svrg"][0]
        bench.print_ratio("  increasing-svrg to 1e-2, sooner than x*", lead, "at least", 3)
    return remaining


def main() -> None:
    print(
        "a1a under m random inequalities: the time from x = 0 to ‖x − x*‖²/‖x*‖² ≤ 1e-2, 1e-4.\n"
        f"A dash is more than {LIMIT} s. Methods run once with their defaults, set-up included.\n"
        "A peer gets exact derivatives, one BLAS thread and the better of two settings.\n"
        f"BLAS: {solvers.blas_description()}."
    )
    peers = list(solvers.PEERS)
    for m in SIZES:
        peers = compare(m, peers)


if __name__ == "__main__":
    main()
