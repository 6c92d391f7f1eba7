"""Running a study on every core. The workers never outlive it."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from itertools import islice, product
from multiprocessing.connection import Connection

from optiwind_desktop.compare.results import Comparison
from optiwind_desktop.compare.study import Study
from optiwind_desktop.compare.trial import Row, play_day
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Progress

MAX_WORKERS = 61
"""The most that Windows can wait on."""
HEARTBEAT = 0.1
"""Seconds between calls of `progress`, which is the caller's chance to cancel."""

Task = tuple[int, int]

_study: Study


def run_study(study: Study, workers: int | None = None, progress: Progress | None = None) -> Comparison:
    """Play a study, on every core unless `workers` says otherwise.

    The result is the same for any number of workers. One worker means this process.
    """
    if workers is not None and not 1 <= workers <= MAX_WORKERS:
        raise InputError(f"workers: must be from 1 to {MAX_WORKERS}, not {workers}")
    tasks = list(product(range(study.days.count), study.settings))
    report = progress or (lambda share: None)
    if workers == 1:
        rows = _run_here(study, tasks, report)
    else:
        rows = _run_in_pool(study, tasks, min(workers or cores(), len(tasks)), report)
    report(1.0)
    return Comparison(study, tuple(sorted(rows, key=lambda row: (row.setting, row.day))))


def cores() -> int:
    """How many workers this machine can keep busy."""
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, MAX_WORKERS)


def _run_here(study: Study, tasks: Sequence[Task], progress: Progress) -> list[Row]:
    rows: list[Row] = []
    for done, task in enumerate(tasks):
        progress(done / len(tasks))
        rows += play_day(study, *task)
    return rows


def _run_in_pool(study: Study, tasks: Sequence[Task], workers: int, progress: Progress) -> list[Row]:
    context = multiprocessing.get_context("spawn")  # forking a process that has threads is unsafe
    watched, held = context.Pipe(duplex=False)
    pool = ProcessPoolExecutor(workers, context, initializer=_start_worker, initargs=(study, watched))
    waiting = iter(tasks)
    done = 0
    running: set[Future[list[Row]]] = set()
    rows: list[Row] = []
    try:
        while done < len(tasks):
            progress(done / len(tasks))
            running |= {pool.submit(_work, task) for task in islice(waiting, 2 * workers - len(running))}
            finished, running = wait(running, HEARTBEAT, FIRST_COMPLETED)
            done += len(finished)
            rows += [row for future in finished for row in future.result()]
    except (BrokenProcessPool, BrokenPipeError):
        raise InputError(
            "a worker process stopped, perhaps for lack of memory; try fewer fires or fewer workers"
        ) from None
    finally:
        held.close()
        pool.shutdown()
        watched.close()
    return rows


def _start_worker(study: Study, lifeline: Connection) -> None:
    global _study
    _study = study
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's to answer
    threading.Thread(target=_end_with, args=(lifeline,), daemon=True).start()


def _end_with(lifeline: Connection) -> None:
    """The other end closes when the study is over or cancelled, and also if the parent is killed."""
    with suppress(EOFError, OSError):
        lifeline.recv_bytes()
    os._exit(0)


def _work(task: Task) -> list[Row]:
    return play_day(_study, *task)
