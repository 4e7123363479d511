"""A peer's error against time, and tables of the times to some accuracies."""

import math
import multiprocessing
import os
import signal
from collections.abc import Iterable, Sequence
from multiprocessing.connection import Connection

from peers.problem import Problem
from peers.solvers import Peer, Setting
from support import bench

LOADING = 2  # Seconds more for a peer's process, whose loading is not on its clock.

Trace = list[Sequence[float]]  # Pairs of seconds and error.


def trace_peer(
    peer: Peer, problem: Problem, setting: Setting, accuracy: float, limit: float
) -> Trace:
    """Runs the peer in a process of its own, since one of its iterations can outlast the limit."""

    def run(sender: Connection) -> None:
        os.setpgid(0, 0)
        signal.alarm(math.ceil(limit) + LOADING)
        peer.solve(problem, setting, 1, lambda seconds, error: sender.send((seconds, error)))

    receiver, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=run, args=(sender,))
    process.start()
    sender.close()
    trace: Trace = []
    try:
        while not trace or (trace[-1][1] > accuracy and trace[-1][0] <= limit):
            trace.append(receiver.recv())
    except EOFError:
        pass  # It finished, or its alarm rang.
    finally:
        if process.pid is not None:
            os.killpg(process.pid, signal.SIGKILL)
        process.join()
    return [point for point in trace if point[0] <= limit]


def seconds_to(traces: list[Trace], accuracy: float) -> float:
    """The soonest of any trace, or infinity."""
    reached = (seconds for trace in traces for seconds, error in trace if error <= accuracy)
    return min(reached, default=math.inf)


def print_row(name: str, cells: Iterable[str], note: str = "") -> None:
    print(f"  {name:26}{''.join(f'{cell:>10}' for cell in cells)}  {note}".rstrip())


def print_traces(
    name: str, traces: list[Trace], accuracies: Sequence[float], limit: float
) -> list[float]:
    """Prints the best time to each accuracy, and returns them."""
    traces = [[point for point in trace if point[0] <= limit] for trace in traces]
    times = [seconds_to(traces, accuracy) for accuracy in accuracies]
    errors = [error for trace in traces for _, error in trace]
    note = f"least error {min(errors):.1e}" if errors else "no iterate"
    cells = [bench.format_seconds(time) if time <= limit else "-" for time in times]
    print_row(name, cells, f"{note} in {bench.format_seconds(limit)}" if times[-1] > limit else "")
    return times
