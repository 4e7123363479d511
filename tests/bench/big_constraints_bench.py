"""The regime that the penalty exists for: a1a under a thousand to a million inequalities."""

import multiprocessing
import os
import signal
import tempfile
from collections.abc import Iterable, Sequence
from multiprocessing.connection import Connection
from pathlib import Path

from peers import solvers
from peers.problem import Problem, Spec, run_ours
from peers.solvers import Peer, Setting
from support import bench

LIMIT = 6  # Seconds, for every solver alike.
LOADING = 2  # Seconds more for a peer's process, whose loading is not on its clock.
SIZES = (1_000, 10_000, 100_000, 1_000_000)
ACCURACIES = (1e-2, 1e-4)
METHODS = ("penalty-sgd", "increasing-svrg", "increasing-catalyst", "decoupling", "projected-svrg")

Trace = list[Sequence[float]]  # Pairs of seconds and error.


def trace_peer(peer: Peer, problem: Problem, setting: Setting) -> Trace:
    """Runs the peer in a process of its own, since one of its iterations can outlast the limit."""

    def run(sender: Connection) -> None:
        os.setpgid(0, 0)
        signal.alarm(LIMIT + LOADING)
        peer.solve(problem, setting, 1, lambda seconds, error: sender.send((seconds, error)))

    receiver, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=run, args=(sender,))
    process.start()
    sender.close()
    trace: Trace = []
    try:
        while not trace or trace[-1][1] > ACCURACIES[-1]:
            trace.append(receiver.recv())
    except EOFError:
        pass  # It finished, or its alarm rang.
    finally:
        if process.pid is not None:
            os.killpg(process.pid, signal.SIGKILL)
        process.join()
    return trace


def seconds_to(trace: Trace, accuracy: float) -> float:
    reached = (seconds for seconds, error in trace if error <= accuracy and seconds <= LIMIT)
    return min(reached, default=float("inf"))


def print_row(name: str, cells: Iterable[str], note: str = "") -> None:
    print(f"  {name:22}{''.join(f'{cell:>10}' for cell in cells)}  {note}".rstrip())


def print_traces(name: str, traces: list[Trace]) -> bool:
    """Prints the best time to each accuracy, and returns whether any was reached."""
    times = [min(seconds_to(trace, accuracy) for trace in traces) for accuracy in ACCURACIES]
    errors = [error for trace in traces for seconds, error in trace if seconds <= LIMIT]
    note = f"least error {min(errors):.1e}" if errors else "no iterate in time"
    cells = [bench.format_seconds(time) if time <= LIMIT else "-" for time in times]
    print_row(name, cells, note if times[-1] > LIMIT else "")
    return times[0] <= LIMIT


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
    for name, trace in ours["methods"].items():
        print_traces(name, [trace])

    remaining = []
    for peer in solvers.PEERS:
        if problem is None or peer not in peers:
            print_row(peer.name, ("-", "-"), "not run: it reached neither at a smaller m")
            continue
        settings = [Setting(variant, peer.tolerances[-1], 1) for variant in peer.variants[:2]]
        if print_traces(peer.name, [trace_peer(peer, problem, each) for each in settings]):
            remaining.append(peer)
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
